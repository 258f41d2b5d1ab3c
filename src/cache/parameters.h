/* The table of parameters. Flags, knobs, help, the manual and saved analyses all come from it. */
#pragma once

#include "src/base/attributes.h"

typedef enum {
    PARAMETER_NONE, /* ends a list of ids */
#define PARAMETER(id, ...) PARAMETER_##id,
#include "src/cache/parameters.def"
#undef PARAMETER
    PARAMETER_COUNT
} ParameterId;

typedef enum {
    KIND_REAL,
    KIND_INTEGER,
    KIND_CHOICE, /* the number is an index into `choices`; a first choice "auto" is automatic */
    KIND_SWITCH,
    /* The rest are held as text. The kind tells the explorer what to offer. */
    KIND_TEXT,
    KIND_CONDITIONS,
    KIND_TIMES,
    KIND_TIME,
    KIND_GENES,
} ParameterKind;

/* A command takes the flags of the groups that it names. */
typedef enum {
    GROUP_DATA = 1 << 0,
    GROUP_RANDOM = 1 << 1,
    GROUP_RANK = 1 << 2,
    GROUP_LIST = 1 << 3,
    GROUP_COMPARE = 1 << 4,
    GROUP_PATTERNS = 1 << 5,
    GROUP_DISCOVERIES = 1 << 6,
    GROUP_VARIANCE = 1 << 7,
    GROUP_PCA = 1 << 8,
    GROUP_FIGURE = 1 << 9, /* how any figure looks */
    GROUP_REPORT = 1 << 10,
    GROUP_SETS = 1 << 11, /* of both tests of gene sets */
    GROUP_PATHWAYS = 1 << 12,
    GROUP_PLOT = 1 << 13,
    GROUP_SIMULATE = 1 << 14,
    GROUP_STUDY = 1 << 15,
    GROUP_LABELS = 1 << 16, /* those of ranking that say what the replicates' labels mean */
    GROUP_TRUTH = 1 << 17,  /* the laboratory's */
    GROUPS_RANKING = GROUP_DATA | GROUP_RANDOM | GROUP_RANK | GROUP_LIST,
    GROUPS_OF_PATHWAYS = GROUPS_RANKING | GROUP_SETS | GROUP_PATHWAYS,
    GROUPS_ANALYSIS = GROUP_PLOT * 2 - 1,
} ParameterGroup;

typedef struct {
    const char *name;     /* the flag and the key in a saved analysis: a public name */
    const char *symbol;   /* on the knob; NULL for the name */
    const char *argument; /* in help; NULL for N, X or the choices */
    const char *unset;    /* what having no value is called; NULL for "auto" */
    const char *meaning;  /* one sentence that fits a line of the screen */
    ParameterKind kind;
    unsigned groups;
    double initial; /* NaN for automatic */
    double usual;   /* what automatic comes to for a method that does not estimate it */
    double low, high;
    bool open; /* the ends of the range are not allowed */
    bool allows_infinity;
    bool takes_range; /* LOW-HIGH, as well as one number */
    /* Its automatic value follows from the data by a formula, and is no choice among methods.
     * Naming that value may give another test, so a saved analysis does not record it. */
    bool is_estimate;
    /* A knob moves by `step`, or if that is 0 along 1, 1.2, 1.5, 2, ... It stays within `ladder`
     * where that is given, and past its ends goes to `low` or `high` if they are allowed. */
    double step, ladder[2];
    const char *const *choices; /* ends with NULL */
} Parameter;

extern const Parameter parameters[PARAMETER_COUNT];

/* PARAMETER_NONE where there is none. */
ParameterId parameter_named(const char *name);

static inline const char *parameter_label(ParameterId id) {
    return parameters[id].symbol ? parameters[id].symbol : parameters[id].name;
}

static inline const char *parameter_unset_word(ParameterId id) {
    return parameters[id].unset ? parameters[id].unset : "auto";
}

static inline bool parameter_is_text(ParameterId id) {
    return parameters[id].kind >= KIND_TEXT;
}

size_t parameter_choice_count(ParameterId id);

/* The next value of a knob that stands at `from`, upward (+1) or downward (-1). */
double parameter_step(ParameterId id, double from, int direction);

/* Where a value stands in the knob's travel, 0 to 1. */
double parameter_position(ParameterId id, double value);
