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
    const char *name;     /* distinct */
    const char *file;     /* the name of the file that gave its genes */
    size_t first, count;  /* its part of `sets` */
    const char *ontology; /* "go-basic.obo (releases/2024-01-17)"; NULL for a GMT file */
} SetCollection;

/* All that a GAF calls one gene. */
typedef struct {
    const char *full_id, *id; /* with its database in front, and without */
    const char *symbol;       /* may be "" */
    const char *synonyms;     /* with | between them */
} GeneNames;

typedef struct {
    const char *name; /* of the file or files, for messages */
    NamedSet *sets;
    size_t count;
    const char **labels; /* each id or symbol once */
    size_t label_count;
    uint32_t *members; /* indices into `labels`; a set may repeat one */
    SetCollection *collections;
    size_t collection_count;
    /* So many labels, from `first_named` on, are a GAF's genes. Those labels are for messages, and
     * match no row until one of these names takes their place. */
    const GeneNames *names;
    size_t first_named, named_count;
} SetFile;

/* Makes all of its sets one collection. A lack of memory shows in the arena. */
void set_file_collect(SetFile *file, const char *name, Arena *memory);

/* "kegg" for kegg.gmt, kegg.gmt.gz and kegg.sets.gmt. */
const char *collection_of_file(const char *name, Arena *memory);

/* "ACT1 (S000001855, YFL039C)": its symbol, its id and its first other name. */
const char *gene_names_in_brief(const GeneNames *names, Arena *memory);

typedef struct {
    const char *space, *collection; /* "biological_process", "GO:BP" */
} GoAspect;

enum { GO_ASPECT_COUNT = 3 };
extern const GoAspect go_aspects[GO_ASPECT_COUNT];
