#include "src/stages/ranking/profiles.h"

#include "src/numerics/order.h"
#include "src/stages/data/genes.h"
#include "src/stages/data/question.h"
#include "src/stages/data/subset.h"
#include "src/stages/linear/adjusted.h"
#include "src/stages/linear/fit.h"
#include "src/stages/ranking/statistics.h"

/* Profiles are plain means, which lack what a curve can fill in. */
static void report_gaps(const Profiler *profiler, const Observations *observations,
                        Context *context) {
    const Subset *subset = profiler->subset;
    size_t shared = 0, times = observations->time_count;
    for (size_t t = 0; t < times; t++)
        shared += conditions_at(observations, t) == observations->condition_count;
    if (profiler->kind == PROFILE_DIFFERENCE && shared < times)
        add_message(context, 2 * shared < times ? MESSAGE_WARNING : MESSAGE_NOTICE,
                    "the profiles show only the %zu of %zu times that both conditions have; choose "
                    "one with --conditions to see all of its own",
                    shared, times);
    if (times > subset->time_count)
        add_notice(context, "the profiles leave out the baseline of '%s'",
                   observations->shared_baseline);
}

/* Sets `posed` to the model that ranks the genes, if there is one and it shares a baseline. */
static bool find_sharing_model(StageRun *run, const PosedQuestion **posed) {
    const Context *failure = NULL;
    const StatisticId *id = run_try(run, &statistic_stage, &failure);
    if (!id || !statistic_has(*id, FITS_LINEAR_MODEL))
        return id || failure;
    const PosedQuestion *found = run_try(run, &posed_question_stage, &failure);
    *posed = found && found->model.observations.shared_baseline ? found : NULL;
    return found || failure;
}

static bool find_profiler(StageRun *run, bool of_each_condition, Profiler *profiler,
                          Context *context) {
    const Subset *subset = run_require(run, &ranked_subset_stage);
    Observations observations;
    const PosedQuestion *posed = NULL;
    if (!subset || !observations_build(subset, linear_linking(run), &observations, context) ||
        (observations.shared_baseline && !find_sharing_model(run, &posed)))
        return false;
    if (posed) {
        observations = posed->model.observations;
        Subset *shared = ALLOCATE(context, Subset, 1);
        if (!allocated(context, NULL) || !observations_as_subset(&observations, shared, context))
            return false;
        shared->data = subset->data;
        subset = shared;
    }
    const Question *question =
        posed ? &posed->hypothesis.question : run_require(run, &question_stage);
    if (!question)
        return false;
    *profiler = profiler_for(subset, question->test);
    Question ranked = *question;
    if (run_text(run, PARAMETER_FOLLOWS) && !run_ranked_question(run, &ranked, context))
        return false;
    if (question_averages(&ranked) || ranked.follows.trait)
        *profiler = profiler_without_comparison(*profiler);
    if (ranked.follows.trait)
        add_notice(context,
                   "the profiles are means at each time, so they do not show the effect of '%s'",
                   ranked.follows.name);
    if (of_each_condition)
        *profiler = profiler_of_each_condition(*profiler);
    report_gaps(profiler, &observations, context);
    return true;
}

static bool compute_profiler(StageRun *run, void *result, Context *context) {
    return find_profiler(run, false, result, context);
}

const Stage profiler_stage = {NULL, sizeof(Profiler), compute_profiler};

static bool compute_shape_profiler(StageRun *run, void *result, Context *context) {
    if (run_choice(run, PARAMETER_PROFILES) == PROFILES_BOTH)
        return find_profiler(run, true, result, context);
    const Profiler *profiler = run_require(run, &profiler_stage);
    if (profiler)
        *(Profiler *)result = *profiler;
    return profiler != NULL;
}

const Stage shape_profiler_stage = {NULL, sizeof(Profiler), compute_shape_profiler};

static bool compute_whole_courses(StageRun *run, void *result, Context *context) {
    const Statistic *statistic = run_statistic(run);
    const Subset *subset =
        statistic ? run_require(run, statistic->subset ? statistic->subset : &ranked_subset_stage)
                  : NULL;
    Observations *observations = ALLOCATE(context, Observations, 1);
    if (!subset || !allocated(context, NULL) ||
        !observations_build(subset, linear_linking(run), observations, context))
        return false;
    *(Subset *)result = *subset;
    return !observations->shared_baseline || observations_as_subset(observations, result, context);
}

const Stage whole_courses_stage = {NULL, sizeof(Subset), compute_whole_courses};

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

static bool compute_similar_genes(StageRun *run, void *result, Context *context) {
    const char *name = run_text(run, PARAMETER_LIKE);
    if (!name)
        return true;
    SimilarGenes *similar = result;
    const Profiler *profiler = run_require(run, &shape_profiler_stage);
    if (!profiler || !find_the_gene(profiler->subset->data, name, &similar->gene, context))
        return false;
    size_t genes = profiler->subset->data->gene_count;
    double *similarity = gene_similarities(profiler, similar->gene, context);
    similar->order = ALLOCATE(context, size_t, genes);
    if (!similarity || !allocated(context, NULL))
        return false;
    similarity[similar->gene] = INFINITY; /* first, even among its equals */
    bool ordered = order_descending(similarity, genes, similar->order, context);
    similarity[similar->gene] = 1;
    similar->similarity = similarity;
    return ordered;
}

const Stage similar_genes_stage = {NULL, sizeof(SimilarGenes), compute_similar_genes};
