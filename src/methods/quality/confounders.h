/* Confounders that make a sound sample differ from its replicates: a batch, or its subject. */
#pragma once

#include "src/methods/quality/distances.h"

/* Whether an unused column of the sheet, in which replicates mostly agree, separates the sample
 * from its replicates, and separates too few others for departure_is_shared to see its effect. */
bool is_confounded(const SampleDistances *distances, size_t sample);

/* Whether other samples depart from their replicates in the same genes, in either direction.
 * `rival` is a sample of the group that it seems to belong to, or NO_INDEX. `scratch` has room for
 * one value for each gene of the sketch and one for each sample. */
bool departure_is_shared(const SampleDistances *distances, size_t sample, size_t rival,
                         double *scratch);
