/* The methods of the two tests of gene sets. */
#include "src/base/number.h"
#include "src/numerics/multiple_testing.h"
#include "src/stages/gene_sets/enrichment.h"
#include "src/stages/pathways/pathways.h"
#include "ui/report/methods.h"

/* "a.gmt; b.gaf with go.obo, as GO:BP and GO:MF". Returns whether any are an ontology's. */
static bool add_sources(Text *words, const SetFile *file) {
    const SetCollection *end = file->collections + file->collection_count;
    bool has_terms = false;
    for (const SetCollection *it = file->collections; it < end; it++) {
        if (it > file->collections && it->ontology && it[-1].ontology) {
            text_printf(words, " and %s", it->name);
            continue;
        }
        text_printf(words, "%s%s", it > file->collections ? "; " : "", it->file);
        if (it->ontology)
            text_printf(words, " with %s, as %s", it->ontology, it->name);
        has_terms |= it->ontology != NULL;
    }
    return has_terms;
}

/* Both tests of a question share this, and other questions usually do. */
static void describe_sets(const MatchedSets *sets, Methods *methods) {
    const SetFile *file = sets->file;
    AUTO_TEXT Text words = {0};
    text_add(&words, "Gene sets came from ");
    if (add_sources(&words, file))
        text_printf(&words,
                    ". A term of the Gene Ontology (%s) had the genes of every term below it by "
                    "is_a or part_of; annotations with NOT, or the evidence code ND, gave it none",
                    cite(methods, &ashburner_2000));
    text_printf(&words,
                ". The sets that hold %d to %d of the analysed genes (%zu of %zu) were kept%s. ",
                SMALLEST_TESTED_SET, LARGEST_TESTED_SET, sets->tested, file->count,
                file->collection_count > 1 ? ", and tested as one collection" : "");
    if (!strstr(text_string(&methods->words), text_string(&words)))
        text_add(&methods->words, text_string(&words));
    methods->words.failed |= words.failed;
}

static void describe_folding(const Analysis *analysis, const char *which, Methods *methods) {
    double share = analysis_value(analysis, PARAMETER_SHARED_GENES).number;
    if (share < 1)
        text_printf(&methods->words,
                    "A set with q ≤ %g was counted as one finding with a better one %s if over "
                    "%s%% of the smaller set’s genes were in both. ",
                    USUAL_Q, which, number_short(100 * share, 4).text);
}

void describe_gene_sets(const Analysis *analysis, Methods *methods) {
    const Enrichment *enrichment = analysis_peek(analysis, &enrichment_stage);
    bool of_sets = enrichment->background == BACKGROUND_SETS;
    describe_sets(enrichment->sets, methods);
    text_printf(&methods->words,
                "The sets were tested for over-representation among the %zu listed genes%s, among "
                "those of each direction and in each group. The test was the one-sided "
                "hypergeometric, which takes genes as independent, against %s %zu analysed "
                "genes%s, with q-values within each list (%s). ",
                enrichment->lists[LIST_ALL].sets.units, of_sets ? " that are in some set" : "",
                of_sets ? "the" : "all",
                background_size(&enrichment->sets->match, enrichment->background),
                of_sets ? " that are in some set" : "", cite(methods, &benjamini_1995));
    describe_folding(analysis, "of its list", methods);
}

static void describe_subject_noise(const PathwayTests *tested, Methods *methods) {
    if (has_subject_noise(tested->model))
        text_printf(&methods->words,
                    "The variance of each change in a score was estimated from how the subjects "
                    "differed in it (%s; %s), and pulled toward the model’s. ",
                    cite(methods, &liang_1986), cite(methods, &bell_2002));
}

void describe_pathways(const Analysis *analysis, Methods *methods) {
    const Pathways *pathways = analysis_peek(analysis, &pathways_stage);
    const PathwayTests *tested = pathways->tested;
    Text *words = &methods->words;
    if (methods->has_pathways) {
        text_printf(words,
                    "Each gene set was tested from all its genes as above, for each change (%s). ",
                    tested->meaning);
        describe_subject_noise(tested, methods);
        return;
    }
    methods->has_pathways = true;
    methods_new_paragraph(methods);
    describe_sets(tested->sets, methods);
    text_printf(words,
                "Each set was tested for each change (%s) from all its genes, with no cut list, by "
                "a test across samples and one across genes (%s). ",
                tested->meaning, cite(methods, &goeman_2007));
    text_printf(words,
                "For the first, each gene was centred and divided by its moderated standard "
                "deviation (%s), and a sample’s score was the mean over the set less the mean over "
                "the rest of the %zu %s. The genes’ linear model was fitted to the scores, and its "
                "t allows for correlation between a set’s genes. ",
                cite(methods, &smyth_2004), tested->tests.universe,
                tested->tests.universe < tested->sets->match.of_units.count
                    ? "genes in any tested set"
                    : "analysed genes");
    describe_subject_noise(tested, methods);
    text_printf(words,
                "The second was the rank-sum test (%s) of the set’s moderated t statistics among "
                "those of the same genes. ",
                cite(methods, &wilcoxon_1945));
    text_printf(words,
                "A set’s p-value was the larger of the two two-sided ones, or 1 if their "
                "directions differed, with q-values over all sets and changes together (%s). ",
                cite(methods, &benjamini_1995));
    describe_folding(analysis, "that moved the same way", methods);
    text_printf(words,
                "The genes that drive a set are its unweighted leading edge (%s), where its "
                "p-value was least. ",
                cite(methods, &subramanian_2005));
}
