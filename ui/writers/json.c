#include "ui/writers/json.h"

#include <string.h>

json_t *json_of_number(double number) {
    if (isinf(number))
        return json_string(number > 0 ? "inf" : "-inf");
    return isnan(number) ? json_null() : json_real(number);
}

json_t *json_of_count(size_t count) {
    return json_integer((json_int_t)count);
}

static json_t *json_of_whole(double number) {
    return isfinite(number) ? json_integer((json_int_t)number) : json_of_number(number);
}

json_t *json_of_text(const char *text) {
    json_t *json = text ? json_string(text) : json_null();
    if (json || !text)
        return json;
    AUTO_TEXT Text mended = {0}; /* it was not UTF-8 */
    text_add_visible(&mended, text);
    return mended.failed ? NULL : json_string(text_string(&mended));
}

json_t *json_put(json_t *object, const char *key, json_t *value, Context *context) {
    if (json_object_set_new(object, key, value) == 0)
        return value;
    context->memory.failed = true;
    return NULL;
}

json_t *json_push(json_t *array, json_t *value, Context *context) {
    if (json_array_append_new(array, value) == 0)
        return value;
    context->memory.failed = true;
    return NULL;
}

json_t *json_of_numbers(const double *numbers, size_t count, Context *context) {
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++)
        json_push(array, json_of_number(numbers[i]), context);
    return array;
}

json_t *json_of_texts(const char *const *texts, size_t count, Context *context) {
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++)
        json_push(array, json_of_text(texts[i]), context);
    return array;
}

static json_t *json_of_entry(const Column *column, size_t entry) {
    if (column->kind == COLUMN_TEXT)
        return json_of_text(column->texts[entry]);
    return (column->kind == COLUMN_REAL ? json_of_number : json_of_whole)(column->numbers[entry]);
}

json_t *json_of_listing(const Listing *listing, Context *context) {
    json_t *rows = json_array();
    for (size_t row = 0; row < listing->row_count && !context->memory.failed; row++) {
        json_t *object = json_push(rows, json_object(), context);
        for (size_t c = 0; c < listing->column_count; c++)
            json_put(object, listing->columns[c].key,
                     json_of_entry(&listing->columns[c], listing_entry(listing, row)), context);
    }
    return rows;
}

json_t *json_of_value(ParameterId id, Value value) {
    if (value_is_range(value)) {
        AUTO_TEXT Text typed = {0};
        value_add_text(&typed, id, value);
        return typed.failed ? NULL : json_string(text_string(&typed));
    }
    switch (parameters[id].kind) {
    case KIND_REAL:
        return json_of_number(value.number);
    case KIND_INTEGER:
        return json_of_whole(value.number);
    case KIND_CHOICE:
        return json_string(parameters[id].choices[(size_t)value.number]);
    case KIND_SWITCH:
        return json_boolean(value.number != 0);
    default:
        return json_of_text(value.text);
    }
}

const char *parameter_key(ParameterId id, Arena *memory) {
    char key[64];
    snprintf(key, sizeof key, "%s", parameters[id].name);
    for (char *dash = key; (dash = strchr(dash, '-'));)
        *dash = '_';
    return arena_copy(memory, key);
}

json_t *json_of_parameters(const Analysis *analysis, const Stage *const *stages, unsigned groups,
                           Context *context) {
    StatisticId in_use = (StatisticId)analysis_value(analysis, PARAMETER_STATISTIC).number;
    return json_of_parameters_for(analysis, in_use, stages, groups, context);
}

json_t *json_of_parameters_for(const Analysis *analysis, StatisticId statistic,
                               const Stage *const *stages, unsigned groups, Context *context) {
    json_t *object = json_object();
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++) {
        bool used = false;
        for (const Stage *const *stage = stages; *stage; stage++)
            used |= analysis_reads(analysis, *stage, id);
        if (!used || !(parameters[id].groups & groups))
            continue;
        const char *key = parameter_key(id, &context->memory);
        json_put(object, key, json_of_value(id, analysis_value_for(analysis, statistic, id)),
                 context);
    }
    return object;
}

static int add_piece(const char *piece, size_t length, void *out) {
    text_add_bytes(out, piece, length);
    return 0;
}

void json_write(const json_t *json, Text *out) {
    /* In ASCII, no name can carry a control character to a terminal. */
    if (json_dump_callback(json, add_piece, out, JSON_INDENT(1) | JSON_ENSURE_ASCII) != 0)
        out->failed = true;
    text_add_char(out, '\n');
}

bool json_split_lists(json_t *rows, const char *key, Context *context) {
    for (size_t i = 0; i < json_array_size(rows); i++) {
        AUTO_CONTEXT Context apart = {0};
        json_t *row = json_array_get(rows, i);
        const char *cell = json_string_value(json_object_get(row, key));
        List items;
        if (!list_split(cell, &items, &apart))
            return fail_like(context, &apart);
        if (cell)
            json_put(row, key, json_of_texts(items.items, items.count, context), context);
    }
    return true;
}
