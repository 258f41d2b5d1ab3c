/* From the files that the user named to a table and its design. */
#pragma once

#include "src/base/context.h"
#include "src/base/text.h"
#include "src/design/design.h"
#include "src/formats/annotation/annotation.h"
#include "src/formats/set_file.h"
#include "src/formats/table.h"
#include "src/formats/truth.h"
#include "src/text/load_options.h"

typedef struct {
    const char *const *paths; /* "-" is standard input */
    size_t path_count;
    const char *options[LOAD_OPTION_COUNT]; /* NULL where not given */
} LoadRequest;

typedef struct {
    const char *path;
    uint64_t bytes;
    uint32_t crc32; /* of the bytes as stored */
} InputFile;

/* The rows of companions.c, in the order in which they are read. */
typedef enum { COMPANION_ANNOTATION, COMPANION_SETS, COMPANION_TRUTH, COMPANION_COUNT } CompanionId;

typedef struct {
    const char *name;   /* for titles and messages */
    const char *format; /* "tab-separated text", "GEO series matrix", ... */
    Table table;
    Design design;             /* may be unclear: that is no failure to load */
    GeneAnnotation annotation; /* already in the table; all zero unless one was read */
    SetFile sets;              /* none unless a file of them was read */
    Truth truth;               /* all zero where none is known */
    InputFile *files; /* every file that was read: the tables, any sheet, and any companions */
    size_t file_count;
    size_t companion_counts[COMPANION_COUNT]; /* how many of the last files are each one's */
    Messages messages;                        /* of its opening, where the opener has kept them */
} Experiment;

/* The tables and the design; companions.h adds the rest. The context's notices say whatever was
 * inferred, skipped or repaired. */
MUST_CHECK bool experiment_load(const LoadRequest *request, Experiment *experiment,
                                Context *context);

/* As if the table had been read with this tab-separated sheet, which is taken over. The experiment
 * borrows the name and what the table points to. */
MUST_CHECK bool experiment_of_table(const Table *table, const char *name, Text *sheet,
                                    Experiment *experiment, Context *context);

/* The first of NAME and an ending that exists beside NAME.tsv or NAME.tsv.gz; else NULL. */
const char *file_beside(const char *path, const char *const *endings, size_t count, Arena *memory);

/* The readings of `design`, which is the experiment's or an edit of it, and then of the table. */
Readings experiment_readings(const Experiment *experiment, const Design *design, Arena *memory);
