#include "src/stages/ranking/overlap.h"

#include "src/stages/data/subset.h"
#include "src/stages/ranking/ranking.h"
#include "src/stages/ranking/sieve.h"
#include "src/stages/ranking/summary.h"

#include <stdlib.h>

static bool fill_list(StageRun *run, const Ranking *ranking, Answer *answer, Context *context) {
    const Filter *filter = run_require(run, &sieve_stage);
    double top = run_number(run, PARAMETER_TOP);
    size_t genes = ranking->data->gene_count, most = (size_t)fmin(top, (double)genes);
    GeneList *list = &answer->list;
    list->genes = ALLOCATE(context, size_t, most);
    if (!filter || !allocated(context, NULL))
        return false;
    for (size_t i = 0; i < genes && list->count < most; i++)
        if (!filter->passes || filter->passes[ranking->order[i]])
            list->genes[list->count++] = ranking->order[i];
    answer->cut = filter->summary;
    if (!isnan(top))
        answer->cut = arena_printf(&context->memory, "%s%stop %.0f", answer->cut ? answer->cut : "",
                                   answer->cut ? ", " : "", top);
    return true;
}

/* Under a named question's settings. */
static bool compute_answer(StageRun *run, void *result, Context *context) {
    const Ranking *ranking = run_require(run, &ranking_stage);
    const Significance *tests = ranking ? run_require(run, &significance_stage) : NULL;
    const GeneSummaries *summaries = tests ? run_require(run, &summary_stage) : NULL;
    const StatisticId *statistic = summaries ? run_require(run, &statistic_stage) : NULL;
    Question question;
    if (!statistic || !run_ranked_question(run, &question, context))
        return false;
    if (!tests->q && !isnan(run_number(run, PARAMETER_MAX_Q)))
        return fail(context, FAILURE_DATA,
                    "its statistic gives no q-values for these data, so it has no list; give it "
                    "--top 100 and no --max-q");
    *(Answer *)result =
        (Answer){.words = question_in_words(&question, WORDS_PLURAL, &context->memory),
                 .statistic = *statistic,
                 .ranks = ranking->ranks,
                 .q = tests->q,
                 .change = summaries->change,
                 .change_is = summaries->meaning,
                 .question = question};
    return fill_list(run, ranking, result, context);
}

static const Stage answer_stage = {NULL, sizeof(Answer), compute_answer};

static bool require_answer(StageRun *run, const NamedQuestion *question, Answer *answer,
                           Context *context) {
    Settings settings = named_list_settings(question, settings_default(NULL));
    Override overrides[PARAMETER_COUNT];
    for (size_t i = 0; i < question->override_count; i++)
        overrides[i] =
            (Override){question->overrides[i].id, settings.values[question->overrides[i].id]};
    StageKey key = {.overrides = overrides, .override_count = question->override_count};
    const Answer *found = run_require_keyed(run, &answer_stage, key);
    if (!found)
        return fail(context, context->failure, "in the question '%s': %s", question->name,
                    context->reason);
    *answer = *found;
    answer->name = question->name;
    answer->messages = run_messages_keyed(run, &answer_stage, key);
    return true;
}

/* Once each, with all the questions that have it. */
static void repeat_warnings(const Overlap *overlap, Context *context) {
    Messages all = {0};
    for (size_t i = 0; i < overlap->named.count; i++)
        messages_merge(&all, overlap->answers[i].messages, &context->memory);
    for (size_t m = 0; m < all.count; m++) {
        RegionChoice having = {0};
        for (size_t i = 0; i < overlap->named.count; i++)
            having.in |= (ListSet)messages_contain(overlap->answers[i].messages, all.items[m].text)
                         << i;
        if (all.items[m].kind == MESSAGE_WARNING)
            add_warning(context, "%s: %s",
                        region_in_words(having, overlap->named, &context->memory),
                        all.items[m].text);
    }
}

typedef struct {
    ListSet in;
    double rank;
    size_t gene;
} Member;

static int by_region(const void *a, const void *b) {
    const Member *first = a, *second = b;
    if (first->in != second->in)
        return first->in > second->in ? 1 : -1;
    if (first->rank != second->rank)
        return first->rank > second->rank ? 1 : -1;
    return first->gene > second->gene ? 1 : -1;
}

static int by_size(const void *a, const void *b) {
    const Region *first = a, *second = b;
    if (first->genes.count != second->genes.count)
        return first->genes.count < second->genes.count ? 1 : -1;
    return first->in > second->in ? 1 : -1;
}

static size_t find_members(Overlap *overlap, Member *members) {
    size_t count = 0;
    for (size_t gene = 0; gene < overlap->data->gene_count; gene++) {
        Member member = {overlap->lists_of[gene], INFINITY, gene};
        for (size_t i = 0; i < overlap->named.count; i++)
            if (list_set_has(member.in, i))
                member.rank = fmin(member.rank, overlap->answers[i].ranks[gene]);
        if (member.in)
            members[count++] = member;
    }
    qsort(members, count, sizeof *members, by_region);
    return count;
}

static bool find_regions(Overlap *overlap, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t genes = overlap->data->gene_count;
    Member *members = ARENA_NEW(&scratch, Member, genes);
    size_t *sorted = ALLOCATE(context, size_t, genes);
    overlap->genes.genes = ALLOCATE(context, size_t, genes);
    overlap->regions = ALLOCATE(context, Region, min_size(genes, 1U << overlap->named.count));
    if (!allocated(context, &scratch))
        return false;
    size_t count = find_members(overlap, members);
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || members[i].in != members[i - 1].in)
            overlap->regions[overlap->region_count++] = (Region){members[i].in, {sorted + i, 0}};
        overlap->regions[overlap->region_count - 1].genes.count++;
        sorted[i] = members[i].gene;
    }
    qsort(overlap->regions, overlap->region_count, sizeof(Region), by_size);
    for (const Region *it = overlap->regions; it < overlap->regions + overlap->region_count; it++)
        for (size_t i = 0; i < it->genes.count; i++)
            overlap->genes.genes[overlap->genes.count++] = it->genes.genes[i];
    return true;
}

static bool compute_overlap(StageRun *run, void *result, Context *context) {
    const NamedQuestions *named = run_require(run, &named_questions_stage);
    const Dataset *data = named ? run_require(run, &dataset_stage) : NULL;
    if (!data)
        return false;
    if (named->count == 0)
        return fail(context, FAILURE_USAGE,
                    "no question is named; give --ask 'NAME: FLAGS' for each, with rank's flags");
    Overlap *overlap = result;
    *overlap = (Overlap){data, *named, ALLOCATE(context, Answer, named->count),
                         .lists_of = ALLOCATE(context, ListSet, data->gene_count)};
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0; i < named->count; i++) {
        if (!require_answer(run, &named->all[i], &overlap->answers[i], context))
            return false;
        GeneList list = overlap->answers[i].list;
        for (size_t k = 0; k < list.count; k++)
            overlap->lists_of[list.genes[k]] |= 1U << i;
    }
    repeat_warnings(overlap, context);
    return find_regions(overlap, context);
}

const Stage overlap_stage = {"named questions", sizeof(Overlap), compute_overlap};

static size_t region_size(const Overlap *overlap, ListSet in) {
    for (size_t i = 0; i < overlap->region_count; i++)
        if (overlap->regions[i].in == in)
            return overlap->regions[i].genes.count;
    return 0;
}

const char *overlap_finding(const Overlap *overlap, Arena *memory) {
    const Answer *answers = overlap->answers;
    size_t count = overlap->named.count, shared = region_size(overlap, (1U << count) - 1);
    const char *genes = shared == 1 ? "gene is" : "genes are";
    if (count == 1)
        return arena_printf(memory, "%zu %s in the list of %s", shared, genes, answers[0].name);
    if (count == 2)
        return arena_printf(memory, "%zu %s in both lists, %zu only in %s and %zu only in %s",
                            shared, genes, region_size(overlap, 1), answers[0].name,
                            region_size(overlap, 2), answers[1].name);
    size_t alone = 0;
    for (size_t i = 0; i < count; i++)
        alone += region_size(overlap, 1U << i);
    return arena_printf(memory, "%zu %s in all %zu lists, %zu in some of them and %zu in just one",
                        shared, genes, count, overlap->genes.count - shared - alone, alone);
}
