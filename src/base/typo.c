#include "src/base/typo.h"

#include <string.h>

bool words_are_close(const char *a, const char *b) {
    size_t length_a = strlen(a), length_b = strlen(b), shorter = min_size(length_a, length_b);
    size_t head = 0, tail = 0;
    while (head < shorter && a[head] == b[head])
        head++;
    while (head + tail < shorter && a[length_a - 1 - tail] == b[length_b - 1 - tail])
        tail++;
    size_t differing = max_size(length_a, length_b) - head - tail;
    return (head == shorter && head >= 3) || differing <= (shorter >= 4 ? 2U : 1U);
}
