#include "src/stages/gene_sets/background.h"

#include <math.h>

/* With no more, the genes in some set are little more than the sets under test. */
enum { FEW_SETS = 10 };

/* A list with a smaller p is taken to favour the genes that are in some set. */
static const double LEANING_P = 0.001;

static bool has_few_sets(const MatchedSets *sets) {
    size_t count = 0;
    for (size_t set = 0; set < sets->file->count; set++)
        count += matched_set_size(sets, set) > 0;
    return count <= FEW_SETS;
}

/* Whether one set is nine tenths of the background, so that hardly any list could be rich in it. */
static bool is_mostly_one_set(const MatchedSets *sets) {
    for (size_t set = 0; set < sets->file->count; set++) {
        size_t size = matched_set_size(sets, set);
        if (set_size_is_tested(size) && 10 * size >= 9 * sets->match.units_matched)
            return true;
    }
    return false;
}

static bool test_against(const MatchedSets *sets, Background background, const TestedList *list,
                         SetTests *tests, Context *apart, Context *context) {
    return test_sets(&sets->match, sets->factorials, background, list->genes.genes,
                     list->genes.count, tests, apart) ||
           fail_like(context, apart);
}

/* Counts the sets that some list is rich in against all genes, and none against the sets'. */
static bool count_hidden(const MatchedSets *sets, const TestedList *lists, size_t count,
                         size_t *hidden, Context *context) {
    AUTO_CONTEXT Context apart = {.job = context->job};
    bool *is_met = ALLOCATE(&apart, bool, sets->file->count);
    if (!allocated(context, &apart.memory))
        return false;
    for (const TestedList *list = lists; list < lists + count; list++)
        for (size_t i = enriched_count(list->tests); i-- > 0;)
            is_met[list->tests->tests[i].set] = true;
    *hidden = 0;
    for (const TestedList *list = lists; list < lists + count; list++) {
        SetTests wide;
        if (!test_against(sets, BACKGROUND_ALL, list, &wide, &apart, context))
            return false;
        for (size_t i = enriched_count(&wide); i-- > 0;) {
            *hidden += !is_met[wide.tests[i].set];
            is_met[wide.tests[i].set] = true;
        }
    }
    return true;
}

static bool review_few_sets(const MatchedSets *sets, const TestedList *lists, size_t count,
                            Context *context) {
    size_t hidden = 0;
    if (!count_hidden(sets, lists, count, &hidden, context))
        return false;
    const char *loss = hidden == 0
                           ? ""
                           : arena_printf(&context->memory, ", and misses %zu enriched set%s",
                                          hidden, plural(hidden));
    add_message(context, hidden > 0 || is_mostly_one_set(sets) ? MESSAGE_WARNING : MESSAGE_NOTICE,
                "so few gene sets make a background of only their own %zu genes, so the test "
                "says little%s; --background all compares them with all %zu genes",
                sets->match.units_matched, loss, sets->match.of_units.count);
    return true;
}

/* Of the list that loses most of its sets without the genes that are in none. */
static bool review_all_genes(const MatchedSets *sets, const TestedList *lists, size_t count,
                             Context *context) {
    size_t total = sets->match.of_units.count, in_sets = sets->match.units_matched, most = 0;
    const TestedList *worst = NULL;
    double share = 0;
    for (const TestedList *list = lists; list < lists + count; list++) {
        AUTO_CONTEXT Context apart = {.job = context->job};
        SetTests narrow;
        if (!test_against(sets, BACKGROUND_SETS, list, &narrow, &apart, context))
            return false;
        size_t found = enriched_count(list->tests), kept = enriched_count(&narrow);
        if (found > kept + most &&
            log_hypergeometric_tail(sets->factorials, total, in_sets, list->tests->units,
                                    narrow.units) < log(LEANING_P)) {
            most = found - kept;
            worst = list;
            share = (double)narrow.units / (double)list->tests->units;
        }
    }
    if (worst)
        add_warning(context,
                    "%.0f%% of the list '%s' is in some gene set, against %.0f%% of the "
                    "background, which favours every set; with --background sets, %zu of its %zu "
                    "enriched sets would remain",
                    100 * share, worst->title, 100 * (double)in_sets / (double)total,
                    enriched_count(worst->tests) - most, enriched_count(worst->tests));
    return true;
}

bool background_review(const MatchedSets *sets, Background background, const TestedList *lists,
                       size_t count, Context *context) {
    if (sets->match.units_matched == sets->match.of_units.count)
        return true;
    if (background == BACKGROUND_ALL)
        return has_few_sets(sets) || review_all_genes(sets, lists, count, context);
    size_t listed = lists->tests->units;
    add_message(context, listed == 0 && lists->genes.count > 0 ? MESSAGE_NOTICE : MESSAGE_ROUTINE,
                "the background is the %zu genes that are in some set; the list has %zu of them, "
                "and its other genes are left out",
                sets->match.units_matched, listed);
    return !has_few_sets(sets) || review_few_sets(sets, lists, count, context);
}
