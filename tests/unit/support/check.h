/* What every unit test includes: cmocka, and assertions on numbers and on Context. */
#pragma once

#include "src/base/context.h"
#include "src/base/startup.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

/* cmocka has a fail() of its own. */
#undef fail
#include <cmocka.h>

#define TEST(name) static void name(void **state __attribute__((unused)))

#define RUN_TESTS(...)                                                                             \
    int main(void) {                                                                               \
        startup();                                                                                 \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        return cmocka_run_group_tests(tests, NULL, NULL);                                          \
    }

/* |actual - expected| <= tolerance, or <= tolerance × |expected|. NaN passes neither. */
#define assert_near(actual, expected, tolerance)                                                   \
    check_near(actual, expected, tolerance, false, __FILE__, __LINE__)
#define assert_relative(actual, expected, tolerance)                                               \
    check_near(actual, expected, tolerance, true, __FILE__, __LINE__)

/* `call` returned true; if not, the context's message is shown. */
#define assert_ok(call, context) check_ok(call, context, __FILE__, __LINE__)
/* `call` returned false, with `words` in the context's message. */
#define assert_refused(call, context, words) check_refused(call, context, words, __FILE__, __LINE__)

void check_near(double actual, double expected, double tolerance, bool relative, const char *file,
                int line);
void check_refused(bool succeeded, const Context *context, const char *words, const char *file,
                   int line);
_Noreturn void check_failed(const char *message, const char *file, int line);

static inline void check_ok(bool succeeded, const Context *context, const char *file, int line) {
    if (!succeeded)
        check_failed(context->reason, file, line);
}
