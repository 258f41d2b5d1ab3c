#include "src/dataset/spike_ins.h"

#include "src/base/list.h"
#include "src/numerics/f_distribution.h"
#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <fnmatch.h>
#include <math.h>
#include <strings.h>

enum { POLISHES = 4, FEWEST_NOTICED = 3 };
/* With fewer reads, counting alone makes a sample's scale uncertain by a tenth. */
static const double FEWEST_READS = 100;
/* How far apart two groups' spike-ins must lie, in log2, and how surely. */
static const double LEAST_MOVEMENT = 0.4, MOVEMENT_P = 0.01;

/* Names begin with the prefix, in any letter case, and go on in one of the ways. */
typedef struct {
    const char *prefix, *ways[2];
} Family;

static const Family families[] = {
    {"ERCC", {"[-_. ][0-9]*", "[0-9][0-9]*"}}, /* ERCC1 to ERCC8 are genes of DNA repair */
    {"SIRV", {"[-_. ][0-9]*", "[0-9]*"}},
    {"spike", {"[-_. 0-9]*", "in*"}},
    {"UniSp", {"[-_. ][0-9]*", "[0-9]*"}},
};

static const char *after_prefix(const Family *family, const char *name) {
    size_t length = strlen(family->prefix);
    return strncasecmp(name, family->prefix, length) == 0 ? name + length : NULL;
}

static bool name_is_of(const Family *family, const char *name) {
    const char *rest = after_prefix(family, name);
    return rest && (fnmatch(family->ways[0], rest, FNM_CASEFOLD) == 0 ||
                    fnmatch(family->ways[1], rest, FNM_CASEFOLD) == 0);
}

static const char *row_symbol(const Table *table, size_t row) {
    return table->symbols ? table->symbols->values[row] : "";
}

static bool row_is_of(const Family *family, const Table *table, size_t row) {
    return name_is_of(family, table->gene_names[row]) || name_is_of(family, row_symbol(table, row));
}

/* 'ERCC*' also fits the gene ERCC1. Where some of the rows are of a family, those that only share
 * its prefix stay genes. */
static void spare_namesakes(const Family *family, const Table *table, const ValueChoices *choices,
                            bool *is_one, List *spared, Context *context) {
    bool is_used = false;
    for (size_t i = 0; i < choices->spike_in_count; i++)
        is_used |= row_is_of(family, table, choices->spike_ins[i]);
    for (size_t i = 0; is_used && i < choices->spike_in_count; i++) {
        size_t row = choices->spike_ins[i];
        const char *name = table->gene_names[row];
        name = after_prefix(family, name) ? name : row_symbol(table, row);
        if (after_prefix(family, name) && !row_is_of(family, table, row)) {
            is_one[row] = false;
            list_append_once(spared, name, context);
        }
    }
}

bool spike_ins_take(Dataset *data, const ValueChoices *choices, Context *context) {
    const Table *table = data->table;
    bool *is_one = ALLOCATE(context, bool, table->gene_count);
    if (!is_one)
        return fail_memory(context);
    for (size_t i = 0; i < choices->spike_in_count; i++)
        is_one[choices->spike_ins[i]] = true;
    List spared = {0};
    for (size_t f = 0; f < COUNT_OF(families); f++)
        spare_namesakes(&families[f], table, choices, is_one, &spared, context);
    size_t count = 0;
    for (size_t row = 0; row < table->gene_count; row++)
        count += is_one[row];
    if (count == table->gene_count)
        return fail(context, FAILURE_DATA,
                    "--spike-ins names every row, which leaves no gene; name only the spike-ins");
    data->spike_ins = (SpikeIns){count, .is_one = is_one};
    add_notice(context, "the samples are scaled by %zu spike-in%s, which %s not among the genes",
               count, plural(count), count == 1 ? "is" : "are");
    if (spared.count > 0)
        add_notice(context, "--spike-ins: named only like spike-ins, and kept as genes: %s",
                   names_in_brief(spared.items, spared.count, &context->memory));
    return allocated(context, NULL);
}

static bool fail_without(const Dataset *data, size_t sample, const char *what, Context *context) {
    return fail(context, FAILURE_DATA,
                "--spike-ins: sample '%.60s' has no %s in these rows, and so no scale; name other "
                "rows, or leave it out with --exclude",
                data->samples[sample].name, what);
}

static bool row_is_complete(const Dataset *data, size_t row) {
    for (size_t s = 0; s < data->sample_count; s++)
        if (isnan(raw_value(data, row, s)))
            return false;
    return true;
}

bool spike_in_factors(const Dataset *data, double *factors, Context *context) {
    size_t gaps = 0, poorest = 0;
    for (size_t row = 0; row < data->table->gene_count; row++) {
        bool counts = is_spike_in(data, row) && row_is_complete(data, row);
        gaps += is_spike_in(data, row) && !counts;
        for (size_t s = 0; counts && s < data->sample_count; s++)
            factors[s] += raw_value(data, row, s);
    }
    if (gaps == data->spike_ins.count)
        return fail(context, FAILURE_DATA,
                    "--spike-ins: none of these rows has a count in every sample; fill the gaps, "
                    "or leave those samples out with --exclude");
    if (gaps > 0)
        add_notice(context, "--spike-ins: %zu row%s with a missing count went unused", gaps,
                   plural(gaps));
    for (size_t s = 1; s < data->sample_count; s++)
        poorest = factors[s] < factors[poorest] ? s : poorest;
    if (factors[poorest] < 1e-100)
        return fail_without(data, poorest, "reads", context);
    if (factors[poorest] < FEWEST_READS)
        add_warning(
            context,
            "the spike-ins have only %s reads in '%.60s', so its scale is uncertain and all "
            "of its genes may seem to move; name more rows with --spike-ins, or leave it "
            "out with --exclude",
            number_short(factors[poorest], 2).text, data->samples[poorest].name);
    for (size_t s = 0; s < data->sample_count; s++)
        factors[s] /= data->library_sizes[s];
    return true;
}

/* Takes the median off `count` cells that lie `stride` apart, and returns it; NaN for no values. */
static double sweep_median(double *cells, size_t count, size_t stride, double *room) {
    size_t present = 0;
    for (size_t i = 0; i < count; i++) {
        room[present] = cells[i * stride];
        present += !isnan(room[present]);
    }
    double median = median_in_place(room, present);
    for (size_t i = 0; i < count; i++)
        cells[i * stride] -= median;
    return median;
}

/* Each sample's level in some rows, by Tukey's median polish, so that neither a gap nor a wild row
 * moves it. NaN for a sample with no value. Spoils `cells`. */
static double *sample_levels(double *cells, size_t rows, size_t samples, Arena *memory) {
    double *levels = ARENA_NEW(memory, double, samples);
    double *room = ARENA_NEW(memory, double, max_size(rows, samples));
    for (size_t pass = 0; cells && levels && room && pass < POLISHES; pass++) {
        for (size_t row = 0; row < rows; row++)
            sweep_median(cells + row * samples, samples, 1, room);
        for (size_t s = 0; s < samples; s++)
            levels[s] += sweep_median(cells + s, rows, samples, room);
    }
    return levels;
}

bool spike_in_shifts(Dataset *data, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t samples = data->sample_count, filled = 0;
    double *cells = arena_alloc(&scratch, data->spike_ins.count, samples * sizeof(double));
    for (size_t row = 0; cells && row < data->table->gene_count; row++) {
        for (size_t s = 0; is_spike_in(data, row) && s < samples; s++) {
            double value = raw_value(data, row, s);
            cells[filled++] = data->transform == TRANSFORM_NONE ? value
                              : value > 0                       ? log2(value)
                                                                : NAN;
        }
    }
    const double *levels = sample_levels(cells, data->spike_ins.count, samples, &scratch);
    double *shifts = ALLOCATE(context, double, samples), mean = 0;
    if (!allocated(context, &scratch))
        return false;
    for (size_t s = 0; s < samples; s++) {
        if (isnan(levels[s]))
            return fail_without(data, s, "value", context);
        mean += levels[s] / (double)samples;
    }
    for (size_t s = 0; s < samples; s++)
        shifts[s] = mean - levels[s];
    data->spike_ins.shifts = shifts;
    return true;
}

/* Without replicates: von Neumann's test, that neighbours in time are alike. */
static double p_of_smoothness(const double *means, size_t count, double squares) {
    double steps = 0, n = (double)count;
    for (size_t i = 1; i < count; i++)
        steps += square(means[i] - means[i - 1]);
    double z = (1 - steps / (2 * squares)) / sqrt((n - 2) / (n * n - 1));
    return erfc(z / M_SQRT2) / 2;
}

/* How far apart the groups' mean levels lie; 0 where chance can explain that. */
static double movement(const Dataset *data, const double *levels, Arena *scratch) {
    size_t cells = data->condition_count * data->time_count, groups = 0;
    double *means = ARENA_NEW(scratch, double, cells), *sizes = ARENA_NEW(scratch, double, cells);
    if (scratch->failed)
        return 0;
    double count = 0, sum = 0, squares = 0, between = 0, least = INFINITY, most = -INFINITY;
    for (size_t s = 0; s < data->sample_count; s++) {
        if (isnan(levels[s]))
            continue;
        means[sample_group(data, s)] += levels[s];
        sizes[sample_group(data, s)]++;
        count++;
        sum += levels[s];
        squares += square(levels[s]);
    }
    for (size_t cell = 0; cell < cells; cell++) {
        if (sizes[cell] == 0)
            continue;
        double mean = means[groups++] = means[cell] / sizes[cell];
        between += sizes[cell] * square(mean - sum / count);
        least = fmin(least, mean);
        most = fmax(most, mean);
    }
    if (groups < 2 || count < 3)
        return 0;
    double df = count - (double)groups, tested = (double)groups - 1;
    double within = fmax(squares - sum * sum / count - between, 1e-12 * between);
    double p = df < 2 ? p_of_smoothness(means, groups, between)
                      : f_tail(between / tested / (within / df), tested, df);
    return p <= MOVEMENT_P ? most - least : 0;
}

bool check_unused_spike_ins(const Dataset *data, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t *genes = ARENA_NEW(&scratch, size_t, data->gene_count), samples = data->sample_count;
    for (const Family *family = families; genes && family < families + COUNT_OF(families);
         family++) {
        size_t count = 0;
        for (size_t gene = 0; gene < data->gene_count; gene++)
            if (row_is_of(family, data->table, data->table_rows[gene]))
                genes[count++] = gene;
        if (count < FEWEST_NOTICED)
            continue;
        double *cells = arena_alloc(&scratch, count, samples * sizeof(double));
        for (size_t i = 0; cells && i < count; i++)
            memcpy(cells + i * samples, dataset_row(data, genes[i]), samples * sizeof(double));
        const double *levels = sample_levels(cells, count, samples, &scratch);
        double apart = levels ? movement(data, levels, &scratch) : 0;
        if (apart >= LEAST_MOVEMENT)
            add_warning(
                context,
                "%zu rows look like spike-ins, yet differ %s-fold between groups of samples: "
                "most genes may have moved together, so that steady ones seem to change; if "
                "each sample got the same amount, use --spike-ins '%s*', or else "
                "--spike-ins none",
                count, number_short(exp2(apart), 2).text, family->prefix);
    }
    return allocated(context, &scratch);
}
