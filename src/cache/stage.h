/* A stage is a function from parameters and other stages to a result. */
#pragma once

#include "src/cache/settings.h"

typedef struct StageRun StageRun; /* all that a stage may read: see run.h */

typedef struct {
    const char *name; /* as the screen reports its recomputation; NULL to go unreported */
    size_t size;      /* of the result, which `compute` gets zeroed */
    bool (*compute)(StageRun *run, void *result, Context *context);
} Stage;

/* Tells apart the results that one stage has in the cache. {0} stands for the plain one. */
typedef struct {
    /* Settings in place of the analysis's, for the stage and all that it requires. Whatever reads
     * none of them is shared with other keys. */
    const Override *overrides;
    size_t override_count;
    /* For this stage alone, from run_argument. It is compared as bytes. */
    const void *argument;
    size_t argument_size;
} StageKey;
