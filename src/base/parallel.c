#include "src/base/parallel.h"

#include "src/base/system.h"

#include <pthread.h>
#include <stdlib.h>

/* OpenMP ends each loop at a barrier, where it spins until every thread has had a turn on a
 * processor. With one core busy, a step of nu took twice as long that way. Here the caller works
 * through the chunks itself, helpers take some if they get to run, and only chunks in hand are
 * waited for. */
typedef struct {
    size_t count, chunk_size, chunks;
    ChunkFunction *function;
    void *user_data;
    Job *job;
    ThreadBuffers buffers; /* a thread each; without memory under parallel_for */

    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t idle;
    size_t taken, finished, threads_seen;
    size_t owners; /* a helper may start after the caller has left */
    bool out_of_memory;
} Loop;

/* The answer can change from one call to the next, so it is private. */
static size_t threads_allowed(const Context *context) {
    if (!context->job || context->job->threads > 0)
        return context->job ? (size_t)context->job->threads : 1;
    return system_processors();
}

ThreadBuffers thread_buffers_new(size_t length, size_t size, Arena *arena, const Context *context) {
    size_t count = threads_allowed(context);
    return (ThreadBuffers){count, length * size, arena_alloc(arena, length, count * size)};
}

/* With the lock held. Once every chunk is taken, the job and the user data may be gone. */
static void take_chunks(Loop *loop) {
    size_t thread = loop->threads_seen++;
    while (loop->taken < loop->chunks) {
        if (loop->out_of_memory || (loop->job && atomic_load(&loop->job->cancelled))) {
            loop->chunks = loop->taken;
            break;
        }
        size_t index = loop->taken++, begin = index * loop->chunk_size;
        Chunk chunk = {begin, min_size(loop->count, begin + loop->chunk_size), index,
                       loop->buffers.memory ? thread_buffer(&loop->buffers, thread) : NULL};
        pthread_mutex_unlock(&loop->lock);
        bool done = loop->function(loop->user_data, chunk);
        pthread_mutex_lock(&loop->lock);
        loop->out_of_memory |= !done;
        loop->finished++;
        if (loop->job)
            atomic_store(&loop->job->percent, (int)(100 * loop->finished / loop->chunks));
    }
    if (loop->finished == loop->chunks)
        pthread_cond_signal(&loop->idle);
}

static void unlock_and_leave(Loop *loop) {
    bool is_last = --loop->owners == 0;
    pthread_mutex_unlock(&loop->lock);
    if (!is_last)
        return;
    pthread_mutex_destroy(&loop->lock);
    pthread_cond_destroy(&loop->idle);
    free(loop);
}

static void *help(void *argument) {
    Loop *loop = argument;
    pthread_mutex_lock(&loop->lock);
    take_chunks(loop);
    unlock_and_leave(loop);
    return NULL;
}

/* With the lock held. A helper that cannot be started is simply done without. */
static void start_helpers(Loop *loop, size_t threads) {
    while (loop->owners < threads && system_start_helper(help, loop))
        loop->owners++;
}

bool parallel_for_buffered(const ThreadBuffers *buffers, size_t count, size_t chunk_size,
                           ChunkFunction *function, void *user_data, Context *context) {
    Loop *loop = malloc(sizeof *loop);
    if (!loop)
        return fail_memory(context);
    *loop = (Loop){count,
                   chunk_size,
                   chunk_count(count, chunk_size),
                   function,
                   user_data,
                   context->job,
                   *buffers,
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .idle = PTHREAD_COND_INITIALIZER,
                   .owners = 1};
    size_t chunks = loop->chunks;
    pthread_mutex_lock(&loop->lock);
    start_helpers(loop, min_size(chunks, buffers->count));
    take_chunks(loop);
    while (loop->finished < loop->chunks)
        pthread_cond_wait(&loop->idle, &loop->lock);
    bool out_of_memory = loop->out_of_memory, complete = loop->finished == chunks;
    unlock_and_leave(loop);
    if (out_of_memory)
        return fail_memory(context);
    return complete ? report_progress(context, 1, 1)
                    : fail(context, FAILURE_CANCELLED, "cancelled");
}

bool parallel_for(size_t count, size_t chunk_size, ChunkFunction *function, void *user_data,
                  Context *context) {
    ThreadBuffers none = {.count = threads_allowed(context)};
    return parallel_for_buffered(&none, count, chunk_size, function, user_data, context);
}
