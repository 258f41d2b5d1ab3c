#include "src/methods/bayes/rotation.h"

#include "src/numerics/pooled_null.h"
#include "src/numerics/random.h"
#include "src/numerics/vector.h"

#include <gsl/gsl_randist.h>
#include <string.h>

/* T2 is a ratio, so the q^2 need not sum to 1 and can be independent chi-squares. Fresh ones would
 * take most of the time. Each term of each block of draws reads its own random stretch of one
 * stock instead: the combinations differ, and the loops vectorise. */
enum { STOCK = 1 << 16, BLOCK = 128, DRAWS_PER_CHUNK = 1 << 15 };

typedef struct {
    const Spectrum *spectrum;
    CovariancePrior moderation;
    const OddsPrior *prior;
    RotationDraws draws;
    const double *stock;
    PooledNull pool;
} Rotation;

static const double *chi_squares(const Rotation *rotation, Random *random) {
    return rotation->stock + random_bits(random) % STOCK;
}

/* The weight of the zero eigenvalues, of which there are f + 1 - rank. */
static void draw_zero_weights(const Rotation *rotation, size_t gene, Random *random, size_t count,
                              double *weights) {
    memset(weights, 0, count * sizeof *weights);
    size_t rows = (size_t)rotation->spectrum->pooled->f[gene] + 1;
    for (size_t i = rotation->spectrum->ranks[gene]; i < rows; i++)
        add_scaled(weights, chi_squares(rotation, random), 1, count);
}

static void draw_moderated(const Rotation *rotation, size_t gene, Random *random, size_t count,
                           double *t2) {
    const Spectrum *spectrum = rotation->spectrum;
    const Term *terms = spectrum->terms + gene * spectrum->stride;
    double factor = t2_factor(rotation->moderation, spectrum->pooled->f[gene]);
    double per_kappa = inverse_kappa(rotation->moderation), below[BLOCK];
    draw_zero_weights(rotation, gene, random, count, below);
    memset(t2, 0, count * sizeof *t2);
    for (size_t i = 0; i < spectrum->ranks[gene]; i++) {
        const double *weights = chi_squares(rotation, random);
        double shrunk = 1 / (1 + per_kappa * terms[i].eigenvalue);
        add_scaled(t2, weights, factor * shrunk * terms[i].eigenvalue, count);
        add_scaled(below, weights, shrunk, count);
    }
    for (size_t i = 0; i < count; i++)
        t2[i] /= below[i];
}

static void draw_unmoderated(const Rotation *rotation, size_t gene, Random *random, size_t count,
                             Term *terms, double *t2) {
    const Spectrum *spectrum = rotation->spectrum;
    size_t rank = spectrum->ranks[gene];
    memcpy(terms, spectrum->terms + gene * spectrum->stride, spectrum->stride * sizeof *terms);
    draw_zero_weights(rotation, gene, random, count, t2);
    for (size_t draw = 0; draw < count; draw++) {
        for (size_t i = 0; i < rank; i++)
            terms[i].weight = *chi_squares(rotation, random);
        terms[rank].weight = t2[draw];
        t2[draw] = unmoderated_t2(terms, rank, spectrum->pooled->f[gene]);
    }
}

static void draw_gene(const Rotation *rotation, size_t gene, Chunk chunk, Term *terms) {
    const Pooled *pooled = rotation->spectrum->pooled;
    Random random;
    random_start(&random, rotation->draws.seed, gene + 1);
    for (size_t done = 0; done < rotation->draws.per_gene; done += BLOCK) {
        size_t count = min_size(BLOCK, rotation->draws.per_gene - done);
        double scores[BLOCK];
        if (rotation->moderation.nu > 0)
            draw_moderated(rotation, gene, &random, count, scores);
        else
            draw_unmoderated(rotation, gene, &random, count, terms, scores);
        if (rotation->prior) {
            OddsCurve curve =
                odds_curve(*rotation->prior, pooled->dimension, pooled->n[gene], pooled->f[gene]);
            for (size_t i = 0; i < count; i++)
                scores[i] = curve.at_zero + odds_gain(curve, scores[i]);
        }
        pooled_null_add(&rotation->pool, chunk, scores, count);
    }
}

static bool draw_chunk(void *user_data, Chunk chunk) {
    const Rotation *rotation = user_data;
    AUTO_ARENA Arena scratch = {0};
    Term *terms = ARENA_NEW(&scratch, Term, rotation->spectrum->stride);
    for (size_t gene = chunk.begin; gene < chunk.end && terms; gene++)
        if (rotation->spectrum->pooled->f[gene] >= 1)
            draw_gene(rotation, gene, chunk, terms);
    return terms != NULL;
}

bool rotation_p_values(const Spectrum *spectrum, CovariancePrior moderation, const OddsPrior *prior,
                       RotationDraws draws, double *p, Context *context) {
    const Pooled *pooled = spectrum->pooled;
    AUTO_ARENA Arena scratch = {0};
    double *stock = ARENA_NEW(&scratch, double, STOCK + BLOCK);
    if (!allocated(context, &scratch))
        return false;
    Random random;
    gsl_rng *rng = random_start(&random, draws.seed, 0);
    for (size_t i = 0; i < STOCK + BLOCK; i++) /* never 0, for they are divided by */
        stock[i] = square(gsl_ran_gaussian_ziggurat(rng, 1)) + 1e-30;

    double *observed = p;
    spectrum_t2(spectrum, moderation, observed);
    if (prior)
        odds_of_genes(pooled, *prior, observed, observed);
    for (size_t gene = 0; gene < pooled->gene_count; gene++)
        observed[gene] = pooled->f[gene] >= 1 ? observed[gene] : NAN;

    Rotation rotation = {spectrum, moderation, prior, draws, stock, {0}};
    if (!pooled_null_start(observed, pooled->gene_count, &rotation.pool, &scratch, context) ||
        !parallel_for_buffered(&rotation.pool.tallies, pooled->gene_count,
                               DRAWS_PER_CHUNK / draws.per_gene + 1, draw_chunk, &rotation,
                               context))
        return false;
    pooled_null_p_values(&rotation.pool, p);
    return true;
}
