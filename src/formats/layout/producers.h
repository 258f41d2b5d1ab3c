/* The programs whose tables are read by their own documented rules. */
#pragma once

#include "src/formats/layout/table_layout.h"

enum { MOST_MARKS = 3, MOST_PRODUCER_MEASURES = 8 };

/* A list of columns is their keys (see name_key), with spaces between. */
struct Producer {
    const char *format;
    const char *marks[MOST_MARKS];               /* the header has a column of each list */
    bool (*confirms)(const TableLayout *layout); /* may be NULL */
    RowsHold rows_hold;
    const char *names; /* the columns that may name the genes, the best first; may be NULL */
    /* Patterns for the columns of values, the best first; * stands for the sample. With none,
     * the values are the columns of numbers that are not `describing`. */
    const char *measures[MOST_PRODUCER_MEASURES];
    const char *describing;
    const char *tallied; /* a total; later columns that never exceed it are its counts by class */
    const char *rejects; /* the columns that mark a row as no gene */
    const char *reject_mark; /* how their cell then starts */
    const char *missing;     /* as --missing takes them */
    const char *note;        /* what the user should know of the values */
    Quantity quantity;
    bool names_runs;  /* its samples are named as the instrument's files are */
    bool has_strands; /* three columns count one sample in three ways */
};

/* NULL for a table of no known program. */
const Producer *producer_of(const TableLayout *layout);

/* Whether a column's name fits one of a producer's measures. */
bool measure_fits(const char *measure, const char *name);
/* The longest that it fits, for "a Total Intensity" is not the Intensity of "a Total"; or NULL. */
const char *measure_of(const Producer *producer, const char *name);
