/* Under --statistic auto, commands keep the columns and parameters that release 0.1.0 gave. They
 * are those of the statistic that auto chose then. */
#pragma once

#include "src/stages/ranking/ranking.h"
#include "ui/writers/json.h"

/* Start one as {0}. */
typedef struct {
    Analysis analysis;
    const Scores *scores; /* NULL where it is the one in use, or cannot rank these data */
} FormerChoice;

static inline void former_choice_free(FormerChoice *former) {
    analysis_free(&former->analysis);
}

#define AUTO_FORMER __attribute__((cleanup(former_choice_free)))

/* For an analysis that has its scores. */
MUST_CHECK bool former_choice_score(const Analysis *analysis, FormerChoice *former,
                                    Context *context);

/* Its parameters take their old keys. A knob that both statistics have gets a second key, such as
 * nu_scaled, for the one in use. */
void put_former_parameters(const Analysis *analysis, const FormerChoice *former, json_t *used,
                           Context *context);

/* The `parameters` of a command that builds on the ranking: those that `stage` read, and the former
 * choice's. */
MUST_CHECK bool put_ranking_parameters(const Analysis *analysis, const Stage *stage,
                                       unsigned groups, json_t *root, Context *context);
