#include "ui/tui/messages/message_strips.h"
#include "ui/tui/messages/remedies.h"

#include <string.h>

enum { MARGIN = 3, MOST_STRIP_ROWS = 5, FEWEST_MESSAGE_ROWS = 2, MOST_NOTICE_ROWS = 2 };

static const char BETWEEN[] = " · ", MORE[] = " (i\u00A0for\u00A0more)"; /* kept on one row */

static int rows_of(const char *text, int width) {
    return draw_wrapped((Rect){.width = width - MARGIN}, 0, INK_PLAIN, text);
}

void draw_strip(Rect *area, TextInk ink, const char *sign, const char *text) {
    Rect strip = cut_bottom(area, min_int(rows_of(text, area->width), MOST_STRIP_ROWS));
    draw_fill(strip, INK_PLAIN, " ");
    Rect margin = cut_left(&strip, MARGIN);
    draw_text(&margin, ink | INK_BOLD, sign);
    draw_wrapped(strip, 0, ink, text);
}

static bool ends_clause(const char *at) {
    return strncmp(at, BETWEEN, strlen(BETWEEN)) == 0 || (strchr(".;", at[0]) && at[1] == ' ');
}

/* Of the text, as many whole clauses as fit; or else, with an ellipsis, as many words. */
static void add_what_fits(Text *fitted, const char *text, int rows, int width) {
    text_add(fitted, text);
    if (rows_of(text, width) <= rows)
        return;
    size_t most = min_size(strlen(text) - 1, (size_t)(rows * width) * 2);
    for (int by_words = 0; by_words < 2; by_words++) {
        for (size_t length = most; length > 0; length--) {
            if (by_words ? text[length] != ' ' : !ends_clause(text + length))
                continue;
            text_clear(fitted);
            text_printf(fitted, "%.*s%s%s", (int)length, text, by_words ? "…" : "", MORE);
            if (rows_of(text_string(fitted), width) <= rows)
                return;
        }
    }
    text_clear(fitted);
}

static void draw_within(Rect *area, int rows, TextInk ink, const char *sign, const Text *text) {
    AUTO_TEXT Text fitted = {0};
    if (rows > 0 && text->length > 0)
        add_what_fits(&fitted, text_string(text), min_int(rows, MOST_STRIP_ROWS), area->width);
    draw_strip(area, ink, sign, text_string(&fitted));
}

static bool is_due(const App *app, Message notice) {
    return (notice.kind != MESSAGE_ROUTINE || app->view == VIEW_DATA) &&
           !messages_contain(app->document->retired_notices, notice.text);
}

static void note_as_shown(App *app, Message notice) {
    if (messages_contain(app->document->shown_notices, notice.text))
        return;
    notice.text = arena_copy(app_document_memory(app), notice.text);
    messages_add(&app->document->shown_notices, notice, app_document_memory(app));
}

void draw_messages(App *app, Rect *area, bool with_notices) {
    DIMMING_SCOPE;
    AUTO_CONTEXT Context context = {0};
    AUTO_TEXT Text warnings = {0};
    AUTO_TEXT Text notices = {0};
    Messages messages = app_messages(app, &context);
    /* The latest are about what is on the screen, so they come first. */
    for (size_t i = messages.count; i-- > 0;)
        if (messages.items[i].kind == MESSAGE_WARNING)
            text_printf(&warnings, "%s%s", warnings.length ? BETWEEN : "Warning: ",
                        with_remedy_key(app, messages.items[i].text, &context.memory));
    int rows = max_int(area->height / 8, FEWEST_MESSAGE_ROWS);
    int notice_rows = with_notices ? min_int(rows - rows_of(text_string(&warnings), area->width),
                                             MOST_NOTICE_ROWS)
                                   : 0;
    for (size_t i = messages.count; i-- > 0 && notice_rows > 0;) {
        Message message = messages.items[i];
        if (message.kind != MESSAGE_WARNING && is_due(app, message)) {
            text_printf(&notices, "%s%s", notices.length ? BETWEEN : "",
                        with_remedy_key(app, message.text, &context.memory));
            note_as_shown(app, message);
        }
    }
    draw_within(area, notice_rows, INK_PLAIN, " i", &notices);
    draw_within(area, rows, INK_NOTICE, " !", &warnings);
}
