/* Under --statistic auto, commands keep the columns and parameters that releases 0.1.0 and 0.2.0
 * gave. They are those of the statistics that auto chose then. */
#pragma once

#include "src/stages/ranking/ranking.h"
#include "ui/writers/json.h"

typedef struct {
    Analysis analysis;
    const Scores *scores; /* NULL where it is the one in use, or cannot rank these data */
} FormerChoice;

/* Start one as {0}. */
typedef struct {
    FormerChoice first, second; /* the second has no scores either where it is the first */
    bool first_is_in_use, second_is_in_use;
} FormerChoices;

static inline void former_choices_free(FormerChoices *former) {
    analysis_free(&former->first.analysis);
    analysis_free(&former->second.analysis);
}

#define AUTO_FORMER __attribute__((cleanup(former_choices_free)))

/* Meanwhile it requires the analysis's own `stages`, which end with NULL. */
MUST_CHECK bool former_choices_score(Analysis *analysis, const Stage *const *stages,
                                     FormerChoices *former, Context *context);

/* Where a table's measures stand. Each release added its own after the columns that there were. */
typedef enum { PLACE_LEADING, PLACE_MIDDLE, PLACE_LAST, PLACE_COUNT } MeasurePlace;

/* Fills the measures of each place. Those of the former choices are copied to the context. */
void place_measures(const Analysis *analysis, const FormerChoices *former,
                    Scores places[PLACE_COUNT], Context *context);

/* Their parameters take their old keys. A knob that both MB statistics have gets a second key, such
 * as nu_scaled, for the scaled one. */
void put_former_parameters(const Analysis *analysis, const FormerChoices *former, json_t *used,
                           Context *context);

/* Adds a statistic's estimates that have no knob. */
void put_fitted_values(const Scores *scores, json_t *used, Context *context);

/* The `parameters` of a command that builds on the ranking: those that `stage` read, and the former
 * choices'. */
MUST_CHECK bool put_ranking_parameters(Analysis *analysis, const Stage *stage, unsigned groups,
                                       json_t *root, Context *context);
