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

/* An item's value is twice its index, and 1 more where it overrules the column's type. */
static ColumnType item_type(const Dataset *data, int value) {
    bool is_factor = data->columns.typed[value / 2].type == TYPE_FACTOR;
    return is_factor == (value % 2 == 0) ? TYPE_FACTOR : TYPE_MEASUREMENT;
}

static const char *item_name(const Dataset *data, int value, Arena *memory) {
    const char *name = adjustable_name(data, (size_t)value / 2);
    return value % 2 ? arena_printf(memory, "%s%s", name, type_suffixes[item_type(data, value)])
                     : name;
}

static void accept_columns(App *app, const int *chosen, size_t count, int argument) {
    (void)argument;
    const Dataset *data = app_data(app);
    if (!data)
        return;
    AUTO_ARENA Arena scratch = {0};
    AUTO_TEXT Text list = {0};
    for (size_t i = 0; i < count; i++) {
        bool is_replaced = false; /* by the same column as the other type, ticked later */
        for (size_t later = i + 1; later < count; later++)
            is_replaced |= chosen[later] / 2 == chosen[i] / 2;
        if (!is_replaced)
            list_add(&list, item_name(data, chosen[i], &scratch));
    }
    bool has_batch = false;
    for (size_t i = 0; i < data->columns.count; i++)
        has_batch |= is_batch_column(&data->columns, &data->columns.all[i]);
    /* Any setting would make auto choose the linear model, so "none" is kept for turning off. */
    const char *nothing = has_batch ? "none" : NULL;
    app_set(app, PARAMETER_ADJUST,
            text_value(count ? arena_copy(app_document_memory(app), text_string(&list)) : nothing));
}

static const SheetColumn *find_in_use(Adjustment in_use, const char *name) {
    for (size_t i = 0; i < in_use.count; i++)
        if (strcmp(in_use.columns[i].name, name) == 0)
            return &in_use.columns[i];
    return NULL;
}

/* A column whose numbers may be of either type has an item for each. Returns how many it added. */
static size_t add_column_items(const Dataset *data, size_t index, const SheetColumn *used,
                               MenuItem *items, Arena *memory) {
    const TypedColumn *typed = &data->columns.typed[index];
    size_t count = typed->is_ambiguous || (used && used->typed->type != typed->type) ? 2 : 1;
    for (size_t i = 0; i < count; i++) {
        int value = (int)(2 * index + i);
        ColumnType type = item_type(data, value);
        items[i] = (MenuItem){item_name(data, value, memory),
                              type == TYPE_FACTOR ? "a factor" : "a measurement", value,
                              used && used->typed->type == type};
    }
    return count;
}

void pick_adjustment(App *app) {
    const Dataset *data = app_data(app);
    AUTO_CONTEXT Context context = {0};
    Adjustment in_use = {0};
    if (!adjustment_named(data, app_value(app, PARAMETER_ADJUST).text, &in_use, &context))
        in_use.count = 0;
    MenuItem *items = ALLOCATE(&context, MenuItem, 2 * data->columns.count + 1);
    size_t count = 0;
    for (size_t i = 0; items && i <= data->columns.count; i++) {
        const char *name = adjustable_name(data, i);
        const SheetColumn *used = name ? find_in_use(in_use, name) : NULL;
        if (name && i < data->columns.count)
            count += add_column_items(data, i, used, items + count, &context.memory);
        else if (name)
            items[count++] = (MenuItem){name, "a factor", (int)(2 * i), used != NULL};
    }
    checklist_open(app, "Adjust for", items, count, accept_columns, 0);
}
