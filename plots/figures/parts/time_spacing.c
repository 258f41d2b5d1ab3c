#include "plots/figures/parts/time_spacing.h"

enum { MOST_TICKED_TIMES = 10 };

typedef struct {
    TimeAxis axis;
    double first, last;
} Spacing;

static const double *spaced(Spacing spacing, const double *times, size_t count, Arena *memory) {
    double *shares = times && spacing.axis.is_log ? ARENA_NEW(memory, double, count) : NULL;
    for (size_t i = 0; shares && i < count; i++)
        shares[i] = time_share(spacing.axis, spacing.first, spacing.last, times[i]);
    return shares ? shares : times;
}

void space_times(Panel *panel, const Dataset *data, const double *times, size_t count,
                 TimeAxis axis, Context *context) {
    const char **names = ALLOCATE(context, const char *, count);
    if (!panel || !names || count < 2 || (!axis.is_log && count > MOST_TICKED_TIMES))
        return;
    Spacing spacing = {axis, times[0], times[count - 1]};
    for (Layer *layer = panel->layers; layer; layer = layer->next) {
        layer->x = spaced(spacing, layer->x, layer->count, panel->memory);
        layer->x2 = spaced(spacing, layer->x2, layer->count, panel->memory);
    }
    for (size_t t = 0; t < count; t++)
        names[t] =
            arena_copy(&context->memory, dataset_time_label(data, times[t], 4, &(NumberText){0}));
    panel_ticks(panel, AXIS_X, spaced(spacing, times, count, &context->memory), names, count);
    if (axis.is_log && panel->x.label)
        panel->x.label = arena_printf(panel->memory, "%s, log scale", panel->x.label);
}
