/* The stages' results side by side, and what is written from them. */
#pragma once

#include "src/base/listing.h"
#include "src/formats/truth.h"
#include "src/methods/false_discoveries/correlation.h"
#include "src/methods/false_discoveries/firmness.h"
#include "src/methods/false_discoveries/list_bound.h"

/* What it points to is borrowed. */
typedef struct {
    const Dataset *data;
    const Truth *truth;        /* may know nothing */
    const SampleGroup *groups; /* two */
    bool paired;
    const ZValues *values;
    const TailRanking *ranking;
    const GeneCorrelation *correlation; /* NULL where α is set and could not be estimated */
    double alpha;                       /* of the paper's estimates */
    NullModel null;
    Regions regions;
    RegionCounts counts;
    const CountMoments *moments, *null_moments; /* of all genes, and of the null ones */
    const MaxentFit *fits[ESTIMATOR_COUNT];     /* NULL for the mean */
    FalseCount estimates[ESTIMATOR_COUNT];
    Firmness firmness; /* of the adjusted estimate */
} Discoveries;

/* "ignoring correlation", "second order", "third order", "adjusted" */
extern const char *const estimator_names[ESTIMATOR_COUNT];

/* The order in which people are shown them: the adjusted one leads. */
static inline Estimator estimator_shown_at(size_t place) {
    return (Estimator)((place + ESTIMATOR_ADJUSTED) % ESTIMATOR_COUNT);
}

/* F / tail count; NaN for an empty tail or an unsound estimate. */
double false_proportion(const Discoveries *found, Estimator estimator);

/* A row an estimator. `bounds` has one for each. */
MUST_CHECK bool list_estimates(const Discoveries *found, const ListBound *bounds, Listing *listing,
                               Context *context);
/* The first `count` genes from the far end of the tail. */
MUST_CHECK bool list_tail_genes(const Discoveries *found, size_t count, Listing *listing,
                                Context *context);
/* The probability of each F under each estimator. */
MUST_CHECK bool list_distributions(const Discoveries *found, Listing *listing, Context *context);
/* One row. */
MUST_CHECK bool list_moments(const CountMoments *moments, Listing *listing, Context *context);
