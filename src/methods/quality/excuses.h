/* Innocent reasons why a sample may differ from its replicates: a batch, or its subject. */
#pragma once

#include "src/methods/quality/likeness.h"

/* Whether a spare column of the sheet, in which replicates mostly agree, sets the sample apart from
 * its own, and sets too few others apart for is_echoed to know what that does. */
bool is_stranded(const Likeness *likeness, size_t sample);

/* Whether other samples depart from their replicates in the same genes, in step or against it.
 * `rival` is a sample of the group that it seems to belong to, or NO_INDEX. `scratch` has room for
 * a value a gene of the sketch and a value a sample. */
bool is_echoed(const Likeness *likeness, size_t sample, size_t rival, double *scratch);
