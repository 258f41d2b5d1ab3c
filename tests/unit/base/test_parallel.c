#include "src/base/parallel.h"
#include "tests/unit/support/check.h"

#include <sched.h>
#include <time.h>

enum { CHUNKS = 40 };

/* It pauses, so that every helper that was started gets a turn. */
static bool note_buffer(void *user_data, Chunk chunk) {
    ((void **)user_data)[chunk.index] = chunk.buffer;
    nanosleep(&(struct timespec){.tv_nsec = 500000}, NULL);
    return true;
}

static void assert_loop_stays_within(const ThreadBuffers *buffers, Context *context) {
    void *given[CHUNKS] = {0};
    assert_ok(parallel_for_buffered(buffers, CHUNKS, 1, note_buffer, given, context), context);
    for (size_t i = 0; i < CHUNKS; i++) {
        size_t matches = 0;
        for (size_t thread = 0; thread < buffers->count; thread++)
            matches += given[i] == thread_buffer(buffers, thread);
        assert_int_equal(matches, 1);
    }
}

TEST(a_loop_keeps_to_its_buffers_when_the_affinity_widens) {
#ifdef CPU_COUNT
    cpu_set_t all, one;
    assert_int_equal(sched_getaffinity(0, sizeof all, &all), 0);
    one = all;
    for (size_t cpu = 0; CPU_COUNT(&one) > 1; cpu++)
        CPU_CLR(cpu, &one);
    Job job = {0};
    AUTO_CONTEXT Context context = {.job = &job};
    assert_int_equal(sched_setaffinity(0, sizeof one, &one), 0);
    ThreadBuffers buffers = thread_buffers_new(4, sizeof(double), &context.memory, &context);
    assert_int_equal(sched_setaffinity(0, sizeof all, &all), 0);
    assert_int_equal(buffers.count, 1);
    assert_loop_stays_within(&buffers, &context);
#else
    skip();
#endif
}

TEST(a_loop_keeps_to_its_buffers_when_the_job_gets_more_threads) {
    Job job = {.threads = 2};
    AUTO_CONTEXT Context context = {.job = &job};
    ThreadBuffers buffers = thread_buffers_new(4, sizeof(double), &context.memory, &context);
    job.threads = 8;
    assert_int_equal(buffers.count, 2);
    assert_loop_stays_within(&buffers, &context);
}

RUN_TESTS(cmocka_unit_test(a_loop_keeps_to_its_buffers_when_the_affinity_widens),
          cmocka_unit_test(a_loop_keeps_to_its_buffers_when_the_job_gets_more_threads))
