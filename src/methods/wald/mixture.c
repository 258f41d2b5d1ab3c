#include "src/methods/wald/mixture.h"

#include "src/numerics/vector.h"

#include <float.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_math.h>
#include <gsl/gsl_randist.h>

/* EM runs on a histogram, so that its cost does not grow with the number of scores. */
enum { FITTED_BINS = 400, MOST_ITERATIONS = 1000, BISECTIONS = 64 };

/* The gain in log-likelihood a score at which EM stops. */
static const double TOLERANCE = 1e-8;

typedef struct {
    double count, sum, squares;
} Moments;

static void add_moment(Moments *moments, double x, double count) {
    moments->count += count;
    moments->sum += count * x;
    moments->squares += count * x * x;
}

/* No component may be narrower than a bin: it would collapse on one. */
static void maximise(const LogHistogram *histogram, const Moments *moments, Mixture *mixture) {
    for (size_t c = 0; c < mixture->count; c++) {
        double count = moments[c].count + DBL_MIN, mean = moments[c].sum / count;
        double variance = moments[c].squares / count - square(mean);
        mixture->components[c] =
            (Component){count / histogram->total, mean, fmax(variance, square(histogram->width))};
    }
}

/* Gives each component an equal slice of the ordered scores. */
static void start(const LogHistogram *histogram, Mixture *mixture) {
    Moments moments[MOST_COMPONENTS] = {{0}};
    double slice = histogram->total / (double)mixture->count, before = 0;
    for (size_t bin = 0; bin < histogram->count; bin++) {
        double after = before + histogram->counts[bin];
        for (size_t c = 0; c < mixture->count; c++) {
            double overlap = fmin(after, (double)(c + 1) * slice) - fmax(before, (double)c * slice);
            add_moment(&moments[c], log_histogram_centre(histogram, bin), fmax(0, overlap));
        }
        before = after;
    }
    maximise(histogram, moments, mixture);
}

/* One round of EM. The log-likelihood that it leaves is that of the old components. */
static void improve(const LogHistogram *histogram, Mixture *mixture) {
    Moments moments[MOST_COMPONENTS] = {{0}};
    double height[MOST_COMPONENTS], curvature[MOST_COMPONENTS], density[MOST_COMPONENTS];
    const Component *components = mixture->components;
    size_t count = mixture->count;
    for (size_t c = 0; c < count; c++) {
        height[c] = components[c].weight / sqrt(2 * M_PI * components[c].variance);
        curvature[c] = -0.5 / components[c].variance;
    }
    mixture->log_likelihood = 0;
    for (size_t bin = 0; bin < histogram->count; bin++) {
        if (histogram->counts[bin] == 0)
            continue;
        double x = log_histogram_centre(histogram, bin), sum = 0;
        for (size_t c = 0; c < count; c++) {
            /* The floor lets a score far from every component still pull on them. */
            density[c] = height[c] * exp(curvature[c] * square(x - components[c].mean)) + 1e-200;
            sum += density[c];
        }
        mixture->log_likelihood += histogram->counts[bin] * log(sum);
        for (size_t c = 0; c < count; c++)
            add_moment(&moments[c], x, histogram->counts[bin] / sum * density[c]);
    }
    maximise(histogram, moments, mixture);
}

bool mixture_fit(const LogHistogram *histogram, Mixture *mixture, Context *context) {
    for (size_t count = 1; count <= MOST_COMPONENTS; count++) {
        Mixture next = {.count = count, .log_likelihood = -INFINITY, .share = 1};
        start(histogram, &next);
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double before = next.log_likelihood;
            improve(histogram, &next);
            if (!report_progress(context, count - 1, MOST_COMPONENTS))
                return false;
            if (next.log_likelihood - before < TOLERANCE * histogram->total)
                break;
        }
        next.bic = -2 * next.log_likelihood + (double)(3 * count - 1) * log(histogram->total);
        if (count > 1 && next.bic >= mixture->bic)
            break;
        *mixture = next;
    }
    return true;
}

bool wald_mixture(const WaldNull *null, Mixture *mixture, Context *context) {
    LogHistogram histogram;
    if (!wald_null_histogram(null, FITTED_BINS, 0, &histogram, context) ||
        !mixture_fit(&histogram, mixture, context))
        return false;
    mixture->share = histogram.total / null->total;
    return true;
}

double mixture_density(const Mixture *mixture, double log_score) {
    double density = 0;
    for (const Component *c = mixture->components; c < mixture->components + mixture->count; c++)
        density += c->weight * gsl_ran_gaussian_pdf(log_score - c->mean, sqrt(c->variance));
    return density;
}

static double upper_tail(const Mixture *mixture, double log_score) {
    double tail = 0;
    for (const Component *c = mixture->components; c < mixture->components + mixture->count; c++)
        tail += c->weight * gsl_cdf_gaussian_Q(log_score - c->mean, sqrt(c->variance));
    return mixture->share * tail;
}

double mixture_cutoff(const Mixture *mixture, double alpha) {
    double low = LOG_LOWEST, high = log(DBL_MAX) / 2;
    for (int step = 0; step < BISECTIONS; step++) {
        double middle = (low + high) / 2;
        *(upper_tail(mixture, middle) > alpha ? &low : &high) = middle;
    }
    return exp(high);
}
