/* Paths that stay true when a folder is moved. */
#pragma once

#include "src/base/arena.h"

/* With its folder resolved, but not its last part: a link keeps its name, and the sheet beside it.
 * NULL where the folder does not exist. */
const char *path_absolute(const char *path, Arena *memory);

/* The way from the folder of one absolute path to another such path. */
const char *path_relative(const char *from, const char *to, Arena *memory);

/* Where `path` leads from the folder of `file`. */
const char *path_beside(const char *file, const char *path, Arena *memory);
