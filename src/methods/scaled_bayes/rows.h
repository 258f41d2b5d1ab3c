/* Each gene as q tested rows and f residual rows of length d: orthonormal combinations of its
 * complete series. Under the null hypothesis they all have one distribution. */
#pragma once

#include "src/methods/bayes/vectors.h"
#include "src/numerics/broken_line.h"

typedef struct {
    const Reduction *reduction; /* borrowed */
    size_t dimension, tested;   /* d and q */
    /* Counts that are compared between conditions are noisier at the times when they are low. Each
     * time is then divided by this trend of the standard deviation in the mean; else it has no
     * bins. */
    BrokenLine spread;
} RowRecipe;

MUST_CHECK bool row_recipe_build(const Reduction *reduction, RowRecipe *recipe, Context *context);

/* One gene's rows, in buffers that serve gene after gene. */
typedef struct {
    GeneVectors vectors;
    double *tested, *residual;
    size_t f;
    double n;             /* the effective size: n₁n₂/(n₁ + n₂) for two conditions */
    double level;         /* the mean of its values */
    double level_squares; /* of its series' means, about their conditions'; 0 if only rounding */
    bool varies;          /* its replicates differ by more than rounding */
} GeneRows;

/* Reports a lack of memory through the arena. */
GeneRows gene_rows_new(const RowRecipe *recipe, Arena *arena);

/* False where some condition has no complete series. */
bool gene_rows_fill(const RowRecipe *recipe, size_t gene, GeneRows *rows);

/* The n of a gene with no missing cell. */
double full_size(const Reduction *reduction);
