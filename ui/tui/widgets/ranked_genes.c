#include "ui/tui/widgets/ranked_genes.h"

#include "src/stages/data/followed.h"
#include "src/stages/data/subset.h"
#include "src/stages/linear/adjusted.h"
#include "src/stages/ranking/filter.h"
#include "src/stages/ranking/listed.h"
#include "src/stages/ranking/offers.h"
#include "src/stages/ranking/profiles.h"
#include "src/stages/ranking/ranking.h"
#include "src/stages/ranking/summary.h"
#include "src/stages/ranking/timing.h"
#include "ui/tui/widgets/finding.h"
#include "ui/tui/widgets/gene_details.h"
#include "ui/tui/widgets/rhythms.h"
#include "ui/tui/widgets/sparkline.h"
#include "ui/tui/widgets/truth_column.h"

#include <string.h>

enum { ROOM_FOR_BOTH_NAMES = 110 };

void ranked_stages(App *app, WantedStages *wanted) {
    want(wanted, &ranking_stage);
    want(wanted, &listed_stage);
    want(wanted, &whole_courses_stage);
    want(wanted, &offers_stage);
    want(wanted, &movement_stage);
    want(wanted, &scores_stage);
    want(wanted, &beside_stage);
    want(wanted, &significance_stage);
    want(wanted, &summary_stage);
    want(wanted, &followed_stage);
    want_rhythms(app, wanted);
}

const GeneList *ranked_genes(App *app) {
    return app_result(app, &listed_stage);
}

static bool add_filter_status(App *app, Text *text) {
    const Analysis *analysis = app_holding(app, &listed_stage);
    const Filter *filter = analysis ? analysis_peek(analysis, &filter_stage) : NULL;
    if (!filter || !filter->summary)
        return false;
    text_printf(text, "%zu listed: %s", ranked_genes(app)->count, filter->summary);
    return true;
}

static bool add_movement_status(App *app, Text *text) {
    const Movement *movement = app_result(app, &movement_stage);
    if (!movement || !movement->gains || isnan(movement->spearman))
        return false;
    text_printf(text, "Top %zu: %zu kept, Spearman %.3f vs %s", movement->top, movement->kept,
                movement->spearman, movement->against);
    return true;
}

void ranked_status(App *app, Text *text) {
    bool is_plain = !add_filter_status(app, text) && !add_movement_status(app, text);
    const Analysis *analysis = app_holding(app, &ranking_stage);
    const Subset *subset = analysis ? shown_subset(analysis) : NULL;
    if (subset && subset->data->adjusted_for)
        text_printf(text, "%sadjusted for %s", text->length ? " · " : "",
                    subset->data->adjusted_for);
    if (is_plain)
        add_direction(app, text);
}

void ranked_add_selection_knobs(App *app, Knobs *knobs) {
    const Dataset *data = app_data(app);
    const Value *values = app_settings(app)->values;
    add_knob(knobs, PARAMETER_TEST);
    if (!data || data->condition_count > 1 || values[PARAMETER_CONDITIONS].text)
        add_knob(knobs, PARAMETER_CONDITIONS);
    if (!data || data->condition_count > 1 || values[PARAMETER_CONTROL].text)
        add_knob(knobs, PARAMETER_CONTROL);
    if (!data || data->time_count > 1 || values[PARAMETER_TIMES].text)
        add_knob(knobs, PARAMETER_TIMES);
}

static TextInk write_movement(const GeneColumn *column, size_t gene, int width, Text *cell) {
    (void)width;
    double gain = column->values[gene], size = fabs(gain);
    if (!(size > 0))
        return INK_PLAIN;
    text_add(cell, gain > 0 ? "▲" : "▼");
    text_printf(cell, size < 1000 ? "%.0f" : "%.0fk", size < 1000 ? size : floor(size / 1000));
    return gain > 0 ? COLOUR_BLUE : COLOUR_VERMILION;
}

static void add_movement_column(App *app, GeneColumns *columns) {
    DIMMING_SCOPE;
    const Movement *movement = app_result(app, &movement_stage);
    if (movement && movement->gains)
        add_column(columns, (GeneColumn){.title = "Move",
                                         .width = 4,
                                         .priority = 2,
                                         .values = movement->gains,
                                         .write = write_movement});
}

static TextInk write_change(const GeneColumn *column, size_t gene, int width, Text *cell) {
    (void)width;
    double change = column->values[gene], size = fabs(change);
    if (size >= 0.095 && size < 100)
        text_printf(cell, "%+.1f", change);
    else
        text_printf(cell, "%s%s", change > 0 ? "+" : "",
                    number_short(change, size < 1 ? 1 : 3).text);
    return INK_PLAIN;
}

/* The means of centred values are rounding errors, whose digits would say nothing. */
static TextInk write_mean(const GeneColumn *column, size_t gene, int width, Text *cell) {
    (void)width;
    double mean = column->values[gene];
    if (fabs(mean) < 100)
        text_printf(cell, "%.2f", fabs(mean) < 0.005 ? 0 : mean);
    else
        text_add(cell, number_short(mean, 3).text);
    return INK_PLAIN;
}

static TextInk write_time(const GeneColumn *column, size_t gene, int width, Text *cell) {
    (void)width;
    NumberText room;
    if (!isnan(column->values[gene]))
        text_add(cell, dataset_time_label(column->user_data, column->values[gene], 3, &room));
    return INK_PLAIN;
}

static bool is_of_rhythm(Measure measure) {
    return strcmp(measure.key, "amplitude") == 0 || strcmp(measure.key, "phase") == 0;
}

GeneColumn change_column(const double *changes, int priority) {
    GeneColumn column = number_column("Change", changes, 2, priority);
    column.write = changes ? write_change : NULL;
    return column;
}

/* A rhythm's amplitude and phase say the same better, so they keep their room longer. */
static void add_change_columns(App *app, const Dataset *data, GeneColumns *columns) {
    DIMMING_SCOPE;
    const GeneSummaries *summaries = app_result(app, &summary_stage);
    bool yields = shows_rhythms(app);
    GeneColumn change = change_column(summaries ? summaries->change : NULL, yields ? 5 : 2);
    GeneColumn peak = number_column("When", NULL, 3, yields ? 5 : 3);
    peak.width = 4;
    peak.user_data = data;
    GeneColumn mean = number_column("Mean", NULL, 3, 7);
    if (summaries) {
        mean.values = summaries->mean;
        mean.write = write_mean;
        peak.values = summaries->peak_time;
        peak.write = write_time;
    }
    add_column(columns, mean);
    add_column(columns, change);
    AUTO_ARENA Arena scratch = {0};
    Question question = ranked_question(app_holding(app, &ranking_stage), &scratch);
    if (data->time_count > 1 && !question_spans_times(&question))
        add_column(columns, peak);
}

static TextInk write_half_time(const GeneColumn *column, size_t gene, int width, Text *cell) {
    (void)width;
    if (!isnan(column->values[gene]))
        text_add(cell,
                 number_short(column->values[gene], fabs(column->values[gene]) < 10 ? 2 : 3).text);
    return INK_PLAIN;
}

static void add_timing_column(App *app, GeneColumns *columns) {
    DIMMING_SCOPE;
    const Timing *timing = results_wants(&app->document->results, &timing_stage)
                               ? app_result(app, &timing_stage)
                               : NULL;
    if (!timing || !timing->half_time)
        return;
    GeneColumn half = number_column("Half", timing->half_time, 3, 4);
    half.width = 4;
    half.takes_only_spare = true; /* a profile with all its bars shows the timing too */
    half.write = write_half_time;
    add_column(columns, half);
}

static void add_score_columns(App *app, const Ranking *ranking, GeneColumns *columns) {
    bool order_is_stale = is_dimming();
    DIMMING_SCOPE;
    const Scores *scores = shown_scores(app_holding(app, &scores_stage));
    const Scores key_alone = {ranking->key, {ranking->key}, .measure_count = 1};
    scores = scores ? scores : &key_alone;
    for (size_t i = 0; i < scores->measure_count && scores->measures[i].key; i++) {
        /* The sort key is computed before the other measures. */
        bool is_key = strcmp(scores->measures[i].key, ranking->key.key) == 0;
        Measure measure = is_key ? ranking->key : scores->measures[i];
        bool is_score = strcmp(measure.key, scores->score.key) == 0;
        if (is_of_rhythm(measure)) /* each condition's own are shown instead */
            continue;
        int priority = measure.is_p_value || !joins_tests(scores) ? 5 : 8;
        priority = strcmp(measure.key, "slope") == 0 ? 3 : priority;
        add_column(columns, number_column(measure.label, measure.values,
                                          measure.is_log_odds  ? -2
                                          : measure.is_p_value ? 2
                                                               : 3,
                                          is_score ? 0 : priority));
        GeneColumn *added = &columns->columns[columns->count - 1];
        if (measure.is_p_value) {
            added->width = 7;
            added->completes_previous = i > 0 && scores->measures[i - 1].is_p_value;
        }
        if (is_key)
            added->is_stale = order_is_stale;
    }
}

static void add_significance_columns(App *app, GeneColumns *columns) {
    DIMMING_SCOPE;
    const Significance *tests = app_result(app, &significance_stage);
    GeneColumn p = number_column("p", tests ? tests->p : NULL, 2, 6);
    GeneColumn q = number_column("q", tests ? tests->q : NULL, 2, 2);
    p.width = q.width = 7;
    if (!tests || tests->p) {
        add_column(columns, p);
        add_column(columns, q);
    }
}

static void add_beside_columns(App *app, GeneColumns *columns) {
    DIMMING_SCOPE;
    const Beside *beside = app_result(app, &beside_stage);
    if (!beside || !beside->ranks)
        return;
    add_column(columns, number_column(beside->score.label, beside->score.values, 3, 1));
    add_column(columns, number_column("rank", beside->ranks, 7, 1));
    columns->columns[columns->count - 1].width = 4;
}

void add_profile_column(App *app, GeneColumns *columns) {
    DIMMING_SCOPE;
    add_column(columns, profile_column(app_result(app, &whole_courses_stage)));
}

void add_fitting_names(GeneColumns *columns, const Dataset *data) {
    if (screen_rect().width < ROOM_FOR_BOTH_NAMES)
        add_short_name_column(columns, data);
    else
        add_name_columns(columns, data);
}

GeneColumns ranked_columns(App *app) {
    const Analysis *analysis = app_holding(app, &ranking_stage);
    const Ranking *ranking = analysis_peek(analysis, &ranking_stage);
    GeneColumns columns = {0};
    add_column(&columns, number_column("Rank", ranking->ranks, 7, 0));
    columns.columns[0].width = 4;
    add_movement_column(app, &columns);
    add_fitting_names(&columns, ranking->data);
    add_truth_column(app, &columns);
    add_change_columns(app, ranking->data, &columns);
    add_timing_column(app, &columns);
    add_rhythm_list_columns(app, &columns);
    add_score_columns(app, ranking, &columns);
    add_significance_columns(app, &columns);
    add_beside_columns(app, &columns);
    add_profile_column(app, &columns);
    return columns;
}

void ranked_explain_columns(App *app, Text *page) {
    DIMMING_SCOPE;
    const Scores *scores = shown_scores(app_holding(app, &scores_stage));
    const GeneSummaries *summaries = app_result(app, &summary_stage);
    const char *meaning =
        statistic_words[(size_t)app_value(app, PARAMETER_STATISTIC).number].meaning;
    text_add(page,
             "Move\tPlaces gained (▲) or lost (▼) against the order that the status line names: "
             "that of the automatic settings, or of MB's other form\n"
             "Mean\tThe gene's mean level, after the transform\n"
             "Change\tIts largest change; in log2, +1 is doubled and -1 is halved");
    if (summaries && summaries->meaning) {
        text_add(page, ". Here a change is ");
        text_add_visible(page, summaries->meaning);
    }
    text_add(page, "\nWhen\tThe time of that change, up or down\n");
    if (results_wants(&app->document->results, &timing_stage))
        text_add(page, "Half\tWhen a called gene responds: the time at which it first reaches half "
                       "of that change\n");
    explain_rhythm_columns(app, page);
    if (scores && joins_tests(scores))
        text_add(page,
                 "F\tThe gene's changes over its noise, as measured; near 1 if it does nothing\n"
                 "p usual\tThe p of the linear model, on the values as they were measured\n"
                 "p clean\tThe p once the noise that genes share is taken out; p joins the two\n");
    else if (scores && meaning)
        text_printf(page, "%s\t%s\n", scores->score.label, meaning);
    explain_truth_column(app, page);
    text_add(page,
             "p\tHow often a gene without a real change would score as high\n"
             "q\tThe expected share of false genes in a list that ends at this one\n"
             "Profile\tThe means over time, with the conditions side by side in their colours\n");
}
