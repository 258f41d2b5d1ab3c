#include "ui/report/gene_sets.h"

#include "src/stages/gene_sets/enrichment.h"

const char *gene_sets_finding(const Analysis *analysis, Arena *memory) {
    return arena_printf(memory, "%s.",
                        enrichment_finding(analysis_peek(analysis, &enrichment_stage), memory));
}

void describe_gene_sets(const Analysis *analysis, Methods *methods) {
    const Enrichment *enrichment = analysis_peek(analysis, &enrichment_stage);
    const MatchedSets *sets = enrichment->sets;
    text_printf(
        &methods->words,
        "Gene sets from %s that hold %d to %d of the analysed genes (%zu of %zu) were "
        "tested for over-representation among %zu genes, among those of each direction and "
        "in each group. The test was the one-sided hypergeometric, which takes genes as "
        "independent, against the %zu analysed genes, with q-values within each list (%s). ",
        sets->file->name, SMALLEST_TESTED_SET, LARGEST_TESTED_SET, sets->tested, sets->file->count,
        enrichment->lists[LIST_ALL].sets.units, sets->match.of_units.count,
        cite(methods, &benjamini_1995));
}
