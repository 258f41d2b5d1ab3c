#include "src/methods/linear/bounds.h"

#include "src/base/parallel.h"
#include "src/numerics/vector.h"

#include <float.h>
#include <gsl/gsl_sort.h>

enum { CHANGES_PER_CHUNK = 4096 };

/* ln P(T > t) */
static double log_upper_tail(const FDistribution *squared, double t) {
    double beyond = isfinite(t * t) ? f_log_tail(squared, t * t) - M_LN2 : -DBL_MAX;
    return t >= 0 ? beyond : log1p(-exp(beyond));
}

double bound_log_p(Bound bound, double change, double error, const FDistribution *squared) {
    if (isnan(change))
        return NAN;
    double excess = (fabs(change) - bound.size) / error;
    if (bound.kind == BOUND_WITHIN)
        return log_upper_tail(squared, -excess);
    double near = log_upper_tail(squared, excess);
    double far = log_upper_tail(squared, (fabs(change) + bound.size) / error);
    return fmin(near + log1p(exp(far - near)), 0);
}

typedef struct {
    Bound bound;
    size_t gene_count, count;
    const TTests *tests;
    BoundTest *genes; /* NULL where each change keeps a p of its own */
} BoundTask;

/* Reorders them. */
static double join_log_p(BoundKind kind, double *log_p, size_t count) {
    size_t known = 0;
    for (size_t i = 0; i < count; i++)
        if (!isnan(log_p[i]))
            log_p[known++] = log_p[i];
    if (known == 0 || (kind == BOUND_WITHIN && known < count))
        return NAN;
    gsl_sort(log_p, 1, known);
    double joined = log_p[known - 1];
    for (size_t i = 0; kind == BOUND_BEYOND && i < known; i++)
        joined = fmin(joined, log_p[i] + log((double)known / (double)(i + 1)));
    return joined;
}

static bool test_chunk(void *user_data, Chunk chunk) {
    const BoundTask *task = user_data;
    const TTests *tests = task->tests;
    AUTO_ARENA Arena scratch = {0};
    double *log_p = ARENA_NEW(&scratch, double, task->count);
    FDistribution squared = {0};
    for (size_t gene = chunk.begin; log_p && gene < chunk.end; gene++) {
        for (size_t i = 0, at = gene * task->count; i < task->count; i++, at++) {
            if (tests->df[at] != squared.df2 && tests->df[at] > 0)
                squared = f_distribution(1, tests->df[at]);
            log_p[i] = bound_log_p(task->bound, tests->estimate[at], tests->errors[at], &squared);
            if (!task->genes)
                tests->p_values[at] = exp(log_p[i]);
        }
        if (!task->genes)
            continue;
        double joined = join_log_p(task->bound.kind, log_p, task->count);
        task->genes->p_values[gene] = exp(joined);
        task->genes->evidence[gene] = 0 - joined * M_LOG10E;
    }
    return log_p != NULL;
}

static bool run_task(BoundTask task, Context *context) {
    return parallel_for(task.gene_count, CHANGES_PER_CHUNK / (task.count + 1) + 1, test_chunk,
                        &task, context);
}

bool test_each_against(Bound bound, size_t genes, size_t count, TTests *tests, Context *context) {
    return run_task((BoundTask){bound, genes, count, tests, NULL}, context);
}

bool test_genes_against(Bound bound, size_t genes, size_t count, const TTests *tests,
                        BoundTest *result, Context *context) {
    *result = (BoundTest){ALLOCATE(context, double, genes), ALLOCATE(context, double, genes)};
    return allocated(context, NULL) &&
           run_task((BoundTask){bound, genes, count, tests, result}, context);
}
