/* The tables and Figure 1 of Deng et al., and the tests that use replicates. */
#include "src/simulation/variance_replicates.h"
#include "ui/studies/chart.h"
#include "ui/studies/study.h"

/* The paper's 10,000 would take several minutes. */
enum { DEFAULT_RUNS = 200 };

static VarianceStudyRequest sizes_of(StudyRequest request, size_t draws) {
    return (VarianceStudyRequest){or_default(request.runs, DEFAULT_RUNS), request.genes,
                                  or_default(request.draws, draws), request.seed};
}

static bool run(StudyRequest request, Listing *tables, Context *context) {
    static const struct {
        const char *name;
        bool (*fill)(VarianceStudyRequest study, Listing *listing, Context *context);
    } STEPS[] = {{"simulating, 1 of 3", variance_study_estimates},
                 {"simulating, 2 of 3", variance_study_power},
                 {"simulating, 3 of 3", variance_study_expression}};
    for (size_t i = 0; i < COUNT_OF(STEPS); i++) {
        context->job->step = STEPS[i].name;
        if (!STEPS[i].fill(sizes_of(request, 999), &tables[i], context))
            return false;
    }
    return true;
}

static StudyChart rate_chart(const char *title, const char *x_key, const char *x_label) {
    return (StudyChart){.title = title,
                        .x = {x_key, .label = x_label},
                        .y = {.label = "Share rejected", .high = 1, .from_zero = true},
                        .guide = {GUIDE_LEVEL, .level = 0.05}};
}

static Figure *plot(const Listing *tables, Context *context) {
    static const char *const tests[] = {"wald", "flip", "paper"};
    StudyChart charts[] = {
        rate_chart("Model {model}, {genes} genes", "shift", "Shift of the mean of W"),
        rate_chart("Normal values, {genes} genes", "sd_factor", "Factor on σ(t)")};
    Figure *figure = chart_figure("Power of the tests of equal variance functions (simulated; "
                                  "after Deng et al., Tables 2 to 4)",
                                  3, context);
    for (size_t c = 0; c < COUNT_OF(charts); c++) {
        for (size_t i = 0; i < COUNT_OF(tests); i++)
            charts[c].traces[i] = (Trace){tests[i], .style = series_style(i, tests[i])};
        chart_add(figure, &charts[c], &tables[c + 1], context);
    }
    return figure;
}

static bool run_means(StudyRequest request, Listing *tables, Context *context) {
    return variance_study_means(sizes_of(request, 0), tables, context);
}

static Figure *plot_means(const Listing *tables, Context *context) {
    const Style sample = {"sample mean", COLOUR_VERMILION, .marker = MARKER_CIRCLE},
                fitted = {"fitted spline", .colour = COLOUR_BLUE},
                truth = {"true mean", COLOUR_GREY, .weight = WEIGHT_BOLD};
    StudyChart curves = {.title = "Model {model}: one data set",
                         .x = {"time", .label = "Time"},
                         .y = {.label = "Mean of W"},
                         .traces = {{"true_mean", .style = truth},
                                    {"sample_mean", sample, .drawn = DRAWN_POINTS},
                                    {"fitted_mean", .style = fitted}}};
    StudyChart errors = {.title = "Model {model}: errors over all runs",
                         .x = curves.x,
                         .y = {.label = "Error (RMS)"},
                         .guide = {GUIDE_LEVEL, 0, &truth},
                         .traces = {{"sample_rmse", sample, .drawn = DRAWN_POINTS},
                                    {"fitted_rmse", .style = fitted}}};
    Figure *figure = chart_figure("Recovering the mean of W, the log squared deviation (simulated; "
                                  "after Deng et al., Figure 1)",
                                  3, context);
    chart_add(figure, &curves, tables, context);
    chart_add(figure, &errors, tables, context);
    return figure;
}

const StudyKind variance_study_kind = {
    "deng",
    "Estimates, level and power for σ(t); also --table figure-1 (Deng et al.)",
    {{{"estimates", "power", "expression"}, run, .plot = plot},
     {{"figure-1"}, run_means, .plot = plot_means}}};

static bool run_replicates(StudyRequest request, Listing *tables, Context *context) {
    return variance_study_replicates(sizes_of(request, 199), tables, context);
}

static Figure *plot_replicates(const Listing *tables, Context *context) {
    StudyChart chart =
        rate_chart("{times} times × {replicates}, uneven: {uneven}", "sd_factor", "Factor on σ(t)");
    chart.traces[0] = (Trace){"replicate_test", .style = series_style(0, "replicates")};
    chart.traces[1] = (Trace){"flip", .style = series_style(1, "flip")};
    Figure *figure =
        chart_figure("Separating conditions that have replicates (simulated)", 3, context);
    chart_add(figure, &chart, tables, context);
    return figure;
}

const StudyKind variance_replicates_study_kind = {
    "deng-replicates",
    "Level and power of the replicate and flip tests of σ(t)",
    {{{"replicates"}, run_replicates, .plot = plot_replicates}}};
