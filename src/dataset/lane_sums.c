#include "src/dataset/lane_sums.h"

#include "src/dataset/transform_choice.h"
#include "src/design/libraries.h"

#include <math.h>
#include <string.h>

static bool find_counts(const Dataset *data, Transform transform, bool *are_counts,
                        Context *context) {
    AUTO_CONTEXT Context unheard = {0};
    ValueSurvey survey;
    if (transform == TRANSFORM_AUTO) {
        if (!survey_values(data, &survey, &unheard.memory, context))
            return false;
        transform = transform_choose(&survey, data->table->quantity, &unheard);
    }
    *are_counts = transform == TRANSFORM_COUNTS;
    return true;
}

/* A sum that lacks a lane would be too low, so it is missing. A mean is of the lanes present. */
static void join_row(double *row, const size_t *firsts, size_t count, bool sums, double *present) {
    for (size_t s = 0; s < count; s++)
        present[s] = !isnan(row[s]);
    for (size_t s = 0; s < count; s++) {
        size_t first = firsts[s];
        if (first == s || (!sums && isnan(row[s])))
            continue;
        row[first] = row[s] + (sums || present[first] > 0 ? row[first] : 0);
        present[first]++;
    }
    for (size_t s = 0; s < count && !sums; s++)
        row[s] /= fmax(present[s], 1);
}

bool join_lanes(const Design *design, Transform transform, Dataset *data, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t count = design->sample_count, further = 0, example = 0;
    const size_t *firsts = first_lanes(design, &scratch);
    double *present = ARENA_NEW(&scratch, double, count);
    if (!allocated(context, &scratch))
        return false;
    for (size_t s = 0; s < count; s++)
        example = firsts[s] != s && further++ == 0 ? s : example;
    bool sums = false;
    if (further == 0 || !find_counts(data, transform, &sums, context))
        return further == 0;
    Table *joined = ALLOCATE(context, Table, 1);
    double *values = arena_alloc(&context->memory, data->table->gene_count, count * sizeof *values);
    if (!allocated(context, NULL))
        return false;
    *joined = *data->table;
    joined->values = memcpy(values, joined->values, joined->gene_count * count * sizeof *values);
    for (size_t row = 0; row < joined->gene_count; row++) {
        join_row(values + row * count, firsts, count, sums, present);
        if (row % 1024 == 0 && !report_progress(context, row, joined->gene_count))
            return false;
    }
    data->table = joined;
    add_notice(context,
               "the lanes of each library, such as '%.60s' and '%.60s', were %s: %zu columns make "
               "%zu samples; --lanes keep keeps them apart",
               joined->sample_names[firsts[example]], joined->sample_names[example],
               sums ? "summed" : "averaged", data->sample_count + further, data->sample_count);
    return true;
}
