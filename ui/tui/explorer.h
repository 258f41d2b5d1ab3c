#pragma once

#include "ui/session/command_line.h"

/* Runs the explorer until the user quits. Ended by a signal, it cleans up and dies of it. */
MUST_CHECK bool explore(const CommandLine *command_line, Context *context);
