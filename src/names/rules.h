/* How infer.c gives the tokens of sample names their roles. Private to this folder. */
#pragma once

#include "src/names/name_set.h"

/* dots.c */

/* "t0.1 t0.2 t30.1 t30.2" count replicates after the dot. */
bool last_dot_separates(const NameSet *set);

/* As bits, the first dot lowest. None unless all the stems have as many dots. */
uint32_t separating_dots(const NameSet *set);
/* The stem, of the same length, with underscores for those of them that stand between digits. */
const char *with_dots_as_gaps(const char *stem, uint32_t dots, Arena *memory);

/* amounts.c */

#define AMOUNT_WORDS "dose conc moi temp ph"

/* Sets their tokens' `is_amount`. */
void mark_amounts(NameSet *set);

/* marked_times.c */

/* Reads "0_5h" as 0.5 h. */
void join_split_decimals(NameSet *set);
/* Reads "D-7" as day -7 where other names have no hyphen, as in "D0". */
void read_minus_signs(NameSet *set);
/* Returns whether the names have such a time. */
bool take_marked_times(NameSet *set);

/* labelled_times.c */

/* Where no name has a marked time. Returns whether all have one of these. */
bool take_labelled_times(NameSet *set);

/* Beside marked times, the other names may have a label or a bare 0. */
size_t count_labels_among_times(const NameSet *set);
void take_labels_among_times(NameSet *set);

/* bare_numbers.c */

/* Each returns whether it found one. */
bool take_bare_times(NameSet *set, bool has_replicates);
bool take_bare_replicates(NameSet *set);
