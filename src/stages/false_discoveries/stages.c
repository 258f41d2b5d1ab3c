#include "src/stages/false_discoveries/stages.h"

#include "src/methods/false_discoveries/verdict.h"
#include "src/stages/data/truth_scope.h"

static bool compute_matrix(StageRun *run, void *result, Context *context) {
    const TwoGroups *two = run_require(run, &two_groups_stage);
    if (!two || !group_matrix_build(two->data, two->groups, result, context))
        return false;
    ((GroupMatrix *)result)->terms = two->terms;
    return true;
}

static const Stage matrix_stage = {NULL, sizeof(GroupMatrix), compute_matrix};

static bool compute_z(StageRun *run, void *result, Context *context) {
    const TwoGroups *two = run_require(run, &two_groups_stage);
    const GroupMatrix *matrix = two ? run_require(run, &matrix_stage) : NULL;
    return matrix && z_values_compute(matrix, two->data->gene_count, result, context);
}

const Stage z_stage = {"z", sizeof(ZValues), compute_z};

static bool compute_correlation(StageRun *run, void *result, Context *context) {
    const GroupMatrix *matrix = run_require(run, &matrix_stage);
    if (!matrix)
        return false;
    bool samples_pairs = matrix->gene_count > ALL_PAIRS_GENE_LIMIT;
    uint64_t seed = samples_pairs ? (uint64_t)run_number(run, PARAMETER_SEED) : 0;
    return gene_correlation_estimate(matrix, seed, result, context);
}

const Stage gene_correlation_stage = {"correlations", sizeof(GeneCorrelation), compute_correlation};

static bool compute_alpha(StageRun *run, void *result, Context *context) {
    (void)context;
    double *alpha = result;
    *alpha = run_number(run, PARAMETER_ALPHA);
    if (!isnan(*alpha))
        return true;
    const GeneCorrelation *correlation = run_require(run, &gene_correlation_stage);
    if (!correlation)
        return false;
    *alpha = correlation->alpha;
    run_chose(run, PARAMETER_ALPHA, number_value(*alpha));
    return true;
}

static const Stage alpha_stage = {NULL, sizeof(double), compute_alpha};

static bool compute_null_model(StageRun *run, void *result, Context *context) {
    (void)context;
    const ZValues *values = run_require(run, &z_stage);
    if (!values)
        return false;
    NullModel *null = result;
    *null = (NullModel){.alpha = run_number(run, PARAMETER_ALPHA),
                        .df = (double)values->df,
                        .share = null_share_estimate(values)};
    if (isnan(null->alpha)) {
        const GeneCorrelation *correlation = run_require(run, &gene_correlation_stage);
        if (!correlation)
            return false;
        null->alpha = correlation->corrected_alpha;
    }
    double share = run_number(run, PARAMETER_NULL_SHARE);
    if (isnan(share)) {
        run_chose(run, PARAMETER_NULL_SHARE, number_value(null_share_value(null->share)));
    } else {
        null->share_is_unlikely = !null_share_allows(null->share, share);
        null->share = (NullShare){share, 0};
    }
    return true;
}

static const Stage null_model_stage = {NULL, sizeof(NullModel), compute_null_model};

static bool compute_ranking(StageRun *run, void *result, Context *context) {
    const ZValues *values = run_require(run, &z_stage);
    return values &&
           tail_ranking_compute(values, (Tail)run_choice(run, PARAMETER_TAIL), result, context);
}

const Stage tail_ranking_stage = {"order", sizeof(TailRanking), compute_ranking};

static bool compute_regions(StageRun *run, void *result, Context *context) {
    Regions *regions = result;
    *regions = (Regions){run_number(run, PARAMETER_DELTA), run_number(run, PARAMETER_CENTER),
                         (Tail)run_choice(run, PARAMETER_TAIL)};
    if (regions->tail == TAIL_LEFT && regions->delta > 0)
        return fail(context, FAILURE_USAGE,
                    "--delta %g is positive, but the tail is the left one; use --delta %g, or "
                    "--tail right",
                    regions->delta, -regions->delta);
    return regions_check(*regions, context);
}

static const Stage regions_stage = {NULL, sizeof(Regions), compute_regions};

static bool compute_counts(StageRun *run, void *result, Context *context) {
    (void)context;
    const Regions *regions = run_require(run, &regions_stage);
    const ZValues *values = regions ? run_require(run, &z_stage) : NULL;
    if (values)
        *(RegionCounts *)result = regions_count(values, *regions);
    return values != NULL;
}

static const Stage counts_stage = {"counts", sizeof(RegionCounts), compute_counts};

static bool compute_tail_genes(StageRun *run, void *result, Context *context) {
    (void)context;
    const RegionCounts *counts = run_require(run, &counts_stage);
    const TailRanking *ranking = counts ? run_require(run, &tail_ranking_stage) : NULL;
    if (ranking)
        *(GeneList *)result = (GeneList){ranking->order, counts->tail};
    return ranking != NULL;
}

const Stage tail_genes_stage = {NULL, sizeof(GeneList), compute_tail_genes};

static bool compute_moments(StageRun *run, void *result, Context *context) {
    (void)context;
    const Regions *regions = run_require(run, &regions_stage);
    const GroupMatrix *matrix = regions ? run_require(run, &matrix_stage) : NULL;
    const double *alpha = matrix ? run_require(run, &alpha_stage) : NULL;
    return alpha && count_moments(matrix->gene_count, *regions, *alpha, result, context);
}

static const Stage moments_stage = {"moments", sizeof(CountMoments), compute_moments};

typedef struct {
    MaxentFit fits[PUBLISHED_ESTIMATORS]; /* the mean has none */
} Fits;

static bool compute_fits(StageRun *run, void *result, Context *context) {
    const CountMoments *moments = run_require(run, &moments_stage);
    double extent = run_number(run, PARAMETER_EXTENT);
    MaxentFit *fits = ((Fits *)result)->fits;
    return moments && maxent_fit(moments, 2, extent, &fits[ESTIMATOR_SECOND], context) &&
           maxent_fit(moments, 3, extent, &fits[ESTIMATOR_THIRD], context);
}

static const Stage fits_stage = {"fits", sizeof(Fits), compute_fits};

static bool estimate_adjusted(Discoveries *found, double extent, Context *context) {
    CountSetting setting = {found->values->tested,
                            found->counts.center,
                            found->regions,
                            found->alpha,
                            extent,
                            found->null};
    AdjustedFit *adjusted = ALLOCATE(context, AdjustedFit, 1);
    FalseCount *estimate = &found->estimates[ESTIMATOR_ADJUSTED];
    if (!allocated(context, NULL) || !false_count_adjusted(setting, adjusted, estimate, context))
        return false;
    found->null_moments = &adjusted->moments;
    found->fits[ESTIMATOR_ADJUSTED] = &adjusted->fit;
    found->firmness = firmness_of(setting, &adjusted->moments, estimate, found->counts.tail);
    return true;
}

static bool estimate_published(Discoveries *found, const Fits *fits, Context *context) {
    for (Estimator e = ESTIMATOR_SECOND; e <= ESTIMATOR_THIRD; e++) {
        found->fits[e] = &fits->fits[e];
        if (!false_count_given_center(found->fits[e], found->counts.center, &found->estimates[e],
                                      context))
            return false;
    }
    return false_count_independent(found->values->tested, found->regions,
                                   &found->estimates[ESTIMATOR_MEAN], context);
}

static bool compute_discoveries(StageRun *run, void *result, Context *context) {
    const Regions *regions = run_require(run, &regions_stage);
    const TwoGroups *two = regions ? run_require(run, &two_groups_stage) : NULL;
    const ZValues *values = two ? run_require(run, &z_stage) : NULL;
    const TailRanking *ranking = values ? run_require(run, &tail_ranking_stage) : NULL;
    const RegionCounts *counts = ranking ? run_require(run, &counts_stage) : NULL;
    const double *alpha = counts ? run_require(run, &alpha_stage) : NULL;
    const NullModel *null = alpha ? run_require(run, &null_model_stage) : NULL;
    const CountMoments *moments = null ? run_require(run, &moments_stage) : NULL;
    const Fits *fits = moments ? run_require(run, &fits_stage) : NULL;
    const Context *unestimated = NULL;
    const GeneCorrelation *correlation =
        fits ? run_try(run, &gene_correlation_stage, &unestimated) : NULL;
    if (!correlation && !unestimated)
        return false;
    Discoveries *found = result;
    *found = (Discoveries){.data = two->data,
                           .truth = run_truth(run),
                           .groups = two->groups,
                           .paired = two->paired,
                           .values = values,
                           .ranking = ranking,
                           .correlation = correlation,
                           .alpha = *alpha,
                           .null = *null,
                           .regions = *regions,
                           .counts = *counts,
                           .moments = moments};
    if (!estimate_published(found, fits, context) ||
        !estimate_adjusted(found, run_number(run, PARAMETER_EXTENT), context))
        return false;
    discoveries_warn(found, context);
    warn_beyond_truth(why_no_true_count(found), context);
    return allocated(context, NULL);
}

const Stage discoveries_stage = {NULL, sizeof(Discoveries), compute_discoveries};

static bool compute_bounds(StageRun *run, void *result, Context *context) {
    const ZValues *values = run_require(run, &z_stage);
    const TailRanking *ranking = values ? run_require(run, &tail_ranking_stage) : NULL;
    const double *alpha = ranking ? run_require(run, &alpha_stage) : NULL;
    const NullModel *null = alpha ? run_require(run, &null_model_stage) : NULL;
    if (!null)
        return false;
    BoundSettings settings = {.center = run_number(run, PARAMETER_CENTER),
                              .tail = (Tail)run_choice(run, PARAMETER_TAIL),
                              .alpha = *alpha,
                              .extent = run_number(run, PARAMETER_EXTENT),
                              .gamma = run_number(run, PARAMETER_BOUND_SHARE),
                              .lambda = run_number(run, PARAMETER_BOUND_RISK),
                              .null = *null};
    ListBound *bounds = result;
    for (Estimator e = 0; e < ESTIMATOR_COUNT; e++)
        if (!list_bound_find(values, ranking, settings, e, &bounds[e], context))
            return false;
    return true;
}

const Stage list_bounds_stage = {"lists", sizeof(ListBound[ESTIMATOR_COUNT]), compute_bounds};
