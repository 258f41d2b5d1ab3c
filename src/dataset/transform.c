#include "src/dataset/transform.h"

#include "src/base/parallel.h"
#include "src/dataset/counts.h"
#include "src/dataset/spike_ins.h"
#include "src/dataset/transform_choice.h"
#include "src/dataset/value_checks.h"

#include <math.h>

enum { CHUNK_VALUES = 65536 };

/* The values that are at most `bound`, or below it. */
typedef struct {
    size_t count, row, sample; /* the last two of the first */
} Offenders;

static Offenders values_under(const Dataset *data, double bound, bool inclusive) {
    Offenders found = {0};
    for (size_t row = 0; row < data->table->gene_count; row++) {
        for (size_t s = 0; s < data->sample_count; s++) {
            double value = raw_value(data, row, s);
            if ((value < bound || (inclusive && value == bound)) && found.count++ == 0)
                found = (Offenders){1, row, s};
        }
    }
    return found;
}

static bool check_range(const Dataset *data, Transform transform, Context *context) {
    Offenders found = values_under(data, 0, transform == TRANSFORM_LOG2);
    if (found.count == 0)
        return true;
    bool negative = transform != TRANSFORM_LOG2 || values_under(data, 0, false).count > 0;
    return fail(context, FAILURE_DATA,
                "--transform %s: %zu value%s %s, and so %s no logarithm (the first is %g, gene "
                "'%.60s' in sample '%.60s'); %s",
                transform_names[transform], found.count, found.count == 1 ? " is" : "s are",
                transform == TRANSFORM_LOG2 ? "zero or negative" : "negative",
                found.count == 1 ? "has" : "have", raw_value(data, found.row, found.sample),
                data->table->gene_names[found.row], data->samples[found.sample].name,
                negative ? "if the values are logarithms already, use --transform none"
                         : "use --transform counts for read counts, or log2p1 for log2(value + 1)");
}

typedef struct {
    const Dataset *data;
    double *values;
} Copy;

/* Values are scaled before 1 is added, so that a zero stays the same in every sample. */
double transformed(const Dataset *data, double value, size_t sample) {
    const double *shifts = data->spike_ins.shifts;
    if (data->transform == TRANSFORM_NONE)
        return shifts ? value + shifts[sample] : value;
    return log2((shifts ? value * exp2(shifts[sample]) : value) +
                (data->transform == TRANSFORM_LOG2_PLUS_1));
}

static bool copy_rows(void *user_data, Chunk chunk) {
    const Copy *copy = user_data;
    const Dataset *data = copy->data;
    for (size_t gene = chunk.begin; gene < chunk.end; gene++)
        for (size_t s = 0; s < data->sample_count; s++)
            copy->values[gene * data->sample_count + s] =
                transformed(data, raw_value(data, data->table_rows[gene], s), s);
    return true;
}

static bool is_table_order(const Dataset *data) {
    for (size_t s = 0; s < data->sample_count; s++)
        if (data->samples[s].column != s)
            return false;
    return data->sample_count == data->table->sample_count;
}

bool transform_settle(Dataset *data, Transform transform, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    ValueSurvey survey;
    if (!survey_values(data, &survey, &scratch, context))
        return false;
    if (transform == TRANSFORM_AUTO)
        transform = transform_choose(&survey, data->table->quantity, context);
    else if (transform != TRANSFORM_NONE && survey.least <= 0 &&
             !check_range(data, transform, context))
        return false;
    data->transform = transform;
    check_far_cells(data, &survey, context);
    check_depths(data, &survey, context);
    return allocated(context, NULL);
}

static bool keep_all_genes(Dataset *data, Context *context) {
    const Table *table = data->table;
    size_t *rows = ALLOCATE(context, size_t, table->gene_count);
    data->gene_names = data->spike_ins.count ? ALLOCATE(context, const char *, table->gene_count)
                                             : table->gene_names;
    if (!allocated(context, NULL))
        return false;
    data->table_rows = rows;
    for (size_t row = 0; row < table->gene_count; row++)
        if (!is_spike_in(data, row))
            rows[data->gene_count++] = row;
    for (size_t gene = 0; data->spike_ins.count && gene < data->gene_count; gene++)
        data->gene_names[gene] = table->gene_names[rows[gene]];
    return true;
}

bool transform_apply(Dataset *data, const ValueChoices *choices, Context *context) {
    if (choices->spike_in_count && !spike_ins_take(data, choices, context))
        return false;
    if (data->transform == TRANSFORM_COUNTS)
        return transform_counts(data, choices, context);
    if (!keep_all_genes(data, context) ||
        (data->spike_ins.count && !spike_in_shifts(data, context)))
        return false;
    data->values = data->table->values;
    if (data->transform == TRANSFORM_NONE && is_table_order(data) && !data->spike_ins.count)
        return true;
    Copy copy = {
        data, arena_alloc(&context->memory, data->gene_count, data->sample_count * sizeof(double))};
    data->values = copy.values;
    return allocated(context, NULL) &&
           parallel_for(data->gene_count, CHUNK_VALUES / data->sample_count + 1, copy_rows, &copy,
                        context);
}
