/* What the report's parts share while it is written. */
#pragma once

#include "ui/report/provenance.h"
#include "ui/report/sections.h"

typedef struct {
    const Session *session;
    const Snapshot *snapshot;
    Analysis base; /* has the data set and the subset */
    GeneList marked;
    bool *is_marked; /* one a gene */

    Text contents, body; /* HTML */
    Methods methods;
    Messages told; /* those that are in the page already */
    SettingsUsed used;
    const char *no_gnuplot; /* why not, once it has failed to start */
    Context *context;
} Report;

/* A section that the data do not support only says why. False if the whole report must stop. */
MUST_CHECK bool report_add_section(Report *report, const Section *section);

/* Lists those of the messages that have not been told. */
void report_add_messages(Report *report, Messages messages);
