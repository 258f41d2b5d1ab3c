/* A steady gene loses each value with a chance of its own. That has a beta distribution among the
 * genes of its level, and its odds are greater in a poor sample. The model is fitted without the
 * absences of the genes that vanish, and those are found by the model, so the two take turns. */
#include "src/methods/detection/vanishing.h"

#include "src/numerics/multiple_testing.h"
#include "src/numerics/vector.h"

#include <math.h>

enum { GENES_PER_BIN = 100, MOST_BINS = 20, MOST_ROUNDS = 20, ODDS_STEPS = 12 };
/* Between two values of a gene, in whether they are missing. No two genes are quite alike. */
static const double LEAST_CORRELATION = 0.02, MOST_CORRELATION = 0.9;

typedef struct {
    double rate, correlation;
    double excess, pairs; /* the correlation is their ratio, by the method of moments */
} Bin;

typedef struct {
    const Gaps *gaps;
    const bool *vanishes;
    size_t bin_count;
    Bin bins[MOST_BINS];
    double *odds;           /* the factor on them, for each of gaps->samples */
    double *seen, *missing; /* the counts of cells, a row of bins for each of those */
} Dropout;

static size_t bin_of(const Dropout *model, size_t index) {
    return index * model->bin_count / model->gaps->gene_count;
}

static double with_odds(double chance, double factor) {
    return chance * factor / (1 - chance + chance * factor);
}

static void count_cells(Dropout *model) {
    const Gaps *gaps = model->gaps;
    memset(model->seen, 0, gaps->sample_count * model->bin_count * sizeof(double));
    memset(model->missing, 0, gaps->sample_count * model->bin_count * sizeof(double));
    for (size_t g = 0; g < gaps->gene_count; g++) {
        const double *row = dataset_row(gaps->data, gaps->genes[g].gene);
        const bool *is_absent = absent_row(gaps, gaps->genes[g].gene);
        for (size_t i = 0, at = bin_of(model, g); i < gaps->sample_count;
             i++, at += model->bin_count) {
            bool counts = !(model->vanishes[g] && is_absent[gaps->samples[i]]);
            model->seen[at] += counts;
            model->missing[at] += counts && isnan(row[gaps->samples[i]]);
        }
    }
}

static void fit_rates(Dropout *model) {
    size_t samples = model->gaps->sample_count, bins = model->bin_count;
    for (size_t b = 0; b < bins; b++) {
        double seen = 1, missing = 0.5;
        for (size_t i = 0; i < samples; i++) {
            seen += model->seen[i * bins + b];
            missing += model->missing[i * bins + b];
        }
        model->bins[b] = (Bin){.rate = missing / seen};
    }
    for (size_t i = 0; i < samples; i++) {
        model->odds[i] = 1;
        for (size_t step = 0; step < ODDS_STEPS; step++) {
            double found = 1, expected = 1;
            for (size_t b = 0; b < bins; b++) {
                found += model->missing[i * bins + b];
                expected +=
                    model->seen[i * bins + b] * with_odds(model->bins[b].rate, model->odds[i]);
            }
            model->odds[i] *= found / expected;
        }
    }
}

/* A bin borrows from its neighbours, as it may have few missing values. */
static void fit_correlations(Dropout *model) {
    const Gaps *gaps = model->gaps;
    for (size_t g = 0; g < gaps->gene_count; g++) {
        const GeneGaps *gene = &gaps->genes[g];
        Bin *bin = &model->bins[bin_of(model, g)];
        size_t left_out = model->vanishes[g] ? gene->absent : 0;
        double n = (double)(gaps->sample_count - left_out), variance = bin->rate * (1 - bin->rate);
        double missing = (double)(gene->scattered + gene->absent - left_out);
        bin->excess += square(missing - n * bin->rate) - n * variance;
        bin->pairs += n * (n - 1) * variance;
    }
    for (size_t b = 0; b < model->bin_count; b++) {
        double excess = 0, pairs = 0;
        for (size_t near = b ? b - 1 : 0; near < min_size(b + 2, model->bin_count); near++) {
            excess += model->bins[near].excess;
            pairs += model->bins[near].pairs;
        }
        model->bins[b].correlation =
            fmin(fmax(excess / pairs, LEAST_CORRELATION), MOST_CORRELATION);
    }
}

/* The chance of losing all of the absent values, given the gene's others, times the number of ways
 * that so many absences could lie. Each further absence gets half of the error that is left. */
static double p_of_absences(const Dropout *model, size_t index) {
    const Gaps *gaps = model->gaps;
    const GeneGaps *gene = &gaps->genes[index];
    const Bin *bin = &model->bins[bin_of(model, index)];
    double prior = 1 / bin->correlation - 1, log_p = 0;
    double missing = prior * bin->rate + (double)gene->scattered;
    double seen = prior + (double)(gaps->sample_count - gene->absent);
    for (size_t i = 0; i < gaps->sample_count; i++)
        if (absent_row(gaps, gene->gene)[gaps->samples[i]])
            log_p += log(with_odds(missing++ / seen++, model->odds[i]));
    for (size_t stretch = 1; stretch <= gene->stretches; stretch++)
        log_p += log(2 * (double)gaps->possible_stretches / (double)stretch);
    return exp(fmin(log_p, 0));
}

bool find_vanishing(const Gaps *gaps, bool *vanishes, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t genes = gaps->gene_count, bins = max_size(min_size(genes / GENES_PER_BIN, MOST_BINS), 1);
    Dropout model = {gaps,
                     vanishes,
                     bins,
                     .odds = ARENA_NEW(&scratch, double, gaps->sample_count),
                     .seen = ARENA_NEW(&scratch, double, bins * gaps->sample_count),
                     .missing = ARENA_NEW(&scratch, double, bins * gaps->sample_count)};
    double *p = ARENA_NEW(&scratch, double, genes), *q = ARENA_NEW(&scratch, double, genes);
    if (!allocated(context, &scratch))
        return false;
    size_t dropped = 0;
    for (size_t g = 0; g < genes; g++)
        dropped += vanishes[g] = gaps->genes[g].stretches > 0;
    for (size_t round = 0; round < MOST_ROUNDS && dropped > 0; round++) {
        count_cells(&model);
        fit_rates(&model);
        fit_correlations(&model);
        for (size_t g = 0; g < genes; g++)
            p[g] = vanishes[g] ? p_of_absences(&model, g) : 1;
        if (!benjamini_hochberg(p, genes, q, context) ||
            !report_progress(context, round, MOST_ROUNDS))
            return false;
        dropped = 0;
        for (size_t g = 0; g < genes; g++) {
            dropped += vanishes[g] && q[g] > VANISHING_Q;
            vanishes[g] &= q[g] <= VANISHING_Q;
        }
    }
    return true;
}
