#include "src/stages/knobs/curves.h"

#include "src/stages/data/subset.h"
#include "src/stages/false_discoveries/stages.h"
#include "src/stages/ranking/ranking.h"
#include "src/stages/variance/stages.h"
#include "src/stages/wald/stages.h"

enum { QUICK_POINTS = 21, SLOW_POINTS = 9 };

/* A curve in the making. */
typedef struct {
    StageRun *run;
    KnobCurve *curve;
    Override overrides[2]; /* the knob, and any automatic choice that must not follow it */
    size_t override_count;
    Analysis other;
    const double *usual_ranks; /* with the knob at auto */
    Context *context;
} Tracing;

#define AUTO_TRACING __attribute__((cleanup(tracing_free)))

static void tracing_free(Tracing *tracing) {
    analysis_free(&tracing->other);
}

static Tracing tracing_start(StageRun *run, ParameterId knob, void *curve, Context *context) {
    return (Tracing){run, curve, {{.id = knob}}, 1, .context = context};
}

/* NULL where that value gives none, which is no failure of the curve's. */
static const void *result_at(Tracing *tracing, Value value, const Stage *stage) {
    tracing->overrides[0].value = value;
    const void *result = run_require_with(tracing->run, tracing->overrides, tracing->override_count,
                                          stage, &tracing->other);
    if (tracing->context->failure == FAILURE_DATA || tracing->context->failure == FAILURE_USAGE)
        tracing->context->failure = FAILURE_NONE;
    return result;
}

static bool goes_on(const Tracing *tracing) {
    return tracing->context->failure == FAILURE_NONE;
}

typedef struct {
    double first, second;
} Counted;

static const Counted NOTHING = {NAN, NAN};

static void add_point(KnobCurve *curve, double value, Counted counted) {
    curve->values[curve->count] = value;
    curve->results[0][curve->count] = counted.first;
    curve->results[1][curve->count++] = counted.second;
}

typedef Counted Counter(const Tracing *tracing, const void *result);

static bool trace(Tracing *tracing, const double ends[2], size_t points, const Stage *stage,
                  Counter *count) {
    for (size_t i = 0; i < points && goes_on(tracing); i++) {
        double share = (double)i / (double)(points - 1);
        double value = tracing->curve->is_logarithmic ? ends[0] * pow(ends[1] / ends[0], share)
                                                      : ends[0] + (ends[1] - ends[0]) * share;
        const void *result = result_at(tracing, number_value(value), stage);
        add_point(tracing->curve, value, result ? count(tracing, result) : NOTHING);
    }
    return goes_on(tracing);
}

/* Or setting ν or η would make auto take another statistic. */
static bool keep_statistic(Tracing *tracing) {
    const StatisticId *id = run_require(tracing->run, &statistic_stage);
    if (id)
        tracing->overrides[tracing->override_count++] =
            (Override){PARAMETER_STATISTIC, number_value(*id)};
    return id != NULL;
}

/* Of a long ladder, only the part about auto's value is of interest.
 */
static bool trace_about_auto(Tracing *tracing, double factor, const Stage *stage, Counter *count) {
    ParameterId knob = tracing->overrides[0].id;
    double usual = result_at(tracing, value_default(knob), stage)
                       ? analysis_value(&tracing->other, knob).number
                       : NAN;
    if (!(usual > 0 && isfinite(usual)))
        return goes_on(tracing);
    return trace(tracing, (double[]){usual / factor, usual * factor}, QUICK_POINTS, stage, count);
}

static Counted count_kept(const Tracing *tracing, const void *result) {
    return (Counted){(double)top_genes_kept(result, tracing->usual_ranks), NAN};
}

static bool trace_order(StageRun *run, ParameterId knob, KnobCurve *curve, Context *context) {
    *curve = (KnobCurve){{"Top genes kept"}, .is_logarithmic = true};
    AUTO_TRACING Tracing tracing = tracing_start(run, knob, curve, context);
    const Ranking *usual =
        keep_statistic(&tracing) ? result_at(&tracing, value_default(knob), &ranking_stage) : NULL;
    tracing.usual_ranks =
        usual ? copy_values(usual->ranks, usual->data->gene_count, context) : NULL;
    if (!tracing.usual_ranks)
        return goes_on(&tracing);
    if (knob == PARAMETER_LAMBDA)
        return trace_about_auto(&tracing, 1000, &ranking_stage, count_kept);
    return trace(&tracing, parameters[knob].ladder, QUICK_POINTS, &ranking_stage, count_kept);
}

size_t count_positive_odds(const double *log_odds, size_t genes) {
    size_t count = 0;
    for (size_t gene = 0; gene < genes; gene++)
        count += log_odds[gene] > 0;
    return count;
}

static Counted count_likely(const Tracing *tracing, const void *result) {
    Measure score = ((const Scores *)result)->score;
    const Dataset *data = analysis_peek(&tracing->other, &dataset_stage);
    if (!score.is_log_odds)
        return NOTHING;
    return (Counted){(double)count_positive_odds(score.values, data->gene_count), NAN};
}

static bool trace_odds(StageRun *run, ParameterId knob, KnobCurve *curve, Context *context) {
    *curve = (KnobCurve){{"Genes with MB > 0"}, .is_logarithmic = true};
    AUTO_TRACING Tracing tracing = tracing_start(run, knob, curve, context);
    if (!keep_statistic(&tracing))
        return false;
    if (knob == PARAMETER_ETA)
        return trace_about_auto(&tracing, 30, &scores_stage, count_likely);
    return trace(&tracing, parameters[knob].ladder, QUICK_POINTS, &scores_stage, count_likely);
}

static Counted count_calls(const Tracing *tracing, const void *result) {
    (void)tracing;
    Calls calls = ((const Procedure *)result)->calls;
    return (Counted){(double)calls.called, calls.false_count};
}

static bool trace_calls(StageRun *run, ParameterId knob, KnobCurve *curve, Context *context) {
    *curve = (KnobCurve){{"called", "by chance"}, .is_logarithmic = true};
    AUTO_TRACING Tracing tracing = tracing_start(run, knob, curve, context);
    if (knob == PARAMETER_SAM_DELTA)
        return trace_about_auto(&tracing, 10, &sam_stage, count_calls);
    return trace(&tracing, parameters[knob].ladder, QUICK_POINTS, &mmm_stage, count_calls);
}

static Counted count_false(const Tracing *tracing, const void *result) {
    (void)tracing;
    return (Counted){((const Discoveries *)result)->estimates[ESTIMATOR_ADJUSTED].mean, NAN};
}

static Counted count_tail(const Tracing *tracing, const void *result) {
    return (Counted){(double)((const Discoveries *)result)->counts.tail,
                     count_false(tracing, result).first};
}

static bool trace_tail(StageRun *run, ParameterId knob, KnobCurve *curve, Context *context) {
    *curve = (KnobCurve){.names = {"in the tail", "by chance"}};
    AUTO_TRACING Tracing tracing = tracing_start(run, knob, curve, context);
    return trace(&tracing, (double[]){-3.5, -1.5}, SLOW_POINTS, &discoveries_stage, count_tail);
}

static bool trace_false(StageRun *run, ParameterId knob, KnobCurve *curve, Context *context) {
    static const double centres[] = {0.25, 2.25}, shares[] = {0.6, 1};
    bool is_alpha = knob == PARAMETER_ALPHA;
    *curve = (KnobCurve){{"F, genes listed by chance"}, .is_logarithmic = is_alpha};
    AUTO_TRACING Tracing tracing = tracing_start(run, knob, curve, context);
    const double *ends = knob == PARAMETER_CENTER ? centres : shares;
    return trace(&tracing, is_alpha ? parameters[knob].ladder : ends, SLOW_POINTS,
                 &discoveries_stage, count_false);
}

static Counted count_misfit(const Tracing *tracing, const void *result) {
    (void)tracing;
    const VarianceResults *fitted = result;
    return (Counted){variance_total_bic(fitted->fits, fitted->curves->condition_count), NAN};
}

static const char MISFIT[] = "BIC: lower is better";

static bool trace_degree(StageRun *run, ParameterId knob, KnobCurve *curve, Context *context) {
    *curve = (KnobCurve){.names = {MISFIT}};
    AUTO_TRACING Tracing tracing = tracing_start(run, knob, curve, context);
    return trace(&tracing, (double[]){1, SPLINE_MAX_DEGREE}, SPLINE_MAX_DEGREE,
                 &variance_fits_stage, count_misfit);
}

/* Each knot in turn slides from halfway to one neighbour to halfway to the other, so that the
 * pieces lie side by side. */
static bool trace_knots(StageRun *run, ParameterId knob, KnobCurve *curve, Context *context) {
    *curve = (KnobCurve){.names = {MISFIT}};
    const VarianceResults *fitted = run_require(run, &variance_fits_stage);
    if (!fitted)
        return false;
    const Spline *spline = &fitted->basis->spline;
    size_t knots = spline->knot_count;
    size_t points = min_size(SLOW_POINTS + 1, MOST_CURVE_POINTS / max_size(knots, 1)) - 1;
    AUTO_TRACING Tracing tracing = tracing_start(run, knob, curve, context);
    tracing.overrides[tracing.override_count++] =
        (Override){PARAMETER_DEGREE, number_value((double)spline->degree)};
    for (size_t k = 0; k < knots && points > 1; k++) {
        double from = (spline_edge(spline, k) + spline->knots[k]) / 2;
        double to = (spline->knots[k] + spline_edge(spline, k + 2)) / 2;
        for (size_t i = 0; i < points && goes_on(&tracing); i++) {
            Spline moved = *spline;
            moved.knots[k] = from + (to - from) * (double)i / (double)(points - 1);
            const void *result =
                result_at(&tracing, text_value(knots_as_text(&moved, &context->memory)),
                          &variance_fits_stage);
            add_point(curve, moved.knots[k], result ? count_misfit(&tracing, result) : NOTHING);
        }
        add_point(curve, to, NOTHING);
    }
    return goes_on(&tracing);
}

#define CURVES(CURVE)                                                                              \
    CURVE(NU, trace_order)                                                                         \
    CURVE(ETA, trace_odds)                                                                         \
    CURVE(PRIOR_P, trace_odds)                                                                     \
    CURVE(LAMBDA, trace_order)                                                                     \
    CURVE(SAM_DELTA, trace_calls)                                                                  \
    CURVE(MMM_ALPHA, trace_calls)                                                                  \
    CURVE(DELTA, trace_tail)                                                                       \
    CURVE(CENTER, trace_false)                                                                     \
    CURVE(NULL_SHARE, trace_false)                                                                 \
    CURVE(ALPHA, trace_false)                                                                      \
    CURVE(KNOTS, trace_knots)                                                                      \
    CURVE(DEGREE, trace_degree)

#define COMPUTE(knob, tracer)                                                                      \
    static bool compute_##knob(StageRun *run, void *result, Context *context) {                    \
        return tracer(run, PARAMETER_##knob, result, context);                                     \
    }
CURVES(COMPUTE)

#define STAGE(knob, tracer) [PARAMETER_##knob] = {NULL, sizeof(KnobCurve), compute_##knob},
static const Stage stages[PARAMETER_COUNT] = {CURVES(STAGE)};

const Stage *knob_curve_stage(ParameterId knob) {
    return stages[knob].compute ? &stages[knob] : NULL;
}
