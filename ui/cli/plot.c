#include "plots/figures/kinds.h"
#include "ui/cli/command.h"
#include "ui/cli/picture.h"

#include <unistd.h>

static Item kind_item(const Command *command, size_t index) {
    (void)command;
    const PlotKind *kind = plot_kinds[index];
    return kind ? (Item){kind->name, kind->summary} : (Item){0};
}

static bool run_plot(const Command *command, const CommandLine *command_line, Context *context) {
    size_t index;
    PictureRequest request;
    if (!command_find_item(command, command_line->operand, "KIND", &index, context) ||
        !command_picture(command_line, &request, context))
        return false;
    Session session;
    AUTO_ANALYSIS Analysis analysis = {0};
    const Figure *figure = command_open(command_line, &session, &analysis, context)
                               ? plot_build_alone(plot_kinds[index], &analysis, context)
                               : NULL;
    AUTO_TEXT Text picture = {0};
    bool drawn = figure && gnuplot_render(figure, request, &picture, context);
    /* The terminal leaves the cursor on the picture's last row, and the prompt would follow it. */
    if (drawn && request.format == PICTURE_KITTY && !command_line->options[OPTION_OUTPUT] &&
        isatty(STDOUT_FILENO))
        text_add_char(&picture, '\n');
    return print_messages(command_line, &analysis, context) && drawn &&
           command_deliver(command_line, &picture, context);
}

const Command plot_command = {.name = "plot",
                              .usage = "KIND FILE [-o OUT]",
                              .summary = "Draw a figure with gnuplot",
                              .groups =
                                  (GROUPS_ANALYSIS & ~GROUP_REPORT) | FLAGS_OUTPUT | FLAGS_PICTURE,
                              .operand = "KIND",
                              .item = kind_item,
                              .run = run_plot};
