#include "ui/report/report.h"
#include "ui/tui/actions/exporting.h"
#include "ui/tui/actions/report.h"
#include "ui/tui/actions/snapshot.h"

typedef struct {
    const Session *session;
    Snapshot snapshot;
} ReportOrder;

static const void *prepare_report(App *app, Task *task, const void *subject) {
    (void)subject;
    ReportOrder *order = ALLOCATE(&task->context, ReportOrder, 1);
    if (order)
        *order = (ReportOrder){&app->document->session, app_snapshot(app, &task->context)};
    return order;
}

static bool make_report(Task *task, const char *path, const void *details) {
    (void)path;
    const ReportOrder *order = details;
    return report_write(order->session, &order->snapshot, &task->bytes, &task->context);
}

void report_on_request(App *app, int argument) {
    (void)argument;
    write_file_on_request(
        app, (FileRequest){.title = "Write the report to",
                           .hint = "One page for a browser, with every method at these settings.",
                           .ending = "-report.html",
                           .prepare = prepare_report,
                           .make = make_report});
}
