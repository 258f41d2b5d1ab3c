/* Genes that vanish below the limit of detection. */
#pragma once

#include "src/cache/run.h"

/* In the order of --undetected's choices. */
typedef enum { UNDETECTED_AUTO, UNDETECTED_MISSING, UNDETECTED_LOW } UndetectedChoice;

/* Subset: the chosen one. Where --undetected comes to low, its data set has values at the limit for
 * the groups in which a gene vanishes. */
extern const Stage detected_subset_stage;
