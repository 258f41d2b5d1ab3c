#include "ui/lab/record.h"

#include "src/base/number.h"
#include "src/stages/false_discoveries/stages.h"
#include "src/stages/ranking/outcomes.h"
#include "src/stages/ranking/ranking.h"
#include "src/stages/variance/stages.h"
#include "src/stages/wald/stages.h"

typedef struct {
    double realised, promised;
} DrawErrors;

typedef struct {
    const char *name;
    const char *unit; /* "%", or "" for a number of genes */
    DrawErrors (*measure)(const Analysis *analysis);
    const char *promise; /* what the promised number is called */
    bool is_estimated;   /* anew in each draw, so it is also plotted against the realised one */
} ErrorKind;

static const double BAND_RISK = 0.05;

static double percent(size_t part, size_t whole) {
    return whole > 0 ? 100 * (double)part / (double)whole : 0;
}

static bool count_at_usual_q(const Analysis *analysis, Outcomes *outcomes) {
    const Ranking *ranking = analysis_peek(analysis, &ranking_stage);
    const Significance *tests = analysis_peek(analysis, &significance_stage);
    if (tests->q)
        *outcomes = outcomes_at_usual_q(analysis_truth(analysis), ranking->data, tests->q);
    return tests->q != NULL;
}

/* An empty list counts as 0, as it does in the false discovery rate. */
static DrawErrors false_share(const Analysis *analysis) {
    Outcomes listed;
    return count_at_usual_q(analysis, &listed)
               ? (DrawErrors){percent(listed.wrong, listed.right + listed.wrong), 100 * USUAL_Q}
               : (DrawErrors){NAN, NAN};
}

static DrawErrors missed_share(const Analysis *analysis) {
    Outcomes listed;
    bool has_share = count_at_usual_q(analysis, &listed) && listed.right + listed.missed > 0;
    return (DrawErrors){has_share ? percent(listed.missed, listed.right + listed.missed) : NAN,
                        NAN};
}

static DrawErrors false_calls(const Analysis *analysis, const Stage *stage) {
    const Ranking *ranking = analysis_peek(analysis, &ranking_stage);
    Calls calls = ((const Procedure *)analysis_peek(analysis, stage))->calls;
    Outcomes called = outcomes_of_best(analysis_truth(analysis), ranking, calls.called);
    return (DrawErrors){(double)called.wrong, calls.false_count};
}

static DrawErrors false_by_sam(const Analysis *analysis) {
    return false_calls(analysis, &sam_stage);
}

static DrawErrors false_by_mmm(const Analysis *analysis) {
    return false_calls(analysis, &mmm_stage);
}

/* A draw without a sound estimate is left out of both means, so that they can be compared. */
static DrawErrors false_in_tail(const Analysis *analysis) {
    const Discoveries *found = analysis_peek(analysis, &discoveries_stage);
    double estimate = found->estimates[ESTIMATOR_ADJUSTED].mean;
    double wrong = (double)outcomes_of_tail(found).wrong;
    return (DrawErrors){isnan(estimate) ? NAN : wrong, estimate};
}

/* Holm's level bounds the chance of any false split, and not their share. */
static DrawErrors any_false_split(const Analysis *analysis) {
    const VarianceResults *results = analysis_peek(analysis, &variance_classes_stage);
    return (DrawErrors){outcomes_of_pairs(results).wrong > 0 ? 100 : 0,
                        100 * results->classes->level};
}

static DrawErrors outside_bands(const Analysis *analysis) {
    const VarianceResults *results = analysis_peek(analysis, &variance_classes_stage);
    double outside = sd_accuracy(results).outside;
    return (DrawErrors){100 * outside, isnan(outside) ? NAN : 100 * BAND_RISK};
}

static const ErrorKind error_kinds[VIEW_COUNT][MOST_ERROR_KINDS] = {
    [VIEW_BAYES] = {{"False at q ≤ 0.05", "%", false_share, "promised", false},
                    {"Missed at q ≤ 0.05", "%", missed_share, NULL, false}},
    [VIEW_WALD] = {{"False calls by SAM", "", false_by_sam, "promised", false},
                   {"False calls by MMM", "", false_by_mmm, "promised", false}},
    [VIEW_DISCOVERIES] = {{"True F", "", false_in_tail, "estimated", true}},
    [VIEW_VARIANCE] = {{"True σ(t) outside its band", "%", outside_bands, "promised", false},
                       {"Draws with a false split", "%", any_false_split, "promised", false}},
};

void record_add(ErrorRecord *record, const Analysis *analysis) {
    if (record->count == MOST_DRAWS)
        return;
    bool is_ready = tally_is_ready(tally_for(record->view, analysis_truth(analysis)), analysis);
    for (size_t i = 0; i < MOST_ERROR_KINDS; i++) {
        const ErrorKind *kind = &error_kinds[record->view][i];
        DrawErrors errors =
            is_ready && kind->measure ? kind->measure(analysis) : (DrawErrors){NAN, NAN};
        record->realised[i][record->count] = errors.realised;
        record->promised[i][record->count] = errors.promised;
    }
    record->count++;
}

/* Passes over NaN. Returns how many values there were. */
static size_t running_means(const double *values, size_t count, double *means) {
    double sum = 0;
    size_t used = 0;
    for (size_t i = 0; i < count; i++) {
        sum += isnan(values[i]) ? 0 : values[i];
        used += !isnan(values[i]);
        means[i] = used > 0 ? sum / (double)used : NAN;
    }
    return used;
}

/* "True F: mean 12.1 in 30 draws, estimated 11.8" */
static const char *summary(const ErrorKind *kind, size_t used, size_t count, double realised,
                           double promised, Arena *memory) {
    if (used == 0)
        return arena_printf(memory, "%s: nothing to count", kind->name);
    AUTO_TEXT Text text = {0};
    text_printf(&text, "%s: mean %.1f%s in %zu", kind->name, realised, kind->unit, used);
    if (used < count)
        text_printf(&text, " of %zu", count);
    text_printf(&text, " draw%s", plural(count));
    if (!isnan(promised))
        text_printf(&text, ", %s %s%s", kind->promise,
                    number_short(round(10 * promised) / 10, 6).text, kind->unit);
    return arena_copy(memory, text_string(&text));
}

static const Style EACH_DRAW = {"each draw", COLOUR_SKY, .marker = MARKER_CIRCLE};

static void add_long_run(Figure *figure, const ErrorRecord *record, size_t index, size_t latest,
                         Arena *scratch) {
    enum { FEWEST_SHOWN = 10, MOST_MARKED = 100 };
    const ErrorKind *kind = &error_kinds[record->view][index];
    size_t count = record->count, shown = min_size(count, latest), first = count - shown;
    double draws[MOST_DRAWS], means[MOST_DRAWS], promises[MOST_DRAWS];
    for (size_t i = 0; i < count; i++)
        draws[i] = (double)i + 1;
    size_t used = running_means(record->realised[index], count, means);
    bool has_promise = running_means(record->promised[index], count, promises) > 0;
    Panel *panel = figure_add_panel(figure,
                                    summary(kind, used, count, used ? means[count - 1] : NAN,
                                            has_promise ? promises[count - 1] : NAN, scratch),
                                    "Draw", *kind->unit ? "Percent" : "Genes");
    Style each = EACH_DRAW;
    each.marker = shown > MOST_MARKED ? MARKER_DOT : each.marker;
    panel_range(panel, AXIS_X, (double)first, (double)max_size(count, FEWEST_SHOWN));
    panel_range(panel, AXIS_Y, 0, used ? NAN : 1);
    panel_points(panel, draws + first, record->realised[index] + first, shown, each);
    if (has_promise)
        panel_line(panel, draws + first, promises + first, shown,
                   (Style){kind->promise, COLOUR_GREEN, .dash = DASH_DASHED});
    panel_line(panel, draws + first, means + first, shown,
               (Style){"mean", COLOUR_VERMILION, .weight = WEIGHT_BOLD});
}

static void add_estimates(Figure *figure, const ErrorRecord *record, size_t index) {
    const ErrorKind *kind = &error_kinds[record->view][index];
    double ends[] = {0, 1};
    for (size_t i = 0; i < record->count; i++)
        ends[1] = fmax(ends[1], fmax(record->realised[index][i], record->promised[index][i]));
    Panel *panel = figure_add_panel(figure, "Each draw's estimate", kind->name, "Estimate");
    panel_line(panel, ends, ends, 2, (Style){"exact", COLOUR_GREY, .dash = DASH_DOTTED});
    panel_points(panel, record->realised[index], record->promised[index], record->count, EACH_DRAW);
}

Figure *record_figure(const ErrorRecord *record, size_t latest, const char *title,
                      Context *context) {
    Figure *figure = figure_new(title, context);
    const ErrorKind *kinds = error_kinds[record->view];
    for (size_t i = 0; i < MOST_ERROR_KINDS && kinds[i].measure; i++) {
        add_long_run(figure, record, i, latest, &context->memory);
        if (kinds[i].is_estimated)
            add_estimates(figure, record, i);
    }
    return figure;
}
