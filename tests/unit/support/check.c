#include "tests/unit/support/check.h"

#include <stdio.h>
#include <stdlib.h>

void check_failed(const char *message, const char *file, int line) {
    print_error("%s\n", message);
    _fail(file, line);
    abort();
}

void check_near(double actual, double expected, double tolerance, bool relative, const char *file,
                int line) {
    if (actual == expected ||
        fabs(actual - expected) <= tolerance * (relative ? fabs(expected) : 1))
        return;
    char message[128];
    snprintf(message, sizeof message, "%.17g is not %.17g within %g", actual, expected, tolerance);
    check_failed(message, file, line);
}

void check_refused(bool succeeded, const Context *context, const char *words, const char *file,
                   int line) {
    if (succeeded)
        check_failed("the call succeeded", file, line);
    if (!strstr(context->reason, words))
        check_failed(context->reason, file, line);
}
