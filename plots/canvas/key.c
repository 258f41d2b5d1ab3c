/* The legend, as swatches and names flowing along a few rows. */

#include "plots/canvas/parts.h"

enum { SWATCH_CELLS = 3, GAP = 2, MORE_CELLS = 4 };

typedef struct {
    CanvasCell cells[SWATCH_CELLS];
    size_t width;
} Swatch;

static void add_cell(Swatch *swatch, const Layer *layer, uint32_t code_point) {
    swatch->cells[swatch->width] = look_of(layer->style);
    swatch->cells[swatch->width++].code_point = code_point;
}

static uint32_t area_glyph(const Pen *pen, const Layer *layer) {
    if (layer->kind == LAYER_SHADE)
        return shade_glyph(pen);
    return layer->kind == LAYER_BARS ? pen_glyph(pen, U'⣿', '#') : pen_glyph(pen, U'⡐', ':');
}

static Swatch swatch_of(const Pen *pen, const LegendEntry *entry) {
    static const char ascii_dashes[DASH_COUNT][3] = {"--", "- ", "..", "-."};
    Swatch swatch = {0};
    if (entry->line && entry->line->kind == LAYER_RULE_X && entry->line->style.dash == DASH_SOLID) {
        add_cell(&swatch, entry->line, pen_glyph(pen, U'│', '|'));
    } else if (entry->line) {
        Dash dash = entry->line->style.dash;
        for (size_t i = 0; i < 2; i++)
            add_cell(&swatch, entry->line,
                     pen_glyph(pen, U"──╌╌┈┈─·"[2 * (size_t)dash + i], ascii_dashes[dash][i]));
    } else if (entry->area) {
        add_cell(&swatch, entry->area, area_glyph(pen, entry->area));
    }
    if (entry->points)
        add_cell(&swatch, entry->points, marker_glyph(pen, entry->points->style.marker));
    return swatch;
}

static size_t entry_width(const Pen *pen, const LegendEntry *entry) {
    return swatch_of(pen, entry).width + 1 + pen_label(pen, entry->name).width;
}

size_t legend_rows(const Pen *pen, const Legend *legend, size_t width, size_t most) {
    size_t rows = 0, used = 0;
    for (size_t i = 0; i < legend->count; i++) {
        size_t needed = entry_width(pen, &legend->entries[i]);
        if (i == 0 || used + needed > width) {
            rows++;
            used = 0;
        }
        used += needed + GAP;
    }
    return min_size(rows, most);
}

static size_t draw_entry(const Pen *pen, const LegendEntry *entry, size_t column, size_t row,
                         size_t room) {
    Swatch swatch = swatch_of(pen, entry);
    if (room < swatch.width + 2)
        return 0;
    for (size_t i = 0; i < swatch.width; i++)
        pen_put(pen, column + i, row, swatch.cells[i]);
    size_t start = swatch.width + 1;
    return start +
           pen_write(pen, column + start, row, pen_label(pen, entry->name), room - start, PLAIN);
}

size_t draw_legend(const Pen *pen, const Legend *legend, size_t column, size_t row, size_t width,
                   size_t rows) {
    size_t used = 0, shown = 0, last_row = row + rows - 1;
    for (; rows > 0 && shown < legend->count; shown++) {
        size_t needed = entry_width(pen, &legend->entries[shown]);
        if (used > 0 && used + needed > width && row < last_row) {
            row++;
            used = 0;
        }
        bool more_follow = shown + 1 < legend->count || legend->incomplete;
        size_t room = minus(width, used + (row == last_row && more_follow ? MORE_CELLS : 0));
        if (used > 0 && room < min_size(needed, 12))
            break;
        used += draw_entry(pen, &legend->entries[shown], column + used, row, room) + GAP;
    }
    if (rows == 0 || (shown == legend->count && !legend->incomplete))
        return minus(used, GAP);
    const char *more =
        legend->incomplete ? "+…" : arena_printf(pen->scratch, "+%zu", legend->count - shown);
    pen_write(pen, column + used - 1, row, pen_label(pen, more), minus(width + 1, used), DIM);
    return width;
}
