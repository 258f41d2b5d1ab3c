#include "ui/session/existing.h"

#include "src/base/file.h"
#include "src/text/input.h"

#include <string.h>
#include <sys/stat.h>

enum { SNIFFED_BYTES = 4096 };
static const char SPACES[] = " \t\r\n";

/* Unpacked and in UTF-8; "" if it cannot be read. */
static void read_start(const char *path, char start[SNIFFED_BYTES]) {
    AUTO_CONTEXT Context context = {0};
    AUTO_INPUT Input input = {0};
    size_t got = 0;
    bool is_read = path_lasts(path) && input_open(path, NULL, &input, &context) &&
                   input_read(&input, start, SNIFFED_BYTES - 1, &got, &context);
    start[is_read ? got : 0] = '\0';
}

bool looks_like_json(const char *path) {
    char start[SNIFFED_BYTES];
    read_start(path, start);
    const char *first = start + strspn(start, SPACES);
    /* A table's first cell may begin with a brace too, but hardly with {" . */
    return strstr(start, "\"" SAVED_FORMAT "\"") ||
           (*first == '{' && strchr("\"}", first[1 + strspn(first + 1, SPACES)]));
}

bool is_absent_or_begins_with(const char *path, const char *start) {
    struct stat status;
    if (!path_lasts(path) || stat(path, &status) != 0 || status.st_size == 0)
        return true;
    char found[SNIFFED_BYTES];
    read_start(path, found);
    return strncmp(found, start, strlen(start)) == 0;
}

bool spares_analyses(const char *path, Context *context) {
    char start[SNIFFED_BYTES];
    read_start(path, start);
    return start[strspn(start, SPACES)] != '{' || !strstr(start, "\"" SAVED_FORMAT "\"") ||
           fail(context, FAILURE_USAGE,
                "%s is a saved analysis, which a result never replaces; choose another name", path);
}
