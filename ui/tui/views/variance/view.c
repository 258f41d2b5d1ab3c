/* Each condition's σ(t), with the spline's knots live on the time axis. */
#include "src/methods/variance/verdict.h"
#include "ui/tui/runtime/pane.h"
#include "ui/tui/state/selection.h"
#include "ui/tui/views/variance/parts.h"

#include <limits.h>
#include <strings.h>

enum { ROWS_FOR_BOTH = 28, TREE_NOTE_ROWS = 3, TO_END = INT_MAX / 2 };

static const struct {
    const char *name, *title;
} pages[TAB_COUNT] = {
    {"σ(t)", "σ(t), the spread between genes"}, {"μ_W", "μ_W, the spline that σ(t) comes from"},
    {"mean", "The mean of all genes"},          {"fits", "Each condition's fit"},
    {"p-values", "Which conditions differ"},    {"tree", "How alike the conditions are"},
    {"genes", "The genes behind the spread"},
};

static const char KNOT_KEYS[] = ". knot  c add  x delete  B BIC ";

static void stages(App *app, WantedStages *wanted) {
    (void)app;
    want(wanted, &variance_fits_stage);
    want(wanted, &variance_genes_stage);
    want(wanted, &variance_classes_stage);
}

/* It changes nothing where all conditions begin and end together. */
static bool time_scale_matters(App *app) {
    const VarianceResults *fitted = variance_held(app, &variance_fits_stage).results;
    bool matters = !fitted || app->knob == PARAMETER_TIME_SCALE ||
                   app_settings(app)->values[PARAMETER_TIME_SCALE].number != TIME_SCALE_COMMON;
    for (size_t c = 0; !matters && c < fitted->curves->condition_count; c++) {
        const ConditionCurves *condition = &fitted->curves->conditions[c];
        matters = condition->u[0] > 0 || condition->u[condition->time_count - 1] < 1;
    }
    return matters;
}

static void knobs(App *app, Knobs *knobs) {
    const Dataset *data = app_data(app);
    bool compares = data && data->condition_count > 1;
    add_knob(knobs, PARAMETER_KNOTS);
    add_knob(knobs, PARAMETER_DEGREE);
    add_knob(knobs, PARAMETER_BANDWIDTH);
    fold_further_knobs(knobs);
    add_knob(knobs, PARAMETER_GENE_LEVEL);
    if (compares) {
        add_knob(knobs, PARAMETER_CLASS_LEVEL);
        add_knob(knobs, PARAMETER_COMPARE_BY);
        if (time_scale_matters(app))
            add_knob(knobs, PARAMETER_TIME_SCALE);
        if (variance_state(app)->tab == TAB_TREE)
            add_knob(knobs, PARAMETER_TREE_LINKAGE);
        add_knob(knobs, PARAMETER_CONDITIONS);
    }
    add_knob(knobs, PARAMETER_VARIANCE_GENES);
}

static void knob_note(App *app, ParameterId id, Text *text) {
    const char *knots = app_settings(app)->values[PARAMETER_KNOTS].text;
    const VarianceResults *fitted =
        analysis_peek(&app->document->results.current, &variance_fits_stage);
    if (id != PARAMETER_KNOTS || !knots || strcasecmp(knots, "bic") != 0 || !fitted)
        return;
    size_t count = fitted->basis->spline.knot_count;
    text_printf(text, "→ %zu knot%s", count, plural(count));
}

static const char *knob_effect(App *app, ParameterId id) {
    (void)app;
    if (id == PARAMETER_KNOTS)
        return "The curve shows the fit as each knot slides. c adds a knot, x deletes it, and . "
               "selects the next. Knots change σ(t), and rank no genes.";
    return id == PARAMETER_DEGREE ? "BIC is the misfit, with a price for each parameter." : NULL;
}

static bool turn(App *app, ParameterId id, int direction) {
    if (id == PARAMETER_KNOTS)
        slide_knot(app, direction);
    return id == PARAMETER_KNOTS;
}

static void finding(App *app, Text *text) {
    const VarianceResults *fitted = variance_held(app, &variance_fits_stage).results;
    variance_add_widest(text, fitted, selected_condition(app, fitted));
    const VarianceResults *classified = variance_held(app, &variance_classes_stage).results;
    if (classified && classified->curves->condition_count > 1) {
        text_add(text, "; ");
        variance_add_classes(text, classified, selected_condition(app, classified));
    }
}

static void status(App *app, Text *text) {
    const VarianceResults *fitted = variance_held(app, &variance_fits_stage).results;
    const VarianceResults *classified = variance_held(app, &variance_classes_stage).results;
    size_t count = fitted->curves->condition_count;
    if (fitted->curves->genes)
        text_printf(text, "%zu genes · ", fitted->curves->gene_count);
    text_printf(text, "BIC %.1f", variance_total_bic(fitted->fits, count));
    if (classified && count > 1) {
        size_t classes = classified->classes->class_count;
        text_printf(text, " · %zu class%s by the %s", classes, classes == 1 ? "" : "es",
                    compare_in_words(classified->by));
    }
    if (!app->has_changed) /* after that, what was recomputed needs the room */
        text_add(text, " · σ: the SD between genes");
}

static const char *condition(App *app) {
    const VarianceResults *results = variance_held(app, &variance_fits_stage).results;
    return results ? results->curves->conditions[selected_condition(app, results)].name : NULL;
}

static void show_tab(App *app, int tab, int y, int x) {
    (void)y;
    (void)x;
    VarianceState *state = variance_state(app);
    state->tab = (Tab)tab;
    state->scrolled = false;
    if (tab >= TAB_FITS)
        state->table = state->tab;
}

static void draw_tabs(App *app, Rect line, Tab also_shown) {
    draw_text(&line, INK_ACCENT | INK_BOLD, " v ");
    for (Tab tab = 0; tab < TAB_COUNT; tab++) {
        bool current = tab == variance_state(app)->tab;
        Rect tab_area = line;
        draw_printf(&line, current || tab == also_shown ? INK_BOLD : INK_DIM,
                    current ? "[%s]" : " %s ", pages[tab].name);
        tab_area.width -= line.width;
        app_hot_spot(app, tab_area, show_tab, (int)tab);
    }
    const char *keys = KNOT_KEYS;
    if (line.width <= screen_width(keys))
        keys = ". knot  c add  x delete ";
    if (line.width < screen_width(keys) || variance_state(app)->tab > TAB_FITS ||
        panes_are_framed())
        return;
    Rect corner = cut_right(&line, screen_width(keys));
    draw_text(&corner, INK_DIM, keys);
}

static void draw_curves(App *app, Rect pane, VarianceCurve curve) {
    DIMMING_SCOPE;
    Rect area = pane_open(pane, pages[curve].title, KNOT_KEYS);
    AUTO_CONTEXT Context context = {0};
    HeldResults held = variance_held(app, &variance_fits_stage);
    VarianceResults results = *held.results;
    if (results.curves->condition_count > 1)
        draw_condition_list(app, cut_left(&area, condition_label_width(&results) + 1), &results);
    ShownConditions shown = plotted_conditions(app, &results, &context);
    draw_fit_line(app, cut_bottom(&area, 1), held, shown);
    Rect ruler = cut_bottom(&area, 1);
    /* The classes are needed only to colour more curves than there are colours. */
    const VarianceResults *classified =
        shown.count > SERIES_COLOURS ? variance_held(app, &variance_classes_stage).results : NULL;
    results.classes = classified ? classified->classes : NULL;
    const Panel *panel = shown.count == 0
                             ? NULL
                             : figure_add_variance(figure_new(NULL, &context), &results, curve,
                                                   shown, true, &context);
    if (!panel || !allocated(&context, NULL))
        return;
    Canvas canvas = draw_panel(area, panel, &context);
    draw_knot_ruler(app, ruler, &canvas, variance_axis_x(results.curves, shown, 0),
                    variance_axis_x(results.curves, shown, 1));
}

static void draw_table(App *app, Rect pane, Tab tab) {
    Rect area = pane_open(pane, pages[tab].title, "↑↓ select  Space mark  v next page");
    const Stage *stage = tab == TAB_GENES ? &variance_genes_stage : &variance_classes_stage;
    HeldResults held = variance_held(app, tab == TAB_FITS ? &variance_fits_stage : stage);
    if (!held.results)
        draw_text(&area, INK_DIM, results_failure(&app->document->results) ? "" : "   Working…");
    else if (tab == TAB_FITS)
        draw_fits(app, area, held);
    else if (tab == TAB_GENES)
        draw_genes(app, area, held);
    else if (held.results->tree->count < 2)
        draw_text(&area, INK_NOTICE, "   This page compares conditions, and there is only one.");
    else if (tab == TAB_TESTS)
        draw_tests(app, area, held);
    else
        draw_tree(app, area, held);
}

static void draw(App *app, Rect area) {
    const VarianceState *state = variance_state(app);
    Tab table = state->table < TAB_FITS ? TAB_FITS : state->table;
    bool on_table = state->tab >= TAB_FITS, both = area.height >= ROWS_FOR_BOTH;
    VarianceCurve curve = on_table ? CURVE_SIGMA : (VarianceCurve)state->tab;
    Tab other = on_table ? (Tab)curve : table;
    draw_tabs(app, cut_top(&area, 1), both ? other : state->tab);
    if (both) {
        size_t count = variance_held(app, &variance_fits_stage).results->curves->condition_count;
        int wanted = table == TAB_GENES ? area.height
                                        : (int)count + (table == TAB_TREE ? TREE_NOTE_ROWS + 1 : 2);
        Rect lower = pane_cut_bottom(&area, min_int(wanted, area.height * (on_table ? 3 : 2) / 5));
        draw_curves(app, area, curve);
        draw_table(app, lower, table);
    } else if (on_table) {
        draw_table(app, area, table);
    } else {
        draw_curves(app, area, curve);
    }
}

static void turn_tab(App *app, int direction) {
    show_tab(app, ((int)variance_state(app)->tab + TAB_COUNT + direction) % TAB_COUNT, 0, 0);
}

static void move(App *app, int by) {
    VarianceState *state = variance_state(app);
    if (state->tab != TAB_GENES) {
        move_condition(app, by);
        return;
    }
    state->gene_rank = (size_t)fmax((double)state->gene_rank + by, 0);
    if (gene_under_cursor(app) != NO_INDEX)
        app_select_gene(app, gene_under_cursor(app));
}

/* The p-values scroll under the selection, so that it can be read against any other condition. */
static void turn_page(App *app, int direction) {
    VarianceState *state = variance_state(app);
    int by = direction * (state->page_rows > 1 ? state->page_rows - 1 : 10);
    state->scrolled = state->tab == TAB_TESTS;
    if (state->scrolled)
        state->first_row = (size_t)fmax((double)state->first_row + by, 0);
    else
        move(app, by);
}

static void toggle_mark(App *app, int argument) {
    if (variance_state(app)->tab != TAB_GENES) {
        toggle_condition(app, argument);
        return;
    }
    size_t gene = gene_under_cursor(app);
    if (gene != NO_INDEX)
        app_mark(app, gene, !app_is_marked(app, gene));
    move(app, 1);
}

static void clear_conditions(App *app, int argument) {
    (void)argument;
    app_set(app, PARAMETER_SHOW, value_default(PARAMETER_SHOW));
}

static void toggle_marked_genes(App *app, int argument) {
    (void)argument;
    AUTO_CONTEXT Context context = {0};
    const char *names = NULL;
    if (app_settings(app)->values[PARAMETER_VARIANCE_GENES].text)
        app_set(app, PARAMETER_VARIANCE_GENES, value_default(PARAMETER_VARIANCE_GENES));
    else if (!app_data(app) || app->document->mark_count == 0)
        app_say(app, "No gene is marked. Space marks one, on the genes page or in a ranking.");
    else if (genes_as_text(app_data(app), app_marked_genes(app, &context), &names, &context))
        app_set(app, PARAMETER_VARIANCE_GENES,
                text_value(arena_copy(app_document_memory(app), names)));
    else
        app_complain(app, "%s", context.reason);
}

static const Action actions[] = {
    {". >", "Select the next knot; ← and → slide it", select_knot, 1, NULL},
    {", <", "Select the previous knot", select_knot, -1, NULL},
    {"c", "Add a knot in the widest gap", add_knot, 0, NULL},
    {"x Delete", "Delete the selected knot", delete_knot, 0, NULL},
    {"B", "Choose the number of evenly spaced knots by BIC", choose_knots_by_bic, 0, NULL},
    {"v", "Show the next page: curves, fits, p-values, tree, genes", turn_tab, 1, NULL},
    {"V", "Show the previous page", turn_tab, -1, NULL},
    {"Down j WheelDown", "Select the next condition, or gene on that page", move, 1, NULL},
    {"Up k WheelUp", "Select the previous one", move, -1, NULL},
    {"PgDn Ctrl-F", "Go down a screen", turn_page, 1, NULL},
    {"PgUp Ctrl-B", "Go up a screen", turn_page, -1, NULL},
    {"Home", "Go to the first", move, -TO_END, NULL},
    {"End G", "Go to the last", move, TO_END, NULL},
    {"n", "Select the next condition, on any page", move_condition, 1, NULL},
    {"N", "Select the previous condition", move_condition, -1, NULL},
    {"Space", "Mark the condition to plot it with others, or the gene", toggle_mark, 0,
     "Space mark"},
    {"U", "Unmark all conditions", clear_conditions, 0, NULL},
    {"m", "Use only the marked genes, or all again", toggle_marked_genes, 0, NULL},
    {0},
};

static const char legend[] =
    "σ(t)\tThe standard deviation between genes at each time\n"
    "Class\tConditions whose σ(t) the test cannot tell apart have the same number\n"
    "sample\tThe standard deviation of the values themselves, with no model\n"
    "lognormal\tThe paper's σ(t), which is 1.8 times too large on normal values\n"
    "normal\tThe same fit, scaled for normal values\n"
    "W, μ_W\tThe log of a gene's squared distance from the mean of all genes; and its fitted mean\n"
    "σ², α_W, ρ\tW has the variance σ² exp(α_W μ_W), and the correlation ρ between neighbouring "
    "times\n"
    "ℓ, BIC\tThe log-likelihood; and that with a price for each parameter, where lower is better\n";

const View variance_view = {
    .title = "Variance",
    .summary = "The spread between genes over time, σ(t), after Deng, Jahromi and Zhou",
    .legend = legend,
    .output = &variance_output,
    .plots =
        (const PlotKind *const[]){&sigma_plot, &sigma_overlay_plot, &mu_w_plot, &smoothed_mean_plot,
                                  &distances_plot, &dendrogram_plot, NULL},
    .actions = actions,
    .state_size = sizeof(VarianceState),
    .stages = stages,
    .knobs = knobs,
    .draw = draw,
    .condition = condition,
    .finding = finding,
    .status = status,
    .knob_note = knob_note,
    .knob_effect = knob_effect,
    .turn = turn,
};
