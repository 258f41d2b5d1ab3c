/* What is known about each sample of a table. */
#pragma once

#include "src/design/columns.h"
#include "src/design/doubt.h"
#include "src/formats/table.h"

typedef struct {
    const char *condition; /* NULL where none is given */
    double time;           /* NaN where none is given */
    const char *replicate; /* NULL where none is given */
    size_t position;       /* in the sheet: conditions and replicates keep that order */
    bool excluded;
    const char *time_label; /* "E15", "pre"; NULL where the time is shown as a number */
    const char *library;    /* which it is a lane of; else NULL */
} SampleFacts;

typedef struct Design {
    size_t sample_count;
    SampleFacts *samples;  /* one a column of the table */
    const char *time_unit; /* "h", "min", ...; NULL where unknown */
    const char *origin;    /* "read from fly.samples.tsv", "inferred from the sample names" */
    const Doubt *unclear;  /* NULL if it can be used as it is */
    DesignColumns columns;
    bool spacing_unknown; /* the times only number their labels in order */
    Readings readings;    /* where it was a guess */
    /* As it was before any fact was filled in, to be read in another way; may be NULL. */
    const struct Design *blank;
    bool has_sheet;
} Design;

/* A design that says nothing yet, with the samples in the table's order. */
MUST_CHECK bool design_start(size_t sample_count, Design *design, Context *context);

/* Why the included samples' facts do not make a design, as when only some have a time; NULL if
 * they do. It ignores `unclear`, so whoever edits a design sets that from this. */
const Doubt *design_gap(const Table *table, const Design *design, Arena *memory);
