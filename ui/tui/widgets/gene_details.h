#pragma once

#include "src/stages/statistics/statistic.h"
#include "ui/tui/state/app.h"

static inline bool joins_tests(const Scores *scores) {
    return scores->measures[scores->measure_count - 1].is_p_value;
}

/* Where no gene was cleaned, p is the usual test's, and the screen shows that test's scores. */
const Scores *shown_scores(const Analysis *analysis);

/* A page about the selected gene: its annotations, its scores and its values. Returns the
 * offset at which its raw values begin, or NO_INDEX where the values are the file's own. */
size_t details_fill(App *app, Text *page);
