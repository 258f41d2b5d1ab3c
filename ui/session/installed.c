#include "ui/session/installed.h"

#include "src/base/file.h"
#include "src/base/system.h"

#include <limits.h>
#include <stdlib.h>

bool installed_path(const char *name, const char **path, Context *context) {
    char program[PATH_MAX] = "";
    if (!system_program_path(program))
        program[0] = '\0';
    int folder = (int)(path_name(program) - program);
    const char *places[] = {
        getenv("GENETEMPO_DATA"),
        folder ? arena_printf(&context->memory, "%.*s../share/genetempo", folder, program) : NULL,
        folder ? arena_printf(&context->memory, "%.*s..", folder, program) : NULL,
        folder ? arena_printf(&context->memory, "%.*s.", folder, program) : NULL,
        PKGDATADIR,
    };
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        char found[PATH_MAX];
        if (places[i] &&
            realpath(arena_printf(&context->memory, "%s/%s", places[i], name), found)) {
            *path = arena_copy(&context->memory, found);
            return allocated(context, NULL);
        }
    }
    return fail(context, FAILURE_SYSTEM,
                "cannot find %s in %s; run 'make install', or set GENETEMPO_DATA to its folder",
                name, PKGDATADIR);
}
