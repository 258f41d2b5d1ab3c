/* A file's numbers and labels as they were read: genes by samples, with no design and no
 * transform. */
#pragma once

#include "src/base/context.h"
#include "src/text/quantity.h"
#include "src/text/reading.h"

/* A column of text that describes the genes, or the samples. */
typedef struct {
    const char *name;
    const char **values; /* one a gene, or one a sample; "" where the cell is empty */
} Annotation;

/* Names are UTF-8 and may hold any character. Those of genes may repeat, and until table_review
 * those of samples too. */
typedef struct {
    size_t gene_count, sample_count;
    const char **gene_names;
    const char **sample_names;
    const char **sample_titles; /* descriptive names from a sheet or GEO; else NULL */
    double *values;             /* a row a gene; finite, or NaN where missing */
    Quantity quantity;
    Annotation *annotations; /* of the genes */
    size_t annotation_count;
    const Annotation *symbols, *descriptions; /* among the annotations, or NULL */
    Annotation *sample_annotations;           /* a format's metadata, or rows of labels */
    size_t sample_annotation_count;

    /* For messages; NULL in a table that was not read. */
    const char *name, *format;
    const char *annotated_by; /* where the sample annotations stand: "the GEO metadata", ... */

    Readings readings; /* where its layout was a guess: `info` and the Data view offer them */

    const char *platform;       /* GEO's accession of the array, such as GPL96, or NULL */
    const char *measure;        /* which of a program's kinds of values were taken, or NULL */
    const char *unnamed_sample; /* the name made up for the first empty cell of the header */
    bool has_known_producer;    /* whether or not its rules were followed */
    bool lacks_header;          /* so the samples' names are made up */
    /* Where several files were merged, and each held several samples; else NULL. */
    const char **file_labels;   /* for each sample, what tells its file from the others */
    const char **names_in_file; /* of each sample, if the files share names */
} Table;

/* The values of the sample annotation with this name, which is added, all "", if it is new. NULL
 * if memory ran out. */
const char **table_annotate_samples(Table *table, const char *name, Arena *memory);

/* An array of `count` empty strings, or NULL. */
const char **empty_strings(size_t count, Arena *memory);

/* Refuses a table that is past a limit. */
MUST_CHECK bool within_limits(const char *name, size_t genes, size_t samples, Context *context);
