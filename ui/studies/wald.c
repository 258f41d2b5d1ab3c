/* Tables 3 and 4 of Guo et al. (2003). */
#include "src/simulation/wald_study.h"
#include "ui/studies/chart.h"
#include "ui/studies/study.h"

enum { DEFAULT_RUNS = 20, DEFAULT_DRAWS = 100 };

static bool run(StudyRequest request, Listing *tables, Context *context) {
    if (request.genes > 0)
        return fail(context, FAILURE_USAGE,
                    "this study compares lists of the paper's lengths, so it always has the "
                    "paper's 4132 genes; leave the number of genes out");
    WaldStudy study;
    WaldStudyRequest sizes = {or_default(request.runs, DEFAULT_RUNS),
                              or_default(request.draws, DEFAULT_DRAWS), request.seed};
    if (!wald_study(sizes, &study, context))
        return false;
    tables[0] = study.null_genes;
    tables[1] = study.changed_genes;
    return true;
}

/* Each score's result here, and the paper's beside it. */
static void add_scores(StudyChart *chart, const char *ours, const char *papers) {
    static const struct {
        const char *statistic, *name, *papers_name;
    } SCORES[] = {{"wald", "Wald score", "in the paper"},
                  {"wald-independent", "ignoring the correlation", "ignoring it, in the paper"}};
    for (size_t i = 0; i < COUNT_OF(SCORES); i++) {
        RowChoice only = {"statistic", SCORES[i].statistic};
        Style style = series_style(i, SCORES[i].name);
        style.dash = DASH_SOLID;
        style.weight = WEIGHT_BOLD;
        chart->traces[2 * i] = (Trace){ours, style, DRAWN_JOINED, only, "called"};
        style =
            (Style){SCORES[i].papers_name, style.colour, DASH_DOTTED, style.marker, WEIGHT_NORMAL};
        chart->traces[2 * i + 1] = (Trace){papers, style, DRAWN_JOINED, only, "paper_called"};
    }
}

static Figure *plot(const Listing *tables, Context *context) {
    StudyChart null = {.title = "{procedure}: no gene changes, so the FDR is 100%",
                       .x = {.label = "Genes called", .from_zero = true},
                       .y = {.label = "Estimated FDR, %", .high = 105, .from_zero = true},
                       .guide = {GUIDE_LEVEL, .level = 100}};
    StudyChart changed = {.title = "{procedure}: 200 genes change",
                          .x = {.label = "Genes called", .is_shared = true, .from_zero = true},
                          .y = {.label = "Of those, truly changed", .high = 210, .from_zero = true},
                          .guide = {GUIDE_LEVEL, .level = 200}};
    add_scores(&null, "fdr_percent", "paper_percent");
    add_scores(&changed, "true", "paper_true");
    Figure *figure = chart_figure(
        "Correlation within subjects (simulated; after Guo et al., Tables 3 and 4)", 2, context);
    chart_add(figure, &null, &tables[0], context);
    chart_add(figure, &changed, &tables[1], context);
    return figure;
}

const StudyKind wald_study_kind = {
    "guo",
    "What ignoring the correlation within subjects costs (Guo et al., Tables 3 and 4)",
    {{{"table3", "table4"}, run, .plot = plot}}};
