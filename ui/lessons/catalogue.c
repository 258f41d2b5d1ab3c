#include "ui/lessons/catalogue.h"

#include "src/base/file.h"
#include "src/base/list.h"
#include "ui/lessons/lesson.h"
#include "ui/session/installed.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

static int is_lesson(const struct dirent *file) {
    return file->d_name[0] != '.' && strcmp(path_extension(file->d_name), "txt") == 0;
}

static int by_number_then_name(const struct dirent **a, const struct dirent **b) {
    /* A name with no number comes last. */
    unsigned long first = strtoul((*a)->d_name, NULL, 10) - 1,
                  second = strtoul((*b)->d_name, NULL, 10) - 1;
    return first == second ? strcmp((*a)->d_name, (*b)->d_name)
                           : (first > second) - (first < second);
}

const char *lesson_name_of(const char *path, Arena *memory) {
    const char *file = path_name(path);
    size_t digits = strspn(file, "0123456789");
    const char *name = file + (digits > 0 && file[digits] == '-' ? digits + 1 : 0);
    size_t extension = strlen(path_extension(name));
    return arena_copy_bytes(memory, name, strlen(name) - (extension ? extension + 1 : 0));
}

static LessonCard read_card(const char *folder, const char *file, Arena *memory) {
    LessonCard card = {.name = lesson_name_of(file, memory),
                       .path = arena_printf(memory, "%s/%s", folder, file)};
    AUTO_CONTEXT Context context = {0};
    Lesson lesson;
    bool is_sound = lesson_read(card.path, &lesson, &context);
    card.title = is_sound ? arena_copy(memory, lesson.title) : card.name;
    card.summary = is_sound ? arena_copy(memory, lesson.summary) : "Has a mistake: open it to see";
    return card;
}

bool lessons_installed(LessonCard **cards, size_t *count, Context *context) {
    const char *folder;
    if (!installed_path("lessons", &folder, context))
        return false;
    struct dirent **files;
    int found = scandir(folder, &files, is_lesson, by_number_then_name);
    if (found < 0)
        return fail(context, FAILURE_SYSTEM, "cannot list %s: %s", folder, strerror(errno));
    *count = (size_t)found;
    *cards = ALLOCATE(context, LessonCard, *count);
    for (size_t i = 0; i < *count; i++) {
        if (*cards)
            (*cards)[i] = read_card(folder, files[i]->d_name, &context->memory);
        free(files[i]);
    }
    free(files);
    return allocated(context, NULL);
}

bool lesson_find(const char *name, const char **path, Context *context) {
    AUTO_CONTEXT Context apart = {0};
    LessonCard *cards = NULL;
    size_t count = 0;
    bool is_listed = lessons_installed(&cards, &count, &apart);
    List names = {0};
    for (size_t i = 0; is_listed && i < count; i++) {
        if (strcmp(cards[i].name, name) == 0) {
            *path = arena_copy(&context->memory, cards[i].path);
            return allocated(context, NULL);
        }
        list_append_once(&names, cards[i].name, &apart);
    }
    *path = name;
    if (file_exists(name))
        return true;
    if (!is_listed)
        return fail(context, apart.failure, "there is no file '%s', and %s", name, apart.reason);
    return fail(context, FAILURE_USAGE, "'%s' is no file and no lesson; the lessons are %s", name,
                list_describe(names.items, names.count, &apart));
}
