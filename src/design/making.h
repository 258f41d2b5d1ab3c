/* Gathers a design's facts from columns and from sample names, by one reading. */
#pragma once

#include "src/design/design.h"
#include "src/names/infer.h"
#include "src/names/pattern.h"

/* What a design's guesses leave in doubt. */
typedef struct {
    Readings readings;  /* without their words */
    const char *oddity; /* of the reading of the names that was taken; may be NULL */
} Offers;

typedef struct {
    Table *table;
    Design *design;
    const char *const *options;
    const NamePattern *pattern; /* of --names; may be NULL */
    Moment *moments;
    const char **spellings; /* where each time stands, for messages */
    NamesShow known;        /* which facts the samples have so far */
    bool inferred;
    Offers *offers;
    Arena *scratch;
} Making;

/* Fills in the facts of a design that has its columns. Sets the table's sample titles. */
MUST_CHECK bool design_fill(Table *table, const char *const *options, Design *design,
                            Offers *offers, Context *context);

/* Steps of design_fill. */

/* Takes what --names says, or else what is not yet known. After a sheet of the user's own that
 * gives some facts, that is only the times. */
MUST_CHECK bool take_from_names(Making *making, Context *context);

/* Whether the sheet is taken as complete, so that what it leaves out is not guessed. */
bool sheet_decides(const Design *design);

/* Merges labels of conditions or replicates that look like typing errors, and warns of those and of
 * others that may be. */
void labels_settle(const Table *table, Design *design, Context *context);
