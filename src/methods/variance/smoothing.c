#include "src/methods/variance/smoothing.h"

#include "src/numerics/vector.h"

#include <math.h>

enum { FOLDS = 5 };
/* Round numbers, so that the choice can be typed back exactly. */
static const double BANDWIDTHS[] = {0.002, 0.003, 0.005, 0.007, 0.01, 0.015, 0.02, 0.025,
                                    0.03,  0.04,  0.05,  0.06,  0.08, 0.1,   0.12, 0.15,
                                    0.2,   0.25,  0.3,   0.4,   0.5,  0.7,   1};

/* Weighted sums for a straight line. x and y are measured from the nearest time, which keeps the
 * slope accurate when the other weights are tiny. */
typedef struct {
    double weight, x, y, xx, xy;
} Line;

static void line_add(Line *line, double weight, double x, double y) {
    line->weight += weight;
    line->x += weight * x;
    line->y += weight * y;
    line->xx += weight * x * x;
    line->xy += weight * x * y;
}

static double line_at(const Line *line, double x) {
    double spread = line->xx - line->x * line->x / line->weight;
    double slope = spread > 0 ? (line->xy - line->x * line->y / line->weight) / spread : 0;
    return line->y / line->weight + slope * (x - line->x / line->weight);
}

/* Relative to its value at the distance `nearest`. */
static double kernel(double distance, double nearest, double bandwidth) {
    double excess = (square(distance) - square(nearest)) / bandwidth / bandwidth;
    return excess > 1200 ? 0 : exp(-excess / 2);
}

/* Pooling the genes is the same as weighting each time's mean by its count. */
double variance_smooth(const ConditionCurves *condition, double bandwidth, double u) {
    size_t nearest = 0;
    for (size_t t = 1; t < condition->time_count; t++)
        if (fabs(condition->u[t] - u) < fabs(condition->u[nearest] - u))
            nearest = t;
    double offset = u - condition->u[nearest];
    Line line = {0};
    for (size_t t = 0; t < condition->time_count; t++)
        line_add(&line, condition->count[t] * kernel(condition->u[t] - u, offset, bandwidth),
                 condition->u[t] - condition->u[nearest],
                 condition->mean[t] - condition->mean[nearest]);
    return condition->mean[nearest] + line_at(&line, offset);
}

/* One fold of genes at one time. Means are measured from that of all genes. */
typedef struct {
    double count, mean;
    double other_count, other_mean;
} Fold;

/* Fills FOLDS entries a time, and gives the variance between genes. */
static bool split_genes(const ConditionCurves *condition, size_t genes, Fold *folds,
                        double *variance, Context *context) {
    size_t times = condition->time_count;
    double squares = 0, count = 0;
    for (size_t row = 0; row < genes; row++) {
        if (!variance_gene_continues(context, row, genes))
            return false;
        for (size_t t = 0; t < times; t++) {
            double deviation = condition->values[row * times + t] - condition->mean[t];
            if (isnan(deviation))
                continue;
            folds[t * FOLDS + row % FOLDS].count++;
            folds[t * FOLDS + row % FOLDS].mean += deviation;
            squares += square(deviation);
            count++;
        }
    }
    for (size_t i = 0; i < times * FOLDS; i++) {
        Fold *fold = &folds[i];
        fold->other_count = condition->count[i / FOLDS] - fold->count;
        fold->other_mean = -fold->mean / fmax(1, fold->other_count);
        fold->mean /= fmax(1, fold->count);
    }
    *variance = squares / count;
    return true;
}

/* The part of the held-out genes' squared errors that depends on the bandwidth. */
static double prediction_loss(const ConditionCurves *condition, const Fold *folds,
                              double bandwidth) {
    double loss = 0;
    for (size_t at = 0; at < condition->time_count; at++) {
        Line lines[FOLDS] = {0};
        for (size_t t = 0; t < condition->time_count; t++) {
            double x = condition->u[t] - condition->u[at], weight = kernel(x, 0, bandwidth);
            double y = condition->mean[t] - condition->mean[at];
            for (size_t f = 0; weight > 0 && f < FOLDS; f++)
                line_add(&lines[f], weight * folds[t * FOLDS + f].other_count, x,
                         y + folds[t * FOLDS + f].other_mean);
        }
        for (size_t f = 0; f < FOLDS; f++) {
            const Fold *fold = &folds[at * FOLDS + f];
            if (fold->other_count > 0)
                loss += fold->count * square(fold->mean - line_at(&lines[f], 0));
        }
    }
    return loss;
}

bool variance_choose_bandwidth(const GeneCurves *curves, double *bandwidth, Context *context) {
    double step = 1, losses[COUNT_OF(BANDWIDTHS)] = {0};
    for (size_t c = 0; c < curves->condition_count; c++)
        step = fmin(step, curves->conditions[c].median_step / curves->conditions[c].span);
    /* A narrower kernel would only join the means, as this one nearly does. */
    size_t best = 0;
    while (BANDWIDTHS[best] < step / 4)
        best++;
    for (size_t c = 0; c < curves->condition_count; c++) {
        AUTO_ARENA Arena scratch = {0};
        const ConditionCurves *condition = &curves->conditions[c];
        Fold *folds = arena_alloc(&scratch, condition->time_count, FOLDS * sizeof(Fold));
        double variance = 0;
        if (!allocated(context, &scratch) ||
            !split_genes(condition, curves->gene_count, folds, &variance, context))
            return false;
        /* In units of its variance, so that the noisiest condition does not decide for all. */
        for (size_t i = best; variance > 0 && i < COUNT_OF(BANDWIDTHS); i++) {
            if (!report_progress(context, c, curves->condition_count))
                return false;
            losses[i] += prediction_loss(condition, folds, BANDWIDTHS[i]) / variance;
        }
    }
    /* Ties, as with two times, go to the narrower kernel and not to rounding. */
    for (size_t i = best + 1; i < COUNT_OF(BANDWIDTHS); i++)
        if (losses[i] < losses[best] - 1e-6)
            best = i;
    *bandwidth = BANDWIDTHS[best];
    return true;
}
