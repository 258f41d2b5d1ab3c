/* One stage's result in the cache, with the record of what it read. Private to this folder. */
#pragma once

#include "src/cache/stage.h"
#include "src/cache/statistic_id.h"

/* What a result can depend on: each parameter, the design, and whether the statistic is each one.
 */
enum {
    INPUT_DESIGN = PARAMETER_COUNT,
    INPUT_STATISTIC_IS,
    INPUT_COUNT = INPUT_STATISTIC_IS + STATISTIC_COUNT,
};

typedef struct {
    bool has[INPUT_COUNT];
} Inputs;

enum { MOST_CHOICES = PARAMETER_COUNT };

/* What an automatic parameter came to. */
typedef struct {
    ParameterId id;
    Value value;
    StatisticSet statistics; /* for which it holds */
} ChosenValue;

struct Slot {
    atomic_size_t owners;
    const Stage *stage;
    Context context;
    void *result; /* NULL if it failed */
    Inputs inputs;
    const Stage *upstream[MOST_STAGES]; /* direct and indirect, itself included */
    size_t upstream_count;
    ChosenValue chosen[MOST_CHOICES];
    size_t chosen_count;
};

struct StageRun {
    struct Analysis *analysis;
    struct Slot *slot;
};

static inline bool slot_came_from(const struct Slot *slot, const Stage *stage) {
    for (size_t i = 0; i < slot->upstream_count; i++)
        if (slot->upstream[i] == stage)
            return true;
    return false;
}

/* NULL where the slot is, or has failed; its failure is then copied to the context. */
static inline const void *slot_result(const struct Slot *slot, Context *context) {
    if (slot && !slot->result)
        fail_like(context, &slot->context);
    return slot ? slot->result : NULL;
}
