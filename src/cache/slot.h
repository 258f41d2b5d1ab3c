/* One result in the cache, with the record of what it read. Private to this folder. */
#pragma once

#include "src/cache/inputs.h"
#include "src/cache/stage.h"

enum { MOST_CHOICES = PARAMETER_COUNT };

/* What an automatic parameter came to. */
typedef struct {
    ParameterId id;
    Value value;
    StatisticSet statistics; /* for which it holds */
} ChosenValue;

typedef struct Slot {
    atomic_size_t owners;
    const Stage *stage;
    const void *argument;
    size_t argument_size;
    Settings settings; /* that it was computed under */
    Context context;
    void *result; /* NULL if it failed */

    /* It serves wherever `read` has the same values, and is dropped when the analysis changes one
     * of `dropped_by`. That leaves out what a key fixed, and holds all that would drop a result
     * from which this one borrows. */
    Inputs read, dropped_by;
    bool has_overrides; /* so it may not serve the analysis's own settings */

    const struct Slot **upstream; /* direct and indirect */
    size_t upstream_count;
    ChosenValue chosen[MOST_CHOICES];
    size_t chosen_count;
} Slot;

/* A stage, and what to compute it under. */
typedef struct SlotRequest {
    const Stage *stage;
    const Settings *settings;
    const Inputs *overridden; /* the settings that come from keys; NULL for none */
    const void *argument;
    size_t argument_size;
} SlotRequest;

struct StageRun {
    struct Analysis *analysis;
    Slot *slot;
    const Inputs *overridden;
};

/* Whether it is `other`, or used it. */
static inline bool slot_came_from(const Slot *slot, const Slot *other) {
    for (size_t i = 0; i < slot->upstream_count; i++)
        if (slot->upstream[i] == other)
            return true;
    return slot == other;
}

/* NULL where the slot is, or has failed; its failure is then copied to the context. */
static inline const void *slot_result(const Slot *slot, Context *context) {
    if (slot && !slot->result)
        fail_like(context, &slot->context);
    return slot ? slot->result : NULL;
}
