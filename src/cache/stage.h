/* A stage is a function from parameters and other stages to a result. */
#pragma once

#include "src/cache/settings.h"

typedef struct StageRun StageRun; /* all that a stage may read: see run.h */

typedef struct {
    const char *name; /* as the screen reports its recomputation; NULL to go unreported */
    size_t size;      /* of the result, which `compute` gets zeroed */
    bool (*compute)(StageRun *run, void *result, Context *context);
} Stage;

enum { MOST_STAGES = 128 };

typedef struct {
    ParameterId id;
    Value value;
} Override;
