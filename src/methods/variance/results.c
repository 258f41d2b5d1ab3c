#include "src/methods/variance/results.h"

#include "src/dataset/time_columns.h"
#include "src/methods/variance/pairs.h"

#include <string.h>

bool variance_list_curves(const VarianceResults *results, size_t first, size_t end,
                          Listing *listing, Context *context) {
    static const char *const KEYS[] = {
        "time",
        "mean",
        "mu_w",
        "sd_lognormal",
        "sd_normal",
        "sd_sample",
        "sd_lognormal_low",
        "sd_lognormal_high",
        "sd_normal_low",
        "sd_normal_high",
    };
    *listing = (Listing){.title = "Standard deviation between genes"};
    for (size_t c = first; c < end; c++)
        listing->row_count += results->curves->conditions[c].time_count;
    const char **names = listing_new_texts(listing, "condition", context);
    double *class = listing_new_integers(listing, "class", context);
    double *columns[COUNT_OF(KEYS)];
    for (size_t i = 0; i < COUNT_OF(KEYS); i++)
        columns[i] = listing_new_reals(listing, KEYS[i], context);
    if (!allocated(context, NULL))
        return false;
    for (size_t c = first, row = 0; c < end; c++) {
        const VarianceTrace *trace = &results->bands[c].at_times;
        const double *sources[COUNT_OF(KEYS)] = {
            trace->time,
            results->spreads[c].smoothed,
            trace->mu_w.value,
            trace->sd_lognormal.value,
            trace->sd_normal.value,
            results->spreads[c].sd_sample,
            trace->sd_lognormal.low,
            trace->sd_lognormal.high,
            trace->sd_normal.low,
            trace->sd_normal.high,
        };
        for (size_t i = 0; i < COUNT_OF(KEYS); i++)
            memcpy(columns[i] + row, sources[i], trace->count * sizeof(double));
        for (size_t t = 0; t < trace->count; t++, row++) {
            names[row] = results->curves->conditions[c].name;
            class[row] = (double)results->classes->class_of[c];
        }
    }
    label_time_column(listing, "time", results->data, context);
    return true;
}

bool variance_list_fits(const VarianceResults *results, Listing *listing, Context *context) {
    *listing = (Listing){.title = "Fits", .row_count = results->curves->condition_count};
    const char **name = listing_new_texts(listing, "condition", context);
    double *class = listing_new_integers(listing, "class", context);
    double *log_likelihood = listing_new_reals(listing, "log_likelihood", context);
    double *sigma2 = listing_new_reals(listing, "sigma2", context);
    double *alpha = listing_new_reals(listing, "alpha", context);
    double *rho = listing_new_reals(listing, "rho", context);
    double *bic = listing_new_reals(listing, "bic", context);
    double *genes = listing_new_integers(listing, "genes", context);
    double *iterations = listing_new_integers(listing, "iterations", context);
    const char **status = listing_new_texts(listing, "status", context);
    double *beta[SPLINE_MAX_BASIS];
    for (size_t j = 0; j < results->basis->size; j++)
        beta[j] =
            listing_new_reals(listing, arena_printf(&context->memory, "beta%zu", j + 1), context);
    if (!allocated(context, NULL))
        return false;
    for (size_t c = 0; c < listing->row_count; c++) {
        const VarianceFit *fit = &results->fits[c];
        name[c] = results->curves->conditions[c].name;
        class[c] = (double)results->classes->class_of[c];
        log_likelihood[c] = fit->best.log_likelihood;
        sigma2[c] = fit->sigma2;
        alpha[c] = fit->alpha;
        rho[c] = fit->rho;
        bic[c] = fit->bic;
        genes[c] = (double)results->curves->conditions[c].gene_count;
        iterations[c] = (double)fit->iterations;
        status[c] = variance_status_name(fit->status, results->runaways[c]);
        for (size_t j = 0; j < results->basis->size; j++)
            beta[j][c] = fit->beta[j];
    }
    return true;
}

bool variance_list_tests(const VarianceResults *results, Listing *listing, Context *context) {
    size_t count = results->curves->condition_count;
    *listing = (Listing){.title = "Pairs of conditions", .row_count = pair_count(count)};
    const char **first = listing_new_texts(listing, "a", context);
    const char **second = listing_new_texts(listing, "b", context);
    const Column columns[] = {
        {"chi2", COLUMN_REAL, results->wald->chi2, NULL},
        {"df", COLUMN_INTEGER, results->wald->df, NULL},
        {"p_wald", COLUMN_REAL, results->wald->p, NULL},
        {"p_flip", COLUMN_REAL, results->flips->p, NULL},
        {"p_holm", COLUMN_REAL, results->classes->adjusted, NULL},
        {"p_replicates", COLUMN_REAL, results->replicate_tests->p, NULL},
    };
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        listing_add(listing, columns[i], context);
    if (!allocated(context, NULL))
        return false;
    for (size_t a = 0, pair = 0; a < count; a++)
        for (size_t b = a + 1; b < count; b++, pair++) {
            first[pair] = results->curves->conditions[a].name;
            second[pair] = results->curves->conditions[b].name;
        }
    return true;
}

static const char *node_name(const VarianceResults *results, size_t node, Context *context) {
    if (node < results->tree->count)
        return results->curves->conditions[node].name;
    return arena_printf(&context->memory, "merge %zu", node - results->tree->count + 1);
}

bool variance_list_tree(const VarianceResults *results, Listing *listing, Context *context) {
    *listing = (Listing){.title = "Tree of conditions", .row_count = results->tree->count - 1};
    double *number = listing_new_integers(listing, "merge", context);
    const char **left = listing_new_texts(listing, "left", context);
    const char **right = listing_new_texts(listing, "right", context);
    double *distance = listing_new_reals(listing, "distance", context);
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0; i < listing->row_count; i++) {
        number[i] = (double)i + 1;
        left[i] = node_name(results, results->tree->merges[i].left, context);
        right[i] = node_name(results, results->tree->merges[i].right, context);
        distance[i] = results->tree->merges[i].height;
    }
    return allocated(context, NULL);
}

bool variance_list_replicates(const VarianceResults *results, Listing *listing, Context *context) {
    const GeneCurves *curves = results->curves;
    *listing = (Listing){.title = "Standard deviation between genes in each replicate"};
    for (size_t c = 0; c < curves->condition_count; c++)
        listing->row_count += results->replicates[c].count * curves->conditions[c].time_count;
    const char **name = listing_new_texts(listing, "condition", context);
    const char **label = listing_new_texts(listing, "replicate", context);
    double *time = listing_new_reals(listing, "time", context);
    double *mean_w = listing_new_reals(listing, "mean_w", context);
    double *sd_normal = listing_new_reals(listing, "sd_normal", context);
    double *sd_sample = listing_new_reals(listing, "sd_sample", context);
    if (!allocated(context, NULL))
        return false;
    for (size_t c = 0, row = 0; c < curves->condition_count; c++)
        for (size_t i = 0; i < results->replicates[c].count; i++) {
            const ReplicateSpread *series = &results->replicates[c].series[i];
            for (size_t t = 0; t < curves->conditions[c].time_count; t++, row++) {
                name[row] = curves->conditions[c].name;
                label[row] = series->label;
                time[row] = curves->conditions[c].time[t];
                mean_w[row] = series->mean_w[t];
                sd_normal[row] = series->sd_normal[t];
                sd_sample[row] = series->sd_sample[t];
            }
        }
    label_time_column(listing, "time", results->data, context);
    return true;
}

bool variance_list_genes(const VarianceResults *results, size_t top, Listing *listing,
                         Context *context) {
    const GeneCurves *curves = results->curves;
    *listing = (Listing){.title = "Genes that contribute most to the variance"};
    for (size_t c = 0; c < curves->condition_count; c++)
        listing->row_count += min_size(top, curves->conditions[c].gene_count);
    const char **name = listing_new_texts(listing, "condition", context);
    double *rank = listing_new_integers(listing, "rank", context);
    const char **gene = listing_new_texts(listing, "gene", context);
    double *share = listing_new_reals(listing, "share", context);
    double *time = listing_new_reals(listing, "farthest_time", context);
    const char **symbol = ALLOCATE(context, const char *, listing->row_count);
    if (!allocated(context, NULL))
        return false;
    for (size_t c = 0, row = 0; c < curves->condition_count; c++) {
        const ConditionCurves *condition = &curves->conditions[c];
        for (size_t place = 0; place < min_size(top, condition->gene_count); place++, row++) {
            size_t entry = results->contributions[c].order[place];
            name[row] = condition->name;
            rank[row] = (double)place + 1;
            gene[row] = results->data->gene_names[variance_gene(curves, entry)];
            symbol[row] = gene_symbol(results->data, variance_gene(curves, entry));
            share[row] = results->contributions[c].share[entry];
            time[row] =
                condition->time[variance_farthest_time(condition, &results->spreads[c], entry)];
        }
    }
    label_time_column(listing, "farthest_time", results->data, context);
    if (results->data->table->symbols)
        listing_add(listing, (Column){.key = "symbol", .texts = symbol}, context);
    return true;
}
