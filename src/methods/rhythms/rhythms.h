/* Each condition's own rhythm, and how it differs between two. */
#pragma once

#include "src/methods/linear/moderation.h"

/* From the reference condition to the other. */
typedef enum {
    RHYTHM_NONE,
    RHYTHM_SAME,
    RHYTHM_CHANGED,
    RHYTHM_LOST,
    RHYTHM_GAINED,
    RHYTHM_UNKNOWN, /* the gene's values do not tell */
} RhythmChange;

/* Public names; NULL for RHYTHM_UNKNOWN. */
extern const char *const rhythm_change_names[RHYTHM_UNKNOWN + 1];

/* Each array has an entry a gene, and NaN where its values do not tell. */
typedef struct {
    const char *name;
    size_t index;      /* among the data set's conditions */
    double *amplitude; /* half the distance from trough to peak */
    double *phase;     /* the time of the peak, from 0 to the period */
    /* False where the values are as well described without it, so that its phase means little. With
     * one condition that is for the ranking to say. */
    bool *is_rhythmic;
} ConditionRhythms;

typedef struct {
    const Dataset *data; /* borrowed */
    size_t condition_count;
    ConditionRhythms *conditions;
    double *period;        /* one a gene */
    bool was_searched;     /* else all genes have one period */
    RhythmChange *changes; /* one a gene; NULL unless there are two conditions */
    size_t reference;      /* the one of them that those are from */
} GeneRhythms;

/* For a model whose curve is a rhythm. */
MUST_CHECK bool gene_rhythms_by_condition(const ModeratedFit *moderated, size_t reference,
                                          GeneRhythms *rhythms, Context *context);

/* The share of its cycle at which a gene peaks, in the condition where its rhythm is strongest. */
double strongest_phase_share(const GeneRhythms *rhythms, size_t gene);
