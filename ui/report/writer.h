/* What the report's parts share while it is written. */
#pragma once

#include "ui/report/contents.h"
#include "ui/report/provenance.h"

typedef struct {
    const Session *session;
    const Snapshot *snapshot;
    Contents contents;
    Analysis base; /* has the data set, and then the named questions' tests */
    GeneList marked;
    bool *is_marked; /* one a gene */

    Text findings, body; /* HTML */
    Methods methods;
    Messages told; /* those that are in the page already */
    SettingsUsed used;
    const char *no_gnuplot; /* why not, once it has failed to start */
    Context *context;
} Report;

/* What a run of sections is about: one question, or the current settings. */
typedef struct {
    const ReportedQuestion *question; /* NULL for the current settings */
    size_t number;                    /* of the question, from 0 */
    Analysis analysis;                /* each section leaves its results here for the next */
    Messages told;                    /* for a question: in its sections, or of the data */
    bool is_answered;                 /* its first section could be written */
} ReportTopic;

/* One section while it is written. */
typedef struct {
    Report *report;
    const Section *section;
    ReportTopic *topic;
    Analysis analysis;
    Context context;
} Draft;

static inline const char *topic_name(const ReportTopic *topic) {
    return topic->question ? topic->question->name : NULL;
}

/* Whether the draft is a later part of a named question's section. */
static inline bool is_subsection(const Draft *draft) {
    return topic_name(draft->topic) && draft->section[-1].scope == SCOPE_QUESTION;
}

/* False if the whole report must stop. Any other failure is the section's own, and is forgotten. */
MUST_CHECK static inline bool draft_survives(Draft *draft) {
    Failure failure = draft->context.failure;
    if (failure == FAILURE_MEMORY || failure == FAILURE_CANCELLED)
        return fail_like(draft->report->context, &draft->context);
    draft->context.failure = FAILURE_NONE;
    return true;
}

/* section.c */

/* A section that the data do not support only says why. False if the whole report must stop. */
MUST_CHECK bool report_add_section(Report *report, const Section *section, ReportTopic *topic);

/* Lists those of the messages that have not been told. */
void report_add_messages(Report *report, Messages messages);

/* section_tables.c */

/* The section's first table; it fails in the draft's context. */
MUST_CHECK bool draft_first_table(Draft *draft, Listing *listing);
/* That one and the others. False as from draft_survives. */
MUST_CHECK bool draft_add_tables(Draft *draft, Listing first);
