#include "src/stages/pathways/detail.h"

#include "src/numerics/order.h"

/* A sample that has none of the set's genes was scored only by the values that were filled in. */
static double *scores_of(const PathwayTests *tested, const Pathway *pathway, Context *context) {
    const Dataset *data = pathways_data(tested);
    double *scores = adjusted_values(tested->tests.scores.fit, pathway->row, context);
    bool *is_seen = ALLOCATE(context, bool, data->sample_count);
    if (!allocated(context, NULL))
        return NULL;
    size_t unseen = data->sample_count;
    for (size_t gene = 0; unseen > 0 && gene < data->gene_count; gene++) {
        if (!set_holds_gene(tested->sets, pathway->set, gene))
            continue;
        for (size_t s = 0; s < data->sample_count; s++) {
            bool is_new = !is_seen[s] && !isnan(data->values[gene * data->sample_count + s]);
            is_seen[s] |= is_new;
            unseen -= is_new;
        }
    }
    for (size_t s = 0; s < data->sample_count; s++)
        scores[s] = is_seen[s] ? scores[s] : NAN;
    return scores;
}

/* Likewise a mean of such samples alone. A spline or a rhythm has no point of its own for them. */
static void hide_unseen(const LinearModel *model, const double *scores, size_t condition,
                        FittedCurve *curve) {
    const Observations *observations = &model->observations;
    const Observation *end = observations->all + observations->count;
    for (size_t i = 0; model->curve.choice.kind == CURVE_MEANS && i < curve->count; i++) {
        bool is_seen = false;
        for (const Observation *it = observations->all; it < end && !is_seen; it++)
            is_seen = (it->condition == condition || is_shared_time(observations, it->time)) &&
                      observations->times[it->time] == curve->times[i] &&
                      !isnan(scores[it->sample]);
        if (!is_seen)
            curve->values[i] = curve->low[i] = curve->high[i] = NAN;
    }
}

bool pathway_course(const PathwayTests *tested, const Pathway *pathway, PathwayCourse *course,
                    Context *context) {
    size_t conditions = tested->model->observations.condition_count;
    FittedCurve *curves = ALLOCATE(context, FittedCurve, conditions);
    *course = (PathwayCourse){scores_of(tested, pathway, context), curves};
    if (!allocated(context, NULL))
        return false;
    for (size_t c = 0; c < conditions; c++) {
        if (!fitted_curve(&tested->tests.scores, pathway->row, c, &curves[c], context))
            return false;
        hide_unseen(tested->model, course->scores, c, &curves[c]);
    }
    return true;
}

/* The leading edge of Subramanian et al. (2005), without weights: the set's genes up to the point
 * where their share most exceeds that of all genes. None that goes the other way is in it.
 * `reach` descends, and `passed` counts the genes between each entry and the one before. */
static size_t leading_edge(const double *reach, size_t count, const size_t *passed, size_t all) {
    size_t edge = 0, ahead = 0;
    double most = -INFINITY;
    for (size_t i = 0; i < count && reach[i] > 0; i++) {
        ahead += passed[i];
        double excess = (double)(i + 1) / (double)count - (double)ahead / (double)all;
        edge = excess > most ? i + 1 : edge;
        most = fmax(most, excess);
    }
    return edge;
}

/* The first of the descending entries that is not above the value; `count` if all are. */
static size_t first_not_above(const double *entries, size_t count, double value) {
    size_t low = 0;
    while (low < count) {
        size_t middle = low + (count - low) / 2;
        if (entries[middle] > value)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

bool pathway_genes(const PathwayTests *tested, const Pathway *pathway, PathwayGenes *genes,
                   Context *context) {
    const SetMatch *match = &tested->sets->match;
    size_t rows = tested->sets->data->gene_count, stride = tested->tests.change_count, count = 0;
    size_t column = pathway->best;
    double sign = pathway->t[column] < 0 ? -1 : 1;
    AUTO_ARENA Arena scratch = {0};
    bool *is_member = ARENA_NEW(&scratch, bool, match->of_units.count);
    size_t *members = ARENA_NEW(&scratch, size_t, rows);
    double *reach = ARENA_NEW(&scratch, double, rows);
    if (!allocated(context, &scratch))
        return false;
    Members units = members_of(&match->of_sets, pathway->set);
    for (size_t i = 0; i < units.count; i++)
        is_member[units.items[i]] = true;
    for (size_t gene = 0; gene < rows; gene++) {
        members[count] = gene;
        reach[count] = sign * tested->gene_t[gene * stride + column];
        count += is_member[match->unit_of[gene]];
    }
    size_t *order = ALLOCATE(context, size_t, count);
    size_t *passed = ARENA_NEW(&scratch, size_t, count + 1), all = 0;
    if (!allocated(context, &scratch) || !order_descending(reach, count, order, context))
        return false;
    for (size_t i = 0; i < count; i++) {
        order[i] = members[order[i]];
        reach[i] = sign * tested->gene_t[order[i] * stride + column];
    }
    size_t known = count_present(reach, count);
    for (size_t gene = 0; gene < rows; gene++) {
        double t = sign * tested->gene_t[gene * stride + column];
        if (isnan(t) || !tested->tests.in_universe[match->unit_of[gene]])
            continue;
        passed[first_not_above(reach, known, t)]++;
        all++;
    }
    *genes = (PathwayGenes){{order, count}, leading_edge(reach, known, passed, all)};
    return true;
}
