/* Genes ranked by Tai and Speed's statistics, and by those that they are compared with. */
#include "src/stages/linear/changes.h"
#include "src/stages/ranking/statistics.h"
#include "src/stages/ranking/timing.h"
#include "ui/tables/rank.h"
#include "ui/tui/knobs/panel.h"
#include "ui/tui/questions/picker.h"
#include "ui/tui/views/bayes/curve.h"
#include "ui/tui/views/bayes/odds.h"
#include "ui/tui/widgets/adjustment.h"
#include "ui/tui/widgets/finding.h"
#include "ui/tui/widgets/gene_pane.h"
#include "ui/tui/widgets/ranked_genes.h"

static StatisticId shown_id(const App *app) {
    /* The list of actions asks for the knobs while the Wald view is on the screen, too. */
    StatisticId id = (StatisticId)app_value(app, PARAMETER_STATISTIC).number;
    return id == STATISTIC_AUTO || statistic_has(id, HAS_THRESHOLDS) ? published_statistic : id;
}

static const Statistic *shown_statistic(const App *app) {
    return statistics[shown_id(app)];
}

static void stages(App *app, WantedStages *wanted) {
    ranked_stages(app, wanted);
    want(wanted, &optional_changes_stage); /* for the details */
    want(wanted, &timing_stage);
}

/* Setting either leads auto to the linear model, which has both among its own. */
static void add_ways_to_linear_model(App *app, Knobs *knobs) {
    const Value *values = app_settings(app)->values;
    const Dataset *data = app_data(app);
    if (values[PARAMETER_STATISTIC].number == STATISTIC_AUTO && data && data->time_count > 2)
        add_knob(knobs, PARAMETER_CURVE);
    if (has_adjustable_columns(app) || values[PARAMETER_ADJUST].text)
        add_knob(knobs, PARAMETER_ADJUST);
}

static void knobs(App *app, Knobs *knobs) {
    StatisticKnobs own = statistic_knobs(shown_statistic(app), &app->document->results.current);
    for (const ParameterId *id = own.ids; *id; id++)
        add_knob(knobs, *id);
    add_knob(knobs, PARAMETER_STATISTIC);
    fold_further_knobs(knobs);
    ranked_add_selection_knobs(app, knobs);
    if (!statistic_has(shown_id(app), FITS_LINEAR_MODEL))
        add_ways_to_linear_model(app, knobs);
    if (app_data(app) && app_data(app)->has_missing)
        add_knob(knobs, PARAMETER_UNDETECTED);
}

static void knob_note(App *app, ParameterId id, Text *text) {
    const Statistic *statistic = shown_statistic(app);
    if (statistic->knob_note)
        statistic->knob_note(&app->document->results.current, id, app_value(app, id).number, text);
}

static void finding(App *app, Text *text) {
    ranked_finding(app, text);
    add_odds_finding(app, text);
}

static void status(App *app, Text *text) {
    if (add_prior_status(app, text))
        return;
    /* What comes first stays on a narrow screen: a word on the gene, unless a knob has moved. */
    bool is_on_gene = app->document->selection_is_chosen && !app->has_changed;
    if (is_on_gene)
        add_disagreement_status(app, text);
    AUTO_TEXT Text of_list = {0};
    ranked_status(app, &of_list);
    text_printf(text, "%s%s", text->length && of_list.length ? " · " : "", text_string(&of_list));
    if (!app->has_changed && app_data(app) && app_data(app)->condition_count > 1)
        text_printf(text, "%sQ asks another question", text->length ? " · " : "");
    if (!app->has_changed && !app->guide.draw && app_data(app) && !app_data(app)->table->symbols)
        text_printf(text, "%sI reads gene symbols", text->length ? " · " : "");
    if (!app->has_changed && !knobs_have_panel(app))
        text_printf(text, "%sK shows what a knob does", text->length ? " · " : "");
    if (!is_on_gene)
        add_disagreement_status(app, text);
}

static void draw(App *app, Rect area) {
    ranked_draw(app, area, ranked_columns(app), shows_spline(app) ? draw_curve_knots : NULL);
}

static bool offers(ParameterId id, size_t choice) {
    return id != PARAMETER_STATISTIC || !statistic_has((StatisticId)choice, HAS_THRESHOLDS);
}

static Settings narrow(Settings settings) {
    if (statistic_has(statistic_set_in(&settings), HAS_THRESHOLDS))
        settings.values[PARAMETER_STATISTIC] = value_default(PARAMETER_STATISTIC);
    return settings;
}

/* ν and η mean other things in the two MB statistics, so each starts from its own estimates. */
static void switch_to(App *app, StatisticId statistic) {
    Settings settings = *app_settings(app);
    for (const ParameterId *id = statistics[published_statistic]->tuning; *id; id++)
        settings.values[*id] = value_default(*id);
    settings.values[PARAMETER_STATISTIC] = number_value(statistic);
    app_change(app, &settings);
}

static void flip(App *app, int argument) {
    (void)argument;
    StatisticId twin = shown_statistic(app)->twin;
    switch_to(app, twin ? twin : statistics[published_statistic]->twin);
}

static void flip_defaults(App *app, int argument) {
    (void)argument;
    switch_to(app, statistic_has(shown_id(app), FITS_LINEAR_MODEL)
                       ? statistics[published_statistic]->twin
                       : statistic_with(CLEANS_SHARED_NOISE));
}

static const Action actions[] = {
    QUESTION_ACTION,
    {"B", "Flip between the adaptive test and the scaled MB, which has ν and η", flip_defaults, 0,
     "B adaptive/MB"},
    {"P", "Flip between MB with a scale for each gene and the published MB", flip, 0,
     "P scaled/published"},
    {". >", "Select the spline's next knot; ← and → slide it", select_curve_knot, 1, NULL},
    {", <", "Select the previous knot", select_curve_knot, -1, NULL},
    {"c", "Add a knot in the widest gap", add_curve_knot, 0, NULL},
    {"x Delete", "Delete the selected knot", delete_curve_knot, 0, NULL},
    {0},
};

static const char legend[] =
    "MB, q\tMB > 0 says that one gene is more likely changed than not, and follows ν, η and p. q "
    "is the false share of a whole list. So the two can disagree\n"
    "T²\tThe size of the gene's changes, squared, in units of its noise\n"
    "ρ, φ\tWith random subjects, how alike a subject's samples are: the part that lasts, and the "
    "part that fades with time\n";

const View bayes_view = {
    .title = "Genes",
    .summary = "Genes ranked by the adaptive test, a linear model, or Tai and Speed's MB",
    .legend = legend,
    .output = &ranked_genes_output,
    .plots = (const PlotKind *const[]){&gene_plot, &volcano_plot, &ma_plot, &up_and_down_plot,
                                       &phases_plot, NULL},
    .actions = actions,
    .state_size = sizeof(KnotCursor),
    .stages = stages,
    .knobs = knobs,
    .draw = draw,
    .genes = ranked_genes,
    .finding = finding,
    .status = status,
    .knob_note = knob_note,
    .knob_effect = odds_knob_effect,
    .turn = turn_curve_knob,
    .offers = offers,
    .narrow = narrow,
};
