#include "src/stages/gene_sets/chosen.h"

#include "src/formats/sets/collections.h"
#include "src/stages/gene_sets/gaf_names.h"

static bool compute_named_sets(StageRun *run, void *result, Context *context) {
    const SetFile *file = run_sets(run);
    const SetCollection *collection = file->collections;
    while (!collection->ontology)
        collection++;
    return gaf_names_apply(file, collection->file, run_table(run), result, context);
}

static const Stage named_sets_stage = {"matching names", sizeof(SetFile), compute_named_sets};

static bool compute_chosen_sets(StageRun *run, void *result, Context *context) {
    const SetFile *file = run_sets(run);
    if (file->count == 0)
        return fail(context, FAILURE_USAGE,
                    "no gene sets are loaded; name a GMT file of them, or GO's GAF and OBO files, "
                    "with --sets");
    bool *is_chosen = ALLOCATE(context, bool, file->collection_count), has_gaf = false;
    if (!allocated(context, NULL) ||
        !collections_named(file, run_text(run, PARAMETER_COLLECTIONS), is_chosen, context))
        return false;
    for (size_t i = 0; i < file->collection_count; i++)
        has_gaf |= is_chosen[i] && file->collections[i].ontology;
    if (file->collection_count <= 1 && !has_gaf) {
        *(SetFile *)result = *file;
        return true;
    }
    file = has_gaf ? run_require(run, &named_sets_stage) : file;
    return file && collections_choose(file, is_chosen, result, context);
}

const Stage chosen_sets_stage = {NULL, sizeof(SetFile), compute_chosen_sets};
