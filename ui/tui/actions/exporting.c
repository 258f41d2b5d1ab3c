#include "ui/tui/actions/exporting.h"

#include "src/base/file.h"
#include "ui/tables/glossary.h"
#include "ui/tables/rank.h"
#include "ui/tui/actions/plotting.h"

#include "ui/tui/widgets/confirm.h"
#include "ui/tui/widgets/menu.h"
#include "ui/tui/widgets/page.h"
#include "ui/tui/widgets/prompt.h"
#include "ui/writers/result_file.h"
#include <string.h>

enum { MOST_TABLES = 16, CHANGES_TABLE = MOST_TABLES, SETS_TABLE, MEANINGS, FIRST_PLOT };

typedef struct {
    FileRequest request;
    const char *path;
    const void *details;
} Writing;

static bool make_and_write(Task *task) {
    const Writing *writing = task->details;
    return allocated(&task->context, NULL) &&
           writing->request.make(task, writing->path, writing->details) &&
           report_progress(&task->context, 1, 1) &&
           result_file_write(writing->path, &task->bytes, &task->context);
}

static void report_written(App *app, Task *task) {
    const Writing *writing = task->details;
    if (!task->succeeded)
        return;
    app_say(app, "Wrote %s", writing->path);
    if (writing->request.written)
        writing->request.written(app, writing->path, writing->details);
}

static void start_writing(App *app, const char *path, int argument) {
    (void)argument;
    Task *task = app_new_task(app, sizeof(Writing));
    if (!task)
        return;
    FileRequest request = *app->file_request;
    *(Writing *)task->details =
        (Writing){request, arena_copy(&task->context.memory, path),
                  request.prepare ? request.prepare(app, task, request.subject) : request.subject};
    task->title = "Writing";
    task->run = make_and_write;
    task->finish = report_written;
    task->must_finish = true;
    task_queue_add(app->tasks, task);
}

static bool accept_name(App *app, const char *typed, int argument) {
    AUTO_CONTEXT Context context = {0};
    const char *path = path_expand_home(typed, &context.memory);
    if (!*path || !session_may_write(&app->document->session, path, &context)) {
        app_complain(app, "%s", *path ? context.reason : "Type a file name, or press Esc.");
        return false;
    }
    if (is_regular_file(path))
        confirm_open(app, arena_printf(&context.memory, "%s exists. Replace it?", path), path,
                     start_writing, argument);
    else
        start_writing(app, path, argument);
    return true;
}

/* The input's name up to its first dot, in letters that are safe in any shell. */
static void add_stem(Text *name, const char *input) {
    input = path_name(input);
    for (; *input && *input != '.'; input++) {
        bool plain = strchr("abcdefghijklmnopqrstuvwxyz0123456789", *input | 0x20) && *input >= '0';
        if (plain || name->length > 0)
            text_add_char(name, (char)(plain || *input == '-' ? *input : '_'));
    }
    if (name->length == 0)
        text_add(name, "genetempo");
}

void write_file_on_request(App *app, FileRequest request) {
    FileRequest *kept = ARENA_NEW(app_document_memory(app), FileRequest, 1);
    if (!kept)
        return;
    *kept = request;
    app->file_request = kept;
    AUTO_TEXT Text name = {0};
    add_stem(&name, app->document->session.experiment.name);
    text_add(&name, request.ending);
    prompt_open(app, request.title, text_string(&name), request.hint, accept_name, 0);
}

typedef struct {
    const Output *output;
    const TableKind *table;
} TableOrder;

static bool make_table(Task *task, const char *path, const void *details) {
    const TableOrder *order = details;
    Format format = format_of_path(path, &task->context.memory);
    /* The first table stands for the command as it is run without --table. */
    return output_write(order->output, order->table == order->output->tables ? NULL : order->table,
                        format == FORMAT_UNSTATED ? FORMAT_TSV : format, &task->analysis,
                        &task->bytes, &task->context);
}

static const void *prepare_plot(App *app, Task *task, const void *kind) {
    PlotOrder *order = ALLOCATE(&task->context, PlotOrder, 1);
    if (order)
        *order = plot_order(app, kind, &task->context);
    return order;
}

static bool make_plot(Task *task, const char *path, const void *order) {
    PictureRequest picture = {0};
    if (!picture_format_of_path(path, &picture.format, &task->context))
        return false;
    const Figure *figure = plot_order_build(*(const PlotOrder *)order, task);
    return figure && gnuplot_render(figure, picture, &task->bytes, &task->context);
}

static void add_meanings(Text *page, const Output *output, const TableKind *table) {
    const TableMeaning *glossary = glossary_of(output->command, table->name);
    if (!glossary)
        return;
    text_printf(page, "%s" PAGE_HEADING "table %s: a row for %s\n", page->length ? "\n" : "",
                table->name, glossary->row);
    for (const ColumnMeaning *column = glossary->columns; column->key; column++)
        text_printf(page, "%s\t%s\n", column->key, column->meaning);
}

static void fill_meanings(App *app, Text *page) {
    const Output *output = app_view(app)->output;
    for (const TableKind *table = output->tables; table->name; table++)
        add_meanings(page, output, table);
    if (output == &ranked_genes_output)
        add_meanings(page, &changes_output, changes_output.tables);
}

static void export_chosen(App *app, int item, int argument) {
    (void)argument;
    if (item == MEANINGS) {
        page_open(app, "What the columns mean", fill_meanings);
        return;
    }
    if (item >= FIRST_PLOT) {
        const PlotKind *kind = app_plots(app).kinds[item - FIRST_PLOT];
        write_file_on_request(
            app,
            (FileRequest){
                .title = "Export the plot to",
                .hint = "End the name in .png, .svg, .pdf, or .gp for a script. Y styles plots.",
                .ending = arena_printf(app_document_memory(app), "-%s.png", kind->name),
                .prepare = prepare_plot,
                .make = make_plot,
                .subject = kind});
        return;
    }
    TableOrder *order = ARENA_NEW(app_document_memory(app), TableOrder, 1);
    if (!order)
        return;
    const Output *further = item == CHANGES_TABLE ? &changes_output : &enrich_output;
    const Output *output = item < MOST_TABLES ? app_view(app)->output : further;
    const TableKind *table = &output->tables[item < MOST_TABLES ? item : 0];
    *order = (TableOrder){output, table};
    write_file_on_request(
        app,
        (FileRequest){.title = "Export the table to",
                      .hint = table->write ? NULL : "End the name in .tsv, .csv, .xlsx or .json.",
                      .ending = arena_printf(app_document_memory(app), "-%s.%s", table->name,
                                             table->write ? table->extension : "tsv"),
                      .make = make_table,
                      .subject = order});
}

void export_on_request(App *app, int argument) {
    (void)argument;
    const View *view = app_view(app);
    AUTO_ARENA Arena scratch = {0};
    MenuItem items[FIRST_PLOT + MOST_LISTED_PLOTS];
    size_t count = 0;
    for (int i = 0; i < MOST_TABLES && view->output->tables[i].name; i++) {
        const TableKind *table = &view->output->tables[i];
        size_t at = table->is_offered_first ? 0 : count;
        memmove(items + at + 1, items + at, (count++ - at) * sizeof *items);
        items[at] =
            (MenuItem){arena_printf(&scratch, "table %s", table->name), table->summary, i, false};
    }
    if (view->output == &ranked_genes_output)
        items[count++] =
            (MenuItem){"table changes", changes_output.tables->summary, CHANGES_TABLE, false};
    if (view->output == &patterns_output && app->document->session.experiment.sets.count > 0)
        items[count++] = (MenuItem){"table sets", enrich_output.tables->summary, SETS_TABLE, false};
    ViewPlots plots = app_plots(app);
    for (int i = 0; plots.kinds[i]; i++)
        items[count++] = (MenuItem){arena_printf(&scratch, "plot  %s", plots.kinds[i]->name),
                                    plots.kinds[i]->summary, FIRST_PLOT + i, false};
    items[count++] = (MenuItem){"columns…", "What the tables' columns mean", MEANINGS, false};
    menu_open(app, "Export", items, count, export_chosen, 0);
}
