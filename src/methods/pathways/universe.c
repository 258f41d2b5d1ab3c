#include "src/methods/pathways/universe.h"

#include "src/base/parallel.h"
#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <string.h>

typedef struct {
    const GeneEvidence *evidence;
    Membership genes; /* of each unit */
    const bool *is_member;
    Universe *universe;
    double *t; /* by change and then unit */
} Builder;

/* Under weights the fit's variance is that of a value of weight 1. */
static double moderated_sd(const ModeratedFit *moderated, size_t gene) {
    const LinearFit *fit = moderated->fit;
    size_t count = fit->model->observations.count;
    double spread = !fit->errors.roots, present = spread;
    for (size_t i = 0; fit->errors.roots && i < count; i++) {
        double root = fit->errors.roots[gene * count + i];
        spread += root > 0 ? 1 / square(root) : 0;
        present += root > 0;
    }
    return sqrt(moderated_variance(moderated, gene) * spread / present);
}

static double mean_present(const Observations *observations, const double *values) {
    double sum = 0, count = 0;
    for (size_t i = 0; i < observations->count; i++) {
        double value = values[observations->all[i].sample];
        sum += isnan(value) ? 0 : value;
        count += !isnan(value);
    }
    return sum / count;
}

/* A missing value counts as the gene's mean. Its fitted value would add to the change and nothing
 * to the noise. */
static void add_gene(const GeneEvidence *evidence, size_t gene, double share, double *row) {
    const LinearFit *fit = evidence->moderated->fit;
    const Observations *observations = &fit->model->observations;
    const double *values = matrix_row(&fit->matrix, gene);
    double mean = mean_present(observations, values);
    double scale = share / moderated_sd(evidence->moderated, gene);
    for (size_t i = 0; i < observations->count; i++) {
        const Observation *it = &observations->all[i];
        double centre = evidence->centres ? evidence->centres[it->time] : mean;
        double value = (values[it->sample] - centre) * scale;
        row[i] += isfinite(value) ? value : 0;
    }
}

static double mean_t(const GeneEvidence *evidence, Members genes, size_t change) {
    double sum = 0, count = 0;
    for (size_t i = 0; i < genes.count; i++) {
        double t = evidence->t[genes.items[i] * evidence->change_count + change];
        sum += isnan(t) ? 0 : t;
        count += !isnan(t);
    }
    return count > 0 ? sum / count : NAN;
}

static bool standardise_chunk(void *user_data, Chunk chunk) {
    const Builder *builder = user_data;
    const GeneEvidence *evidence = builder->evidence;
    for (size_t unit = chunk.begin; unit < chunk.end; unit++) {
        Members genes = members_of(&builder->genes, unit);
        genes.count = builder->is_member[unit] ? genes.count : 0;
        for (size_t i = 0; i < genes.count; i++)
            add_gene(evidence, genes.items[i], 1 / (double)genes.count,
                     builder->universe->rows + unit * builder->universe->width);
        for (size_t c = 0; c < evidence->change_count; c++)
            builder->t[c * builder->genes.count + unit] = mean_t(evidence, genes, c);
    }
    return true;
}

/* A chunk is one change. Ties share their mean rank. */
static bool rank_chunk(void *user_data, Chunk chunk) {
    const Builder *builder = user_data;
    const Universe *universe = builder->universe;
    size_t units = builder->genes.count, change = chunk.begin;
    double *t = builder->t + change * units;
    AUTO_CONTEXT Context own = {0};
    size_t *order = ALLOCATE(&own, size_t, units), ranked = count_present(t, units);
    if (!allocated(&own, NULL) || !order_descending(t, units, order, &own))
        return false;
    for (size_t begin = 0, end = 0; begin < ranked; begin = end) {
        while (end < ranked && t[order[end]] == t[order[begin]])
            end++;
        double rank = ((double)ranked - (double)(begin + end)) / 2;
        for (size_t i = begin; i < end; i++)
            t[order[i]] = rank;
        universe->rank_squares[change] += (double)(end - begin) * square(rank);
    }
    return true;
}

/* With the ranks in place of the t. */
static void finish_rows(const Builder *builder) {
    const Universe *universe = builder->universe;
    size_t units = builder->genes.count;
    for (size_t unit = 0; unit < units; unit++) {
        double *row = universe->rows + unit * universe->width;
        for (size_t c = 0; c < builder->evidence->change_count; c++) {
            double rank = builder->t[c * units + unit];
            row[universe->ranks + c] = isnan(rank) ? 0 : rank;
            if (universe->counts)
                row[universe->counts + c] = !isnan(rank);
        }
        add_scaled(universe->totals, row, 1, universe->width);
    }
}

static bool genes_of_units(const SetMatch *match, size_t gene_count, Membership *genes,
                           Context *context) {
    Membership units = {gene_count, ALLOCATE(context, size_t, gene_count + 1), match->unit_of};
    for (size_t gene = 0; units.starts && gene <= gene_count; gene++)
        units.starts[gene] = gene;
    return allocated(context, NULL) &&
           membership_invert(&units, match->of_units.count, genes, context);
}

static void find_observed(const LinearFit *fit, bool *has_values) {
    const Observations *observations = &fit->model->observations;
    for (size_t i = 0; i < observations->count; i++)
        for (size_t gene = 0; gene < fit->gene_count && !has_values[i]; gene++)
            has_values[i] = !isnan(matrix_row(&fit->matrix, gene)[observations->all[i].sample]);
}

bool universe_build(const GeneEvidence *evidence, const SetMatch *match, const bool *is_member,
                    Universe *universe, Context *context) {
    const LinearFit *fit = evidence->moderated->fit;
    size_t units = match->of_units.count, samples = fit->model->observations.count;
    size_t changes = evidence->change_count;
    bool has_gaps = any_missing(evidence->t, fit->gene_count * changes);
    size_t width =
        chunk_count(samples + (has_gaps ? 2 : 1) * changes, UNIVERSE_LANES) * UNIVERSE_LANES;
    *universe = (Universe){.width = width,
                           .ranks = samples,
                           .counts = has_gaps ? samples + changes : 0,
                           .rows = arena_alloc(&context->memory, units, width * sizeof(double)),
                           .totals = ALLOCATE(context, double, width),
                           .rank_squares = ALLOCATE(context, double, changes),
                           .has_values = ALLOCATE(context, bool, samples)};
    Builder builder = {evidence, .is_member = is_member, .universe = universe,
                       .t = arena_alloc(&context->memory, changes, units * sizeof(double))};
    if (!genes_of_units(match, fit->gene_count, &builder.genes, context) ||
        !parallel_for(units, chunk_size_for(16 * width, units), standardise_chunk, &builder,
                      context) ||
        !parallel_for(changes, 1, rank_chunk, &builder, context))
        return false;
    for (size_t unit = 0; unit < units; unit++)
        universe->size += is_member[unit];
    finish_rows(&builder);
    find_observed(fit, universe->has_values);
    return true;
}

static void add_four(double *restrict sums, const double *const rows[4], size_t width) {
    const double *a = rows[0], *b = rows[1], *c = rows[2], *d = rows[3];
    /* The compiler uses vectors only for a length that it knows to be a multiple of theirs. */
    for (size_t i = 0; i < width / UNIVERSE_LANES * UNIVERSE_LANES; i++)
        sums[i] += (a[i] + b[i]) + (c[i] + d[i]);
}

/* This is most of the work, and that is mostly waiting for rows: so it asks for them ahead. */
void universe_sum(const Universe *universe, Members units, double *sums) {
    enum { AHEAD = 8 };
    size_t width = universe->width, done = 0, asked = 0;
    memset(sums, 0, width * sizeof *sums);
    for (; done + 4 <= units.count; done += 4) {
        for (; asked < min_size(done + 4 + AHEAD, units.count); asked++)
            for (size_t i = 0; i < width; i += UNIVERSE_LANES)
                __builtin_prefetch(universe->rows + units.items[asked] * width + i);
        const double *rows[4];
        for (size_t i = 0; i < 4; i++)
            rows[i] = universe->rows + units.items[done + i] * width;
        add_four(sums, rows, width);
    }
    for (; done < units.count; done++)
        add_scaled(sums, universe->rows + units.items[done] * width, 1, width);
}
