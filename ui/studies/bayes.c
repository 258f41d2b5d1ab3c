/* Table 2 and the figures of Tai and Speed (2006). */
#include "src/simulation/bayes_gene_studies.h"
#include "src/simulation/bayes_study.h"
#include "ui/studies/chart.h"
#include "ui/studies/study.h"

#include <math.h>

enum { PAPER_RUNS = 100, PAPER_GENES = 20000, DIMENSION = PAPER_TIMES - 1, BEST_SHOWN = 7 };
enum { TABLE_ESTIMATES, TABLE_STATISTICS, TABLE_CURVES };

/* Table 2, then nu and eta from section 6.2. */
static const OverRuns printed[DIMENSION + 2] = {
    {14.71e-3, 0.16e-3}, {15.37e-3, 0.17e-3}, {14.43e-3, 0.15e-3},
    {17.04e-3, 0.19e-3}, {15.63e-3, 0.15e-3}, {13.40e-3, 0.15e-3},
    {12.92e-3, 0.17e-3}, {7.0, 0.2},          {0.026, 0.002},
};

static bool list_estimates(const BayesStudy *study, Listing *table, Context *context) {
    *table = (Listing){.title = "the estimates of Lambda's diagonal, nu and eta over the runs",
                       .row_count = COUNT_OF(printed)};
    const char **names = listing_new_texts(table, "parameter", context);
    double *truth = listing_new_reals(table, "true_value", context);
    double *mean = listing_new_reals(table, "mean", context);
    double *sd = listing_new_reals(table, "sd", context);
    double *paper_mean = listing_new_reals(table, "paper_mean", context);
    double *paper_sd = listing_new_reals(table, "paper_sd", context);
    if (!allocated(context, NULL))
        return false;
    for (size_t row = 0; row < table->row_count; row++) {
        OverRuns estimate;
        if (row < DIMENSION) {
            names[row] = arena_printf(&context->memory, "lambda_%zu", row + 1);
            truth[row] = simulated_lambda(PAPER_TIMES, row, row);
            estimate = study->lambda[row];
        } else {
            names[row] = row == DIMENSION ? "nu" : "eta";
            truth[row] = row == DIMENSION ? simulated_nu(PAPER_TIMES) : PAPER_ETA;
            estimate = row == DIMENSION ? study->nu : study->eta;
        }
        mean[row] = estimate.mean;
        sd[row] = estimate.sd;
        paper_mean[row] = printed[row].mean;
        paper_sd[row] = printed[row].sd;
    }
    return true;
}

static bool list_statistics(const BayesStudy *study, size_t runs, Listing *table,
                            Context *context) {
    *table = (Listing){.title = arena_printf(&context->memory,
                                             "mean false positives (and so false negatives) in the "
                                             "top %zu genes, in the paper's order of merit",
                                             study->cutoffs[0]),
                       .row_count = CONTENDER_COUNT};
    const char **names = listing_new_texts(table, "statistic", context);
    double *errors = listing_new_reals(table, "false_positives", context);
    double *error_se = listing_new_reals(table, "se", context);
    double *excess = listing_new_reals(table, "more_than_mb", context);
    double *excess_se = listing_new_reals(table, "more_than_mb_se", context);
    if (!allocated(context, NULL))
        return false;
    for (size_t s = 0; s < CONTENDER_COUNT; s++) {
        const StudyCurve *curve = &study->curves[s];
        names[s] = curve->name;
        errors[s] = curve->missed[0].mean;
        error_se[s] = curve->missed[0].sd / sqrt((double)runs);
        excess[s] = curve->missed_beyond_mb.mean;
        excess_se[s] = curve->missed_beyond_mb.sd / sqrt((double)runs);
    }
    return true;
}

static bool list_curves(const BayesStudy *study, Listing *table, Context *context) {
    *table = (Listing){.title = arena_printf(&context->memory,
                                             "mean false negatives when the top genes are called; "
                                             "false positives are these + top - %zu",
                                             study->cutoffs[0]),
                       .row_count = study->cutoff_count};
    double *top = listing_new_integers(table, "top", context);
    for (size_t c = 0; top && c < study->cutoff_count; c++)
        top[c] = (double)study->cutoffs[c];
    for (size_t s = 0; s < CONTENDER_COUNT; s++) {
        double *missed = listing_new_reals(table, study->curves[s].name, context);
        for (size_t c = 0; missed && c < study->cutoff_count; c++)
            missed[c] = study->curves[s].missed[c].mean;
    }
    return allocated(context, NULL);
}

static bool run(StudyRequest request, Listing *tables, Context *context) {
    size_t runs = or_default(request.runs, PAPER_RUNS),
           genes = or_default(request.genes, PAPER_GENES);
    BayesStudy study;
    if (!bayes_study(runs, genes, request.seed, &study, context))
        return false;
    add_notice(context, "%zu simulated data set%s of %zu genes, of which %zu change", runs,
               plural(runs), genes, study.cutoffs[0]);
    return list_estimates(&study, &tables[TABLE_ESTIMATES], context) &&
           list_statistics(&study, runs, &tables[TABLE_STATISTICS], context) &&
           list_curves(&study, &tables[TABLE_CURVES], context);
}

static void add_curves(Figure *figure, const char *title, const Listing *table, size_t count) {
    Panel *panel = figure_add_panel(figure, title, "Mean false negatives", "Mean false positives");
    const double *top = table->columns[0].numbers;
    for (size_t s = 0; s < count; s++) {
        const Column *missed = &table->columns[s + 1];
        double false_positives[MOST_STUDY_CUTOFFS];
        for (size_t c = 0; c < table->row_count; c++)
            false_positives[c] = missed->numbers[c] + top[c] - top[0];
        panel_line(panel, missed->numbers, false_positives, table->row_count,
                   series_style(s, missed->key));
    }
}

static Figure *plot(const Listing *tables, Context *context) {
    Figure *figure = figure_new("Tai and Speed's Figure 3, on simulated data", context);
    add_curves(figure, "All nine statistics", &tables[TABLE_CURVES], CONTENDER_COUNT);
    add_curves(figure, "The paper's best seven", &tables[TABLE_CURVES], BEST_SHOWN);
    return figure;
}

static bool run_ranked_genes(StudyRequest request, Listing *tables, Context *context) {
    return ranked_genes_study(request.genes, request.seed, tables, context);
}

static Figure *plot_ranked_genes(const Listing *tables, Context *context) {
    static const char *const names[] = {"wild type: mean and replicates", "mutant: likewise"};
    StudyChart chart = {.title = "Rank {rank} by {statistic}",
                        .x = {.key = "time", .label = "Time"},
                        .y = {.label = "Centred log2 value", .is_shared = true}};
    Trace *trace = chart.traces;
    for (size_t c = 0; c < COUNT_OF(ranked_gene_conditions); c++) {
        Style style = series_style(c, names[c]);
        for (size_t r = 1; r <= RANKED_GENE_REPLICATES; r++)
            *trace++ =
                (Trace){arena_printf(&context->memory, "%s_r%zu", ranked_gene_conditions[c], r),
                        .style = {.colour = style.colour, .weight = WEIGHT_FAINT}};
        style.weight = WEIGHT_BOLD;
        *trace++ = (Trace){ranked_gene_conditions[c], style, .drawn = DRAWN_JOINED};
    }
    Figure *figure = chart_figure("Genes of equal rank by the moderated T² and by F (simulated; "
                                  "after Tai and Speed, Figure 1)",
                                  3, context);
    chart_add(figure, &chart, tables, context);
    return figure;
}

static bool run_distances(StudyRequest request, Listing *tables, Context *context) {
    return distance_study(or_default(request.genes, PAPER_GENES), request.seed, tables, context);
}

static Figure *plot_distances(const Listing *tables, Context *context) {
    static const StudyChart chart = {
        .title = "The moderated T² grows with a gene's true change",
        .x = {.key = "distance", .label = "True distance from a flat profile (Mahalanobis)"},
        .y = {.label = "Moderated T²", .log = true},
        .traces = {{"t2",
                    {"constant gene", COLOUR_GREY, .weight = WEIGHT_FAINT},
                    DRAWN_POINTS,
                    .only = {"changed", "0"}},
                   {"t2",
                    {"changing gene", COLOUR_BLUE, .marker = MARKER_PLUS},
                    DRAWN_POINTS,
                    .only = {"changed", "1"}}}};
    Figure *figure =
        chart_figure("T² and the truth (simulated; after Tai and Speed, Figure 2)", 1, context);
    chart_add(figure, &chart, tables, context);
    return figure;
}

const StudyKind bayes_study_kind = {
    "tai-speed",
    "Priors and nine statistics' errors; also --table figure-1 or figure-2 (Tai and Speed)",
    {{{"table-2", "statistics", "figure-3"}, run, plot, false},
     {{"figure-1"}, run_ranked_genes, plot_ranked_genes, .has_one_data_set = true},
     {{"figure-2"}, run_distances, plot_distances, .has_one_data_set = true}}};
