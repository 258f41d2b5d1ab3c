#include "plots/figures/parts/wording.h"

#include "plots/description/copies.h"
#include "src/base/list.h"

#include <string.h>

const ParameterId wording_parameters[WORDING_COUNT] = {PARAMETER_TITLE, PARAMETER_X_LABEL,
                                                       PARAMETER_Y_LABEL};

static List items_of(const char *list, Context *context) {
    List items;
    return list_split(list, &items, context) ? items : (List){0};
}

static const char *text_for(const char *item, const char *kind) {
    size_t length = strlen(kind);
    return strncmp(item, kind, length) == 0 && item[length] == '=' ? item + length + 1 : NULL;
}

const char *wording_of(const char *list, const char *kind, Context *context) {
    List items = items_of(list, context);
    for (size_t i = 0; i < items.count; i++)
        if (text_for(items.items[i], kind))
            return text_for(items.items[i], kind);
    return NULL;
}

const char *wording_alone(const char *list, const char *kind, Context *context) {
    const char *own = wording_of(list, kind, context);
    return own ? own : wording_of(list, ANY_FIGURE, context);
}

const char *wording_with(const char *list, const char *kind, const char *text, Context *context) {
    List items = items_of(list, context);
    AUTO_TEXT Text changed = {0};
    for (size_t i = 0; i < items.count; i++)
        if (!text_for(items.items[i], kind))
            list_add(&changed, items.items[i]);
    if (text)
        list_add(&changed, arena_printf(&context->memory, "%s=%s", kind, text));
    context->memory.failed |= changed.failed;
    return changed.length ? arena_copy(&context->memory, text_string(&changed)) : NULL;
}

/* Panels may show different things along an axis. The first one's label stands for the figure's,
 * and a panel that has another keeps it. */
static void relabel(Figure *figure, AxisId id, const char *text) {
    const char *old = NULL;
    for (const Panel *panel = figure->panels; panel && !old; panel = panel->next)
        old = id == AXIS_X ? panel->x.label : panel->y.label;
    for (Panel *panel = figure->panels; panel; panel = panel->next) {
        PlotAxis *axis = id == AXIS_X ? &panel->x : &panel->y;
        if (!old || (axis->label && strcmp(axis->label, old) == 0))
            axis->label = text;
    }
}

void figure_reword(Figure *figure, ParameterId id, const char *text) {
    if (!text)
        return;
    text = strcmp(text, "none") == 0 ? NULL : copy_string(figure->memory, text);
    if (id == PARAMETER_TITLE)
        figure->title = text;
    else
        relabel(figure, id == PARAMETER_X_LABEL ? AXIS_X : AXIS_Y, text);
}
