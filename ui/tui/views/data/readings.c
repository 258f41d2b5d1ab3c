/* The ways to read the file, each on a key. */
#include "src/design/brief.h"
#include "src/design/guess.h"
#include "ui/session/saved/batch_command.h"
#include "ui/tui/actions/opening.h"
#include "ui/tui/actions/quitting.h"
#include "ui/tui/views/data/parts.h"

#include <string.h>

enum { FIRST_KEY = 'B', MOST_RIVALS = 4, INDENT = 2, KEY_WIDTH = 3 };

typedef struct {
    Reading all[MOST_RIVALS]; /* the close ones first */
    size_t count;
    bool in_doubt;
} Rivals;

static Rivals rivals_of(const App *app) {
    AUTO_ARENA Arena scratch = {0};
    const Experiment *experiment = &app->document->session.experiment;
    Readings readings = experiment_readings(experiment, &experiment->design, &scratch);
    Rivals rivals = {.in_doubt = app_opens_in_doubt(app)};
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < readings.count && rivals.count < MOST_RIVALS; i++)
            if (!readings.items[i].is_taken && readings.items[i].is_close == (pass == 0))
                rivals.all[rivals.count++] = readings.items[i];
    rivals.in_doubt |= app_settings(app)->design->unclear && rivals.count > 0;
    return rivals;
}

static bool are_shown(const App *app, const Rivals *rivals) {
    return rivals->in_doubt != data_view_state(app)->readings_toggled;
}

void data_view_toggle_readings(App *app, int argument) {
    (void)argument;
    data_view_state(app)->readings_toggled ^= true;
}

static void show_outcome(App *app, const void *unused) {
    (void)unused;
    app->document->input_changes++;
    Rivals rivals = rivals_of(app);
    data_view_state(app)->readings_toggled = rivals.count > 0 && !rivals.in_doubt;
    if (!app_settings(app)->design->unclear && app->message.length == 0)
        app_say(app, "Read anew. 1 shows the genes; ! and S keep this reading.");
}

static void read_again(App *app, const char *subject, int argument) {
    (void)subject;
    (void)argument;
    Reading wanted = data_view_state(app)->wanted;
    app_reopen(app, wanted.option, wanted.value, (Opener){.opened = show_outcome});
}

/* What came through a pipe cannot be read twice, and a lesson borrows from the open document. But
 * the design can be made anew as an edit. */
static void follow_in_place(App *app, Reading reading) {
    AUTO_CONTEXT Context trial = {0};
    const Session *session = &app->document->session;
    const Experiment *experiment = &session->experiment;
    const char *options[LOAD_OPTION_COUNT];
    memcpy(options, session->command_line.load.options, sizeof options);
    options[reading.option] = reading.value;
    Design *design = ARENA_NEW(app_document_memory(app), Design, 1);
    bool is_of_design = reading.option == LOAD_NAMES || reading.option == LOAD_SHEET_COLUMNS;
    if (!is_of_design || !experiment->design.blank || !design) {
        app_complain(app, "Data from a pipe, or a lesson's, cannot be read in another way.");
    } else if (!design_remake(&experiment->table, &experiment->design, options, design, &trial) ||
               !design_remake(&experiment->table, &experiment->design, options, design,
                              &app->document->context)) {
        app_complain(app, "%s", trial.failure ? trial.reason : "Memory ran out.");
    } else {
        Settings settings = *app_settings(app);
        settings.design = design;
        app_change(app, &settings);
    }
}

void data_view_follow(App *app, Reading reading) {
    const Session *session = &app->document->session;
    reading.value = arena_copy(app_document_memory(app), reading.value);
    data_view_state(app)->wanted = reading;
    if (app->guide.draw || session_reads_a_pipe(session))
        follow_in_place(app, reading);
    else
        leave_document(app, "Read the file anew anyway?", read_again);
}

void data_view_take_reading(App *app, int rival) {
    Rivals rivals = rivals_of(app);
    if (!are_shown(app, &rivals))
        data_view_toggle_readings(app, 0);
    else if ((size_t)rival < rivals.count)
        data_view_follow(app, rivals.all[rival]);
}

static void click_reading(App *app, int rival, int y, int x) {
    (void)y;
    (void)x;
    data_view_take_reading(app, rival);
}

/* On as many rows as it needs, up to `most`. */
static void draw_paragraph(Rect *area, int most, TextInk ink, const char *text) {
    int rows = min_int(draw_wrapped((Rect){.width = area->width}, 0, ink, text), most);
    Rect strip = cut_top(area, rows);
    if (rows == 1)
        draw_text(&strip, ink, text);
    else
        draw_wrapped(strip, 0, ink, text);
}

static void draw_rival(App *app, Rect *area, const Reading *reading, int rival, int rows) {
    AUTO_ARENA Arena scratch = {0};
    Rect text = *area, key = cut_left(&text, KEY_WIDTH);
    draw_printf(&key, INK_ACCENT | INK_BOLD, "%c", FIRST_KEY + rival);
    draw_paragraph(&text, rows > 1 ? 2 : 1, reading->is_close ? INK_BOLD : INK_PLAIN,
                   reading->words);
    rows -= area->height - text.height;
    if (rows > 0)
        draw_paragraph(
            &text, rows > 1 ? 2 : 1, INK_DIM,
            arena_printf(&scratch, "%s  %s", reading_flag(reading, &scratch), reading->reasons));
    app_hot_spot(app, cut_top(area, area->height - text.height), click_reading, rival);
}

static const char *taken_in_words(const App *app, Arena *memory) {
    const char *words = design_in_brief(app_settings(app)->design, memory);
    Readings of_table = data_view_table(app)->readings;
    for (size_t i = 0; i < of_table.count; i++)
        if (of_table.items[i].is_taken && readings_are_close(of_table))
            return arena_printf(memory, "%s; %s", of_table.items[i].words, words);
    return words;
}

void data_view_draw_readings(App *app, Rect *area) {
    AUTO_ARENA Arena scratch = {0};
    Rivals rivals = rivals_of(app);
    if (!are_shown(app, &rivals))
        return;
    Rect inner = *area;
    cut_left(&inner, INDENT);
    int budget = area->height / 2 - 1;
    if (!app_settings(app)->design->unclear)
        draw_paragraph(&inner, 2, rivals.in_doubt ? INK_NOTICE | INK_BOLD : INK_BOLD,
                       arena_printf(&scratch, "Read as %s.", taken_in_words(app, &scratch)));
    draw_paragraph(
        &inner, 1, rivals.in_doubt ? INK_NOTICE : INK_DIM,
        rivals.count > 0
            ? "If that is wrong, press a reading's letter, or p for a pattern. v hides this."
            : "No other reading is plausible. p types a pattern; v hides this.");
    for (size_t i = 0; i < rivals.count; i++) {
        int left = budget - (area->height - inner.height) + 2;
        draw_rival(app, &inner, &rivals.all[i], (int)i, left / (int)(rivals.count - i));
    }
    cut_top(area, area->height - inner.height + (area->height > 20));
}
