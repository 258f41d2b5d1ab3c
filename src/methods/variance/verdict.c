#include "src/methods/variance/verdict.h"

#include "src/base/number.h"
#include "src/methods/variance/pairs.h"

void variance_add_widest(Text *text, const VarianceResults *results, size_t condition) {
    const ConditionCurves *curves = &results->curves->conditions[condition];
    const double *sd = results->spreads[condition].sd_sample;
    size_t widest = 0;
    for (size_t t = 1; t < curves->time_count; t++)
        widest = sd[t] > sd[widest] ? t : widest;
    NumberText room;
    const char *when = dataset_time_label(results->data, curves->time[widest], 4, &room);
    const char *unit = when == room.text ? results->data->time_unit : NULL;
    text_printf(text, "%s spread most at %s%s%s%s",
                results->curves->level == GENE_LEVEL_KEEP ? "Genes" : "Responses",
                unit ? "" : "time ", when, unit ? " " : "", unit ? unit : "");
    if (results->curves->condition_count > 1)
        text_printf(text, " in %s", curves->name);
}

void variance_add_classes(Text *text, const VarianceResults *results, size_t condition) {
    size_t conditions = results->curves->condition_count, classes = results->classes->class_count;
    if (conditions == 2)
        text_printf(text, "%s %s (p = %s)", results->curves->conditions[1 - condition].name,
                    classes == 1 ? "looks alike" : "differs",
                    number_short(results->classes->p[0], 2).text);
    else if (classes == 1)
        text_printf(text, "all %zu conditions look alike", conditions);
    else
        text_printf(text, "the %zu conditions fall into %zu classes", conditions, classes);
}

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
