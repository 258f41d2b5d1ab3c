#include "ui/tui/widgets/gene_changes.h"

#include "src/base/page.h"
#include "src/stages/data/subset.h"
#include "src/stages/linear/changes.h"
#include "src/stages/ranking/summary.h"
#include "src/stages/ranking/timing.h"

enum { MOST_CHANGES = 400 };

/* Goes on from the line of the change. */
static void add_timing(Text *page, const Timing *timing, const Dataset *data, size_t gene) {
    const char *unit = data->time_unit ? data->time_unit : "", *space = *unit ? " " : "";
    if (timing->half_time && !isnan(timing->half_time[gene]))
        text_printf(page, ", half by %s%s%s", number_short(timing->half_time[gene], 3).text, space,
                    unit);
    if (!timing->delay || isnan(timing->delay[gene]))
        return;
    text_printf(page, "\nDelay\t%s%s%s later in ", number_short(fabs(timing->delay[gene]), 2).text,
                space, unit);
    text_add_visible(page, timing->conditions[timing->delay[gene] >= 0]);
}

static void add_summary(Text *page, const Results *results, const Dataset *data, size_t gene) {
    const GeneSummaries *summaries = analysis_peek(&results->current, &summary_stage);
    if (!summaries || isnan(summaries->change[gene]))
        return;
    AUTO_ARENA Arena scratch = {0};
    text_printf(page, "Mean\t%s\nChange\t%+.3g", number_short(summaries->mean[gene], 4).text,
                summaries->change[gene]);
    if (data->time_count > 1 && !isnan(summaries->peak_time[gene])) {
        text_add(page, " at ");
        text_add_visible(page, dataset_time_in_words(data, summaries->peak_time[gene], &scratch));
    }
    const Timing *timing = analysis_peek(&results->current, &timing_stage);
    if (timing && results_wants(results, &timing_stage))
        add_timing(page, timing, data, gene);
    text_add_char(page, '\n');
}

static void add_change(Text *page, const TimeChanges *changes, size_t gene, size_t index) {
    const Observations *observations = &changes->fit->model->observations;
    const Dataset *data = observations->data;
    const TimeContrast *contrast = &changes->contrasts.all[index];
    size_t at = gene * changes->contrasts.count + index;
    AUTO_ARENA Arena scratch = {0};
    if (changes->contrasts.difference_count > 1 &&
        (index == 0 || contrast[-1].weights != contrast->weights)) {
        text_add_visible(page, contrast->name);
        text_add_char(page, '\n');
    }
    if (data->has_times)
        text_add_visible(
            page, dataset_time_in_words(data, observations->times[contrast->time], &scratch));
    /* On a log scale, two decimals say enough and line up. */
    double reach = fmax(fabs(changes->tests.low[at]), fabs(changes->tests.high[at]));
    if (isnan(changes->q_values[at]))
        text_add(page, "\ttoo few values\n");
    else if (reach >= 0.1 && reach < 100)
        text_printf(page, "\t%+6.2f │ %5.2f to %5.2f │ %s\n", changes->tests.estimate[at],
                    changes->tests.low[at], changes->tests.high[at],
                    number_short(changes->q_values[at], 2).text);
    else
        text_printf(page, "\t%+-6.3g │ %5.3g to %-5.3g │ %s\n", changes->tests.estimate[at],
                    changes->tests.low[at], changes->tests.high[at],
                    number_short(changes->q_values[at], 2).text);
}

static void add_changes(Text *page, const OptionalChanges *found, size_t gene) {
    text_add(page, "\n" PAGE_HEADING "change │ 95% interval │ q\n");
    const TimeChanges *changes = found ? found->changes : NULL;
    if (!changes) {
        text_add_visible(page, found ? found->obstacle : "Working…");
        text_add_char(page, '\n');
        return;
    }
    text_add(page, "By the linear model: ");
    text_add_visible(page, changes->contrasts.meaning);
    text_add_char(page, '\n');
    for (size_t i = 0; i < min_size(changes->contrasts.count, MOST_CHANGES); i++)
        add_change(page, changes, gene, i);
    if (changes->contrasts.count > MOST_CHANGES)
        text_add(page, "The table changes, under e, has the others.\n");
}

void add_gene_changes(Text *page, const Results *results, size_t gene) {
    const Analysis *analysis = &results->current;
    const Subset *subset = analysis_peek(analysis, &subset_stage);
    if (subset && results_wants(results, &summary_stage))
        add_summary(page, results, subset->data, gene);
    if (subset && results_wants(results, &optional_changes_stage))
        add_changes(page, analysis_peek(analysis, &optional_changes_stage), gene);
}
