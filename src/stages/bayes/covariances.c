#include "src/stages/bayes/covariances.h"

#include "src/methods/bayes/odds.h"
#include "src/numerics/helmert.h"

#include <math.h>

static size_t side_of(const Reduction *reduction) {
    return reduction->dimension + (reduction->choices.coordinates == COORDINATES_HELMERT);
}

Breakdown breakdown_for_reduction(const Explanation *explanation, const Reduction *reduction) {
    Breakdown breakdown = breakdown_by_time(explanation);
    if (reduction->choices.coordinates != COORDINATES_DIFFERENCES || !breakdown.labels)
        return breakdown;
    breakdown.noun = "step";
    breakdown.count = reduction->dimension;
    for (size_t t = 0; t < breakdown.count; t++)
        breakdown.labels[t] =
            arena_printf(&explanation->context->memory, "%s→%s",
                         dataset_time_label(reduction->subset->data,
                                            subset_time(reduction->subset, t), 6, &(NumberText){0}),
                         breakdown.labels[t + 1]);
    return breakdown;
}

void spread_back(const Reduction *reduction, const double *from, size_t stride, double *to) {
    if (reduction->choices.coordinates == COORDINATES_HELMERT) {
        helmert_add_series(from, stride, reduction->dimension, 0, to);
        return;
    }
    for (size_t j = 0; j < reduction->dimension; j++)
        to[j] = from[j * stride];
}

double *over_times(const Explanation *explanation, const Reduction *reduction, const double *vector,
                   double factor) {
    double *result = new_numbers(explanation, side_of(reduction));
    if (result)
        spread_back(reduction, vector, 1, result);
    for (size_t t = 0; result && t < side_of(reduction); t++)
        result[t] *= factor;
    return result;
}

static double *matrix_over_times(const Explanation *explanation, const Reduction *reduction,
                                 const double *matrix) {
    size_t d = reduction->dimension, side = side_of(reduction);
    double *half = new_numbers(explanation, d * side),
           *result = new_numbers(explanation, side * side);
    if (!half || !result)
        return NULL;
    for (size_t j = 0; j < d; j++)
        spread_back(reduction, matrix + j * d, 1, half + j * side);
    for (size_t t = 0; t < side; t++)
        spread_back(reduction, half + t, side, result + t * side);
    return result;
}

bool covariances_over_times(const Explanation *explanation, const TRecipe *recipe,
                            const GeneVectors *vectors, Covariances *covariances) {
    const Reduction *reduction = recipe->reduction;
    size_t d = reduction->dimension;
    double *matrix = new_numbers(explanation, d * d);
    /* S̃ is S at ν = 0, and Λ at ν = ∞. */
    const double nu[] = {0, INFINITY, recipe->moderation.nu};
    double **results[] = {&covariances->own, &covariances->common, &covariances->moderated};
    for (size_t i = 0; matrix && i < COUNT_OF(nu); i++) {
        TRecipe blend = *recipe;
        blend.moderation.nu = nu[i];
        for (size_t j = 0; j < d; j++)
            for (size_t k = 0; k < d; k++)
                matrix[j * d + k] = moderated_covariance(&blend, vectors, j, k);
        *results[i] = matrix_over_times(explanation, reduction, matrix);
        covariances->variances[i] = diagonal_of(explanation, *results[i], side_of(reduction));
    }
    return allocated(explanation->context, NULL) && matrix;
}

void add_moderation(const Explanation *explanation, const TRecipe *recipe, size_t f,
                    const Covariances *covariances, size_t side) {
    Text *page = explanation->page;
    double nu = recipe->moderation.nu, share = moderated_share(nu, (double)f);
    if (f == 0)
        text_add(page, "S\tThere is none, as the gene has no complete replicate: f = 0.\n");
    else
        text_printf(page, "S\tThe gene's own covariance, on f = %zu df. Mean variance %s.\n", f,
                    number_short(mean_of(covariances->variances[0], side), 3).text);
    text_printf(page, "Λ\tThe covariance that all genes share. Mean variance %s.\n",
                number_short(mean_of(covariances->variances[1], side), 3).text);
    text_printf(page, "S̃\t(fS + νΛ)/(f + ν) = %.2f S + %.2f Λ at ν = %s. Mean variance %s.\n",
                1 - share, share, number_short(nu, 3).text,
                number_short(mean_of(covariances->variances[2], side), 3).text);
}

void add_covariances(const Explanation *explanation, const Breakdown *breakdown,
                     const Covariances *covariances) {
    if (!offer_matrices(explanation, breakdown))
        return;
    if (!isnan(covariances->own[0]))
        add_matrix(explanation, breakdown, "S", covariances->own);
    add_matrix(explanation, breakdown, "Λ", covariances->common);
    add_matrix(explanation, breakdown, "S̃", covariances->moderated);
}

void add_odds(const Explanation *explanation, double p, double price, double mb) {
    double prior = log10_odds(p);
    text_printf(explanation->page,
                "MB\t%.2f (prior odds) %+.2f (price of a change) %+.2f (evidence) = %.2f\n"
                "\tThe odds are 10^%.1f to 1 %s a change.\n",
                prior, price, mb - prior - price, mb, fabs(mb), mb < 0 ? "against" : "on");
}
