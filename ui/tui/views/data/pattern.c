/* Typing a pattern for the samples' names, with a preview of what it gives. */
#include "src/design/brief.h"
#include "src/design/grid.h"
#include "src/design/guess.h"
#include "src/names/rivals.h"
#include "ui/tui/views/data/parts.h"
#include "ui/tui/widgets/prompt.h"

#include <string.h>

/* The preview is made on the input thread, so it reads only this many samples. */
enum { MOST_PREVIEWED = 200 };

/* Of the first samples. False with the reason in the context. */
static bool try_pattern(const App *app, const char *pattern, Design *design, Context *context) {
    const Session *session = &app->document->session;
    if (!session->experiment.design.blank)
        return fail(context, FAILURE_USAGE, "These samples' names were not read from a file.");
    const char *options[LOAD_OPTION_COUNT];
    memcpy(options, session->command_line.load.options, sizeof options);
    options[LOAD_NAMES] = pattern;
    Table table = session->experiment.table;
    Design blank = *session->experiment.design.blank;
    if (table.sample_count > MOST_PREVIEWED) {
        table.sample_count = blank.sample_count = MOST_PREVIEWED;
        options[LOAD_EXCLUDE] = NULL;
    }
    return design_remake(&table, &(Design){.blank = &blank}, options, design, context);
}

static void draw_parts(Rect line, TextInk ink, const char *const parts[4]) {
    int width = line.width;
    draw_cell(&line, width * 2 / 5, ALIGN_LEFT, ink, parts[0]);
    for (size_t i = 1; i < 4; i++) {
        cut_left(&line, 1);
        draw_cell(&line, width / 5 - 1, ALIGN_LEFT, ink, parts[i]);
    }
}

/* Spread over the samples, since neighbours are alike. */
static void draw_samples(Rect area, const Table *table, const Design *design) {
    draw_parts(cut_top(&area, 1), INK_BOLD,
               (const char *[]){"Sample", "Condition", "Time", "Replicate"});
    size_t rows = min_size((size_t)area.height, design->sample_count);
    const char *const *names = table->sample_titles ? table->sample_titles : table->sample_names;
    for (size_t i = 0; i < rows; i++) {
        size_t s = i * design->sample_count / rows;
        const SampleFacts *facts = &design->samples[s];
        draw_parts(cut_top(&area, 1), facts->excluded ? INK_DIM : INK_PLAIN,
                   (const char *[]){names[s], facts->condition ? facts->condition : "-",
                                    sample_time_label(facts, &(NumberText){{0}}),
                                    facts->replicate ? facts->replicate : "-"});
    }
}

static void draw_preview(App *app, const char *pattern, Rect area) {
    AUTO_CONTEXT Context context = {0};
    const Table *table = data_view_table(app);
    Design design;
    bool works = try_pattern(app, pattern, &design, &context);
    const char *outcome = context.reason;
    if (works)
        outcome =
            design.unclear ? design.unclear->cause : design_in_brief(&design, &context.memory);
    Rect inside = draw_box(
        area, table->sample_count > MOST_PREVIEWED ? "Preview of the first samples" : "Preview");
    draw_wrapped(cut_top(&inside, 2), 0,
                 works && !design.unclear ? INK_ACCENT | INK_BOLD : INK_NOTICE, outcome);
    if (works || design_start(table->sample_count, &design, &context))
        draw_samples(inside, table, &design);
}

static bool accept_pattern(App *app, const char *pattern, int argument) {
    (void)argument;
    AUTO_CONTEXT Context context = {0};
    Design design;
    if (!try_pattern(app, pattern, &design, &context)) {
        app_complain(app, "%s", context.reason);
        return false;
    }
    data_view_follow(app, (Reading){.option = LOAD_NAMES, .value = pattern});
    return true;
}

void data_view_ask_for_pattern(App *app, int argument) {
    (void)argument;
    Readings readings = app->document->session.experiment.design.readings;
    const char *initial = "{condition}_{time}_{replicate}";
    if (readings.count > 0 && readings.items->option == LOAD_NAMES &&
        strcmp(readings.items->value, NAMES_AS_GUESSED) != 0)
        initial = readings.items->value;
    prompt_open(app, "Pattern of the names", initial,
                "{condition} {time} {replicate} {lane} {skip}  * (any text)  | (or)",
                accept_pattern, 0);
    prompt_preview(app, draw_preview);
}
