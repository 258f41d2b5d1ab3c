/* Saving the analysis: as a file to open again, a batch command or a report. */
#include "src/base/file.h"
#include "ui/report/contents.h"
#include "ui/report/report.h"
#include "ui/report/supplement.h"
#include "ui/session/saved/choices.h"
#include "ui/session/saved/saved.h"
#include "ui/tui/actions/batch_command.h"
#include "ui/tui/actions/exporting.h"
#include "ui/tui/actions/snapshot.h"
#include "ui/tui/widgets/confirm.h"
#include "ui/tui/widgets/menu.h"
#include "ui/tui/widgets/prompt.h"
#include "ui/writers/result_file.h"
#include <string.h>

typedef struct {
    const Session *session; /* the task thread reads only its inputs */
    Snapshot snapshot;
    const char *path;
} Saving;

static bool write_analysis(Task *task) {
    const Saving *saving = task->details;
    return allocated(&task->context, NULL) && run_choosers(&task->analysis, &task->context) &&
           saved_write(saving->session, &saving->snapshot, &task->analysis, saving->path,
                       &task->bytes, &task->context) &&
           result_file_write(saving->path, &task->bytes, &task->context);
}

static void note_saved(App *app, Task *task) {
    const Saving *saving = task->details;
    if (!task->succeeded)
        return;
    Session *session = &app->document->session;
    TableRows marked = saving->snapshot.marked;
    size_t *rows = ARENA_NEW(app_document_memory(app), size_t, marked.count);
    if (rows) {
        memcpy(rows, marked.rows, marked.count * sizeof *rows);
        session->saved = (Snapshot){saving->snapshot.settings, .marked = {rows, marked.count}};
        session->saved_path = arena_copy(app_document_memory(app), saving->path);
        session->inputs_replaced = false;
    }
    bool has_notice = task->context.messages.count > 0;
    app_say(app, "Saved %s%s%s", saving->path, has_notice ? "; " : "",
            has_notice ? task->context.messages.items[0].text : "");
}

static void start_saving(App *app, const char *path, int argument) {
    (void)argument;
    Task *task = app_new_task(app, sizeof(Saving));
    if (!task)
        return;
    *(Saving *)task->details = (Saving){&app->document->session, app_snapshot(app, &task->context),
                                        arena_copy(&task->context.memory, path)};
    task->title = "Saving";
    task->run = write_analysis;
    task->finish = note_saved;
    task->must_finish = true;
    task_queue_add(app->tasks, task);
}

/* Unlike an export, this may replace the analysis that is open, and does so without asking. */
static bool accept_name(App *app, const char *typed, int argument) {
    AUTO_CONTEXT Context context = {0};
    const Session *session = &app->document->session;
    const char *path = path_expand_home(typed, &context.memory);
    if (!*path || !session_may_save(session, path, &context)) {
        app_complain(app, "%s", *path ? context.reason : "Type a file name, or press Esc.");
        return false;
    }
    if (is_regular_file(path) && !(session->saved_path && same_file(path, session->saved_path)))
        confirm_open(app, arena_printf(&context.memory, "%s exists. Replace it?", path), path,
                     start_saving, argument);
    else
        start_saving(app, path, argument);
    return true;
}

static void save_on_request(App *app, int argument) {
    AUTO_ARENA Arena scratch = {0};
    const Session *session = &app->document->session;
    if (session->made_by) {
        app_say(app,
                "An analysis names its data, and this draw is in no file. ! shows the commands "
                "that write it and repeat these results.");
        return;
    }
    const char *name = session->experiment.name + strspn(session->experiment.name, ".-");
    const char *offered =
        arena_printf(&scratch, "%.*s.analysis.json", (int)strcspn(name, "."), name);
    prompt_open(app, "Save the analysis as", session->saved_path ? session->saved_path : offered,
                "It names the data but does not hold them. Open it in place of the data file.",
                accept_name, argument);
}

typedef struct {
    const char *name, *note; /* in the menu */
    const char *title, *hint, *ending;
    const char *sections; /* in place of the setting; may be NULL */
    bool (*write)(const Session *session, const Snapshot *snapshot, Text *out, Context *context);
} ReportKind;

static const ReportKind report_kinds[] = {
    {"The questions", "a page with their genes, figures and methods", "Write the report to",
     "One page for a browser, on the named questions or else the current one.", "-report.html",
     .write = report_write},
    {"Every method", "that, and the methods that you have not used", "Write the report to",
     "One page for a browser, with every method at these settings.", "-report.html",
     .sections = ALL_SECTIONS, .write = report_write},
    {"Supplement", "a workbook, with a sheet for each question", "Write the workbook to",
     "Each question's genes, the overlaps, the gene sets, the samples and a legend.",
     "-supplement.xlsx", .write = supplement_write},
};

typedef struct {
    const ReportKind *kind;
    const Session *session;
    Snapshot snapshot;
} ReportOrder;

static const void *prepare_report(App *app, Task *task, const void *subject) {
    const ReportKind *kind = subject;
    ReportOrder *order = ALLOCATE(&task->context, ReportOrder, 1);
    if (!order)
        return NULL;
    *order = (ReportOrder){kind, &app->document->session, app_snapshot(app, &task->context)};
    if (kind->sections)
        order->snapshot.settings.values[PARAMETER_SECTIONS] = text_value(kind->sections);
    return order;
}

static bool make_report(Task *task, const char *path, const void *details) {
    (void)path;
    const ReportOrder *order = details;
    return order->kind->write(order->session, &order->snapshot, &task->bytes, &task->context);
}

static void name_report(App *app, int chosen, int argument) {
    (void)argument;
    const ReportKind *kind = &report_kinds[chosen];
    write_file_on_request(app, (FileRequest){.title = kind->title,
                                             .hint = kind->hint,
                                             .ending = kind->ending,
                                             .prepare = prepare_report,
                                             .make = make_report,
                                             .subject = kind});
}

static void report_on_request(App *app, int argument) {
    MenuItem items[COUNT_OF(report_kinds)];
    for (size_t i = 0; i < COUNT_OF(report_kinds); i++)
        items[i] = (MenuItem){report_kinds[i].name, report_kinds[i].note, .value = (int)i};
    menu_open(app, "Report on", items, COUNT_OF(items), name_report, argument);
}

static const Action actions[] = {
    {"S", "Save the analysis: inputs, design, settings and marks", save_on_request, 0, NULL},
    {"R", "Write a report: one HTML page, or a workbook", report_on_request, 0, NULL},
    {"!", "Show the batch command that gives these results", show_batch_command, 0, NULL},
    {0},
};

const ActionGroup saving_actions = {"Saving and reporting", actions, false};
