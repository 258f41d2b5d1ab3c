#include "src/stages/variance/stages.h"

#include "src/base/number.h"
#include "src/methods/variance/baselines.h"
#include "src/methods/variance/smoothing.h"
#include "src/numerics/order.h"
#include "src/stages/data/genes.h"
#include "src/stages/data/subset.h"
#include "src/stages/linear/adjusted.h"

#include <string.h>
#include <strings.h>

/* A condition that covers less of the range than this limits where knots can go. */
static const double SHORT_RANGE = 0.75;

bool knots_parse(const char *text, Spline *spline, Context *context) {
    double *knots = NULL;
    size_t count = 0;
    if (strcasecmp(text, "none") != 0 && !list_numbers(text, "--knots", &knots, &count, context))
        return context->failure != FAILURE_MEMORY &&
               fail(context, FAILURE_USAGE,
                    "--knots takes shares of the time range such as 0.25,0.5,0.75, or none, bic "
                    "or auto, not '%s'",
                    text);
    if (count > SPLINE_MAX_KNOTS)
        return fail(context, FAILURE_USAGE, "--knots has %zu knots; give at most %d", count,
                    SPLINE_MAX_KNOTS);
    spline->knot_count = count;
    for (size_t k = 0; k < count; k++)
        spline->knots[k] = knots[k];
    return true;
}

const char *knots_as_text(const Spline *spline, Arena *memory) {
    AUTO_TEXT Text text = {0};
    for (size_t k = 0; k < spline->knot_count; k++)
        list_add(&text, number_exact(spline->knots[k]).text);
    memory->failed |= text.failed;
    return spline->knot_count > 0 ? arena_copy(memory, text_string(&text)) : "none";
}

bool shown_conditions(const VarianceResults *results, const char *text, ShownConditions *shown,
                      Context *context) {
    size_t named = 0;
    *shown = (ShownConditions){0};
    if (text &&
        !conditions_named(results->data, text, "--show", &shown->conditions, &named, context))
        return false;
    for (size_t i = 0; i < named; i++) {
        const char *name = results->data->conditions[shown->conditions[i]];
        for (size_t c = 0; c < results->curves->condition_count; c++)
            if (results->curves->conditions[c].name == name)
                shown->conditions[shown->count++] = c;
    }
    return true;
}

static void notice_gaps(const GeneCurves *curves, Context *context) {
    const ConditionCurves *shortest = curves->conditions;
    double missing = 0, cover = 1;
    for (size_t c = 0; c < curves->condition_count; c++) {
        const ConditionCurves *condition = &curves->conditions[c];
        for (size_t t = 0; t < condition->time_count; t++)
            missing += (double)curves->gene_count - condition->count[t];
        if (condition->u[condition->time_count - 1] - condition->u[0] < cover) {
            cover = condition->u[condition->time_count - 1] - condition->u[0];
            shortest = condition;
        }
    }
    if (missing > 0)
        add_notice(context, "%.0f missing cell%s: each gene counts at the times that it has",
                   missing, plural((size_t)missing));
    if (cover < SHORT_RANGE)
        add_notice(context,
                   "condition \"%s\" covers only %.0f%% of the time range, and every knot must "
                   "lie there; --time-scale own stretches each condition over its own",
                   shortest->name, 100 * cover);
}

static bool choose_genes(StageRun *run, const Dataset *data, GeneCurvesChoice *choice,
                         Context *context) {
    const char *names = run_text(run, PARAMETER_VARIANCE_GENES);
    GeneList list = {0};
    if (names && !genes_named(data, names, "--genes", &list, context))
        return false;
    /* In the table's order, so that folds and signs do not depend on how the list was written. */
    bool *chosen = names ? ALLOCATE(context, bool, data->gene_count) : NULL;
    for (size_t i = 0; chosen && i < list.count; i++)
        chosen[list.genes[i]] = true;
    for (size_t gene = 0, i = 0; chosen && i < list.count; gene++)
        if (chosen[gene])
            list.genes[i++] = gene;
    *choice = (GeneCurvesChoice){.genes = list.genes, .gene_count = list.count};
    return allocated(context, NULL);
}

typedef struct {
    const Subset *subset;
    GeneCurvesChoice choice;
    double baseline_share;
} ChosenGenes;

/* On the unadjusted values, so that opening a file need not wait for a linear model. */
static bool compute_chosen(StageRun *run, void *result, Context *context) {
    ChosenGenes *chosen = result;
    chosen->subset = run_require(run, &subset_stage);
    return chosen->subset && choose_genes(run, chosen->subset->data, &chosen->choice, context) &&
           variance_baseline_share(chosen->subset, chosen->choice, &chosen->baseline_share,
                                   context);
}

static const Stage chosen_stage = {NULL, sizeof(ChosenGenes), compute_chosen};

/* Two values less their mean mirror each other, and leave no curve to fit. */
static bool can_take_off_means(const Subset *subset) {
    return subset->condition_count * subset->time_count > 2;
}

static bool compute_suited_level(StageRun *run, void *result, Context *context) {
    (void)context;
    const ChosenGenes *chosen = run_require(run, &chosen_stage);
    if (chosen && baselines_dominate(chosen->baseline_share) && can_take_off_means(chosen->subset))
        *(GeneLevel *)result = GENE_LEVEL_MEAN;
    return chosen != NULL;
}

const Stage suited_gene_level_stage = {NULL, sizeof(GeneLevel), compute_suited_level};

static void notice_level(const ChosenGenes *chosen, GeneLevel level, Context *context) {
    double percent = 100 * chosen->baseline_share;
    if (level != GENE_LEVEL_KEEP)
        add_notice(
            context,
            "σ(t) is the spread of the responses: %s (baselines were %.0f%% of the variance)",
            level == GENE_LEVEL_MEAN
                ? "each gene's mean is taken off"
                : "each gene's first value is taken off, and that time left out",
            percent);
    else if (baselines_dominate(chosen->baseline_share))
        add_warning(context, "σ(t) is mostly the genes' baselines (%.0f%% of the variance); %s",
                    percent,
                    can_take_off_means(chosen->subset)
                        ? "--gene-level mean gives the spread of their responses, and is how the "
                          "explorer opens these data"
                        : "the spread of their responses needs more times");
}

static bool compute_curves(StageRun *run, void *result, Context *context) {
    const ChosenGenes *chosen = run_require(run, &chosen_stage);
    const Subset *subset = chosen ? run_require(run, &adjusted_subset_stage) : NULL;
    if (!subset)
        return false;
    GeneCurvesChoice choice = chosen->choice;
    choice.scale = (TimeScale)run_choice(run, PARAMETER_TIME_SCALE);
    choice.level = (GeneLevel)run_choice(run, PARAMETER_GENE_LEVEL);
    if (!gene_curves(subset, choice, result, context))
        return false;
    if (choice.level == GENE_LEVEL_MEAN && !can_take_off_means(chosen->subset))
        return fail(context, FAILURE_DATA,
                    "--gene-level mean leaves two times as mirror images, with no curve to fit; "
                    "choose more times, or --gene-level keep");
    notice_level(chosen, choice.level, context);
    notice_gaps(result, context);
    return true;
}

static const Stage curves_stage = {"curves", sizeof(GeneCurves), compute_curves};

static bool compute_bandwidth(StageRun *run, void *result, Context *context) {
    const GeneCurves *curves = run_require(run, &curves_stage);
    return curves && variance_choose_bandwidth(curves, result, context);
}

static const Stage bandwidth_stage = {"bandwidth", sizeof(double), compute_bandwidth};

/* NaN after a failure. */
static double bandwidth_in_use(StageRun *run) {
    double set = run_number(run, PARAMETER_BANDWIDTH);
    const double *bandwidth = isnan(set) ? run_require(run, &bandwidth_stage) : &set;
    return bandwidth ? *bandwidth : NAN;
}

static bool compute_spreads(StageRun *run, void *result, Context *context) {
    const GeneCurves *curves = run_require(run, &curves_stage);
    double bandwidth = curves ? bandwidth_in_use(run) : NAN;
    if (isnan(bandwidth))
        return false;
    run_chose(run, PARAMETER_BANDWIDTH, number_value(bandwidth));
    return variance_spreads(curves, bandwidth, result, context);
}

const Stage variance_spreads_stage = {"smoothing, W", sizeof(VarianceSpread *), compute_spreads};

static bool start_results(StageRun *run, VarianceResults *results) {
    VarianceSpread *const *spreads = run_require(run, &variance_spreads_stage);
    if (!spreads)
        return false;
    *results = (VarianceResults){.data = run_require(run, &dataset_stage),
                                 .truth = run_truth(run),
                                 .curves = run_require(run, &curves_stage),
                                 .spreads = *spreads};
    return results->data && results->curves;
}

static void notice_empty_series(const VarianceResults *results, Context *context) {
    size_t empty = 0;
    for (size_t c = 0; c < results->curves->condition_count; c++)
        for (size_t i = 0; i < results->replicates[c].count; i++)
            empty += count_present(results->replicates[c].series[i].mean_w,
                                   results->curves->conditions[c].time_count) == 0;
    if (empty > 0)
        add_notice(context, "%zu replicate%s no σ(t) to show or test, for lack of %s", empty,
                   empty == 1 ? " has" : "s have",
                   results->curves->level == GENE_LEVEL_FIRST ? "a first value to take off"
                                                              : "values that vary");
}

static bool compute_replicates(StageRun *run, void *result, Context *context) {
    VarianceResults *results = result;
    VarianceReplicates *replicates = NULL;
    if (!start_results(run, results) ||
        !variance_replicates(results->curves, bandwidth_in_use(run), &replicates, context))
        return false;
    results->replicates = replicates;
    notice_empty_series(results, context);
    return true;
}

const Stage variance_replicates_stage = {NULL, sizeof(VarianceResults), compute_replicates};

static bool choose_spline(StageRun *run, const VarianceResults *results, Spline *spline,
                          Context *context) {
    const char *knots = run_text(run, PARAMETER_KNOTS);
    double degree = run_number(run, PARAMETER_DEGREE);
    bool by_bic = knots && strcasecmp(knots, "bic") == 0;
    *spline = (Spline){.degree = isnan(degree) ? 0 : (size_t)degree};
    if ((knots && !by_bic && !knots_parse(knots, spline, context)) ||
        !variance_default_spline(results->curves, !knots, isnan(degree), spline, context) ||
        (by_bic && !variance_knots_by_bic(results->curves, results->spreads, spline, context)))
        return false;
    run_chose(run, PARAMETER_DEGREE, number_value((double)spline->degree));
    run_chose(run, PARAMETER_KNOTS, text_value(knots_as_text(spline, &context->memory)));
    if ((!knots && spline->knot_count < VARIANCE_PAPER_KNOTS) ||
        (isnan(degree) && spline->degree < VARIANCE_PAPER_DEGREE))
        add_notice(context,
                   "the times are too few or too uneven for more than degree %zu and %zu knot%s",
                   spline->degree, spline->knot_count, plural(spline->knot_count));
    return true;
}

static bool compute_fits(StageRun *run, void *result, Context *context) {
    const VarianceResults *measured = run_require(run, &variance_replicates_stage);
    if (!measured)
        return false;
    VarianceResults *results = result;
    *results = *measured;
    Spline spline;
    VarianceBasis *basis = ALLOCATE(context, VarianceBasis, 1);
    VarianceFit *fits = NULL;
    VarianceBands *bands = NULL;
    Runaway *runaways = NULL;
    if (!allocated(context, NULL) || !choose_spline(run, results, &spline, context) ||
        !variance_basis(results->curves, spline, basis, context) ||
        !variance_fits(results->curves, results->spreads, basis, &fits, context) ||
        !variance_bands(results->curves, basis, fits, &bands, context) ||
        !variance_runaways(results->curves, results->spreads, bands, &runaways, context))
        return false;
    if (!variance_basis_is_steady(results->curves, basis))
        add_warning(context, "few times hold this spline, so its curves can swing widely between "
                             "them; use fewer knots or a lower degree");
    else
        variance_warn_of_overshoot(results->data, results->curves, results->spreads, bands,
                                   context);
    results->basis = basis;
    results->fits = fits;
    results->bands = bands;
    results->runaways = runaways;
    return true;
}

const Stage variance_fits_stage = {"fits", sizeof(VarianceResults), compute_fits};

static bool compute_genes(StageRun *run, void *result, Context *context) {
    VarianceResults *results = result;
    VarianceContributions *contributions = NULL;
    if (!start_results(run, results) ||
        !variance_contributions(results->curves, results->spreads, &contributions, context))
        return false;
    results->contributions = contributions;
    return true;
}

const Stage variance_genes_stage = {NULL, sizeof(VarianceResults), compute_genes};
