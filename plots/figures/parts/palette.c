#include "plots/figures/parts/palette.h"

#include "plots/description/colour_names.h"
#include "src/dataset/build.h"

/* `name` is NULL for a colour that came in order. */
static const char *why_unused(List conditions, const char *name, size_t place, Context *context) {
    Arena *memory = &context->memory;
    if (place < conditions.count)
        return arena_printf(memory,
                            "--colours: only the first %d conditions can be given a colour; leave "
                            "out that of '%.60s'",
                            CONDITION_COLOURS, conditions.items[place]);
    const char *known = list_describe(conditions.items, conditions.count, context);
    return name ? arena_printf(memory, "--colours: there is no condition '%.60s'; choose from %s",
                               name, known)
                : arena_printf(memory,
                               "--colours has more colours than there are conditions; give one "
                               "for each of %s",
                               known);
}

bool chosen_colours(const Settings *settings, ChosenColours *chosen, Context *context) {
    Arena *memory = &context->memory;
    NameIndex conditions = design_conditions(settings->design, memory);
    if (conditions.count == 0)
        name_index_add(&conditions, "all");
    *chosen = (ChosenColours){.conditions = {conditions.names, conditions.count}};
    List items;
    if (!list_split(settings->values[PARAMETER_COLOURS].text, &items, context) ||
        !allocated(context, NULL))
        return false;
    for (size_t i = 0; i < items.count; i++) {
        const char *item = items.items[i], *equals = strrchr(item, '=');
        const char *name =
            equals ? arena_copy_trimmed(memory, item, (size_t)(equals - item)) : NULL;
        uint32_t rgb;
        if (!colour_parse(equals ? arena_copy_trimmed(memory, equals + 1, strlen(equals + 1))
                                 : item,
                          &rgb, context))
            return false;
        size_t place = name ? name_index_find(&conditions, name) : i;
        chosen->is_in_order |= !name;
        if (place >= min_size(conditions.count, CONDITION_COLOURS)) {
            chosen->unused = why_unused(chosen->conditions, name, place, context);
        } else if (chosen->palette.is_chosen[place]) {
            chosen->unused =
                arena_printf(memory, "--colours gives '%.60s' two colours; leave one out",
                             conditions.names[place]);
        } else {
            chosen->palette.is_chosen[place] = true;
            chosen->palette.rgb[place] = rgb;
        }
    }
    return allocated(context, NULL);
}

const char *chosen_colours_text(const ChosenColours *chosen, Arena *memory) {
    AUTO_TEXT Text text = {0};
    for (size_t c = 0; c < min_size(chosen->conditions.count, CONDITION_COLOURS); c++)
        if (chosen->palette.is_chosen[c])
            list_add(&text, arena_printf(memory, "%s=%s", chosen->conditions.items[c],
                                         colour_in_words(chosen->palette.rgb[c], memory)));
    memory->failed |= text.failed;
    return text.length ? arena_copy(memory, text_string(&text)) : NULL;
}
