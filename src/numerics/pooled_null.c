#include "src/numerics/pooled_null.h"

#include "src/numerics/order.h"

#include <math.h>
#include <string.h>

/* A binary search for each of millions of draws would be most of the time of `rank`. Buckets, even
 * in the logarithm of the distance from the lowest score, leave only a step or two. */
enum { BUCKETS_PER_SCORE = 4, BLIND_STEPS = 3, BATCH = 128 };

static uint64_t key_of(const PooledNull *pool, double score) {
    double distance = score - pool->ascending[0];
    distance = distance > 0 ? distance : 0;
    uint64_t key;
    memcpy(&key, &distance, sizeof key);
    return key;
}

static size_t bucket_of(const PooledNull *pool, double score) {
    uint64_t key = key_of(pool, score);
    key = key > pool->lowest_key ? key - pool->lowest_key : 0;
    return (size_t)((key < pool->key_range ? key : pool->key_range) >> pool->shift);
}

static bool make_buckets(PooledNull *pool, Arena *scratch) {
    size_t low = pool->scored / 256;
    while (low + 1 < pool->scored && pool->ascending[low] == pool->ascending[0])
        low++;
    if (pool->scored > 0) {
        pool->lowest_key = key_of(pool, pool->ascending[low]);
        pool->key_range = key_of(pool, pool->ascending[pool->scored - 1]) - pool->lowest_key;
    }
    while (pool->key_range >> pool->shift > BUCKETS_PER_SCORE * pool->scored)
        pool->shift++;
    size_t buckets = (size_t)(pool->key_range >> pool->shift) + 1;
    pool->bucket_start = ARENA_NEW(scratch, uint32_t, buckets + 1);
    if (!pool->bucket_start)
        return false;
    for (size_t i = 0; i < pool->scored; i++)
        pool->bucket_start[bucket_of(pool, pool->ascending[i]) + 1]++;
    for (size_t bucket = 0; bucket < buckets; bucket++)
        pool->bucket_start[bucket + 1] += pool->bucket_start[bucket];
    return true;
}

bool pooled_null_start(const double *observed, size_t count, PooledNull *pool, Arena *scratch,
                       Context *context) {
    size_t scored = count_present(observed, count);
    *pool =
        (PooledNull){.count = count,
                     .scored = scored,
                     .order = ARENA_NEW(scratch, size_t, count),
                     .ascending = ARENA_NEW(scratch, double, scored + 1),
                     .tallies = thread_buffers_new(scored + 1, sizeof(uint64_t), scratch, context)};
    if (!allocated(context, scratch) || !order_descending(observed, count, pool->order, context))
        return false;
    for (size_t i = 0; i < scored; i++)
        pool->ascending[scored - 1 - i] = observed[pool->order[i]];
    pool->ascending[scored] = NAN;
    return make_buckets(pool, scratch) || fail_memory(context);
}

/* The first score in [low, high) that is above the draw, or high. */
static size_t first_above(const double *ascending, size_t low, size_t high, double draw) {
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (ascending[middle] <= draw)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Each step is a loop of its own, so that the draws' loads overlap. */
static void add_batch(const PooledNull *pool, uint64_t *restrict tallies, const double *draws,
                      size_t count) {
    const double *ascending = pool->ascending;
    uint32_t reached[BATCH];
    for (size_t i = 0; i < count; i++)
        reached[i] = pool->bucket_start[bucket_of(pool, draws[i])];
    for (int step = 0; step < BLIND_STEPS; step++)
        for (size_t i = 0; i < count; i++)
            reached[i] += ascending[reached[i]] <= draws[i];
    for (size_t i = 0; i < count; i++) {
        size_t at = reached[i];
        if (ascending[at] <= draws[i])
            at = first_above(ascending, at, pool->bucket_start[bucket_of(pool, draws[i]) + 1],
                             draws[i]);
        tallies[at]++;
    }
}

void pooled_null_add(const PooledNull *pool, Chunk chunk, const double *draws, size_t count) {
    for (size_t done = 0; done < count; done += BATCH)
        add_batch(pool, chunk.buffer, draws + done, min_size(BATCH, count - done));
}

/* The draws that reached exactly this many of the scores. */
static uint64_t draws_reaching(const PooledNull *pool, size_t scores) {
    uint64_t draws = 0;
    for (size_t thread = 0; thread < pool->tallies.count; thread++)
        draws += ((const uint64_t *)thread_buffer(&pool->tallies, thread))[scores];
    return draws;
}

void pooled_null_p_values(const PooledNull *pool, double *p) {
    uint64_t total = 0, at_or_above = 0;
    for (size_t i = 0; i <= pool->scored; i++)
        total += draws_reaching(pool, i);
    for (size_t i = 0; i < pool->count; i++) {
        if (i < pool->scored)
            at_or_above += draws_reaching(pool, pool->scored - i);
        p[pool->order[i]] =
            i < pool->scored ? (double)(1 + at_or_above) / (double)(1 + total) : NAN;
    }
}
