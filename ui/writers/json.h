/* Building JSON results. Each function takes over the values that it is given, accepts NULL for
 * any of them, and notes a lack of memory in the context: check allocated(context, NULL) at the
 * end.
 */
#pragma once

#include "src/base/listing.h"
#include "src/cache/analysis.h"

#include <jansson.h>

static inline void json_release(json_t **json) {
    json_decref(*json);
}

#define AUTO_JSON __attribute__((cleanup(json_release)))

/* Full precision; null for NaN and "inf" for infinity. */
json_t *json_of_number(double number);
json_t *json_of_count(size_t count);
/* null for NULL. */
json_t *json_of_text(const char *text);
json_t *json_of_numbers(const double *numbers, size_t count, Context *context);
json_t *json_of_texts(const char *const *texts, size_t count, Context *context);
/* An object a row. */
json_t *json_of_listing(const Listing *listing, Context *context);
/* A parameter's name with underscores, and its value. */
const char *parameter_key(ParameterId id, Arena *memory);
json_t *json_of_value(ParameterId id, Value value);
/* The parameters of `groups` that the stages (ending with NULL) depend on, each with the value in
 * use, under its key. */
json_t *json_of_parameters(const Analysis *analysis, const Stage *const *stages, unsigned groups,
                           Context *context);
/* The same, with the values that were chosen for that statistic. */
json_t *json_of_parameters_for(const Analysis *analysis, StatisticId statistic,
                               const Stage *const *stages, unsigned groups, Context *context);

/* In each of the rows, the list in the cell with this key becomes an array. */
MUST_CHECK bool json_split_lists(json_t *rows, const char *key, Context *context);

/* These return `value`, borrowed, so that an object or an array can be filled afterwards. */
json_t *json_put(json_t *object, const char *key, json_t *value, Context *context);
json_t *json_push(json_t *array, json_t *value, Context *context);

void json_write(const json_t *json, Text *out);
