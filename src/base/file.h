/* Whole files. */
#pragma once

#include "src/base/context.h"
#include "src/base/text.h"

/* Adds a small file's bytes to `text`. It is an error if there are more than `most_bytes`. */
MUST_CHECK bool file_read(const char *path, size_t most_bytes, Text *text, Context *context);

/* Writes all of `text`, or leaves the path as it was. A link is followed. A device, a pipe
 * or a descriptor such as /dev/stdout is simply written to. */
MUST_CHECK bool file_write(const char *path, const Text *text, Context *context);

/* Writes all of `text` to an open descriptor, which `name` describes. */
MUST_CHECK bool descriptor_write(int descriptor, const char *name, const Text *text,
                                 Context *context);

/* Makes the folder that will hold the file `path`, and any above it, for this user alone. */
MUST_CHECK bool make_private_folder_for(const char *path, Context *context);

bool file_exists(const char *path);
bool is_regular_file(const char *path);
bool same_file(const char *a, const char *b);

/* False for a pipe, a device or a descriptor, whose name will not lead to the same bytes again. */
bool path_lasts(const char *path);
/* Where a link leads, whether or not there is a file yet; any other path as it is. */
const char *path_followed(const char *path, Arena *memory);

/* What follows the last dot of the last component, or "". */
const char *path_extension(const char *path);
const char *path_name(const char *path);

/* A path typed where no shell is: a leading "~/" stands for $HOME, if that is set. */
const char *path_expand_home(const char *typed, Arena *memory);
