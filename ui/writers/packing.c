#include "ui/writers/packing.h"

#include <time.h>
#include <zip.h>
#define ZLIB_CONST
#include <zlib.h>

/* Higher levels take several times as long on tables of numbers, and save a tenth. */
enum { LEVEL = 3, GZIP_WINDOW = MAX_WBITS + 16, MEMORY_LEVEL = 8, BLOCK_BYTES = 1 << 16 };

bool gzip_pack(const Text *text, Text *out, Context *context) {
    z_stream stream = {.next_in = (const Bytef *)text_string(text)};
    if (text->failed || deflateInit2(&stream, LEVEL, Z_DEFLATED, GZIP_WINDOW, MEMORY_LEVEL,
                                     Z_DEFAULT_STRATEGY) != Z_OK)
        return fail_memory(context);
    size_t left = text->length;
    int status = Z_OK;
    while (status == Z_OK) {
        if (stream.avail_in == 0) {
            stream.avail_in = (uInt)min_size(left, BLOCK_BYTES);
            left -= stream.avail_in;
        }
        char block[BLOCK_BYTES];
        stream.next_out = (Bytef *)block;
        stream.avail_out = sizeof block;
        status = deflate(&stream, left > 0 ? Z_NO_FLUSH : Z_FINISH);
        text_add_bytes(out, block, sizeof block - stream.avail_out);
    }
    deflateEnd(&stream);
    return (status == Z_STREAM_END && !out->failed) || fail_memory(context);
}

static bool add_member(zip_t *archive, const ZipMember *member) {
    const Text *contents = &member->contents;
    zip_source_t *source =
        contents->failed ? NULL : zip_source_buffer(archive, contents->bytes, contents->length, 0);
    zip_int64_t index = source ? zip_file_add(archive, member->name, source, 0) : -1;
    if (index < 0) {
        zip_source_free(source);
        return false;
    }
    /* An archive holds local time, so this is the same date in every time zone. */
    time_t date = mktime(&(struct tm){.tm_year = 100, .tm_mday = 1, .tm_hour = 12, .tm_isdst = -1});
    return zip_file_set_mtime(archive, (zip_uint64_t)index, date, 0) == 0 &&
           zip_set_file_compression(archive, (zip_uint64_t)index, ZIP_CM_DEFLATE, LEVEL) == 0;
}

static bool copy_out(zip_source_t *buffer, Text *out) {
    if (zip_source_open(buffer) != 0)
        return false;
    char block[BLOCK_BYTES];
    zip_int64_t got;
    while ((got = zip_source_read(buffer, block, sizeof block)) > 0)
        text_add_bytes(out, block, (size_t)got);
    zip_source_close(buffer);
    return got == 0 && !out->failed;
}

bool zip_pack(const ZipMember *members, size_t count, Text *out, Context *context) {
    zip_source_t *buffer = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *archive = buffer ? zip_open_from_source(buffer, ZIP_TRUNCATE, NULL) : NULL;
    bool packed = archive != NULL;
    if (archive)
        zip_source_keep(buffer); /* or it would end with the archive */
    for (size_t i = 0; packed && i < count; i++)
        packed = add_member(archive, &members[i]);
    packed = packed && zip_close(archive) == 0;
    if (archive && !packed)
        zip_discard(archive);
    packed = packed && copy_out(buffer, out);
    zip_source_free(buffer);
    return packed || fail_memory(context);
}
