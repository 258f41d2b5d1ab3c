#include "src/methods/contrast.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char EXAMPLE[] = "write it as in '1,0,0; 0,1,-1'";

/* Weights are squared and summed, which must neither overflow nor vanish. */
static const double LARGEST_WEIGHT = 1e12;

static bool parse_row(const char **cursor, size_t row, double *weights, size_t *count,
                      Context *context) {
    const char *at = *cursor;
    double largest = 0;
    for (bool more = true; more;) {
        at += strspn(at, " ");
        size_t length = strcspn(at, " ,;");
        char *end;
        double weight = strtod(at, &end);
        if (end > at && *end == '/')
            weight /= strtod(end + 1, &end);
        if (length == 0)
            return fail(context, FAILURE_USAGE, "--contrast, row %zu: a weight is missing; %s", row,
                        EXAMPLE);
        if (end != at + length || !isfinite(weight))
            return fail(context, FAILURE_USAGE, "--contrast, row %zu: '%.*s' is not a number; %s",
                        row, (int)min_size(length, 40), at, EXAMPLE);
        weights[(*count)++] = weight;
        largest = fmax(largest, fabs(weight));
        at = end + strspn(end, " ");
        more = *at != ';' && *at != '\0';
        at += *at == ',';
    }
    *cursor = at;
    if (largest == 0)
        return fail(context, FAILURE_USAGE,
                    "--contrast, row %zu: every weight is 0, which tests nothing; remove the row",
                    row);
    return (largest <= LARGEST_WEIGHT && largest >= 1 / LARGEST_WEIGHT) ||
           fail(context, FAILURE_USAGE,
                "--contrast, row %zu: a weight of %g is too extreme; scale the row to about 1", row,
                largest);
}

bool contrast_parse(const char *text, Contrast *contrast, Context *context) {
    *contrast = (Contrast){0};
    if (!text)
        return true;
    double *weights = ALLOCATE(context, double, strlen(text));
    if (!allocated(context, NULL))
        return false;
    contrast->weights = weights;
    for (const char *at = text; at[strspn(at, " ")] != '\0'; at += *at == ';') {
        size_t count = 0;
        if (!parse_row(&at, contrast->rows + 1, weights + contrast->rows * contrast->columns,
                       &count, context))
            return false;
        if (contrast->rows++ > 0 && count != contrast->columns)
            return fail(context, FAILURE_USAGE,
                        "--contrast, row %zu: it has %zu weight%s and row 1 has %zu; give every "
                        "row one weight a time",
                        contrast->rows, count, plural(count), contrast->columns);
        contrast->columns = count;
    }
    return true;
}
