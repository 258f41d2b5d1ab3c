/* The picture that a command line asks for. */
#pragma once

#include "plots/gnuplot/gnuplot.h"
#include "ui/session/command_line.h"

/* From --format, OUT's extension and --size; with no OUT, what suits the terminal. */
MUST_CHECK bool command_picture(const CommandLine *command_line, PictureRequest *request,
                                Context *context);
