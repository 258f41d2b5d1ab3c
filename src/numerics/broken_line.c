#include "src/numerics/broken_line.h"

#include "src/numerics/order.h"

enum { FEWEST_IN_A_BIN = 200 };

bool broken_line_fit(const double *x, const double *y, size_t count, size_t bins, BrokenLine *line,
                     Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t *order = ARENA_NEW(&scratch, size_t, count), points = count_present(x, count);
    if (!allocated(context, &scratch) || !order_descending(x, count, order, context))
        return false;
    *line = (BrokenLine){.count = max_size(1, min_size(bins, points / FEWEST_IN_A_BIN))};
    for (size_t bin = 0; bin < line->count; bin++) {
        size_t begin = bin * points / line->count, end = (bin + 1) * points / line->count;
        for (size_t i = begin; i < end; i++) {
            line->x[bin] += x[order[points - 1 - i]];
            line->y[bin] += y[order[points - 1 - i]];
        }
        line->x[bin] /= (double)(end - begin);
        line->y[bin] /= (double)(end - begin);
    }
    return true;
}

/* `passed` is the number of the line's points at or below x. */
static inline double value_after(const BrokenLine *line, size_t passed, double x) {
    if (passed == 0 || passed == line->count)
        return line->y[passed == 0 ? 0 : passed - 1];
    double share = (x - line->x[passed - 1]) / (line->x[passed] - line->x[passed - 1]);
    return line->y[passed - 1] + share * (line->y[passed] - line->y[passed - 1]);
}

static size_t count_passed(const BrokenLine *line, double x) {
    size_t passed = 0;
    for (size_t bin = 0; bin < line->count; bin++)
        passed += line->x[bin] <= x;
    return passed;
}

double broken_line_at(const BrokenLine *line, double x) {
    return value_after(line, count_passed(line, x), x);
}

void broken_line_apply(const BrokenLine *line, double *x, size_t count) {
    size_t passed = count > 0 ? count_passed(line, x[0]) : 0;
    for (size_t i = 0; i < count; i++) {
        while (passed < line->count && line->x[passed] <= x[i])
            passed++;
        while (passed > 0 && line->x[passed - 1] > x[i])
            passed--;
        x[i] = value_after(line, passed, x[i]);
    }
}
