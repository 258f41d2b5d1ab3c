#include "src/stages/ranking/listed.h"

#include "src/numerics/order.h"
#include "src/stages/data/subset.h"
#include "src/stages/ranking/filter.h"
#include "src/stages/ranking/ranking.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const char *name;
    size_t gene;
} Named;

static int by_name(const void *a, const void *b) {
    const Named *first = a, *second = b;
    int order = strcasecmp(first->name, second->name);
    return order ? order : (first->gene > second->gene) - (first->gene < second->gene);
}

static bool sort_by_name(const Dataset *data, GeneList *list, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    Named *named = ARENA_NEW(&scratch, Named, list->count);
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < list->count; i++)
        named[i] = (Named){gene_short_name(data, list->genes[i]), list->genes[i]};
    qsort(named, list->count, sizeof *named, by_name);
    for (size_t i = 0; i < list->count; i++)
        list->genes[i] = named[i].gene;
    return true;
}

/* The values to sort by, or NULL where there are none and the order stays that of rank. */
static bool sort_values(StageRun *run, Sort sort, const double **values) {
    if (sort == SORT_P_VALUE) {
        const Significance *significance = run_require(run, &significance_stage);
        *values = significance ? significance->p : NULL;
        return significance != NULL;
    }
    if (sort == SORT_MOVEMENT) {
        const Movement *movement = run_require(run, &movement_stage);
        *values = movement ? movement->gains : NULL;
        return movement != NULL;
    }
    const Beside *beside = run_require(run, &beside_stage);
    *values = beside ? beside->ranks : NULL;
    return beside != NULL;
}

static bool sort_by_number(StageRun *run, Sort sort, GeneList *list, Context *context) {
    const double *values = NULL;
    if (sort != SORT_INPUT && !sort_values(run, sort, &values))
        return false;
    if (sort != SORT_INPUT && !values) {
        add_notice(context, "--sort %s: there is no such column, so the genes stay in rank order",
                   parameters[PARAMETER_SORT].choices[sort]);
        return true;
    }
    AUTO_ARENA Arena scratch = {0};
    double *keys = ARENA_NEW(&scratch, double, list->count);
    size_t *order = ALLOCATE(context, size_t, list->count);
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < list->count; i++) {
        double value = values ? values[list->genes[i]] : (double)list->genes[i];
        keys[i] = sort == SORT_MOVEMENT ? fabs(value) : -value;
    }
    if (!order_descending(keys, list->count, order, context))
        return false;
    for (size_t i = 0; i < list->count; i++)
        order[i] = list->genes[order[i]];
    list->genes = order;
    return true;
}

static bool compute_listed(StageRun *run, void *result, Context *context) {
    const Ranking *ranking = run_require(run, &ranking_stage);
    const Filter *filter = ranking ? run_require(run, &filter_stage) : NULL;
    if (!filter)
        return false;
    size_t genes = ranking->data->gene_count;
    size_t most = (size_t)fmin(run_number(run, PARAMETER_TOP), (double)genes);
    GeneList *list = result;
    list->genes = ALLOCATE(context, size_t, most);
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0; i < genes && list->count < most; i++)
        if (!filter->passes || filter->passes[ranking->order[i]])
            list->genes[list->count++] = ranking->order[i];
    Sort sort = (Sort)run_choice(run, PARAMETER_SORT);
    if (sort == SORT_NAME)
        return sort_by_name(ranking->data, list, context);
    return sort == SORT_RANK || sort_by_number(run, sort, list, context);
}

const Stage listed_stage = {NULL, sizeof(GeneList), compute_listed};

static bool compute_plotted(StageRun *run, void *result, Context *context) {
    const char *names = run_text(run, PARAMETER_GENE);
    if (names) {
        const Dataset *data = run_require(run, &dataset_stage);
        return data && genes_named(data, names, "--gene", result, context);
    }
    const GeneList *listed = run_require(run, &listed_stage);
    if (!listed)
        return false;
    bool has_top = !isnan(run_number(run, PARAMETER_TOP));
    *(GeneList *)result = (GeneList){listed->genes, has_top ? listed->count : 1};
    return listed->count > 0 ||
           fail(context, FAILURE_DATA, "no gene passes the filter; loosen it, or give --gene");
}

const Stage plotted_stage = {NULL, sizeof(GeneList), compute_plotted};
