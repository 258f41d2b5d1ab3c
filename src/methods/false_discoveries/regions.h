/* The tail and the centre of the z scale, and the genes in them. */
#pragma once

#include "src/methods/false_discoveries/z_values.h"

typedef enum { TAIL_LEFT, TAIL_RIGHT, TAIL_BOTH } Tail;

typedef struct {
    double delta;  /* only its size counts: the tail gives the side */
    double center; /* c */
    Tail tail;
} Regions;

typedef struct {
    size_t tail, center;
} RegionCounts;

/* Genes from the far end of the tail inward, so that any δ selects a prefix. */
typedef struct {
    size_t *order; /* genes that were left out come last */
    double *ranks; /* by gene, from 1 */
    double *p, *q; /* by gene; one-sided unless the tail is both */
} TailRanking;

MUST_CHECK bool regions_check(Regions regions, Context *context);

RegionCounts regions_count(const ZValues *values, Regions regions);

/* The chances that a null gene falls in each region. */
double tail_probability(Regions regions);
double center_probability(Regions regions);

/* How far z lies toward the tail: the gene is in it when this is at least |δ|. */
double tail_depth(double z, Tail tail);

MUST_CHECK bool tail_ranking_compute(const ZValues *values, Tail tail, TailRanking *ranking,
                                     Context *context);
