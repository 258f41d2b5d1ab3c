#include "ui/tui/runtime/input.h"

#include <curses.h>
#include <string.h>

enum { KEY_PASTE_START = KEY_MAX + 1000, KEY_PASTE_END, KEY_ATTRIBUTES, LONGEST_REPORT = 200 };

static struct {
    enum { READING_KEYS, READING_PASTE, READING_ATTRIBUTES } mode;
    Text typed;
    bool sixel;
} input;

static const struct {
    wint_t code;
    bool is_function;
    const char *name;
} key_names[] = {
    {KEY_UP, true, "Up"},       {KEY_DOWN, true, "Down"},        {KEY_LEFT, true, "Left"},
    {KEY_RIGHT, true, "Right"}, {KEY_SLEFT, true, "Shift-Left"}, {KEY_SRIGHT, true, "Shift-Right"},
    {KEY_PPAGE, true, "PgUp"},  {KEY_NPAGE, true, "PgDn"},       {KEY_HOME, true, "Home"},
    {KEY_END, true, "End"},     {KEY_BTAB, true, "Shift-Tab"},   {KEY_BACKSPACE, true, "Backspace"},
    {KEY_DC, true, "Delete"},   {KEY_ENTER, true, "Enter"},      {KEY_F(1), true, "F1"},
    {'\r', false, "Enter"},     {'\n', false, "Enter"},          {'\t', false, "Tab"},
    {'\033', false, "Esc"},     {'\b', false, "Backspace"},      {0x7F, false, "Backspace"},
    {' ', false, "Space"},
};

void input_start(void) {
    define_key("\033[200~", KEY_PASTE_START);
    define_key("\033[201~", KEY_PASTE_END);
    define_key("\033[?", KEY_ATTRIBUTES);
    /* Terminals send these for the arrows whether or not their description says so. */
    define_key("\033[A", KEY_UP);
    define_key("\033[B", KEY_DOWN);
    define_key("\033[C", KEY_RIGHT);
    define_key("\033[D", KEY_LEFT);
}

void input_stop(void) {
    text_free(&input.typed);
}

static bool read_mouse(Event *event) {
    MEVENT mouse;
    if (getmouse(&mouse) != OK)
        return false;
    const char *name = mouse.bstate & BUTTON1_PRESSED ? "Click" : NULL;
    if (mouse.bstate & (BUTTON4_PRESSED | BUTTON5_PRESSED))
        name = mouse.bstate & BUTTON4_PRESSED ? "WheelUp" : "WheelDown";
    snprintf(event->name, sizeof event->name, "%s", name ? name : "");
    event->y = mouse.y;
    event->x = mouse.x;
    return name != NULL;
}

static bool read_key(wint_t code, bool is_function, Event *event) {
    text_clear(&input.typed);
    if (is_function && (code == KEY_PASTE_START || code == KEY_ATTRIBUTES)) {
        input.mode = code == KEY_PASTE_START ? READING_PASTE : READING_ATTRIBUTES;
        return false;
    }
    if (is_function && code == KEY_MOUSE)
        return read_mouse(event);
    if (!is_function && character_is_inert(code)) {
        text_add_character(&input.typed, code);
        event->typed = text_string(&input.typed);
        snprintf(event->name, sizeof event->name, "%s", event->typed);
    } else if (!is_function && code > 0 && code < ' ') {
        snprintf(event->name, sizeof event->name, "Ctrl-%c", (char)('@' + code));
    }
    for (size_t i = 0; i < COUNT_OF(key_names); i++)
        if (key_names[i].code == code && key_names[i].is_function == is_function)
            snprintf(event->name, sizeof event->name, "%s", key_names[i].name);
    return event->name[0] != '\0';
}

/* A paste is one event, so that its letters are never taken for commands. */
static bool read_paste(wint_t code, bool is_function, Event *event) {
    if (!is_function && code != 0)
        text_add_character(&input.typed, code);
    if (!is_function || code != KEY_PASTE_END)
        return false;
    input.mode = READING_KEYS;
    *event = (Event){.name = "Paste", .typed = text_string(&input.typed)};
    return true;
}

/* The answer to "what are you?", as in "62;4;22c", where 4 means sixels. */
static void read_attributes(wint_t code) {
    bool goes_on = code == ';' || (code >= '0' && code <= '9');
    text_add_char(&input.typed, (char)(goes_on ? code : ';'));
    if (goes_on && input.typed.length < LONGEST_REPORT)
        return;
    input.sixel = strstr(text_string(&input.typed), ";4;") != NULL;
    input.mode = READING_KEYS;
}

bool input_next(Event *event) {
    wint_t code;
    for (int status; (status = get_wch(&code)) != ERR;) {
        *event = (Event){0};
        if (input.mode == READING_ATTRIBUTES)
            read_attributes(code);
        else if ((input.mode == READING_PASTE ? read_paste : read_key)(code, status == KEY_CODE_YES,
                                                                       event))
            return true;
    }
    return false;
}

bool event_is(const Event *event, const char *names) {
    size_t wanted = strlen(event->name);
    for (size_t length; *names; names += length + (names[length] == ' ')) {
        length = strcspn(names, " ");
        if (length == wanted && strncmp(names, event->name, length) == 0)
            return true;
    }
    return false;
}

bool input_reported_sixel(void) {
    return input.sixel;
}
