#include "src/methods/false_discoveries/maxent.h"
#include "src/simulation/discoveries_studies.h"
#include "ui/studies/study.h"

static bool run_errors(StudyRequest request, StudyTables *result, Context *context) {
    *result = (StudyTables){.count = 1, .names = {"errors"}};
    return estimator_error_study(request.runs, request.genes, request.seed, &result->tables[0],
                                 context);
}

const StudyKind discovery_errors_study_kind = {
    .name = "deller",
    .summary = "Errors of the three estimates of false discoveries (Deller et al.)",
    .run = run_errors};

static bool run_adjusted(StudyRequest request, StudyTables *result, Context *context) {
    *result = (StudyTables){.count = 1, .names = {"errors"}};
    return adjusted_error_study(request.runs, request.genes, request.seed, &result->tables[0],
                                context);
}

const StudyKind discovery_adjusted_study_kind = {
    .name = "deller-adjusted",
    .summary = "The adjusted estimate of false discoveries, with few samples and changed genes",
    .run = run_adjusted};

static bool run_sweep(StudyRequest request, StudyTables *result, Context *context) {
    enum { WIDE_EXTENT = 40 };
    if (request.genes > 0)
        return fail(context, FAILURE_USAGE,
                    "the sweep has its own numbers of genes; leave them out");
    *result = (StudyTables){.count = 2, .names = {"default", "wide"}};
    return convergence_study(request.runs, DEFAULT_EXTENT, &result->tables[0], context) &&
           convergence_study(request.runs, WIDE_EXTENT, &result->tables[1], context);
}

const StudyKind discovery_fits_study_kind = {
    .name = "deller-sweep",
    .summary = "How often the false-discovery fits converge, over a grid of settings",
    .run = run_sweep};
