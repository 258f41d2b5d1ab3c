/* The F test of a question: the ordinary one, or the moderated one of Smyth (2004). */
#pragma once

#include "src/methods/linear/effects.h"
#include "src/methods/linear/moderation.h"

/* An entry a gene; NaN where the gene cannot be tested. */
typedef struct FTest {
    const LinearFit *fit; /* borrowed */
    Effects effects;
    ModeratedFit moderated;
    double *f, *p_values;
    double *evidence; /* −log10 p, which keeps the order where p is too small to hold */
    /* Genes differ in degrees of freedom, so that F and p need not put them in the same order. */
    bool mixed_df;
    const struct FTest *at_periods; /* beside the fit's, where it has them */
} FTest;

/* The test that this gene's F comes from. Its p is before any allowance for a search. */
static inline const FTest *test_of_gene(const FTest *test, size_t gene) {
    return test->at_periods ? &test->at_periods[test->fit->best_period[gene]] : test;
}

static inline double numerator_df(const FTest *test, size_t gene) {
    return test->moderated.strata ? test->moderated.strata->effect_df[gene]
                                  : test->effects.df[gene];
}

/* Both are of one fit. */
MUST_CHECK bool f_test(const Effects *effects, ModeratedFit moderated, FTest *test,
                       Context *context);

static inline const Question *tested_question(const FTest *test) {
    return &test->effects.hypothesis->question;
}
