#include "src/methods/linear/model/whitening.h"

#include "src/numerics/log_product.h"
#include "src/numerics/vector.h"

static Prediction prediction_keeping(double kept, double rho) {
    double own = 1 / sqrt((1 - rho) * (1 - square(kept)));
    return (Prediction){own, kept * own};
}

Whitening whitening_new(const Observations *observations, SubjectKind subjects,
                        SubjectCorrelation correlation, Arena *memory) {
    double closeness = subjects == SUBJECTS_RANDOM ? observations->repeat_closeness : 0;
    if (subjects != SUBJECTS_RANDOM)
        correlation = (SubjectCorrelation){0};
    else if (correlation.rho == 0 && correlation.phi == 0 && closeness == 0)
        subjects = SUBJECTS_NONE;
    Whitening whitening = {
        .observations = observations,
        .subjects = subjects,
        .level_variance = correlation.rho,
        .has_lags = correlation.phi != 0 || closeness != 0,
        .repeat = prediction_keeping(correlation.phi + closeness * (1 - correlation.phi),
                                     correlation.rho),
        .predictions = ARENA_NEW(memory, Prediction, observations->time_count),
        .innovations = ARENA_NEW(memory, Innovation, observations->count),
        .shrinkages = ARENA_NEW(memory, double, observations->subject_count),
        .losses = ARENA_NEW(memory, double, observations->subject_count)};
    double power = 1;
    for (size_t steps = 0; whitening.predictions && steps < observations->time_count; steps++) {
        double kept = steps == 0 ? 0 : (power *= correlation.phi);
        whitening.predictions[steps] = prediction_keeping(kept, correlation.rho);
    }
    return whitening;
}

static Prediction prediction_from(const Whitening *whitening, size_t previous, size_t i) {
    const Observation *all = whitening->observations->all;
    size_t steps = all[i].time - all[previous].time;
    return steps == 0 && previous != i ? whitening->repeat : whitening->predictions[steps];
}

/* Returns the squared length of the level's direction. */
static double prepare_subject(Whitening *whitening, const double *roots, size_t begin, size_t end) {
    const Observation *all = whitening->observations->all;
    Innovation *innovations = whitening->innovations;
    bool is_fixed = whitening->subjects == SUBJECTS_FIXED;
    size_t present = end - begin;
    double length = 0;
    for (size_t i = begin, previous = NO_INDEX; i < end; i++) {
        if (roots[i] == 0) {
            innovations[i] = (Innovation){.previous = i};
            present--;
            continue;
        }
        if (previous == NO_INDEX || all[previous].condition != all[i].condition)
            previous = i;
        Prediction step = prediction_from(whitening, previous, i);
        double level = is_fixed ? roots[i] : step.own - step.lag;
        innovations[i] =
            (Innovation){step.own * roots[i], step.lag * roots[previous], level, previous};
        length += square(level);
        previous = i;
    }
    whitening->df += present;
    return length;
}

void whitening_prepare(Whitening *whitening, const double *roots) {
    const Observations *observations = whitening->observations;
    whitening->df = 0;
    if (whitening->subjects == SUBJECTS_NONE) {
        for (size_t i = 0; i < observations->count; i++) {
            whitening->innovations[i] = (Innovation){roots[i], .previous = i};
            whitening->df += roots[i] != 0;
        }
        return;
    }
    for (size_t s = 0; s < observations->subject_count; s++) {
        double length = prepare_subject(whitening, roots, observations->subject_starts[s],
                                        observations->subject_starts[s + 1]);
        if (whitening->subjects == SUBJECTS_FIXED) {
            whitening->shrinkages[s] = whitening->losses[s] = length > 0 ? 1 / length : 0;
            whitening->df -= length > 0;
        } else if (whitening->level_variance != 0) {
            double left = 1 / (1 + whitening->level_variance * length);
            whitening->losses[s] = whitening->level_variance * left;
            whitening->shrinkages[s] = whitening->losses[s] / (1 + sqrt(left));
        }
    }
}

Whitening whitening_unweighted(const Observations *observations, SubjectKind subjects,
                               SubjectCorrelation correlation, Arena *memory) {
    Whitening whitening = whitening_new(observations, subjects, correlation, memory);
    double *ones = ARENA_NEW(memory, double, observations->count);
    if (!ones || memory->failed)
        return whitening;
    for (size_t i = 0; i < observations->count; i++)
        ones[i] = 1;
    whitening_prepare(&whitening, ones);
    return whitening;
}

double whitening_log_determinant(const Whitening *whitening) {
    const Observations *observations = whitening->observations;
    LogProduct precisions = LOG_PRODUCT_START;
    for (size_t s = 0; s < observations->subject_count; s++) {
        double length = 0;
        for (size_t i = observations->subject_starts[s]; i < observations->subject_starts[s + 1];
             i++) {
            const Innovation *step = &whitening->innovations[i];
            if (step->own == 0)
                continue;
            log_product_add(&precisions, square(prediction_from(whitening, step->previous, i).own));
            length += square(step->level);
        }
        if (whitening->level_variance != 0)
            log_product_add(&precisions, 1 / (1 + whitening->level_variance * length));
    }
    return -log_product_total(precisions);
}

/* Writes a subject's innovations, which may replace the vector, and returns level · them. */
static inline double innovate(const Whitening *whitening, size_t begin, size_t end,
                              const double *vector, double *result) {
    const Innovation *innovations = whitening->innovations;
    double along = 0;
    if (!whitening->has_lags) {
        for (size_t i = end; i-- > begin;)
            along += innovations[i].level * (result[i] = innovations[i].own * vector[i]);
        return along;
    }
    for (size_t i = end; i-- > begin;) {
        const Innovation *step = &innovations[i];
        result[i] = step->own * vector[i] - step->lag * vector[step->previous];
        along += step->level * result[i];
    }
    return along;
}

double whiten(const Whitening *whitening, double *vector) {
    const Observations *observations = whitening->observations;
    const Innovation *innovations = whitening->innovations;
    double squares = 0;
    if (whitening->subjects == SUBJECTS_NONE) {
        for (size_t i = 0; i < observations->count; i++)
            squares += square(vector[i] *= innovations[i].own);
        return squares;
    }
    for (size_t s = 0; s < observations->subject_count; s++) {
        size_t begin = observations->subject_starts[s], end = observations->subject_starts[s + 1];
        double removed = whitening->shrinkages[s] * innovate(whitening, begin, end, vector, vector);
        for (size_t i = begin; i < end; i++)
            squares += square(vector[i] -= removed * innovations[i].level);
    }
    return squares;
}

void apply_precision(const Whitening *whitening, const double *vector, double *precise) {
    const Observations *observations = whitening->observations;
    const Innovation *innovations = whitening->innovations;
    if (whitening->subjects == SUBJECTS_NONE) {
        for (size_t i = 0; i < observations->count; i++)
            precise[i] = square(innovations[i].own) * vector[i];
        return;
    }
    for (size_t s = 0; s < observations->subject_count; s++) {
        size_t begin = observations->subject_starts[s], end = observations->subject_starts[s + 1];
        double removed = whitening->losses[s] * innovate(whitening, begin, end, vector, precise);
        if (!whitening->has_lags) {
            for (size_t i = begin; i < end; i++)
                precise[i] = innovations[i].own * (precise[i] - removed * innovations[i].level);
            continue;
        }
        for (size_t i = begin; i < end; i++) {
            double kept = precise[i] - removed * innovations[i].level;
            precise[i] = innovations[i].own * kept;
            precise[innovations[i].previous] -= innovations[i].lag * kept;
        }
    }
}
