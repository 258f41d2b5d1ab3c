#include "src/methods/bayes/diagonal.h"

#include "src/numerics/pooled_null.h"
#include "src/numerics/random.h"
#include "src/numerics/vector.h"

#include <gsl/gsl_randist.h>
#include <string.h>

enum { GENES_PER_CHUNK = 1024, DRAWS_PER_CHUNK = 4096 };

typedef struct {
    const TRecipe *recipe;
    const OddsPrior *prior;
    double *scores;
    RotationDraws draws;
    PooledNull pool;
} Scoring;

/* From sqrt(n) m and the diagonal of f S. */
static double score_of(const Scoring *scoring, OddsCurve curve, double f, const double *mean,
                       const double *squares) {
    const TRecipe *recipe = scoring->recipe;
    double nu = recipe->moderation.nu, score = curve.at_zero;
    double common = moderated_share(nu, f) * recipe->mean_variance;
    for (size_t j = 0; j < recipe->reduction->dimension; j++) {
        double variance = squares[j] / (f + nu) + common;
        double t2 = variance > 0 ? square(mean[j]) / variance : 0;
        score += scoring->prior ? odds_gain(curve, t2) : t2;
    }
    return score;
}

static OddsCurve curve_of(const Scoring *scoring, const GeneVectors *vectors) {
    if (!scoring->prior)
        return (OddsCurve){0};
    return odds_curve(*scoring->prior, scoring->recipe->reduction->dimension, vectors->n,
                      (double)vectors->f);
}

static bool score_chunk(void *user_data, Chunk chunk) {
    const Scoring *scoring = user_data;
    const Reduction *reduction = scoring->recipe->reduction;
    AUTO_ARENA Arena scratch = {0};
    GeneVectors vectors = gene_vectors_new(reduction, &scratch);
    double *squares = ARENA_NEW(&scratch, double, reduction->dimension);
    for (size_t gene = chunk.begin; gene < chunk.end && !scratch.failed; gene++) {
        scoring->scores[gene] = NAN;
        if (!gene_vectors_fill(reduction, gene, &vectors) ||
            (vectors.f == 0 && scoring->recipe->moderation.nu == 0))
            continue;
        for (size_t j = 0; j < reduction->dimension; j++)
            squares[j] = gene_sum_of_squares(reduction, &vectors, j);
        scoring->scores[gene] = score_of(scoring, curve_of(scoring, &vectors), (double)vectors.f,
                                         vectors.rows, squares);
    }
    return !scratch.failed;
}

bool diagonal_scores(const TRecipe *recipe, const OddsPrior *prior, double *scores,
                     Context *context) {
    Scoring scoring = {.recipe = recipe, .prior = prior};
    scoring.scores = scores;
    return parallel_for(recipe->reduction->gene_count, GENES_PER_CHUNK, score_chunk, &scoring,
                        context);
}

/* `buffer` holds three vectors. */
static void draw_gene(const Scoring *scoring, size_t gene, const GeneVectors *vectors, Chunk chunk,
                      double *buffer) {
    const Reduction *reduction = scoring->recipe->reduction;
    size_t d = reduction->dimension;
    double *totals = buffer, *mean = buffer + d, *squares = buffer + 2 * d;
    for (size_t j = 0; j < d; j++)
        totals[j] = square(vectors->rows[j]) + gene_sum_of_squares(reduction, vectors, j);
    OddsCurve curve = curve_of(scoring, vectors);
    Random random;
    gsl_rng *rng = random_start(&random, scoring->draws.seed, gene);
    for (size_t draw = 0; draw < scoring->draws.per_gene; draw++) {
        double length = 1e-30;
        memset(mean, 0, d * sizeof *mean);
        for (size_t i = 0; i <= vectors->f; i++) {
            double z = gsl_ran_gaussian_ziggurat(rng, 1);
            add_scaled(mean, vectors->rows + i * d, z, d);
            length += z * z;
        }
        length = sqrt(length);
        for (size_t j = 0; j < d; j++) {
            mean[j] /= length;
            squares[j] = fabs(totals[j] - square(mean[j]));
        }
        double score = score_of(scoring, curve, (double)vectors->f, mean, squares);
        pooled_null_add(&scoring->pool, chunk, &score, 1);
    }
}

static bool draw_chunk(void *user_data, Chunk chunk) {
    const Scoring *scoring = user_data;
    const Reduction *reduction = scoring->recipe->reduction;
    AUTO_ARENA Arena scratch = {0};
    GeneVectors vectors = gene_vectors_new(reduction, &scratch);
    double *buffer = ARENA_NEW(&scratch, double, 3 * reduction->dimension);
    for (size_t gene = chunk.begin; gene < chunk.end && !scratch.failed; gene++)
        if (gene_vectors_fill(reduction, gene, &vectors) && vectors.f >= 1)
            draw_gene(scoring, gene, &vectors, chunk, buffer);
    return !scratch.failed;
}

bool diagonal_p_values(const TRecipe *recipe, const OddsPrior *prior, RotationDraws draws,
                       double *p, Context *context) {
    size_t genes = recipe->reduction->gene_count;
    double *observed = p;
    if (!diagonal_scores(recipe, prior, observed, context))
        return false;
    for (size_t gene = 0; gene < genes; gene++)
        observed[gene] = recipe->pooled->f[gene] >= 1 ? observed[gene] : NAN;
    AUTO_ARENA Arena scratch = {0};
    Scoring scoring = {.recipe = recipe, .prior = prior, .draws = draws};
    if (!pooled_null_start(observed, genes, &scoring.pool, &scratch, context) ||
        !parallel_for_buffered(&scoring.pool.tallies, genes, DRAWS_PER_CHUNK / draws.per_gene + 1,
                               draw_chunk, &scoring, context))
        return false;
    pooled_null_p_values(&scoring.pool, p);
    return true;
}
