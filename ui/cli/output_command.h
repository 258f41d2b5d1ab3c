/* The commands that only write a result: rank, variance and the like. */
#pragma once

#include "ui/cli/command.h"

Command output_command(const Output *output);
