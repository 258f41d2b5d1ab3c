/* The gzip and zip containers. The same contents always give the same bytes. */
#pragma once

#include "src/base/context.h"
#include "src/base/text.h"

MUST_CHECK bool gzip_pack(const Text *text, Text *out, Context *context);

typedef struct {
    const char *name;
    Text contents;
} ZipMember;

MUST_CHECK bool zip_pack(const ZipMember *members, size_t count, Text *out, Context *context);
