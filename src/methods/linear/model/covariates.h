/* The sheet's columns as terms to adjust for. */
#pragma once

#include "src/methods/linear/model/observations.h"

typedef struct {
    const char *name;
    const TypedColumn *typed; /* with the type in use, and a cell a sample of the data set */
    const char *origin;       /* for messages; NULL where it is not in a sheet */
} SheetColumn;

typedef struct {
    SheetColumn *columns;
    size_t count;
    bool was_asked_for; /* then a column that cannot be used is refused, and not left out */
} Adjustment;

/* A factor has a term for each level but the first. A measurement has one, its slope. */
typedef struct {
    const char *name;
    size_t term_count;
    bool is_slope;
    double *values; /* one a sample of the data set: the level's number, or the standard score */
    double *means;  /* of its terms, over the observations */
} Covariate;

/* What follows a column's name in --adjust to overrule its type. */
extern const char *const type_suffixes[COLUMN_TYPE_COUNT];
/* What a column's numbers are taken as, for messages. */
extern const char *const type_words[COLUMN_TYPE_COUNT];

/* One of the data set's columns, read as that type. Check `context->memory.failed`. */
SheetColumn sheet_column(const Dataset *data, const Annotation *column, ColumnType type,
                         Context *context);

/* From the text of --adjust: NULL for the sheet's batch columns, or "none". */
MUST_CHECK bool adjustment_named(const Dataset *data, const char *text, Adjustment *adjustment,
                                 Context *context);

/* Sets `obstacle` to why these samples cannot use the column, or to NULL and builds the covariate.
 */
MUST_CHECK bool covariate_build(const Observations *observations, SheetColumn column,
                                Covariate *covariate, const Doubt **obstacle, Context *context);

/* A slope for any numbers, one a sample of the data set, which the observed samples all have. They
 * are standardised; if they do not vary, it has no term. Check `memory->failed`. */
Covariate numeric_covariate(const Observations *observations, const char *name,
                            const double *numbers, Arena *memory);

/* Sets a sample's entries among `term_count` zeros. */
void covariate_fill(const Covariate *covariate, size_t sample, double *terms);
