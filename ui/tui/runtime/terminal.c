#include "ui/tui/runtime/terminal.h"

#include "plots/description/colour.h"

#include <curses.h>
#include <errno.h>
#include <fcntl.h>
#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

enum { ESCAPE_MILLISECONDS = 25, LARGEST_SIDE = 1000 };

static const char PASTE_ON[] = "\033[?2004h", PASTE_OFF[] = "\033[?2004l";
static const char ASK_ATTRIBUTES[] = "\033[c", REMOVE_KITTY_PICTURES[] = "\033_Ga=d,q=2\033\\";

static struct {
    SCREEN *screen;
    FILE *input;
    int descriptor;
    struct termios before;
    atomic_bool taken;
    bool unicode, colour, shows_kitty_picture;
    ConditionPalette palette;
} terminal;

static void send_bytes(const char *bytes, size_t length) {
    for (ssize_t written = 0; length > 0 && written >= 0; length -= (size_t)written)
        bytes += written = write(STDOUT_FILENO, bytes, length);
}

static void send_string(const char *bytes) {
    send_bytes(bytes, strlen(bytes));
}

static void define_colours(void) {
    for (short colour = 1; terminal.colour && colour < (short)COLOUR_COUNT; colour++)
        init_pair(
            colour,
            (short)colour_in_terminal(&terminal.palette, (Colour)colour, COLORS > 256 ? 8 : COLORS),
            -1);
}

void terminal_use_palette(const ConditionPalette *palette) {
    bool differs = false;
    for (Colour colour = COLOUR_CONDITION; colour < COLOUR_COUNT; colour++)
        differs |= palette_rgb(palette, colour) != palette_rgb(&terminal.palette, colour);
    terminal.palette = *palette;
    if (differs)
        define_colours();
}

static void start_colour(void) {
    const char *no_colour = getenv("NO_COLOR");
    terminal.colour = !(no_colour && *no_colour) && has_colors() && start_color() == OK &&
                      use_default_colors() == OK && COLOR_PAIRS > COLOUR_COUNT;
    define_colours();
}

void terminal_catch_mouse(bool caught) {
    mousemask(caught ? BUTTON1_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED : 0, NULL);
}

/* The table may be arriving on standard input. macOS cannot poll /dev/tty, so that comes last. */
static FILE *open_keyboard(void) {
    if (isatty(STDIN_FILENO))
        return stdin;
    const char *name = ttyname(STDOUT_FILENO);
    int descriptor = name ? open(name, O_RDONLY | O_NOCTTY | O_CLOEXEC) : -1;
    return descriptor >= 0 ? fdopen(descriptor, "r") : fopen("/dev/tty", "re");
}

/* ssh passes on a locale that the far machine may lack, such as a Mac's LC_CTYPE=UTF-8. */
static bool start_locale(void) {
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    const char *asked = NULL;
    for (size_t i = 0; i < COUNT_OF(variables) && !(asked && *asked); i++)
        asked = getenv(variables[i]);
    if (!setlocale(LC_CTYPE, "") && asked &&
        (strcasestr(asked, "utf-8") || strcasestr(asked, "utf8")) &&
        !setlocale(LC_CTYPE, "C.UTF-8"))
        setlocale(LC_CTYPE, "en_US.UTF-8");
    return strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
}

bool terminal_open(Context *context) {
    terminal.input = open_keyboard();
    if (!isatty(STDOUT_FILENO) || !terminal.input)
        return fail(
            context, FAILURE_USAGE,
            "the explorer needs a terminal; for a pipe or a file use 'genetempo rank FILE'");
    terminal.descriptor = fileno(terminal.input);
    tcgetattr(terminal.descriptor, &terminal.before);
    terminal.unicode = start_locale();
    terminal.screen = newterm(NULL, stdout, terminal.input);
    if (!terminal.screen && errno == ENOMEM)
        return fail_memory(context);
    if (!terminal.screen || !tigetstr("cup")) {
        terminal_close();
        return fail(context, FAILURE_SYSTEM,
                    "cannot draw on this kind of terminal; set TERM, say to xterm-256color");
    }
    terminal.taken = true;
    atexit(terminal_rescue); /* in case a library gives up and exits */
    cbreak();
    noecho();
    nonl();
    nodelay(stdscr, TRUE);
    keypad(stdscr, TRUE);
    leaveok(stdscr, TRUE);
    typeahead(-1);
    set_escdelay(ESCAPE_MILLISECONDS);
    mouseinterval(0);
    terminal_catch_mouse(true);
    curs_set(0);
    start_colour();
    send_string(PASTE_ON);
    send_string(ASK_ATTRIBUTES);
    return true;
}

void terminal_leave(void) {
    send_string(PASTE_OFF);
    endwin();
    terminal.taken = false;
}

void terminal_return(void) {
    terminal.taken = true;
    reset_prog_mode();
    send_string(PASTE_ON);
    terminal_follow_resize();
}

void terminal_close(void) {
    if (terminal.screen) {
        terminal_leave();
        delscreen(terminal.screen);
    }
    terminal.screen = NULL;
    /* Or the terminal's answers, and clicks, would reach the shell. */
    tcflush(terminal.descriptor, TCIFLUSH);
}

void terminal_rescue(void) {
    if (!atomic_exchange(&terminal.taken, false))
        return;
    send_string(PASTE_OFF);
    send_string("\033[0m\033[?1006l\033[?1000l\033[?1l\033>\033[?25h\033[?1049l");
    tcsetattr(terminal.descriptor, TCSANOW, &terminal.before);
}

void terminal_show_raw(const Text *bytes) {
    erase();
    clearok(curscr, TRUE);
    refresh();
    send_string("\033[H");
    send_bytes(bytes->bytes, bytes->length);
    terminal.shows_kitty_picture = strstr(text_string(bytes), "\033_G") != NULL;
}

void terminal_repaint(void) {
    if (terminal.shows_kitty_picture)
        send_string(REMOVE_KITTY_PICTURES);
    terminal.shows_kitty_picture = false;
    clearok(curscr, TRUE);
}

void terminal_follow_resize(void) {
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 && size.ws_col > 0)
        resize_term((int)min_size(size.ws_row, LARGEST_SIDE),
                    (int)min_size(size.ws_col, LARGEST_SIDE));
    terminal_repaint();
}

int terminal_descriptor(void) {
    return terminal.descriptor;
}

bool terminal_is_unicode(void) {
    return terminal.unicode;
}

bool terminal_has_colour(void) {
    return terminal.colour;
}
