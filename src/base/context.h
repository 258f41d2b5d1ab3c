/* What every operation that can fail receives as its last argument: the memory that will own its
 * results, a place for its messages and its failure, and the job that it is part of. */
#pragma once

#include "src/base/messages.h"

#include <stdatomic.h>

typedef enum {
    FAILURE_NONE,
    FAILURE_DATA,   /* the data cannot be read or analysed this way */
    FAILURE_USAGE,  /* a setting or an argument is wrong */
    FAILURE_SYSTEM, /* a file, a pipe or another program let us down */
    FAILURE_MEMORY,
    FAILURE_CANCELLED,
} Failure;

/* Shared with whoever watches the work from another thread. */
typedef struct {
    int threads; /* 0 for all processors */
    atomic_bool cancelled;
    atomic_int percent;         /* of the current step */
    _Atomic(const char *) step; /* its name, a constant; NULL if it has none */
} Job;

enum { REASON_BYTES = 1024 };

/* Start one as {0} or {.job = job}. */
typedef struct {
    Arena memory;
    Job *job; /* borrowed; NULL for one thread and no way to cancel */
    Messages messages;
    Failure failure;
    char reason[REASON_BYTES]; /* of the failure; may quote users' text: show it made visible */
} Context;

#define AUTO_CONTEXT __attribute__((cleanup(context_free)))
#define ALLOCATE(context, type, count) ARENA_NEW(&(context)->memory, type, count)

/* Records the place, the cause and the remedy, and is false: `return fail(context, ...)`.
 * A macro, so that the static analyser sees the false. */
#define fail(...) (set_failure(__VA_ARGS__), always_false())
PRINTF_LIKE(3, 4) void set_failure(Context *context, Failure failure, const char *format, ...);

static inline bool always_false(void) {
    return false;
}

static inline bool fail_memory(Context *context) {
    return fail(context, FAILURE_MEMORY, "memory ran out; close other programs or use fewer genes");
}

/* Takes over the failure of a piece of work that was done apart. */
static inline bool fail_like(Context *context, const Context *failed) {
    return fail(context, failed->failure, "%s", failed->reason);
}

/* True unless an allocation has failed in the context's memory or in `scratch`, which may be NULL.
 */
MUST_CHECK static inline bool allocated(Context *context, const Arena *scratch) {
    return !(context->memory.failed || (scratch && scratch->failed)) || fail_memory(context);
}

/* Reports progress; false once the job is cancelled. Call it every millisecond or so. */
MUST_CHECK bool report_progress(Context *context, size_t done, size_t total);

PRINTF_LIKE(3, 4) void add_message(Context *context, MessageKind kind, const char *format, ...);
#define add_notice(context, ...) add_message(context, MESSAGE_NOTICE, __VA_ARGS__)
#define add_warning(context, ...) add_message(context, MESSAGE_WARNING, __VA_ARGS__)

/* Frees the results and messages, and forgets the failure. The job stays. */
void context_free(Context *context);
