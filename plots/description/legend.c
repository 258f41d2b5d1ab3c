#include "plots/description/legend.h"

#include <string.h>

static const Layer **sample_for(LegendEntry *entry, LayerKind kind) {
    if (kind == LAYER_POINTS)
        return &entry->points;
    bool filled = kind == LAYER_BAND || kind == LAYER_BARS || kind == LAYER_SHADE;
    return filled ? &entry->area : &entry->line;
}

Legend panel_legend(const Panel *panel) {
    Legend legend = {0};
    if (panel->no_legend || panel->heat_map)
        return legend;
    for (const Layer *layer = panel->layers; layer; layer = layer->next) {
        if (!layer->style.name || layer->kind == LAYER_TEXT)
            continue;
        size_t i = 0;
        while (i < legend.count && strcmp(legend.entries[i].name, layer->style.name) != 0)
            i++;
        if (i == LEGEND_ENTRIES) {
            legend.incomplete = true;
            continue;
        }
        if (i == legend.count)
            legend.entries[legend.count++].name = layer->style.name;
        const Layer **sample = sample_for(&legend.entries[i], layer->kind);
        if (!*sample)
            *sample = layer;
    }
    if (panel->note && legend.count < LEGEND_ENTRIES)
        legend.entries[legend.count++].name = panel->note;
    return legend;
}

static bool samples_match(const Layer *a, const Layer *b) {
    if (!a || !b)
        return a == b;
    return a->style.colour == b->style.colour && a->style.dash == b->style.dash &&
           a->style.marker == b->style.marker && a->style.weight == b->style.weight;
}

bool legends_match(const Legend *a, const Legend *b) {
    if (a->count != b->count)
        return false;
    for (size_t i = 0; i < a->count; i++) {
        const LegendEntry *x = &a->entries[i], *y = &b->entries[i];
        if (strcmp(x->name, y->name) != 0 || !samples_match(x->line, y->line) ||
            !samples_match(x->points, y->points) || !samples_match(x->area, y->area))
            return false;
    }
    return true;
}
