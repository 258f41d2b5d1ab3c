/* What the files of the Pathways view share. */
#pragma once

#include "src/stages/pathways/detail.h"
#include "ui/tui/state/chosen_set.h"

typedef struct {
    size_t first_row; /* of the table of sets */
    GeneList genes;   /* scratch for chosen_set_genes, with `room` for so many */
    size_t room;
} PathwaysViewState;

static inline PathwaysViewState *pathways_state(const App *app) {
    return app_view_state(app, VIEW_PATHWAYS);
}

/* rows.c */

/* The sets that have a row: those under no other, and the chosen one; with --unfold, all. */
typedef struct {
    const Pathway **items;
    size_t count, cursor;
} SetRows;

/* None while there is no result. */
SetRows set_rows(const App *app, ChosenSet chosen, Arena *memory);

void move_among_sets(App *app, int rows);
void toggle_folding(App *app, int argument);
void ask_for_set(App *app, int argument);
/* Round the end; with 0, the chosen set counts. */
void find_next_set(App *app, int direction);

/* tiles.c */

/* The columns from `begin` up to `end`, which are of one comparison. */
typedef struct {
    size_t begin, end;
    int x;
} SetTile;

typedef struct {
    const PathwayTests *tested;
    SetTile *tiles;
    size_t count;
    int tile_width, width;
    double limit; /* the shift of the deepest colour */
} SetTiles;

SetTiles set_tiles(const Pathways *pathways, int room, Arena *memory);
void draw_tile_comparisons(Rect line, const SetTiles *tiles);
void draw_tile_labels(Rect line, const SetTiles *tiles);
void draw_set_tiles(Rect line, const SetTiles *tiles, const Pathway *pathway);
void draw_tile_key(Rect line, const SetTiles *tiles);

/* table.c */

void draw_pathway_table(App *app, Rect area, ChosenSet chosen);

/* chosen.c */

/* The chosen set's genes, those that drive it first. */
const GeneList *chosen_set_genes(App *app);
void mark_drivers(App *app, int argument);

/* Its score and its drivers' names, for under the table. */
void draw_set_in_brief(App *app, Rect area, ChosenSet chosen);
/* A table of its genes, beside its score and the selected gene. */
void draw_set_with_genes(App *app, Rect area, ChosenSet chosen);
