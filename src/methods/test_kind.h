/* The null hypothesis that genes are ranked against. */
#pragma once

#include "src/base/context.h"

typedef enum {
    TEST_AUTO, /* settled by the number of conditions before any method sees it */
    TEST_CONSTANT,
    TEST_ZERO,
    TEST_PAIRED,
    TEST_TWO_SAMPLE,
    TEST_MULTI_SAMPLE,
    TEST_RESPONSE, /* the conditions' profiles are parallel */
} TestKind;

TestKind test_for_conditions(size_t condition_count);

MUST_CHECK bool test_fits_conditions(TestKind test, size_t condition_count, Context *context);
