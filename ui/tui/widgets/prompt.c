#include "ui/tui/widgets/prompt.h"

#include "ui/tui/widgets/path_completion.h"

#include <string.h>

typedef struct {
    const char *label, *hint;
    char *text;
    size_t cursor;  /* in bytes */
    bool untouched; /* the next letter replaces the text */
    PromptHandler *accept;
    int argument;
    PromptPreview *preview; /* may be NULL */
} Prompt;

static size_t character_after(const char *text, size_t at) {
    const char *next = text + at;
    if (*next)
        utf8_next(&next);
    return (size_t)(next - text);
}

/* Puts `inserted` in place of the bytes from `from` to `to`. A pasted column becomes a list. */
static void replace(Overlay *overlay, size_t from, size_t to, const char *inserted) {
    Prompt *prompt = overlay->state;
    size_t old = strlen(prompt->text), length = strlen(inserted);
    while (length > 0 && strchr("\r\n", inserted[length - 1]))
        length--;
    char *text = arena_resize(&overlay->context.memory, prompt->text, old + length + 1, 1);
    if (!text)
        return;
    memmove(text + from + length, text + to, old - to + 1);
    for (size_t i = 0; i < length; i++)
        text[from + i] = (char)(strchr("\r\n\t", inserted[i]) ? ',' : inserted[i]);
    prompt->text = text;
    prompt->cursor = from + length;
}

static void edit(Overlay *overlay, const Event *event) {
    Prompt *prompt = overlay->state;
    size_t at = prompt->cursor, length = strlen(prompt->text);
    if (event->typed)
        replace(overlay, prompt->untouched ? 0 : at, at, event->typed);
    else if (event_is(event, "Backspace"))
        replace(overlay, utf8_before(prompt->text, at), at, "");
    else if (event_is(event, "Delete Ctrl-D"))
        replace(overlay, at, character_after(prompt->text, at), "");
    else if (event_is(event, "Ctrl-U"))
        replace(overlay, 0, at, "");
    else if (event_is(event, "Ctrl-K"))
        replace(overlay, at, length, "");
    else if (event_is(event, "Left Ctrl-B"))
        prompt->cursor = utf8_before(prompt->text, at);
    else if (event_is(event, "Right Ctrl-F"))
        prompt->cursor = character_after(prompt->text, at);
    else if (event_is(event, "Home Ctrl-A"))
        prompt->cursor = 0;
    else if (event_is(event, "End Ctrl-E"))
        prompt->cursor = length;
    prompt->untouched = false;
}

static void complete(App *app, Overlay *overlay) {
    Prompt *prompt = overlay->state;
    Completion found = complete_path(prompt->text);
    /* Else it may be a list of files, or one to add. */
    const char *comma = strrchr(prompt->text, ',');
    if (found.count == 0 && (comma || prompt->text[0] == '+')) {
        const char *last = (comma ? comma : prompt->text) + 1;
        text_free(&found.addition);
        text_free(&found.choices);
        found = complete_path(last + strspn(last, " "));
    }
    size_t length = strlen(prompt->text);
    replace(overlay, length, length, text_string(&found.addition));
    prompt->untouched = false;
    if (found.count == 0)
        app_complain(app, "No file's name begins so.");
    else if (found.count > 1)
        app_say(app, "%s", text_string(&found.choices));
    text_free(&found.addition);
    text_free(&found.choices);
}

static void take_prompt(App *app, Overlay *overlay, const Event *event) {
    Prompt *prompt = overlay->state;
    if (event_is(event, "Esc")) {
        overlay_close(app);
    } else if (event_is(event, "Enter")) {
        overlay_detach(app);
        if (prompt->accept(app, prompt->text, prompt->argument) || app->overlay)
            overlay_free(overlay);
        else
            app->overlay = overlay;
    } else {
        edit(overlay, event);
    }
}

static void take_path_prompt(App *app, Overlay *overlay, const Event *event) {
    if (event_is(event, "Tab"))
        complete(app, overlay);
    else
        take_prompt(app, overlay, event);
}

static void draw_prompt(App *app, Overlay *overlay, Rect area) {
    const Prompt *prompt = overlay->state;
    bool complains = app->message.length > 0 && app->message_is_error;
    const char *below = app->message.length > 0 ? text_string(&app->message) : prompt->hint;
    int rows = draw_wrapped((Rect){.width = area.width - 4}, 0, INK_PLAIN, below);
    Rect inside = draw_box(cut_bottom(&area, rows + 3), prompt->label), line = cut_top(&inside, 1);
    draw_wrapped(inside, 0, complains ? INK_ERROR : INK_DIM, below);
    if (prompt->preview)
        prompt->preview(app, prompt->text, area);

    AUTO_ARENA Arena scratch = {0};
    size_t first = prompt->cursor, next = character_after(prompt->text, prompt->cursor);
    for (int used = 0; first > 0 && used < line.width - 8;) {
        size_t before = utf8_before(prompt->text, first);
        used += screen_width(arena_copy_bytes(&scratch, prompt->text + before, first - before));
        first = before;
    }
    draw_text(&line, INK_DIM, first > 0 ? "…" : "");
    draw_text(&line, prompt->untouched ? INK_UNDERLINE : INK_PLAIN,
              arena_copy_bytes(&scratch, prompt->text + first, prompt->cursor - first));
    draw_text(&line, INK_REVERSE,
              next > prompt->cursor
                  ? arena_copy_bytes(&scratch, prompt->text + prompt->cursor, next - prompt->cursor)
                  : " ");
    draw_text(&line, INK_PLAIN, prompt->text + next);
}

void prompt_open(App *app, const char *label, const char *initial, const char *hint,
                 PromptHandler *accept, int argument) {
    static const OverlayKind kind = {draw_prompt, take_prompt,
                                     .keys = "Enter accept  Esc cancel  Ctrl-U clear"};
    Prompt *prompt = overlay_open(app, &kind, sizeof *prompt);
    if (!prompt)
        return;
    Arena *memory = &app->overlay->context.memory;
    *prompt = (Prompt){.label = arena_copy(memory, label),
                       .hint = arena_copy(memory, hint ? hint : ""),
                       .text = ARENA_NEW(memory, char, 1),
                       .untouched = true,
                       .accept = accept,
                       .argument = argument};
    if (prompt->text)
        replace(app->overlay, 0, 0, initial);
    else
        overlay_close(app);
}

void prompt_preview(App *app, PromptPreview *draw) {
    if (app->overlay)
        ((Prompt *)app->overlay->state)->preview = draw;
}

void prompt_complete_paths(App *app) {
    static const OverlayKind kind = {draw_prompt, take_path_prompt,
                                     .keys =
                                         "Enter accept  Tab complete  Esc cancel  Ctrl-U clear"};
    if (app->overlay)
        app->overlay->kind = &kind;
}
