#include "src/stages/gene_sets/matched.h"

#include "src/stages/data/subset.h"

#include <string.h>

/* The sets are suspected of using other ids if under 1 in this many genes match, on both sides. */
enum { FEW_MATCHES = 10 };

bool set_holds_gene(const MatchedSets *sets, size_t set, size_t gene) {
    Members holders = sets_of_gene(sets, gene);
    size_t low = 0, high = holders.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (holders.items[middle] < set)
            low = middle + 1;
        else
            high = middle;
    }
    return low < holders.count && holders.items[low] == set;
}

bool genes_by_set(const MatchedSets *sets, GeneList among, Membership *genes, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    Membership holders = {among.count, ARENA_NEW(&scratch, size_t, among.count + 1), NULL};
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < among.count; i++)
        holders.starts[i + 1] = holders.starts[i] + sets_of_gene(sets, among.genes[i]).count;
    size_t total = holders.starts[among.count];
    holders.items = ARENA_NEW(&scratch, uint32_t, total);
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < among.count; i++) {
        Members own = sets_of_gene(sets, among.genes[i]);
        memcpy(holders.items + holders.starts[i], own.items, own.count * sizeof *own.items);
    }
    if (!membership_invert(&holders, sets->file->count, genes, context))
        return false;
    for (size_t i = 0; i < total; i++)
        genes->items[i] = (uint32_t)among.genes[genes->items[i]];
    return true;
}

/* Shows an example id from the sets, and one from the data that no set holds. */
static const char *mismatch_in_words(const MatchedSets *sets, Context *context) {
    const Dataset *data = sets->data;
    const SetFile *file = sets->file;
    size_t gene = 0;
    while (gene + 1 < data->gene_count && sets_of_gene(sets, gene).count > 0)
        gene++;
    const char *symbol = gene_symbol(data, gene);
    return arena_printf(
        &context->memory,
        "%s: %zu of its %zu genes %s in the data. It names genes like '%.40s', and the data like "
        "'%.40s'%s; use sets of this species with such names%s",
        file->name, sets->match.labels_matched, file->label_count,
        sets->match.labels_matched == 1 ? "is" : "are", file->labels[sets->match.stray_label],
        data->gene_names[gene],
        *symbol ? arena_printf(&context->memory, " or '%.40s'", symbol) : "",
        data->table->symbols ? "" : ", or add symbols with --annotation");
}

static bool review(const MatchedSets *sets, Context *context) {
    const SetFile *file = sets->file;
    const SetMatch *match = &sets->match;
    size_t units = match->of_units.count;
    bool few_match = FEW_MATCHES * match->labels_matched < file->label_count &&
                     FEW_MATCHES * match->units_matched < units;
    if (sets->tested == 0 && few_match)
        return fail(context, FAILURE_DATA, "%s", mismatch_in_words(sets, context));
    if (sets->tested == 0)
        return fail(context, FAILURE_DATA,
                    "%s: no set has from %d to %d of the analysed genes, so none can be tested; "
                    "use other sets",
                    file->name, SMALLEST_TESTED_SET, LARGEST_TESTED_SET);
    if (few_match)
        add_warning(context, "%s", mismatch_in_words(sets, context));
    if (2 * match->described_by_genes > file->count)
        add_warning(context,
                    "%s: the second cell of a line is taken as a description, but most name a "
                    "gene; if they are members, add a column of descriptions before them",
                    file->name);
    add_message(context, MESSAGE_ROUTINE,
                "%s holds %zu of the %zu analysed genes; of its %zu set%s, %zu with %d to %d of "
                "them %s tested",
                file->name, match->units_matched, units, file->count, plural(file->count),
                sets->tested, SMALLEST_TESTED_SET, LARGEST_TESTED_SET,
                sets->tested == 1 ? "is" : "are");
    if (units < sets->data->gene_count)
        add_notice(context, "for gene sets, rows of one %s count once: %zu rows are %zu genes",
                   match->by_symbol ? "symbol" : "name", sets->data->gene_count, units);
    return true;
}

static bool compute_matched_sets(StageRun *run, void *result, Context *context) {
    const SetFile *file = run_sets(run);
    if (file->count == 0)
        return fail(context, FAILURE_USAGE,
                    "no gene sets are loaded; name a GMT file of them with --sets");
    const Dataset *data = run_require(run, &dataset_stage);
    AUTO_ARENA Arena scratch = {0};
    const char **symbols = data ? ARENA_NEW(&scratch, const char *, data->gene_count) : NULL;
    if (!data || !allocated(context, &scratch))
        return false;
    for (size_t gene = 0; gene < data->gene_count; gene++)
        symbols[gene] = gene_symbol(data, gene);
    MatchedSets *sets = result;
    *sets = (MatchedSets){.data = data, .file = file};
    if (!match_sets(file, (GeneLabels){data->gene_names, symbols, data->gene_count}, &sets->match,
                    context))
        return false;
    for (size_t set = 0; set < file->count; set++)
        sets->tested += set_size_is_tested(matched_set_size(sets, set));
    sets->factorials = log_factorials(sets->match.of_units.count, &context->memory);
    return review(sets, context);
}

const Stage matched_sets_stage = {NULL, sizeof(MatchedSets), compute_matched_sets};

static bool compute_optional_sets(StageRun *run, void *result, Context *context) {
    const Context *failure = NULL;
    const MatchedSets **sets = result;
    if (!run_try(run, &dataset_stage, &failure))
        return failure != NULL;
    *sets = run_try(run, &matched_sets_stage, &failure);
    if (failure)
        add_warning(context, "%s", failure->reason);
    return *sets || failure;
}

const Stage optional_sets_stage = {NULL, sizeof(const MatchedSets *), compute_optional_sets};
