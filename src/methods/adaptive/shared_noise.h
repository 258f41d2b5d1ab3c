/* Learns from the replicates what noise the genes share, and how it leaks into the tested terms
 * (after the RUV-inverse of Gagnon-Bartsch, Jacob and Speed 2013, without control genes).
 *
 * A gene has f residual coordinates r, and d tested ones z. Matrices are row-major. */
#pragma once

#include "src/methods/adaptive/level_prior.h"
#include "src/methods/adaptive/sample_space.h"

typedef struct {
    SampleSpace space;
    double *precision; /* f × f: P, the inverse of r's covariance, for a gene of unit variance */
    double *own;       /* D: the variance that each observation shares with no other */
    double *leak;      /* A, f × d: A′r is the shared noise in z */
    double *shift;     /* d: what unchanged genes all have in z; 0 unless it was asked for */
    LevelPrior prior;  /* of a gene's own variance, r′Pr/f */
    double share;      /* of a typical gene's noise, that is shared */

    /* Values × `filter` are f numbers whose mean square is r′Pr/f. Then come d, which less `offset`
     * are t: z without its shared noise, in independent coordinates of one variance. */
    double *filter, *offset;
} SharedNoise;

typedef struct {
    const Effects *effects;
    const size_t *genes; /* to learn from: complete, and with a variance */
    size_t count;
    /* The samples were scaled on the premise that most genes stay the same. A change in many genes
     * biases that scaling, which a sharp test would find in all the others. */
    bool recentres;
} NoiseLesson;

/* `*is_singular` is set, and nothing learned, where some samples' values follow from others'. */
MUST_CHECK bool learn_shared_noise(NoiseLesson lesson, SharedNoise *noise, bool *is_singular,
                                   Context *context);
