/* Refuses tables that would read as genes by samples, and are not. */
#include "src/formats/layout/steps.h"
#include "src/names/tokens.h"
#include "src/text/words.h"

/* For --sample-columns: those with one of the `words` and none of the `others`. */
static const char *columns_with(const TableLayout *layout, const char *words, const char *others,
                                Arena *memory) {
    bool *chosen = ARENA_NEW(memory, bool, layout->width);
    for (size_t c = 0; chosen && c < layout->width; c++) {
        const LayoutColumn *column = &layout->columns[c];
        chosen[c] = column->use == USE_VALUE && has_word(column->name, words) &&
                    !has_word(column->name, others);
    }
    return chosen ? layout_list_columns(layout, chosen, memory) : "";
}

/* Sequencing services deliver each sample twice, as in "wt_1_count" and "wt_1_fpkm". */
static bool check_one_of(const TableLayout *layout, const char *const *measures, Context *context) {
    const char *first = NULL, *first_words = NULL;
    for (size_t m = 0; measures[m]; m++) {
        if (layout_values_with_word(layout, measures[m]) < 2)
            continue;
        size_t c = 0;
        while (layout->columns[c].use != USE_VALUE ||
               !has_word(layout->columns[c].name, measures[m]))
            c++;
        if (first && first != layout->columns[c].name)
            return fail(context, FAILURE_DATA,
                        "%s: holds two kinds of values, as in '%.60s' and '%.60s'; choose one with "
                        "--sample-columns %s or --sample-columns %s",
                        layout->preview.name, first, layout->columns[c].name,
                        columns_with(layout, first_words, measures[m], &context->memory),
                        columns_with(layout, measures[m], "", &context->memory));
        first_words = measures[m];
        first = layout->columns[c].name;
    }
    return true;
}

/* A gene with a row for each condition or time would pass as several genes. */
static bool check_one_row_a_gene(const TableLayout *layout, Context *context) {
    if (layout->name_column == NO_INDEX)
        return true;
    bool repeats = layout_distinct_share(layout, layout->name_column) <= 0.5;
    for (size_t c = 0; c < layout->width; c++) {
        const LayoutColumn *column = &layout->columns[c];
        bool is_key = is_named(column->name, "time timepoint replicate") ||
                      (column->words > 0 && is_named(column->name, "condition treatment genotype"));
        if (is_key && repeats && c != layout->name_column)
            return fail(
                context, FAILURE_DATA,
                "%s: a gene has a row for each '%.40s', and several columns of numbers; if one "
                "holds the values, say --rows values --sample-columns NAME; otherwise save "
                "a file for each '%.40s', or say --rows genes to keep the rows apart",
                layout->preview.name, column->name, column->name);
    }
    return true;
}

bool layout_check_genes_in_rows(const TableLayout *layout, const char *const *options,
                                Context *context) {
    static const char *const measures[] = {
        "count counts readcount", "tpm", "fpkm", "rpkm", "cpm", NULL};
    static const char *const versions[] = {"raw", "norm normalized normalised", NULL};
    return (options[LOAD_ORIENTATION] || check_one_row_a_gene(layout, context)) &&
           (options[LOAD_SAMPLE_COLUMNS] ||
            (check_one_of(layout, measures, context) && check_one_of(layout, versions, context)));
}
