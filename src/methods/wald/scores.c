#include "src/methods/wald/scores.h"

#include "src/base/parallel.h"
#include "src/methods/wald/sandwich.h"
#include "src/numerics/eigen.h"
#include "src/numerics/vector.h"

#include <math.h>

/* An eigen-decomposition costs about as much as this many of Cholesky's. */
enum { EIGEN_ROUNDS = 10 };

typedef struct {
    double *values, *vectors;
    EigenWorkspace *workspace;
} EigenSpace;

static void diagonal_terms(const Sandwich *sandwich, WaldTerm *terms) {
    for (size_t a = 0; a < sandwich->side; a++) {
        double variance = square(sandwich->root[a]);
        terms[a] = (WaldTerm){variance > SINGULAR_SHARE * sandwich->trace ? variance : 0,
                              square(sandwich->estimate[a])};
    }
}

/* Where RR′ is decomposed in place of R′R, a last term holds all that lies outside R's rows. */
static bool eigen_terms(Sandwich *sandwich, EigenSpace eigen, WaldTerm *terms) {
    size_t r = sandwich->setup->dimension, side = sandwich->side;
    const double *estimate = sandwich->estimate;
    sandwich_gram(sandwich);
    for (size_t a = 0; a < side; a++) {
        for (size_t b = 0; b < a; b++)
            sandwich->gram[b * side + a] = sandwich->gram[a * side + b];
        sandwich->projection[a] =
            side == r ? estimate[a] : dot(sandwich->root + a * r, estimate, r);
    }
    if (!symmetric_eigen(side, sandwich->gram, eigen.values, eigen.vectors, eigen.workspace))
        return false;
    double outside = dot(estimate, estimate, r);
    for (size_t i = 0; i < side; i++) {
        double value = eigen.values[i] > SINGULAR_SHARE * sandwich->trace ? eigen.values[i] : 0;
        double along = 0;
        for (size_t a = 0; a < side; a++)
            along += eigen.vectors[a * side + i] * sandwich->projection[a];
        if (side < r)
            along = value > 0 ? along / sqrt(value) : 0;
        terms[i] = (WaldTerm){value, square(along)};
        outside -= square(along);
    }
    if (side < r)
        terms[side] = (WaldTerm){0, fmax(0, outside)};
    return true;
}

static bool decompose_chunk(void *user_data, Chunk chunk) {
    const WaldSpectra *spectra = user_data;
    const WaldSetup *setup = spectra->setup;
    AUTO_ARENA Arena scratch = {0};
    Sandwich sandwich = sandwich_new(setup, &scratch);
    size_t side = sandwich.side;
    AUTO_EIGEN EigenWorkspace workspace = {0};
    EigenSpace eigen = {ARENA_NEW(&scratch, double, side),
                        ARENA_NEW(&scratch, double, (side * side)), &workspace};
    double *marks = ARENA_NEW(&scratch, double, (setup->subject_count * setup->time_count));
    if (scratch.failed)
        return false;
    observed_marks(setup, marks);
    for (size_t gene = chunk.begin; gene < chunk.end; gene++) {
        WaldTerm *terms = spectra->terms + gene * spectra->term_count;
        wald_gather(setup, gene, sandwich.values);
        if (!sandwich_estimate(&sandwich, marks))
            terms[0] = (WaldTerm){NAN, NAN};
        else if (sandwich.diagonal)
            diagonal_terms(&sandwich, terms);
        else if (!eigen_terms(&sandwich, eigen, terms))
            return false;
    }
    return true;
}

bool wald_spectra(const WaldSetup *setup, WaldSpectra *spectra, Context *context) {
    size_t genes = setup->subset->data->gene_count, r = setup->dimension, lacking = 0;
    size_t terms = min_size(r, (setup->independent ? setup->time_count : setup->subject_count) + 1);
    *spectra = (WaldSpectra){setup, genes, terms, ALLOCATE(context, WaldTerm, (genes * terms))};
    if (!allocated(context, NULL) || !parallel_for(genes, wald_genes_per_chunk(setup, EIGEN_ROUNDS),
                                                   decompose_chunk, spectra, context))
        return false;
    for (size_t gene = 0; gene < genes; gene++)
        lacking += isnan(wald_terms(spectra, gene)->weight) != 0;
    if (lacking == genes)
        return fail(context, FAILURE_DATA,
                    "no gene has values from two subjects at every compared time; leave out the "
                    "sparse times with --times");
    if (lacking > 0)
        add_notice(context, "w is NA for %zu gene%s with fewer than two subjects at some time",
                   lacking, plural(lacking));
    if (r > wald_largest_rank(setup))
        add_notice(context,
                   "there are %zu contrasts and the data can give a variance to only %zu; in the "
                   "other directions λ_w stands in for it",
                   r, wald_largest_rank(setup));
    return allocated(context, NULL);
}

double wald_score(const WaldSpectra *spectra, size_t gene, double lambda) {
    const WaldTerm *terms = wald_terms(spectra, gene);
    double score = 0;
    for (size_t i = 0; i < spectra->term_count; i++)
        score += terms[i].weight / (terms[i].eigenvalue + lambda);
    return isfinite(score) ? score : NAN;
}

static bool refuse_singular(const WaldSetup *setup, double lambda, Context *context) {
    if (setup->dimension > wald_largest_rank(setup))
        return fail(context, FAILURE_DATA,
                    "at λ_w = %g every gene's covariance is singular: there are %zu contrasts and "
                    "%zu subjects support at most %zu; raise --lambda, or compare fewer --times",
                    lambda, setup->dimension, setup->subject_count, wald_largest_rank(setup));
    return fail(context, FAILURE_DATA,
                "at λ_w = %g every gene's covariance is singular, as when subjects are copies or "
                "a row of the contrast follows from the others; raise --lambda",
                lambda);
}

bool wald_scores(const WaldSpectra *spectra, double lambda, double **scores, Context *context) {
    size_t genes = spectra->gene_count, scored = 0, singular = 0;
    double *result = *scores = ALLOCATE(context, double, genes);
    if (!allocated(context, NULL))
        return false;
    for (size_t gene = 0; gene < genes; gene++) {
        result[gene] = wald_score(spectra, gene, lambda);
        if (!isnan(result[gene]))
            scored++;
        else if (!isnan(wald_terms(spectra, gene)->weight))
            singular++;
    }
    if (scored == 0)
        return refuse_singular(spectra->setup, lambda, context);
    if (singular > 0)
        add_notice(context,
                   "w is NA for %zu gene%s whose covariance is singular at λ_w = %g; raise "
                   "--lambda to score them",
                   singular, plural(singular), lambda);
    return allocated(context, NULL);
}
