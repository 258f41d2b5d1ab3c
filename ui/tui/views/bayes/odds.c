#include "ui/tui/views/bayes/odds.h"

#include "src/stages/knobs/curves.h"
#include "src/stages/ranking/ranking.h"
#include "ui/tui/state/selection.h"

/* NULL where the score is no MB. */
static const double *log_odds(App *app) {
    const Scores *scores = app_data(app) ? app_result(app, &scores_stage) : NULL;
    return scores && scores->score.is_log_odds ? scores->score.values : NULL;
}

static size_t count_likely(App *app) {
    return count_positive_odds(log_odds(app), app_data(app)->gene_count);
}

static bool shifts_odds(ParameterId id) {
    return id == PARAMETER_ETA || id == PARAMETER_PRIOR_P;
}

void add_odds_finding(App *app, Text *text) {
    if (log_odds(app) && text->length > 0)
        text_printf(text, OPTIONAL_CLAUSE "; %zu with MB > 0", count_likely(app));
}

bool add_prior_status(App *app, Text *text) {
    if (!shifts_odds(app->knob) || !log_odds(app))
        return false;
    size_t likely = count_likely(app);
    text_printf(text, "MB > 0 for %zu gene%s · %s shifts every MB, and leaves q · K says why",
                likely, plural(likely), parameter_label(app->knob));
    return true;
}

void add_disagreement_status(App *app, Text *text) {
    const double *odds = log_odds(app);
    const Significance *tests = odds ? app_result(app, &significance_stage) : NULL;
    size_t gene = app_selected_gene(app);
    if (!tests || !tests->q || gene == NO_INDEX || isnan(odds[gene]) || isnan(tests->q[gene]) ||
        (odds[gene] > 0) == (tests->q[gene] <= USUAL_Q))
        return;
    text_printf(text, "%s%s, yet q %s %g: MB judges this gene alone, q the whole list down to it",
                text->length ? " · " : "", odds[gene] > 0 ? "MB > 0" : "MB < 0",
                odds[gene] > 0 ? ">" : "≤", USUAL_Q);
}

#define MB_AND_Q                                                                                   \
    "MB > 0 says that this one gene is more likely changed than not. q is the false share of the " \
    "whole list down to it, so the two can disagree."

#define KEPT "The curve counts how many of the best 100 at auto stay there. "

const char *odds_knob_effect(App *app, ParameterId id) {
    bool is_scaled = (StatisticId)app_value(app, PARAMETER_STATISTIC).number ==
                     statistics[published_statistic]->twin;
    if (id == PARAMETER_NU && is_scaled)
        return KEPT "ν reorders the genes and changes MB. q stays that of the fitted ν, so that no "
                    "knob can manufacture significance; it may then be out of order.";
    if (id == PARAMETER_NU)
        return KEPT "ν reorders the genes, and changes their scores and q.";
    if (id == PARAMETER_ETA)
        return "η is the same for all genes, so it cannot reorder those with the same samples, and "
               "q "
               "does not use it. " MB_AND_Q;
    if (id == PARAMETER_PRIOR_P)
        return "p raises or lowers every MB, and q does not use it. " MB_AND_Q;
    return NULL;
}
