/* Recognises labels that are one word typed in two ways. */
#pragma once

#include "src/base/arena.h"

/* What two labels share if they differ only in letter case, letter width, the way an accent is
 * stored, a full stop at the end, or the separator between words. */
const char *label_fold(const char *label, Arena *memory);

/* Whether one slip of a finger turns one into the other: a character that is added, dropped or
 * changed, or two that change places. But r3 and r4, r1 and r10, or plateA and plateB are no slips.
 */
bool labels_look_alike(const char *a, const char *b);

/* With every kind of space as a plain one, and none that is doubled, at an end, or of no width. */
const char *label_plain(const char *label, Arena *memory);
