/* Files for the readers' tests and fuzz targets, in a folder that is removed at exit. */
#pragma once

#include "src/base/attributes.h"

/* These abort on failure. A path stays valid until exit. */
const char *file_path(const char *name);
const char *file_of_bytes(const char *name, const void *bytes, size_t length);
const char *file_of_text(const char *name, const char *text);
const char *file_gzipped(const char *name, const void *bytes, size_t length);

typedef struct {
    const char *name, *text;
} ZipMember;

const char *file_zipped(const char *name, const ZipMember *members, size_t count);
