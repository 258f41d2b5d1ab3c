#include "src/dataset/experiment.h"

#include "src/base/file.h"
#include "src/design/guess.h"
#include "src/design/sheets/sheet.h"
#include "src/formats/detect.h"
#include "src/formats/file_messages.h"
#include "src/formats/merge.h"
#include "src/formats/review.h"
#include "src/formats/worksheet_choice.h"
#include "src/names/tokens.h"
#include "src/text/words.h"
#include "src/text/workbook/worksheet.h"

#include <string.h>
#include <unistd.h>

typedef struct {
    const LoadRequest *request;
    Experiment *experiment;
    Guidance guidance;
    TextRows sheet; /* no rows until one is read */
    NameIndex sheet_cells;
    Table *table; /* the only table, or all of them merged */
    size_t table_count, workbook_count;
    Merger *merger;
    FileMessages messages; /* of the tables that are merged */
    size_t summary_count;
    Arena *scratch;
} Loading;

static bool finish_file(Loading *loading, const char *path, Input *input, Context *context) {
    if (!input_finish(input, context))
        return false;
    loading->experiment->files[loading->experiment->file_count++] =
        (InputFile){arena_copy(&context->memory, path), input->stored, input->crc32};
    return true;
}

static bool take_sheet(Loading *loading, Lines *lines, Context *context) {
    TextRows *sheet = &loading->sheet;
    bool is_geo = starts_like_series_matrix(text_string(&lines->buffer));
    if (!(is_geo ? geo_sheet_read : sheet_read)(lines, sheet, loading->scratch, context))
        return false;
    if (sheet_is_cls(sheet))
        return true;
    loading->guidance.sheet_cells = &loading->sheet_cells;
    for (size_t r = 0; r < sheet->row_count; r++)
        for (size_t c = 0; c < sheet->rows[r].count; c++)
            name_index_add(&loading->sheet_cells, sheet->rows[r].cells[c]);
    return allocated(context, loading->scratch);
}

static bool load_sheet(Loading *loading, const char *path, Context *context) {
    AUTO_INPUT Input input = {0};
    AUTO_WORKBOOK Workbook book = {0};
    AUTO_LINES Lines lines = {0};
    if (!input_open(path, loading->request->options[LOAD_ENCODING], &input, context))
        return false;
    size_t worksheet = 0;
    bool opened = input.is_zip ? workbook_open(&input, &book, context) &&
                                     worksheet_of_samples(&book, &worksheet, context) &&
                                     worksheet_lines(&book, worksheet, SIZE_MAX, &lines, context)
                               : lines_from_input(&input, NULL, &lines, context);
    return opened && take_sheet(loading, &lines, context) &&
           finish_file(loading, path, &input, context);
}

const char *file_beside(const char *path, const char *const *endings, size_t count, Arena *memory) {
    size_t length = strlen(path), folder = (size_t)(path_name(path) - path);
    for (int extensions = 0; extensions <= 2 && strcmp(path, "-") != 0; extensions++) {
        for (size_t i = 0; i < count; i++) {
            const char *beside = arena_printf(memory, "%.*s%s", (int)length, path, endings[i]);
            if (strcmp(beside, path) != 0 && access(beside, F_OK) == 0)
                return beside;
        }
        const char *dot = last_byte(path + folder, length - folder, '.');
        if (!dot || (extensions == 1 && !is_named(strrchr(path, '.'), "gz")))
            break;
        length = (size_t)(dot - path);
    }
    return NULL;
}

static const char *sheet_beside(const char *path, Arena *memory) {
    static const char *const endings[] = {".samples.tsv", ".samples.csv", ".samples.txt",
                                          ".samples.xlsx", ".cls"};
    return file_beside(path, endings, COUNT_OF(endings), memory);
}

static bool take_table(Loading *loading, Lines *lines, const char *label, bool alone,
                       Context *context) {
    loading->table_count++;
    if (alone) {
        Table *table = loading->table;
        if (!detect_and_read(lines, &loading->guidance, table, context))
            return false;
        if (table->lacks_header && table->sample_count == 1)
            table->sample_names[0] =
                arena_copy(&context->memory, name_stem(label, loading->scratch));
        return true;
    }
    AUTO_CONTEXT Context own = {.job = context->job};
    Table table = {0};
    if (!detect_and_read(lines, &loading->guidance, &table, &own))
        return fail_like(context, &own);
    file_messages_add(&loading->messages, lines->name, own.messages);
    return merger_add(loading->merger, &table, label, context);
}

static bool load_workbook(Loading *loading, const char *path, Input *input, Context *context) {
    AUTO_WORKBOOK Workbook book = {0};
    WorksheetChoice choice;
    loading->workbook_count++;
    if (!workbook_open(input, &book, context) ||
        !worksheets_choose(&book, &loading->guidance, &choice, context))
        return false;
    if (choice.sample_sheet != NO_INDEX && loading->sheet.row_count == 0) {
        AUTO_LINES Lines lines = {0};
        if (!worksheet_lines(&book, choice.sample_sheet, SIZE_MAX, &lines, context) ||
            !take_sheet(loading, &lines, context))
            return false;
    }
    bool several = choice.table_count > 1;
    for (size_t i = 0; i < choice.table_count; i++) {
        AUTO_LINES Lines lines = {0};
        const char *label = several ? book.worksheets[choice.tables[i]].name : path_name(path);
        if (!worksheet_lines(&book, choice.tables[i], SIZE_MAX, &lines, context) ||
            !take_table(loading, &lines, label, !several && loading->request->path_count == 1,
                        context))
            return false;
    }
    return true;
}

static bool load_file(Loading *loading, const char *path, Context *context) {
    const char *const *options = loading->request->options;
    AUTO_INPUT Input input = {0};
    AUTO_LINES Lines lines = {0};
    if (!input_open(path, options[LOAD_ENCODING], &input, context))
        return false;
    if (input.is_zip)
        return load_workbook(loading, path, &input, context) &&
               finish_file(loading, path, &input, context);
    if (!lines_from_input(&input, options[LOAD_DELIMITER], &lines, context))
        return false;
    if (starts_like_summary(text_string(&lines.buffer))) {
        loading->summary_count++;
        return finish_file(loading, path, &input, context);
    }
    const char *label = strchr(path_name(path), '.') ? path : path_name(path);
    bool read =
        starts_like_cls(text_string(&lines.buffer))
            ? take_sheet(loading, &lines, context)
            : take_table(loading, &lines, label, loading->request->path_count == 1, context);
    return read && finish_file(loading, path, &input, context);
}

static bool check_request(const LoadRequest *request, Context *context) {
    const char *m_means = request->options[LOAD_M_MEANS], *sheet = request->options[LOAD_SAMPLES];
    if (m_means && !is_among(m_means, "minutes months"))
        return fail(context, FAILURE_USAGE, "--m-means: '%s' is not minutes or months", m_means);
    if (request->path_count == 0)
        return fail(context, FAILURE_USAGE, "name a file to read");
    AUTO_ARENA Arena scratch = {0};
    NameIndex paths = {.memory = &scratch};
    for (size_t i = 0; i < request->path_count + (sheet != NULL); i++) {
        const char *path = i < request->path_count ? request->paths[i] : sheet;
        if (name_index_add(&paths, path) != i && !scratch.failed)
            return fail(context, FAILURE_USAGE, "'%s' is named twice; name each file once", path);
    }
    return within_limits("the list of files", 0, request->path_count, context);
}

static bool load_tables(Loading *loading, Context *context) {
    const LoadRequest *request = loading->request;
    for (size_t i = 0; i < request->path_count; i++)
        if (!load_file(loading, request->paths[i], context))
            return context->failure == FAILURE_MEMORY &&
                   fail(context, FAILURE_MEMORY, "%s: %s", request->paths[i], context->reason);
    file_messages_pass(&loading->messages, context);
    if (loading->summary_count > 0 && loading->table_count == 0)
        return fail(context, FAILURE_DATA,
                    "%s: this is featureCounts' summary; name the table of counts beside it",
                    request->paths[0]);
    if (loading->summary_count > 0)
        add_notice(context, "skipped %zu .summary file%s of featureCounts", loading->summary_count,
                   plural(loading->summary_count));
    if (loading->table_count == 0)
        return fail(context, FAILURE_DATA, "%s: a CLS file holds no values; name its GCT file too",
                    request->paths[0]);
    if (request->options[LOAD_WORKSHEET] && loading->workbook_count == 0)
        return fail(context, FAILURE_USAGE, "--worksheet: %s is not a workbook", request->paths[0]);
    Experiment *experiment = loading->experiment;
    const char *first =
        strcmp(request->paths[0], "-") == 0 ? "standard input" : path_name(request->paths[0]);
    experiment->name = request->path_count > 1 && loading->table_count > 1
                           ? arena_printf(&context->memory, "%s and %zu more", first,
                                          request->path_count - 1 - loading->summary_count)
                           : arena_copy(&context->memory, first);
    if (loading->merger->piece_count > 0 &&
        !merger_finish(loading->merger, loading->table, context))
        return false;
    experiment->format = loading->table_count > 1
                             ? arena_printf(&context->memory, "%s, %zu tables",
                                            loading->table->format, loading->table_count)
                             : loading->table->format;
    return true;
}

static bool make_design(Loading *loading, Design *design, Context *context) {
    Table *table = loading->table;
    const TextRows *sheet = &loading->sheet;
    const char *const *options = loading->request->options;
    if (!design_start(table->sample_count, design, context))
        return false;
    if (sheet->row_count == 0)
        return design_make(table, options, design, context);
    design->has_sheet = true;
    design->columns.origin = arena_copy(&context->memory, path_name(sheet->name));
    return (sheet_is_cls(sheet) ? cls_attach(sheet, table, design, context)
                                : sheet_attach(sheet, options, table, design, context)) &&
           design_make(table, options, design, context);
}

/* The name that was made up for a column says nothing of its sample. */
static void doubt_unnamed_sample(const Table *table, Design *design, Arena *memory) {
    for (size_t s = 0; table->unnamed_sample && s < table->sample_count; s++)
        if (strcmp(table->sample_names[s], table->unnamed_sample) == 0 &&
            !design->samples[s].excluded)
            design->unclear = doubt_new(
                memory,
                arena_printf(memory, "name it there, or leave it out with --exclude '%s'",
                             table->unnamed_sample),
                "%s holds values, but its cell of the header is empty", table->unnamed_sample);
}

bool experiment_load(const LoadRequest *request, Experiment *experiment, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    AUTO_MERGER Merger merger = {0};
    Loading loading = {.request = request,
                       .experiment = experiment,
                       .table = &experiment->table,
                       .guidance = {.options = request->options},
                       .sheet_cells = {.memory = &scratch},
                       .merger = &merger,
                       .messages = {.memory = &scratch},
                       .scratch = &scratch};
    *experiment = (Experiment){.files = ALLOCATE(context, InputFile, request->path_count + 1)};
    if (!allocated(context, NULL) || !check_request(request, context))
        return false;
    const char *sheet = request->options[LOAD_SAMPLES];
    if (!sheet && request->path_count == 1)
        sheet = sheet_beside(request->paths[0], &scratch);
    /* The sheet comes first, as it helps to tell how the table is laid out. */
    if ((sheet && !load_sheet(&loading, sheet, context)) || !load_tables(&loading, context))
        return false;
    if (sheet) {
        InputFile last = experiment->files[0];
        memmove(experiment->files, experiment->files + 1, request->path_count * sizeof last);
        experiment->files[request->path_count] = last;
    }
    if (!make_design(&loading, &experiment->design, context))
        return false;
    if (loading.sheet.row_count == 0)
        doubt_unnamed_sample(&experiment->table, &experiment->design, &context->memory);
    return table_review(&experiment->table, experiment->name, context) &&
           allocated(context, &scratch);
}

bool experiment_of_table(const Table *table, const char *name, Text *sheet, Experiment *experiment,
                         Context *context) {
    AUTO_ARENA Arena scratch = {0};
    AUTO_LINES Lines lines = {0};
    *experiment = (Experiment){.name = name, .format = "simulated", .table = *table};
    experiment->table.name = name;
    Loading loading = {&(LoadRequest){0}, experiment, .table = &experiment->table,
                       .sheet_cells = {.memory = &scratch}, .scratch = &scratch};
    lines_from_worksheet("the model's sheet", sheet, &lines);
    return take_sheet(&loading, &lines, context) &&
           make_design(&loading, &experiment->design, context) && allocated(context, &scratch);
}

Readings experiment_readings(const Experiment *experiment, const Design *design, Arena *memory) {
    Readings all = {0};
    for (size_t i = 0; i < design->readings.count; i++)
        readings_add(&all, design->readings.items[i], memory);
    for (size_t i = 0; i < experiment->table.readings.count; i++)
        readings_add(&all, experiment->table.readings.items[i], memory);
    return all;
}
