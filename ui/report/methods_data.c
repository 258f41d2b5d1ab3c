/* The methods' account of the samples and their values. */
#include "src/dataset/expressed.h"
#include "src/dataset/normalize.h"
#include "src/methods/detection/vanishing.h"
#include "src/stages/data/subset.h"
#include "src/stages/data/undetected.h"
#include "ui/report/methods.h"

static void describe_counts(const Dataset *data, Methods *methods) {
    AUTO_ARENA Arena scratch = {0};
    size_t spike_ins = data->spike_ins.count;
    text_printf(&methods->words,
                "Of %zu genes, those were kept that had %s; counts were scaled by ",
                data->table->gene_count - spike_ins, filter_in_words(data, &scratch));
    if (spike_ins > 0)
        text_printf(&methods->words, "the reads of %zu spike-in%s", spike_ins, plural(spike_ins));
    else
        text_printf(&methods->words, "TMM (%s)", cite(methods, &robinson_2010));
    text_add(&methods->words, " and taken as log2 counts per million");
    if (data->counting.offset > 0)
        text_printf(&methods->words, ", with %s added to each count",
                    number_exact(data->counting.offset).text);
    text_add(&methods->words, ". ");
    methods->words.failed |= scratch.failed;
}

static void describe_undetected(const Analysis *analysis, Text *words) {
    const Subset *subset = analysis_peek(analysis, &detected_subset_stage);
    const Undetected *undetected = subset ? &subset->data->undetected : NULL;
    if (undetected && undetected->gene_count > 0)
        text_printf(
            words,
            "For %zu gene%s missing from whole groups of samples more than a beta-binomial "
            "model of the missing values explains (q ≤ %g), those %zu values were put about "
            "the limit of detection (%s), with the gene’s own spread; other missing values "
            "stayed missing. ",
            undetected->gene_count, plural(undetected->gene_count), VANISHING_Q,
            undetected->value_count, number_short(undetected->limit, 3).text);
}

static void describe_excluded(const Analysis *analysis, Text *words) {
    const Design *design = analysis->settings.design;
    size_t count = 0, named = 0;
    for (size_t s = 0; s < design->sample_count; s++)
        count += design->samples[s].excluded;
    if (count == 0)
        return;
    text_printf(words, "%zu further sample%s excluded: ", count, count == 1 ? " was" : "s were");
    for (size_t s = 0; s < design->sample_count; s++)
        if (design->samples[s].excluded)
            text_printf(words, "%s%s", analysis->experiment->table.sample_names[s],
                        ++named < count ? ", " : ". ");
}

void describe_data(const Analysis *analysis, Methods *methods) {
    const Dataset *data = analysis_peek(analysis, &dataset_stage);
    Text *words = &methods->words;
    text_printf(words, "%zu genes in %zu samples were analysed with " PACKAGE_STRING ". ",
                data->gene_count, data->sample_count);
    describe_excluded(analysis, words);
    if (data->transform == TRANSFORM_COUNTS)
        describe_counts(data, methods);
    else if (data->transform == TRANSFORM_NONE)
        text_add(words, "The values were used as given. ");
    else
        text_printf(words, "Each value x was taken as log2(x%s). ",
                    data->transform == TRANSFORM_LOG2_PLUS_1 ? " + 1" : "");
    if (data->spike_ins.shifts)
        text_printf(
            words,
            "Each sample was scaled to bring %zu spike-in%s to one level, found by median polish. ",
            data->spike_ins.count, plural(data->spike_ins.count));
    if (normalization_in_words(data))
        text_printf(words, "The samples were then %s. ", normalization_in_words(data));
    describe_undetected(analysis, words);
    const GeneAnnotation *names = &analysis->experiment->annotation;
    if (names->name)
        text_printf(words, "Gene %s were taken from %s, which matched %zu of the %zu ids. ",
                    names->with_symbol > 0 ? "symbols" : "descriptions", names->name,
                    names->matched, data->table->gene_count);
}
