#include "src/simulation/variance_replicates.h"
#include "ui/studies/study.h"

static bool run(StudyRequest request, StudyTables *result, Context *context) {
    /* The paper's 10,000 would take several minutes. */
    VarianceStudyRequest study = {or_default(request.runs, 200), request.genes,
                                  or_default(request.draws, 999), request.seed};
    *result = (StudyTables){.count = 3, .names = {"estimates", "power", "expression"}};
    return variance_study_estimates(study, &result->tables[0], context) &&
           variance_study_power(study, &result->tables[1], context) &&
           variance_study_expression(study, &result->tables[2], context);
}

static Panel *add_rate_panel(Figure *figure, const char *title, const char *x_label) {
    Panel *panel = figure_add_panel(figure, title, x_label, "Share rejected");
    panel_range(panel, AXIS_Y, 0, 1);
    panel_rule_y(panel, 0.05, (Style){.colour = COLOUR_GREY, .dash = DASH_DOTTED});
    return panel;
}

/* A panel for each run of rows that share a model and a number of genes. */
static void add_power_panels(Figure *figure, const Listing *table, const char *x_key,
                             const char *x_label, Context *context) {
    static const char *const tests[] = {"wald", "flip", "paper"};
    const Column *model = listing_find(table, "model");
    for (size_t row = 0; row < table->row_count; row += VARIANCE_STUDY_CHANGES) {
        const char *source = model
                                 ? arena_printf(&context->memory, "Model %.0f", model->numbers[row])
                                 : "Normal values";
        const char *title = arena_printf(&context->memory, "%s, %.0f genes", source,
                                         listing_find(table, "genes")->numbers[row]);
        Panel *panel = add_rate_panel(figure, title, x_label);
        for (size_t i = 0; i < COUNT_OF(tests); i++)
            if (listing_find(table, tests[i]))
                panel_line(panel, listing_find(table, x_key)->numbers + row,
                           listing_find(table, tests[i])->numbers + row, VARIANCE_STUDY_CHANGES,
                           series_style(i, tests[i]));
    }
}

static Figure *plot(const StudyTables *result, Context *context) {
    Figure *figure =
        figure_new("Power of the tests of equal variance functions (simulated)", context);
    add_power_panels(figure, &result->tables[1], "shift", "Shift of the mean of W", context);
    add_power_panels(figure, &result->tables[2], "sd_factor", "Factor on σ(t)", context);
    if (figure)
        figure->columns = 3;
    return figure;
}

const StudyKind variance_study_kind = {
    "deng", "Estimates, level and power for σ(t) (Deng et al., Tables 1 to 4)", run, plot};

static bool run_replicates(StudyRequest request, StudyTables *result, Context *context) {
    VarianceStudyRequest study = {or_default(request.runs, 200), request.genes,
                                  or_default(request.draws, 199), request.seed};
    *result = (StudyTables){.count = 1, .names = {"replicates"}};
    return variance_study_replicates(study, &result->tables[0], context);
}

static Figure *plot_replicates(const StudyTables *result, Context *context) {
    const Listing *table = &result->tables[0];
    Figure *figure = figure_new("Separating conditions that have replicates (simulated)", context);
    for (size_t row = 0; row < table->row_count; row += REPLICATE_STUDY_FACTORS) {
        const char *title = arena_printf(&context->memory, "%.0f times × %.0f, uneven: %s",
                                         listing_find(table, "times")->numbers[row],
                                         listing_find(table, "replicates")->numbers[row],
                                         listing_find(table, "uneven")->texts[row]);
        Panel *panel = add_rate_panel(figure, title, "Factor on σ(t)");
        const double *factor = listing_find(table, "sd_factor")->numbers + row;
        panel_line(panel, factor, listing_find(table, "replicate_test")->numbers + row,
                   REPLICATE_STUDY_FACTORS, series_style(0, "replicates"));
        panel_line(panel, factor, listing_find(table, "flip")->numbers + row,
                   REPLICATE_STUDY_FACTORS, series_style(1, "flip"));
    }
    if (figure)
        figure->columns = 3;
    return figure;
}

const StudyKind variance_replicates_study_kind = {
    "deng-replicates", "Level and power of the replicate and flip tests of σ(t)", run_replicates,
    plot_replicates};
