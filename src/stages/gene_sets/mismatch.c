#include "src/stages/gene_sets/mismatch.h"

#include "src/formats/sets/collections.h"
#include "src/methods/gene_sets/overlap.h"

/* The sets are suspected of using other ids if under 1 in this many genes match, on both sides.
 * A GAF covers a whole genome, and by its synonyms shares many names with any other species. */
enum { FEW_MATCHES = 10, FEW_GAF_MATCHES = 3 };

/* Shows an example id from the sets, and one from the data that no set holds. */
static const char *mismatch_in_words(const Dataset *data, const SetFile *file,
                                     const SetMatch *match, Arena *memory) {
    size_t gene = 0;
    while (gene + 1 < data->gene_count &&
           members_of(&match->of_units, match->unit_of[gene]).count > 0)
        gene++;
    const char *symbol = gene_symbol(data, gene);
    return arena_printf(
        memory,
        "%s: %zu of its %zu genes %s in the data. It names genes like '%.60s', and the data like "
        "'%.40s'%s; use sets of this species with such names%s",
        file->name, match->labels_matched, file->label_count,
        match->labels_matched == 1 ? "is" : "are", file->labels[match->stray_label],
        data->gene_names[gene], *symbol ? arena_printf(memory, " or '%.40s'", symbol) : "",
        data->table->symbols ? "" : ", or add symbols with --annotation");
}

static bool has_tested_set(const SetMatch *match) {
    for (size_t set = 0; set < match->of_sets.count; set++)
        if (set_size_is_tested(members_of(&match->of_sets, set).count))
            return true;
    return false;
}

/* Of one file. Its fault is a failure where no other has a set to test either. */
static bool review(const Dataset *data, const SetFile *file, const SetMatch *match, bool is_fatal,
                   Context *context) {
    const char *fault = NULL;
    size_t few =
        file->collection_count && file->collections->ontology ? FEW_GAF_MATCHES : FEW_MATCHES;
    if (few * match->labels_matched < file->label_count &&
        few * match->units_matched < match->of_units.count)
        fault = mismatch_in_words(data, file, match, &context->memory);
    else if (!has_tested_set(match))
        fault = arena_printf(&context->memory,
                             "%s: no set has from %d to %d of the analysed genes, so none can be "
                             "tested; use other sets",
                             file->name, SMALLEST_TESTED_SET, LARGEST_TESTED_SET);
    if (fault && is_fatal)
        return fail(context, FAILURE_DATA, "%s", fault);
    if (fault)
        add_warning(context, "%s", fault);
    if (2 * match->described_by_genes > file->count)
        add_warning(context,
                    "%s: the second cell of a line is taken as a description, but most name a "
                    "gene; if they are members, add a column of descriptions before them",
                    file->name);
    return true;
}

bool review_set_files(const Dataset *data, GeneLabels genes, const SetFile *file,
                      const SetMatch *match, Context *context) {
    const SetCollection *all = file->collections;
    size_t count = file->collection_count;
    bool is_fatal = !has_tested_set(match);
    if (count < 2 || all[0].file == all[count - 1].file)
        return review(data, file, match, is_fatal, context);
    for (size_t first = 0, end = 0; first < count; first = end) {
        AUTO_CONTEXT Context own = {.job = context->job};
        bool *is_chosen = ALLOCATE(&own, bool, count);
        for (; is_chosen && end < count && all[end].file == all[first].file; end++)
            is_chosen[end] = true;
        SetFile one;
        SetMatch alone;
        if (!allocated(&own, NULL) || !collections_choose(file, is_chosen, &one, &own) ||
            !match_sets(&one, genes, &alone, &own))
            return fail_like(context, &own);
        if (!review(data, &one, &alone, is_fatal, context))
            return false;
    }
    return !is_fatal || review(data, file, match, true, context);
}
