/* Gives the program and its libraries the bundle's files. The linker's --wrap sends their calls
 * here, so no other code knows how it was packaged. */
#include "packaging/static/bundle.h"

#include <curses.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

bool bundled_path(const char *name, const char **path,
                  Context *context) __asm__("__wrap_installed_path");
char *bundled_locale(int category, const char *name) __asm__("__wrap_setlocale");
char *system_locale(int category, const char *name) __asm__("__real_setlocale");
SCREEN *bundled_terminal(const char *type, FILE *out, FILE *in) __asm__("__wrap_newterm");
SCREEN *system_terminal(const char *type, FILE *out, FILE *in) __asm__("__real_newterm");

bool bundled_path(const char *name, const char **path, Context *context) {
    return bundle_unpack(name, path, context);
}

static bool point_to_bundle(const char *variable, const char *folder) {
    AUTO_CONTEXT Context context = {0};
    const char *path;
    return bundle_unpack(folder, &path, &context) && setenv(variable, path, 1) == 0;
}

/* The variable is unset again, because gnuplot's own C library might misread these files. */
char *bundled_locale(int category, const char *name) {
    char *chosen = system_locale(category, name);
    if (chosen || !name || strcmp(name, "C.UTF-8") != 0 || !point_to_bundle("LOCPATH", "locale"))
        return chosen;
    chosen = system_locale(category, name);
    unsetenv("LOCPATH");
    return chosen;
}

SCREEN *bundled_terminal(const char *type, FILE *out, FILE *in) {
    SCREEN *screen = system_terminal(type, out, in);
    return screen || !point_to_bundle("TERMINFO", "terminfo") ? screen
                                                              : system_terminal(type, out, in);
}
