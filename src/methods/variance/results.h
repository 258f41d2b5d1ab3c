/* The results of all steps together, and the tables that are made of them. */
#pragma once

#include "src/base/listing.h"
#include "src/formats/truth.h"
#include "src/methods/variance/classes.h"
#include "src/methods/variance/contributions.h"
#include "src/methods/variance/flip_test.h"
#include "src/methods/variance/replicate_test.h"
#include "src/methods/variance/runaway.h"
#include "src/methods/variance/wald_test.h"

/* All borrowed. Those after `spreads` are NULL where they were not asked for. */
typedef struct {
    const Dataset *data;
    const Truth *truth; /* may know nothing */
    const GeneCurves *curves;
    const VarianceSpread *spreads;
    const VarianceReplicates *replicates;
    const VarianceBasis *basis;
    const VarianceFit *fits;
    const VarianceBands *bands;
    const Runaway *runaways;
    const VarianceWaldTests *wald;
    const VarianceTree *tree;
    const VarianceFlips *flips;
    const ReplicateTests *replicate_tests;
    const VarianceClasses *classes;
    CompareBy by; /* what made the classes; COMPARE_BY_AUTO only where the pairs differ in that */
    const VarianceContributions *contributions;
} VarianceResults;

/* A row for each time of each condition from `first` up to `end`. Needs the classes. */
MUST_CHECK bool variance_list_curves(const VarianceResults *results, size_t first, size_t end,
                                     Listing *listing, Context *context);
/* A row a condition. Needs the classes. */
MUST_CHECK bool variance_list_fits(const VarianceResults *results, Listing *listing,
                                   Context *context);
/* A row a pair. Needs all tests and the classes. */
MUST_CHECK bool variance_list_tests(const VarianceResults *results, Listing *listing,
                                    Context *context);
/* A row a merge. Needs the tree. */
MUST_CHECK bool variance_list_tree(const VarianceResults *results, Listing *listing,
                                   Context *context);
/* A row for each time of each replicate. Needs the replicates. */
MUST_CHECK bool variance_list_replicates(const VarianceResults *results, Listing *listing,
                                         Context *context);
/* The first `top` genes of each condition. Needs the contributions. */
MUST_CHECK bool variance_list_genes(const VarianceResults *results, size_t top, Listing *listing,
                                    Context *context);
