#include "src/text/missing_marks.h"

#include "src/text/words.h"

#include <string.h>

typedef enum { NEVER, AS_SPELLED, IN_ANY_CASE } MarkMatch;

typedef struct {
    const char *spelling;
    size_t length;
    MarkMatch among_labels, among_names;
} MissingMark;

#define MARK(spelling, ...)                                                                        \
    { spelling, sizeof(spelling) - 1, __VA_ARGS__ }

static const MissingMark marks[] = {
    MARK("NA", AS_SPELLED, AS_SPELLED), /* but Na is sodium */
    MARK("na", AS_SPELLED, NEVER),
    MARK("NaN", IN_ANY_CASE, AS_SPELLED),
    MARK("N/A", IN_ANY_CASE, AS_SPELLED),
    MARK("n/a", IN_ANY_CASE, AS_SPELLED),
    MARK("#N/A", IN_ANY_CASE, AS_SPELLED),
    MARK("NULL", IN_ANY_CASE, AS_SPELLED),
    MARK("null", IN_ANY_CASE, AS_SPELLED),
    MARK("n.a.", IN_ANY_CASE, NEVER),
    MARK("-nan", IN_ANY_CASE, NEVER),
    MARK("<NA>", IN_ANY_CASE, NEVER),
    MARK("#NA", IN_ANY_CASE, NEVER),
    MARK("\\N", IN_ANY_CASE, NEVER),
    MARK("missing", IN_ANY_CASE, NEVER),
    MARK(".", NEVER, AS_SPELLED),
    MARK("-", NEVER, AS_SPELLED),
    MARK("--", NEVER, AS_SPELLED),
    MARK("---", NEVER, AS_SPELLED),
    MARK("?", NEVER, NEVER),
    MARK("none", NEVER, NEVER),
    MARK("nil", NEVER, NEVER),
    MARK("ND", NEVER, NEVER),
    MARK("n.d.", NEVER, NEVER),
    MARK("Undetermined", NEVER, NEVER),
};

static bool matches(const MissingMark *mark, const char *text, MarkMatch match) {
    if (match != IN_ANY_CASE)
        return match == AS_SPELLED && memcmp(text, mark->spelling, mark->length) == 0;
    size_t i = 0;
    while (i < mark->length && lower_case(text[i]) == lower_case(mark->spelling[i]))
        i++;
    return i == mark->length;
}

bool is_missing_mark(const char *text, size_t length, CellContent content) {
    for (const MissingMark *mark = marks; mark < marks + COUNT_OF(marks); mark++)
        if (mark->length == length && matches(mark, text,
                                              content == AMONG_NUMBERS  ? IN_ANY_CASE
                                              : content == AMONG_LABELS ? mark->among_labels
                                                                        : mark->among_names))
            return true;
    return length == 0;
}
