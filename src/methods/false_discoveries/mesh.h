/* The domain of (F, C), and a few thousand weighted points that stand for its millions. */
#pragma once

#include "src/methods/false_discoveries/moments.h"

typedef struct {
    size_t genes;
    size_t f_low, f_high, c_low, c_high; /* inclusive; F + C ≤ genes cuts off a corner */
    /* x is F standardised, and y is the standardised rest of C after regression on F. */
    double mean_f, sd_f, mean_c, slope, sd_rest;
} CountDomain;

typedef struct {
    double place, weight;
} MeshNode;

typedef struct {
    MeshNode *nodes;
    size_t count, capacity;
} MeshLine;

typedef struct {
    MeshLine rows;    /* places are x */
    MeshLine points;  /* places are y; row after row */
    size_t *row_ends; /* in the points */
} Mesh;

/* μ ± extent × σ, within the counts that are possible. */
CountDomain count_domain(const CountMoments *moments, double extent);

static inline double domain_x(const CountDomain *domain, double f) {
    return (f - domain->mean_f) / domain->sd_f;
}

static inline double domain_y(const CountDomain *domain, double f, double c) {
    return (c - domain->mean_c - domain->slope * (f - domain->mean_f)) / domain->sd_rest;
}

/* Doubling `fineness` halves the spacing, down to that of the counts themselves. False when memory
 * ran out. */
MUST_CHECK bool mesh_build(const CountDomain *domain, double fineness, Mesh *mesh, Arena *memory);
