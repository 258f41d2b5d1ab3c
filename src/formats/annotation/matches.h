/* What an annotation file says of the data's genes, gathered as it streams past. Which of its
 * columns holds the data's ids is known only at its end, so each is tried. Only what matches is
 * kept, and so the memory does not grow with the file. */
#pragma once

#include "src/formats/annotation/ids.h"
#include "src/text/lines.h"

/* How an id was met. A closer match replaces a looser one. */
typedef enum { MET_NEVER, MET_IN_OTHER_CASE, MET_IN_LIST, MET_BY_STEM, MET_EXACTLY } Closeness;

typedef struct {
    const char *symbol, *description; /* NULL where none was given */
    Closeness closeness;
    bool has_rival; /* an equally close match gave another symbol */
} Match;

/* A column, an attribute, or one database's entries in either. */
typedef struct IdSource IdSource;
struct IdSource {
    const char *name;
    const char *symbols_from, *descriptions_from; /* NULL for attributes, and where there is none */
    const char *platform;                         /* in a GEO file; else NULL */
    const char *stray;                            /* its first id that the data lack, or NULL */
    Match *matches;                               /* one an id; NULL until one is met */
    size_t count;                                 /* of ids that were met */
    IdSource *next, *databases, *next_database;
    const char *database;
};

/* Start one as {.memory = arena, .ids = ...}. A lack of memory shows in the arena. */
typedef struct {
    Arena *memory;
    GeneIds ids;
    IdSource *first, *last;
    const char *platform;       /* of the sources that are added next */
    const char *unused_columns; /* of the first table that had no symbols or descriptions */
} Matches;

/* What a row says of its gene. The cells are as the file has them, and may be empty. */
typedef struct {
    Cell symbol, description;
} Naming;

IdSource *matches_add_source(Matches *matches, const char *name);

/* `cell` holds an id, or a list such as "MIM:138670|Ensembl:ENSG00000121410". */
void matches_offer(Matches *matches, IdSource *source, Cell cell, Naming naming, Lines *lines,
                   Context *context);

/* Whether the cell is empty, or holds a mark such as "---" or "NA". */
bool cell_says_nothing(Cell cell);
