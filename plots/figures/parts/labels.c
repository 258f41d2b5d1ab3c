#include "plots/figures/parts/labels.h"

#include "src/base/name_index.h"

#include <ctype.h>

enum { LONGEST_SAMPLE_NAME = 16 };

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

static const char *sample_by_design(const Dataset *data, size_t s, Arena *memory) {
    const Sample *sample = &data->samples[s];
    const char *replicate = dataset_replicate_label(data, s);
    const char *parts[] = {
        data->condition_count > 1 ? data->conditions[sample->condition] : "",
        data->time_count > 1 ? dataset_time_in_words(data, data->times[sample->time], memory) : "",
        isdigit((unsigned char)*replicate) ? arena_printf(memory, "rep %s", replicate) : replicate};
    const char *label = "";
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (*parts[i])
            label = arena_printf(memory, "%s%s%s", label, *label ? ", " : "", parts[i]);
    return label;
}

const char **sample_labels(const Dataset *data, Arena *memory) {
    const char **names = ARENA_NEW(memory, const char *, data->sample_count);
    NameIndex by_design = {.memory = memory};
    size_t longest_name = 0, longest_by_design = 0;
    for (size_t s = 0; names && s < data->sample_count; s++) {
        const char *label = sample_by_design(data, s, memory);
        name_index_add(&by_design, label);
        names[s] = data->samples[s].name;
        longest_name = max_size(longest_name, strlen(names[s]));
        longest_by_design = max_size(longest_by_design, strlen(label));
    }
    return by_design.count == data->sample_count &&
                   longest_name > max_size(LONGEST_SAMPLE_NAME, longest_by_design)
               ? by_design.names
               : names;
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
