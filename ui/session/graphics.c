#include "ui/session/graphics.h"

#include "plots/gnuplot/process.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { CELL_WIDTH = 8, CELL_HEIGHT = 16, FEWEST_CELLS = 13, TMUX_SECONDS = 10 };

static bool term_has(const char *word) {
    const char *term = getenv("TERM");
    return term && strstr(term, word);
}

static bool is_in_tmux(void) {
    const char *server = getenv("TMUX");
    return server && *server;
}

bool terminal_has_kitty_graphics(void) {
    /* TERM, unlike the terminals' own variables, is right over ssh. */
    return !is_in_tmux() && (term_has("kitty") || term_has("ghostty"));
}

bool sixels_reach_the_screen(Job *job) {
    /* A tmux at the other end of ssh cannot be asked. */
    if (!is_in_tmux())
        return !term_has("tmux") && !term_has("screen");
    char program[] = "tmux", command[] = "display-message", print[] = "-p",
         question[] = "#{client_cell_width} #{client_termfeatures}";
    AUTO_CONTEXT Context asking = {.job = job};
    Process tmux;
    bool answered =
        process_spawn(&tmux, program, (char *[]){program, command, print, question, NULL},
                      TMUX_SECONDS) == 0 &&
        process_finish(&tmux, &asking);
    /* Without the size of a cell it draws plus signs too. */
    const char *answer = text_string(&tmux.output_bytes);
    bool reach = answered && strtol(answer, NULL, 10) > 0 && strstr(answer, "sixel");
    process_stop(&tmux);
    return reach;
}

PictureRequest picture_filling_terminal(PictureFormat format) {
    struct winsize size = {0};
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_row == 0 || size.ws_col == 0)
        return (PictureRequest){.format = format};
    size_t columns = max_size(size.ws_col, FEWEST_CELLS) - 1;
    size_t rows = max_size(size.ws_row, FEWEST_CELLS) - 2;
    if (format == PICTURE_TEXT && size.ws_row < FEWEST_CELLS)
        return (PictureRequest){.format = format}; /* it will scroll */
    if (format == PICTURE_TEXT)
        return (PictureRequest){.format = format, .width = columns, .height = rows};
    size_t across = size.ws_xpixel / size.ws_col, down = size.ws_ypixel / size.ws_row;
    return (PictureRequest){.format = format,
                            .width = max_size(columns * (across ? across : CELL_WIDTH), 320),
                            .height = max_size(rows * (down ? down : CELL_HEIGHT), 200)};
}
