#include "src/cache/analysis.h"

#include "src/cache/slot.h"

#include <stdlib.h>

static void release(Slot *slot) {
    if (atomic_fetch_sub(&slot->owners, 1) > 1)
        return;
    context_free(&slot->context);
    free(slot);
}

static Slot *find_slot(const Analysis *analysis, const Stage *stage) {
    for (size_t i = 0; i < analysis->slot_count; i++)
        if (analysis->slots[i]->stage == stage)
            return analysis->slots[i];
    return NULL;
}

Analysis analysis_start(const Experiment *experiment, const Settings *settings) {
    return (Analysis){.experiment = experiment, .settings = *settings};
}

void analysis_share(Analysis *copy, const Analysis *original) {
    for (size_t i = 0; i < original->slot_count; i++)
        atomic_fetch_add(&original->slots[i]->owners, 1);
    analysis_free(copy);
    *copy = *original;
}

void analysis_free(Analysis *analysis) {
    while (analysis->slot_count > 0)
        release(analysis->slots[--analysis->slot_count]);
}

static bool overlap(const Inputs *a, const Inputs *b) {
    bool shared = false;
    for (size_t i = 0; i < INPUT_COUNT; i++)
        shared |= a->has[i] && b->has[i];
    return shared;
}

void analysis_apply(Analysis *analysis, const Settings *settings) {
    const Settings *old = &analysis->settings;
    Inputs changed = {.has[INPUT_DESIGN] = old->design != settings->design};
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        changed.has[id] = !values_equal(old->values[id], settings->values[id]);
    if (changed.has[PARAMETER_STATISTIC]) {
        changed.has[INPUT_STATISTIC_IS + (int)old->values[PARAMETER_STATISTIC].number] = true;
        changed.has[INPUT_STATISTIC_IS + (int)settings->values[PARAMETER_STATISTIC].number] = true;
    }
    size_t kept = 0;
    for (size_t i = 0; i < analysis->slot_count; i++) {
        if (overlap(&analysis->slots[i]->inputs, &changed))
            release(analysis->slots[i]);
        else
            analysis->slots[kept++] = analysis->slots[i];
    }
    analysis->slot_count = kept;
    analysis->settings = *settings;
}

void analysis_set(Analysis *analysis, ParameterId id, Value value) {
    Settings settings = analysis->settings;
    settings.values[id] = value;
    analysis_apply(analysis, &settings);
}

/* A stage without a name counts as part of the one that asked for it. */
static bool compute_as_step(StageRun *run, void *result, Context *context) {
    const Stage *stage = run->slot->stage;
    Job *job = context->job;
    if (!job || !stage->name)
        return stage->compute(run, result, context);
    const char *asking = atomic_exchange(&job->step, stage->name);
    bool done = stage->compute(run, result, context);
    job->step = asking;
    job->percent = 0;
    return done;
}

Slot *analysis_fill_slot(Analysis *analysis, const Stage *stage, Context *context) {
    Slot *slot = find_slot(analysis, stage);
    if (slot || !report_progress(context, 0, 1))
        return slot;
    slot = calloc(1, sizeof *slot);
    if (!slot) {
        fail_memory(context);
        return NULL;
    }
    atomic_init(&slot->owners, 1);
    slot->stage = slot->upstream[slot->upstream_count++] = stage;
    slot->context.job = context->job;
    void *result = arena_alloc(&slot->context.memory, 1, stage->size);
    StageRun run = {analysis, slot};
    if (allocated(&slot->context, NULL) && compute_as_step(&run, result, &slot->context) &&
        allocated(&slot->context, NULL))
        slot->result = result;
    slot->context.job = NULL;
    if (slot->context.memory.failed)
        fail_memory(&slot->context);
    /* These say nothing about the data or the settings, so another try may succeed. */
    Failure failure = slot->result ? FAILURE_NONE : slot->context.failure;
    if (failure == FAILURE_CANCELLED || failure == FAILURE_MEMORY)
        fail_like(context, &slot->context);
    else if (analysis->slot_count < MOST_STAGES)
        return analysis->slots[analysis->slot_count++] = slot;
    else
        set_failure(context, FAILURE_SYSTEM, "a fault in genetempo: MOST_STAGES is too small");
    release(slot);
    return NULL;
}

const void *analysis_require(Analysis *analysis, const Stage *stage, Context *context) {
    return slot_result(analysis_fill_slot(analysis, stage, context), context);
}

const void *analysis_peek(const Analysis *analysis, const Stage *stage) {
    const Slot *slot = find_slot(analysis, stage);
    return slot ? slot->result : NULL;
}

const Context *analysis_failure(const Analysis *analysis, const Stage *stage) {
    const Slot *slot = find_slot(analysis, stage);
    return slot && !slot->result ? &slot->context : NULL;
}

const Stage *analysis_stage_at(const Analysis *analysis, size_t slot) {
    return analysis->slots[slot]->stage;
}

static Value value_for(const Analysis *analysis, StatisticId statistic, ParameterId id) {
    Value value = analysis->settings.values[id];
    for (size_t i = analysis->slot_count; i-- > 0 && value_is_automatic(id, value);) {
        const Slot *slot = analysis->slots[i];
        for (const ChosenValue *it = slot->chosen; it < slot->chosen + slot->chosen_count; it++)
            if (it->id == id && it->statistics & STATISTIC_BIT(statistic))
                value = it->value;
    }
    return value;
}

Value analysis_value(const Analysis *analysis, ParameterId id) {
    Value statistic = value_for(analysis, STATISTIC_AUTO, PARAMETER_STATISTIC);
    return value_for(analysis, (StatisticId)statistic.number, id);
}

bool analysis_reads(const Analysis *analysis, const Stage *stage, ParameterId id) {
    const Slot *slot = find_slot(analysis, stage);
    return slot && slot->inputs.has[id];
}

void analysis_messages(const Analysis *analysis, const Stage *stage, Messages *messages,
                       Context *context) {
    const Slot *last = find_slot(analysis, stage);
    for (size_t i = 0; i < analysis->slot_count; i++) {
        const Slot *slot = analysis->slots[i];
        if (!stage || (last && slot_came_from(last, slot->stage)))
            messages_merge(messages, slot->context.messages, &context->memory);
    }
}
