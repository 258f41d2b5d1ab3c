#include "src/methods/variance/disagreement.h"

#include "src/methods/variance/pairs.h"

/* Of the first merge that joins two classes, if it comes before some class is whole. Until then
 * every node lies within one class, so any leaf stands for it. */
static bool find_early_merge(const VarianceResults *results, size_t *a, size_t *b) {
    const VarianceTree *tree = results->tree;
    for (size_t i = 0; i + results->classes->class_count < tree->count; i++) {
        *a = variance_first_leaf(tree, tree->merges[i].left);
        *b = variance_first_leaf(tree, tree->merges[i].right);
        if (results->classes->class_of[*a] != results->classes->class_of[*b])
            return true;
    }
    return false;
}

/* Of the highest merge within a class, if the Wald test separates its two sides. Bonferroni's
 * threshold serves, being the strictest of Holm's. */
static bool find_long_branch(const VarianceResults *results, size_t *a, size_t *b) {
    const VarianceTree *tree = results->tree;
    size_t within = tree->count - results->classes->class_count;
    if (within == 0)
        return false;
    *a = variance_first_leaf(tree, tree->merges[within - 1].left);
    *b = variance_first_leaf(tree, tree->merges[within - 1].right);
    double p = results->wald->p[pair_index(*a, *b, tree->count)];
    return p * (double)pair_count(tree->count) <= results->classes->level;
}

const char *variance_disagreement(const VarianceResults *results, Arena *memory) {
    const ConditionCurves *conditions = results->curves->conditions;
    size_t a = 0, b = 0;
    bool by_wald = results->by == COMPARE_BY_WALD;
    const char *test = compare_in_words(results->by);
    if (find_early_merge(results, &a, &b))
        return arena_printf(
            memory,
            "the tree puts \"%s\" and \"%s\" together, though their classes differ: it joins the "
            "nearest in all fitted parameters, while the %s %s. Go by the classes",
            conditions[a].name, conditions[b].name, test,
            by_wald ? "asks of each pair whether it differs at the level"
                    : "compares only the level and shape of σ(t)");
    if (!by_wald && find_long_branch(results, &a, &b))
        return arena_printf(memory,
                            "the tree puts \"%s\" and \"%s\" far apart, though they share a class: "
                            "its distances are the Wald test's, which finds differences too "
                            "easily, and the classes are the %s's. Go by the classes",
                            conditions[a].name, conditions[b].name, test);
    return NULL;
}
