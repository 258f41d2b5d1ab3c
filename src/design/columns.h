/* The columns of a sample sheet, or of a format's metadata, and what each was taken for. */
#pragma once

#include "src/design/sheet_kinds.h"
#include "src/design/typed_column.h"
#include "src/formats/table.h"
#include "src/names/headings.h"

enum { MOST_CONDITION_COLUMNS = 6 };

/* A column whose name ends so is never guessed to give a fact. */
#define NOT_USED_MARK " (not used)"

/* The columns stay as they were read. An edit changes the samples' facts, which then have the last
 * word over the columns that they were taken from. */
typedef struct {
    const Annotation *all;    /* without a sheet's sample names; a value a column of the table */
    const TypedColumn *typed; /* one for each of `all` */
    size_t count;
    size_t further_rows; /* of samples that the table lacks; their values follow the table's */
    const char *origin;  /* "fly.samples.tsv", "the GEO metadata", ... */

    const SheetKind *kind; /* NULL unless a known program wrote the sheet */

    /* Among `all`; NULL where none was taken for it. */
    const Annotation *conditions[MOST_CONDITION_COLUMNS]; /* their values are joined */
    size_t condition_count;
    const Annotation *time, *unit, *replicate, *exclude, *title;
    const Annotation *time_order, *lane_of; /* as genetempo writes them */
    const Annotation *rival_time; /* not taken, but as likely as `time` and at odds with it */
} DesignColumns;

typedef enum {
    TAKEN_FOR_NOTHING,
    TAKEN_FOR_CONDITION,
    TAKEN_FOR_TIME,
    TAKEN_FOR_TIME_UNIT,
    TAKEN_FOR_REPLICATE,
    TAKEN_FOR_EXCLUSION,
    TAKEN_FOR_TITLE,
    TAKEN_FOR_TIME_ORDER,
    TAKEN_FOR_LANES,
} TakenFor;

/* The first with this name, in any letter case; NULL where there is none. */
const Annotation *columns_find(const DesignColumns *columns, const char *name);

/* `column` is one of `all`. If --sheet-columns took it twice, this is the first in TakenFor. */
TakenFor columns_taken_for(const DesignColumns *columns, const Annotation *column);

static inline const TypedColumn *column_typed(const DesignColumns *columns,
                                              const Annotation *column) {
    return &columns->typed[column - columns->all];
}

/* A batch that is not part of the design, and so is adjusted for by default. */
bool is_batch_column(const DesignColumns *columns, const Annotation *column);

/* Whether its name or the sheet's kind says that it gives no fact. */
bool column_is_passed_over(const DesignColumns *columns, const Annotation *column);
/* Whether the sheet says which columns are its factors, as an SDRF does. */
bool columns_name_factors(const DesignColumns *columns);
/* Whether the replicates' column is named for individuals, as "donor" is and "replicate" is not. */
bool columns_name_subjects(const DesignColumns *columns);
/* What its name says, by the rules of the sheet's kind. */
Heading column_heading(const DesignColumns *columns, const Annotation *column);

/* What --sheet-columns says for "sample", "time", ...; NULL if nothing. */
const char *column_asked_for(const char *asked, const char *purpose, Arena *memory);

static inline bool columns_give_facts(const DesignColumns *columns) {
    return columns->condition_count > 0 || columns->time || columns->replicate;
}
