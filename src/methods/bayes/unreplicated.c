#include "src/methods/bayes/unreplicated.h"

#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <math.h>

/* Each gene's m'm / divisor, or NaN. */
static bool squared_lengths(const Reduction *reduction, double divisor, double *lengths,
                            Context *context) {
    AUTO_ARENA Arena scratch = {0};
    GeneVectors vectors = gene_vectors_new(reduction, &scratch);
    if (!allocated(context, &scratch))
        return false;
    for (size_t gene = 0; gene < reduction->gene_count; gene++)
        lengths[gene] =
            gene_vectors_fill(reduction, gene, &vectors)
                ? dot(vectors.rows, vectors.rows, reduction->dimension) / vectors.n / divisor
                : NAN;
    return true;
}

bool estimate_noise_variance(const Reduction *reduction, double *variance, Context *context) {
    Reduction steps = *reduction;
    steps.choices.coordinates = COORDINATES_DIFFERENCES;
    steps.dimension = reduction->subset->time_count - 1;
    if (steps.dimension == 0)
        return fail(context, FAILURE_DATA,
                    "with one time and no replicates nothing shows the size of the noise; give "
                    "it with --noise-variance");
    AUTO_ARENA Arena scratch = {0};
    double *halves = ARENA_NEW(&scratch, double, reduction->gene_count);
    if (!allocated(context, &scratch) ||
        !squared_lengths(&steps, 2 * (double)steps.dimension, halves, context))
        return false;
    size_t present = 0;
    for (size_t gene = 0; gene < reduction->gene_count; gene++)
        if (!isnan(halves[gene]))
            halves[present++] = halves[gene];
    *variance = median_in_place(halves, present);
    return *variance > 0 ||
           fail(context, FAILURE_DATA,
                "most genes are exactly constant, so the noise seems to be 0; remove them, or "
                "give its size with --noise-variance");
}

bool unreplicated_t2(const Reduction *reduction, double noise_variance, double *t2,
                     Context *context) {
    return squared_lengths(reduction, noise_variance, t2, context);
}
