#include "ui/tui/recovery/recovery.h"

#include "src/base/clock.h"
#include "ui/session/saved/choices.h"
#include "ui/tui/actions/quitting.h"
#include "ui/tui/actions/snapshot.h"
#include "ui/tui/recovery/files.h"
#include "ui/tui/recovery/offer.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* So that a held key does not write at every step. */
enum { DELAY_MILLISECONDS = 1000 };

typedef struct {
    Recovery *recovery;
    const Session *session;
    Snapshot snapshot;
    const char *path; /* the file is removed unless there is work */
    bool has_work, failed;
} Keeping;

static bool keep(Task *task) {
    Keeping *keeping = task->details;
    task->context.job = NULL; /* Esc is meant for the tasks that can be seen */
    if (keeping->has_work)
        keeping->failed = !recovery_write(keeping->session, &keeping->snapshot, &task->analysis,
                                          keeping->path, &task->context);
    else
        unlink(keeping->path);
    return true;
}

static void note_kept(App *app, Task *task) {
    const Keeping *keeping = task->details;
    if (keeping->failed && !keeping->recovery->has_complained)
        app_complain(app, "Unsaved work is not being kept: %s. S saves it.", task->context.reason);
    keeping->recovery->has_complained |= keeping->failed;
    keeping->recovery->is_behind |= !task->succeeded; /* it was cancelled before it began */
}

/* A file holds one statistic. Where the view's own would come back by itself, as the Wald score
 * does, the file keeps that of the other views. */
static Snapshot work_to_keep(App *app, Context *context) {
    Snapshot snapshot = app_snapshot(app, context);
    const UserSettings *user = history_now(&app->document->history);
    UserSettings restored = user_settings_start(app->views, &user->shared);
    if (values_equal(restored.own[app->view], user->own[app->view]))
        snapshot.settings.values[PARAMETER_STATISTIC] = user->shared.values[PARAMETER_STATISTIC];
    return snapshot;
}

static void start_keeping(App *app, Recovery *recovery) {
    recovery->is_behind = false;
    Task *task = app_new_task(app, sizeof(Keeping));
    if (!task)
        return;
    *(Keeping *)task->details =
        (Keeping){recovery, &app->document->session, work_to_keep(app, &task->context),
                  recovery->path, .has_work = recovery->has_work};
    task->run = keep;
    task->finish = note_kept;
    task_queue_add(app->tasks, task);
}

static Progress progress_of(const Document *document) {
    Choices choices = choices_made(&document->results.current);
    size_t choice_count = 0;
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        choice_count += choices.has[id];
    return (Progress){*history_now(&document->history), document->mark_count,
                      document->input_changes, choice_count, document->session.saved_path};
}

/* Leaving a document, the user has saved its work or agreed to lose it. */
static void forget(Recovery *recovery) {
    if (recovery->path)
        unlink(recovery->path);
    recovery->path = NULL;
    recovery->has_work = recovery->is_behind = false;
}

/* What was restored is unsaved work again, and no analysis of the user's. */
static void take_over_restored(App *app, Recovery *recovery) {
    Session *session = &app->document->session;
    session->saved_path = recovery->restoring_saved_path;
    session->saved = (Snapshot){0};
    recovery->has_work = true;
    rename(recovery->restoring, recovery->path);
    app_say(app, "Your work is back. S saves it.");
}

static void restore(App *app, const char *left, void *user_data) {
    Recovery *recovery = user_data;
    recovery->restoring = arena_copy(&recovery->memory, left);
    recovery->restoring_saved_path =
        arena_copy_or_null(&recovery->memory, app->document->session.saved_path);
    open_recovered(app, recovery->restoring);
}

static void watch(App *app, Recovery *recovery) {
    Document *document = app->document;
    const Session *session = &document->session;
    document->is_watched = true;
    recovery->path = app->guide.draw ? NULL : recovery_new_path(session, &recovery->memory);
    const char *restoring = recovery->restoring;
    if (recovery->path && !restoring && document->input_changes == 0)
        offer_recovery(app, recovery->path, restore, recovery);
    else if (recovery->path && restoring && session->saved_path &&
             strcmp(session->saved_path, restoring) == 0)
        take_over_restored(app, recovery);
    recovery->restoring = NULL;
    recovery->seen = progress_of(document);
    recovery->seen.input_changes = 0; /* a file that was read anew begins with work to keep */
}

void recovery_follow(App *app, Recovery *recovery) {
    if (!app->document || !app->document->is_watched)
        forget(recovery);
    if (app->document && !app->document->is_watched)
        watch(app, recovery);
    if (!app->document || !recovery->path)
        return;
    Progress now = progress_of(app->document);
    bool was_saved = now.saved_path != recovery->seen.saved_path;
    if (was_saved || now.mark_count != recovery->seen.mark_count ||
        now.input_changes != recovery->seen.input_changes ||
        (recovery->has_work && now.choice_count > recovery->seen.choice_count) ||
        !user_settings_equal(&now.settings, &recovery->seen.settings)) {
        if (!recovery->is_behind)
            recovery->due = clock_milliseconds() + DELAY_MILLISECONDS;
        recovery->is_behind = true;
        recovery->has_work = !was_saved || app_has_unsaved_work(app);
        recovery->seen = now;
    }
    if (recovery_patience(recovery) == 0)
        start_keeping(app, recovery);
}

int recovery_patience(const Recovery *recovery) {
    return recovery->is_behind ? (int)ceil(fmax(recovery->due - clock_milliseconds(), 0)) : -1;
}

void recovery_end(App *app, Recovery *recovery, bool was_chosen) {
    if (was_chosen || !recovery->has_work) {
        forget(recovery);
    } else if (app->document) {
        AUTO_CONTEXT Context context = {0};
        Snapshot snapshot = work_to_keep(app, &context);
        if (recovery_write(&app->document->session, &snapshot, &app->document->results.current,
                           recovery->path, &context))
            dprintf(STDERR_FILENO,
                    "genetempo: your work is kept; open the same data to get it back\n");
    }
}
