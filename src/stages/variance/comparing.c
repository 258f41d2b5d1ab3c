/* The stages that compare conditions. */
#include "src/methods/variance/pairs.h"
#include "src/stages/variance/stages.h"

static bool compute_tree(StageRun *run, void *result, Context *context) {
    const VarianceResults *fitted = run_require(run, &variance_fits_stage);
    VarianceWaldTests *wald = ALLOCATE(context, VarianceWaldTests, 1);
    VarianceTree *tree = ALLOCATE(context, VarianceTree, 1);
    if (!fitted || !allocated(context, NULL))
        return false;
    VarianceResults *results = result;
    *results = *fitted;
    results->wald = wald;
    results->tree = tree;
    return variance_wald_tests(fitted->curves, fitted->fits, fitted->basis->size, wald, context) &&
           variance_tree(wald->distance, fitted->curves->condition_count,
                         (Linkage)run_choice(run, PARAMETER_TREE_LINKAGE), tree, context);
}

const Stage variance_tree_stage = {"tree", sizeof(VarianceResults), compute_tree};

static bool compute_flips(StageRun *run, void *result, Context *context) {
    const VarianceResults *fitted = run_require(run, &variance_fits_stage);
    if (!fitted)
        return false;
    double set = run_number(run, PARAMETER_DRAWS);
    DrawLimits draws = isnan(set) ? variance_flip_draws(fitted->curves->condition_count,
                                                        run_number(run, PARAMETER_CLASS_LEVEL))
                                  : (DrawLimits){.most = (size_t)set};
    return variance_flip_tests(fitted->curves, fitted->spreads, fitted->basis, draws,
                               (uint64_t)run_number(run, PARAMETER_SEED), result, context);
}

static const Stage flips_stage = {"flips", sizeof(VarianceFlips), compute_flips};

static bool compute_replicate_tests(StageRun *run, void *result, Context *context) {
    const VarianceResults *measured = run_require(run, &variance_replicates_stage);
    return measured &&
           variance_replicate_tests(measured->curves, measured->replicates, result, context);
}

static const Stage replicate_tests_stage = {NULL, sizeof(ReplicateTests), compute_replicate_tests};

static bool has_replicates(const VarianceResults *results, size_t pair) {
    return !isnan(results->replicate_tests->p[pair]);
}

static bool uses_flip(const VarianceResults *results, size_t pair) {
    return results->by == COMPARE_BY_FLIP ||
           (results->by == COMPARE_BY_AUTO && !has_replicates(results, pair));
}

static bool choose_test(StageRun *run, VarianceResults *results, Context *context) {
    const GeneCurves *curves = results->curves;
    size_t pairs = pair_count(curves->condition_count), tested = results->replicate_tests->tested;
    results->by = (CompareBy)run_choice(run, PARAMETER_COMPARE_BY);
    if (results->by == COMPARE_BY_AUTO && (tested == 0 || tested == pairs))
        results->by = tested == 0 ? COMPARE_BY_FLIP : COMPARE_BY_REPLICATES;
    run_chose(run, PARAMETER_COMPARE_BY, number_value(results->by));
    for (size_t pair = 0, a = 0, b = 0; results->by == COMPARE_BY_REPLICATES && pair < pairs;
         pair++)
        if (!has_replicates(results, pair)) {
            pair_members(pair, curves->condition_count, &a, &b);
            return fail(context, FAILURE_DATA,
                        "the replicate test needs two or more distinct replicates of both \"%s\" "
                        "and \"%s\" at the same times; use --compare auto, or other --conditions",
                        curves->conditions[a].name, curves->conditions[b].name);
        }
    return true;
}

static void notice_coarse_flips(const VarianceResults *results, Context *context) {
    size_t pairs = pair_count(results->curves->condition_count);
    double least = 0, level = results->classes->level;
    for (size_t pair = 0; pair < pairs; pair++)
        if (uses_flip(results, pair))
            least = fmax(least, results->flips->least_p[pair]);
    if (least * (double)pairs > level)
        add_warning(context,
                    "the flip test cannot go below p = %.2g, and %zu pair%s at level %g need%s "
                    "%.2g, so classes may be merged; use more %s or fewer conditions",
                    least, pairs, plural(pairs), level, pairs == 1 ? "s" : "",
                    level / (double)pairs,
                    least > 1 / (double)results->flips->draws.most ? "genes" : "--draws");
}

/* Says what a significant difference means where the test takes genes, not replicates, as units. */
static void notice_meaning(const VarianceResults *results, Context *context) {
    size_t pairs = pair_count(results->curves->condition_count), ignored = 0, lacking = 0;
    for (size_t pair = 0; pair < pairs; pair++) {
        bool by_genes = results->by == COMPARE_BY_WALD || uses_flip(results, pair);
        if (by_genes && results->classes->adjusted[pair] <= results->classes->level)
            ++*(has_replicates(results, pair) ? &ignored : &lacking);
    }
    if (ignored > 0)
        add_warning(context,
                    "the %s takes genes for replicates, and separates even repeats of one "
                    "condition; --compare auto uses the real replicates",
                    compare_in_words(results->by));
    else if (results->by == COMPARE_BY_WALD && pairs > 0)
        add_warning(context, "on expression values the Wald test separates too many conditions; "
                             "the flip test keeps its level");
    if (lacking > 0)
        add_warning(context,
                    "%zu separated pair%s no replicates to compare: that shows that their samples "
                    "differ in spread, not that the conditions do",
                    lacking, lacking == 1 ? " has" : "s have");
}

static void notice_limits(const VarianceResults *results, Context *context) {
    size_t partial = results->replicate_tests->partial, chained = results->classes->chained;
    notice_meaning(results, context);
    notice_coarse_flips(results, context);
    if (partial > 0 && (results->by == COMPARE_BY_AUTO || results->by == COMPARE_BY_REPLICATES))
        add_notice(context,
                   "in %zu pair%s the replicate test uses only the times at which both conditions "
                   "have replicates",
                   partial, plural(partial));
    if (chained > 0)
        add_notice(context,
                   "%zu separated pair%s in one class all the same, linked through other "
                   "conditions",
                   chained, chained == 1 ? " is" : "s are");
}

static bool compute_classes(StageRun *run, void *result, Context *context) {
    const VarianceResults *compared = run_require(run, &variance_tree_stage);
    if (!compared)
        return false;
    VarianceResults *results = result;
    *results = *compared;
    results->replicate_tests = run_require(run, &replicate_tests_stage);
    size_t count = results->curves->condition_count;
    VarianceClasses *classes = ALLOCATE(context, VarianceClasses, 1);
    double *p = ALLOCATE(context, double, pair_count(count));
    if (!results->replicate_tests || !allocated(context, NULL) ||
        !choose_test(run, results, context))
        return false;
    if (results->by == COMPARE_BY_AUTO || results->by == COMPARE_BY_FLIP) {
        results->flips = run_require(run, &flips_stage);
        if (!results->flips)
            return false;
    }
    const double *others =
        results->by == COMPARE_BY_WALD ? results->wald->p : results->replicate_tests->p;
    for (size_t pair = 0; pair < pair_count(count); pair++)
        p[pair] = (uses_flip(results, pair) ? results->flips->p : others)[pair];
    if (!variance_classes(p, count, run_number(run, PARAMETER_CLASS_LEVEL), classes, context))
        return false;
    results->classes = classes;
    notice_limits(results, context);
    return true;
}

const Stage variance_classes_stage = {"classes", sizeof(VarianceResults), compute_classes};

static bool compute_tests(StageRun *run, void *result, Context *context) {
    (void)context;
    const VarianceResults *classified = run_require(run, &variance_classes_stage);
    if (!classified)
        return false;
    VarianceResults *results = result;
    *results = *classified;
    results->flips = run_require(run, &flips_stage);
    return results->flips != NULL;
}

const Stage variance_tests_stage = {NULL, sizeof(VarianceResults), compute_tests};
