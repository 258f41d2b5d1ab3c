#pragma once

#include "src/methods/false_discoveries/discoveries.h"

enum { ESTIMATE_INNER_RANGE = 2, ESTIMATE_COLUMNS = 6 };

/* The table of estimates, as the screen and the command show it to a person. */
typedef struct {
    const char *cells[1 + ESTIMATOR_COUNT][ESTIMATE_COLUMNS]; /* headings, then as shown */
    /* Stands in place of the cells between a row's name and its list; NULL where it is sound. */
    const char *trouble[1 + ESTIMATOR_COUNT];
    int widths[ESTIMATE_COLUMNS];
} EstimateTable;

/* `bounds` may be NULL. A list that the adjusted estimate does not support is in brackets.
 * All of the text is ASCII. */
EstimateTable estimate_table(const Discoveries *found, const ListBound *bounds, Arena *memory);

/* For a narrow screen: its cells become NULL. */
void estimate_table_drop(EstimateTable *table, size_t column);

/* The room for a row's trouble, with `gap` before each column. */
int estimate_trouble_width(const EstimateTable *table, int gap);
