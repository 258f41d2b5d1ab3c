#include "ui/tables/overlap.h"

#include "src/stages/data/subset.h"
#include "src/stages/named/direct.h"
#include "src/stages/ranking/overlap.h"

/* Past these, a sentence for each pair would bury the rest. */
enum { MOST_PAIRS_SPELT_OUT = 3 };

bool overlap_cautions(Analysis *analysis, List *sentences, Context *context) {
    const DirectTests *tests = analysis_require(analysis, &direct_tests_stage, context);
    if (!tests)
        return false;
    Arena *memory = &context->memory;
    *sentences = (List){0};
    if (tests->count > 0)
        list_append_once(sentences, ABSENCE_CAVEAT ".", context);
    size_t lacking = 0;
    for (const DirectTest *test = tests->all; test < tests->all + tests->count; test++) {
        if (test->words || tests->count <= MOST_PAIRS_SPELT_OUT)
            list_append_once(
                sentences,
                arena_printf(memory, "%s", direct_test_in_words(test, tests->named, memory)),
                context);
        else
            lacking++;
    }
    if (lacking > 0)
        list_append_once(sentences,
                         arena_printf(memory, "There is no direct test for %zu of the %zu pairs.",
                                      lacking, tests->count),
                         context);
    return allocated(context, NULL);
}

/* With the finding and the cautions. */
static const Overlap *require_overlap(Analysis *analysis, Context *context) {
    const Overlap *overlap = analysis_require(analysis, &overlap_stage, context);
    const char *region = analysis->settings.values[PARAMETER_REGION].text;
    List cautions;
    if (!overlap || (region && !region_read(region, overlap->named, &(RegionChoice){0}, context)) ||
        !overlap_cautions(analysis, &cautions, context))
        return NULL;
    for (const Answer *it = overlap->answers; it < overlap->answers + overlap->named.count; it++)
        add_notice(context, "%s: %zu of the genes %s (%s), by %s", it->name, it->list.count,
                   it->words, it->cut, statistic_name(it->statistic));
    add_message(context, MESSAGE_FINDING, "%s", overlap_finding(overlap, &context->memory));
    for (size_t i = 0; i < cautions.count; i++)
        add_notice(context, "%s", cautions.items[i]);
    return overlap;
}

static const char *key_for(const char *prefix, const Answer *answer, Context *context) {
    return arena_printf(&context->memory, "%s_%s", prefix, answer->name);
}

static const char *yes_or_no(bool is_so) {
    return is_so ? "yes" : "no";
}

static const char *name_of(const Overlap *overlap, const Region *region, Context *context) {
    return region_text(exact_region(region->in, overlap->named), overlap->named, &context->memory);
}

static bool list_regions(Analysis *analysis, Listing *listing, Context *context) {
    const Overlap *overlap = require_overlap(analysis, context);
    if (!overlap)
        return false;
    *listing = (Listing){.row_count = overlap->region_count};
    const char **names = listing_new_texts(listing, "region", context);
    double *sizes = listing_new_integers(listing, "size", context);
    for (size_t r = 0; names && sizes && r < overlap->region_count; r++) {
        names[r] = name_of(overlap, &overlap->regions[r], context);
        sizes[r] = (double)overlap->regions[r].genes.count;
    }
    for (size_t i = 0; i < overlap->named.count; i++) {
        const char **is_in =
            listing_new_texts(listing, key_for("in", &overlap->answers[i], context), context);
        for (size_t r = 0; is_in && r < overlap->region_count; r++)
            is_in[r] = yes_or_no(list_set_has(overlap->regions[r].in, i));
    }
    return allocated(context, NULL);
}

static void add_answer(Listing *listing, const Overlap *overlap, size_t index, Context *context) {
    const Answer *answer = &overlap->answers[index];
    const char **is_in = listing_new_texts(listing, key_for("in", answer, context), context);
    for (size_t gene = 0; is_in && gene < listing->row_count; gene++)
        is_in[gene] = yes_or_no(list_set_has(overlap->lists_of[gene], index));
    listing_add(listing,
                (Column){key_for("change", answer, context), COLUMN_REAL, answer->change, NULL},
                context);
    if (answer->q)
        listing_add(listing, (Column){key_for("q", answer, context), COLUMN_REAL, answer->q, NULL},
                    context);
}

/* Every gene, in the table's order. */
static bool list_memberships(const Overlap *overlap, Listing *listing, Context *context) {
    *listing = (Listing){.row_count = overlap->data->gene_count};
    listing_add(listing, (Column){.key = "gene", .texts = overlap->data->gene_names}, context);
    listing_add_annotations(listing, overlap->data, context);
    const char **regions = listing_new_texts(listing, "region", context);
    for (size_t r = 0; regions && r < overlap->region_count; r++) {
        const Region *region = &overlap->regions[r];
        const char *name = name_of(overlap, region, context);
        for (size_t i = 0; i < region->genes.count; i++)
            regions[region->genes.genes[i]] = name;
    }
    for (size_t i = 0; i < overlap->named.count; i++)
        add_answer(listing, overlap, i, context);
    return allocated(context, NULL);
}

static bool list_every_gene(Analysis *analysis, Listing *listing, Context *context) {
    const Overlap *overlap = require_overlap(analysis, context);
    return overlap && list_memberships(overlap, listing, context);
}

static bool list_overlap_genes(Analysis *analysis, Listing *listing, Context *context) {
    if (!list_every_gene(analysis, listing, context))
        return false;
    const Overlap *overlap = analysis_peek(analysis, &overlap_stage);
    listing->rows = overlap->genes.genes;
    listing->row_count = overlap->genes.count;
    return true;
}

static bool list_genes_of_region(Analysis *analysis, Listing *listing, Context *context) {
    const char *text = analysis->settings.values[PARAMETER_REGION].text;
    if (!list_overlap_genes(analysis, listing, context))
        return false;
    if (!text)
        return true;
    const Overlap *overlap = analysis_peek(analysis, &overlap_stage);
    size_t *rows = ALLOCATE(context, size_t, overlap->genes.count);
    RegionChoice region;
    if (!allocated(context, NULL) || !region_read(text, overlap->named, &region, context))
        return false;
    listing->rows = rows;
    listing->row_count = 0;
    for (size_t i = 0; i < overlap->genes.count; i++)
        if (region_holds(region, overlap->lists_of[overlap->genes.genes[i]]))
            rows[listing->row_count++] = overlap->genes.genes[i];
    return true;
}

static bool list_named_questions(Analysis *analysis, Listing *listing, Context *context) {
    const Overlap *overlap = require_overlap(analysis, context);
    if (!overlap)
        return false;
    *listing = (Listing){.row_count = overlap->named.count};
    const char **names = listing_new_texts(listing, "name", context);
    const char **words = listing_new_texts(listing, "asks", context);
    double *sizes = listing_new_integers(listing, "size", context);
    const char **cuts = listing_new_texts(listing, "cut", context);
    const char **statistics = listing_new_texts(listing, "statistic", context);
    const char **changes = listing_new_texts(listing, "change_is", context);
    const char **flags = listing_new_texts(listing, "flags", context);
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0; i < overlap->named.count; i++) {
        const Answer *answer = &overlap->answers[i];
        names[i] = answer->name;
        words[i] = arena_printf(&context->memory, "which genes %s", answer->words);
        sizes[i] = (double)answer->list.count;
        cuts[i] = answer->cut;
        statistics[i] = statistic_name(answer->statistic);
        changes[i] = answer->change_is;
        flags[i] = overlap->named.all[i].flags;
    }
    return allocated(context, NULL);
}

static bool list_direct_tests(Analysis *analysis, Listing *listing, Context *context) {
    if (!require_overlap(analysis, context))
        return false;
    const DirectTests *tests = analysis_peek(analysis, &direct_tests_stage);
    *listing = (Listing){.row_count = tests->count};
    const char **firsts = listing_new_texts(listing, "first", context);
    const char **seconds = listing_new_texts(listing, "second", context);
    const char **words = listing_new_texts(listing, "asks", context);
    const char **flags = listing_new_texts(listing, "flags", context);
    const char **reasons = listing_new_texts(listing, "why_none", context);
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0; i < tests->count; i++) {
        const DirectTest *test = &tests->all[i];
        firsts[i] = tests->named.all[test->first].name;
        seconds[i] = tests->named.all[test->second].name;
        reasons[i] = test->why_none;
        if (test->words) {
            words[i] = arena_printf(&context->memory, "which genes %s", test->words);
            flags[i] = test->question.flags;
        }
    }
    return allocated(context, NULL);
}

static json_t *json_of_region(const Overlap *overlap, const Region *region, Context *context) {
    json_t *object = json_object();
    json_t *in = json_put(object, "in", json_array(), context);
    for (size_t i = 0; i < overlap->named.count; i++)
        if (list_set_has(region->in, i))
            json_push(in, json_of_text(overlap->answers[i].name), context);
    json_put(object, "size", json_of_count(region->genes.count), context);
    json_t *genes = json_put(object, "genes", json_array(), context);
    for (size_t i = 0; i < region->genes.count; i++)
        json_push(genes, json_of_text(overlap->data->gene_names[region->genes.genes[i]]), context);
    return object;
}

/* Beyond the data, each question makes its own automatic choices, so those stay as they were set.
 */
static json_t *json_of_shared_settings(const Analysis *analysis, Context *context) {
    json_t *shared = json_of_parameters(analysis, (const Stage *const[]){&dataset_stage, NULL},
                                        GROUPS_RANKING, context);
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (parameters[id].groups & GROUPS_RANKING &&
            analysis_reads(analysis, &overlap_stage, id) &&
            !analysis_reads(analysis, &dataset_stage, id))
            json_put(shared, parameter_key(id, &context->memory),
                     json_of_value(id, analysis->settings.values[id]), context);
    return shared;
}

static bool fill_json(Analysis *analysis, json_t *root, Context *context) {
    Listing questions, tests, genes;
    if (!list_named_questions(analysis, &questions, context) ||
        !list_direct_tests(analysis, &tests, context) ||
        !list_genes_of_region(analysis, &genes, context))
        return false;
    const Overlap *overlap = analysis_peek(analysis, &overlap_stage);
    json_put(root, "parameters", json_of_shared_settings(analysis, context), context);
    json_put(root, "questions", json_of_listing(&questions, context), context);
    json_t *regions = json_put(root, "regions", json_array(), context);
    for (size_t r = 0; r < overlap->region_count; r++)
        json_push(regions, json_of_region(overlap, &overlap->regions[r], context), context);
    json_put(root, "direct_tests", json_of_listing(&tests, context), context);
    json_put(root, "genes", json_of_listing(&genes, context), context);
    return true;
}

static const TableKind tables[] = {
    {.name = "regions",
     .summary = "How many genes are in each combination of the lists",
     .build = list_regions},
    {.name = "genes",
     .summary = "The listed genes, with each question's change and q",
     .build = list_genes_of_region},
    {.name = "all", .summary = "The same for every gene", .build = list_every_gene},
    {.name = "questions",
     .summary = "What each named question asks, and its list's size",
     .build = list_named_questions},
    {.name = "direct",
     .summary = "The flags that test each pair's difference",
     .build = list_direct_tests},
    {0},
};

const Output overlap_output = {.command = "overlap",
                               .summary = "Show which genes are in which named questions' lists",
                               .groups = GROUPS_RANKING | NAMED_QUESTIONS_ONLY,
                               .tables = tables,
                               .fill_json = fill_json};
