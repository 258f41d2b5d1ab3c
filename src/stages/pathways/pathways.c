#include "src/stages/pathways/pathways.h"

#include "src/methods/gene_sets/folding.h"
#include "src/numerics/multiple_testing.h"
#include "src/numerics/order.h"

#include <string.h>
#include <strings.h>

static Pathway describe(const PathwayTests *tested, size_t row) {
    const SetChanges *tests = &tested->tests;
    size_t at = row * tests->change_count, set = tested->tested[row];
    Pathway pathway = {set,
                       matched_set_size(tested->sets, set),
                       tests->shift + at,
                       tests->t + at,
                       tests->q_values + at,
                       row,
                       .first = NO_INDEX};
    const double *p = tests->p_values + at;
    for (size_t c = 0; c < tests->change_count; c++) {
        if (p[c] < p[pathway.best] || (isnan(p[pathway.best]) && !isnan(p[c])))
            pathway.best = c;
        if (pathway.q[c] <= USUAL_Q &&
            (pathway.first == NO_INDEX ||
             tested->columns[c].time < tested->columns[pathway.first].time))
            pathway.first = c;
    }
    return pathway;
}

/* Fills `ranked`, best first. */
static bool rank_pathways(const PathwayTests *tested, Pathway *ranked, Context *context) {
    const SetChanges *tests = &tested->tests;
    AUTO_ARENA Arena scratch = {0};
    Pathway *unranked = ARENA_NEW(&scratch, Pathway, tests->set_count);
    double *evidence = ARENA_NEW(&scratch, double, tests->set_count);
    size_t *order = ARENA_NEW(&scratch, size_t, tests->set_count);
    if (!allocated(context, &scratch))
        return false;
    for (size_t row = 0; row < tests->set_count; row++) {
        unranked[row] = describe(tested, row);
        evidence[row] = -tests->p_values[row * tests->change_count + unranked[row].best];
    }
    if (!order_descending(evidence, tests->set_count, order, context))
        return false;
    for (size_t i = 0; i < tests->set_count; i++) {
        ranked[i] = unranked[order[i]];
        ranked[i].rank = i;
    }
    return true;
}

/* A part of a set that goes against the whole is a finding of its own. */
static bool move_alike(const void *user_data, size_t better, size_t worse) {
    const Pathway *ranked = user_data;
    size_t column = ranked[worse].best;
    return ranked[better].t[column] * ranked[worse].t[column] > 0;
}

/* Copies the moving sets to their places. `under` is by rank. */
static bool arrange(const Pathway *ranked, const size_t *under, PathwayOrder by, Pathways *pathways,
                    Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t count = pathways->moving;
    double *earliness = ARENA_NEW(&scratch, double, count);
    size_t *order = ARENA_NEW(&scratch, size_t, count);
    size_t *folded = ARENA_NEW(&scratch, size_t, count);
    size_t *places = ARENA_NEW(&scratch, size_t, count);
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < count; i++) {
        earliness[i] = by == ORDER_TIME ? -pathways->tested->columns[ranked[i].first].time : 0;
        if (under[i] != NO_INDEX)
            folded[under[i]]++;
    }
    if (!order_descending(earliness, count, order, context))
        return false;
    for (size_t i = 0, place = 0; i < count; i++) {
        if (under[order[i]] != NO_INDEX)
            continue;
        pathways->all[places[order[i]] = place] = ranked[order[i]];
        pathways->findings++;
        place += 1 + folded[order[i]];
    }
    for (size_t i = 0; i < count; i++) {
        if (under[i] == NO_INDEX)
            continue;
        Pathway *above = &pathways->all[places[under[i]]], *below = above + ++above->folded;
        *below = ranked[i];
        below->under = above;
    }
    return true;
}

static bool compute_pathways(StageRun *run, void *result, Context *context) {
    const PathwayTests *tested = run_require(run, &pathway_tests_stage);
    if (!tested)
        return false;
    size_t count = tested->tests.set_count;
    AUTO_ARENA Arena scratch = {0};
    Pathway *ranked = ARENA_NEW(&scratch, Pathway, count);
    size_t *sets = ARENA_NEW(&scratch, size_t, count), *under = ARENA_NEW(&scratch, size_t, count);
    Pathways *pathways = result;
    *pathways = (Pathways){tested, ALLOCATE(context, Pathway, count), .count = count};
    if (!allocated(context, &scratch) || !rank_pathways(tested, ranked, context))
        return false;
    for (; pathways->moving < count && pathway_moves(&ranked[pathways->moving]); pathways->moving++)
        sets[pathways->moving] = ranked[pathways->moving].set;
    memcpy(pathways->all, ranked, count * sizeof *ranked);
    const SetMatch *match = &tested->sets->match;
    FoldRequest request = {&match->of_sets,
                           match->of_units.count,
                           sets,
                           pathways->moving,
                           run_number(run, PARAMETER_SHARED_GENES),
                           move_alike,
                           ranked};
    return fold_sets(&request, under, context) &&
           arrange(ranked, under, (PathwayOrder)run_choice(run, PARAMETER_SET_ORDER), pathways,
                   context);
}

const Stage pathways_stage = {NULL, sizeof(Pathways), compute_pathways};

size_t pathways_best(const Pathways *pathways, double most_q, bool unfolds, size_t most,
                     const Pathway **chosen) {
    const Pathway *end = pathways->all + pathways->count;
    for (const Pathway *it = pathways->all; it < end; it++)
        chosen[it->rank] = it->q[it->best] <= most_q && (unfolds || !it->under) ? it : NULL;
    size_t beyond = 0, count = 0;
    for (size_t left = most; left > 0 && beyond < pathways->count; beyond++)
        left -= chosen[beyond] != NULL;
    for (const Pathway *it = pathways->all; it < end; it++)
        if (it->rank < beyond && it->q[it->best] <= most_q && (unfolds || !it->under))
            chosen[count++] = it;
    return count;
}

/* From the best way to the worst. */
typedef enum { NAMED_EXACTLY, NAMED_IN_ANY_CASE, NAMED_IN_PART, NOT_NAMED } Naming;

static Naming naming_of(const NamedSet *set, const char *wanted) {
    if (strcmp(set->name, wanted) == 0)
        return NAMED_EXACTLY;
    if (strcasecmp(set->name, wanted) == 0 || strcasecmp(set->title, wanted) == 0)
        return NAMED_IN_ANY_CASE;
    return strcasestr(set->name, wanted) || strcasestr(set->title, wanted) ? NAMED_IN_PART
                                                                           : NOT_NAMED;
}

const Pathway *pathway_named(const Pathways *pathways, const char *wanted, Context *context) {
    const Pathway *found = pathways->all, *rival = NULL;
    Naming best = NOT_NAMED;
    size_t count = 0;
    for (const Pathway *it = pathways->all; it < pathways->all + pathways->count; it++) {
        if (!wanted && it->rank == 0)
            return it;
        Naming naming = wanted ? naming_of(pathway_set(pathways, it), wanted) : NOT_NAMED;
        if (naming < best) {
            best = naming;
            found = it;
            count = 1;
        } else if (naming == best && naming != NOT_NAMED && ++count == 2) {
            rival = it;
        }
    }
    if (count == 1)
        return found;
    if (count == 0)
        set_failure(context, FAILURE_USAGE,
                    "--pathway: no tested set is called '%.60s'; give a name such as '%s'. Only "
                    "sets with %d to %d of the analysed genes are tested",
                    wanted, pathway_set(pathways, found)->name, SMALLEST_TESTED_SET,
                    LARGEST_TESTED_SET);
    else
        set_failure(context, FAILURE_USAGE,
                    "--pathway: '%.60s' fits %zu sets; give a whole name, such as '%s' or '%s'",
                    wanted, count, pathway_set(pathways, found)->name,
                    pathway_set(pathways, rival)->name);
    return NULL;
}
