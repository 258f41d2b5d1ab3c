#include "src/cache/settings.h"

#include "src/base/list.h"
#include "src/base/number.h"
#include "src/formats/gene_list.h"

#include <string.h>
#include <strings.h>

/* Beyond these, powers and reciprocals of a setting would overflow. */
static const double SMALLEST_SIZE = 1e-30, LARGEST_SIZE = 1e30;

Value value_default(ParameterId id) {
    return parameter_is_text(id) ? text_value(NULL) : number_value(parameters[id].initial);
}

Settings settings_default(const Design *design) {
    Settings settings = {.design = design};
    for (ParameterId id = 0; id < PARAMETER_COUNT; id++)
        settings.values[id] = value_default(id);
    return settings;
}

Settings settings_overridden(Settings settings, const Override *overrides, size_t count) {
    for (size_t i = 0; i < count; i++)
        settings.values[overrides[i].id] = overrides[i].value;
    return settings;
}

bool values_equal(Value a, Value b) {
    if (a.text || b.text)
        return a.text == b.text || (a.text && b.text && strcmp(a.text, b.text) == 0);
    return (a.number == b.number && a.up_to == b.up_to) || (isnan(a.number) && isnan(b.number));
}

bool settings_equal(const Settings *a, const Settings *b) {
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (!values_equal(a->values[id], b->values[id]))
            return false;
    return a->design == b->design;
}

bool settings_agree_but_for(unsigned groups, Settings a, const Settings *b) {
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (!(parameters[id].groups & ~groups))
            a.values[id] = b->values[id];
    return settings_equal(&a, b);
}

bool setting_is_set(const Settings *settings, ParameterId id) {
    return !value_is_default(id, settings->values[id]);
}

bool value_is_automatic(ParameterId id, Value value) {
    if (parameters[id].kind == KIND_CHOICE)
        return value.number == 0 && strcmp(parameters[id].choices[0], "auto") == 0;
    return !value.text && isnan(value.number);
}

static bool parse_choice(ParameterId id, const char *typed, Value *value, Context *context) {
    static const char *const switches[] = {"off", "on", "no", "yes", "false", "true"};
    bool is_switch = parameters[id].kind == KIND_SWITCH;
    const char *const *choices = is_switch ? switches : parameters[id].choices;
    size_t count = is_switch ? COUNT_OF(switches) : parameter_choice_count(id);
    for (size_t i = 0; i < count; i++) {
        if (strcasecmp(choices[i], typed) == 0) {
            *value = number_value((double)(is_switch ? i % 2 : i));
            return true;
        }
    }
    return fail(context, FAILURE_USAGE, "--%s: '%s' is not one of %s", parameters[id].name, typed,
                list_describe(choices, count, context));
}

static bool is_in_range(const Parameter *parameter, double number) {
    if (isinf(number))
        return number > 0 && parameter->allows_infinity;
    if (parameter->kind == KIND_INTEGER && number != floor(number))
        return false;
    return parameter->open ? number > parameter->low && number < parameter->high
                           : number >= parameter->low && number <= parameter->high;
}

static bool parse_number(ParameterId id, const char *typed, Value *value, Context *context) {
    const Parameter *parameter = &parameters[id];
    double number;
    if (number_parse(typed, &number) && is_in_range(parameter, number)) {
        if (number != 0 && isfinite(number) &&
            (fabs(number) < SMALLEST_SIZE || fabs(number) > LARGEST_SIZE))
            return fail(context, FAILURE_USAGE, "--%s: %s is too extreme; stay within %g and %g",
                        parameter->name, typed, SMALLEST_SIZE, LARGEST_SIZE);
        *value = number_value(number + 0.0);
        return true;
    }
    AUTO_TEXT Text range = {0};
    if (isfinite(parameter->low))
        text_printf(&range, " %s %s", parameter->open ? "above" : "from",
                    number_exact(parameter->low).text);
    if (isfinite(parameter->high) || parameter->allows_infinity)
        text_printf(&range, " %s %s", parameter->open ? "and below" : "to",
                    number_exact(parameter->high).text);
    if (parameter->takes_range)
        text_add(&range, ", a range such as 20-28");
    if (isnan(parameter->initial))
        text_printf(&range, ", or %s", parameter_unset_word(id));
    return fail(context, FAILURE_USAGE, "--%s takes a %snumber%s, not '%s'", parameter->name,
                parameter->kind == KIND_INTEGER ? "whole " : "", text_string(&range), typed);
}

/* The dash between the two numbers of LOW-HIGH, or NULL. That of a sign or an exponent is none. */
static const char *range_dash(const char *typed) {
    for (const char *at = typed + 1; *typed && *at; at++)
        if ((*at == '-' && at[-1] != 'e' && at[-1] != 'E') || strncmp(at, "–", strlen("–")) == 0)
            return at;
    return NULL;
}

static bool parse_range(ParameterId id, const char *typed, const char *dash, Value *value,
                        Context *context) {
    AUTO_CONTEXT Context attempt = {0};
    const char *first = arena_printf(&attempt.memory, "%.*s", (int)(dash - typed), typed);
    const char *second = dash + (*dash == '-' ? 1 : strlen("–"));
    Value low, high;
    if (!allocated(context, &attempt.memory))
        return false;
    if (!parse_number(id, first, &low, &attempt) || !parse_number(id, second, &high, &attempt) ||
        low.number >= high.number)
        return fail(
            context, FAILURE_USAGE,
            "--%s: a range is two numbers above %s, the smaller first, as in 20-28; not '%s'",
            parameters[id].name, number_exact(parameters[id].low).text, typed);
    *value = (Value){low.number, .up_to = high.number};
    return true;
}

static bool parse_text(ParameterId id, const char *typed, Value *value, Context *context) {
    if (parameters[id].kind == KIND_GENES && typed[0] == '@' &&
        !gene_list_read(typed + 1, &typed, context))
        return false;
    *value = text_value(arena_copy(&context->memory, typed));
    return allocated(context, NULL);
}

bool value_parse(ParameterId id, const char *typed, Value *value, Context *context) {
    bool is_text = parameter_is_text(id);
    /* A gene or a condition may be called "all" or "top", so only "auto" and "" unset those. */
    bool holds_names = parameters[id].kind == KIND_GENES || parameters[id].kind == KIND_CONDITIONS;
    if (strcmp(typed, "auto") == 0 || (is_text && typed[0] == '\0') ||
        (!holds_names && strcmp(typed, parameter_unset_word(id)) == 0)) {
        *value = value_default(id);
        return true;
    }
    if (is_text)
        return parse_text(id, typed, value, context);
    if (parameters[id].kind == KIND_CHOICE || parameters[id].kind == KIND_SWITCH)
        return parse_choice(id, typed, value, context);
    const char *dash = parameters[id].takes_range ? range_dash(typed) : NULL;
    return dash ? parse_range(id, typed, dash, value, context)
                : parse_number(id, typed, value, context);
}

void value_add_text(Text *text, ParameterId id, Value value) {
    if (value_is_automatic(id, value))
        text_add(text, "auto");
    else if (value.text)
        text_add(text, value.text);
    else if (parameters[id].kind == KIND_CHOICE)
        text_add(text, parameters[id].choices[(size_t)value.number]);
    else if (parameters[id].kind == KIND_SWITCH)
        text_add(text, value.number != 0 ? "on" : "off");
    else if (value_is_range(value))
        text_printf(text, "%s-%s", number_exact(value.number).text, number_exact(value.up_to).text);
    else
        text_add(text, number_exact(value.number).text);
}
