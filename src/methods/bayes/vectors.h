/* How each test reduces a gene to a mean m, a covariance S on f degrees of freedom, and a size n
 * (Tai and Speed 2006, sections 4.1 to 4.3). */
#pragma once

#include "src/base/parallel.h"
#include "src/dataset/subset.h"
#include "src/methods/question_kinds.h"

typedef enum { COORDINATES_TIMES, COORDINATES_HELMERT, COORDINATES_DIFFERENCES } Coordinates;

/* A complete series, or for the paired test the difference of two. */
typedef struct {
    const size_t *samples, *subtracted; /* one a time; the second is NULL unless paired */
    size_t group;
} CompleteSeries;

typedef struct {
    TestId test;
    Coordinates coordinates;
    const double *null_mean; /* one a time, subtracted first; may be NULL */
    bool robust;
} VectorChoices;

typedef struct {
    const Subset *subset; /* borrowed */
    VectorChoices choices;
    size_t dimension, group_count, subject_count, gene_count;
    CompleteSeries *subjects; /* by group */
} Reduction;

/* Fails, saying what is missing, where the subset cannot support the test. */
MUST_CHECK bool reduction_build(const Subset *subset, VectorChoices choices, Reduction *reduction,
                                Context *context);

static inline Coordinates test_coordinates(TestId test) {
    return question_kinds[test].from_baseline ? COORDINATES_HELMERT : COORDINATES_TIMES;
}

/* The f of a gene with no missing cell. */
static inline size_t reduction_full_df(const Reduction *reduction) {
    return reduction->subject_count - reduction->group_count;
}

/* Genes for a chunk that multiplies each one's series by a square matrix. */
static inline size_t reduction_chunk_size(const Reduction *reduction, size_t most) {
    size_t d = reduction->dimension;
    return chunk_size_for(reduction->subject_count * d * d, most);
}

static inline bool is_paired(const Reduction *reduction) {
    return question_kinds[reduction->choices.test].pairs;
}

static inline bool is_multi_sample(const Reduction *reduction) {
    return reduction->choices.test == TEST_MULTI_SAMPLE || reduction->group_count > 2;
}

/* Of the subset's values, the share that no gene's complete series hold. */
double share_left_out(const Reduction *reduction);

/* Says which series are left out, from each gene's f (NaN where it has no score). */
void report_lost_series(const Reduction *reduction, const double *f, Context *context);

/* One gene's numbers, in buffers that serve gene after gene. */
typedef struct {
    double n;
    size_t f;
    double *rows;        /* sqrt(n) m, then f rows whose cross-product is f S */
    double *group_means; /* a row a group */
    size_t *group_sizes;
    double *scratch;
} GeneVectors;

/* Reports a lack of memory through the arena. */
GeneVectors gene_vectors_new(const Reduction *reduction, Arena *arena);

/* Leaves out each subject with a missing cell. False where that leaves a group empty. */
bool gene_vectors_fill(const Reduction *reduction, size_t gene, GeneVectors *vectors);

/* The diagonal entry j of f S. */
double gene_sum_of_squares(const Reduction *reduction, const GeneVectors *vectors, size_t j);
