#include "src/dataset/dataset.h"

#include <string.h>

const char *const transform_names[TRANSFORM_COUNT + 1] = {[TRANSFORM_AUTO] = "auto",
                                                          [TRANSFORM_NONE] = "none",
                                                          [TRANSFORM_LOG2] = "log2",
                                                          [TRANSFORM_COUNTS] = "counts",
                                                          [TRANSFORM_LOG2_PLUS_1] = "log2p1"};

const char *dataset_time_label(const Dataset *data, double time, int digits, NumberText *room) {
    for (size_t t = 0; data->time_labels && t < data->time_count; t++)
        if (data->times[t] == time && data->time_labels[t])
            return data->time_labels[t];
    *room = digits == TIME_AS_TYPED ? number_general(time, digits) : number_short(time, digits);
    return room->text;
}

const char *dataset_time_in_words(const Dataset *data, double time, Arena *memory) {
    NumberText room;
    const char *label = dataset_time_label(data, time, 6, &room);
    return label == room.text && data->time_unit
               ? arena_printf(memory, "%s %s", label, data->time_unit)
               : arena_copy(memory, label);
}

static const char *annotation_of(const Dataset *data, const Annotation *annotation, size_t gene) {
    const char *value = annotation ? annotation->values[data->table_rows[gene]] : "";
    return strcmp(value, data->gene_names[gene]) == 0 ? "" : value;
}

const char *gene_symbol(const Dataset *data, size_t gene) {
    return annotation_of(data, data->table->symbols, gene);
}

const char *gene_description(const Dataset *data, size_t gene) {
    return annotation_of(data, data->table->descriptions, gene);
}

const char *gene_short_name(const Dataset *data, size_t gene) {
    const char *symbol = gene_symbol(data, gene);
    return *symbol ? symbol : data->gene_names[gene];
}

const char *gene_title(const Dataset *data, size_t gene, Arena *memory) {
    const char *symbol = gene_symbol(data, gene), *name = data->gene_names[gene];
    return *symbol ? arena_printf(memory, "%s (%s)", symbol, name) : name;
}
