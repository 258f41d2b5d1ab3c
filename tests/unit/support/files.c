#include "tests/unit/support/files.h"

#include "src/base/name_index.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zip.h>
#include <zlib.h>

static Arena memory;
static NameIndex paths = {.memory = &memory};
static char folder[1024];

static void must(bool holds) {
    if (holds)
        return;
    perror("cannot write a test file");
    abort();
}

static void remove_all(void) {
    for (size_t i = 0; i < paths.count; i++)
        unlink(paths.names[i]);
    rmdir(folder);
    arena_free(&memory);
}

const char *file_path(const char *name) {
    if (!folder[0]) {
        const char *parent = getenv("TMPDIR");
        snprintf(folder, sizeof folder, "%s/genetempo-XXXXXX", parent ? parent : "/tmp");
        must(mkdtemp(folder) && atexit(remove_all) == 0);
    }
    char path[2048];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    size_t known = name_index_find(&paths, path);
    if (known == NO_INDEX)
        known = name_index_add(&paths, arena_copy(&memory, path));
    must(!memory.failed);
    return paths.names[known];
}

const char *file_of_bytes(const char *name, const void *bytes, size_t length) {
    const char *path = file_path(name);
    FILE *file = fopen(path, "wb");
    must(file && fwrite(bytes, 1, length, file) == length && fclose(file) == 0);
    return path;
}

const char *file_of_text(const char *name, const char *text) {
    return file_of_bytes(name, text, strlen(text));
}

const char *file_gzipped(const char *name, const void *bytes, size_t length) {
    const char *path = file_path(name);
    gzFile file = gzopen(path, "wb1");
    must(file && gzwrite(file, bytes, (unsigned)length) == (int)length && gzclose(file) == Z_OK);
    return path;
}

const char *file_zipped(const char *name, const ZipMember *members, size_t count) {
    const char *path = file_path(name);
    zip_t *archive = zip_open(path, ZIP_CREATE | ZIP_TRUNCATE, NULL);
    must(archive);
    for (size_t i = 0; i < count; i++) {
        zip_source_t *source =
            zip_source_buffer(archive, members[i].text, strlen(members[i].text), 0);
        must(source && zip_file_add(archive, members[i].name, source, 0) >= 0 &&
             zip_set_file_compression(archive, i, ZIP_CM_STORE, 0) == 0);
    }
    must(zip_close(archive) == 0);
    return path;
}
