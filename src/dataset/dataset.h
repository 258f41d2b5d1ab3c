/* A table and its design, ready for analysis: transformed, and without the excluded samples. */
#pragma once

#include "src/base/context.h"
#include "src/base/number.h"
#include "src/design/design.h"
#include "src/formats/table.h"

#include <string.h>

typedef enum {
    TRANSFORM_AUTO,
    TRANSFORM_NONE,
    TRANSFORM_LOG2,
    TRANSFORM_COUNTS,
    TRANSFORM_LOG2_PLUS_1,
    TRANSFORM_COUNT
} Transform;

/* As --transform spells them, and then NULL. */
extern const char *const transform_names[TRANSFORM_COUNT + 1];

/* In the order of --normalize's choices. */
typedef enum { NORMALIZE_AUTO, NORMALIZE_NONE, NORMALIZE_MEDIAN, NORMALIZE_QUANTILE } Normalization;

/* What the user says about the values, once the transform is known. */
typedef struct {
    double min_count;        /* these four are for counts */
    bool min_count_yields;   /* where it would leave no gene */
    size_t min_samples;      /* 0 for automatic */
    double offset;           /* NaN for automatic */
    const size_t *spike_ins; /* rows of the table */
    size_t spike_in_count;
} ValueChoices;

/* What was done to counts. */
typedef struct {
    double min_count, median_library, least_per_million; /* the last follows from the others */
    size_t min_samples;
    double offset;
} CountRules;

/* The rows that set the samples' scales. They are not among the genes. */
typedef struct {
    size_t count;
    const bool *is_one;   /* for each row of the table; NULL for none */
    const double *shifts; /* added to each sample's logarithms; NULL for counts */
} SpikeIns;

/* The values that were missing, and have been put at the limit of detection. */
typedef struct {
    const bool *cells; /* laid out as the values; NULL for none */
    size_t gene_count, value_count;
    double limit;
} Undetected;

typedef struct {
    const char *name;
    size_t column; /* in the table */
    size_t condition, time;
    size_t replicate; /* NO_INDEX where the design gives none */
} Sample;

typedef struct {
    const Table *table; /* borrowed */
    size_t gene_count, sample_count;
    const char **gene_names;
    const size_t *table_rows; /* of each gene, ascending: a transform may drop genes */
    const double *values;     /* a row a gene; NaN where missing */
    bool has_missing;
    Sample *samples;
    const size_t *first_lanes; /* for each column of the table, the one that it is joined to */
    DesignColumns columns;     /* the design's; see dataset_sample_text */

    /* Each count is at least 1, but for the replicates'. */
    size_t condition_count, time_count, replicate_count;
    const char **conditions; /* in the sheet's order; "all" where the design gives none */
    /* Each one's number in design_conditions, which no exclusion changes. It fixes the colour. */
    const size_t *condition_places;
    double *times;           /* ascending; a single 0 where the design gives none */
    const char **replicates; /* one label in two conditions is one replicate */
    bool has_times;
    /* The times only number their labels in order, so whatever needs the distance between two
     * must warn or refuse. */
    bool spacing_unknown;
    const char **time_labels;                   /* see dataset_time_label */
    const char *time_unit;                      /* may be NULL */
    Transform transform;                        /* the one applied, so never TRANSFORM_AUTO */
    const double *library_sizes, *size_factors; /* one a sample, for counts; else NULL */
    CountRules counting;
    SpikeIns spike_ins; /* where there are any, the factors are theirs and not TMM's */
    Undetected undetected;
    const char *adjusted_for; /* the columns whose effects were taken off; else NULL */
    Normalization normalization;
    /* Replicates fall into two groups that neither a batch in the sheet nor their labels explain.
     */
    bool has_hidden_batch;
} Dataset;

/* How one of data->times is shown and typed: its label, such as "E15", or else its number, which
 * is written in `room`. With TIME_AS_TYPED digits, --times finds it again. */
enum { TIME_AS_TYPED = 10 };
const char *dataset_time_label(const Dataset *data, double time, int digits, NumberText *room);
/* The same for a sentence, where a number has its unit: "30 min". */
const char *dataset_time_in_words(const Dataset *data, double time, Arena *memory);

/* "" where there is none, or it only repeats the name. */
const char *gene_symbol(const Dataset *data, size_t gene);
const char *gene_description(const Dataset *data, size_t gene);
/* What a gene is called where there is room for one word: its symbol, or else its name. */
const char *gene_short_name(const Dataset *data, size_t gene);
/* "atf21 (SPBC2F12.09c)", or only the name. */
const char *gene_title(const Dataset *data, size_t gene, Arena *memory);

static inline const double *dataset_row(const Dataset *data, size_t gene) {
    return data->values + gene * data->sample_count;
}

/* Before the transform, and by row of the table. */
static inline double raw_value(const Dataset *data, size_t row, size_t sample) {
    return data->table->values[row * data->table->sample_count + data->samples[sample].column];
}

static inline bool is_spike_in(const Dataset *data, size_t row) {
    return data->spike_ins.is_one && data->spike_ins.is_one[row];
}

static inline bool is_undetected(const Dataset *data, size_t gene, size_t sample) {
    return data->undetected.cells && data->undetected.cells[gene * data->sample_count + sample];
}

/* Numbers a sample's condition and time together, below condition_count × time_count. */
static inline size_t sample_group(const Dataset *data, size_t sample) {
    return data->samples[sample].condition * data->time_count + data->samples[sample].time;
}

/* "" where the design gives none. */
static inline const char *dataset_replicate_label(const Dataset *data, size_t sample) {
    size_t replicate = data->samples[sample].replicate;
    return replicate == NO_INDEX ? "" : data->replicates[replicate];
}

/* A sample's cell in one of data->columns; "" where it is empty. */
static inline const char *dataset_sample_text(const Dataset *data, const Annotation *column,
                                              size_t sample) {
    return column->values[data->samples[sample].column];
}

static inline bool samples_agree_in(const Dataset *data, const Annotation *column, size_t a,
                                    size_t b) {
    return strcmp(dataset_sample_text(data, column, a), dataset_sample_text(data, column, b)) == 0;
}
