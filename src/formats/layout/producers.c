#include "src/formats/layout/producers.h"

#include "src/base/file.h"
#include "src/text/words.h"

#include <fnmatch.h>
#include <string.h>
#include <strings.h>

#define CYCLE_COLUMNS "ct cq cp crt cт ctvalue cqvalue"
#define TARGET_COLUMNS "target targetname detector detectorname gene genename assay primer primers"
#define CYCLE_NOTE                                                                                 \
    "Ct falls as expression rises, so a change of +1 is a halving; no reference gene is "          \
    "subtracted unless --spike-ins names it, and Undetermined is a missing value"
#define ZERO_NOTE "an intensity of 0 is a missing value"

static bool is_from_star(const TableLayout *layout) {
    return layout->header == NO_INDEX && layout->width == 4 &&
           strcmp(layout->preview.rows[layout->first_data].cells[0], "N_unmapped") == 0;
}

static bool is_from_feature_counts(const TableLayout *layout) {
    static const char first_line[] = "# Program:featureCounts";
    return strncmp(layout->preview.rows[0].cells[0], first_line, strlen(first_line)) == 0;
}

/* Its tables of counts and of TPM have one header, and scaled counts are never whole. */
static bool is_merged_counts(const TableLayout *layout) {
    return fnmatch("*.merged.*_counts*", path_name(layout->preview.name), 0) == 0;
}

/* rsem-generate-data-matrix heads each column of expected counts with its file. Edited copies of
 * the script give TPM or FPKM under the same header, so the values must show that they are counts:
 * most genes' reads are their own, and so whole. */
static bool is_rsem_matrix(const TableLayout *layout) {
    size_t whole = 0, count = 0;
    for (size_t c = 1; c < layout->width; c++) {
        if (fnmatch("*s.results", layout->columns[c].name, 0) != 0)
            return false;
        for (size_t r = layout->first_data; r < layout->preview.row_count; r++) {
            double value = 0;
            number_read(cell_at(&layout->preview.rows[r], c), '.', &value);
            count += value > 0;
            whole += value > 0 && value == floor(value);
        }
    }
    return 10 * whole > count;
}

/* In long format, m/z and retention time stand beside a column of samples or of values. */
static bool has_row_a_peak(const TableLayout *layout) {
    return !layout_has_heading(layout, HEADING_SAMPLE) &&
           !layout_has_heading(layout, HEADING_VALUE);
}

/* CT is also circadian time, which is whole and stands beside a column of values. */
static bool holds_cycles(const TableLayout *layout) {
    size_t cycles = NO_INDEX, fractions = 0;
    bool has_samples = false;
    for (size_t c = layout->width; c-- > 0;) {
        const LayoutColumn *column = &layout->columns[c];
        if (is_named(column->name, CYCLE_COLUMNS))
            cycles = c;
        else if (column->heading == HEADING_VALUE && !strcasestr(column->name, "ct"))
            return false;
        else
            has_samples |= column->heading == HEADING_SAMPLE || describes_design(column->heading);
    }
    for (size_t r = layout->first_data; r < layout->preview.row_count; r++) {
        const char *cell = cell_at(&layout->preview.rows[r], cycles);
        double value = 0;
        number_read(cell, strchr(cell, ',') ? ',' : '.', &value);
        fractions += value > 3 && value < 50 && 2 * value != floor(2 * value);
    }
    return has_samples && 2 * fractions > layout->columns[cycles].numbers;
}

static bool has_undetermined(const TableLayout *layout) {
    for (size_t r = layout->first_data; r < layout->preview.row_count; r++)
        for (size_t c = 0; c < min_size(layout->preview.rows[r].count, layout->width); c++)
            if (layout->columns[c].numbers > 0 &&
                strcasecmp(layout->preview.rows[r].cells[c], "undetermined") == 0)
                return true;
    return false;
}

static const Producer producers[] = {
    {"Salmon output",
     {"name", "effectivelength", "numreads"},
     .names = "name",
     .measures = {"NumReads"},
     .quantity = QUANTITY_COUNTS},
    {"kallisto output",
     {"targetid", "efflength", "estcounts"},
     .names = "targetid",
     .measures = {"est_counts"},
     .quantity = QUANTITY_COUNTS},
    {"RSEM output",
     {"geneid", "effectivelength", "expectedcount"},
     .names = "alleleid transcriptid geneid",
     .measures = {"expected_count"},
     .quantity = QUANTITY_COUNTS},
    {"RSEM data matrix", .confirms = is_rsem_matrix, .quantity = QUANTITY_COUNTS},
    {"STAR counts", .confirms = is_from_star, .quantity = QUANTITY_COUNTS, .has_strands = true},
    {"featureCounts output", .confirms = is_from_feature_counts, .quantity = QUANTITY_COUNTS},
    {"nf-core merged counts",
     {"geneid"},
     is_merged_counts,
     .names = "tx transcriptid geneid",
     .quantity = QUANTITY_COUNTS},
    {"MaxQuant protein groups",
     {"proteinids majorityproteinids", "reverse decoy potentialcontaminant contaminant peptides"},
     .names = "proteinids majorityproteinids",
     .measures = {"LFQ?intensity?*", "Reporter?intensity?corrected?*", "Ratio?H?L?normalized?*",
                  "Intensity?*"},
     .rejects = "reverse decoy potentialcontaminant contaminant onlyidentifiedbysite",
     .reject_mark = "+",
     .missing = "0",
     .note = ZERO_NOTE,
     .quantity = QUANTITY_INTENSITIES},
    {"DIA-NN matrix",
     {"proteingroup genes", "firstproteindescription nproteotypicsequences"},
     .names = "precursorid proteingroup genes",
     .describing = "nsequences nproteotypicsequences proteotypic precursorcharge",
     .missing = "0",
     .note = ZERO_NOTE,
     .quantity = QUANTITY_INTENSITIES,
     .names_runs = true},
    {"FragPipe combined proteins",
     {"proteinid", "entryname", "proteinprobability"},
     .names = "proteinid",
     .measures = {"*?MaxLFQ?Intensity", "*?Razor?Intensity", "Razor?Intensity", "*?Intensity",
                  "*?MaxLFQ?Unique?Intensity", "*?MaxLFQ?Total?Intensity", "*?Unique?Intensity",
                  "*?Total?Intensity"},
     .rejects = "protein",
     .reject_mark = "contam_",
     .missing = "0",
     .note = ZERO_NOTE,
     .quantity = QUANTITY_INTENSITIES},
    {"FragPipe peptides",
     {"peptidesequence", "proteinid", "entryname"},
     .names = "modifiedsequence peptidesequence",
     .measures = {"*?MaxLFQ?Intensity", "*?Intensity"},
     .rejects = "protein",
     .reject_mark = "contam_",
     .missing = "0",
     .note = ZERO_NOTE,
     .quantity = QUANTITY_INTENSITIES},
    {"FragPipe TMT report",
     {"index", "maxpepprob", "referenceintensity"},
     .names = "index",
     .describing = "numberpsm maxpepprob referenceintensity"},
    {"MZmine peak table",
     {"rowid", "rowmz", "rowretentiontime"},
     .names = "rowid",
     .measures = {"*?Peak?area", "*?Peak?height"},
     .missing = "0",
     .note = ZERO_NOTE,
     .quantity = QUANTITY_INTENSITIES,
     .names_runs = true},
    {"peak table", /* MAVEN, XCMS and their like */
     {"mz medmz mzmed rowmz averagemz mass",
      "rt medrt rtmed rtmin rts retentiontime retentiontimemin rowretentiontime averagertmin"},
     has_row_a_peak,
     .names = "compound metabolite name featureid feature rowid groupid",
     .describing = "mz medmz mzmed mzmin mzmax rowmz averagemz mass neutralmassda charge rt medrt "
                   "rtmed rtmin rtmax rts retentiontime retentiontimemin rowretentiontime "
                   "averagertmin rowid label groupid metagroupid goodpeakcount maxquality "
                   "compoundid expectedrtdiff ppmdiff parent npeaks fold anova peakidx pcgroup "
                   "mslevel",
     .tallied = "npeaks",
     .missing = "0",
     .note = ZERO_NOTE,
     .quantity = QUANTITY_INTENSITIES,
     .names_runs = true},
    {"qPCR results, long format",
     {TARGET_COLUMNS, CYCLE_COLUMNS},
     holds_cycles,
     ROWS_VALUES,
     .names = TARGET_COLUMNS,
     .measures = {"C[tqp]", "Cт", "Crt", "C[tq]?value"},
     .describing = "well wellposition position pos task content reporter quencher fluor omit",
     .missing = "No Ct,No Cq,Undet.",
     .note = CYCLE_NOTE,
     .quantity = QUANTITY_CYCLES},
    {"qPCR table", .confirms = has_undetermined, .rows_hold = ROWS_UNTOLD, .note = CYCLE_NOTE,
     .quantity = QUANTITY_CYCLES},
};

bool measure_fits(const char *measure, const char *name) {
    return fnmatch(measure, name, FNM_CASEFOLD) == 0;
}

const char *measure_of(const Producer *producer, const char *name) {
    const char *longest = NULL;
    for (size_t m = 0; m < MOST_PRODUCER_MEASURES && producer->measures[m]; m++) {
        const char *measure = producer->measures[m];
        if (measure_fits(measure, name) && (!longest || strlen(measure) > strlen(longest)))
            longest = measure;
    }
    return longest;
}

static bool wrote(const Producer *producer, const TableLayout *layout) {
    for (size_t m = 0; m < MOST_MARKS && producer->marks[m]; m++)
        if (layout_column_named(layout, producer->marks[m]) == NO_INDEX)
            return false;
    bool has_values = !producer->measures[0];
    for (size_t c = 0; c < layout->width && !has_values; c++)
        has_values =
            layout->columns[c].numbers > 0 && measure_of(producer, layout->columns[c].name);
    return has_values && (!producer->confirms || producer->confirms(layout));
}

const Producer *producer_of(const TableLayout *layout) {
    for (size_t p = 0; p < COUNT_OF(producers); p++)
        if (wrote(&producers[p], layout))
            return &producers[p];
    return NULL;
}
