#include "src/methods/false_discoveries/estimate.h"

#include <gsl/gsl_randist.h>
#include <math.h>

const EstimateStatusText estimate_status_texts[ESTIMATE_STATUS_COUNT] = {
    [ESTIMATE_SOUND] = {"sound", "sound", "the fit converged"},
    [ESTIMATE_IMPOSSIBLE] = {"too_skewed", "too lopsided to fit",
                             "the counts are too skewed for any distribution within the extent; "
                             "raise --extent or move --delta toward 0"},
    [ESTIMATE_STALLED] =
        {"not_converged", "no fit was found",
         "the fit of F's distribution did not settle; change --extent or move --delta "
         "toward 0"},
    [ESTIMATE_OUTSIDE] = {"center_outside", "C is too unusual",
                          "the centre count is too far from what null genes give; many genes may "
                          "truly differ, or else lower --alpha or raise --extent"},
    [ESTIMATE_ON_EDGE] =
        {"mass_on_edge", "F has no clear limit",
         "the likely values of F run up to the end of the range that was fitted, so that range "
         "would decide the answer; raise --extent, or many genes may truly differ"},
};

/* The edge is this share of the range of F. It may hold a probability of EDGE_MASS, and shift the
 * mean by a fraction EDGE_PULL. */
static const double EDGE_WIDTH = 0.05, EDGE_MASS = 0.01, EDGE_PULL = 0.05;

static FalseCount unsound(EstimateStatus status) {
    return (FalseCount){status, 0, 0, NULL, NAN, NAN, NAN, NAN, NAN, NAN};
}

double false_count_quantile(const FalseCount *estimate, double probability) {
    double below = 0;
    for (size_t i = 0; i < estimate->count; i++) {
        below += estimate->probability[i];
        if (below >= probability || i + 1 == estimate->count)
            return (double)(estimate->first + i);
    }
    return NAN;
}

double false_count_at_least(const FalseCount *estimate, double count) {
    double sum = 0;
    for (size_t i = estimate->count; i > 0 && (double)(estimate->first + i - 1) >= count; i--)
        sum += estimate->probability[i - 1];
    return estimate->status == ESTIMATE_SOUND ? fmin(sum, 1) : NAN;
}

static bool start_range(size_t first, size_t last, FalseCount *estimate, Context *context) {
    *estimate = (FalseCount){.first = first,
                             .count = last - first + 1,
                             .probability = ALLOCATE(context, double, last - first + 1)};
    return allocated(context, NULL);
}

/* Normalises the probabilities and fills in the rest. */
static void summarise(FalseCount *estimate) {
    double total = 0;
    estimate->mean = 0;
    for (size_t i = 0; i < estimate->count; i++)
        total += estimate->probability[i];
    for (size_t i = 0; i < estimate->count; i++) {
        estimate->probability[i] /= total;
        estimate->mean += (double)(estimate->first + i) * estimate->probability[i];
    }
    estimate->median = false_count_quantile(estimate, 0.5);
    estimate->low50 = false_count_quantile(estimate, 0.25);
    estimate->high50 = false_count_quantile(estimate, 0.75);
    estimate->low75 = false_count_quantile(estimate, 0.125);
    estimate->high75 = false_count_quantile(estimate, 0.875);
}

bool false_count_independent(size_t genes, Regions regions, FalseCount *estimate,
                             Context *context) {
    double chance = tail_probability(regions), mean = (double)genes * chance;
    double reach = 10 * sqrt(mean) + 10;
    if (!start_range((size_t)fmax(mean - reach, 0), min_size((size_t)(mean + reach), genes),
                     estimate, context))
        return false;
    for (size_t i = 0; i < estimate->count; i++)
        estimate->probability[i] =
            gsl_ran_binomial_pdf((unsigned)(estimate->first + i), chance, (unsigned)genes);
    summarise(estimate);
    estimate->mean = mean;
    return true;
}

/* Whether probability piles up where the domain was truncated. F = 0 is a true bound, and so is F =
 * G - C if the probability falls toward it. */
static bool sits_on_edge(const FalseCount *estimate, size_t most_possible) {
    size_t count = estimate->count, width = (size_t)ceil(EDGE_WIDTH * (double)count);
    bool low_is_edge = estimate->first > 0;
    bool high_is_edge =
        estimate->first + count - 1 < most_possible ||
        (count > 1 && estimate->probability[count - 1] > estimate->probability[count - 2]);
    double mass = 0, pull = 0;
    for (size_t i = 0; i < count; i++) {
        if (!(low_is_edge && i < width) && !(high_is_edge && i + width >= count))
            continue;
        mass += estimate->probability[i];
        pull += estimate->probability[i] * fabs((double)(estimate->first + i) - estimate->mean);
    }
    return mass > EDGE_MASS || pull > EDGE_PULL * fmax(estimate->mean, 1);
}

bool false_count_given_center(const MaxentFit *fit, size_t center_count, FalseCount *estimate,
                              Context *context) {
    const CountDomain *domain = &fit->domain;
    if (center_count < domain->c_low || center_count > domain->c_high) {
        *estimate = unsound(ESTIMATE_OUTSIDE);
        return true;
    }
    if (fit->status != MAXENT_CONVERGED) {
        *estimate =
            unsound(fit->status == MAXENT_IMPOSSIBLE ? ESTIMATE_IMPOSSIBLE : ESTIMATE_STALLED);
        return true;
    }
    if (!start_range(domain->f_low, min_size(domain->f_high, domain->genes - center_count),
                     estimate, context))
        return false;
    double *probability = estimate->probability, peak = -INFINITY;
    for (size_t i = 0; i < estimate->count; i++) {
        probability[i] =
            maxent_log_probability(fit, (double)(estimate->first + i), (double)center_count);
        peak = fmax(peak, probability[i]);
    }
    for (size_t i = 0; i < estimate->count; i++)
        probability[i] = exp(probability[i] - peak);
    summarise(estimate);
    if (sits_on_edge(estimate, domain->genes - center_count))
        *estimate = unsound(ESTIMATE_ON_EDGE);
    return true;
}

/* Counts among a few percent more genes are those of the fit, scaled up: no new fit is needed. */
void false_count_mix(const MaxentFit *fit, size_t center_count, const GeneCountChance *counts,
                     size_t count, FalseCount *estimate) {
    double c = (double)center_count, typical = maxent_log_probability(fit, estimate->median, c);
    for (size_t i = 0; i < estimate->count; i++) {
        double f = (double)(estimate->first + i), sum = 0;
        for (const GeneCountChance *it = counts; it < counts + count; it++) {
            double scale = (double)fit->domain.genes / it->genes;
            sum +=
                scale * scale *
                exp(it->log_chance + maxent_log_probability(fit, f * scale, c * scale) - typical);
        }
        estimate->probability[i] = sum;
    }
    summarise(estimate);
}
