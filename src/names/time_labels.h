/* Times that are labels in an order: pre, visit 2, morula. */
#pragma once

#include "src/names/times.h"

/* The label that starts at tokens[at], if one does. Returns how many tokens it has. */
size_t time_label_at(const Token *tokens, size_t count, size_t at, Moment *moment);

/* Reads text that is one such label and nothing else. */
bool time_label_read(const char *text, Moment *moment);

/* Any text as a time: NaN for a missing one or a spreadsheet's error, and TIME_UNKNOWN for one
 * that is neither a number nor a known label. `whole` is as in time_read_whole. */
Moment moment_of(const char *text, bool whole);
