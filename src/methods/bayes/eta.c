#include "src/methods/bayes/eta.h"

#include "src/base/parallel.h"
#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <stdlib.h>

enum { GENES_PER_BATCH = 1024, GENES_PER_CHUNK = 64, QUANTILES_PER_CHUNK = 64 };

/* Above this, GSL's t distribution loses digits and the normal is closer. */
static const double LARGEST_DF = 1e9;
static const double SMALLEST_EFFECT = 0.01, LARGEST_EFFECT = 16;

typedef struct {
    double t; /* absolute, on the largest degrees of freedom; later the estimate made from it */
    double n;
} ExtremeT;

typedef struct {
    const TRecipe *recipe;
    size_t scored, kept; /* G and R */
    double p, df;
    ExtremeT *heaps; /* the `kept` largest of each coordinate, smallest first */
    const size_t *batch;
    double *batch_t;
} ExtremeSearch;

static double two_sided_tail(double t, double df) {
    return 2 * (df > LARGEST_DF ? gsl_cdf_ugaussian_Q(t) : gsl_cdf_tdist_Q(t, df));
}

static double two_sided_quantile(double tail, double df) {
    return df > LARGEST_DF ? gsl_cdf_ugaussian_Qinv(tail / 2) : gsl_cdf_tdist_Qinv(tail / 2, df);
}

static void replace_smallest(ExtremeT *heap, size_t size, ExtremeT candidate) {
    size_t at = 0;
    for (size_t child = 1; child < size; child = 2 * at + 1) {
        child += child + 1 < size && heap[child + 1].t < heap[child].t;
        if (heap[child].t >= candidate.t)
            break;
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = candidate;
}

/* The t of equal tail probability on the largest degrees of freedom. It is never larger. */
static double on_largest_df(const ExtremeSearch *search, double t, double df) {
    if (df == search->df)
        return t;
    double mapped = two_sided_quantile(two_sided_tail(t, df), search->df);
    return mapped < t ? mapped : t;
}

static bool t_of_chunk(void *user_data, Chunk chunk) {
    const ExtremeSearch *search = user_data;
    const Reduction *reduction = search->recipe->reduction;
    AUTO_ARENA Arena arena = {0};
    AUTO_EIGEN EigenWorkspace workspace = {0};
    GeneVectors vectors = gene_vectors_new(reduction, &arena);
    double *scratch = ARENA_NEW(&arena, double, moderated_t_scratch_size(reduction));
    for (size_t i = chunk.begin; i < chunk.end && !arena.failed; i++) {
        double *t = search->batch_t + i * reduction->dimension;
        gene_vectors_fill(reduction, search->batch[i], &vectors);
        if (!moderated_t(search->recipe, &vectors, scratch, &workspace, t))
            return false;
        double df = (double)vectors.f + search->recipe->moderation.nu;
        for (size_t j = 0; j < reduction->dimension; j++)
            if ((t[j] = fabs(t[j])) > search->heaps[j * search->kept].t)
                t[j] = on_largest_df(search, t[j], df);
    }
    return !arena.failed;
}

/* No t exceeds the root of its gene's T2, so the search ends well before the last gene. */
static bool find_largest(ExtremeSearch *search, const double *t2, const size_t *order,
                         Context *context) {
    const Pooled *pooled = search->recipe->pooled;
    size_t d = pooled->dimension;
    for (size_t i = 0; i < d * search->kept; i++)
        search->heaps[i].t = -1;
    size_t chunk_size = reduction_chunk_size(search->recipe->reduction, GENES_PER_CHUNK);
    double needed = -1;
    for (size_t done = 0, count; done < search->scored && sqrt(t2[order[done]]) >= needed;
         done += count) {
        count = min_size(GENES_PER_BATCH, search->scored - done);
        search->batch = order + done;
        if (!parallel_for(count, chunk_size, t_of_chunk, search, context))
            return false;
        needed = INFINITY;
        for (size_t j = 0; j < d; j++) {
            ExtremeT *heap = search->heaps + j * search->kept;
            for (size_t i = 0; i < count; i++)
                if (search->batch_t[i * d + j] > heap->t)
                    replace_smallest(
                        heap, search->kept,
                        (ExtremeT){search->batch_t[i * d + j], pooled->n[order[done + i]]});
            needed = fmin(needed, heap->t);
        }
    }
    return true;
}

static int largest_first(const void *a, const void *b) {
    const ExtremeT *first = a, *second = b;
    if (first->t != second->t)
        return first->t < second->t ? 1 : -1;
    return (first->n > second->n) - (first->n < second->n);
}

static bool effects_of_chunk(void *user_data, Chunk chunk) {
    const ExtremeSearch *search = user_data;
    double genes = (double)search->scored, p = fmax((double)search->kept / genes, search->p);
    for (size_t i = chunk.begin; i < chunk.end; i++) {
        ExtremeT *candidate = &search->heaps[i];
        double null_tail = two_sided_tail(candidate->t, search->df), effect = 0;
        double tail = (((double)(i % search->kept) + 0.5) / genes - (1 - p) * null_tail) / p;
        if (tail > null_tail)
            effect =
                (square(candidate->t / two_sided_quantile(tail, search->df)) - 1) / candidate->n;
        double variance = prior_variance(search->recipe, i / search->kept);
        candidate->t = fmin(fmax(effect, SMALLEST_EFFECT / variance), LARGEST_EFFECT / variance);
    }
    return true;
}

bool estimate_eta(const TRecipe *recipe, const double *t2, const size_t *order, double p,
                  double *eta, Context *context) {
    const Pooled *pooled = recipe->pooled;
    size_t d = pooled->dimension, scored = count_present(t2, pooled->gene_count);
    size_t kept = (size_t)ceil(p / 2 * (double)scored);
    AUTO_ARENA Arena scratch = {0};
    ExtremeSearch search = {.recipe = recipe,
                            .scored = scored,
                            .kept = kept,
                            .p = p,
                            .df = pooled->largest_f + recipe->moderation.nu,
                            .heaps = ARENA_NEW(&scratch, ExtremeT, d * kept),
                            .batch_t = ARENA_NEW(&scratch, double, d *GENES_PER_BATCH)};
    if (!allocated(context, &scratch) || !find_largest(&search, t2, order, context))
        return false;
    for (size_t j = 0; j < d; j++)
        qsort(search.heaps + j * kept, kept, sizeof *search.heaps, largest_first);
    if (!parallel_for(d * kept, QUANTILES_PER_CHUNK, effects_of_chunk, &search, context))
        return false;
    *eta = 0;
    for (size_t j = 0; j < d; j++) {
        double sum = 0;
        for (size_t i = 0; i < kept; i++)
            sum += search.heaps[j * kept + i].t;
        *eta += (double)kept / sum / (double)d;
    }
    return *eta > 0 || fail(context, FAILURE_DATA,
                            "η cannot be estimated, as the replicates never differ; set --eta");
}
