/* Moving among the samples, correcting their design, and saving it. */
#include "src/base/list.h"
#include "src/base/number.h"
#include "src/design/edit.h"
#include "src/design/sheet_write.h"
#include "ui/tui/actions/exporting.h"
#include "ui/tui/views/data/parts.h"

#include "ui/tui/widgets/prompt.h"
#include "ui/tui/widgets/scrolling.h"
#include <stdlib.h>

static const char *const fact_names[] = {
    [FACT_CONDITION] = "Condition", [FACT_TIME] = "Time", [FACT_REPLICATE] = "Replicate"};

static void move(App *app, int rows) {
    size_t *cursor = &data_view_state(app)->cursor;
    *cursor = cursor_after(*cursor, rows, app->page_rows, data_view_table(app)->sample_count);
}

void data_view_toggle_mark(App *app, size_t column) {
    DataViewState *state = data_view_state(app);
    if (!state->marks)
        state->marks =
            ARENA_NEW(app_document_memory(app), bool, data_view_table(app)->sample_count);
    if (!state->marks)
        return;
    state->marks[column] = !state->marks[column];
    state->mark_count += state->marks[column] ? 1 : -1;
    state->last_marked = column;
}

static void mark(App *app, int argument) {
    (void)argument;
    data_view_toggle_mark(app, data_view_state(app)->cursor);
    move(app, 1);
}

static void mark_range(App *app, int argument) {
    (void)argument;
    const DataViewState *state = data_view_state(app);
    size_t anchor = state->mark_count ? state->last_marked : 0;
    for (size_t s = min_size(anchor, state->cursor); s <= max_size(anchor, state->cursor); s++)
        if (!state->marks || !state->marks[s])
            data_view_toggle_mark(app, s);
}

static void clear_marks(App *app, int argument) {
    (void)argument;
    DataViewState *state = data_view_state(app);
    for (size_t s = 0; state->marks && s < data_view_table(app)->sample_count; s++)
        state->marks[s] = false;
    state->mark_count = 0;
}

/* The marked samples, or else those from the cursor down. None if memory ran out. */
static SampleChoice chosen_samples(App *app, Context *context) {
    const DataViewState *state = data_view_state(app);
    size_t total = data_view_table(app)->sample_count, count = 0;
    size_t *columns = ALLOCATE(context, size_t, total);
    for (size_t s = 0; columns && s < total; s++)
        if (state->mark_count ? state->marks[s] : s >= state->cursor)
            columns[count++] = s;
    return (SampleChoice){columns, count, state->mark_count == 0};
}

static void adopt_design(App *app, const Design *design) {
    Settings settings = *app_settings(app);
    settings.design = design ? design : settings.design;
    app_change(app, &settings);
    clear_marks(app, 0);
}

static bool accept_fact(App *app, const char *typed, int fact) {
    AUTO_CONTEXT Context context = {0};
    size_t changed = 0;
    const Design *design = design_with_fact(data_view_table(app), app_settings(app)->design,
                                            chosen_samples(app, &context), (Fact)fact, typed,
                                            &changed, app_document_memory(app), &context);
    if (!design) {
        app_complain(app, "%s", context.reason);
        return false;
    }
    adopt_design(app, design);
    if (changed > 1)
        app_say(app, "%s set for %zu samples. u undoes it; s saves the design.", fact_names[fact],
                changed);
    return true;
}

static void ask_for_fact(App *app, int fact) {
    static const char *const examples[] = {
        [FACT_CONDITION] = "wt*3,ko*3", [FACT_TIME] = "0,30min,2h", [FACT_REPLICATE] = "1,2,3"};
    AUTO_ARENA Arena scratch = {0};
    AUTO_TEXT Text initial = {0};
    const DataViewState *state = data_view_state(app);
    const SampleFacts *facts = &app_settings(app)->design->samples[state->cursor];
    const char *label = fact == FACT_CONDITION ? facts->condition : facts->replicate;
    label = fact == FACT_TIME ? facts->time_label : label;
    if (fact == FACT_TIME && !label && !isnan(facts->time) && state->mark_count == 0)
        text_add(&initial, number_exact(facts->time).text);
    else if (label && state->mark_count == 0)
        list_add(&initial, label);
    const char *whose = state->mark_count ? arena_printf(&scratch, "%zu marked", state->mark_count)
                                          : data_view_table(app)->sample_names[state->cursor];
    prompt_open(
        app, arena_printf(&scratch, "%s of %s", fact_names[fact], whose), text_string(&initial),
        arena_printf(&scratch, "One value, or a list such as %s that repeats %s.", examples[fact],
                     state->mark_count ? "over them" : "to the last sample"),
        accept_fact, fact);
}

static void toggle_exclusion(App *app, int argument) {
    (void)argument;
    AUTO_CONTEXT Context context = {0};
    const Design *design = app_settings(app)->design;
    SampleChoice samples = chosen_samples(app, &context);
    if (samples.count > 0)
        adopt_design(app, design_with_exclusion(data_view_table(app), design, samples,
                                                !design->samples[samples.columns[0]].excluded,
                                                app_document_memory(app)));
}

static void toggle_correlations(App *app, int argument) {
    (void)argument;
    data_view_state(app)->shows_correlations ^= true;
}

static const void *current_design(App *app, Task *task, const void *subject) {
    (void)task;
    (void)subject;
    return app_settings(app)->design;
}

static void note_saved(App *app, const char *path, const void *design) {
    (void)path;
    app->document->session.written_as_sheet = design;
}

static bool make_sheet(Task *task, const char *path, const void *design) {
    (void)path;
    sheet_write_with_columns(&task->analysis.experiment->table, design, &task->bytes);
    return !task->bytes.failed || fail_memory(&task->context);
}

static void save_sheet(App *app, int argument) {
    (void)argument;
    write_file_on_request(
        app, (FileRequest){.title = "Save the design to",
                           .hint = "NAME.samples.tsv beside the table is found by itself.",
                           .ending = ".samples.tsv",
                           .prepare = current_design,
                           .make = make_sheet,
                           .written = note_saved});
}

const Action data_view_actions[] = {
    {"c", "Set the condition of the marked samples, or the selected one", ask_for_fact,
     FACT_CONDITION, "c/t/r edit"},
    {"t", "Set their time", ask_for_fact, FACT_TIME, NULL},
    {"r", "Set their replicate", ask_for_fact, FACT_REPLICATE, NULL},
    {"x", "Exclude them, or include them again", toggle_exclusion, 0, "x exclude"},
    {"X", "Exclude the suspect samples, and show the effect", data_view_exclude_suspects, 0, NULL},
    {"f", "Take a replicate label as one subject followed, or the samples as separate",
     data_view_flip_subjects, 0, NULL},
    {"P", "Take a label as one subject in every condition, or only within each",
     data_view_flip_pairing, 0, NULL},
    {"m", "Show the map of the samples' correlations, or the PCA again", toggle_correlations, 0,
     NULL},
    {"p", "Type a pattern for the samples' names, and watch its effect", data_view_ask_for_pattern,
     0, NULL},
    {"v", "Show or hide the other ways to read the file", data_view_toggle_readings, 0, NULL},
    {"B", "Take the first of those readings", data_view_take_reading, 0, NULL},
    {"C", "Take the second", data_view_take_reading, 1, NULL},
    {"D", "Take the third", data_view_take_reading, 2, NULL},
    {"E", "Take the fourth", data_view_take_reading, 3, NULL},
    {"s", "Save the design as a sample sheet", save_sheet, 0, "s save"},
    {"Space", "Mark or unmark the sample", mark, 0, "Space mark"},
    {"M", "Mark every sample from the last mark to this one", mark_range, 0, NULL},
    {"U", "Clear the samples' marks", clear_marks, 0, NULL},
    {"Down j", "Select the next sample", move, 1, NULL},
    {"Up k", "Select the previous sample", move, -1, NULL},
    {"PgDn Ctrl-F", "Go down a page", move, BY_PAGE, NULL},
    {"PgUp Ctrl-B", "Go up a page", move, -BY_PAGE, NULL},
    {"WheelDown", "Go down three samples", move, 3, NULL},
    {"WheelUp", "Go up three samples", move, -3, NULL},
    {"Home", "Go to the first sample", move, -BY_ALL_ROWS, NULL},
    {"End G", "Go to the last sample", move, BY_ALL_ROWS, NULL},
    {0},
};
