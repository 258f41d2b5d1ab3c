#include "src/stages/ranking/sieve.h"

#include "src/base/number.h"
#include "src/stages/data/genes.h"
#include "src/stages/data/subset.h"
#include "src/stages/linear/fit.h"
#include "src/stages/ranking/outcomes.h"
#include "src/stages/ranking/profiles.h"
#include "src/stages/ranking/ranking.h"
#include "src/stages/ranking/summary.h"

#include <string.h>

const ParameterId sieve_parameters[] = {PARAMETER_MAX_Q, PARAMETER_MIN_CHANGE, PARAMETER_MATCH,
                                        PARAMETER_ONLY,  PARAMETER_OUTCOME,    PARAMETER_NONE};

/* Names may hold spaces, so spaces and semicolons part a list only if it names no gene otherwise.
 */
static bool read_list(const Dataset *data, const char *text, GeneList *list, Context *context) {
    if (genes_named(data, text, "--only", list, context))
        return true;
    if (context->failure != FAILURE_DATA || !strpbrk(text, " ;"))
        return false;
    context->failure = FAILURE_NONE;
    AUTO_TEXT Text parted = {0};
    for (; *text; text++)
        text_add_char(&parted, (char)(strchr(" ;", *text) ? ',' : *text));
    return parted.failed ? fail_memory(context)
                         : genes_named(data, text_string(&parted), "--only", list, context);
}

/* A stage of its own, as is the next, so that a knob's step does not search the names again. */
static bool compute_only(StageRun *run, void *result, Context *context) {
    const Dataset *data = run_require(run, &dataset_stage);
    GeneList list;
    if (!data || !read_list(data, run_text(run, PARAMETER_ONLY), &list, context))
        return false;
    bool *passes = ALLOCATE(context, bool, data->gene_count);
    for (size_t i = 0; passes && i < list.count; i++)
        passes[list.genes[i]] = true;
    *(Filter *)result =
        (Filter){passes, arena_printf(&context->memory, "in a list of %zu", list.count)};
    return allocated(context, NULL);
}

static const Stage only_stage = {NULL, sizeof(Filter), compute_only};

static bool compute_match(StageRun *run, void *result, Context *context) {
    const Dataset *data = run_require(run, &dataset_stage);
    if (!data)
        return false;
    const char *part = run_text(run, PARAMETER_MATCH);
    bool *passes = ALLOCATE(context, bool, data->gene_count);
    for (size_t gene = 0; passes && gene < data->gene_count; gene++) {
        passes[gene] = gene_matches(data, gene, part);
        if (gene % 4096 == 0 && !report_progress(context, gene, data->gene_count))
            return false;
    }
    *(Filter *)result = (Filter){passes, arena_printf(&context->memory, "matching '%s'", part)};
    return allocated(context, NULL);
}

static const Stage match_stage = {NULL, sizeof(Filter), compute_match};

typedef struct {
    bool *passes;
    size_t gene_count;
    Text *summary;
} Sieve;

static void describe(Sieve sieve, const char *words, const char *number) {
    text_printf(sieve.summary, "%s%s%s", sieve.summary->length > 0 ? ", " : "", words, number);
}

static bool sift_by_q(StageRun *run, Sieve sieve, Context *context) {
    double most = run_number(run, PARAMETER_MAX_Q);
    if (isnan(most))
        return true;
    const Significance *tests = run_require(run, &significance_stage);
    if (!tests)
        return false;
    if (!tests->q)
        return fail(context, FAILURE_DATA,
                    "--max-q: this statistic gives no q-values for these data; choose another, or "
                    "filter with --top or --min-change");
    for (size_t gene = 0; gene < sieve.gene_count; gene++)
        sieve.passes[gene] &= tests->q[gene] <= most;
    describe(sieve, "q ≤ ", number_short(most, 6).text);
    return true;
}

static bool sift_by_outcome(StageRun *run, const Dataset *data, Sieve sieve, Context *context) {
    int choice = run_choice(run, PARAMETER_OUTCOME);
    if (choice == 0)
        return true;
    if (!run_truth(run)->changed)
        return fail(context, FAILURE_USAGE,
                    "--outcome: it is not known which genes really change; give --truth FILE");
    const Significance *tests = run_require(run, &significance_stage);
    if (!tests)
        return false;
    if (!tests->q)
        return fail(context, FAILURE_DATA,
                    "--outcome: this statistic gives no q-values for these data, so it calls no "
                    "gene; choose another --statistic");
    GeneOutcome wanted = (GeneOutcome)(choice - 1);
    for (size_t gene = 0; gene < sieve.gene_count; gene++)
        sieve.passes[gene] &= outcome_by_q(run_truth(run), data, tests->q, gene) == wanted;
    describe(sieve, outcome_names[wanted], " genes");
    return true;
}

static bool compute_ranges(StageRun *run, void *result, Context *context) {
    const Profiler *profiler = run_require(run, &profiler_stage);
    const double **ranges = result;
    *ranges = profiler ? gene_ranges(profiler, context) : NULL;
    return *ranges != NULL;
}

static const Stage profile_ranges_stage = {"ranges", sizeof(const double *), compute_ranges};

/* NULL as from run_require, for these two. */
static const double *require_changes(StageRun *run) {
    const GeneSummaries *summaries = run_require(run, &summary_stage);
    return summaries ? summaries->change : NULL;
}

/* The plain profiles show no weighted difference, and nothing between the times. Where the linear
 * model has one of those, its changes stand in. */
static const double *require_ranges(StageRun *run) {
    const StatisticId *id = run_require(run, &statistic_stage);
    bool fits = id && statistic_has(*id, FITS_LINEAR_MODEL);
    const PosedQuestion *posed = fits ? run_require(run, &posed_question_stage) : NULL;
    if (!id || (fits && !posed))
        return NULL;
    const Question *question = posed ? &posed->hypothesis.question : NULL;
    if (posed && (question->difference.weights ||
                  (posed->model.curve.choice.kind != CURVE_MEANS && question->condition_count > 1)))
        return require_changes(run);
    const double *const *ranges = run_require(run, &profile_ranges_stage);
    return ranges ? *ranges : NULL;
}

static bool sift_by_change(StageRun *run, Sieve sieve) {
    double least = run_number(run, PARAMETER_MIN_CHANGE);
    if (isnan(least))
        return true;
    bool of_range = run_choice(run, PARAMETER_MIN_CHANGE_OF) == MIN_CHANGE_OF_RANGE;
    const double *changes = of_range ? require_ranges(run) : require_changes(run);
    if (!changes)
        return false;
    /* 8.2 less 7.2 is a change of 1, though in binary it falls just short. */
    for (size_t gene = 0; gene < sieve.gene_count; gene++)
        sieve.passes[gene] &= fabs(changes[gene]) >= least * (1 - 1e-10);
    describe(sieve, of_range ? "range ≥ " : "change ≥ ", number_short(least, 6).text);
    return true;
}

static bool sift_by_name(StageRun *run, ParameterId id, const Stage *stage, Sieve sieve) {
    if (!run_text(run, id))
        return true;
    const Filter *part = run_require(run, stage);
    if (!part)
        return false;
    for (size_t gene = 0; gene < sieve.gene_count; gene++)
        sieve.passes[gene] &= part->passes[gene];
    describe(sieve, part->summary, "");
    return true;
}

static bool compute_sieve(StageRun *run, void *result, Context *context) {
    bool is_on = false;
    for (const ParameterId *id = sieve_parameters; *id; id++)
        is_on |= !value_is_default(*id, run_value(run, *id));
    if (!is_on)
        return true;
    const Dataset *data = run_require(run, &dataset_stage);
    if (!data)
        return false;
    AUTO_TEXT Text summary = {0};
    Sieve sieve = {ALLOCATE(context, bool, data->gene_count), data->gene_count, &summary};
    if (!allocated(context, NULL))
        return false;
    memset(sieve.passes, true, data->gene_count);
    if (!sift_by_q(run, sieve, context) || !sift_by_change(run, sieve) ||
        !sift_by_outcome(run, data, sieve, context) ||
        !sift_by_name(run, PARAMETER_MATCH, &match_stage, sieve) ||
        !sift_by_name(run, PARAMETER_ONLY, &only_stage, sieve))
        return false;
    *(Filter *)result = (Filter){sieve.passes, arena_copy(&context->memory, text_string(&summary))};
    return summary.failed ? fail_memory(context) : allocated(context, NULL);
}

const Stage sieve_stage = {NULL, sizeof(Filter), compute_sieve};
