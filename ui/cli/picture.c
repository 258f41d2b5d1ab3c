#include "ui/cli/picture.h"

#include "ui/session/graphics.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SMALLEST_SIDE = 10, LARGEST_SIDE = 10000 };

static bool parse_size(const char *typed, PictureRequest *request, Context *context) {
    char *end = NULL;
    request->width = strtoul(typed, &end, 10);
    request->height = *end == 'x' ? strtoul(end + 1, &end, 10) : 0;
    return (*end == '\0' && min_size(request->width, request->height) >= SMALLEST_SIDE &&
            max_size(request->width, request->height) <= LARGEST_SIDE) ||
           fail(context, FAILURE_USAGE,
                "--size takes a width and a height from %d to %d, as 900x600", SMALLEST_SIDE,
                LARGEST_SIDE);
}

bool command_picture(const CommandLine *command_line, PictureRequest *request, Context *context) {
    static const char *const formats[] = {"png", "svg", "pdf", "gp", "txt", "sixel", "kitty", NULL};
    const char *out = command_line->options[OPTION_OUTPUT];
    bool on_terminal = !out && isatty(STDOUT_FILENO);
    *request = (PictureRequest){
        .format = on_terminal && terminal_has_kitty_graphics() ? PICTURE_KITTY : PICTURE_TEXT};
    size_t choice = 0;
    if (command_line->options[OPTION_PICTURE_FORMAT]) {
        if (!option_choice(command_line, OPTION_PICTURE_FORMAT, formats, &choice, context))
            return false;
        request->format = (PictureFormat)choice;
    } else if (out && strcmp(out, "-") != 0 &&
               !picture_format_of_path(out, &request->format, context)) {
        return false;
    }
    if (on_terminal && (request->format == PICTURE_PNG || request->format == PICTURE_PDF))
        return fail(context, FAILURE_USAGE, "a terminal cannot show that format; give -o OUT");
    if (on_terminal && request->format != PICTURE_SVG && request->format != PICTURE_SCRIPT)
        *request = picture_filling_terminal(request->format);
    return !command_line->options[OPTION_SIZE] ||
           parse_size(command_line->options[OPTION_SIZE], request, context);
}
