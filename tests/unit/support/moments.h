#pragma once

#include "src/methods/false_discoveries/moments.h"
#include "tests/unit/support/check.h"

/* count_moments as a value; the test fails if there is none. */
static inline CountMoments moments_of(size_t genes, Regions regions, double alpha) {
    AUTO_CONTEXT Context context = {0};
    CountMoments moments;
    assert_ok(count_moments(genes, regions, alpha, &moments, &context), &context);
    return moments;
}
