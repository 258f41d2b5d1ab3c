/* A result that can be written out, as one row of the table in outputs.c, and its writing. */
#pragma once

#include "ui/writers/json.h"

/* The functions compute what they need, so they may take long. */
typedef struct {
    const char *name; /* for --table: a public name */
    const char *summary;
    bool (*build)(Analysis *analysis, Listing *listing, Context *context);
    /* In place of `build`, for a list that has a format of its own, with this extension. */
    bool (*write)(Analysis *analysis, Text *out, Context *context);
    const char *extension;
    bool is_offered_first; /* by the explorer */
} TableKind;

typedef struct {
    const char *command; /* a public name */
    const char *summary;
    unsigned groups;         /* of its parameters */
    const TableKind *tables; /* the default first; ends with {0} */
    /* Fills the whole result, for --format json without --table. */
    bool (*fill_json)(Analysis *analysis, json_t *root, Context *context);
    /* For a person to read, where no format or table is asked for. May be NULL. */
    bool (*write_plain)(Analysis *analysis, Text *out, Context *context);
} Output;

/* One of its own, by name. */
const TableKind *output_table(const Output *output, const char *name);

typedef enum { FORMAT_UNSTATED, FORMAT_TSV, FORMAT_CSV, FORMAT_JSON, FORMAT_XLSX } Format;

/* From "tsv", "csv", "json" or "xlsx", in any letter case. */
Format format_named(const char *name);
/* From the extension, before any ".gz". */
Format format_of_path(const char *path, Arena *memory);

/* `name` is for a workbook's tab. */
MUST_CHECK bool listing_write(const Listing *listing, const char *name, Format format, Text *out,
                              Context *context);

/* `table` may be NULL. */
MUST_CHECK bool output_write(const Output *output, const TableKind *table, Format format,
                             Analysis *analysis, Text *out, Context *context);

/* The meanings of the columns that the table has with these data and settings. */
MUST_CHECK bool output_explain(const Output *output, const TableKind *table, Format format,
                               Analysis *analysis, Text *out, Context *context);
