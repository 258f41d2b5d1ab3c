#include "src/text/delimiter.h"

#include "src/text/cells.h"
#include "src/text/number_scan.h"

#include <string.h>
#include <strings.h>

enum { LINES_SAMPLED = 40 };

/* In order of preference. */
static const struct {
    char delimiter;
    const char *name, *format;
} delimiters[] = {{'\t', "tab", "tab-separated text"},
                  {';', "semicolon", "semicolon-separated text"},
                  {',', "comma", "comma-separated text"},
                  {'|', "bar", "bar-separated text"},
                  {' ', "space", "space-separated text"}};

bool delimiter_named(const char *name, char *delimiter, Context *context) {
    for (size_t i = 0; i < COUNT_OF(delimiters); i++) {
        *delimiter = delimiters[i].delimiter;
        if (strcasecmp(name, delimiters[i].name) == 0 || (name[0] == *delimiter && !name[1]))
            return true;
    }
    return fail(context, FAILURE_USAGE,
                "--delimiter: '%s' is not tab, comma, semicolon, bar or space", name);
}

const char *delimiter_format(char delimiter) {
    size_t i = 0;
    while (i + 1 < COUNT_OF(delimiters) && delimiters[i].delimiter != delimiter)
        i++;
    return delimiters[i].format;
}

typedef struct {
    size_t lines, split_lines, numbers;
    size_t usual_cells, usual_lines; /* of the lines that are split at all */
} DelimiterFit;

static bool is_number(Cell cell) {
    double value = 0;
    const char *end = cell.bytes + cell.length;
    return cell.length > 0 && (number_scan(cell.bytes, '.', &value) == end ||
                               number_scan(cell.bytes, ',', &value) == end);
}

static DelimiterFit fit_of(const char *text, char delimiter) {
    DelimiterFit fit = {0};
    size_t counts[LINES_SAMPLED];
    while (*(text += strspn(text, "\r\n")) && fit.lines < LINES_SAMPLED) {
        Cursor row = {text, text + strcspn(text, "\r\n"), delimiter};
        text = row.end;
        if (row_is_comment(row))
            continue;
        size_t count = 0, alike = 0;
        for (; cells_remain(&row); count++)
            fit.numbers += is_number(cell_next(&row));
        counts[fit.lines++] = count;
        for (size_t i = 0; i < fit.lines; i++)
            alike += counts[i] == count;
        fit.split_lines += count > 1;
        if (count > 1 && alike >= fit.usual_lines) {
            fit.usual_lines = alike;
            fit.usual_cells = count;
        }
    }
    return fit;
}

size_t delimiter_usual_cells(const char *text, char delimiter) {
    return fit_of(text, delimiter).usual_cells;
}

char delimiter_of_text(const char *text) {
    /* GEO's files and GCT start with lines that are not the table's. */
    if (text[0] == '^' || (strncmp(text, "#1.", 3) == 0 && strchr(text, '\t')))
        return '\t';
    char best = '\t';
    size_t best_score = 0;
    for (size_t i = 0; i < COUNT_OF(delimiters); i++) {
        char delimiter = delimiters[i].delimiter;
        DelimiterFit fit = fit_of(text, delimiter);
        if (delimiter == '\t' && 2 * fit.split_lines > fit.lines)
            return delimiter;
        /* A table has lines of one width, and cells that are numbers. */
        size_t score = fit.usual_lines > 0 ? 2 * fit.usual_lines + fit.numbers : 0;
        /* Spaces also stand inside names, and a column of names has no delimiter at all. */
        if (delimiter == ' ')
            score = fit.numbers > 0 && 2 * fit.split_lines > fit.lines ? score * 2 / 3 : 0;
        if (score > best_score) {
            best = delimiter;
            best_score = score;
        }
    }
    return best;
}
