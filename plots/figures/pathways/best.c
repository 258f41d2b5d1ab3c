/* Which sets a figure shows, where it has no room for all. */
#include "plots/figures/pathways/parts.h"
#include "src/numerics/multiple_testing.h"

const Pathway **best_pathways(const Pathways *pathways, size_t *count, bool unfolds,
                              Context *context) {
    const Pathway **chosen = ALLOCATE(context, const Pathway *, pathways->count);
    const Pathway **by_rank = ALLOCATE(context, const Pathway *, pathways->count);
    if (!chosen || !by_rank)
        return NULL;
    size_t candidates = pathways->moving > 0 ? pathways->moving : pathways->count, beyond = 0;
    for (const Pathway *it = pathways->all; it < pathways->all + candidates; it++)
        by_rank[it->rank] = unfolds || !it->under ? it : NULL;
    for (size_t taken = 0; taken < *count && beyond < pathways->count; beyond++)
        taken += by_rank[beyond] != NULL;
    *count = 0;
    for (const Pathway *it = pathways->all; it < pathways->all + candidates; it++)
        if (it->rank < beyond && by_rank[it->rank])
            chosen[(*count)++] = it;
    return chosen;
}

const char *best_title(const Pathways *pathways, size_t count, bool unfolds, Arena *memory) {
    const char *meaning = pathways->tested->meaning;
    size_t whole = unfolds ? pathways->moving : pathways->findings;
    if (whole == 0)
        return arena_printf(memory, "No gene set moves at q ≤ %g; the nearest %zu of %zu: %s",
                            USUAL_Q, count, pathways->count, meaning);
    if (count == whole)
        return arena_printf(memory, "Gene sets that move: %s", meaning);
    return arena_printf(
        memory, "The best %zu of %zu %s: %s", count, whole,
        whole == pathways->moving ? "gene sets that move" : "findings among gene sets", meaning);
}
