#include "src/cache/run.h"

#include "src/cache/slot.h"

static void note_read(StageRun *run, Inputs inputs) {
    inputs_add(&run->slot->read, &inputs);
    if (run->overridden)
        inputs = inputs_without(inputs, run->overridden);
    inputs_add(&run->slot->dropped_by, &inputs);
}

/* A lack of memory is noted where the asking stage cannot reword it into a failure to be kept. */
static const Slot *fill_for(StageRun *run, Analysis *analysis, SlotRequest request, StageKey key) {
    Context *context = &run->slot->context;
    const Slot *used = analysis_fill_slot(analysis, &request, key, context);
    context->memory.failed |= !used && context->failure == FAILURE_MEMORY;
    return used;
}

static void add_upstream(Slot *slot, const Slot *used) {
    const Slot **upstream =
        arena_resize(&slot->context.memory, slot->upstream,
                     slot->upstream_count + used->upstream_count + 1, sizeof(Slot *));
    if (!upstream)
        return;
    slot->upstream = upstream;
    for (size_t i = 0; i <= used->upstream_count; i++) {
        const Slot *next = i < used->upstream_count ? used->upstream[i] : used;
        if (!slot_came_from(slot, next))
            upstream[slot->upstream_count++] = next;
    }
}

static const Slot *depend_on(StageRun *run, const Stage *stage, StageKey key) {
    SlotRequest request = {stage, &run->slot->settings, .overridden = run->overridden};
    const Slot *used = fill_for(run, run->analysis, request, key);
    if (!used)
        return NULL;
    Inputs fixed = {0};
    inputs_add_overrides(&fixed, key.overrides, key.override_count);
    note_read(run, inputs_without(used->read, &fixed));
    inputs_add(&run->slot->dropped_by, &used->dropped_by);
    add_upstream(run->slot, used);
    return used;
}

const void *run_require_keyed(StageRun *run, const Stage *stage, StageKey key) {
    return slot_result(depend_on(run, stage, key), &run->slot->context);
}

const void *run_require(StageRun *run, const Stage *stage) {
    return run_require_keyed(run, stage, (StageKey){0});
}

const void *run_try_keyed(StageRun *run, const Stage *stage, StageKey key,
                          const Context **failure) {
    const Slot *used = depend_on(run, stage, key);
    *failure = used && !used->result ? &used->context : NULL;
    return *failure ? NULL : slot_result(used, &run->slot->context);
}

const void *run_try(StageRun *run, const Stage *stage, const Context **failure) {
    return run_try_keyed(run, stage, (StageKey){0}, failure);
}

Messages run_messages_keyed(StageRun *run, const Stage *stage, StageKey key) {
    const Slot *used = depend_on(run, stage, key);
    Inputs fixed = {0};
    inputs_add_overrides(&fixed, key.overrides, key.override_count);
    Messages messages = {0};
    for (size_t i = 0; used && i <= used->upstream_count; i++) {
        const Slot *slot = i < used->upstream_count ? used->upstream[i] : used;
        if (inputs_overlap(&slot->read, &fixed))
            messages_merge(&messages, slot->context.messages, &run->slot->context.memory);
    }
    return messages;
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
    Settings settings = settings_overridden(run->slot->settings, overrides, count);
    if (analysis_size(other) == 0)
        analysis_share(other, run->analysis);
    analysis_apply(other, &settings);
    const Slot *used =
        fill_for(run, other, (SlotRequest){.stage = stage, .settings = &settings}, (StageKey){0});
    if (!used)
        return NULL;
    Inputs fixed = {0};
    inputs_add_overrides(&fixed, overrides, count);
    note_read(run, inputs_without(used->read, &fixed));
    for (size_t i = 0; i <= used->upstream_count; i++) {
        const Slot *slot = i < used->upstream_count ? used->upstream[i] : used;
        if (!inputs_overlap(&slot->read, &fixed))
            inherit_choices(run, slot);
    }
    return slot_result(used, &run->slot->context);
}

const void *run_argument(const StageRun *run) {
    return run->slot->argument;
}

Value run_value(StageRun *run, ParameterId id) {
    Inputs inputs = {0};
    inputs.parameters[id] = true;
    note_read(run, inputs);
    return run->slot->settings.values[id];
}

bool run_statistic_is(StageRun *run, StatisticId statistic) {
    note_read(run, (Inputs){.statistics = STATISTIC_BIT(statistic)});
    return statistic_set_in(&run->slot->settings) == statistic;
}

bool run_statistic_has(StageRun *run, Capability capability) {
    note_read(run, (Inputs){.capabilities = capability});
    return statistic_has(statistic_set_in(&run->slot->settings), capability);
}

const Table *run_table(const StageRun *run) {
    return &run->analysis->experiment->table;
}

const Truth *run_truth(const StageRun *run) {
    return &run->analysis->experiment->truth;
}

const SetFile *run_sets(const StageRun *run) {
    return &run->analysis->experiment->sets;
}

const Design *run_design(StageRun *run) {
    note_read(run, (Inputs){.design = true});
    return run->slot->settings.design;
}

void run_chose(StageRun *run, ParameterId id, Value value) {
    run_chose_for(run, EVERY_STATISTIC, id, value);
}

void run_chose_for(StageRun *run, StatisticSet statistics, ParameterId id, Value value) {
    if (run->slot->chosen_count < MOST_CHOICES)
        run->slot->chosen[run->slot->chosen_count++] = (ChosenValue){id, value, statistics};
}
