#include "src/methods/linear/condition_noise.h"

#include "src/dataset/survey.h"
#include "src/numerics/vector.h"

#include <gsl/gsl_sf_psi.h>
#include <string.h>

enum { SAMPLED_GENES = 600, FEWEST_GENES = 30, FEWEST_DF = 2 };
/* A difference's variance is misstated if it is off by this factor, and the conditions' variances
 * are this many standard errors apart. */
static const double MISSTATED = 1.25, CLEAR = 5;

/* Each array has an entry a condition. */
typedef struct {
    const Observations *observations;
    double *sizes, *df; /* of a complete gene */
    double *squares, *lost, *logs;
    double *sums; /* over the genes, of ln variance less its mean over the conditions */
    size_t genes;
} Tally;

/* A shared baseline belongs to no condition. */
static bool counts(const Observations *observations, size_t i) {
    return !is_shared_time(observations, observations->all[i].time);
}

/* Covariates and fixed subjects cost each condition about the same share, which cancels. */
static size_t count_df(const LinearModel *model, Tally *tally) {
    const Observations *observations = &model->observations;
    size_t measurable = 0;
    for (size_t i = 0; i < observations->count; i++)
        tally->sizes[observations->all[i].condition] += counts(observations, i);
    for (size_t c = 0; c < observations->condition_count; c++) {
        size_t fitted = min_size(model->curve.size, condition_span(observations, c).count);
        tally->df[c] = tally->sizes[c] - (double)fitted + (observations->shared_baseline != NULL);
        tally->df[c] = tally->df[c] >= FEWEST_DF ? tally->df[c] : 0;
        measurable += tally->df[c] > 0;
    }
    return measurable;
}

static void add_gene(Tally *tally, const GeneValues *gene, const double *residuals) {
    const Observations *observations = tally->observations;
    size_t conditions = observations->condition_count;
    memset(tally->squares, 0, conditions * sizeof(double));
    memset(tally->lost, 0, conditions * sizeof(double));
    for (size_t i = 0; i < observations->count; i++) {
        tally->squares[observations->all[i].condition] +=
            counts(observations, i) * square(residuals[i]);
        tally->lost[observations->all[i].condition] +=
            counts(observations, i) && gene->roots[i] == 0;
    }
    double sum = 0, count = 0, floor = 1e-24 * gene->size;
    for (size_t c = 0; c < conditions; c++) {
        double df = tally->df[c] - tally->lost[c];
        if (tally->df[c] == 0)
            continue;
        if (df < 1 || !(tally->squares[c] > floor) || isinf(tally->squares[c]))
            return;
        sum += tally->logs[c] = log(tally->squares[c]) - gsl_sf_psi(df / 2);
        count++;
    }
    for (size_t c = 0; c < conditions; c++)
        tally->sums[c] += tally->df[c] > 0 ? tally->logs[c] - sum / count : 0;
    tally->genes++;
}

static bool is_misstated(const Tally *tally, const double *sds, double pooled, size_t a, size_t b) {
    double error = sqrt((gsl_sf_psi_1(tally->df[a] / 2) + gsl_sf_psi_1(tally->df[b] / 2)) /
                        (double)tally->genes);
    double stated = pooled * (1 / tally->sizes[a] + 1 / tally->sizes[b]);
    double real = square(sds[a]) / tally->sizes[a] + square(sds[b]) / tally->sizes[b];
    return 2 * fabs(log(sds[a] / sds[b])) > CLEAR * error && real > MISSTATED * stated;
}

static void conclude(const Tally *tally, ConditionNoise *noise) {
    size_t conditions = tally->observations->condition_count;
    double *sds = noise->sds, pooled = 0, df = 0;
    for (size_t c = 0; c < conditions; c++) {
        sds[c] = exp(tally->sums[c] / (double)tally->genes / 2);
        noise->quietest = sds[c] < sds[noise->quietest] ? c : noise->quietest;
        noise->noisiest = sds[c] > sds[noise->noisiest] ? c : noise->noisiest;
        pooled += tally->df[c] * square(sds[c]);
        df += tally->df[c];
    }
    for (size_t c = 0; c < conditions; c++)
        noise->matters |= tally->df[c] > 0 && tally->df[noise->noisiest] > 0 &&
                          is_misstated(tally, sds, pooled / df, noise->noisiest, c);
}

bool measure_condition_noise(const LinearModel *model, const ValueMatrix *matrix,
                             const double *roots, ConditionNoise *noise, Context *context) {
    size_t conditions = model->observations.condition_count;
    AUTO_ARENA Arena scratch = {0};
    *noise = (ConditionNoise){.sds = ALLOCATE(context, double, conditions)};
    Tally tally = {.observations = &model->observations};
    double **arrays[] = {&tally.sizes, &tally.df,   &tally.squares,
                         &tally.lost,  &tally.logs, &tally.sums};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        *arrays[i] = ARENA_NEW(&scratch, double, conditions);
    GeneReader reader = gene_reader_new(model, matrix, roots, &scratch);
    GeneFit fit = gene_fit_new(model, (SubjectCorrelation){0}, &scratch);
    if (!allocated(context, &scratch))
        return false;
    for (size_t c = 0; c < conditions; c++)
        noise->sds[c] = 1;
    size_t wanted = count_df(model, &tally) > 1 ? min_size(SAMPLED_GENES, matrix->gene_count) : 0;
    for (size_t i = 0; i < wanted; i++) {
        const GeneValues *gene = gene_read(&reader, spread_row(i, wanted, matrix->gene_count));
        gene_fit(&fit, gene);
        add_gene(&tally, gene, fit.full.residuals);
        if (i % 16 == 0 && !report_progress(context, i, wanted))
            return false;
    }
    if (tally.genes >= FEWEST_GENES)
        conclude(&tally, noise);
    return true;
}
