#include "ui/tui/actions/quitting.h"
#include "ui/tui/widgets/confirm.h"

static bool marks_are_unsaved(const Document *document) {
    TableRows saved = document->session.saved.marked;
    bool differ = saved.count != document->mark_count;
    for (size_t i = 0; i < saved.count; i++)
        differ |= !document->session.marks[saved.rows[i]];
    return differ;
}

static bool design_is_unsaved(const Session *session, const Design *design) {
    const Design *saved = session->saved.settings.design;
    const Design *sheet = session->written_as_sheet;
    return !session_designs_agree(session, design, saved ? saved : &session->experiment.design) &&
           !(sheet && session_designs_agree(session, design, sheet));
}

bool app_has_unsaved_work(const App *app) {
    const Document *document = app->document;
    Settings now = *app_settings(app);
    now.values[PARAMETER_GENE] = document->session.saved.settings.values[PARAMETER_GENE];
    now.values[PARAMETER_PATHWAY] = document->session.saved.settings.values[PARAMETER_PATHWAY];
    return marks_are_unsaved(document) || !settings_equal(&now, &document->session.saved.settings);
}

void leave_document(App *app, const char *question, ConfirmHandler *proceed) {
    const Document *document = app->document;
    /* The laboratory's data last only until the next draw. */
    bool can_be_saved = document && !document->session.made_by;
    bool marks = can_be_saved && marks_are_unsaved(document);
    bool design = can_be_saved && design_is_unsaved(&document->session, app_settings(app)->design);
    if (!marks && !design && !app->guide.unsaved) {
        proceed(app, NULL, 0);
        return;
    }
    AUTO_TEXT Text text = {0};
    if (app->guide.unsaved)
        text_printf(&text, "%s ", app->guide.unsaved);
    if (marks || design)
        text_printf(&text, "The %s%s%s are not saved: n and then S saves them. ",
                    marks ? "marks" : "", marks && design ? " and the " : "",
                    design ? "design edits" : "");
    text_add(&text, question);
    confirm_open(app, text_string(&text), NULL, proceed, 0);
}

static void quit(App *app, const char *subject, int argument) {
    (void)subject;
    (void)argument;
    app->quitting = true;
}

void quit_on_request(App *app, int argument) {
    (void)argument;
    leave_document(app, "Quit anyway?", quit);
}
