#include "ui/tui/widgets/truth_line.h"

#include "ui/lessons/tally.h"

/* One with all of the tally's stages, which may be out of date; else NULL. */
static const Analysis *holding_all(const App *app, const TruthTally *tally) {
    for (size_t i = 0; i < MOST_TALLY_STAGES && tally->stages[i]; i++) {
        const Analysis *analysis = app_holding(app, tally->stages[i]);
        if (analysis && tally_is_ready(tally, analysis))
            return analysis;
    }
    return NULL;
}

void truth_line_draw(App *app, Rect *area) {
    DIMMING_SCOPE;
    const Truth *truth = app_truth(app);
    if (!truth_is_known(truth))
        return;
    Rect line = cut_top(area, 1);
    draw_text(&line, INK_REVERSE | INK_BOLD, " Truth ");
    const Results *results = &app->document->results;
    const TruthTally *tally = tally_for(app->view, truth);
    const Analysis *analysis = tally && !results_failure(results) ? holding_all(app, tally) : NULL;
    if (tally && tally_is_ready(tally, &results->current))
        analysis = &results->current;
    AUTO_TEXT Text text = {0};
    if (analysis && tally_write(tally, analysis, &text))
        draw_printf(&line, INK_BOLD, " %s%s", text_string(&text),
                    analysis == &results->current ? "" : " …");
    else
        draw_text(&line, INK_DIM,
                  tally && worker_is_busy(results->worker) ? " …" : " nothing to count here");
}
