/* Gene sets as they were read, from one file or from several. */
#pragma once

#include "src/base/arena.h"

typedef struct {
    const char *name;        /* distinct among all the sets */
    const char *description; /* may be "" */
    /* What a person is shown: the description if the name is only an accession, else the name. */
    const char *title;
    size_t first, count;    /* its part of the file's `members` */
    const char *collection; /* the name of one of the file's `collections` */
} NamedSet;

/* The sets of one GMT file, or of one aspect of the Gene Ontology. */
typedef struct {
    const char *name;    /* distinct */
    const char *file;    /* the name of the file that gave its genes */
    size_t first, count; /* its part of `sets` */
} SetCollection;

typedef struct {
    const char *name; /* of the file or files, for messages */
    NamedSet *sets;
    size_t count;
    const char **labels; /* each id or symbol once */
    size_t label_count;
    uint32_t *members; /* indices into `labels`; a set may repeat one */
    SetCollection *collections;
    size_t collection_count;
} SetFile;

/* Makes all of its sets one collection. A lack of memory shows in the arena. */
void set_file_collect(SetFile *file, const char *name, Arena *memory);
