/* One set, looked at closely. These cost too little to be kept as stages. */
#pragma once

#include "src/methods/linear/fitted.h"
#include "src/stages/pathways/pathways.h"

typedef struct {
    /* One a sample of the data set, less the adjusted effects; NaN outside the model. */
    const double *scores;
    const FittedCurve *curves; /* the mean score in each of the model's conditions */
} PathwayCourse;

MUST_CHECK bool pathway_course(const PathwayTests *tested, const Pathway *pathway,
                               PathwayCourse *course, Context *context);

typedef struct {
    GeneList genes; /* all of the set's rows, the furthest in its direction first */
    size_t drivers; /* so many of the first drive it */
} PathwayGenes;

/* By the genes' t in the set's best column. */
MUST_CHECK bool pathway_genes(const PathwayTests *tested, const Pathway *pathway,
                              PathwayGenes *genes, Context *context);
