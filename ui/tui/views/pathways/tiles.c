/* The heat map beside the table of sets: a tile for each change, or for several where room is
 * short. */
#include "plots/description/scale.h"
#include "src/base/number.h"
#include "src/numerics/multiple_testing.h"
#include "ui/tui/runtime/terminal.h"
#include "ui/tui/views/pathways/parts.h"

#include <string.h>

enum { WIDE_TILE = 5, WIDEST_TILE = 16, ROWS_FOR_SCALE = 200 };

static bool begins_comparison(const PathwayTests *tested, size_t column) {
    return tested->comparison_count > 1 &&
           (column == 0 || strcmp(tested->columns[column].comparison,
                                  tested->columns[column - 1].comparison) != 0);
}

/* With up to `merged` columns to a tile, and a gap between comparisons if `parted`. */
static void lay_out(SetTiles *tiles, size_t merged, bool parted) {
    tiles->count = 0;
    tiles->width = 0;
    for (size_t column = 0; column < tiles->tested->tests.change_count; column++) {
        bool begins = column == 0 || (parted && begins_comparison(tiles->tested, column));
        if (begins || column - tiles->tiles[tiles->count - 1].begin == merged) {
            tiles->width += begins && column > 0;
            tiles->tiles[tiles->count++] = (SetTile){column, .x = tiles->width};
            tiles->width += tiles->tile_width;
        }
        tiles->tiles[tiles->count - 1].end = column + 1;
    }
}

/* Enough for its label, and for its share of its comparison's name. */
static int wanted_tile_width(const PathwayTests *tested) {
    int width = WIDE_TILE, each = (int)(tested->tests.change_count / tested->comparison_count);
    for (size_t i = 0; i < tested->tests.change_count; i++) {
        width = max_int(width, screen_width(tested->columns[i].label) + 1);
        if (begins_comparison(tested, i))
            width = max_int(width, (screen_width(tested->columns[i].comparison) + each - 1) / each);
    }
    return min_int(width, WIDEST_TILE);
}

/* Of the best sets, so that the colours stay as the table scrolls or is sorted. */
static double colour_limit(const Pathways *pathways) {
    double limit = 1; /* less would paint mere noise in deep colours */
    for (const Pathway *it = pathways->all; it < pathways->all + pathways->count; it++)
        if (it->rank < ROWS_FOR_SCALE)
            limit = fmax(limit, fabs(it->shift[it->best]));
    return limit;
}

SetTiles set_tiles(const Pathways *pathways, int room, Arena *memory) {
    const PathwayTests *tested = pathways->tested;
    size_t columns = tested->tests.change_count;
    SetTiles tiles = {tested, ARENA_NEW(memory, SetTile, columns), .limit = colour_limit(pathways)};
    if (!tiles.tiles || room < 1)
        return tiles;
    bool parted = 2 * tested->comparison_count <= (size_t)room;
    int usable = room - (parted ? (int)tested->comparison_count - 1 : 0);
    tiles.tile_width = max_int(min_int(usable / (int)columns, wanted_tile_width(tested)), 1);
    size_t merged = (columns + (size_t)usable - 1) / (size_t)usable;
    do
        lay_out(&tiles, merged++, parted);
    while (tiles.width > room);
    return tiles;
}

static Rect from_column(Rect line, int x) {
    cut_left(&line, x);
    return line;
}

/* Where the tiles of the comparison that holds this one end. */
static int comparison_end(const SetTiles *tiles, size_t tile) {
    while (tile + 1 < tiles->count &&
           !begins_comparison(tiles->tested, tiles->tiles[tile + 1].begin))
        tile++;
    return tiles->tiles[tile].x + tiles->tile_width;
}

/* Of a name that is too long the end is kept, as "wt − a" and "wt − b" differ there. */
static void draw_comparison(Rect place, const char *name) {
    const TextInk ink = INK_BOLD | INK_UNDERLINE;
    if (screen_width(name) > place.width && place.width > screen_width("…") + 1)
        draw_text(&place, ink, "…");
    while (*name && screen_width(name) > place.width)
        utf8_next(&name);
    draw_cell(&place, place.width, ALIGN_LEFT, ink, name);
}

void draw_tile_comparisons(Rect line, const SetTiles *tiles) {
    for (size_t i = 0; i < tiles->count; i++) {
        const SetTile *tile = &tiles->tiles[i];
        Rect place = from_column(line, tile->x);
        if (begins_comparison(tiles->tested, tile->begin))
            draw_comparison(cut_left(&place, comparison_end(tiles, i) - tile->x),
                            tiles->tested->columns[tile->begin].comparison);
    }
}

/* A time is written whole or not at all, and never on into the next comparison. */
void draw_tile_labels(Rect line, const SetTiles *tiles) {
    int free_from = 0;
    for (size_t i = 0; i < tiles->count; i++) {
        const char *label = tiles->tested->columns[tiles->tiles[i].begin].label;
        int width = screen_width(label);
        int x = tiles->tiles[i].x + max_int(tiles->tile_width - width, 0) / 2;
        if (x < free_from || (x + width > comparison_end(tiles, i) && i > 0))
            continue;
        Rect place = from_column(line, x);
        draw_text(&place, INK_BOLD, label);
        free_from = x + width + 1;
    }
}

static size_t step_of(const SetTiles *tiles, double shift) {
    double share = (shift / tiles->limit + 1) / 2;
    return (size_t)fmax(fmin(share * RAMP_STEPS, RAMP_STEPS - 1), 0);
}

static TextInk step_ink(size_t step) {
    return (TextInk)(COLOUR_DIVERGING + step) | INK_REVERSE;
}

/* Only a change that is found gets a filled tile, so that those stand out. */
static void draw_tile(Rect place, const SetTiles *tiles, double shift, double q, TextInk fade) {
    size_t step = isnan(shift) ? RAMP_STEPS / 2 : step_of(tiles, shift);
    const char *sign = isnan(shift) ? "×" : step == RAMP_STEPS / 2 ? "." : shift > 0 ? "+" : "-";
    TextInk ink = step == RAMP_STEPS / 2 ? INK_DIM : (TextInk)(COLOUR_DIVERGING + step) | fade;
    if (q <= USUAL_Q) {
        /* The middle of the ramp is white, which has no sign. */
        step = shift > 0 ? max_size(step, RAMP_STEPS / 2 + 1) : min_size(step, RAMP_STEPS / 2 - 1);
        sign = shift > 0 ? "▲" : "▼";
        ink = terminal_has_colour() ? step_ink(step) : INK_BOLD;
    }
    draw_cell(&place, tiles->tile_width, ALIGN_CENTRE, ink, sign);
}

void draw_set_tiles(Rect line, const SetTiles *tiles, const Pathway *pathway) {
    for (const SetTile *tile = tiles->tiles; tile < tiles->tiles + tiles->count; tile++) {
        size_t shown = tile->begin; /* of merged columns, the one with the most evidence */
        for (size_t column = shown + 1; column < tile->end; column++)
            if (pathway->q[column] < pathway->q[shown] || isnan(pathway->q[shown]))
                shown = column;
        draw_tile(from_column(line, tile->x), tiles, pathway->shift[shown], pathway->q[shown],
                  pathway_moves(pathway) ? INK_PLAIN : INK_DIM);
    }
}

void draw_tile_key(Rect line, const SetTiles *tiles) {
    AUTO_ARENA Arena scratch = {0};
    const char *key = arena_printf(&scratch, "  ▲▼ q ≤ %g", USUAL_Q);
    if (terminal_has_colour()) {
        NumberText limit = number_short(tiles->limit, 2);
        Rect scale = cut_right(&line, 2 * screen_width(limit.text) + RAMP_STEPS + 9);
        draw_printf(&scale, INK_DIM, "  -%s ", limit.text);
        for (size_t step = 0; step < RAMP_STEPS; step++)
            draw_text(&scale, step_ink(step), " ");
        draw_printf(&scale, INK_DIM, " +%s SD", limit.text);
    }
    Rect corner = cut_right(&line, screen_width(key));
    draw_text(&corner, INK_DIM, key);
    bool merges = tiles->count < tiles->tested->tests.change_count;
    draw_cell(&line, line.width, ALIGN_RIGHT, INK_DIM,
              arena_printf(&scratch, "%s%s", merges ? "Best of several a tile: " : "",
                           tiles->tested->meaning));
}
