/* Opening a file in the background, and choosing its first view. */
#pragma once

#include "ui/tui/state/app.h"

typedef struct {
    /* On the task thread, in place of session_open. May be NULL. */
    bool (*open)(const CommandLine *command_line, Session *session, Analysis *analysis,
                 const void *user_data, Context *context);
    /* Once the document is on screen, and if it could not be opened. Either may be NULL; without
     * `failed`, the explorer ends with the message. */
    void (*opened)(App *app, const void *user_data);
    void (*failed)(App *app, const void *user_data);
    const void *user_data;
} Opener;

/* Closes the open document. The command line is copied; its strings must last as long as the
 * document. */
void app_open(App *app, const CommandLine *command_line, Opener opener);

/* The same, but the document may own those strings, and `fallback` is opened if the first fails. */
void app_open_instead(App *app, const CommandLine *command_line, const CommandLine *fallback,
                      Opener opener);

/* Reads the open document's files again, in the Data view, with one load option changed. The
 * settings stay, but for those that name conditions or times. If that fails, it is read as before.
 */
void app_reopen(App *app, LoadOptionId option, const char *value, Opener opener);

/* Whether the reading of the open file was a close call, which nothing has settled since. */
bool app_opens_in_doubt(const App *app);

/* False if a task that may still use the document is stuck, so that it was left alone. */
bool app_close_document(App *app);

/* Closes the document, and then the guide that it may borrow from. False, having complained, if
 * that must wait. */
bool app_close_document_and_guide(App *app);

/* After opening, moves on from each view that the data do not support. */
void app_settle_view(App *app);
