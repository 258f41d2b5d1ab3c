#include "src/cache/run.h"

#include "src/cache/slot.h"

#include <string.h>

static void inherit_inputs(Slot *slot, const Inputs *inputs) {
    for (size_t i = 0; i < INPUT_COUNT; i++)
        slot->inputs.has[i] |= inputs->has[i];
}

/* A lack of memory is noted where the asking stage cannot reword it into a failure to be kept. */
static const Slot *fill_for(StageRun *run, Analysis *analysis, const Stage *stage) {
    Context *context = &run->slot->context;
    const Slot *used = analysis_fill_slot(analysis, stage, context);
    context->memory.failed |= !used && context->failure == FAILURE_MEMORY;
    return used;
}

static const Slot *depend_on(StageRun *run, const Stage *stage) {
    Slot *slot = run->slot;
    const Slot *used = fill_for(run, run->analysis, stage);
    if (!used)
        return NULL;
    inherit_inputs(slot, &used->inputs);
    for (size_t i = 0; i < used->upstream_count && slot->upstream_count < MOST_STAGES; i++)
        if (!slot_came_from(slot, used->upstream[i]))
            slot->upstream[slot->upstream_count++] = used->upstream[i];
    return used;
}

const void *run_require(StageRun *run, const Stage *stage) {
    return slot_result(depend_on(run, stage), &run->slot->context);
}

const void *run_try(StageRun *run, const Stage *stage, const Context **failure) {
    const Slot *used = depend_on(run, stage);
    *failure = used && !used->result ? &used->context : NULL;
    return *failure ? NULL : slot_result(used, &run->slot->context);
}

static Inputs without_overridden(Inputs inputs, const Override *overrides, size_t count) {
    for (size_t i = 0; i < count; i++) {
        inputs.has[overrides[i].id] = false;
        if (overrides[i].id == PARAMETER_STATISTIC)
            memset(inputs.has + INPUT_STATISTIC_IS, 0, STATISTIC_COUNT * sizeof(bool));
    }
    return inputs;
}

/* A choice that no override touched holds in this analysis too, which may never make it itself. */
static void inherit_choices(StageRun *run, const Slot *from) {
    const Slot *slot = run->slot;
    for (const ChosenValue *it = from->chosen; it < from->chosen + from->chosen_count; it++) {
        bool is_known = false;
        for (size_t i = 0; i < slot->chosen_count; i++)
            is_known |=
                slot->chosen[i].id == it->id && slot->chosen[i].statistics == it->statistics;
        if (!is_known)
            run_chose_for(run, it->statistics, it->id, it->value);
    }
}

const void *run_require_with(StageRun *run, const Override *overrides, size_t count,
                             const Stage *stage, Analysis *other) {
    Settings settings = run->analysis->settings;
    for (size_t i = 0; i < count; i++)
        settings.values[overrides[i].id] = overrides[i].value;
    if (other->slot_count == 0)
        analysis_share(other, run->analysis);
    analysis_apply(other, &settings);
    const Slot *used = fill_for(run, other, stage);
    if (!used)
        return NULL;
    Inputs inputs = without_overridden(used->inputs, overrides, count);
    inherit_inputs(run->slot, &inputs);
    for (size_t i = 0; i < other->slot_count; i++) {
        const Slot *slot = other->slots[i];
        inputs = without_overridden(slot->inputs, overrides, count);
        if (slot_came_from(used, slot->stage) && memcmp(&inputs, &slot->inputs, sizeof inputs) == 0)
            inherit_choices(run, slot);
    }
    return slot_result(used, &run->slot->context);
}

Value run_value(StageRun *run, ParameterId id) {
    run->slot->inputs.has[id] = true;
    return run->analysis->settings.values[id];
}

bool run_statistic_is(StageRun *run, StatisticId statistic) {
    run->slot->inputs.has[INPUT_STATISTIC_IS + statistic] = true;
    return run->analysis->settings.values[PARAMETER_STATISTIC].number == (double)statistic;
}

const Table *run_table(const StageRun *run) {
    return &run->analysis->experiment->table;
}

const SetFile *run_sets(const StageRun *run) {
    return &run->analysis->experiment->sets;
}

const Design *run_design(StageRun *run) {
    run->slot->inputs.has[INPUT_DESIGN] = true;
    return run->analysis->settings.design;
}

void run_chose(StageRun *run, ParameterId id, Value value) {
    run_chose_for(run, ~(StatisticSet)0, id, value);
}

void run_chose_for(StageRun *run, StatisticSet statistics, ParameterId id, Value value) {
    if (run->slot->chosen_count < MOST_CHOICES)
        run->slot->chosen[run->slot->chosen_count++] = (ChosenValue){id, value, statistics};
}
