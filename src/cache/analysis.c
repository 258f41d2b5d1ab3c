#include "src/cache/analysis.h"

#include "src/cache/slot_list.h"

#include <stdlib.h>
#include <string.h>

size_t analysis_size(const Analysis *analysis) {
    return analysis->results ? analysis->results->count : 0;
}

static const Slot *analysis_slot(const Analysis *analysis, size_t index) {
    return analysis->results->slots[index];
}

static bool serves(const Slot *slot, const Settings *settings) {
    Inputs differing = inputs_that_differ(&slot->settings, settings);
    return !inputs_overlap(&slot->read, &differing);
}

static bool is_current(const Analysis *analysis, const Slot *slot) {
    return !slot->has_overrides || serves(slot, &analysis->settings);
}

static const Slot *find_slot(const Analysis *analysis, const SlotRequest *request) {
    size_t size = request->argument_size;
    for (size_t i = 0; i < analysis_size(analysis); i++) {
        const Slot *slot = analysis_slot(analysis, i);
        if (slot->stage == request->stage && slot->argument_size == size &&
            (size == 0 || memcmp(slot->argument, request->argument, size) == 0) &&
            (request->overridden ? serves(slot, request->settings) : is_current(analysis, slot)))
            return slot;
    }
    return NULL;
}

static const Slot *plain_slot(const Analysis *analysis, const Stage *stage) {
    return find_slot(analysis, &(SlotRequest){.stage = stage});
}

Analysis analysis_start(const Experiment *experiment, const Settings *settings) {
    return (Analysis){.experiment = experiment, .settings = *settings};
}

void analysis_share(Analysis *copy, const Analysis *original) {
    SlotList *held = copy->results;
    *copy = *original;
    slot_list_share(copy->results);
    slot_list_release(held);
}

void analysis_free(Analysis *analysis) {
    slot_list_release(analysis->results);
    analysis->results = NULL;
}

void analysis_apply(Analysis *analysis, const Settings *settings) {
    Inputs changed = inputs_that_differ(&analysis->settings, settings);
    slot_list_drop(&analysis->results, &changed);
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

/* With copies of what the key holds, which it may outlive. */
static Slot *slot_new(const SlotRequest *request) {
    Slot *slot = calloc(1, sizeof *slot);
    if (!slot)
        return NULL;
    atomic_init(&slot->owners, 1);
    Arena *memory = &slot->context.memory;
    slot->stage = request->stage;
    slot->settings = *request->settings;
    for (ParameterId id = 1; request->overridden && id < PARAMETER_COUNT; id++)
        if (request->overridden->parameters[id])
            slot->settings.values[id].text =
                arena_copy_or_null(memory, request->settings->values[id].text);
    slot->argument_size = request->argument_size;
    void *argument = slot->argument_size > 0 ? arena_alloc(memory, 1, slot->argument_size) : NULL;
    if (argument)
        slot->argument = memcpy(argument, request->argument, slot->argument_size);
    return slot;
}

static const Slot *compute_slot(Analysis *analysis, const SlotRequest *request, Context *context) {
    Slot *slot = slot_new(request);
    if (!slot) {
        fail_memory(context);
        return NULL;
    }
    slot->context.job = context->job;
    void *result = arena_alloc(&slot->context.memory, 1, slot->stage->size);
    StageRun run = {analysis, slot, request->overridden};
    if (allocated(&slot->context, NULL) && compute_as_step(&run, result, &slot->context) &&
        allocated(&slot->context, NULL))
        slot->result = result;
    slot->context.job = NULL;
    slot->has_overrides = request->overridden && inputs_overlap(&slot->read, request->overridden);
    if (slot->context.memory.failed)
        fail_memory(&slot->context);
    /* These say nothing about the data or the settings, so another try may succeed. */
    Failure failure = slot->result ? FAILURE_NONE : slot->context.failure;
    if (failure == FAILURE_CANCELLED || failure == FAILURE_MEMORY)
        fail_like(context, &slot->context);
    else if (slot_list_append(&analysis->results, slot))
        return slot;
    else
        fail_memory(context);
    slot_release(slot);
    return NULL;
}

const Slot *analysis_fill_slot(Analysis *analysis, const SlotRequest *within, StageKey key,
                               Context *context) {
    SlotRequest request = *within;
    Settings settings;
    Inputs overridden = request.overridden ? *request.overridden : (Inputs){0};
    if (key.override_count > 0) {
        settings = settings_overridden(*request.settings, key.overrides, key.override_count);
        inputs_add_overrides(&overridden, key.overrides, key.override_count);
        request.settings = &settings;
        request.overridden = &overridden;
    }
    request.argument = key.argument;
    request.argument_size = key.argument_size;
    const Slot *slot = find_slot(analysis, &request);
    return slot || !report_progress(context, 0, 1) ? slot
                                                   : compute_slot(analysis, &request, context);
}

const void *analysis_require_keyed(Analysis *analysis, const Stage *stage, StageKey key,
                                   Context *context) {
    SlotRequest request = {.stage = stage, .settings = &analysis->settings};
    return slot_result(analysis_fill_slot(analysis, &request, key, context), context);
}

const void *analysis_require(Analysis *analysis, const Stage *stage, Context *context) {
    return analysis_require_keyed(analysis, stage, (StageKey){0}, context);
}

bool analysis_attempt(Analysis *analysis, const Stage *stage, Context *context) {
    AUTO_CONTEXT Context attempt = {.job = context->job};
    return analysis_require(analysis, stage, &attempt) || analysis_failure(analysis, stage) ||
           fail_like(context, &attempt);
}

const void *analysis_peek(const Analysis *analysis, const Stage *stage) {
    const Slot *slot = plain_slot(analysis, stage);
    return slot ? slot->result : NULL;
}

const Context *analysis_failure(const Analysis *analysis, const Stage *stage) {
    const Slot *slot = plain_slot(analysis, stage);
    return slot && !slot->result ? &slot->context : NULL;
}

const char *analysis_step_at(const Analysis *analysis, size_t index) {
    const Slot *slot = analysis_slot(analysis, index);
    return slot->result ? slot->stage->name : NULL;
}

Value analysis_value_for(const Analysis *analysis, StatisticId statistic, ParameterId id) {
    Value value = analysis->settings.values[id];
    for (size_t i = analysis_size(analysis); i-- > 0 && value_is_automatic(id, value);) {
        const Slot *slot = analysis_slot(analysis, i);
        size_t count = is_current(analysis, slot) ? slot->chosen_count : 0;
        for (const ChosenValue *it = slot->chosen; it < slot->chosen + count; it++)
            if (it->id == id && it->statistics & STATISTIC_BIT(statistic))
                value = it->value;
    }
    return value;
}

Value analysis_value(const Analysis *analysis, ParameterId id) {
    Value statistic = analysis_value_for(analysis, STATISTIC_AUTO, PARAMETER_STATISTIC);
    return analysis_value_for(analysis, (StatisticId)statistic.number, id);
}

bool analysis_reads(const Analysis *analysis, const Stage *stage, ParameterId id) {
    const Slot *slot = plain_slot(analysis, stage);
    return slot && slot->read.parameters[id];
}

bool analysis_any_reads(const Analysis *analysis, ParameterId id) {
    for (size_t i = 0; i < analysis_size(analysis); i++) {
        const Slot *slot = analysis_slot(analysis, i);
        if (slot->read.parameters[id] && is_current(analysis, slot))
            return true;
    }
    return false;
}

void analysis_messages(const Analysis *analysis, const Stage *stage, Messages *messages,
                       Context *context) {
    const Slot *last = plain_slot(analysis, stage);
    for (size_t i = 0; i < analysis_size(analysis); i++) {
        const Slot *slot = analysis_slot(analysis, i);
        if ((!stage || (last && slot_came_from(last, slot))) && is_current(analysis, slot))
            messages_merge(messages, slot->context.messages, &context->memory);
    }
}
