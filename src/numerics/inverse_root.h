/* A^(-1/2) x with the symmetric root, for A = D + U'U: a positive diagonal shared by many problems
 * plus some rows of each one's own. An eigen-decomposition of each A costs ten to thirty times as
 * much at a size of 7, and grows with its cube. This sums shifted inverses instead (Hale, Higham
 * and Trefethen 2008, method 3), and takes more of them the worse A is conditioned. */
#pragma once

#include "src/base/context.h"

/* Rule r, counting from 1, has r panels of nodes. */
enum { ROOT_NODES = 16, ROOT_RULES = 3, ROOT_PANELS = ROOT_RULES * (ROOT_RULES + 1) / 2 };

typedef struct {
    double weights[ROOT_NODES];
    double (*inverse)[ROOT_NODES]; /* 1 / (D_i + shift) */
} RootPanel;

typedef struct {
    size_t size;
    RootPanel panels[ROOT_PANELS];
    double room[ROOT_RULES]; /* the largest squared norm of U that each rule covers */
} InverseRoot;

MUST_CHECK bool inverse_root_prepare(const double *diagonal, size_t size, InverseRoot *root,
                                     Context *context);

static inline size_t inverse_root_scratch_size(size_t rows) {
    return rows * (rows + 1) * ROOT_NODES;
}

/* The rule is good to about 1e-10. False, with nothing written, where A's condition may be beyond
 * 1e13, and rounding leaves nothing of its smallest eigenvalues. */
bool inverse_root_apply(const InverseRoot *root, const double *x, const double *u, size_t rows,
                        double *scratch, double *result);
