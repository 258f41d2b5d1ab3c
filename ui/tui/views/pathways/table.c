/* The table of sets, whose rows end in the heat map. */
#include "src/base/number.h"
#include "ui/tui/views/pathways/parts.h"
#include "ui/tui/widgets/scrolling.h"

#include <string.h>

enum { SIZE_CELLS = 5, Q_CELLS = 7, ROWS_MEASURED = 200, ROWS_BEFORE_KEY = 5 };
enum { NARROWEST_TITLE = 28, ROOMY_TITLE = 44, WIDEST_COLLECTION = 14, WIDEST_MOVEMENT = 34 };

/* Each width but the title's has a space before it, and is 0 for a column that is left out. */
typedef struct {
    const Pathways *pathways;
    int title, collection, movement;
    bool is_terse;
    SetTiles tiles;
    Arena *memory;
} SetTable;

static const char *movement_of(const SetTable *table, const Pathway *pathway) {
    if (!table->is_terse || !pathway_moves(pathway))
        return pathway_movement(table->pathways, pathway, table->memory);
    const PathwayTests *tested = table->pathways->tested;
    double time = tested->columns[pathway->first].time;
    return arena_printf(
        table->memory, "%s %s", pathway->shift[pathway->first] > 0 ? "↑" : "↓",
        isnan(time) ? "" : dataset_time_in_words(tested->sets->data, time, table->memory));
}

static int movement_width(const SetTable *table) {
    int width = 0;
    for (size_t i = 0; i < min_size(table->pathways->moving, ROWS_MEASURED); i++)
        width = max_int(width, screen_width(movement_of(table, &table->pathways->all[i])));
    return width > 0 ? min_int(max_int(width, screen_width("Moves")), WIDEST_MOVEMENT) + 1 : 0;
}

static int collection_width(const SetFile *file) {
    int width = screen_width("From");
    for (size_t i = 0; i < file->collection_count; i++)
        width = max_int(width, screen_width(file->collections[i].name));
    return file->collection_count > 1 ? min_int(width, WIDEST_COLLECTION) + 1 : 0;
}

/* With room for the cursor and a count of folded sets. */
static int title_width(const Pathways *pathways) {
    int width = NARROWEST_TITLE;
    for (size_t i = 0; i < min_size(pathways->count, ROWS_MEASURED); i++)
        width = max_int(width, screen_width(pathway_set(pathways, &pathways->all[i])->title) + 6);
    return width;
}

static SetTable set_table(const Pathways *pathways, int width, Arena *memory) {
    SetTable table = {pathways, .memory = memory};
    int wanted = title_width(pathways), enough = min_int(wanted, ROOMY_TITLE);
    int room = width - SIZE_CELLS - Q_CELLS - 1;
    table.tiles = set_tiles(pathways, width * 2 / 5, memory);
    room -= table.tiles.width;
    table.collection = collection_width(pathways->tested->sets->file);
    table.is_terse = room - table.collection - movement_width(&table) < enough;
    table.movement = movement_width(&table);
    room -= table.movement;
    if (room - table.collection < NARROWEST_TITLE)
        table.collection = 0; /* the chosen set's heading still has it */
    table.title = max_int(min_int(room - table.collection, wanted), 0);
    return table;
}

typedef struct {
    const char *title, *folded, *collection, *size, *q, *movement;
} SetCells;

static void draw_spaced(Rect *line, int width, TextInk ink, const char *text) {
    draw_cell(line, width > 0, ALIGN_LEFT, ink, "");
    draw_cell(line, width - 1, ALIGN_LEFT, ink, text);
}

/* Leaves the line at the tiles. */
static void draw_cells(Rect *line, const SetTable *table, TextInk ink, SetCells cells) {
    Rect title = cut_left(line, table->title);
    draw_fill(title, ink, " ");
    int folded = screen_width(cells.folded);
    draw_cell(&title, min_int(screen_width(cells.title), title.width - folded), ALIGN_LEFT, ink,
              cells.title);
    draw_text(&title, ink & INK_REVERSE ? ink : INK_ACCENT, cells.folded);
    draw_spaced(line, table->collection, ink, cells.collection);
    draw_cell(line, SIZE_CELLS, ALIGN_RIGHT, ink, cells.size);
    draw_cell(line, Q_CELLS, ALIGN_RIGHT, ink, cells.q);
    draw_spaced(line, table->movement, ink, cells.movement);
    cut_left(line, 1);
}

static void draw_heading(Rect *area, const SetTable *table, SetRows rows) {
    Rect above = cut_top(area, table->pathways->tested->comparison_count > 1);
    Rect line = cut_top(area, 1);
    const char *place = arena_printf(table->memory, " Set %zu of %zu", rows.cursor + 1, rows.count);
    draw_cells(&line, table, INK_BOLD, (SetCells){place, "", "From", "Size", "q", "Moves"});
    draw_tile_labels(line, &table->tiles);
    draw_tile_comparisons(cut_right(&above, line.width), &table->tiles);
}

/* Names such as GOBP_POSITIVE_REGULATION_OF_X differ at their ends, so they lose their middles. */
static const char *fitted_title(const char *title, int room, Arena *memory) {
    if (strchr(title, ' ') || screen_width(title) <= room)
        return title;
    const char *middle = title;
    for (int i = 0; i < room / 4 && *middle; i++)
        utf8_next(&middle);
    const char *head = arena_printf(memory, "%.*s…", (int)(middle - title), title);
    size_t tail = strlen(title);
    while (title + tail > middle &&
           screen_width(head) + screen_width(title + utf8_before(title, tail)) <= room)
        tail = utf8_before(title, tail);
    return arena_printf(memory, "%s%s", head, title + tail);
}

static void draw_row(Rect line, const SetTable *table, const Pathway *pathway, bool is_chosen) {
    Arena *memory = table->memory;
    const NamedSet *set = pathway_set(table->pathways, pathway);
    double q = pathway->q[pathway->best];
    const char *lead =
        arena_printf(memory, "%s%s", is_chosen ? ">" : " ", pathway->under ? " └ " : "");
    const char *folded = pathway->folded > 0 ? arena_printf(memory, " +%zu", pathway->folded) : "";
    int room = table->title - screen_width(lead) - screen_width(folded);
    SetCells cells = {
        arena_printf(memory, "%s%s", lead, fitted_title(set->title, room, memory)),
        folded,
        set->collection,
        arena_printf(memory, "%zu", pathway->size),
        arena_copy(memory, number_short(q, q < 1e-3 ? 1 : 2).text),
        movement_of(table, pathway),
    };
    draw_cells(&line, table,
               (is_chosen ? INK_REVERSE : INK_PLAIN) | (pathway_moves(pathway) ? 0 : INK_DIM),
               cells);
    draw_set_tiles(line, &table->tiles, pathway);
}

static void click_row(App *app, int argument, int y, int x) {
    (void)argument;
    (void)x;
    AUTO_ARENA Arena scratch = {0};
    ChosenSet chosen = app_chosen_set(app);
    SetRows rows = set_rows(app, chosen, &scratch);
    size_t row = pathways_state(app)->first_row + (size_t)y;
    if (row < rows.count)
        app_choose_set(app, chosen.pathways, rows.items[row]);
}

void draw_pathway_table(App *app, Rect area, ChosenSet chosen) {
    AUTO_ARENA Arena scratch = {0};
    SetRows rows = set_rows(app, chosen, &scratch);
    SetTable table = set_table(chosen.pathways, area.width, &scratch);
    draw_tile_key(cut_bottom(&area, area.height > ROWS_BEFORE_KEY), &table.tiles);
    draw_heading(&area, &table, rows);
    size_t shown = min_size((size_t)area.height, rows.count),
           *first = &pathways_state(app)->first_row;
    if (shown > 0)
        *first = scroll_to_cursor(*first, rows.cursor, shown, rows.count);
    app->page_rows = area.height;
    app_hot_spot(app, area, click_row, 0);
    for (size_t i = *first; i < *first + shown; i++)
        draw_row(cut_top(&area, 1), &table, rows.items[i], i == rows.cursor);
}
