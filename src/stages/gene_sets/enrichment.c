#include "src/stages/gene_sets/enrichment.h"

#include "src/base/number.h"
#include "src/methods/gene_sets/folding.h"
#include "src/stages/gene_sets/background.h"
#include "src/stages/ranking/summary.h"

static bool list_holds(const Grouping *grouping, const double *changes, size_t list, size_t index) {
    double change = changes[grouping->inspected->patterns[index].gene];
    if (list >= LIST_FIRST_GROUP)
        return grouping->group_of[index] == list - LIST_FIRST_GROUP;
    return list == LIST_ALL || (list == LIST_RISING ? change > 0 : change < 0);
}

/* Between conditions a change is the first less another, so "rising" would mislead. */
static const char *title_of(const Enrichment *enrichment, size_t list, bool is_weighted,
                            Arena *memory) {
    const Subset *subset = enrichment->grouping->inspected->profiler->subset;
    if (list >= LIST_FIRST_GROUP)
        return enrichment->lists[list].name;
    if (list == LIST_ALL || subset->condition_count == 1)
        return arena_printf(memory, "%s genes", enrichment->lists[list].name);
    if (is_weighted)
        return list == LIST_RISING ? "genes with a positive change"
                                   : "genes with a negative change";
    return arena_printf(memory, "genes %s in %s", list == LIST_RISING ? "up" : "down",
                        subset_condition_name(subset, 0));
}

static bool test_list(Enrichment *enrichment, const double *changes, size_t index,
                      Context *context) {
    static const char *const names[LIST_FIRST_GROUP] = {"all", "rising", "falling"};
    const Inspected *inspected = enrichment->grouping->inspected;
    EnrichedList *list = &enrichment->lists[index];
    list->name = index < LIST_FIRST_GROUP
                     ? names[index]
                     : arena_printf(&context->memory, "group %zu", index - LIST_FIRST_GROUP + 1);
    list->genes.genes = ALLOCATE(context, size_t, inspected->count);
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0; i < inspected->count; i++)
        if (list_holds(enrichment->grouping, changes, index, i))
            list->genes.genes[list->genes.count++] = inspected->patterns[i].gene;
    if (!test_sets(&enrichment->sets->match, enrichment->sets->factorials, enrichment->background,
                   list->genes.genes, list->genes.count, &list->sets, context))
        return false;
    list->enriched = enriched_count(&list->sets);
    return true;
}

static bool fold_list(const Enrichment *enrichment, double share, EnrichedList *list,
                      Context *context) {
    AUTO_ARENA Arena scratch = {0};
    const SetMatch *match = &enrichment->sets->match;
    size_t count = list->enriched;
    size_t *sets = ARENA_NEW(&scratch, size_t, count), *under = ARENA_NEW(&scratch, size_t, count);
    size_t *next_row = ARENA_NEW(&scratch, size_t, count); /* of each finding's sets */
    list->folding = ALLOCATE(context, FoldedSet, count);
    list->shown = ALLOCATE(context, size_t, count);
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < count; i++)
        sets[i] = list->sets.tests[i].set;
    FoldRequest request = {&match->of_sets, match->of_units.count, sets, count, .share = share};
    if (!fold_sets(&request, under, context))
        return false;
    for (size_t i = 0; i < count; i++) {
        list->folding[i].under = under[i];
        if (under[i] != NO_INDEX)
            list->folding[under[i]].folded++;
    }
    for (size_t i = 0; i < count; i++) {
        if (under[i] == NO_INDEX) {
            list->findings++;
            list->shown[list->shown_count++] = i;
            next_row[i] = list->shown_count;
            list->shown_count += enrichment->is_unfolded ? list->folding[i].folded : 0;
        } else if (enrichment->is_unfolded) {
            list->shown[next_row[under[i]]++] = i;
        }
    }
    return true;
}

static bool review_background(const Enrichment *enrichment, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    TestedList *lists = ARENA_NEW(&scratch, TestedList, enrichment->count);
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < enrichment->count; i++) {
        const EnrichedList *list = &enrichment->lists[i];
        lists[i] = (TestedList){list->title, list->genes, &list->sets};
    }
    return background_review(enrichment->sets, enrichment->background, lists, enrichment->count,
                             context);
}

static bool compute_enrichment(StageRun *run, void *result, Context *context) {
    const MatchedSets *sets = run_require(run, &matched_sets_stage);
    const Grouping *grouping = sets ? run_require(run, &grouping_stage) : NULL;
    const GeneSummaries *summaries = grouping ? run_require(run, &summary_stage) : NULL;
    if (!summaries)
        return false;
    size_t count = LIST_FIRST_GROUP + grouping->groups.count;
    Enrichment *enrichment = result;
    *enrichment = (Enrichment){sets,
                               grouping,
                               ALLOCATE(context, EnrichedList, count),
                               count,
                               (Background)run_choice(run, PARAMETER_BACKGROUND),
                               run_choice(run, PARAMETER_UNFOLD)};
    if (!allocated(context, NULL))
        return false;
    bool is_weighted = run_text(run, PARAMETER_DIFFERENCE) != NULL;
    double share = run_number(run, PARAMETER_SHARED_GENES);
    for (size_t i = 0; i < count; i++) {
        if (!report_progress(context, i, count) ||
            !test_list(enrichment, summaries->change, i, context) ||
            !fold_list(enrichment, share, &enrichment->lists[i], context))
            return false;
        enrichment->lists[i].title = title_of(enrichment, i, is_weighted, &context->memory);
    }
    return review_background(enrichment, context);
}

const Stage enrichment_stage = {"gene sets", sizeof(Enrichment), compute_enrichment};

const char *enriched_title(const Enrichment *enrichment, const EnrichedList *list, size_t position,
                           size_t longest, Arena *memory) {
    const char *title = matched_set(enrichment->sets, list->sets.tests[position].set)->title;
    size_t folded = position < list->enriched ? list->folding[position].folded : 0;
    if (folded == 0 || enrichment->is_unfolded)
        return title;
    const char *end = title;
    for (size_t i = 0; *end && i < longest; i++)
        utf8_next(&end);
    return arena_printf(memory, "%.*s%s +%zu", (int)(end - title), title, *end ? "…" : "", folded);
}

static void add_best(Text *words, const Enrichment *enrichment, size_t index) {
    const EnrichedList *list = &enrichment->lists[index];
    if (list->enriched == 0)
        return;
    text_printf(words, "; best among %s, %s (q = %s", list->title,
                matched_set(enrichment->sets, list->sets.tests[0].set)->title,
                number_short(list->sets.tests[0].q, 2).text);
    if (list->folding[0].folded > 0)
        text_printf(words, ", +%zu like it", list->folding[0].folded);
    text_add(words, ")");
}

/* The list with the least q of any enriched set, or else LIST_ALL. */
static size_t best_list(const Enrichment *enrichment) {
    size_t best = LIST_ALL;
    double least = INFINITY;
    for (size_t i = 0; i < enrichment->count; i++)
        if (enrichment->lists[i].enriched > 0 && enrichment->lists[i].sets.tests[0].q < least) {
            least = enrichment->lists[i].sets.tests[0].q;
            best = i;
        }
    return best;
}

const char *enrichment_finding(const Enrichment *enrichment, Arena *memory) {
    AUTO_TEXT Text words = {0};
    const EnrichedList *lists = enrichment->lists;
    text_printf(&words, "%s. Gene sets enriched at q ≤ %g: %zu of %zu in the whole list",
                enrichment->grouping->inspected->title, ENRICHED_Q, lists[LIST_ALL].enriched,
                enrichment->sets->tested);
    if (lists[LIST_ALL].findings < lists[LIST_ALL].enriched)
        text_printf(&words, ", which make %zu finding%s", lists[LIST_ALL].findings,
                    plural(lists[LIST_ALL].findings));
    add_best(&words, enrichment, LIST_RISING);
    add_best(&words, enrichment, LIST_FALLING);
    if (lists[LIST_RISING].enriched + lists[LIST_FALLING].enriched == 0)
        add_best(&words, enrichment, best_list(enrichment));
    return text_keep(&words, memory);
}
