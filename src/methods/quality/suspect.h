/* The samples that look wrong, and in what way. */
#pragma once

#include "src/dataset/dataset.h"

enum { MOST_SUSPECTS = 32 };

typedef enum {
    /* These have failed: `amount` is far below `usual`. */
    SUSPECT_FEW_READS,
    SUSPECT_FEW_VALUES,
    SUSPECT_NO_SIGNAL, /* by its correlation with the median sample */

    /* Of `other`. Their distance is `amount` times the usual one between nearest samples, and 0
     * where the table has the same numbers for both. */
    SUSPECT_COPY,

    SUSPECT_OUTLIER,     /* its standard deviation is `amount` times the usual one */
    SUSPECT_SWAPPED,     /* with `other`, which is a suspect too */
    SUSPECT_MISLABELLED, /* it fits the condition and time of `other` */
} SuspectKind;

typedef struct {
    SuspectKind kind;
    size_t sample, other; /* of the data set */
    /* The sample that could be to blame instead, or NO_INDEX. With two replicates a group, a swap
     * of the other two looks much the same; and a copy may fit as well as its original. */
    size_t stand_in;
    double amount, usual;
} Suspect;

/* Start one as {0}. */
typedef struct {
    Suspect items[MOST_SUSPECTS]; /* the two of a swap are adjacent */
    size_t count;
    bool were_sought;   /* else the design gives no sample any to compare it with */
    bool by_replicates; /* else the samples were compared with those before and after them */
} Suspects;

/* NULL where the sample is not among them. */
static inline const Suspect *suspect_of(const Suspects *suspects, size_t sample) {
    for (size_t i = 0; i < suspects->count; i++)
        if (suspects->items[i].sample == sample)
            return &suspects->items[i];
    return NULL;
}

/* Whether each sample is among them; NULL if memory ran out. */
static inline bool *suspect_marks(const Suspects *suspects, size_t sample_count, Arena *memory) {
    bool *marks = ARENA_NEW(memory, bool, sample_count);
    for (size_t i = 0; marks && i < suspects->count; i++)
        marks[suspects->items[i].sample] = true;
    return marks;
}

/* `suspect` may be NULL. */
static inline bool suspect_is_failed(const Suspect *suspect) {
    return suspect && suspect->kind < SUSPECT_COPY;
}

static inline bool same_cell(const Dataset *data, size_t a, size_t b) {
    return data->samples[a].condition == data->samples[b].condition &&
           data->samples[a].time == data->samples[b].time;
}
