#include "ui/tables/summary.h"

#include "src/dataset/time_columns.h"
#include "src/stages/data/subset.h"
#include "src/stages/linear/changes.h"
#include "src/stages/linear/estimates.h"
#include "src/stages/ranking/listed.h"
#include "src/stages/ranking/patterns.h"
#include "src/stages/ranking/ranking.h"
#include "src/stages/ranking/summary.h"
#include "src/stages/ranking/timing.h"
#include "ui/tables/genes/rhythm_columns.h"

static void add_reals(Listing *listing, const char *key, const double *values, Context *context) {
    if (values)
        listing_add(listing, (Column){key, COLUMN_REAL, .numbers = values}, context);
}

static double *new_absent(size_t count, Context *context) {
    double *values = ALLOCATE(context, double, count);
    for (size_t i = 0; values && i < count; i++)
        values[i] = NAN;
    return values;
}

void add_significance_columns(const Analysis *analysis, Listing *listing, Context *context) {
    const Significance *tests = analysis_peek(analysis, &significance_stage);
    const Dataset *data = analysis_peek(analysis, &dataset_stage);
    const double *absent = tests->p ? NULL : new_absent(data->gene_count, context);
    add_reals(listing, "p_value", tests->p ? tests->p : absent, context);
    add_reals(listing, "q_value", tests->q ? tests->q : absent, context);
}

bool add_change_columns(Analysis *analysis, Listing *listing, Context *context) {
    const GeneSummaries *summaries = analysis_require(analysis, &summary_stage, context);
    if (!summaries)
        return false;
    add_reals(listing, "mean", summaries->mean, context);
    add_reals(listing, "change", summaries->change, context);
    add_reals(listing, "peak_time", summaries->peak_time, context);
    label_time_column(listing, "peak_time", analysis_peek(analysis, &dataset_stage), context);
    return true;
}

bool add_timing_columns(Analysis *analysis, Listing *listing, Context *context) {
    const Timing *timing = analysis_require(analysis, &timing_stage, context);
    if (!timing)
        return false;
    add_reals(listing, "half_time", timing->half_time, context);
    add_reals(listing, "delay", timing->delay, context);
    return true;
}

static bool add_slopes(Analysis *analysis, Listing *listing, Context *context) {
    const Stage *summed = statistics[statistic_in_use(analysis)]->summed_changes;
    Question question = ranked_question(analysis, &context->memory);
    if (!summed || !(question.follows.name || question_spans_times(&question)))
        return true;
    const AskedChanges *asked = analysis_require(analysis, summed, context);
    if (asked)
        add_reals(listing, "slope", asked->slopes, context);
    return asked != NULL;
}

/* Data that have no shapes, such as those of one time, have no such column. */
static bool add_groups(Analysis *analysis, const Dataset *data, Listing *listing,
                       Context *context) {
    if (!analysis_attempt(analysis, &grouping_stage, context))
        return false;
    const Grouping *grouping = analysis_peek(analysis, &grouping_stage);
    if (!grouping)
        return true;
    double *groups = new_absent(data->gene_count, context);
    for (size_t i = 0; groups && i < grouping->inspected->count; i++)
        if (grouping->group_of[i] != NO_INDEX)
            groups[grouping->inspected->patterns[i].gene] = (double)grouping->group_of[i] + 1;
    listing_add(listing, (Column){"group", COLUMN_INTEGER, .numbers = groups}, context);
    return true;
}

/* "at_4", or with several differences "at_4 (wt − ko)". */
static const char *place_of(const TimeChanges *changes, size_t index, Arena *memory) {
    const Observations *observations = &changes->fit->model->observations;
    const TimeContrast *contrast = &changes->contrasts.all[index];
    const char *time =
        observations->data->has_times
            ? dataset_time_label(observations->data, observations->times[contrast->time],
                                 TIME_AS_TYPED, &(NumberText){0})
            : "0";
    return changes->contrasts.difference_count > 1
               ? arena_printf(memory, "at_%s (%s)", time, contrast->name)
               : arena_printf(memory, "at_%s", time);
}

/* `cells` are by gene and then contrast. */
static void add_times(const TimeChanges *changes, const char *what, const double *cells,
                      Listing *listing, Context *context) {
    size_t count = changes->contrasts.count, genes = changes->fit->gene_count;
    for (size_t i = 0; i < count; i++) {
        double *values = ALLOCATE(context, double, genes);
        for (size_t gene = 0; values && gene < genes; gene++)
            values[gene] = cells[gene * count + i];
        add_reals(
            listing,
            arena_printf(&context->memory, "%s_%s", what, place_of(changes, i, &context->memory)),
            values, context);
    }
}

/* The changes stand together, so that a spreadsheet can colour or chart them as one range. */
static bool add_changes_at_times(Analysis *analysis, Listing *listing, Context *context) {
    if (!analysis_attempt(analysis, &time_changes_stage, context))
        return false;
    const TimeChanges *changes = analysis_peek(analysis, &time_changes_stage);
    if (!changes) {
        add_notice(context, "the summary has no change at each time: %s",
                   analysis_failure(analysis, &time_changes_stage)->reason);
        return true;
    }
    if (changes->contrasts.count == 1 && !changes->fit->model->observations.data->has_times)
        return true; /* that is the gene's own change and q */
    add_times(changes, "change", changes->tests.estimate, listing, context);
    add_times(changes, "q", changes->q_values, listing, context);
    return true;
}

bool list_gene_summaries(Analysis *analysis, Listing *listing, Context *context) {
    const Ranking *ranking = analysis_require(analysis, &ranking_stage, context);
    const GeneList *listed = ranking ? analysis_require(analysis, &listed_stage, context) : NULL;
    if (!listed || !analysis_require(analysis, &significance_stage, context))
        return false;
    const Dataset *data = ranking->data;
    *listing = (Listing){.row_count = listed->count, .rows = listed->genes};
    listing_add(listing, (Column){"rank", COLUMN_INTEGER, .numbers = ranking->ranks}, context);
    listing_add(listing, (Column){.key = "gene", .texts = data->gene_names}, context);
    listing_add_annotations(listing, data, context);
    add_significance_columns(analysis, listing, context);
    return add_change_columns(analysis, listing, context) &&
           add_slopes(analysis, listing, context) &&
           add_timing_columns(analysis, listing, context) &&
           add_rhythm_columns(analysis, listing, context) &&
           add_groups(analysis, data, listing, context) &&
           add_changes_at_times(analysis, listing, context) && allocated(context, NULL);
}
