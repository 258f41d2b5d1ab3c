/* The tables and matrices of a worked gene. */
#pragma once

#include "src/stages/statistics/explanation.h"

/* Notes a lack of memory in the context, as new_numbers does. */
const char *time_label(const Explanation *explanation, size_t time);

enum { MOST_BREAKDOWN_COLUMNS = 6 };

/* A gene's numbers, a row a time. */
typedef struct {
    const char *noun; /* "time" */
    size_t count;
    const char **labels;
    const char *titles[MOST_BREAKDOWN_COLUMNS]; /* NULL past the last */
    const double *columns[MOST_BREAKDOWN_COLUMNS];
    double *parts; /* none is negative; shown as shares of their sum */
} Breakdown;

/* With a row for each of the subset's times, and all parts 0. */
Breakdown breakdown_by_time(const Explanation *explanation);
Breakdown breakdown_by_condition(const Explanation *explanation);

/* "T² comes most from times 3 (41%), 5 (22%) and 0 (12%)." */
void add_leaders(const Explanation *explanation, const Breakdown *breakdown, const char *whole);
void add_breakdown(const Explanation *explanation, const Breakdown *breakdown);

/* Whether a matrix over the breakdown's rows fits the page. If not, the page says so. */
bool offer_matrices(const Explanation *explanation, const Breakdown *breakdown);
void add_matrix(const Explanation *explanation, const Breakdown *breakdown, const char *title,
                const double *matrix);

/* NULL where memory ran out. */
double *diagonal_of(const Explanation *explanation, const double *matrix, size_t side);
double mean_of(const double *values, size_t count);
