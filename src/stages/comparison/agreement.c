#include "src/stages/comparison/agreement.h"

#include "src/numerics/correlation.h"

/* Correlations come from the keys, as the ranks break ties by the order of the table. */
bool agreement_measure(const Ranking *first, const double *keys, const double *ranks, size_t top,
                       Agreement *agreement, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    double *own = ARENA_NEW(&scratch, double, top), *other = ARENA_NEW(&scratch, double, top);
    if (!allocated(context, &scratch))
        return false;
    size_t genes = first->data->gene_count;
    *agreement = (Agreement){.top = top};
    for (size_t gene = 0; gene < genes; gene++)
        agreement->genes += !isnan(first->ranks[gene]) && !isnan(ranks[gene]);
    for (size_t i = 0; i < top; i++) {
        size_t gene = first->order[i];
        own[i] = first->key.values[gene];
        other[i] = keys[gene];
        agreement->shared += ranks[gene] <= (double)top;
    }
    return spearman(first->key.values, keys, genes, &agreement->spearman, context) &&
           spearman(own, other, top, &agreement->spearman_top, context);
}

size_t run_top_n(StageRun *run, const Ranking *ranking) {
    return min_size((size_t)run_number(run, PARAMETER_TOP_N), ranking->ranked);
}
