/* The key that applies a remedy which a message names. */
#include "src/base/list.h"
#include "src/dataset/companions.h"
#include "src/design/edit.h"
#include "src/design/exclude.h"
#include "ui/tui/actions/attaching.h"
#include "ui/tui/messages/remedies.h"
#include "ui/tui/views/data/parts.h"
#include "ui/tui/widgets/knob_editing.h"
#include "ui/tui/widgets/menu.h"
#include "ui/tui/widgets/prompt.h"

#include <string.h>

/* The most pressing first: of a failure, of the warnings, and of the notices, latest first. */
static Remedies list_remedies(App *app, Context *context) {
    Remedies remedies = {0};
    const Context *failure = results_failure(&app->document->results);
    if (failure)
        without_flags(app, failure->reason, &remedies, &context->memory);
    Messages messages = app_messages(app, context);
    for (int of_warnings = 1; of_warnings >= 0; of_warnings--)
        for (size_t i = messages.count; i-- > 0;)
            if ((messages.items[i].kind == MESSAGE_WARNING) == of_warnings)
                without_flags(app, messages.items[i].text, &remedies, &context->memory);
    return remedies;
}

static void apply_to_knob(App *app, Remedy remedy) {
    const View *view = app_view(app);
    if (!remedy.value) {
        app_focus_knob(app, remedy.knob);
        knob_edit(app, remedy.knob);
        return;
    }
    AUTO_CONTEXT Context context = {0};
    Value value;
    /* The Wald view has no use for another view's statistic. */
    if (view->offers && parameters[remedy.knob].kind == KIND_CHOICE &&
        value_parse(remedy.knob, remedy.value, &value, &context) &&
        !view->offers(remedy.knob, (size_t)value.number))
        app_show_view(app, app->view == VIEW_BAYES ? VIEW_WALD : VIEW_BAYES);
    if (app_set_typed(app, remedy.knob, remedy.value))
        app_say(app, "Now %s; u undoes it.", remedy.words);
}

static void exclude(App *app, const char *names) {
    AUTO_CONTEXT Context context = {0};
    const Table *table = data_view_table(app);
    size_t *columns = ALLOCATE(&context, size_t, table->sample_count), count = 0;
    List list;
    if (!names || !columns || !list_split(names, &list, &context))
        list.count = 0;
    for (size_t column = 0; column < table->sample_count; column++) {
        bool is_named = false;
        for (size_t i = 0; i < list.count; i++)
            is_named |= exclusion_names(list.items[i], table, column);
        if (is_named)
            columns[count++] = column;
    }
    if (count == 0) {
        app_show_view(app, VIEW_DATA);
        app_say(app, "Select a sample; x excludes it.");
        return;
    }
    Settings settings = *app_settings(app);
    settings.design =
        design_with_exclusion(table, settings.design, (SampleChoice){columns, count, false}, true,
                              app_document_memory(app));
    app_say(app, "Excluded %s; u undoes it.", names);
    app_change(app, &settings);
}

static bool accept_reading(App *app, const char *typed, int option) {
    if (*typed)
        data_view_follow(app, (Reading){.option = (LoadOptionId)option, .value = typed});
    else
        app_complain(app, "Type a value, or press Esc.");
    return *typed;
}

static void apply(App *app, Remedy remedy) {
    CompanionId companion = companion_of_option(remedy.option);
    if (remedy.knob) {
        apply_to_knob(app, remedy);
    } else if (companion < COMPANION_COUNT) {
        attach_on_request(app, (int)companion);
    } else if (remedy.option == LOAD_EXCLUDE) {
        exclude(app, remedy.value);
    } else {
        const LoadOption *option = &load_options[remedy.option];
        AUTO_ARENA Arena scratch = {0};
        prompt_open(app, arena_printf(&scratch, "Read the file anew, with %s", option->name),
                    remedy.value ? remedy.value : "",
                    arena_printf(&scratch, "%s Type %s.", option->meaning, option->argument),
                    accept_reading, (int)remedy.option);
        if (option->is_path)
            prompt_complete_paths(app);
    }
}

static const char *item_name(const Remedy *remedy, Arena *memory) {
    return arena_printf(memory, "%s%s", remedy->words, remedy->value ? "" : "…");
}

/* The messages may have changed while the menu was open, so it goes by the item's words. */
static void choose(App *app, const char *name) {
    AUTO_CONTEXT Context context = {0};
    Remedies remedies = list_remedies(app, &context);
    for (size_t i = 0; i < remedies.count; i++)
        if (strcmp(item_name(&remedies.items[i], &context.memory), name) == 0) {
            apply(app, remedies.items[i]);
            return;
        }
    app_say(app, "No message offers that any more.");
}

static void offer(App *app, int argument) {
    (void)argument;
    AUTO_CONTEXT Context context = {0};
    Remedies remedies = list_remedies(app, &context);
    MenuItem items[MOST_REMEDIES];
    for (size_t i = 0; i < remedies.count; i++) {
        const Remedy *remedy = &remedies.items[i];
        items[i] = (MenuItem){item_name(remedy, &context.memory),
                              remedy->knob ? parameters[remedy->knob].meaning
                                           : load_options[remedy->option].meaning,
                              (int)i, false};
    }
    if (remedies.count == 0)
        app_say(app, "No message offers a remedy now.");
    menu_open_by_name(app, "Remedies", items, remedies.count, choose);
}

static const Action actions[] = {
    {REMEDY_KEY, "Apply a remedy that a warning or a notice names", offer, 0, NULL},
    {0},
};

const ActionGroup remedy_actions = {"Remedies", actions, false};
