#include "packaging/static/bundle.h"

#include "src/base/file.h"

#include <stdlib.h>
#include <string.h>
#include <zip.h>
#include <zlib.h>

/* build.sh defines these. */
extern const unsigned char bundle_bytes[];
extern const uint32_t bundle_length;

static zip_t *open_bundle(void) {
    zip_source_t *source = zip_source_buffer_create(bundle_bytes, bundle_length, 0, NULL);
    zip_t *archive = source ? zip_open_from_source(source, ZIP_RDONLY, NULL) : NULL;
    if (!archive)
        zip_source_free(source);
    return archive;
}

static bool read_member(zip_t *archive, const char *name, Text *text) {
    zip_file_t *member = zip_fopen(archive, name, 0);
    if (!member)
        return false;
    char block[1 << 14];
    zip_int64_t got;
    while ((got = zip_fread(member, block, sizeof block)) > 0)
        text_add_bytes(text, block, (size_t)got);
    zip_fclose(member);
    return got == 0 && !text->failed;
}

bool bundle_read(const char *name, Text *text) {
    zip_t *archive = open_bundle();
    bool found = archive && read_member(archive, name, text);
    zip_discard(archive);
    return found;
}

/* Each bundle has a folder of its own, so no release sees another's files. */
static const char *cache_folder(Arena *memory) {
    const char *cache = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
    uLong checksum = crc32(0, bundle_bytes, bundle_length);
    if (cache && cache[0] == '/')
        return arena_printf(memory, "%s/genetempo/%08lx", cache, checksum);
    return home && home[0] == '/'
               ? arena_printf(memory, "%s/.cache/genetempo/%08lx", home, checksum)
               : NULL;
}

static bool unpack_member(zip_t *archive, const char *name, const char *cache, Context *context) {
    const char *path = arena_printf(&context->memory, "%s/%s", cache, name);
    AUTO_TEXT Text text = {0};
    if (!allocated(context, NULL) || file_exists(path))
        return allocated(context, NULL);
    if (!read_member(archive, name, &text))
        return fail_memory(context);
    return make_private_folder_for(path, context) && file_write(path, &text, context);
}

static bool unpack_members(const char *folder, const char *cache, Context *context) {
    zip_t *archive = open_bundle();
    bool done = archive || fail_memory(context);
    size_t length = strlen(folder);
    for (zip_int64_t i = 0; done && i < zip_get_num_entries(archive, 0); i++) {
        const char *name = zip_get_name(archive, (zip_uint64_t)i, ZIP_FL_ENC_RAW);
        if (name && strncmp(name, folder, length) == 0 && name[length] == '/')
            done = unpack_member(archive, name, cache, context);
    }
    zip_discard(archive);
    return done;
}

bool bundle_unpack(const char *folder, const char **path, Context *context) {
    AUTO_CONTEXT Context apart = {0};
    const char *cache = cache_folder(&apart.memory);
    if (!cache || !unpack_members(folder, cache, &apart))
        return fail(context, FAILURE_SYSTEM,
                    "cannot unpack %s (%s); set XDG_CACHE_HOME to a folder that you can write to",
                    folder, cache ? apart.reason : "HOME is not set");
    *path = arena_printf(&context->memory, "%s/%s", cache, folder);
    return allocated(context, NULL);
}
