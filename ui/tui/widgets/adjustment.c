#include "ui/tui/widgets/adjustment.h"

#include "src/base/list.h"
#include "src/methods/linear/model/covariates.h"
#include "ui/tui/widgets/menu.h"

#include <string.h>

/* The sheet's columns and then the replicate labels; NULL for one that is part of the design. */
static const char *adjustable_name(const Dataset *data, size_t index) {
    const DesignColumns *columns = &data->columns;
    if (index < columns->count)
        return columns_taken_for(columns, &columns->all[index]) == TAKEN_FOR_NOTHING
                   ? columns->all[index].name
                   : NULL;
    if (data->replicate_count < 2)
        return NULL;
    return columns->replicate ? columns->replicate->name : "replicate";
}

bool has_adjustable_columns(const App *app) {
    const Dataset *data = app_data(app);
    for (size_t i = 0; data && i <= data->columns.count; i++)
        if (adjustable_name(data, i))
            return true;
    return false;
}

static void accept_columns(App *app, const int *chosen, size_t count, int argument) {
    (void)argument;
    const Dataset *data = app_data(app);
    if (!data)
        return;
    AUTO_TEXT Text list = {0};
    for (size_t i = 0; i < count; i++)
        list_add(&list, adjustable_name(data, (size_t)chosen[i]));
    bool has_batch = false;
    for (size_t i = 0; i < data->columns.count; i++)
        has_batch |= is_batch_column(&data->columns, &data->columns.all[i]);
    /* Any setting would make auto choose the linear model, so "none" is kept for turning off. */
    const char *nothing = has_batch ? "none" : NULL;
    app_set(app, PARAMETER_ADJUST,
            text_value(count ? arena_copy(app_document_memory(app), text_string(&list)) : nothing));
}

void pick_adjustment(App *app) {
    const Dataset *data = app_data(app);
    AUTO_CONTEXT Context context = {0};
    Adjustment in_use = {0};
    if (!adjustment_named(data, app_value(app, PARAMETER_ADJUST).text, &in_use, &context))
        in_use.count = 0;
    MenuItem *items = ALLOCATE(&context, MenuItem, data->columns.count + 1);
    size_t count = 0;
    for (size_t i = 0; items && i <= data->columns.count; i++) {
        MenuItem item = {.name = adjustable_name(data, i), .value = (int)i};
        for (size_t used = 0; item.name && used < in_use.count; used++)
            item.ticked |= strcmp(in_use.columns[used].name, item.name) == 0;
        if (item.name)
            items[count++] = item;
    }
    checklist_open(app, "Adjust for", items, count, accept_columns, 0);
}
