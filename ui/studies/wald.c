#include "src/simulation/wald_study.h"
#include "ui/studies/study.h"

enum { DEFAULT_RUNS = 20, DEFAULT_DRAWS = 100 };

static bool run(StudyRequest request, StudyTables *result, Context *context) {
    if (request.genes > 0)
        return fail(context, FAILURE_USAGE,
                    "this study compares lists of the paper's lengths, so it always has the "
                    "paper's 4132 genes; leave the number of genes out");
    WaldStudy study;
    WaldStudyRequest sizes = {or_default(request.runs, DEFAULT_RUNS),
                              or_default(request.draws, DEFAULT_DRAWS), request.seed};
    if (!wald_study(sizes, &study, context))
        return false;
    *result = (StudyTables){2, {"table3", "table4"}, {study.null_genes, study.changed_genes}};
    return true;
}

const StudyKind wald_study_kind = {
    .name = "guo",
    .summary = "What ignoring the correlation within subjects costs (Tables 3, 4)",
    .run = run};
