#include "src/base/parallel.h"
#include "src/methods/false_discoveries/estimate.h"
#include "src/simulation/discoveries_studies.h"

#include <math.h>

static const double ALPHAS[] = {1, 2, 3.5, 8, 18, 100, INFINITY};
static const double DELTAS[] = {-1.5, -2, -2.5, -3, -3.5, -4};
static const double CENTERS[] = {0.25, 0.5, 1, 1.4};
static const size_t GENES[] = {200, 1000, 3000, 8000, 20000, 60000};
static const Tail TAILS[] = {TAIL_LEFT, TAIL_BOTH}; /* the right tail mirrors the left */

enum {
    ORDERS = 2,
    PER_ALPHA = COUNT_OF(DELTAS) * COUNT_OF(CENTERS) * COUNT_OF(GENES) * COUNT_OF(TAILS),
    SETTINGS = PER_ALPHA * COUNT_OF(ALPHAS),
    SCATTER = 773, /* a prime: stepping by it visits every setting, and a few steps sample them */
    ROWS_PER_ORDER = COUNT_OF(ALPHAS) + 1,
};

typedef struct {
    double extent;
    EstimateStatus *statuses; /* ORDERS for each setting tried */
} ConvergenceTask;

static size_t next_digit(size_t *number, size_t base) {
    size_t digit = *number % base;
    *number /= base;
    return digit;
}

static bool try_setting(void *user_data, Chunk chunk) {
    const ConvergenceTask *sweep = user_data;
    size_t setting = chunk.index * SCATTER % SETTINGS;
    Regions regions;
    regions.delta = DELTAS[next_digit(&setting, COUNT_OF(DELTAS))];
    regions.center = CENTERS[next_digit(&setting, COUNT_OF(CENTERS))];
    regions.tail = TAILS[next_digit(&setting, COUNT_OF(TAILS))];
    size_t genes = GENES[next_digit(&setting, COUNT_OF(GENES))];
    AUTO_CONTEXT Context context = {0};
    CountMoments moments;
    if (!count_moments(genes, regions, ALPHAS[setting], &moments, &context))
        return false;
    for (int i = 0; i < ORDERS; i++) {
        MaxentFit fit;
        FalseCount estimate;
        if (!maxent_fit(&moments, 2 + i, sweep->extent, &fit, &context) ||
            !false_count_given_center(&fit, (size_t)lround(moments.mean_c), &estimate, &context))
            return false;
        sweep->statuses[chunk.index * ORDERS + i] = estimate.status;
    }
    return true;
}

static void fill_row(const ConvergenceTask *sweep, size_t tried, size_t row,
                     double *const *by_status, double *settings) {
    size_t order = row / ROWS_PER_ORDER, alpha = row % ROWS_PER_ORDER;
    settings[row] = 0;
    for (size_t status = 0; status < ESTIMATE_STATUS_COUNT; status++)
        by_status[status][row] = 0;
    for (size_t i = 0; i < tried; i++)
        if (alpha == COUNT_OF(ALPHAS) || alpha == i * SCATTER % SETTINGS / PER_ALPHA) {
            settings[row]++;
            by_status[sweep->statuses[i * ORDERS + order]][row]++;
        }
}

bool convergence_study(size_t most_settings, double extent, Listing *listing, Context *context) {
    size_t tried = most_settings > 0 ? min_size(most_settings, SETTINGS) : SETTINGS;
    AUTO_ARENA Arena scratch = {0};
    ConvergenceTask sweep = {extent, ARENA_NEW(&scratch, EstimateStatus, tried * ORDERS)};
    *listing = (Listing){
        .title = arena_printf(&context->memory, "How the fits end with an extent of %g", extent),
        .row_count = (size_t)ORDERS * ROWS_PER_ORDER};
    double *orders = listing_new_integers(listing, "order", context);
    const char **alphas = listing_new_texts(listing, "alpha", context);
    double *settings = listing_new_integers(listing, "settings", context);
    double *share = listing_new_reals(listing, "share_converged", context);
    double *by_status[ESTIMATE_STATUS_COUNT];
    for (size_t status = 0; status < ESTIMATE_STATUS_COUNT; status++)
        by_status[status] =
            listing_new_integers(listing, estimate_status_texts[status].key, context);
    if (!allocated(context, &scratch) || !parallel_for(tried, 1, try_setting, &sweep, context))
        return false;
    for (size_t row = 0; row < listing->row_count; row++) {
        size_t alpha = row % ROWS_PER_ORDER;
        orders[row] = row < ROWS_PER_ORDER ? 2 : 3;
        alphas[row] =
            alpha < COUNT_OF(ALPHAS) ? arena_printf(&context->memory, "%g", ALPHAS[alpha]) : "all";
        fill_row(&sweep, tried, row, by_status, settings);
        double failed = by_status[ESTIMATE_IMPOSSIBLE][row] + by_status[ESTIMATE_STALLED][row];
        share[row] = 1 - failed / settings[row];
    }
    return allocated(context, NULL);
}
