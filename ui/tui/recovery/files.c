#include "ui/tui/recovery/files.h"

#include "src/base/file.h"
#include "ui/session/saved/paths.h"
#include "ui/session/saved/saved.h"

#include <dirent.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { KEY_LENGTH = 9, PRIVATE_FILE = 0600, HOST_BYTES = 256 };

static uLong checksum(uLong so_far, const char *text) {
    return crc32(so_far, (const Bytef *)text, (uInt)strlen(text) + 1);
}

static const char *recovery_folder(Arena *memory) {
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    if (state && state[0] == '/')
        return arena_printf(memory, "%s/genetempo", state);
    return home && home[0] == '/' ? arena_printf(memory, "%s/.local/state/genetempo", home) : NULL;
}

const char *recovery_new_path(const Session *session, Arena *memory) {
    const LoadRequest *load = &session->command_line.load;
    const char *folder = recovery_folder(memory);
    if (!folder)
        return NULL;
    uLong data = 0;
    for (size_t i = 0; i < load->path_count; i++) {
        char real[PATH_MAX];
        if (!path_lasts(load->paths[i]) || !realpath(load->paths[i], real))
            return NULL;
        data = checksum(data, real);
    }
    char host[HOST_BYTES] = "";
    gethostname(host, sizeof host - 1);
    const char *path = arena_printf(memory, "%s/%08lx-%08lx-%ld-%lld.json", folder, data,
                                    checksum(0, host), (long)getpid(), (long long)time(NULL));
    return memory->failed ? NULL : path;
}

/* A cluster's machines share a home, and a run on another cannot be asked. */
static bool still_runs(const char *name, const char *own_name) {
    size_t with_host = 2 * (size_t)KEY_LENGTH;
    if (strncmp(name, own_name, with_host) != 0)
        return false;
    long process = strtol(name + with_host, NULL, 10);
    return process > 0 && process != getpid() && kill((pid_t)process, 0) == 0;
}

const char *recovery_find_left(const char *own, time_t *written, Arena *memory) {
    DIR *folder = opendir(path_beside(own, ".", memory));
    const char *own_name = path_name(own), *newest = NULL;
    for (const struct dirent *entry; folder && (entry = readdir(folder));) {
        if (strncmp(entry->d_name, own_name, KEY_LENGTH) != 0 ||
            still_runs(entry->d_name, own_name))
            continue;
        const char *path = path_beside(own, entry->d_name, memory);
        struct stat status;
        if (stat(path, &status) == 0 && (!newest || status.st_mtime > *written)) {
            newest = path;
            *written = status.st_mtime;
        }
    }
    if (folder)
        closedir(folder);
    return memory->failed ? NULL : newest;
}

bool recovery_write(const Session *session, const Snapshot *snapshot, const Analysis *known,
                    const char *path, Context *context) {
    AUTO_TEXT Text text = {0};
    AUTO_ANALYSIS Analysis analysis = {0};
    analysis_share(&analysis, known);
    analysis_apply(&analysis, &snapshot->settings);
    if (!allocated(context, NULL) || !make_private_folder_for(path, context) ||
        !saved_write(session, snapshot, &analysis, path, &text, context) ||
        !file_write(path, &text, context))
        return false;
    chmod(path, PRIVATE_FILE); /* the folder has hidden it until now */
    return true;
}
