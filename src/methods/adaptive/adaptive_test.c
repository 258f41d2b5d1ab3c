#include "src/methods/adaptive/adaptive_test.h"

#include "src/numerics/multiple_testing.h"

/* Real noise has heavier tails than the normal. On real replicates the cleaned p holds to about
 * here, and beyond it is up to ten times too small at 1e-6, which would call a few genes where
 * nothing changes. */
static const double TRUSTED_EVIDENCE = 3.5;

/* What goes beyond that, and beyond the usual test, counts half. */
static double tempered(double cleaned, double usual) {
    double trusted = fmax(TRUSTED_EVIDENCE, usual);
    return cleaned > trusted ? (cleaned + trusted) / 2 : cleaned;
}

/* On the scale of −log10 p, which keeps the order where p is too small to hold. */
static void join(AdaptiveTest *test, size_t gene) {
    double usual = test->usual->evidence[gene],
           cleaned = tempered(0 - test->cleaned.log_p[gene] * M_LOG10E, usual);
    double p_usual = test->usual->p_values[gene], p_cleaned = exp(-cleaned * M_LN10);
    bool has_both = !isnan(usual + cleaned);
    test->p_cleaned[gene] = has_both ? p_cleaned : NAN;
    test->p_values[gene] =
        has_both ? fmin(2 * fmin(p_usual, p_cleaned), fmax(p_usual, p_cleaned)) : p_usual;
    test->evidence[gene] =
        has_both ? fmax(fmax(usual, cleaned) - M_LN2 * M_LOG10E, fmin(usual, cleaned)) : usual;
}

static bool clean(const FTest *usual, bool recentres, CleanedTest *test, Context *context) {
    if (tested_question(usual)->bound.kind != BOUND_NONE)
        return forgo_cleaning(&usual->effects, CLEANING_BOUNDED, test, context);
    if (usual->fit->at_periods)
        return forgo_cleaning(&usual->effects, CLEANING_OWN_PERIODS, test, context);
    if (usual->moderated.strata)
        return forgo_cleaning(&usual->effects, CLEANING_BETWEEN_SUBJECTS, test, context);
    return cleaned_test(&usual->effects, recentres, test, context);
}

bool adaptive_test(const FTest *usual, bool recentres, AdaptiveTest *test, Context *context) {
    size_t genes = usual->fit->gene_count;
    *test = (AdaptiveTest){.usual = usual,
                           .p_cleaned = ALLOCATE(context, double, genes),
                           .p_values = ALLOCATE(context, double, genes),
                           .evidence = ALLOCATE(context, double, genes)};
    Called called;
    if (!allocated(context, NULL) || !clean(usual, recentres, &test->cleaned, context) ||
        !find_called(usual->p_values, genes, &called, context))
        return false;
    test->usual_called = called.count;
    for (size_t gene = 0; gene < genes; gene++)
        join(test, gene);
    return true;
}
