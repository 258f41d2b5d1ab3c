#include "src/methods/false_discoveries/discoveries.h"

#include <math.h>

const char *const estimator_names[ESTIMATOR_COUNT] = {"ignoring correlation", "second order",
                                                      "third order", "adjusted"};

double false_proportion(const Discoveries *found, Estimator estimator) {
    size_t tail = found->counts.tail;
    return tail > 0 ? found->estimates[estimator].mean / (double)tail : NAN;
}

static void add_numbers(Listing *listing, const char *key, const double *numbers, ColumnKind kind,
                        Context *context) {
    listing_add(listing, (Column){.key = key, .kind = kind, .numbers = numbers}, context);
}

bool list_estimates(const Discoveries *found, const ListBound *bounds, Listing *listing,
                    Context *context) {
    static const struct {
        const char *key;
        ColumnKind kind;
    } columns[] = {{"false_discoveries", COLUMN_REAL},  {"proportion", COLUMN_REAL},
                   {"median", COLUMN_INTEGER},          {"low_50", COLUMN_INTEGER},
                   {"high_50", COLUMN_INTEGER},         {"low_75", COLUMN_INTEGER},
                   {"high_75", COLUMN_INTEGER},         {"tail_count", COLUMN_INTEGER},
                   {"list_size", COLUMN_INTEGER},       {"list_delta", COLUMN_REAL},
                   {"lists_not_judged", COLUMN_INTEGER}};
    *listing = (Listing){.title = "False discoveries in the tail", .row_count = ESTIMATOR_COUNT};
    listing_add(listing, (Column){.key = "estimator", .kind = COLUMN_TEXT, .texts = estimator_keys},
                context);
    double *numbers = ALLOCATE(context, double, (COUNT_OF(columns) * ESTIMATOR_COUNT));
    if (!allocated(context, NULL))
        return false;
    for (size_t c = 0; c < COUNT_OF(columns); c++)
        add_numbers(listing, columns[c].key, numbers + c * ESTIMATOR_COUNT, columns[c].kind,
                    context);
    const char **statuses = listing_new_texts(listing, "status", context);
    const char **supported = listing_new_texts(listing, "list_supported", context);
    if (!allocated(context, NULL))
        return false;
    for (Estimator e = 0; e < ESTIMATOR_COUNT; e++) {
        const FalseCount *f = &found->estimates[e];
        ListBound bound = bounds[e];
        const double row[COUNT_OF(columns)] = {f->mean,
                                               false_proportion(found, e),
                                               f->median,
                                               f->low50,
                                               f->high50,
                                               f->low75,
                                               f->high75,
                                               (double)found->counts.tail,
                                               (double)bound.size,
                                               -bound.depth,
                                               (double)bound.unsound};
        for (size_t c = 0; c < COUNT_OF(columns); c++)
            numbers[c * ESTIMATOR_COUNT + e] = row[c];
        statuses[e] = estimate_status_texts[f->status].key;
        supported[e] = list_is_supported(bounds, e) ? "yes" : "no";
    }
    return true;
}

/* The two means, then every sample of the first group and of the second. */
static void add_group_values(const Discoveries *found, Listing *listing, Context *context) {
    static const char *const sides[] = {"first", "second"};
    const Dataset *data = found->data;
    for (size_t g = 0; g < 2; g++) {
        double *means = ALLOCATE(context, double, data->gene_count);
        for (size_t row = 0; means && row < listing->row_count; row++)
            means[listing->rows[row]] = group_mean(data, listing->rows[row], found->groups[g]);
        add_numbers(listing, arena_printf(&context->memory, "mean_%s", sides[g]), means,
                    COLUMN_REAL, context);
    }
    for (size_t g = 0; g < 2; g++)
        for (size_t i = 0; i < found->groups[g].count; i++) {
            size_t sample = found->groups[g].samples[i];
            double *values = ALLOCATE(context, double, data->gene_count);
            for (size_t row = 0; values && row < listing->row_count; row++)
                values[listing->rows[row]] = dataset_row(data, listing->rows[row])[sample];
            /* Numbered, since samples' names may repeat. */
            add_numbers(listing,
                        arena_printf(&context->memory, "%s_%zu:%s", sides[g], i + 1,
                                     data->samples[sample].name),
                        values, COLUMN_REAL, context);
        }
}

bool list_tail_genes(const Discoveries *found, size_t count, Listing *listing, Context *context) {
    const TailRanking *ranking = found->ranking;
    *listing = (Listing){.title = "Genes in the tail", .row_count = count, .rows = ranking->order};
    add_numbers(listing, "rank", ranking->ranks, COLUMN_INTEGER, context);
    listing_add(listing, (Column){.key = "gene", .texts = found->data->gene_names}, context);
    add_numbers(listing, "z", found->values->z, COLUMN_REAL, context);
    add_numbers(listing, "t", found->values->t, COLUMN_REAL, context);
    add_numbers(listing, "p_value", ranking->p, COLUMN_REAL, context);
    add_numbers(listing, "q_value", ranking->q, COLUMN_REAL, context);
    add_group_values(found, listing, context);
    return allocated(context, NULL);
}

bool list_moments(const CountMoments *moments, Listing *listing, Context *context) {
    const struct {
        const char *key;
        const double *value;
    } columns[] = {
        {"mean_F", &moments->mean_f}, {"mean_C", &moments->mean_c}, {"FF", &moments->ff},
        {"FC", &moments->fc},         {"CC", &moments->cc},         {"FFF", &moments->fff},
        {"FFC", &moments->ffc},       {"FCC", &moments->fcc},       {"CCC", &moments->ccc}};
    *listing = (Listing){.title = "Means and central moments of F and C", .row_count = 1};
    for (size_t c = 0; c < COUNT_OF(columns); c++)
        add_numbers(listing, columns[c].key, columns[c].value, COLUMN_REAL, context);
    return allocated(context, NULL);
}

bool list_distributions(const Discoveries *found, Listing *listing, Context *context) {
    size_t first = SIZE_MAX, end = 0;
    for (Estimator e = 0; e < PUBLISHED_ESTIMATORS; e++)
        if (found->estimates[e].status == ESTIMATE_SOUND) {
            first = min_size(first, found->estimates[e].first);
            end = max_size(end, found->estimates[e].first + found->estimates[e].count);
        }
    /* The adjusted one adds rows only for probabilities that matter. */
    const FalseCount *adjusted = &found->estimates[ESTIMATOR_ADJUSTED];
    if (adjusted->status == ESTIMATE_SOUND) {
        first = min_size(first, (size_t)false_count_quantile(adjusted, 1e-9));
        end = max_size(end, (size_t)false_count_quantile(adjusted, 1 - 1e-9) + 1);
    }
    *listing = (Listing){.title = "The distribution of F", .row_count = end - first};
    double *counts = listing_new_integers(listing, "false_discoveries", context);
    for (size_t row = 0; counts && row < listing->row_count; row++)
        counts[row] = (double)(first + row);
    for (Estimator e = 0; e < ESTIMATOR_COUNT; e++) {
        const FalseCount *estimate = &found->estimates[e];
        double *column = listing_new_reals(listing, estimator_keys[e], context);
        for (size_t f = first; column && estimate->status == ESTIMATE_SOUND && f < end; f++)
            column[f - first] = false_count_probability(estimate, f);
    }
    return allocated(context, NULL);
}
