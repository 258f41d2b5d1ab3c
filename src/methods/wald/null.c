#include "src/methods/wald/null.h"

#include "src/base/parallel.h"
#include "src/methods/wald/null_scores.h"
#include "src/numerics/order.h"

#include <math.h>

/* Enough to share each gene's set-up, and few enough that a million genes fit in memory. */
enum { PATTERNS_PER_BATCH = 20 };

/* Null scores are reached by other arithmetic than the observed ones, and ties must survive it. */
static const double TIE = 1 - 1e-9;

/* A null score a gene, for each of a batch's patterns. */
typedef struct {
    double *scores;
    size_t genes;
    size_t present[PATTERNS_PER_BATCH];
} NullRows;

/* Leaves a row ascending, without its NaN. */
static bool sort_row(void *user_data, Chunk chunk) {
    NullRows *rows = user_data;
    double *row = rows->scores + chunk.index * rows->genes;
    size_t present = 0;
    for (size_t gene = 0; gene < rows->genes; gene++)
        if (!isnan(row[gene]))
            row[present++] = row[gene];
    rows->present[chunk.index] = present;
    AUTO_CONTEXT Context own = {0};
    return sort_ascending(row, present, &own);
}

static double log_position(double score) {
    return fmin((log(score) - LOG_LOWEST) * LOG_BINS_PER_UNIT, LOG_BINS - 1);
}

/* A pattern can leave some genes without a score; its ranks are then stretched over all. */
static void pool(WaldNull *null, const double *ascending, size_t count) {
    size_t tested = null->tested, below = count;
    for (size_t rank = 0; rank < tested; rank++) {
        while (below > 0 && ascending[below - 1] >= TIE * null->observed[rank])
            below--;
        null->false_counts[rank] += (double)(count - below);
        null->expected[rank] +=
            count == tested
                ? ascending[count - 1 - rank]
                : quantile_of_sorted(ascending, count, 1 - (double)rank / (double)(tested - 1));
    }
    for (size_t i = 0; i < count; i++) {
        double position = log_position(ascending[i]);
        if (position >= 0)
            null->log_counts[(size_t)position]++;
    }
    null->total += (double)count;
    null->pattern_count++;
}

static bool pool_all(const NullPatterns *patterns, const double *scores, double lambda,
                     WaldNull *null, Context *context) {
    size_t genes = patterns->setup->subset->data->gene_count;
    AUTO_ARENA Arena scratch = {0};
    NullRows rows = {.genes = genes,
                     .scores = ARENA_NEW(&scratch, double,
                                         (genes * min_size(patterns->count, PATTERNS_PER_BATCH)))};
    if (!allocated(context, &scratch))
        return false;
    for (size_t first = 0; first < patterns->count; first += PATTERNS_PER_BATCH) {
        size_t count = min_size(PATTERNS_PER_BATCH, patterns->count - first);
        if (!null_scores((NullBatch){patterns, first, count, lambda, scores, rows.scores},
                         context) ||
            !parallel_for(count, 1, sort_row, &rows, context))
            return false;
        for (size_t i = 0; i < count; i++) {
            if (rows.present[i] > 0)
                pool(null, rows.scores + i * genes, rows.present[i]);
            if (!report_progress(context, first + i, patterns->count))
                return false;
        }
    }
    return true;
}

static void describe_limits(const WaldSetup *setup, const WaldNull *null, Context *context) {
    if (setup->independent)
        add_warning(context, "wald-independent ignores the correlation within a subject, so its "
                             "p-values and FDRs are too small where there is any");
    if (null->exhaustive && null->pattern_count < 20)
        add_notice(context,
                   "%zu subjects allow only %zu %s, the observed one among them, so no estimated "
                   "FDR can fall below %.3g%%",
                   setup->subject_count, null->pattern_count,
                   setup->group_count == 1 ? "sign patterns" : "labellings",
                   100 / (double)null->pattern_count);
}

bool wald_null(const WaldSetup *setup, const double *scores, NullSettings settings, WaldNull *null,
               Context *context) {
    size_t genes = setup->subset->data->gene_count, tested = count_present(scores, genes);
    *null = (WaldNull){.tested = tested,
                       .observed = ALLOCATE(context, double, tested),
                       .expected = ALLOCATE(context, double, tested),
                       .false_counts = ALLOCATE(context, double, tested),
                       .p_values = ALLOCATE(context, double, genes),
                       .log_counts = ALLOCATE(context, double, LOG_BINS)};
    AUTO_ARENA Arena scratch = {0};
    size_t *order = ARENA_NEW(&scratch, size_t, genes);
    NullPatterns patterns;
    if (!allocated(context, &scratch) || !order_descending(scores, genes, order, context) ||
        !null_patterns(setup, settings.draws, settings.seed, &patterns, context))
        return false;
    null->exhaustive = patterns.exhaustive;
    for (size_t rank = 0; rank < tested; rank++)
        null->observed[rank] = scores[order[rank]];
    if (!pool_all(&patterns, scores, settings.lambda, null, context))
        return false;
    for (size_t rank = 0; rank < genes; rank++)
        null->p_values[order[rank]] = rank < tested ? null->false_counts[rank] / null->total : NAN;
    for (size_t rank = 0; rank < tested; rank++) {
        null->false_counts[rank] /= null->total / (double)tested;
        null->expected[rank] /= (double)null->pattern_count;
    }
    describe_limits(setup, null, context);
    return allocated(context, NULL);
}

double wald_false_count(const WaldNull *null, double cutoff) {
    double position = fmax(0, log_position(cutoff));
    size_t bin = (size_t)position;
    double count = null->log_counts[bin] * (1 - (position - (double)bin));
    while (++bin < LOG_BINS)
        count += null->log_counts[bin];
    return count / (null->total / (double)null->tested);
}

bool wald_null_histogram(const WaldNull *null, size_t most, double skipped, LogHistogram *histogram,
                         Context *context) {
    size_t begin = 0, end = LOG_BINS;
    while (end > 0 && null->log_counts[end - 1] == 0)
        end--;
    for (double left = skipped * null->total; begin + 1 < end && null->log_counts[begin] <= left;)
        left -= null->log_counts[begin++];
    if (begin == end)
        return fail(context, FAILURE_DATA,
                    "every null score is 0 or nearly so, so there is no distribution to fit; lower "
                    "--lambda, "
                    "or check that the values change at all");
    size_t merged = chunk_count(end - begin, most), count = chunk_count(end - begin, merged);
    *histogram = (LogHistogram){.count = count,
                                .start = LOG_LOWEST + (double)begin / LOG_BINS_PER_UNIT,
                                .width = (double)merged / LOG_BINS_PER_UNIT,
                                .counts = ALLOCATE(context, double, count)};
    if (!allocated(context, NULL))
        return false;
    for (size_t bin = begin; bin < end; bin++) {
        histogram->counts[(bin - begin) / merged] += null->log_counts[bin];
        histogram->total += null->log_counts[bin];
    }
    return true;
}
