/* A value for every parameter, and the design. Plain data: copy it freely. */
#pragma once

#include "src/base/context.h"
#include "src/base/text.h"
#include "src/cache/parameters.h"
#include "src/cache/statistic_id.h"
#include "src/design/design.h"

#include <math.h>

typedef struct {
    double number;    /* NaN for automatic, and for parameters held as text */
    const char *text; /* NULL for automatic; borrowed for as long as any result may use it */
    double up_to;     /* 0 unless this is a range, which starts at `number` */
} Value;

typedef struct {
    const Design *design; /* borrowed likewise, and never changed: an edit makes a new one */
    Value values[PARAMETER_COUNT];
} Settings;

typedef struct {
    ParameterId id;
    Value value;
} Override;

static inline Value number_value(double number) {
    return (Value){.number = number};
}

static inline Value text_value(const char *text) {
    return (Value){NAN, .text = text};
}

static inline bool value_is_range(Value value) {
    return value.up_to != 0;
}

Settings settings_default(const Design *design);
bool settings_equal(const Settings *a, const Settings *b);
/* The same, but for the parameters that are in these groups alone. */
bool settings_agree_but_for(unsigned groups, Settings a, const Settings *b);
Settings settings_overridden(Settings settings, const Override *overrides, size_t count);

/* Whether the parameter has been moved from its default. */
bool setting_is_set(const Settings *settings, ParameterId id);

/* May be STATISTIC_AUTO. */
static inline StatisticId statistic_set_in(const Settings *settings) {
    return (StatisticId)settings->values[PARAMETER_STATISTIC].number;
}

/* Whether `auto` chooses the statistic, or the named one stands for a choice that it made. */
static inline bool statistic_is_as_auto(const Settings *settings) {
    return statistic_set_in(settings) == STATISTIC_AUTO ||
           settings->values[PARAMETER_AS_AUTO].number != 0;
}

Value value_default(ParameterId id);
bool values_equal(Value a, Value b);
bool value_is_automatic(ParameterId id, Value value);

static inline bool value_is_default(ParameterId id, Value value) {
    return values_equal(value, value_default(id));
}

static inline bool value_is_usual(ParameterId id, Value value) {
    return parameters[id].usual != 0 && value.number == parameters[id].usual;
}

/* Reads what a user typed. Text is copied into the context's memory; a list of genes that begins
 * with @ is read from that file. */
MUST_CHECK bool value_parse(ParameterId id, const char *typed, Value *value, Context *context);

/* Adds text that value_parse reads back as the same value. */
void value_add_text(Text *text, ParameterId id, Value value);
