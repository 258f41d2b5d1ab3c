#include "ui/tui/widgets/knob_editing.h"

#include "src/base/list.h"
#include "src/base/number.h"
#include "src/stages/data/subset.h"
#include "src/stages/ranking/statistics.h"
#include "ui/tui/widgets/adjustment.h"
#include "ui/tui/widgets/menu.h"
#include "ui/tui/widgets/prompt.h"

#include <string.h>

enum { MOST_CHOICES = 32 };

static bool is_offered(const App *app, ParameterId id, size_t choice) {
    return !app_view(app)->offers || app_view(app)->offers(id, choice);
}

static bool accept_typed(App *app, const char *text, int id) {
    return app_set_typed(app, (ParameterId)id, text);
}

static void type_value(App *app, ParameterId id) {
    Value value = app_value(app, id);
    bool estimated = value_is_automatic(id, app_settings(app)->values[id]);
    AUTO_TEXT Text initial = {0};
    if (estimated && !isnan(value.number))
        text_add(&initial, number_general(value.number, 4).text);
    else if (!value_is_automatic(id, value))
        value_add_text(&initial, id, value);
    prompt_open(app, parameter_label(id), text_string(&initial), parameters[id].meaning,
                accept_typed, id);
}

static void accept_choice(App *app, int choice, int id) {
    app_set(app, (ParameterId)id, number_value(choice));
}

static void pick_choice(App *app, ParameterId id) {
    MenuItem items[MOST_CHOICES];
    size_t count = 0;
    bool of_statistics = id == PARAMETER_STATISTIC || id == PARAMETER_BESIDE;
    for (size_t i = 0; i < min_size(parameter_choice_count(id), MOST_CHOICES); i++)
        if (is_offered(app, id, i))
            items[count++] = (MenuItem){parameters[id].choices[i],
                                        of_statistics ? statistic_words[i].meaning : NULL, (int)i,
                                        app_settings(app)->values[id].number == (double)i};
    menu_open(app, parameter_label(id), items, count, accept_choice, id);
}

/* The conditions or times of the data, which a knob of those kinds picks from. */
static size_t level_count(const Dataset *data, ParameterId id) {
    if (parameters[id].kind == KIND_CONDITIONS)
        return data->condition_count;
    return data->has_times ? data->time_count : 0;
}

static const char *level_name(const Dataset *data, ParameterId id, size_t level, Arena *memory) {
    return parameters[id].kind == KIND_CONDITIONS
               ? data->conditions[level]
               : arena_copy(memory, dataset_time_label(data, data->times[level], TIME_AS_TYPED,
                                                       &(NumberText){0}));
}

/* The levels in use; none where that is all of them, or where the setting names no level. */
static size_t chosen_levels(App *app, ParameterId id, size_t **levels, Context *context) {
    const char *text = app_value(app, id).text;
    size_t count = 0;
    bool named = (parameters[id].kind == KIND_CONDITIONS ? conditions_named : times_named)(
        app_data(app), text, "", levels, &count, context);
    return named ? count : 0;
}

static void accept_levels(App *app, const int *levels, size_t count, int argument) {
    ParameterId id = (ParameterId)argument;
    const Dataset *data = app_data(app);
    if (!data)
        return;
    AUTO_TEXT Text list = {0};
    bool all_in_order = count == level_count(data, id) && parameters[id].unset;
    for (size_t i = 0; i < count; i++) {
        list_add(&list, level_name(data, id, (size_t)levels[i], app_document_memory(app)));
        all_in_order &= levels[i] == (int)i || parameters[id].kind != KIND_CONDITIONS;
    }
    app_set(app, id,
            count == 0 || all_in_order
                ? value_default(id)
                : text_value(arena_copy(app_document_memory(app), text_string(&list))));
}

static void accept_level(App *app, int level, int id) {
    if (app_data(app))
        app_set(app, (ParameterId)id,
                text_value(time_as_typed(app_data(app), (size_t)level, app_document_memory(app))));
}

static void pick_levels(App *app, ParameterId id) {
    const Dataset *data = app_data(app);
    AUTO_CONTEXT Context context = {0};
    size_t count = level_count(data, id), *chosen = NULL;
    size_t chosen_count = chosen_levels(app, id, &chosen, &context);
    MenuItem *items = ALLOCATE(&context, MenuItem, count);
    bool single = parameters[id].kind == KIND_TIME;
    if (!items)
        return;
    for (size_t i = 0; i < count; i++)
        items[i] = (MenuItem){level_name(data, id, i, &context.memory), NULL, (int)i,
                              chosen_count == 0 && !single};
    for (size_t i = 0; i < chosen_count; i++)
        items[chosen[i]].ticked = true;
    if (single)
        menu_open(app, parameter_label(id), items, count, accept_level, id);
    else
        checklist_open(app, parameter_label(id), items, count, accept_levels, id);
}

static bool picks_levels(const App *app, ParameterId id) {
    ParameterKind kind = parameters[id].kind;
    return (kind == KIND_CONDITIONS || kind == KIND_TIMES || kind == KIND_TIME) && app_data(app) &&
           level_count(app_data(app), id) > 0;
}

static void accept_collections(App *app, const int *ticked, size_t count, int id) {
    const SetFile *file = &app->document->session.experiment.sets;
    AUTO_TEXT Text list = {0};
    for (size_t i = 0; i < count && count < file->collection_count; i++)
        list_add(&list, file->collections[ticked[i]].name);
    app_set(app, (ParameterId)id,
            text_value(list.length ? text_keep(&list, app_document_memory(app)) : NULL));
}

static void pick_collections(App *app, ParameterId id) {
    const SetFile *file = &app->document->session.experiment.sets;
    const char *text = app_settings(app)->values[id].text;
    AUTO_CONTEXT Context context = {0};
    MenuItem *items = ALLOCATE(&context, MenuItem, file->collection_count);
    List chosen = {0};
    if (!items || (text && !list_split(text, &chosen, &context)))
        chosen.count = 0;
    for (size_t i = 0; items && i < file->collection_count; i++) {
        size_t count = file->collections[i].count;
        items[i] = (MenuItem){file->collections[i].name,
                              arena_printf(&context.memory, "%zu set%s", count, plural(count)),
                              (int)i, chosen.count == 0};
        for (size_t k = 0; k < chosen.count; k++)
            items[i].ticked |= strcasecmp(chosen.items[k], items[i].name) == 0;
    }
    if (file->collection_count == 0)
        app_say(app, "No gene sets are loaded; O reads them.");
    else if (items)
        checklist_open(app, parameter_label(id), items, file->collection_count, accept_collections,
                       id);
}

void knob_edit(App *app, ParameterId id) {
    if (parameters[id].kind == KIND_SWITCH)
        app_set(app, id, number_value(app_settings(app)->values[id].number == 0));
    else if (parameters[id].kind == KIND_CHOICE)
        pick_choice(app, id);
    else if (picks_levels(app, id))
        pick_levels(app, id);
    else if (id == PARAMETER_COLLECTIONS)
        pick_collections(app, id);
    else if (id == PARAMETER_ADJUST && has_adjustable_columns(app))
        pick_adjustment(app);
    else
        type_value(app, id);
}

static void turn_level(App *app, ParameterId id, int direction) {
    AUTO_CONTEXT Context context = {0};
    size_t *chosen = NULL, count = level_count(app_data(app), id);
    size_t next = chosen_levels(app, id, &chosen, &context) ? chosen[0] + count + direction : 0;
    if (count > 0)
        accept_level(app, (int)(next % count), id);
}

static void turn_number(App *app, ParameterId id, int direction) {
    double from = app_value(app, id).number;
    if (isnan(from) && !parameters[id].unset && worker_is_busy(app->document->results.worker)) {
        app_say(app, "%s is still being estimated; = types a value.", parameter_label(id));
        return;
    }
    double next = parameter_step(id, from, direction);
    /* Stepping past "auto", since that is one of the other choices. */
    for (size_t tries = parameter_choice_count(id);
         tries > 0 &&
         (!is_offered(app, id, (size_t)next) || value_is_automatic(id, number_value(next)));
         tries--)
        next = parameter_step(id, next, direction);
    if (next != from)
        app_set(app, id, number_value(next));
}

void knob_turn(App *app, ParameterId id, int direction) {
    if (app_view(app)->turn && app_view(app)->turn(app, id, direction))
        return;
    if (parameters[id].kind == KIND_TIME && picks_levels(app, id))
        turn_level(app, id, direction);
    else if (parameter_is_text(id))
        knob_edit(app, id);
    else
        turn_number(app, id, direction);
}

void knob_focus_next(App *app, int direction) {
    Knobs knobs = app_knobs(app);
    for (size_t i = 0; i < knobs.count; i++) {
        if (knobs.ids[i] == app->knob) {
            app_focus_knob(app, knobs.ids[(i + knobs.count + direction) % knobs.count]);
            return;
        }
    }
}
