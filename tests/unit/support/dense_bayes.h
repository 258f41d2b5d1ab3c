/* Tai and Speed's statistics as the paper writes them, with explicit matrices and inverses. Nothing
 * here calls the product, so that the two can be checked against each other. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { DENSE_GENES = 150, DENSE_TIMES = 5, DENSE_CONDITIONS = 3, DENSE_REPLICATES = 7 };

typedef struct {
    double at[DENSE_TIMES];
} DenseVector;

typedef struct {
    double at[DENSE_TIMES][DENSE_TIMES];
} DenseMatrix;

typedef enum { DENSE_AS_GIVEN, DENSE_HELMERT, DENSE_DIFFERENCES } DenseContrasts;

typedef struct {
    /* [gene][condition][replicate][time], with DENSE_GENES genes and DENSE_TIMES times. */
    const double *values;
    size_t conditions, replicates;
    DenseContrasts contrasts;
    bool paired, robust;
    double nu, eta, p;
} DenseProblem;

/* Each fills one score a gene, NaN where there is none. */
void dense_t2(const DenseProblem *problem, double *t2);
void dense_mb(const DenseProblem *problem, double *mb);
void dense_mb_diagonal(const DenseProblem *problem, double *mb);
/* With `fits_constant`, against the constant that generalised least squares fits; else zero. */
void dense_hotelling(const DenseProblem *problem, bool fits_constant, double *t2, double *ratio);
void dense_multi_sample(const DenseProblem *problem, double *mb);

/* The estimate of nu. */
double dense_nu(const DenseProblem *problem);
