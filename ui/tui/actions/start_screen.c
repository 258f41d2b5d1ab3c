#include "ui/tui/actions/start_screen.h"

#include "src/base/file.h"
#include "ui/tui/actions/lab_opening.h"
#include "ui/tui/actions/lesson_player.h"
#include "ui/tui/actions/quitting.h"
#include "ui/tui/actions/start_items.h"
#include "ui/tui/widgets/prompt.h"
#include "ui/tui/widgets/scrolling.h"
#include <stdlib.h>
#include <string.h>

enum { WIDEST_NAME = 32, WIDEST_BOX = 96 };

typedef struct {
    const StartItem *items;
    size_t count, cursor;
    int *rows; /* of the screen, where each choice was last drawn; -1 if it was not */
} StartScreen;

static void show_choices(App *app, bool of_models);

static void show_start_screen(App *app) {
    show_choices(app, false);
}

static void show_once_confirmed(App *app, const char *subject, int argument) {
    (void)subject;
    (void)argument;
    show_start_screen(app);
}

static void offer_another(App *app) {
    leave_document(app, "Open something else anyway?", show_once_confirmed);
}

static void return_after_failure(App *app, const void *user_data) {
    (void)user_data;
    show_start_screen(app);
}

/* A path that must last as long as its document, so it is kept as the state of a hidden guide. */
typedef struct {
    const char *path;
    char bytes[];
} KeptPath;

static void free_path(App *app) {
    free(app->guide.state);
}

static void open_data(App *app, const char *path, int view) {
    KeptPath *kept = malloc(sizeof *kept + strlen(path) + 1);
    if (!kept) {
        app_complain(app, "Memory ran out.");
        return;
    }
    kept->path = memcpy(kept->bytes, path, strlen(path) + 1);
    if (!app_close_document_and_guide(app)) {
        free(kept);
        return;
    }
    app->guide = (Guide){.close = free_path, .state = kept};
    /* Flags that came with a file or a model were meant for that. */
    CommandLine command_line =
        app->command_line->load.path_count == 0 && !app->command_line->options[OPTION_LAB]
            ? *app->command_line
            : command_line_default();
    command_line.threads = app->command_line->threads;
    command_line.load.paths = &kept->path;
    command_line.load.path_count = 1;
    if (view < VIEW_COUNT && !command_line.options[OPTION_VIEW])
        command_line.options[OPTION_VIEW] = view_names[view];
    app_open(app, &command_line, (Opener){.failed = return_after_failure});
}

static void open_now(App *app, const char *path, int opens) {
    AUTO_CONTEXT Context context = {0};
    CommandLine plain = command_line_default();
    plain.threads = app->command_line->threads;
    if (opens == OPENS_LABORATORY)
        laboratory_open(app, model_named(path), &plain, return_after_failure);
    else if (opens != OPENS_LESSON)
        open_data(app, path, opens);
    else if (!lesson_start(app, path, return_after_failure, offer_another, &context))
        app_complain(app, "%s", context.reason);
}

/* A mistyped path is caught here, while it can be corrected and the document is still open. */
static bool accept_path(App *app, const char *typed, int opens) {
    AUTO_CONTEXT Context context = {0};
    const char *path = path_expand_home(typed, &context.memory);
    if (!is_regular_file(path)) {
        app_complain(app, "'%s' %s. Mend the path, or press Esc.", path,
                     file_exists(path) ? "is not a plain file" : "does not exist");
        return false;
    }
    open_now(app, strcmp(path, "-") == 0 ? "./-" : path, opens);
    return app->message.length == 0;
}

/* A prompt that leads back to the start screen, as there may be nothing beneath it. */
typedef struct {
    OverlayKind kind;
    const OverlayKind *plain;
} PathPrompt;

static void take_path_key(App *app, Overlay *overlay, const Event *event) {
    if (event_is(event, "Esc"))
        show_start_screen(app);
    else
        ((const PathPrompt *)overlay->kind)->plain->take(app, overlay, event);
}

/* Asks for the path if need be. */
static void open_item(App *app, const StartItem *item) {
    if (item->path) {
        open_now(app, item->path, item->opens);
        return;
    }
    if (item->opens == OPENS_MODELS) {
        show_choices(app, true);
        return;
    }
    prompt_open(app, item->opens == OPENS_LESSON ? "Lesson file" : "Data file", "",
                "Type or paste its path.", accept_path, item->opens);
    prompt_complete_paths(app);
    PathPrompt *prompt = app->overlay ? ALLOCATE(&app->overlay->context, PathPrompt, 1) : NULL;
    if (!prompt)
        return;
    *prompt = (PathPrompt){*app->overlay->kind, app->overlay->kind};
    prompt->kind.take = take_path_key;
    app->overlay->kind = &prompt->kind;
}

/* Rows from the top of the list. A heading has a blank row above it where there is room. */
static int row_of(const StartScreen *screen, size_t index, bool spaced) {
    int row = spaced ? -1 : 0;
    for (size_t i = 0; i <= index; i++)
        row += (i > 0) + (screen->items[i].section ? 1 + spaced : 0);
    return row;
}

static Rect row_at(Rect area, int row) {
    cut_top(&area, row < 0 ? area.height : row);
    return cut_top(&area, 1);
}

/* Of the section that begins there. */
static int width_of_names(const StartScreen *screen, size_t first) {
    int width = 0;
    for (size_t i = first; i < screen->count && (i == first || !screen->items[i].section); i++)
        width = max_int(width, screen_width(screen->items[i].name));
    return min_int(width, WIDEST_NAME);
}

static void draw_items(StartScreen *screen, Rect area) {
    bool spaced = row_of(screen, screen->count - 1, true) < area.height;
    int scrolled = max_int(0, row_of(screen, screen->cursor, spaced) + 1 - area.height), names = 0;
    for (size_t i = 0; i < screen->count; i++) {
        const StartItem *item = &screen->items[i];
        int row = row_of(screen, i, spaced) - scrolled;
        Rect heading = row_at(area, row - 1), line = row_at(area, row);
        if (item->section) {
            draw_text(&heading, INK_ACCENT | INK_BOLD, item->section);
            names = width_of_names(screen, i);
        }
        screen->rows[i] = line.height > 0 ? line.y : -1;
        TextInk ink = i == screen->cursor ? INK_REVERSE : INK_PLAIN;
        draw_fill(line, ink, " ");
        draw_text(&line, ink, i == screen->cursor ? "> " : "  ");
        draw_cell(&line, names + 2, ALIGN_LEFT, ink | INK_BOLD, item->name);
        draw_text(&line, ink, item->note);
    }
}

static void draw_start_screen(App *app, Overlay *overlay, Rect area) {
    StartScreen *screen = overlay->state;
    const char *message =
        app->message.length ? text_string(&app->message) : overlay->context.reason;
    draw_fill(area, INK_PLAIN, " ");
    cut_left(&area, (area.width - WIDEST_BOX) / 2);
    area.width = min_int(area.width, WIDEST_BOX);
    int message_rows = draw_wrapped((Rect){.width = area.width - 4}, 0, INK_PLAIN, message);
    int height = row_of(screen, screen->count - 1, true) + 3 + message_rows + (message_rows > 0);
    cut_top(&area, (area.height - height) / 2);
    Rect inside = draw_box(cut_top(&area, height), "What would you like to open?");
    draw_wrapped(cut_bottom(&inside, message_rows), 0, INK_ERROR, message);
    draw_items(screen, inside);
}

static bool follow_click(StartScreen *screen, const Event *event) {
    for (size_t i = 0; event_is(event, "Click") && i < screen->count; i++) {
        if (screen->rows[i] == event->y) {
            screen->cursor = i;
            return true;
        }
    }
    return false;
}

static void take_start_key(App *app, Overlay *overlay, const Event *event) {
    StartScreen *screen = overlay->state;
    if (event_is(event, "Enter") || follow_click(screen, event)) {
        overlay_detach(app);
        open_item(app, &screen->items[screen->cursor]);
        /* After an error message, the start screen stays open. */
        if (app->message.length > 0 && !app->overlay)
            app->overlay = overlay;
        else
            overlay_free(overlay);
    } else if (screen->items->opens == OPENS_LABORATORY && event_is(event, "Esc q")) {
        show_start_screen(app);
    } else if (app->document && event_is(event, "Esc q")) {
        overlay_close(app);
    } else if (event_is(event, "q")) {
        app->quitting = true;
    } else {
        scroll_by_event(event, &screen->cursor, screen->count - 1, (int)screen->count);
    }
}

static void show_choices(App *app, bool of_models) {
    static const OverlayKind kinds[] = {
        {draw_start_screen, take_start_key, .keys = "↑↓ move  Enter open  q quit"},
        {draw_start_screen, take_start_key, .keys = "↑↓ move  Enter open  Esc back"},
    };
    StartScreen *screen = overlay_open(app, &kinds[app->document || of_models], sizeof *screen);
    if (!screen)
        return;
    Context *context = &app->overlay->context;
    screen->items = (of_models ? model_items_list : start_items_list)(&screen->count, context);
    screen->rows = ALLOCATE(context, int, screen->count);
    if (context->memory.failed) {
        overlay_close(app);
        app_complain(app, "Memory ran out.");
    }
}

/* A lesson's numbers are true only of its own data and settings. */
static bool stands_alone(const CommandLine *command_line, Context *context) {
    const char *flag = command_line->options[OPTION_VIEW] ? "view" : NULL;
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        flag = command_line->given[id] ? parameters[id].name : flag;
    for (size_t i = 0; i < LOAD_OPTION_COUNT; i++)
        flag = command_line->load.options[i] ? load_options[i].name : flag;
    if (command_line->load.path_count > 0)
        return fail(context, FAILURE_USAGE, "a lesson brings its own data; leave out %s",
                    command_line->load.paths[0]);
    return !flag ||
           fail(context, FAILURE_USAGE, "a lesson chooses its own settings; leave out --%s", flag);
}

void open_at_start(App *app) {
    const char *lesson = app->command_line->options[OPTION_LESSON];
    if (app->command_line->options[OPTION_LAB])
        app->quitting = !laboratory_open_as_typed(app, app->outcome);
    else if (!lacks_truth_knobs(app->command_line, app->outcome))
        app->quitting = true;
    else if (lesson)
        app->quitting = !stands_alone(app->command_line, app->outcome) ||
                        !lesson_start(app, lesson, NULL, offer_another, app->outcome);
    else if (app->command_line->load.path_count > 0)
        app_open(app, app->command_line, (Opener){0});
    else
        show_start_screen(app);
}

static void open_on_request(App *app, int argument) {
    (void)argument;
    offer_another(app);
}

static const Action actions[] = {
    {"o", "Open another file, sample data, a lesson or the laboratory", open_on_request, 0, NULL},
    {0},
};

const ActionGroup opening_actions = {"Opening", actions, false};
