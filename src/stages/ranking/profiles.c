#include "src/stages/ranking/profiles.h"

#include "src/numerics/order.h"
#include "src/stages/data/genes.h"
#include "src/stages/data/subset.h"
#include "src/stages/linear/adjusted.h"
#include "src/stages/linear/stages.h"

/* Profiles are plain means, which lack what the linear model can borrow or fill in. */
static bool report_gaps(StageRun *run, const Subset *subset, Context *context) {
    Observations observations;
    if (!observations_build(subset, linear_linking(run), &observations, context))
        return false;
    size_t shared = 0;
    for (size_t t = 0; t < observations.time_count; t++)
        shared += conditions_at(&observations, t) == observations.condition_count;
    if (subset->condition_count == 2 && shared < observations.time_count)
        add_message(context,
                    2 * shared < observations.time_count ? MESSAGE_WARNING : MESSAGE_NOTICE,
                    "the profiles show only the %zu of %zu times that both conditions have; choose "
                    "one with --conditions to see all of its own",
                    shared, observations.time_count);
    if (observations.time_count > subset->time_count)
        add_notice(context, "the profiles leave out the baseline of '%s'",
                   observations.shared_baseline);
    return true;
}

static bool compute_profiler(StageRun *run, void *result, Context *context) {
    const Subset *subset = run_require(run, &ranked_subset_stage);
    const TestKind *test = subset ? run_require(run, &test_stage) : NULL;
    if (test)
        *(Profiler *)result = profiler_for(subset, *test);
    return test && report_gaps(run, subset, context);
}

const Stage profiler_stage = {NULL, sizeof(Profiler), compute_profiler};

static bool compute_changes(StageRun *run, void *result, Context *context) {
    const Profiler *profiler = run_require(run, &profiler_stage);
    const double **changes = result;
    *changes = profiler ? gene_changes(profiler, context) : NULL;
    return *changes != NULL;
}

const Stage changes_stage = {"changes", sizeof(const double *), compute_changes};

static bool find_the_gene(const Dataset *data, const char *name, size_t *gene, Context *context) {
    GeneList named;
    if (!genes_named(data, name, "--like", &named, context))
        return false;
    *gene = named.genes[0];
    const char *names = NULL;
    return named.count == 1 ||
           (genes_as_text(data, (GeneList){named.genes, min_size(named.count, 6)}, &names,
                          context) &&
            fail(context, FAILURE_USAGE, "--like takes one gene, and %zu fit; choose from %s%s",
                 named.count, names, named.count > 6 ? ",..." : ""));
}

static bool compute_likeness(StageRun *run, void *result, Context *context) {
    const char *name = run_text(run, PARAMETER_LIKE);
    if (!name)
        return true;
    Likeness *likeness = result;
    const Profiler *profiler = run_require(run, &profiler_stage);
    if (!profiler || !find_the_gene(profiler->subset->data, name, &likeness->gene, context))
        return false;
    size_t genes = profiler->subset->data->gene_count;
    double *similarity = gene_similarities(profiler, likeness->gene, context);
    likeness->order = ALLOCATE(context, size_t, genes);
    if (!similarity || !allocated(context, NULL))
        return false;
    similarity[likeness->gene] = INFINITY; /* first, even among its equals */
    bool ordered = order_descending(similarity, genes, likeness->order, context);
    similarity[likeness->gene] = 1;
    likeness->similarity = similarity;
    return ordered;
}

const Stage likeness_stage = {NULL, sizeof(Likeness), compute_likeness};
