#include "src/dataset/build.h"

#include "src/dataset/lane_sums.h"
#include "src/dataset/split_replicates.h"
#include "src/dataset/transform.h"
#include "src/numerics/order.h"

#include <math.h>

NameIndex design_conditions(const Design *design, Arena *memory) {
    const SampleFacts **listed = design_in_order(design, memory);
    NameIndex names = {.memory = memory};
    for (size_t i = 0; listed && i < design->sample_count; i++)
        if (listed[i]->condition && *listed[i]->condition)
            name_index_add(&names, listed[i]->condition);
    return names;
}

const size_t *condition_places(const Design *design, const DesignGrid *grid, Arena *memory) {
    NameIndex all = design_conditions(design, memory);
    size_t *places = ARENA_NEW(memory, size_t, grid->condition_count);
    for (size_t c = 0; places && c < grid->condition_count; c++)
        places[c] = *grid->conditions[c] ? name_index_add(&all, grid->conditions[c]) : 0;
    return places;
}

static bool index_samples(const Design *design, Dataset *data, Context *context) {
    DesignGrid grid;
    const SampleFacts **listed = design_in_order(design, &context->memory);
    data->samples = ALLOCATE(context, Sample, design->sample_count);
    NameIndex replicates = {.memory = &context->memory};
    if (!name_index_reserve(&replicates, 1) || !design_grid(design, &grid, &context->memory))
        return fail_memory(context);
    for (size_t i = 0; i < design->sample_count; i++) {
        const SampleFacts *facts = listed[i];
        size_t column = (size_t)(facts - design->samples);
        if (!facts->excluded && grid.first_lanes[column] == column)
            data->samples[data->sample_count++] = (Sample){
                .name = facts->library ? facts->library : data->table->sample_names[column],
                .column = column,
                .condition = grid.cells[column] / grid.time_count,
                .time = grid.cells[column] % grid.time_count,
                .replicate =
                    facts->replicate ? name_index_add(&replicates, facts->replicate) : NO_INDEX};
    }
    /* The design has no gaps, so either every sample lacks a fact or none does. */
    data->has_times = !isnan(grid.times[0]);
    grid.times[0] = data->has_times ? grid.times[0] : 0;
    data->condition_places = condition_places(design, &grid, &context->memory);
    grid.conditions[0] = grid.conditions[0][0] ? grid.conditions[0] : "all";
    data->first_lanes = grid.first_lanes;
    data->times = grid.times;
    data->time_labels = grid.time_labels;
    data->spacing_unknown = design->spacing_unknown && grid.time_count > 1;
    data->time_count = grid.time_count;
    data->conditions = grid.conditions;
    data->condition_count = grid.condition_count;
    data->replicates = replicates.names;
    data->replicate_count = replicates.count;
    return allocated(context, NULL);
}

bool dataset_begin(const Table *table, const Design *design, Transform transform, Dataset *data,
                   Context *context) {
    const Doubt *unclear =
        design->unclear ? design->unclear : design_gap(table, design, &context->memory);
    if (unclear)
        return fail(context, FAILURE_DATA, "%s", doubt_text(unclear, &context->memory));
    *data = (Dataset){.table = table, .time_unit = design->time_unit, .columns = design->columns};
    return index_samples(design, data, context) && join_lanes(design, transform, data, context) &&
           transform_settle(data, transform, context);
}

bool dataset_finish(Dataset *data, const ValueChoices *choices, Context *context) {
    if (!transform_apply(data, choices, context))
        return false;
    data->has_missing = any_missing(data->values, data->gene_count * data->sample_count);
    return check_split_replicates(data, context);
}

bool dataset_build(const Table *table, const Design *design, Transform transform, Dataset *data,
                   Context *context) {
    return dataset_begin(table, design, transform, data, context) &&
           dataset_finish(data, &(ValueChoices){.offset = NAN}, context);
}
