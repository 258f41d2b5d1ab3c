/* Which sets a figure shows, where it has no room for all. */
#include "plots/figures/pathways/parts.h"
#include "src/numerics/multiple_testing.h"

/* `whole` counts those that could have been shown. */
static const char *title_of(const BestSets *best, size_t whole, double most_q, Arena *memory) {
    const Pathways *pathways = best->pathways;
    const char *meaning = changes_in_words(pathways->tested, memory);
    if (whole == 0)
        return arena_printf(memory, "No gene set moves at q ≤ %g; the nearest %zu of %zu: %s",
                            most_q, best->count, pathways->count, meaning);
    const char *limit = most_q < USUAL_Q ? arena_printf(memory, " at q ≤ %g", most_q) : "";
    if (best->count == whole)
        return arena_printf(memory, "Gene sets that move%s: %s", limit, meaning);
    bool are_folded = !best->unfolds && pathways->findings < pathways->moving;
    return arena_printf(memory, "The best %zu of %zu %s%s: %s", best->count, whole,
                        are_folded ? "findings among gene sets" : "gene sets that move", limit,
                        meaning);
}

bool choose_best_sets(Analysis *analysis, size_t usual, size_t most, BestSets *best,
                      Context *context) {
    enum { USUAL_WITHOUT_FINDING = 10 };
    const Pathways *pathways = analysis_require(analysis, &pathways_stage, context);
    if (!pathways)
        return false;
    const Settings *settings = &analysis->settings;
    *best = (BestSets){pathways, ALLOCATE(context, const Pathway *, pathways->count),
                       .unfolds = setting_is_set(settings, PARAMETER_UNFOLD)};
    if (!allocated(context, NULL))
        return false;
    double most_q = fmin(USUAL_Q, settings->values[PARAMETER_MAX_Q].number);
    size_t whole = pathways_best(pathways, most_q, best->unfolds, SIZE_MAX, best->all);
    usual = whole > 0 ? usual : min_size(usual, USUAL_WITHOUT_FINDING);
    best->count = pathways_best(pathways, whole > 0 ? most_q : 1, best->unfolds,
                                count_to_draw(analysis, most, usual), best->all);
    if (best->count == 0)
        return fail(context, FAILURE_DATA,
                    "no gene set could be tested; that takes replicates, and genes outside the set "
                    "to compare it with");
    best->title = title_of(best, whole, most_q, &context->memory);
    return true;
}
