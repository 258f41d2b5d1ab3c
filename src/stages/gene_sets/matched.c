#include "src/stages/gene_sets/matched.h"

#include "src/stages/data/subset.h"
#include "src/stages/gene_sets/chosen.h"
#include "src/stages/gene_sets/mismatch.h"

#include <string.h>

bool set_holds_gene(const MatchedSets *sets, size_t set, size_t gene) {
    Members holders = sets_of_gene(sets, gene);
    size_t low = 0, high = holders.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (holders.items[middle] < set)
            low = middle + 1;
        else
            high = middle;
    }
    return low < holders.count && holders.items[low] == set;
}

bool genes_by_set(const MatchedSets *sets, GeneList among, Membership *genes, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    Membership holders = {among.count, ARENA_NEW(&scratch, size_t, among.count + 1), NULL};
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < among.count; i++)
        holders.starts[i + 1] = holders.starts[i] + sets_of_gene(sets, among.genes[i]).count;
    size_t total = holders.starts[among.count];
    holders.items = ARENA_NEW(&scratch, uint32_t, total);
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < among.count; i++) {
        Members own = sets_of_gene(sets, among.genes[i]);
        memcpy(holders.items + holders.starts[i], own.items, own.count * sizeof *own.items);
    }
    if (!membership_invert(&holders, sets->file->count, genes, context))
        return false;
    for (size_t i = 0; i < total; i++)
        genes->items[i] = (uint32_t)among.genes[genes->items[i]];
    return true;
}

static void tell_of_match(const MatchedSets *sets, Context *context) {
    const SetFile *file = sets->file;
    const SetMatch *match = &sets->match;
    size_t units = match->of_units.count;
    add_message(context, MESSAGE_ROUTINE,
                "%s holds %zu of the %zu analysed genes; of its %zu set%s, %zu with %d to %d of "
                "them %s tested",
                file->name, match->units_matched, units, file->count, plural(file->count),
                sets->tested, SMALLEST_TESTED_SET, LARGEST_TESTED_SET,
                sets->tested == 1 ? "is" : "are");
    if (units < sets->data->gene_count)
        add_notice(context, "for gene sets, rows of one %s count once: %zu rows are %zu genes",
                   match->by_symbol ? "symbol" : "name", sets->data->gene_count, units);
}

static bool compute_matched_sets(StageRun *run, void *result, Context *context) {
    const SetFile *file = run_require(run, &chosen_sets_stage);
    const Dataset *data = file ? run_require(run, &dataset_stage) : NULL;
    AUTO_ARENA Arena scratch = {0};
    const char **symbols = data ? ARENA_NEW(&scratch, const char *, data->gene_count) : NULL;
    if (!data || !allocated(context, &scratch))
        return false;
    for (size_t gene = 0; gene < data->gene_count; gene++)
        symbols[gene] = gene_symbol(data, gene);
    MatchedSets *sets = result;
    *sets = (MatchedSets){.data = data, .file = file};
    GeneLabels genes = {data->gene_names, symbols, data->gene_count};
    if (!match_sets(file, genes, &sets->match, context) ||
        !review_set_files(data, genes, file, &sets->match, context))
        return false;
    for (size_t set = 0; set < file->count; set++)
        sets->tested += set_size_is_tested(matched_set_size(sets, set));
    sets->factorials = log_factorials(sets->match.of_units.count, &context->memory);
    tell_of_match(sets, context);
    return allocated(context, NULL);
}

const Stage matched_sets_stage = {NULL, sizeof(MatchedSets), compute_matched_sets};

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
