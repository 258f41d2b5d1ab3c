/* The stages that measure every gene's profile. None depends on the genes' scores. */
#pragma once

#include "src/cache/run.h"
#include "src/methods/patterns/profiles.h"

/* In the order of PARAMETER_PROFILES's choices. */
typedef enum { PROFILES_DIFFERENCE, PROFILES_BOTH } ProfileChoice;

extern const Stage profiler_stage;       /* Profiler: the question's */
extern const Stage shape_profiler_stage; /* Profiler: for shapes, where --profiles has a say */

typedef struct {
    size_t gene;              /* of PARAMETER_LIKE */
    const double *similarity; /* one a gene; NULL where that is not set */
    size_t *order;            /* all genes: that one, then the most like it */
} SimilarGenes;

extern const Stage similar_genes_stage;

/* Subset, for means alone: the ranked one, with any baseline at the start of every condition. */
extern const Stage whole_courses_stage;
