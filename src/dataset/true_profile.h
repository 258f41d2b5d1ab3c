/* The truth about a gene of a data set. */
#pragma once

#include "src/dataset/dataset.h"
#include "src/formats/truth.h"

/* For a truth that knows the genes. */
static inline bool truly_changes(const Truth *truth, const Dataset *data, size_t gene) {
    return truth->changed[data->table_rows[gene]];
}

/* The gene's value without noise at one of the data set's conditions and times, on the scale of
 * data->values. NaN where the truth does not say, or the data have no sample there. */
double true_mean(const Truth *truth, const Dataset *data, size_t gene, size_t condition,
                 size_t time);
