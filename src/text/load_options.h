/* Choices about reading. Flags, help and saved analyses come from `load_options`. */
#pragma once

#include "src/base/attributes.h"

typedef enum {
    LOAD_SAMPLES,
    LOAD_ANNOTATION,
    LOAD_SETS,
    LOAD_TRUTH,
    LOAD_SHEET_COLUMNS,
    LOAD_NAMES,
    LOAD_TIME_ORDER,
    LOAD_LANES,
    LOAD_EXCLUDE,
    LOAD_M_MEANS,
    LOAD_WORKSHEET,
    LOAD_PRODUCER,
    LOAD_ORIENTATION,
    LOAD_HEADER_LINE,
    LOAD_GENE_COLUMN,
    LOAD_SAMPLE_COLUMNS,
    LOAD_ENCODING,
    LOAD_DELIMITER,
    LOAD_DECIMAL,
    LOAD_MISSING,
    LOAD_OPTION_COUNT
} LoadOptionId;

typedef struct {
    const char *name;     /* the flag, without its dashes */
    const char *argument; /* as help shows it */
    const char *meaning;
    bool is_path;
} LoadOption;

extern const LoadOption load_options[LOAD_OPTION_COUNT];
