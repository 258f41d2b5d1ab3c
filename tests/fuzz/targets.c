/* The libFuzzer targets, one a reader. run.sh picks one with -DFUZZ_TARGET="name". */
#include "src/base/name_index.h"
#include "src/base/startup.h"
#include "src/base/text.h"
#include "src/dataset/build.h"
#include "src/dataset/experiment.h"
#include "src/dataset/true_profile.h"
#include "src/dataset/truth_file.h"
#include "src/design/sheet_write.h"
#include "src/formats/annotation/annotation.h"
#include "src/formats/gene_list.h"
#include "src/formats/sets/collections.h"
#include "src/formats/sets/reading.h"
#include "tests/unit/support/files.h"

#include <assert.h>
#include <math.h>
#include <string.h>

#ifndef FUZZ_TARGET
#define FUZZ_TARGET "table"
#endif

static const char small_table[] = "gene\ta\tb\tc\td\ng1\t1\t2\t3\t4\ng2\t5\t6\t7\t9\n";

static void check_text(const char *text) {
    while (*text) {
        const char *start = text;
        assert(utf8_next(&text) != 0xFFFD || strncmp(start, "\xEF\xBF\xBD", 3) == 0);
    }
}

static void check_table(const Table *table) {
    assert(table->gene_count > 0 && table->sample_count > 0);
    for (size_t gene = 0; gene < table->gene_count; gene++) {
        assert(table->gene_names[gene][0]);
        check_text(table->gene_names[gene]);
        for (size_t a = 0; a < table->annotation_count; a++)
            check_text(table->annotations[a].values[gene]);
    }
    for (size_t s = 0; s < table->sample_count; s++)
        check_text(table->sample_names[s]);
    for (size_t i = 0; i < table->gene_count * table->sample_count; i++)
        assert(!isinf(table->values[i]));
}

/* Whatever the input, there is a sound data set or a message. */
static void load(LoadRequest request) {
    AUTO_CONTEXT Context context = {0};
    Experiment experiment;
    if (!experiment_load(&request, &experiment, &context)) {
        assert(context.failure != FAILURE_NONE && context.failure != FAILURE_MEMORY &&
               context.reason[0]);
        return;
    }
    check_table(&experiment.table);
    assert(experiment.design.sample_count == experiment.table.sample_count &&
           experiment.design.origin);
    AUTO_TEXT Text sheet = {0};
    sheet_write_with_columns(&experiment.table, &experiment.design, &sheet);
    Dataset data;
    if (!dataset_build(&experiment.table, &experiment.design, TRANSFORM_AUTO, &data, &context))
        return;
    for (size_t i = 0; i < data.gene_count * data.sample_count; i++)
        assert(!isinf(data.values[i]));
    for (size_t t = 0; t < data.time_count; t++)
        assert(isfinite(data.times[t]));
}

/* The input between a head and a tail, which keep it with one reader. */
static void load_within(const char *head, const Text *input, const char *tail, const char *rows) {
    AUTO_TEXT Text text = {0};
    text_add(&text, head);
    text_add_bytes(&text, input->bytes, input->length);
    text_add(&text, tail);
    const char *path = file_of_bytes("table", text.bytes, text.length);
    load((LoadRequest){&path, 1, {[LOAD_ORIENTATION] = rows}});
}

static void load_as_sheet(const Text *input) {
    const char *path = file_of_text("table", small_table);
    load((LoadRequest){
        &path, 1, {[LOAD_SAMPLES] = file_of_bytes("sheet", input->bytes, input->length)}});
}

/* Form feeds cut the input into the members of a workbook, or into files to merge. */
static void load_pieces(const Text *input, bool as_workbook) {
    static const char *const members[] = {"xl/workbook.xml",
                                          "xl/_rels/workbook.xml.rels",
                                          "xl/sharedStrings.xml",
                                          "xl/styles.xml",
                                          "xl/1.xml",
                                          "xl/2.xml"};
    static const char *const files[] = {"wt_0h.txt", "ko_0h.txt", "ko_2h.txt"};
    AUTO_ARENA Arena scratch = {0};
    size_t count = 0;
    const char **pieces = names_split(input->bytes, '\f', &count, &scratch);
    count = min_size(count, as_workbook ? COUNT_OF(members) : COUNT_OF(files));
    ZipMember zipped[COUNT_OF(members)];
    const char *paths[COUNT_OF(files)];
    for (size_t i = 0; i < count; i++) {
        zipped[i] = (ZipMember){members[i], pieces[i]};
        if (!as_workbook)
            paths[i] = file_of_text(files[i], pieces[i]);
    }
    if (as_workbook && count > 0)
        paths[0] = file_zipped("book", zipped, count);
    load((LoadRequest){paths, as_workbook ? count > 0 : count, {0}});
}

/* The bytes as stored, gzipped by us, and in an encoding with state. */
static void load_as_stream(const Text *input) {
    const char *path = file_of_bytes("table", input->bytes, input->length);
    load((LoadRequest){&path, 1, {0}});
    load((LoadRequest){&path, 1, {[LOAD_ENCODING] = "SHIFT_JIS"}});
    path = file_gzipped("packed", input->bytes, input->length);
    load((LoadRequest){&path, 1, {0}});
}

/* The input is the header's sample names. */
static void load_as_names(const Text *input) {
    AUTO_TEXT Text row = {0};
    text_add(&row, "\ng1\t1");
    for (size_t i = 0; i < input->length; i++)
        text_add(&row, input->bytes[i] == '\t' ? "\t2" : "");
    load_within("gene\t", input, text_string(&row), "genes");
}

static void load_as_list(const Text *input) {
    AUTO_CONTEXT Context context = {0};
    const char *list = NULL;
    if (gene_list_read(file_of_bytes("list", input->bytes, input->length), &list, &context))
        check_text(list);
    else
        assert(context.failure != FAILURE_NONE && context.reason[0]);
}

static void check_sets(const SetFile *file) {
    assert(file->count > 0 && file->collection_count > 0);
    for (const NamedSet *set = file->sets; set < file->sets + file->count; set++) {
        assert(set->name[0] && set->title[0] && set->collection[0] && set->count > 0);
        check_text(set->name);
        check_text(set->description);
        check_text(set->collection);
        for (size_t i = set->first; i < set->first + set->count; i++) {
            assert(file->members[i] < file->label_count);
            check_text(file->labels[file->members[i]]);
        }
    }
}

/* Up to four files, with a form feed between each and the next. */
static void load_as_sets(const Text *input) {
    static const char *const names[] = {"sets1", "sets2", "sets3", "sets4"};
    AUTO_CONTEXT Context context = {0};
    Input files[COUNT_OF(names)] = {0};
    size_t count = 0;
    bool is_read = true;
    const char *at = text_string(input), *end = at + input->length;
    for (; is_read && at <= end && count < COUNT_OF(names); count++) {
        const char *stop = memchr(at, '\f', (size_t)(end - at));
        size_t length = (size_t)((stop ? stop : end) - at);
        is_read =
            input_open(file_of_bytes(names[count], at, length), NULL, &files[count], &context);
        at += length + 1;
    }
    SetFile file, chosen;
    is_read = is_read && sets_read(files, count, &file, &context);
    while (count > 0)
        input_close(&files[--count]);
    if (!is_read) {
        assert(context.failure != FAILURE_NONE && context.failure != FAILURE_MEMORY &&
               context.reason[0]);
        return;
    }
    check_sets(&file);
    bool *is_chosen = ALLOCATE(&context, bool, file.collection_count);
    is_read = collections_named(&file, NULL, is_chosen, &context) &&
              collections_choose(&file, is_chosen, &chosen, &context);
    assert(is_read && chosen.count == file.count);
    check_sets(&chosen);
    NameIndex distinct = {.memory = &context.memory};
    for (size_t i = 0; i < chosen.count; i++)
        name_index_add(&distinct, chosen.sets[i].name);
    assert(distinct.count == chosen.count);
}

static void load_as_truth(const Text *input) {
    const char *path = file_of_text("table", "gene\twt_0h\twt_2h\tko_0h\tko_2h\n"
                                             "g1\t1\t2\t3\t4\ng2\t5\t6\t7\t9\n");
    AUTO_CONTEXT Context context = {0};
    AUTO_INPUT Input file = {0};
    Experiment experiment;
    Dataset data;
    bool is_loaded =
        experiment_load(&(LoadRequest){&path, 1, {0}}, &experiment, &context) &&
        dataset_build(&experiment.table, &experiment.design, TRANSFORM_LOG2, &data, &context);
    assert(is_loaded);
    const Truth *truth = &experiment.truth;
    if (!input_open(file_of_bytes("truth", input->bytes, input->length), NULL, &file, &context) ||
        !truth_read(&file, &experiment, &context)) {
        assert(context.failure != FAILURE_NONE && context.failure != FAILURE_MEMORY &&
               context.reason[0] && !truth_is_known(truth));
        return;
    }
    assert(truth->changed ? truth->changed_count == (size_t)truth->changed[0] + truth->changed[1]
                          : truth_about(truth, "wt") && truth_about(truth, "ko"));
    for (size_t t = 0; t < data.time_count; t++)
        assert(!isinf(true_mean(truth, &data, 1, 1, t)) &&
               !(truth_sd(truth, "ko", data.times[t]) <= 0));
}

/* The head keeps the input with one reader. */
static void load_as_annotation(const char *head, const Text *input) {
    const char *ids[] = {"g1", "g2", "g2", "G2", "7157", "ENSG00000141510.4", "SPAC212.11"};
    Table table = {.gene_count = COUNT_OF(ids), .gene_names = ids, .platform = "GPL1"};
    AUTO_CONTEXT Context context = {0};
    AUTO_INPUT Input file = {0};
    AUTO_TEXT Text text = {0};
    GeneAnnotation annotation = {0};
    text_add(&text, head);
    text_add_bytes(&text, input->bytes, input->length);
    if (!input_open(file_of_bytes("genes", text.bytes, text.length), NULL, &file, &context) ||
        !table_annotate(&file, &table, &annotation, &context)) {
        assert(context.failure != FAILURE_NONE && context.failure != FAILURE_MEMORY &&
               context.reason[0]);
        return;
    }
    assert(annotation.matched > 0 && annotation.matched <= table.gene_count);
    assert(table.symbols || table.descriptions);
    for (size_t a = 0; a < table.annotation_count; a++)
        for (size_t gene = 0; gene < table.gene_count; gene++)
            check_text(table.annotations[a].values[gene]);
}

/* The first line is the pattern, the second the order of the times, and the rest the names. */
static void load_by_pattern(const Text *input) {
    AUTO_ARENA Arena scratch = {0};
    AUTO_TEXT Text table = {0};
    size_t count = 0;
    const char **lines = names_split(text_string(input), '\n', &count, &scratch);
    if (count < 3)
        return;
    text_add(&table, "gene");
    for (size_t i = 2; i < count; i++)
        text_printf(&table, "\t%s", lines[i]);
    text_add(&table, "\ng1");
    for (size_t i = 2; i < count; i++)
        text_printf(&table, "\t%zu", 100 * i);
    const char *path = file_of_text("table", text_string(&table));
    load((LoadRequest){&path,
                       1,
                       {[LOAD_ORIENTATION] = "genes",
                        [LOAD_NAMES] = lines[0],
                        [LOAD_TIME_ORDER] = strchr(lines[1], ',') ? lines[1] : NULL}});
}

static bool is_target(const char *name) {
    return strcmp(FUZZ_TARGET, name) == 0;
}

int LLVMFuzzerInitialize(const int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerInitialize(const int *argc __attribute__((unused)),
                         char ***argv __attribute__((unused))) {
    startup();
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    AUTO_TEXT Text input = {0};
    text_add_bytes(&input, (const char *)bytes, length);
    if (is_target("table") || is_target("producers"))
        load_within("", &input, "", NULL);
    else if (is_target("long_table"))
        load_within("", &input, "", "values");
    else if (is_target("series_matrix"))
        load_within("!Series_title\t\"\"\n", &input, "\n!series_matrix_table_end\n", NULL);
    else if (is_target("soft"))
        load_within("^DATABASE = Geo\n", &input, "\n!dataset_table_end\n", NULL);
    else if (is_target("gct"))
        load_within("#1.", &input, "", NULL);
    else if (is_target("sheet") || is_target("cls") || is_target("known_sheet") ||
             is_target("geo_sheet"))
        load_as_sheet(&input);
    else if (is_target("workbook") || is_target("merge"))
        load_pieces(&input, is_target("workbook"));
    else if (is_target("gene_list"))
        load_as_list(&input);
    else if (is_target("gmt") || is_target("ontology"))
        load_as_sets(&input);
    else if (is_target("truth"))
        load_as_truth(&input);
    else if (is_target("annotation_table"))
        load_as_annotation("", &input);
    else if (is_target("gff"))
        load_as_annotation("##gff-version 3\n", &input);
    else if (is_target("geo_platform"))
        load_as_annotation("^PLATFORM = GPL1\n", &input);
    else if (is_target("pattern"))
        load_by_pattern(&input);
    else if (is_target("names"))
        load_as_names(&input);
    else
        load_as_stream(&input);
    return 0;
}
