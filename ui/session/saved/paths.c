#include "ui/session/saved/paths.h"

#include "src/base/file.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

const char *path_absolute(const char *path, Arena *memory) {
    char folder[PATH_MAX];
    if (!realpath(path_beside(path, ".", memory), folder))
        return NULL;
    return arena_printf(memory, "%s/%s", folder[1] ? folder : "", path_name(path));
}

const char *path_relative(const char *from, const char *to, Arena *memory) {
    size_t shared = 0;
    for (size_t i = 0; from[i] && from[i] == to[i]; i++)
        shared = from[i] == '/' ? i + 1 : shared;
    const char *path = to + shared;
    for (const char *slash = from + shared; (slash = strchr(slash, '/')); slash++)
        path = arena_printf(memory, "../%s", path);
    return path;
}

const char *path_beside(const char *file, const char *path, Arena *memory) {
    int folder = path[0] == '/' ? 0 : (int)(path_name(file) - file);
    /* A file that is called - is not standard input. */
    return arena_printf(memory, "%.*s%s%s", folder, file, !folder && path[0] == '-' ? "./" : "",
                        path);
}
