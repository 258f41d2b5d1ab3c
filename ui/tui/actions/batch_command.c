#include "ui/session/saved/batch_command.h"
#include "plots/figures/parts/wording.h"
#include "ui/tables/rank.h"
#include "ui/tui/actions/plotting.h"
#include "ui/tui/actions/snapshot.h"
#include "ui/tui/runtime/terminal.h"
#include "ui/tui/state/overlay.h"

#include "ui/tui/actions/batch_command.h"
#include <string.h>

enum { LONG_COMMAND = 400 };

typedef struct {
    Text text;
    int width, rows; /* of the screen, and those used so far */
} Transcript;

static int rows_needed(const Transcript *transcript, const char *line) {
    return (screen_width(line) + transcript->width - 1) / transcript->width;
}

static void add_command(Transcript *transcript, const char *command) {
    text_add(&transcript->text, "\033[1m");
    for (const char *at = command; *at; at++)
        text_add_bytes(&transcript->text, *at == '\n' ? "\r\n" : at, *at == '\n' ? 2 : 1);
    text_add(&transcript->text, "\033[0m\r\n\r\n");
    transcript->rows += rows_needed(transcript, command) + 1;
}

/* Our own words, in ASCII, as a comment that does no harm if it is copied too. */
static void add_comment(Transcript *transcript, const char *words) {
    for (size_t room = (size_t)transcript->width - 3; *words; transcript->rows++) {
        const char *space = strlen(words) > room ? last_byte(words, room + 1, ' ') : NULL;
        size_t length = space ? (size_t)(space - words) : min_size(strlen(words), room);
        text_printf(&transcript->text, "# %.*s\r\n", (int)length, words);
        words += length + (space != NULL);
    }
}

static BatchSubject subject_of(const App *app) {
    const View *view = app_view(app);
    return view->batch_subject ? view->batch_subject(app)
                               : (BatchSubject){view->output, view->plots[0], PARAMETER_NONE};
}

static const char *spell(App *app, BatchCommand command, const Settings *settings,
                         const char *ending, Context *context) {
    Settings used = *settings;
    ParameterId idle = subject_of(app).idle;
    used.values[PARAMETER_PATHWAY] = text_value(app->document->chosen_set);
    used.values[idle] = value_default(idle);
    AUTO_TEXT Text line = {0};
    command.ascii = !terminal_is_unicode();
    batch_command_add(&line, command, &app->document->session, &used);
    context->memory.failed |= line.failed;
    return arena_printf(&context->memory, "%s%s", text_string(&line), ending);
}

static const char *table_command(App *app, CommandSource source, Context *context) {
    const Output *output = subject_of(app).output;
    return spell(app, (BatchCommand){output->command, output->groups, .source = source},
                 app_settings(app), output->write_plain ? " --format tsv" : "", context);
}

static const char *plot_command(App *app, CommandSource source, Context *context) {
    const PlotKind *kind = subject_of(app).plot;
    const Dataset *data = app_data(app);
    Snapshot snapshot = app_snapshot(app, context);
    if (!kind || !data)
        return NULL;
    GeneList genes = genes_of_rows(data, snapshot.marked, context);
    if (genes.count == 0 && !kind->of_many_genes && app_view(app)->genes)
        genes = genes_of_rows(data, snapshot.selected, context);
    if (genes.count > 0 &&
        !genes_as_text(data, genes, &snapshot.settings.values[PARAMETER_GENE].text, context))
        return NULL;
    const char *show = plot_order(app, kind, context).show;
    if (show)
        snapshot.settings.values[PARAMETER_SHOW] = text_value(show);
    for (size_t i = 0; i < WORDING_COUNT; i++) { /* `plot` takes the kind's own text */
        Value *words = &snapshot.settings.values[wording_parameters[i]];
        Value saved = app->document->session.saved.settings.values[wording_parameters[i]];
        if (source != FROM_SAVED || !values_equal(*words, saved))
            words->text = wording_alone(words->text, kind->name, context);
    }
    /* Or the analysis would bring the marks that it was saved with. */
    bool unmarks = source == FROM_SAVED && genes.count == 0 && (kind->groups & GROUP_PLOT);
    const char *words = arena_printf(&context->memory, "plot %s", kind->name);
    return spell(
        app, (BatchCommand){words, kind->groups | GROUP_FIGURE, .source = source},
        &snapshot.settings,
        arena_printf(&context->memory, "%s -o %s.png", unmarks ? " --gene auto" : "", kind->name),
        context);
}

static void add_other_tables(Transcript *transcript, const Output *output) {
    AUTO_TEXT Text text = {0};
    for (const TableKind *table = output->tables + 1; table->name; table++)
        text_printf(&text, "%s%s", text.length ? ", " : "For other tables add --table and one of ",
                    table->name);
    if (output == &ranked_genes_output)
        text_add(&text, "For the changes at each time, write changes in place of rank.");
    add_comment(transcript, text_string(&text));
}

static void fill(App *app, Transcript *transcript, int height, Context *context) {
    const Session *session = &app->document->session;
    const Design *design = app_settings(app)->design;
    bool is_edited = session_design_is_edited(session, design);
    /* Restored work has a path to be saved to, but is not there yet. */
    const Design *saved = session->saved.settings.design;
    bool is_saved = session->saved_path && saved && session_designs_agree(session, design, saved);
    bool is_long = strlen(table_command(app, FROM_DATA, context)) > LONG_COMMAND;
    CommandSource source = is_saved && (is_edited || is_long) ? FROM_SAVED : FROM_DATA;
    const char *table = table_command(app, source, context),
               *plot = plot_command(app, source, context);
    if (is_edited && session->made_by)
        add_comment(transcript, "NOT THE SAME RESULTS: no flag can give your edits to the design.");
    else if (is_edited && !is_saved)
        add_comment(transcript,
                    "NOT THE SAME RESULTS: no flag can give your edits to the design. Save "
                    "the analysis with S, and the command will read them from there.");
    if (session_reads_a_pipe(session))
        add_comment(transcript,
                    "An input came from standard input or a pipe: feed it in again for -.");
    if (session->made_by) {
        add_comment(transcript, "This draw, as files:");
        add_command(transcript, session->made_by);
    }
    add_comment(transcript, "The table of this view:");
    if (transcript->rows + rows_needed(transcript, table) + 2 < height)
        add_command(transcript, table);
    else
        add_comment(transcript,
                    "Too long for this screen. Save the analysis with S to shorten it.");
    if (plot && transcript->rows + rows_needed(transcript, plot) + 5 < height) {
        add_comment(transcript, "Its plot:");
        add_command(transcript, plot);
    }
    if (transcript->rows + 3 < height)
        add_other_tables(transcript, subject_of(app).output);
    text_printf(&transcript->text, "\033[%d;1H%.*s", height, transcript->width - 1,
                " Esc close   Select a command with the mouse to copy it.");
}

static void take_event(App *app, Overlay *overlay, const Event *event) {
    (void)overlay;
    (void)event;
    overlay_close(app);
    terminal_catch_mouse(true);
    terminal_repaint();
}

void show_batch_command(App *app, int argument) {
    static const OverlayKind kind = {.take = take_event, .is_raw = true};
    (void)argument;
    AUTO_CONTEXT Context context = {0};
    Rect screen = screen_rect();
    Transcript transcript = {.width = max_int(screen.width, 10)};
    fill(app, &transcript, screen.height, &context);
    if (context.memory.failed || transcript.text.failed) {
        app_complain(app, "Memory ran out.");
    } else if (overlay_open(app, &kind, 1)) {
        terminal_catch_mouse(false);
        terminal_show_raw(&transcript.text);
    }
    text_free(&transcript.text);
}
