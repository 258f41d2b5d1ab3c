#include "src/methods/quality/components.h"

#include "src/numerics/eigen.h"
#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <math.h>

/* Writes the row less its mean, `stride` apart, and returns the sum of squares. */
static double centre(const double *row, size_t count, double *centred, size_t stride) {
    double first = NAN, sum = 0, present = 0, squares = 0;
    for (size_t s = 0; s < count; s++) {
        first = isnan(first) ? row[s] : first; /* so that a constant row gives exact zeros */
        sum += isnan(row[s]) ? 0 : row[s] - first;
        present += !isnan(row[s]);
    }
    for (size_t s = 0; s < count; s++) {
        centred[s * stride] = isnan(row[s]) ? 0 : row[s] - first - sum / present;
        squares += square(centred[s * stride]);
    }
    return squares;
}

/* The centred values, with the fewer of genes and samples as rows: that eigenproblem is smaller. */
typedef struct {
    double *values;
    size_t rows, columns;
    bool rows_are_samples;
    double total; /* the sum of squares */
} Centred;

static bool centre_most_varied(const Dataset *data, Centred *centred, size_t *used, Context *own) {
    size_t genes = data->gene_count, samples = data->sample_count;
    double *squares = ALLOCATE(own, double, genes), *row = ALLOCATE(own, double, samples);
    size_t *order = ALLOCATE(own, size_t, genes);
    if (!allocated(own, NULL))
        return false;
    size_t varying = 0;
    for (size_t gene = 0; gene < genes; gene++) {
        squares[gene] = centre(dataset_row(data, gene), samples, row, 1);
        varying += squares[gene] > 0;
        if (gene % 1024 == 0 && !report_progress(own, gene, genes))
            return false;
    }
    size_t count = *used = min_size(varying, COMPONENT_GENES);
    bool by_sample = samples <= count;
    *centred = (Centred){ALLOCATE(own, double, count *samples), min_size(count, samples),
                         max_size(count, samples), by_sample, 0};
    if (!allocated(own, NULL) || !order_descending(squares, genes, order, own))
        return false;
    for (size_t i = 0; i < count; i++)
        centred->total +=
            centre(dataset_row(data, order[i]), samples,
                   centred->values + (by_sample ? i : i * samples), by_sample ? count : 1);
    return true;
}

static void make_largest_positive(double *scores, size_t count) {
    double largest = 0;
    for (size_t s = 0; s < count; s++)
        largest = fabs(scores[s]) > fabs(largest) * (1 + 1e-9) ? scores[s] : largest;
    for (size_t s = 0; s < count && largest < 0; s++)
        scores[s] = 0 - scores[s];
}

static bool decompose(const Centred *centred, size_t samples, Components *result, Context *own) {
    size_t n = centred->rows, width = centred->columns;
    double *products = ALLOCATE(own, double, n *n), *vectors = ALLOCATE(own, double, n *n);
    double *values = ALLOCATE(own, double, n);
    size_t *order = ALLOCATE(own, size_t, n);
    if (!allocated(own, NULL))
        return false;
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j <= i; j++)
            products[i * n + j] = products[j * n + i] =
                dot(centred->values + i * width, centred->values + j * width, width) /
                centred->total;
        if (!report_progress(own, i, n))
            return false;
    }
    AUTO_EIGEN EigenWorkspace workspace = {0};
    if (!symmetric_eigen(n, products, values, vectors, &workspace))
        return fail_memory(own);
    if (!order_descending(values, n, order, own))
        return false;
    for (size_t k = 0; k < min_size(n, COMPONENT_COUNT) && values[order[k]] > 1e-12; k++) {
        result->shares[k] = values[order[k]];
        for (size_t i = 0; i < n; i++) {
            double entry = vectors[i * n + order[k]];
            if (centred->rows_are_samples)
                result->scores[k][i] = entry * sqrt(result->shares[k] * centred->total);
            else
                add_scaled(result->scores[k], centred->values + i * width, entry, width);
        }
        make_largest_positive(result->scores[k], samples);
    }
    return true;
}

bool sample_components(const Dataset *data, Components *result, Context *context) {
    *result = (Components){0};
    for (size_t k = 0; k < COMPONENT_COUNT; k++)
        result->scores[k] = ALLOCATE(context, double, data->sample_count);
    if (!allocated(context, NULL))
        return false;
    AUTO_CONTEXT Context own = {.job = context->job};
    Centred centred;
    return (centre_most_varied(data, &centred, &result->gene_count, &own) &&
            (result->gene_count == 0 || decompose(&centred, data->sample_count, result, &own))) ||
           fail_like(context, &own);
}
