#include "ui/tui/widgets/path_completion.h"

#include "src/base/file.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MOST_CHOICES = 8 };

/* In bytes, of whole characters. */
static size_t shared_length(const char *a, const char *b) {
    size_t length = 0;
    while (a[length] && a[length] == b[length])
        length++;
    while (length > 0 && (a[length] & 0xC0) == 0x80)
        length--;
    return length;
}

static bool is_offered(const char *name, const char *start) {
    return strncmp(name, start, strlen(start)) == 0 && (name[0] != '.' || start[0] == '.');
}

Completion complete_path(const char *typed) {
    AUTO_ARENA Arena scratch = {0};
    const char *path = path_expand_home(typed, &scratch), *start = path_name(path), *first = "";
    const char *folder = arena_printf(&scratch, "%.*s./", (int)(start - path), path);
    Completion found = {0};
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, NULL, alphasort);
    size_t shared = 0;
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        if (is_offered(name, start)) {
            if (found.count++ == 0) {
                first = arena_copy(&scratch, name);
                shared = strlen(first);
            }
            shared = min_size(shared, shared_length(first, name));
            if (found.count <= MOST_CHOICES)
                text_printf(&found.choices, "%s%s", found.count > 1 ? ", " : "", name);
        }
        free(entries[i]);
    }
    free(entries);
    if (found.count > MOST_CHOICES)
        text_printf(&found.choices, " and %zu more", found.count - MOST_CHOICES);
    if (shared > strlen(start))
        text_printf(&found.addition, "%.*s", (int)(shared - strlen(start)), first + strlen(start));
    struct stat status;
    if (found.count == 1 && stat(arena_printf(&scratch, "%s%s", folder, first), &status) == 0 &&
        S_ISDIR(status.st_mode))
        text_add_char(&found.addition, '/');
    return found;
}
