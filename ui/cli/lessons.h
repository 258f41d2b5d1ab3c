/* The command `lessons`, which also prints the handout of the explorer's --lesson. */
#pragma once

#include "ui/cli/command.h"

extern const Command lessons_command;
