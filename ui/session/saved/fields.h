/* Taking checked values out of a JSON file. The first fault is kept in the context, and the calls
 * after it do no harm, so a reader checks once at its end. */
#pragma once

#include "ui/writers/json.h"

/* An object, and where it is. */
typedef struct {
    json_t *object;
    const char *file, *place; /* "design.samples[3]."; "" at the top */
    Context *context;
} Fields;

/* The whole file, in any encoding that a table may have. NULL with the reason in the context. */
json_t *json_read_file(const char *path, Context *context);

/* Records that the key's value must be `wanted`. */
void field_refuse(Fields fields, const char *key, const char *wanted);

/* Takes the key out of the object. The value is the caller's to release; NULL if absent or null. */
json_t *field_take(Fields fields, const char *key);

/* These take the key likewise. Where it is absent or null they give NULL, NaN or false. */
const char *field_text(Fields fields, const char *key);
double field_number(Fields fields, const char *key);
double field_count(Fields fields, const char *key);
bool field_switch(Fields fields, const char *key);
json_t *field_object(Fields fields, const char *key);
json_t *field_array(Fields fields, const char *key);

/* The object that was under `key`, or with an index, that entry of the array that was. */
Fields fields_inside(Fields outer, const char *key, json_t *json, size_t index);

/* Gives a notice for the keys that nobody took. */
void fields_finish(Fields fields);
