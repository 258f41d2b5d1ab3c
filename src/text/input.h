/* A file as a stream of bytes: gunzipped, and in UTF-8 where it says or is said to be otherwise. */
#pragma once

#include "src/base/context.h"

#include <iconv.h>
#include <zlib.h>

/* Bytes that one step has produced and the next has not yet taken. */
typedef struct {
    char *bytes;
    size_t start, end;
} Pending;

/* Start one as {0}; it must not be moved once open. */
typedef struct {
    const char *name; /* for messages; borrowed */
    int descriptor;
    bool must_close, is_gzip, in_member, converts;
    bool is_zip; /* a workbook, perhaps; its bytes come unchanged */
    const char *encoding;
    uint64_t size; /* as stored; 0 where unknown */
    uint64_t stored, unpacked;
    uint32_t crc32; /* of the `stored` bytes read so far */
    z_stream inflater;
    iconv_t converter;
    Pending packed, plain;
    Arena memory;
} Input;

#define AUTO_INPUT __attribute__((cleanup(input_close)))

/* "-" is standard input. `encoding` may be NULL. Refuses files that are plainly not tables. */
MUST_CHECK bool input_open(const char *path, const char *encoding, Input *input, Context *context);
/* `room` is at least 16. *got is 0 only at the end. Reports progress and can be cancelled. */
MUST_CHECK bool input_read(Input *input, char *into, size_t room, size_t *got, Context *context);
/* Reads whatever is left, so that `stored` and `crc32` are those of the whole file. */
MUST_CHECK bool input_finish(Input *input, Context *context);
void input_close(Input *input);
