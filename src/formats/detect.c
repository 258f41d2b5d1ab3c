#include "src/formats/detect.h"

#include "src/formats/geo.h"
#include "src/formats/readers.h"

#include <string.h>
#include <strings.h>

static bool starts_with(const char *text, const char *start) {
    return strncasecmp(text, start, strlen(start)) == 0;
}

bool starts_like_summary(const char *text) {
    return starts_with(text, "Status\t") && starts_with(text + strcspn(text, "\n"), "\nAssigned\t");
}

bool detect_and_read(Lines *lines, const Guidance *guidance, Table *table, Context *context) {
    lines_hold(lines);
    const char *first =
        lines_next(lines, context) ? lines_text(lines, cell_next(&lines->row), context) : "";
    if (lines->failed)
        return false;
    lines_rewind(lines);
    if (starts_with(first, "!Series_") || starts_with(first, "!Sample_"))
        return geo_read_series_matrix(lines, guidance, table, context);
    if (first[0] == '^' && strchr(first, '='))
        return geo_read_soft(lines, guidance, table, context);
    if (strcmp(first, "#1.2") == 0 || strcmp(first, "#1.3") == 0)
        return gct_read(lines, guidance, table, context);
    return plain_table_read(lines, (FormatHints){0}, guidance, table, context);
}
