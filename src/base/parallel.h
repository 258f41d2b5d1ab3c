/* The one way to use several threads. */
#pragma once

#include "src/base/context.h"

typedef struct {
    size_t begin, end; /* the items to do */
    size_t index;      /* of this chunk: use it for random streams and partial sums */
    void *buffer;      /* this thread's own under parallel_for_buffered, else NULL */
} Chunk;

/* Returns false only when memory ran out. It must not touch the Context. */
typedef bool ChunkFunction(void *user_data, Chunk chunk);

/* Cuts [0, count) into chunks of `chunk_size` and runs them all, with progress and cancelling.
 * The cuts do not depend on the number of threads, so neither need the results. A chunk should
 * take about a millisecond. */
MUST_CHECK bool parallel_for(size_t count, size_t chunk_size, ChunkFunction *function,
                             void *user_data, Context *context);

/* A zeroed array for each thread. Which chunks share one is chance, so they serve only for scratch
 * and for sums of integers. */
typedef struct {
    size_t count, bytes; /* of the arrays, and of each */
    char *memory;
} ThreadBuffers;

/* Reports a lack of memory through the arena. */
ThreadBuffers thread_buffers_new(size_t length, size_t size, Arena *arena, const Context *context);

static inline void *thread_buffer(const ThreadBuffers *buffers, size_t index) {
    return buffers->memory + index * buffers->bytes;
}

/* As parallel_for, with a thread for each buffer however many processors there are by now. */
MUST_CHECK bool parallel_for_buffered(const ThreadBuffers *buffers, size_t count, size_t chunk_size,
                                      ChunkFunction *function, void *user_data, Context *context);

/* A chunk size for items that take about this many multiplications each. */
static inline size_t chunk_size_for(size_t multiplications, size_t most) {
    return min_size(most, ((size_t)1 << 22) / (multiplications + 1) + 1);
}

static inline size_t chunk_count(size_t count, size_t chunk_size) {
    return (count + chunk_size - 1) / chunk_size;
}
