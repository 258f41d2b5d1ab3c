#include "src/methods/gene_sets/folding.h"

typedef struct {
    const FoldRequest *request;
    /* For each unit, the unfolded sets so far that hold it, by position. */
    size_t *starts, *ends;
    uint32_t *holders;
    uint32_t *shared; /* by position; all 0 between sets */
    uint32_t *met;
} Folder;

static Members units_at(const FoldRequest *request, size_t position) {
    return members_of(request->of_sets, request->sets[position]);
}

static size_t find_better(const Folder *folder, size_t position) {
    const FoldRequest *request = folder->request;
    Members own = units_at(request, position);
    size_t met = 0, best = NO_INDEX;
    for (const uint32_t *unit = own.items; unit < own.items + own.count; unit++)
        for (size_t at = folder->starts[*unit]; at < folder->ends[*unit]; at++)
            if (folder->shared[folder->holders[at]]++ == 0)
                folder->met[met++] = folder->holders[at];
    for (size_t i = 0; i < met; i++) {
        size_t other = folder->met[i];
        size_t smaller = min_size(own.count, units_at(request, other).count);
        if (other < best && folder->shared[other] / (double)smaller > request->share &&
            (!request->agree || request->agree(request->user_data, other, position)))
            best = other;
        folder->shared[other] = 0;
    }
    return best;
}

bool fold_sets(const FoldRequest *request, size_t *under, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t units = request->unit_count;
    Folder folder = {request, ARENA_NEW(&scratch, size_t, units + 1),
                     ARENA_NEW(&scratch, size_t, units),
                     .shared = ARENA_NEW(&scratch, uint32_t, request->count),
                     .met = ARENA_NEW(&scratch, uint32_t, request->count)};
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < request->count; i++) {
        Members own = units_at(request, i);
        for (size_t j = 0; j < own.count; j++)
            folder.starts[own.items[j] + 1]++;
    }
    for (size_t unit = 0; unit < units; unit++) {
        folder.ends[unit] = folder.starts[unit];
        folder.starts[unit + 1] += folder.starts[unit];
    }
    folder.holders = ARENA_NEW(&scratch, uint32_t, folder.starts[units]);
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < request->count; i++) {
        under[i] = find_better(&folder, i);
        Members own = units_at(request, i);
        for (size_t j = 0; under[i] == NO_INDEX && j < own.count; j++)
            folder.holders[folder.ends[own.items[j]]++] = (uint32_t)i;
        if (i % 256 == 0 && !report_progress(context, i, request->count))
            return false;
    }
    return true;
}
