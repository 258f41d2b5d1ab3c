/* What all figures of a data set call its times, its values and its conditions. */
#pragma once

#include "plots/description/figure.h"
#include "src/dataset/dataset.h"

/* "Time (h)" and "log2 expression". */
const char *time_axis_label(const Dataset *data, Context *context);
/* Puts the ticks at the times, if those have labels. */
void label_time_axis(Panel *panel, const Dataset *data, Context *context);
const char *value_axis_label(const Dataset *data);

/* Both take the data set's index, so that choosing other conditions changes no colour. */

static inline Colour condition_colour(size_t condition) {
    return series_style(condition, NULL).colour;
}

/* It has an entry in the legend where the data set has other conditions. */
static inline Style condition_style(const Dataset *data, size_t condition) {
    return series_style(condition, data->condition_count > 1 ? data->conditions[condition] : NULL);
}
