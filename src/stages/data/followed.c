#include "src/stages/data/followed.h"

#include "src/stages/data/subjects.h"

static bool compute_followed(StageRun *run, void *result, Context *context) {
    (void)context;
    Override doubting = {PARAMETER_STATISTIC, number_value(statistic_with(FITS_LINEAR_MODEL))};
    AUTO_ANALYSIS Analysis other = {0};
    const Subjects *subjects = run_require_with(run, &doubting, 1, &subjects_stage, &other);
    *(bool *)result = subjects && subjects->followed;
    return subjects != NULL;
}

const Stage followed_stage = {NULL, sizeof(bool), compute_followed};
