/* Compiler attributes and the small macros that every layer uses. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define MUST_CHECK __attribute__((warn_unused_result))
#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#define ALWAYS_INLINE inline __attribute__((always_inline))

/* A second copy of a function for AVX2, which the loader chooses where it can run. No operation is
 * fused or reordered, so both give the same bytes. The sanitizers start too late for that choice.
 */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#define WIDEST_VECTORS __attribute__((target_clones("avx2", "default")))
#else
#define WIDEST_VECTORS
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* An index that points at nothing. */
#define NO_INDEX SIZE_MAX

static inline size_t min_size(size_t a, size_t b) {
    return a < b ? a : b;
}

static inline size_t max_size(size_t a, size_t b) {
    return a > b ? a : b;
}

static inline int min_int(int a, int b) {
    return a < b ? a : b;
}

static inline int max_int(int a, int b) {
    return a > b ? a : b;
}

/* The "s" of "3 genes". */
static inline const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}
