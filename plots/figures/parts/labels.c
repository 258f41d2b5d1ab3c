#include "plots/figures/parts/labels.h"

void label_time_axis(Panel *panel, const Dataset *data, Context *context) {
    const char **names = ALLOCATE(context, const char *, data->time_count);
    bool has_labels = false;
    for (size_t t = 0; names && t < data->time_count; t++) {
        NumberText room;
        const char *label = dataset_time_label(data, data->times[t], 4, &room);
        has_labels |= label != room.text;
        names[t] = arena_copy(&context->memory, label);
    }
    if (has_labels)
        panel_ticks(panel, AXIS_X, data->times, names, data->time_count);
}

const char *time_axis_label(const Dataset *data, Context *context) {
    if (data->spacing_unknown)
        return "Time, in order";
    return data->time_unit ? arena_printf(&context->memory, "Time (%s)", data->time_unit) : "Time";
}

const char *value_axis_label(const Dataset *data) {
    if (data->transform == TRANSFORM_COUNTS)
        return data->adjusted_for ? "Adjusted log2 counts per million" : "log2 counts per million";
    if (data->transform == TRANSFORM_NONE)
        return data->adjusted_for ? "Adjusted expression" : "Expression";
    return data->adjusted_for ? "Adjusted log2 expression" : "log2 expression";
}

Style condition_style(const Dataset *data, size_t condition) {
    Style style = series_style(data->condition_places[condition],
                               data->condition_count > 1 ? data->conditions[condition] : NULL);
    style.colour = condition_colour(data, condition);
    return style;
}

const char *gene_label(Labelling labelling, const Dataset *data, size_t gene, bool has_room,
                       Arena *memory) {
    if (labelling == LABELS_NONE)
        return NULL;
    if (labelling == LABELS_NAMES)
        return data->gene_names[gene];
    return labelling == LABELS_AUTO && has_room ? gene_title(data, gene, memory)
                                                : gene_short_name(data, gene);
}
