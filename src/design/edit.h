/* Corrections to a design. Each makes a new one in `memory`, and leaves the old one as it is. */
#pragma once

#include "src/base/context.h"
#include "src/design/design.h"

typedef enum { FACT_CONDITION, FACT_TIME, FACT_REPLICATE } Fact;

/* Columns of the table, in the order in which they take their values. */
typedef struct {
    const size_t *columns;
    size_t count;
    bool open_ended; /* they are all from some sample on, so a single value is for the first only */
} SampleChoice;

/* `typed` is a value, "" for none, or a list such as "wt*3,ko*3" that repeats as far as needed.
 * *changed is the number of samples that were set. NULL with the reason in the context. */
const Design *design_with_fact(const Table *table, const Design *design, SampleChoice samples,
                               Fact fact, const char *typed, size_t *changed, Arena *memory,
                               Context *context);

/* NULL if memory ran out. */
const Design *design_with_exclusion(const Table *table, const Design *design, SampleChoice samples,
                                    bool excluded, Arena *memory);
