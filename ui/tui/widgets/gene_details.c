#include "ui/tui/widgets/gene_details.h"

#include "src/base/number.h"
#include "src/dataset/normalize.h"
#include "src/dataset/true_profile.h"
#include "src/numerics/order.h"
#include "src/stages/adaptive/stages.h"
#include "src/stages/bayes/stages.h"
#include "src/stages/data/subset.h"
#include "src/stages/gene_sets/matched.h"
#include "src/stages/linear/adjusted.h"
#include "src/stages/linear/linear_statistic.h"
#include "src/stages/ranking/ranking.h"
#include "ui/tui/state/selection.h"
#include "ui/tui/widgets/gene_changes.h"
#include "ui/tui/widgets/page.h"
#include "ui/tui/widgets/rhythms.h"

enum { MOST_VALUES = 4000, MOST_SETS = 200 };

static void add_annotations(Text *page, const Dataset *data, size_t gene) {
    if (*gene_symbol(data, gene)) {
        text_add(page, "Symbol\t");
        text_add_visible(page, gene_symbol(data, gene));
        text_add_char(page, '\n');
    }
    text_add(page, data->table->symbols ? "Id\t" : "Name\t");
    text_add_visible(page, data->gene_names[gene]);
    for (size_t i = 0; i < data->table->annotation_count; i++) {
        const Annotation *annotation = &data->table->annotations[i];
        const char *value = annotation->values[data->table_rows[gene]];
        if (!*value || annotation == data->table->symbols)
            continue;
        text_add_char(page, '\n');
        text_add_visible(page, annotation->name);
        text_add_char(page, '\t');
        text_add_visible(page, value);
    }
    text_add_char(page, '\n');
}

const Scores *shown_scores(const Analysis *analysis) {
    const Scores *scores = analysis ? analysis_peek(analysis, &scores_stage) : NULL;
    bool has_one_test =
        scores && joins_tests(scores) && !cleaning_by(statistic_in_use(analysis), analysis);
    return has_one_test ? analysis_peek(analysis, &linear_scores_stage) : scores;
}

static void add_scores(Text *page, const Analysis *analysis, size_t gene) {
    const Ranking *ranking = analysis_peek(analysis, &ranking_stage);
    const Scores *scores = shown_scores(analysis);
    const Significance *tests = analysis_peek(analysis, &significance_stage);
    if (ranking && isnan(ranking->ranks[gene]))
        text_add(page, "Rank\tnone: the gene has too few values for this statistic\n");
    else if (ranking)
        text_printf(page, "Rank\t%.0f of %zu\n", ranking->ranks[gene], ranking->ranked);
    for (size_t i = 0; scores && i < scores->measure_count; i++)
        text_printf(
            page, "%s\t%s\n", scores->measures[i].label,
            number_short(scores->measures[i].values[gene], scores->measures[i].is_p_value ? 3 : 7)
                .text);
    if (tests && tests->p)
        text_printf(page, "p, q\t%s, %s\n", number_short(tests->p[gene], 3).text,
                    number_short(tests->q[gene], 3).text);
    const Pooled *pooled = analysis_peek(analysis, &pooled_stage);
    if (pooled && analysis_reads(analysis, &scores_stage, PARAMETER_NU) && !isnan(pooled->f[gene]))
        text_printf(page, "Size\tn = %s, with %.0f degrees of freedom\n",
                    number_short(pooled->n[gene], 3).text, pooled->f[gene]);
}

static void add_truth(Text *page, const Truth *truth, const Dataset *data, size_t gene) {
    if (truth->changed)
        text_printf(page, "Truth\tIt %s\n",
                    truly_changes(truth, data, gene) ? "really changes" : "does not change");
}

/* A whole count keeps all its digits. */
static NumberText raw_text(const Dataset *data, size_t gene, size_t sample) {
    double value = raw_value(data, data->table_rows[gene], sample);
    return number_short(value, value == round(value) ? 12 : 6);
}

/* `mean` is NULL for the values as the file has them. */
static void add_time(Text *page, const Subset *subset, size_t gene, size_t condition, size_t time,
                     const double *mean) {
    const Dataset *data = subset->data;
    AUTO_ARENA Arena scratch = {0};
    if (data->has_times)
        text_add_visible(page, dataset_time_in_words(data, subset_time(subset, time), &scratch));
    text_add_char(page, '\t');
    if (mean)
        text_printf(page, "%-8s│", number_short(*mean, 4).text);
    for (size_t i = 0; i < subset->series_count; i++) {
        size_t sample = subset->series[i].samples[time];
        if (subset->series[i].condition == condition)
            text_printf(page, " %7s",
                        sample == NO_INDEX ? ""
                        : !mean            ? raw_text(data, gene, sample).text
                        : is_undetected(data, gene, sample)
                            ? "low"
                            : number_short(dataset_row(data, gene)[sample], 4).text);
    }
    text_add_char(page, '\n');
}

static bool has_sample(const Subset *subset, size_t condition, size_t time) {
    for (size_t i = 0; i < subset->series_count; i++)
        if (subset->series[i].condition == condition && subset->series[i].samples[time] != NO_INDEX)
            return true;
    return false;
}

static bool differs_from_file(const Dataset *data) {
    return data->transform != TRANSFORM_NONE || normalization_in_brief(data) ||
           data->adjusted_for || data->undetected.cells;
}

static const char *values_heading(const Dataset *data, bool raw) {
    if (raw)
        return data->transform == TRANSFORM_COUNTS ? "raw counts" : "raw values";
    return data->adjusted_for ? "mean │ replicates, adjusted" : "mean │ replicates";
}

static void add_values(Text *page, const Subset *subset, size_t gene, bool raw) {
    AUTO_ARENA Arena scratch = {0};
    double *means = ARENA_NEW(&scratch, double, subset->time_count);
    size_t shown = max_size(1, MOST_VALUES * subset->condition_count /
                                   (subset->series_count * subset->time_count));
    for (size_t c = 0; means && c < min_size(subset->condition_count, shown); c++) {
        subset_means(subset, gene, c, means);
        text_add(page, "\n" PAGE_HEADING);
        if (subset->data->condition_count > 1) {
            text_add_visible(page, subset_condition_name(subset, c));
            text_add(page, ": ");
        }
        text_printf(page, "%s\n", values_heading(subset->data, raw));
        for (size_t t = 0; t < subset->time_count; t++)
            if (has_sample(subset, c, t))
                add_time(page, subset, gene, c, t, raw ? NULL : &means[t]);
    }
    if (shown < subset->condition_count)
        text_add(page, "\nChoose fewer conditions to see the others.\n");
}

/* The smallest come first, as they say most. */
static void add_sets(Text *page, const MatchedSets *sets, size_t gene) {
    Members holders = sets_of_gene(sets, gene);
    AUTO_CONTEXT Context context = {0};
    double *smallness = ALLOCATE(&context, double, holders.count);
    size_t *order = ALLOCATE(&context, size_t, holders.count);
    for (size_t i = 0; smallness && i < holders.count; i++)
        smallness[i] = -(double)matched_set_size(sets, holders.items[i]);
    if (!allocated(&context, NULL) || !order_descending(smallness, holders.count, order, &context))
        return;
    text_add(page, "\n" PAGE_HEADING "gene sets\n");
    for (size_t i = 0; i < min_size(holders.count, MOST_SETS); i++) {
        size_t set = holders.items[order[i]], size = matched_set_size(sets, set);
        text_printf(page, "%zu gene%s\t", size, plural(size));
        text_add_visible(page, matched_set(sets, set)->title);
        if (sets->file->collection_count > 1) {
            text_add(page, " · ");
            text_add_visible(page, matched_set(sets, set)->collection);
        }
        text_add_char(page, '\n');
    }
    if (holders.count > MOST_SETS)
        text_printf(page, "And %zu larger sets.\n", holders.count - MOST_SETS);
    if (holders.count == 0)
        text_add(page, "It is in none.\n");
}

size_t details_fill(App *app, Text *page) {
    size_t gene = app_selected_gene(app);
    if (gene == NO_INDEX)
        return NO_INDEX;
    const Analysis *analysis = &app->document->results.current;
    const Subset *subset = shown_subset(analysis);
    add_annotations(page, app_data(app), gene);
    /* Elsewhere there would be scores only after a visit to a view of ranked genes. */
    if (results_wants(&app->document->results, &ranking_stage))
        add_scores(page, analysis, gene);
    add_truth(page, analysis_truth(analysis), app_data(app), gene);
    add_gene_rhythms(page, app, gene);
    add_gene_changes(page, &app->document->results, gene);
    if (subset)
        add_values(page, subset, gene, false);
    size_t raw_start = subset && differs_from_file(subset->data) ? page->length : NO_INDEX;
    if (raw_start != NO_INDEX)
        add_values(page, subset, gene, true);
    const MatchedSets *const *sets = analysis_peek(analysis, &optional_sets_stage);
    if (sets && *sets)
        add_sets(page, *sets, gene);
    return raw_start;
}
