/* One gene's estimate Lm and its sandwich covariance LVL′. Private to this folder. */
#pragma once

#include "src/methods/wald/setup.h"

/* An eigenvalue or a pivot below this share of the trace counts as zero. */
#define SINGULAR_SHARE 1e-12

/* The covariance is kept as a root: LVL′ = R′R, where R has `rows` rows and r columns. With more
 * times than subjects, RR′ is the smaller matrix to factorise. */
typedef struct {
    const WaldSetup *setup;
    double *values;   /* subjects × times, from wald_gather */
    double *estimate; /* r */
    double *root;
    size_t rows;
    bool diagonal; /* then `root` holds only the r diagonal entries of R */
    double trace;

    size_t side;        /* the smaller of `rows` and r */
    double *gram;       /* side × side: R′R if side is r, else RR′ */
    double *projection; /* side */
    double *means, *residuals, *errors;
} Sandwich;

/* Check `memory->failed`. */
Sandwich sandwich_new(const WaldSetup *setup, Arena *memory);

/* `marks` has +1 or -1 for each of `values`: a sign to apply or, with two groups, the group.
 * False where some mean would rest on fewer than two subjects. */
MUST_CHECK bool sandwich_estimate(Sandwich *sandwich, const double *marks);

/* Sets R to the subjects' vectors over the size of a group: as they are for one group, and about
 * their common mean for two. Needs groups of one size, no missing value and correlated times. */
void sandwich_total(Sandwich *sandwich);

/* Fills the lower triangle of `gram`. Not for a diagonal sandwich. */
void sandwich_gram(Sandwich *sandwich);

/* Factorises R′R + λI in `gram`; false if that is singular. */
MUST_CHECK bool sandwich_factorise(Sandwich *sandwich, double lambda);

/* estimate′ (R′R + λI)⁻¹ estimate, once factorised with the same λ. */
double sandwich_form(Sandwich *sandwich, double lambda);

/* The marks that leave the data as they are. */
void observed_marks(const WaldSetup *setup, double *marks);
