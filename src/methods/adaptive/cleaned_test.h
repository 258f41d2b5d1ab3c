/* Tests each gene with the shared noise taken out, and along the shapes that changes mostly have.
 */
#pragma once

#include "src/methods/adaptive/shared_noise.h"

/* Why no shared noise was learned. */
typedef enum {
    CLEANING_DONE,
    CLEANING_FEW_REPLICATES,
    CLEANING_FEW_GENES,
    CLEANING_MANY_SAMPLES,
    CLEANING_SINGULAR,
    CLEANING_BOUNDED,
    CLEANING_OWN_PERIODS,
    CLEANING_BETWEEN_SUBJECTS,
} CleaningOutcome;

enum {
    FEWEST_CLEANING_DF = 6,
    FEWEST_CLEANING_GENES = 500,
    CLEANING_GENES_PER_DF = 20,
    MOST_CLEANED_SAMPLES = 400, /* the cost grows with their square */
    FEWEST_SHAPING_GENES = 30,
};

typedef struct {
    const Effects *effects; /* borrowed */
    CleaningOutcome outcome;
    size_t residual_df, usable_genes, needed_genes;

    /* Only where it is done. */
    SharedNoise noise;
    size_t shaping_genes;  /* that the shapes came from; 0 where all shapes count alike */
    double *shape_weights; /* d, which add up to 1 */

    /* An entry a gene; NaN where it lacks a value, or nothing was done. */
    double *variance; /* its own, moderated */
    double *plain_f;  /* with all shapes alike */
    double *f, *log_p;
} CleanedTest;

/* `recentres` is a NoiseLesson's. */
MUST_CHECK bool cleaned_test(const Effects *effects, bool recentres, CleanedTest *test,
                             Context *context);

/* Cleans no gene, for a question that it does not suit. */
MUST_CHECK bool forgo_cleaning(const Effects *effects, CleaningOutcome reason, CleanedTest *test,
                               Context *context);

static inline bool is_cleaned(const CleanedTest *test, size_t gene) {
    return !isnan(test->log_p[gene]);
}
