#include "src/methods/test_kind.h"

TestKind test_for_conditions(size_t condition_count) {
    if (condition_count <= 1)
        return TEST_CONSTANT;
    return condition_count == 2 ? TEST_TWO_SAMPLE : TEST_MULTI_SAMPLE;
}

bool test_fits_conditions(TestKind test, size_t condition_count, Context *context) {
    if (test == TEST_CONSTANT || test == TEST_ZERO)
        return condition_count == 1 ||
               fail(context, FAILURE_DATA,
                    "this test looks at one condition, and there are %zu; choose one with "
                    "--conditions, or another --test",
                    condition_count);
    if (condition_count < 2)
        return fail(context, FAILURE_DATA,
                    "this test compares conditions, and there is only one; give the samples a "
                    "condition in the sheet, or use --test constant");
    return test == TEST_MULTI_SAMPLE || test == TEST_RESPONSE || condition_count == 2 ||
           fail(context, FAILURE_DATA,
                "this test compares two conditions, and there are %zu; choose two with "
                "--conditions A,B, or use --test multi-sample",
                condition_count);
}
