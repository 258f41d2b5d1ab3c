/* Tai and Speed's simulation study (section 6), through the stages that rank a user's data. */
#pragma once

#include "src/cache/analysis.h"
#include "src/simulation/bayes_model.h"
#include "src/stages/bayes/stages.h"

enum { MOST_STUDY_CUTOFFS = 41 };

typedef struct {
    double mean, sd; /* over the runs; the second is NaN for a single run */
} OverRuns;

typedef struct {
    const char *name;
    /* Changed genes that are not among the top genes, at each cutoff. */
    OverRuns missed[MOST_STUDY_CUTOFFS];
    OverRuns missed_beyond_mb; /* at the first cutoff, less MB's in the same data set */
} StudyCurve;

typedef struct {
    OverRuns lambda[PAPER_TIMES - 1], nu, eta; /* the first is Lambda's diagonal */
    /* From the number of changed genes to twice that. */
    size_t cutoffs[MOST_STUDY_CUTOFFS], cutoff_count;
    StudyCurve curves[CONTENDER_COUNT]; /* as the paper orders them in Figure 3, best first */
} BayesStudy;

MUST_CHECK bool bayes_study(size_t runs, size_t genes, uint64_t seed, BayesStudy *study,
                            Context *context);

MUST_CHECK bool bayes_genes_suffice(size_t genes, Context *context);
/* Of the values as they were drawn. */
Analysis bayes_study_analysis(const Experiment *experiment);
/* `name` is one of tai_speed_contenders. */
void rank_by_contender(Analysis *analysis, const char *name);
