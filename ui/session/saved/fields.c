#include "ui/session/saved/fields.h"

#include "src/base/file.h"
#include "src/text/input.h"
#include "src/text/limits.h"

#include <string.h>

enum { BLOCK_BYTES = 4096, LARGEST_MIB = 256, MOST_NOTICES = 20 };

json_t *json_read_file(const char *path, Context *context) {
    AUTO_INPUT Input input = {0};
    AUTO_TEXT Text text = {0};
    char block[BLOCK_BYTES];
    bool read = input_open(path, NULL, &input, context);
    for (size_t got = 1; read && got > 0;) {
        read = input_read(&input, block, sizeof block, &got, context);
        text_add_bytes(&text, block, read ? got : 0);
        if (text.length > MIB(LARGEST_MIB))
            read = fail(context, FAILURE_DATA, "%s: over %d MiB of JSON is no saved analysis", path,
                        LARGEST_MIB);
    }
    if (!read || (text.failed && !fail_memory(context)))
        return NULL;
    json_error_t error;
    json_t *json = json_loadb(text_string(&text), text.length, JSON_REJECT_DUPLICATES, &error);
    if (!json && json_error_code(&error) == json_error_invalid_utf8)
        set_failure(context, FAILURE_DATA, "%s, line %d: this is not UTF-8; save it as that", path,
                    error.line);
    else if (!json)
        set_failure(context, FAILURE_DATA,
                    "%s, line %d: the saved analysis is damaged (%s); mend it, or open the "
                    "data and save it again",
                    path, error.line, error.text);
    return json;
}

void field_refuse(Fields fields, const char *key, const char *wanted) {
    if (!fields.context->failure)
        set_failure(fields.context, FAILURE_DATA,
                    "%s: %s%s must be %s; mend it, or open the data and save it again", fields.file,
                    fields.place, key, wanted);
}

json_t *field_take(Fields fields, const char *key) {
    json_t *value = json_object_get(fields.object, key);
    value = json_is_null(value) ? NULL : json_incref(value);
    json_object_del(fields.object, key);
    return value;
}

static json_t *take_typed(Fields fields, const char *key, json_type type, json_type other,
                          const char *wanted) {
    json_t *value = field_take(fields, key);
    if (!value || json_typeof(value) == type || json_typeof(value) == other)
        return value;
    field_refuse(fields, key, wanted);
    json_decref(value);
    return NULL;
}

const char *field_text(Fields fields, const char *key) {
    AUTO_JSON json_t *value = take_typed(fields, key, JSON_STRING, JSON_STRING, "text in quotes");
    return value ? arena_copy(&fields.context->memory, json_string_value(value)) : NULL;
}

double field_number(Fields fields, const char *key) {
    AUTO_JSON json_t *value = take_typed(fields, key, JSON_REAL, JSON_INTEGER, "a number");
    return value ? json_number_value(value) : NAN;
}

double field_count(Fields fields, const char *key) {
    double count = field_number(fields, key);
    if (isnan(count) || (count >= 0 && count <= 0x1p53 && count == floor(count)))
        return count;
    field_refuse(fields, key, "a whole number");
    return NAN;
}

bool field_switch(Fields fields, const char *key) {
    AUTO_JSON json_t *value = take_typed(fields, key, JSON_TRUE, JSON_FALSE, "true or false");
    return json_is_true(value);
}

json_t *field_object(Fields fields, const char *key) {
    return take_typed(fields, key, JSON_OBJECT, JSON_OBJECT, "an object");
}

json_t *field_array(Fields fields, const char *key) {
    return take_typed(fields, key, JSON_ARRAY, JSON_ARRAY, "a list");
}

Fields fields_inside(Fields outer, const char *key, json_t *json, size_t index) {
    Arena *memory = &outer.context->memory;
    if (index != NO_INDEX) {
        key = arena_printf(memory, "%s[%zu]", key, index);
        json = json_array_get(json, index);
        if (!json_is_object(json))
            field_refuse(outer, key, "an object");
    }
    return (Fields){json, outer.file, arena_printf(memory, "%s%s.", outer.place, key),
                    outer.context};
}

void fields_finish(Fields fields) {
    for (void *entry = json_object_iter(fields.object);
         entry && !fields.context->failure && fields.context->messages.count < MOST_NOTICES;
         entry = json_object_iter_next(fields.object, entry))
        add_warning(fields.context,
                    "%s: %s%s is ignored, as this release does not know it; check its spelling, "
                    "or update genetempo",
                    fields.file, fields.place, json_object_iter_key(entry));
}
