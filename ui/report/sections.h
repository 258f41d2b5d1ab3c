/* The table of the report's sections. */
#pragma once

#include "plots/figures/kinds.h"
#include "ui/report/methods.h"
#include "ui/session/session.h"
#include "ui/tables/outputs.h"

enum { MOST_SECTION_TABLES = 3, MOST_SECTION_PLOTS = 4 };

typedef struct {
    const PlotKind *kind;
    const char *caption; /* NULL for the kind's summary */
    bool compares;       /* it is left out where there is one condition */
} SectionPlot;

typedef struct {
    const char *id, *title;
    const Output *output;
    /* By name. The data support the section if the first can be built. */
    const char *tables[MOST_SECTION_TABLES];
    SectionPlot plots[MOST_SECTION_PLOTS];
    /* Its finding in a sentence, once the first table is built. */
    const char *(*finding)(const Analysis *analysis, Arena *memory);

    /* The rest may be NULL. */

    /* Fits the settings to the section; false where the report has no use for it. */
    bool (*prepare)(const Snapshot *snapshot, Settings *settings);
    void (*describe)(const Analysis *analysis, Methods *methods);
    bool needs_times; /* its table can be built at one time, but then says nothing */
    bool needs_sets;  /* it is left out where none are loaded */
    bool lists_marks; /* its table and its plot have the marked genes, not the best */
} Section;

extern const Section sections[]; /* ends with {0} */
