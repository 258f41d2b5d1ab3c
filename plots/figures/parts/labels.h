/* What all figures of a data set call its times, values, conditions and genes. */
#pragma once

#include "plots/description/figure.h"
#include "src/cache/analysis.h"
#include "src/dataset/dataset.h"

/* "Time (h)" and "log2 expression". */
const char *time_axis_label(const Dataset *data, Context *context);
/* Puts the ticks at the times, if those have labels. */
void label_time_axis(Panel *panel, const Dataset *data, Context *context);
const char *value_axis_label(const Dataset *data);

/* One for each sample: its name, or "ko, 6 h, D1" where names are too long for an axis and the
 * design tells the samples apart in fewer letters. NULL if memory ran out. */
const char **sample_labels(const Dataset *data, Arena *memory);

/* These take the data set's index, never a position among the chosen conditions. The colour becomes
 * that of --colours as it is drawn. */

static inline Colour condition_colour(const Dataset *data, size_t condition) {
    return colour_of_place(data->condition_places[condition]);
}

/* It has an entry in the legend where the data set has other conditions. */
Style condition_style(const Dataset *data, size_t condition);

/* In the order of --labels's choices. */
typedef enum { LABELS_AUTO, LABELS_SYMBOLS, LABELS_NAMES, LABELS_NONE } Labelling;

static inline Labelling gene_labelling(const Analysis *analysis) {
    return (Labelling)analysis->settings.values[PARAMETER_GENE_LABELS].number;
}

/* What a figure calls a gene; NULL under `--labels none`. Unless the user chose, it is the symbol,
 * and the name too where that `has_room`. */
const char *gene_label(Labelling labelling, const Dataset *data, size_t gene, bool has_room,
                       Arena *memory);
