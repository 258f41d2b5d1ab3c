/* Samples that are far from their replicates, or that fit another group far better. */
#pragma once

#include "src/methods/quality/sketch.h"

enum { MOST_SUSPECTS = 32 };

typedef enum {
    SUSPECT_OUTLIER,
    SUSPECT_SWAPPED,     /* with `other`, which is a suspect too */
    SUSPECT_MISLABELLED, /* it fits the condition and time of `other` */
} SuspectKind;

typedef struct {
    SuspectKind kind;
    size_t sample, other; /* of the data set */
    /* With two replicates a group, a swap of the other two looks much the same: this is the
     * sample's replicate. Else NO_INDEX. */
    size_t stand_in;
    double noise_ratio; /* an outlier's standard deviation over the usual one */
} Suspect;

typedef struct {
    Suspect items[MOST_SUSPECTS]; /* the two of a swap are adjacent */
    size_t count;
    bool were_sought;   /* else the design gives no sample any to compare it with */
    bool by_replicates; /* else the samples were compared with those before and after them */
} Suspects;

/* Uses up the sketch's values. The cost is linear in the number of samples. */
MUST_CHECK bool find_suspects(const Sketch *sketch, Suspects *suspects, Context *context);

/* NULL where the sample is not among them. */
const Suspect *suspect_of(const Suspects *suspects, size_t sample);
