#include "src/methods/false_discoveries/correlation.h"

#include "src/base/parallel.h"
#include "src/numerics/random.h"
#include "src/numerics/vector.h"

#include <gsl/gsl_randist.h>
#include <gsl/gsl_sf_psi.h>
#include <math.h>

/* A logarithm a pair would take most of the time, so pairs are counted in fine bins and each bin is
 * transformed once. Past STEEP, atanh bends too fast for that. */
enum { FINE_BINS = 4096, GENES_PER_BLOCK = 128, GENES_PER_COPY = 4096 };
static const double STEEP = 0.98, PERFECT = 1 - 1e-12;

typedef struct {
    double sum, sum_of_squares;
    size_t count, perfect;
} TauSums;

typedef struct {
    size_t genes, samples;
    double *unit;         /* a row a sample; each gene's residuals have mean 0 and length 1 */
    size_t reach;         /* a gene is paired with this many after it */
    ThreadBuffers gentle; /* each of FINE_BINS size_t */
    TauSums *steep;       /* two a block: negative and positive */
} Pairing;

/* Gives the number of genes kept: one whose residuals vanish has no correlation. */
static size_t list_varying_genes(double *residuals, size_t genes, size_t samples, size_t *kept) {
    size_t count = 0;
    for (size_t gene = 0; gene < genes; gene++) {
        double *row = residuals + gene * samples, mean = 0;
        for (size_t s = 0; s < samples; s++)
            mean += row[s] / (double)samples;
        for (size_t s = 0; s < samples; s++)
            row[s] -= mean;
        if (dot(row, row, samples) > 1e-20)
            kept[count++] = gene;
    }
    return count;
}

static bool prepare_pairs(const GroupMatrix *matrix, uint64_t seed, Pairing *pairing, Arena *memory,
                          Context *context) {
    size_t genes = matrix->gene_count, samples = matrix->sample_count, constant;
    AUTO_ARENA Arena scratch = {0};
    double *residuals = ARENA_NEW(&scratch, double, (genes * samples));
    size_t *order = ARENA_NEW(&scratch, size_t, genes);
    pairing->unit = ARENA_NEW(memory, double, (genes * samples));
    if (!allocated(context, &scratch) || !allocated(context, memory))
        return false;
    for (size_t gene = 0; gene < genes; gene++) {
        if (gene % GENES_PER_COPY == 0 && !report_progress(context, gene, genes))
            return false;
        group_residuals(matrix, gene, residuals + gene * samples);
    }
    if (!standardise_columns(residuals, genes, samples, &constant, context))
        return false;
    genes = list_varying_genes(residuals, genes, samples, order);
    pairing->genes = pairing->reach = genes;
    pairing->samples = samples;
    if (genes > ALL_PAIRS_GENE_LIMIT) {
        /* Neighbours in a shuffled order are a random sample of pairs that uses every gene. */
        Random random;
        gsl_ran_shuffle(random_start(&random, seed, 0), order, genes, sizeof *order);
        pairing->reach = 0;
        for (size_t pairs = 0; pairs < SAMPLED_PAIRS;)
            pairs += genes - ++pairing->reach;
    }
    for (size_t i = 0; i < genes; i++) {
        if (i % GENES_PER_COPY == 0 && !report_progress(context, i, genes))
            return false;
        const double *row = residuals + order[i] * samples;
        double scale = 1 / sqrt(dot(row, row, samples));
        for (size_t s = 0; s < samples; s++)
            pairing->unit[s * genes + i] = row[s] * scale;
    }
    return true;
}

static void add_tau(TauSums *sums, double rho, size_t count) {
    double tau = atanh(rho);
    sums->sum += (double)count * tau;
    sums->sum_of_squares += (double)count * tau * tau;
    sums->count += count;
}

static bool correlate_block(void *user_data, Chunk chunk) {
    const Pairing *pairing = user_data;
    size_t *gentle = chunk.buffer;
    for (size_t gap = 1; gap <= pairing->reach && chunk.begin + gap < pairing->genes; gap++) {
        size_t count = min_size(chunk.end, pairing->genes - gap) - chunk.begin;
        double rho[GENES_PER_BLOCK] = {0};
        for (size_t s = 0; s < pairing->samples; s++) {
            const double *values = pairing->unit + s * pairing->genes + chunk.begin;
            for (size_t i = 0; i < count; i++)
                rho[i] += values[i] * values[i + gap];
        }
        for (size_t i = 0; i < count; i++) {
            TauSums *steep = &pairing->steep[2 * chunk.index + (rho[i] > 0)];
            if (fabs(rho[i]) < STEEP)
                gentle[(int)((rho[i] + 1) * (FINE_BINS / 2.0))]++;
            else if (fabs(rho[i]) < PERFECT)
                add_tau(steep, rho[i], 1);
            else
                steep->perfect++;
        }
    }
    return true;
}

static TauSums total_pairs(const Pairing *pairing, size_t *histogram) {
    TauSums total = {0};
    for (size_t bin = 0; bin < FINE_BINS; bin++) {
        size_t count = 0;
        for (size_t thread = 0; thread < pairing->gentle.count; thread++)
            count += ((const size_t *)thread_buffer(&pairing->gentle, thread))[bin];
        add_tau(&total, ((double)bin + 0.5) * 2 / FINE_BINS - 1, count);
        histogram[bin * CORRELATION_BINS / FINE_BINS] += count;
    }
    for (size_t i = 0; i < 2 * chunk_count(pairing->genes, GENES_PER_BLOCK); i++) {
        TauSums steep = pairing->steep[i];
        total.sum += steep.sum;
        total.sum_of_squares += steep.sum_of_squares;
        total.count += steep.count;
        total.perfect += steep.perfect;
        histogram[i % 2 ? CORRELATION_BINS - 1 : 0] += steep.count;
    }
    return total;
}

double alpha_from_tau_variance(double variance) {
    if (variance <= 0)
        return INFINITY;
    /* The trapezoid rule is exact to rounding for so smooth an integrand. */
    const double step = 0.02;
    double rho_variance = 0;
    for (int i = 1; i <= 450; i++)
        rho_variance +=
            2 * step * gsl_ran_ugaussian_pdf(i * step) * square(tanh(sqrt(variance) * i * step));
    return (1 - rho_variance) / (2 * rho_variance);
}

bool gene_correlation_estimate(const GroupMatrix *matrix, uint64_t seed,
                               GeneCorrelation *correlation, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    Pairing pairing = {
        .gentle = thread_buffers_new(FINE_BINS, sizeof(size_t), &scratch, context),
        .steep = ARENA_NEW(&scratch, TauSums, 2 * chunk_count(matrix->gene_count, GENES_PER_BLOCK)),
    };
    if (!prepare_pairs(matrix, seed, &pairing, &scratch, context) ||
        !parallel_for_buffered(&pairing.gentle, pairing.genes, GENES_PER_BLOCK, correlate_block,
                               &pairing, context))
        return false;
    *correlation = (GeneCorrelation){.sampled = pairing.reach < pairing.genes};
    TauSums total = total_pairs(&pairing, correlation->histogram);
    if (total.count <= total.perfect)
        return fail(context, FAILURE_DATA,
                    "most genes are exact copies of one another within the groups, so their "
                    "correlation cannot be estimated; look for a repeated sample, or set --alpha");
    if (total.perfect > 0)
        add_notice(context,
                   "alpha ignores %zu pair%s of genes with a correlation of exactly 1 or -1",
                   total.perfect, plural(total.perfect));
    correlation->pairs = total.count;
    correlation->tau_mean = total.sum / (double)total.count;
    correlation->tau_variance =
        total.sum_of_squares / (double)total.count - square(correlation->tau_mean);
    double df = (double)group_matrix_df(matrix) - 1;
    correlation->alpha = alpha_from_tau_variance(correlation->tau_variance - 1 / df);
    /* Residuals span df + 1 dimensions, in which independent genes have var τ = ψ'(df / 2) / 2. */
    correlation->corrected_alpha =
        alpha_from_tau_variance(correlation->tau_variance - gsl_sf_psi_1(df / 2) / 2);
    return allocated(context, NULL);
}

double fitted_correlation_density(const GeneCorrelation *correlation, double rho) {
    if (fabs(rho) >= 1)
        return 0;
    return gsl_ran_gaussian_pdf(atanh(rho) - correlation->tau_mean,
                                sqrt(correlation->tau_variance)) /
           (1 - rho * rho);
}

double true_correlation_density(double alpha, double rho) {
    return gsl_ran_beta_pdf((rho + 1) / 2, alpha + 1, alpha + 1) / 2;
}
