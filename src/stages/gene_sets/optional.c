#include "src/stages/gene_sets/optional.h"

#include "src/stages/data/subset.h"

static bool compute_optional_sets(StageRun *run, void *result, Context *context) {
    const Context *failure = NULL;
    const MatchedSets **sets = result;
    if (!run_try(run, &dataset_stage, &failure))
        return failure != NULL;
    *sets = run_try(run, &matched_sets_stage, &failure);
    if (failure)
        add_warning(context, "%s", failure->reason);
    return *sets || failure;
}

const Stage optional_sets_stage = {NULL, sizeof(const MatchedSets *), compute_optional_sets};
