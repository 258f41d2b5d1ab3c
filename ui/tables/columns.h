/* What each column of each table means. The manual, --explain, the explorer and the report all read
 * this one table; glossary.h looks things up in it. */
#pragma once

typedef struct {
    const char *key; /* it may end in a part that stands for any text, as in rank_at_<VALUE> */
    const char *meaning;
} ColumnMeaning;

typedef struct {
    const char *command;
    const char *tables;           /* those that have these columns, as in "genes, list" */
    const char *row;              /* what they have a row for */
    const ColumnMeaning *columns; /* ends with {0} */
} TableMeaning;

extern const TableMeaning table_meanings[]; /* ends with {0} */
