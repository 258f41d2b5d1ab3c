#include "src/base/file.h"

#include "src/base/system.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NEW_FILE_MODE = 0666, PRIVATE_FOLDER = 0700, NAME_ATTEMPTS = 100, MOST_LINKS = 40 };

bool file_read(const char *path, size_t most_bytes, Text *text, Context *context) {
    FILE *file = fopen(path, "rbe");
    if (!file)
        return fail(context, FAILURE_DATA, "cannot read %s: %s; check the name", path,
                    strerror(errno));
    char block[8192];
    size_t count, total = 0;
    while (total <= most_bytes && (count = fread(block, 1, sizeof block, file)) > 0) {
        text_add_bytes(text, block, count);
        total += count;
    }
    int error = ferror(file) ? errno : 0;
    fclose(file);
    if (error)
        return fail(context, FAILURE_DATA, "cannot read %s: %s", path, strerror(error));
    if (total > most_bytes)
        return fail(context, FAILURE_DATA,
                    "%s has more than %zu bytes; check that it is the right file", path,
                    most_bytes);
    return !text->failed || fail_memory(context);
}

static bool fail_to_write(const char *name, Context *context) {
    int error = errno;
    bool full = error == ENOSPC || error == EDQUOT || error == EFBIG;
    const char *remedy = full ? "; make room, or write elsewhere" : "; choose another place";
    return fail(context, FAILURE_SYSTEM, "cannot write %s: %s%s", name, strerror(error),
                error == EPIPE ? "" : remedy);
}

bool descriptor_write(int descriptor, const char *name, const Text *text, Context *context) {
    if (text->failed)
        return fail_memory(context);
    for (size_t done = 0; done < text->length;) {
        ssize_t written = write(descriptor, text->bytes + done, text->length - done);
        if (written < 0 && errno != EINTR)
            return fail_to_write(name, context);
        done += written > 0 ? (size_t)written : 0;
    }
    return true;
}

/* Gives the unnamed file, or with -1 a new one, a free name in `folder`. */
static int name_temporary(int unnamed, const char *folder, char temporary[PATH_MAX]) {
    for (int attempt = 0; attempt < NAME_ATTEMPTS; attempt++) {
        snprintf(temporary, PATH_MAX, "%s.genetempo-%ld-%d", folder, (long)getpid(), attempt);
        int named = unnamed;
        if (unnamed < 0)
            named = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
        else if (!system_name_file(unnamed, temporary))
            named = -1;
        if (named >= 0)
            return named;
        if (errno != EEXIST)
            break;
    }
    temporary[0] = '\0';
    return -1;
}

static bool replace(const char *path, const char *target, const struct stat *old, const Text *text,
                    Context *context) {
    int folder_length = (int)(path_name(target) - target);
    const char *folder = arena_printf(&context->memory, "%.*s./", folder_length, target);
    if (!allocated(context, NULL))
        return false;
    char temporary[PATH_MAX] = "";
    int descriptor = system_open_unnamed(folder, NEW_FILE_MODE);
    if (descriptor < 0)
        descriptor = name_temporary(-1, folder, temporary);
    if (descriptor < 0)
        return fail_to_write(path, context);
    if (old)
        fchmod(descriptor, old->st_mode & 0777);
    bool written = descriptor_write(descriptor, path, text, context);
    if (written && !temporary[0] && name_temporary(descriptor, folder, temporary) < 0)
        written = fail_to_write(path, context);
    if (close(descriptor) != 0 && written)
        written = fail_to_write(path, context);
    if (written && rename(temporary, target) != 0)
        written = fail_to_write(path, context);
    if (!written && temporary[0])
        unlink(temporary);
    return written;
}

static bool same_place(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

/* The N of /dev/fd/N, or of another name for it; -1 for any other path. */
static int descriptor_named(const char *path) {
    static const char *const standard[] = {"/dev/stdin", "/dev/stdout", "/dev/stderr"};
    for (size_t i = 0; i < COUNT_OF(standard); i++)
        if (strcmp(path, standard[i]) == 0)
            return (int)i;
    const char *name = path_name(path);
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s.", (int)(name - path), path);
    size_t digits = strspn(name, "0123456789");
    bool is_number = digits > 0 && digits < 10 && !name[digits];
    return is_number && same_place(folder, "/dev/fd") ? (int)strtol(name, NULL, 10) : -1;
}

/* Unlike realpath, this also gets to a file that is not there yet, and stops at a descriptor. */
static bool follow_links(const char *path, char target[PATH_MAX]) {
    size_t length = (size_t)snprintf(target, PATH_MAX, "%s", path);
    for (int followed = 0; followed <= MOST_LINKS && length < PATH_MAX; followed++) {
        char link[PATH_MAX];
        ssize_t size = descriptor_named(target) < 0 ? readlink(target, link, sizeof link) : -1;
        if (size <= 0)
            return true;
        size_t kept = link[0] == '/' ? 0 : (size_t)(path_name(target) - target);
        length = kept + (size_t)snprintf(target + kept, PATH_MAX - kept, "%.*s", (int)size, link);
    }
    errno = length < PATH_MAX ? ELOOP : ENAMETOOLONG;
    return false;
}

const char *path_followed(const char *path, Arena *memory) {
    char target[PATH_MAX];
    return follow_links(path, target) ? arena_copy(memory, target) : path;
}

bool path_lasts(const char *path) {
    char target[PATH_MAX];
    struct stat status;
    bool is_descriptor = strcmp(path, "-") == 0 || strncmp(path, "/proc/", 6) == 0 ||
                         (follow_links(path, target) && descriptor_named(target) >= 0);
    return !is_descriptor && (stat(path, &status) != 0 || S_ISREG(status.st_mode));
}

bool file_write(const char *path, const Text *text, Context *context) {
    char target[PATH_MAX]; /* a link keeps pointing at the new file */
    if (!follow_links(path, target))
        return fail_to_write(path, context);
    /* Whoever opened it chose where the bytes go, as with >> log. */
    if (descriptor_named(target) >= 0)
        return descriptor_write(descriptor_named(target), path, text, context);
    struct stat old;
    if (stat(path, &old) != 0)
        return replace(path, target, NULL, text, context);
    if (S_ISREG(old.st_mode))
        return access(path, W_OK) == 0 ? replace(path, target, &old, text, context)
                                       : fail_to_write(path, context);
    /* Not blocking, in case it is a pipe that nobody reads. */
    int descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0)
        return fail_to_write(path, context);
    fcntl(descriptor, F_SETFL, 0);
    bool written = descriptor_write(descriptor, path, text, context);
    close(descriptor);
    return written;
}

bool make_private_folder_for(const char *path, Context *context) {
    const char *folder = "";
    for (const char *slash = path; (slash = strchr(slash + 1, '/'));) {
        folder = arena_copy_bytes(&context->memory, path, (size_t)(slash - path));
        if (!file_exists(folder) && mkdir(folder, PRIVATE_FOLDER) != 0 && errno != EEXIST)
            return fail(context, FAILURE_SYSTEM, "cannot make %s: %s", folder, strerror(errno));
    }
    return chmod(folder, PRIVATE_FOLDER) == 0 ||
           fail(context, FAILURE_SYSTEM, "cannot make %s private: %s", folder, strerror(errno));
}

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool same_file(const char *a, const char *b) {
    return is_regular_file(a) && same_place(a, b);
}

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_extension(const char *path) {
    const char *dot = strrchr(path_name(path), '.');
    return dot ? dot + 1 : "";
}

bool is_regular_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

const char *path_expand_home(const char *typed, Arena *memory) {
    const char *home = getenv("HOME");
    if (!home || !*home || strncmp(typed, "~/", 2) != 0)
        return typed;
    return arena_printf(memory, "%s%s", home, typed + 1);
}
