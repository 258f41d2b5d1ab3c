/* The table of the report's sections. */
#pragma once

#include "plots/figures/kinds.h"
#include "ui/report/methods.h"
#include "ui/session/session.h"
#include "ui/tables/outputs.h"

enum { MOST_SECTIONS = 16, MOST_SECTION_TABLES = 3, MOST_SECTION_PLOTS = 4 };

typedef struct {
    const PlotKind *kind;
    const char *caption;                     /* NULL for the kind's summary */
    bool (*suits)(const Analysis *analysis); /* NULL if it always does */
} SectionPlot;

typedef enum {
    SCOPE_CHOSEN,   /* by --sections */
    SCOPE_QUESTION, /* each question has one; such sections stand together in the table */
    SCOPE_ALWAYS,
} SectionScope;

typedef enum {
    ROWS_ALL,
    ROWS_FIRST,
    ROWS_CALLED, /* in a table of ranked genes; all in any other */
    ROWS_MARKED, /* in its plot too */
} SectionRows;

typedef struct {
    const char *id; /* an anchor, and its name in --sections: a public name */
    const char *title;
    const Output *output;
    /* By name. The data support the section if the first can be built. */
    const char *tables[MOST_SECTION_TABLES];
    SectionPlot plots[MOST_SECTION_PLOTS];
    /* Its finding in a sentence, once the first table is built. */
    const char *(*finding)(const Analysis *analysis, Arena *memory);

    /* The rest may be zero. */

    SectionScope scope;
    SectionRows rows;
    /* What the user has yet to give it, and how; NULL if nothing. It is then left out, and says so
     * only if it was asked for by name. */
    const char *(*lacks)(const Snapshot *snapshot, const Analysis *analysis);
    /* Whether the user was plainly using it, so that it is there by default. NULL for always. */
    bool (*is_in_use)(const Snapshot *snapshot);
    /* Fits the current question's settings to it. */
    void (*prepare)(Settings *settings);
    void (*describe)(const Analysis *analysis, Methods *methods);
    /* Sentences that the finding must not be read without. */
    bool (*cautions)(Analysis *analysis, List *sentences, Context *context);
    bool needs_times; /* its table can be built at one time, but then says nothing */
    bool lists_sets;  /* of all genes, whichever the question lists */
    bool has_scores;  /* the ranking's full table may follow its own */
    bool only_in_use; /* it is no method of its own, so `all` does not bring it */
} Section;

extern const Section sections[MOST_SECTIONS]; /* ends with {0} */
