/* The sample sheets that known programs and archives write, and the rules of each. */
#pragma once

#include "src/base/attributes.h"

/* Columns are named by their keys (see name_key), in lists with spaces between. */
typedef struct {
    const char *name;
    const char *needs[2];     /* it has a column of each list */
    const char *library;      /* rows that agree in one of these are runs of one library */
    const char *technical;    /* of a run or a file, so never a fact; a * stands for any ending */
    const char *factor_start; /* how the names of its experimental factors start; may be NULL */
    bool library_may_vary;    /* so its rows are runs only if they agree in all but the technical */
} SheetKind;

/* Of a sheet with these columns; NULL for a sheet of no known kind. */
const SheetKind *sheet_kind_of(const char *const *names, size_t count);

/* `kind` may be NULL. */
bool is_technical_column(const SheetKind *kind, const char *name);
bool is_factor_column(const SheetKind *kind, const char *name);
