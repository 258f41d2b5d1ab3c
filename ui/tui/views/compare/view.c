/* Two rankings side by side, or one ranking over a sweep of nu or lambda_w. */
#include "ui/tui/views/compare/parts.h"

#include "src/stages/comparison/comparison.h"
#include "src/stages/comparison/sweep.h"
#include "src/stages/data/followed.h"
#include "src/stages/ranking/offers.h"
#include "src/stages/ranking/profiles.h"
#include "src/stages/ranking/summary.h"
#include "ui/tables/agreement.h"
#include "ui/tui/questions/named.h"
#include "ui/tui/questions/picker.h"
#include "ui/tui/state/selection.h"
#include "ui/tui/views/compare/overlap.h"
#include "ui/tui/widgets/ranked_genes.h"

#include <string.h>

static BatchSubject batch_subject(const App *app) {
    return compare_state(app)->sweeping
               ? (BatchSubject){&sweep_output, &sweep_plot, PARAMETER_AGAINST}
               : (BatchSubject){&compare_output, &compare_plot, PARAMETER_VALUES};
}

static void stages(App *app, WantedStages *wanted) {
    want(wanted, &ranking_stage);
    want(wanted, &whole_courses_stage);
    want(wanted, compare_state(app)->sweeping ? &sweep_stage : &comparison_stage);
    want(wanted, &offers_stage);
    want(wanted, &scores_stage);
    want(wanted, &summary_stage);
    want(wanted, &significance_stage); /* for the selected gene's details */
    want(wanted, &followed_stage);
}

static void knobs(App *app, Knobs *knobs) {
    bool sweeping = compare_state(app)->sweeping;
    const Statistic *statistic = statistics[compared_statistic(app)];
    if (!sweeping)
        add_knob(knobs, PARAMETER_AGAINST);
    add_knob(knobs, PARAMETER_TOP_N);
    if (sweeping)
        add_knob(knobs, PARAMETER_VALUES);
    add_knob(knobs, PARAMETER_STATISTIC);
    fold_further_knobs(knobs);
    /* Without replicates there is nothing to moderate. */
    const Analysis *ranked = app_holding(app, &ranking_stage);
    bool is_tuned =
        statistic && statistic->tuning[0] && !(ranked && ranks_without_replicates(ranked));
    if (is_tuned)
        add_knob(knobs, statistic->tuning[0]);
    if (is_tuned && statistic_has_knob(compared_statistic(app), PARAMETER_ROBUST))
        add_knob(knobs, PARAMETER_ROBUST);
    ranked_add_selection_knobs(app, knobs);
}

/* The cursor stays on its gene, which would scroll a new comparison away from its point. So it goes
 * to the most disputed gene when the user changes --against here. */
static void start_new_comparison_at_top(App *app) {
    CompareViewState *state = compare_state(app);
    Value against = app_settings(app)->values[PARAMETER_AGAINST];
    if (state->visit != app->visit)
        state->against = against;
    state->visit = app->visit;
    const Comparison *comparison =
        analysis_peek(&app->document->results.current, &comparison_stage);
    if (!comparison || values_equal(against, state->against))
        return;
    app_select_gene(app, comparison->disputed.genes[0]);
    state->against = against;
}

static void draw(App *app, Rect area) {
    if (compare_state(app)->sweeping) {
        draw_sweep(app, area);
        return;
    }
    start_new_comparison_at_top(app);
    draw_comparison(app, area);
}

static const GeneList *genes(App *app) {
    if (compare_state(app)->sweeping) {
        const Sweep *sweep = app_result(app, &sweep_stage);
        return sweep ? &sweep->top : NULL;
    }
    const Comparison *comparison = app_result(app, &comparison_stage);
    return comparison ? &comparison->disputed : NULL;
}

static void finding(App *app, Text *text) {
    if (compare_state(app)->sweeping) {
        const Sweep *sweep = app_result(app, &sweep_stage);
        if (sweep)
            text_printf(text, "%zu of the top %zu genes stay in that list at every %s",
                        sweep->holding, sweep->top.count, parameter_label(sweep->parameter));
        return;
    }
    const Comparison *comparison = app_result(app, &comparison_stage);
    if (comparison)
        text_printf(text, "A (%s) and B (%s) share %zu of their top %zu genes",
                    comparison->first.label, comparison->second.label, comparison->agreement.shared,
                    comparison->agreement.top);
}

static void status(App *app, Text *text) {
    if (compare_state(app)->sweeping) {
        if (genes(app) && !app->has_changed)
            text_add(text, "Kept: still in the top list · Best, Worst: ranks over all the values");
        return;
    }
    const Comparison *comparison = app_result(app, &comparison_stage);
    if (comparison)
        text_printf(text, "Most disputed first · Spearman %s over all genes, %s over A's top",
                    correlation_text(comparison->agreement.spearman).text,
                    correlation_text(comparison->agreement.spearman_top).text);
}

static bool turn(App *app, ParameterId id, int direction) {
    if (id == PARAMETER_AGAINST)
        against_turn(app, direction);
    return id == PARAMETER_AGAINST;
}

static void show(App *app, bool sweeping) {
    if (compare_state(app)->sweeping == sweeping)
        return;
    compare_state(app)->sweeping = sweeping;
    app_show_view(app, VIEW_COMPARE);
}

static void pick(App *app, int argument) {
    (void)argument;
    show(app, false);
    against_pick(app);
}

static void toggle(App *app, int argument) {
    (void)argument;
    show(app, !compare_state(app)->sweeping);
}

static bool has_several_questions(const Settings *settings) {
    const char *lines = settings->values[PARAMETER_ASK].text;
    return lines && strchr(lines, '\n');
}

static const Action actions[] = {
    {"v", "Sweep over values of ν or λ_w, or go back to the comparison", toggle, 0, "v sweep"},
    {"c", "Choose what to compare the ranking with", pick, 0, "c against"},
    {"V", "Go to the overlap of the named questions", show_overlap, 0, "V overlap"},
    QUESTION_ACTION,
    {0},
};

static const char legend[] =
    "In A, In B\tThe gene's rank by your settings, and by those of the knob against\n"
    "Change\tIts largest change; in log2, +1 is doubled and -1 is halved\n"
    "Spearman\tThe correlation of the two rankings; 1 is the same order\n"
    "Best, Worst\tIn a sweep, the gene's highest and lowest rank over the values tried\n"
    "Holds\t✓ where it stays among the top genes at every value\n"
    "Moder.\tModerated: how much of each gene's covariance comes from the common one\n"
    "Kept\tHow many of the top genes are still there at that value\n";

const View compare_view = {
    .title = "Compare",
    .summary = "How far the ranking depends on the statistic and its settings",
    .legend = legend,
    .output = &compare_output,
    .plots = (const PlotKind *const[]){&compare_plot, &sweep_plot, &gene_plot, NULL},
    .actions = actions,
    .state_size = sizeof(CompareViewState),
    .stages = stages,
    .knobs = knobs,
    .draw = draw,
    .genes = genes,
    .finding = finding,
    .status = status,
    .turn = turn,
    .batch_subject = batch_subject,
    .other_face = &overlap_view,
    .prefers_other_face = has_several_questions,
};
