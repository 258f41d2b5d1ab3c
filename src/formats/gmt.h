/* Gene sets in GMT: a line a set, with its name, a description, and then its genes. */
#pragma once

#include "src/text/input.h"

typedef struct {
    const char *name;        /* distinct within the file */
    const char *description; /* may be "" */
    /* What a person is shown: the description if the name is only an accession, else the name. */
    const char *title;
    size_t first, count; /* its part of the file's `members` */
} NamedSet;

typedef struct {
    const char *name; /* of the file, for messages */
    NamedSet *sets;
    size_t count;
    const char **labels; /* each id or symbol once */
    size_t label_count;
    uint32_t *members; /* indices into `labels`; a set may repeat one */
} SetFile;

/* From text or from a workbook's first worksheet. There is at least one set, and none is empty. */
MUST_CHECK bool gmt_read(Input *input, SetFile *file, Context *context);
