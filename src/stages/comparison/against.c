#include "src/stages/comparison/against.h"

#include <string.h>

static bool can_differ(ParameterId id) {
    return parameters[id].groups & (GROUP_DATA | GROUP_RANK);
}

/* The parameter that an item such as "--nu = 5" sets, and what follows the sign. */
static ParameterId parameter_of_item(const char *item, const char **value, Context *context) {
    const char *sign = strchr(item, '=');
    if (!sign)
        return PARAMETER_NONE;
    *value = sign + 1 + strspn(sign + 1, " ");
    item += strspn(item, "-");
    while (sign > item && sign[-1] == ' ')
        sign--;
    return parameter_named(arena_copy_bytes(&context->memory, item, (size_t)(sign - item)));
}

static bool refuse_item(const char *item, Context *context) {
    const char *names[PARAMETER_COUNT];
    size_t count = 0;
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (can_differ(id))
            names[count++] = parameters[id].name;
    return fail(context, FAILURE_USAGE,
                "--against: '%s' is no setting of a ranking; write NAME=VALUE, as in "
                "nu=100,robust=on, with NAME one of %s",
                item, list_describe(names, count, context));
}

static bool add_change(ParameterId id, const char *typed, Changes *changes, Context *context) {
    for (size_t i = 0; i < changes->count; i++)
        if (changes->items[i].id == id)
            return fail(context, FAILURE_USAGE, "--against sets %s twice; give it one value",
                        parameters[id].name);
    Override *change = &changes->items[changes->count++];
    change->id = id;
    if (value_parse(id, typed, &change->value, context))
        return true;
    return fail(context, context->failure, "--against: %s",
                context->reason + strspn(context->reason, "-"));
}

bool against_parse(const char *text, Changes *changes, Context *context) {
    List list;
    if (!list_split(text, &list, context))
        return false;
    changes->count = 0;
    for (size_t i = 0; i < list.count;) {
        const char *item = list.items[i++], *value = item, *ignored;
        bool is_bare_name = i == 1 && !strchr(item, '=');
        ParameterId id =
            is_bare_name ? PARAMETER_STATISTIC : parameter_of_item(item, &value, context);
        if (!id || !can_differ(id))
            return refuse_item(item, context);
        AUTO_TEXT Text whole = {0};
        text_add(&whole, value);
        while (parameter_is_text(id) && i < list.count &&
               !parameter_of_item(list.items[i], &ignored, context))
            list_add(&whole, list.items[i++]);
        if (whole.failed)
            return fail_memory(context);
        if (!add_change(id, text_string(&whole), changes, context))
            return false;
    }
    return changes->count > 0 ? allocated(context, NULL) : refuse_item(text, context);
}
