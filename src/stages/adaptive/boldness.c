#include "src/stages/adaptive/boldness.h"

#include "src/stages/adaptive/stages.h"
#include "src/stages/data/subjects.h"

/* Real replicates share 25 to 85% of their noise, and independent genes seem to share about 1%. */
static const double TELLING_SHARE = 0.2;

/* The share of the noise that genes have in common where the samples are separate; else 0. */
static bool compute_share(StageRun *run, void *result, Context *context) {
    (void)context;
    const Context *failure = NULL;
    const Subjects *subjects = run_try(run, &subjects_stage, &failure);
    if (!subjects || !labels_are_numbering(subjects))
        return subjects || failure;
    const AdaptiveTest *test = run_try(run, &adaptive_test_stage, &failure);
    if (test && test->cleaned.outcome == CLEANING_DONE)
        *(double *)result = test->cleaned.noise.share;
    return test || failure;
}

static const Stage share_stage = {NULL, sizeof(double), compute_share};

static bool check(StageRun *run, void *result, Context *context) {
    (void)result;
    if (run_statistic_is(run, STATISTIC_AUTO))
        return true;
    /* In another analysis, so that the adaptive test's own messages stay there. */
    Override adaptive = {PARAMETER_STATISTIC, number_value(STATISTIC_ADAPTIVE)};
    AUTO_ANALYSIS Analysis other = {0};
    const double *share = run_require_with(run, &adaptive, 1, &share_stage, &other);
    if (share && *share >= TELLING_SHARE)
        add_warning(
            context,
            "the samples seem separate, and their genes share %.0f%% of their noise: on such "
            "data this statistic calls too many genes, and others if the replicates are "
            "renumbered; use --statistic auto, or --subjects followed "
            "if a label is one subject",
            100 * *share);
    return share != NULL;
}

const Stage separate_samples_check_stage = {NULL, 1, check};
