/* Which sections a report has: what --sections asks for. */
#pragma once

#include "ui/report/sections.h"

typedef enum {
    WANTED_NOT,
    WANTED_IF_READY, /* unless it lacks something */
    WANTED_BY_NAME,
} Wanted;

typedef struct {
    Wanted wanted[MOST_SECTIONS]; /* one a row of `sections` */
    bool has_scores;              /* every question's ranking is also shown in full */
} Contents;

/* As --sections spells them. */
#define ALL_SECTIONS "all"
#define SCORES_SECTION "scores"

MUST_CHECK bool contents_choose(const Snapshot *snapshot, Contents *contents, Context *context);
