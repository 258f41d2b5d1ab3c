/* Keeps unsaved work in a file, so that a dropped connection, Ctrl-C or a crash loses none. */
#pragma once

#include "ui/tui/state/app.h"

/* Enough to tell that something was done or saved, if it is compared after every key. */
typedef struct {
    UserSettings settings;
    size_t mark_count, input_changes, choice_count;
    const char *saved_path; /* only compared: each saving makes a new copy */
} Progress;

/* Start one as {0}. It outlives the documents. */
typedef struct {
    Arena memory;
    const char *path; /* for the open document; NULL if its work cannot be kept */
    Progress seen;
    bool has_work, is_behind, has_complained;
    double due; /* when a file that is behind is written */
    const char *restoring, *restoring_saved_path;
} Recovery;

/* Call it after every key and result. */
void recovery_follow(App *app, Recovery *recovery);
/* Milliseconds until it must be called again, or -1. */
int recovery_patience(const Recovery *recovery);

/* With no task running. The file stays only if the user did not choose to leave. */
void recovery_end(App *app, Recovery *recovery, bool was_chosen);
