/* The plot `pathways`: sets by times. */
#include "plots/figures/parts/labels.h"
#include "plots/figures/pathways/parts.h"
#include "src/numerics/multiple_testing.h"

/* A page has room for the first, and can still name the last. */
enum { USUAL_ROWS = 40, MOST_ROWS = 500 };

static void name_rows(HeatMap *map, BestSets rows, Labelling labelling, Context *context) {
    const char **names = ALLOCATE(context, const char *, rows.count);
    const char **notes = ALLOCATE(context, const char *, rows.count);
    size_t *breaks = ALLOCATE(context, size_t, rows.count);
    bool has_folded = false;
    for (size_t row = 0; names && notes && breaks && row < rows.count; row++) {
        const Pathway *pathway = rows.all[row];
        names[row] = set_label(labelling, rows.pathways, pathway);
        if (pathway->folded > 0 && !rows.unfolds) {
            notes[row] = arena_printf(&context->memory, "+%zu", pathway->folded);
            map->row_notes = notes;
        }
        if (row > 0 && !pathway->under)
            breaks[map->row_break_count++] = row;
        has_folded |= pathway->under != NULL;
    }
    map->row_names = labelling == LABELS_NONE ? NULL : names;
    map->row_breaks = breaks;
    map->row_break_count = has_folded ? map->row_break_count : 0;
}

static const char *key_of(const HeatMap *map, BestSets rows, bool has_untested, Arena *memory) {
    AUTO_TEXT Text key = {0};
    if (rows.pathways->moving > 0)
        text_printf(&key, "▲ up, ▼ down at q ≤ %g", USUAL_Q);
    if (map->row_notes)
        text_add(&key, "; +N: further sets that share its genes");
    if (map->row_break_count > 0)
        text_add(&key, "; the sets of a block share genes with its first");
    if (has_untested)
        text_printf(&key, "%sgrey or ×: no test", key.length > 0 ? "; " : "");
    return key.length > 0 ? text_keep(&key, memory) : NULL;
}

static Figure *draw_rows(BestSets rows, Labelling labelling, Context *context) {
    const PathwayTests *tested = rows.pathways->tested;
    size_t columns = tested->tests.change_count;
    double *shifts = ALLOCATE(context, double, (rows.count * columns));
    bool *marks = ALLOCATE(context, bool, (rows.count * columns)), has_untested = false;
    /* A scale that fitted small shifts would paint mere noise in deep colours. */
    double limit = rows.pathways->moving > 0 ? 1 : 2;
    for (size_t i = 0; shifts && marks && i < rows.count * columns; i++) {
        double q = rows.all[i / columns]->q[i % columns];
        shifts[i] = isnan(q) ? NAN : rows.all[i / columns]->shift[i % columns];
        marks[i] = q <= USUAL_Q;
        limit = fmax(limit, fabs(shifts[i]));
        has_untested |= isnan(shifts[i]);
    }
    HeatMap map = {.grid = {rows.count, columns, shifts},
                   .marks = marks,
                   .keeps_rows_apart = true,
                   .diverging = true,
                   .low = -limit,
                   .high = limit,
                   .scale_label = "Shift in score (SD)"};
    name_rows(&map, rows, labelling, context);
    const char *across = name_changes(&map, tested, context);
    if (!allocated(context, NULL))
        return NULL;
    Figure *figure = figure_new(rows.title, context);
    Panel *panel = figure_add_panel(figure, NULL, across, NULL);
    if (!panel)
        return NULL;
    panel->has_long_names = true;
    panel->note = key_of(&map, rows, has_untested, panel->memory);
    panel_heat_map(panel, map);
    return figure;
}

static Figure *build_pathways(Analysis *analysis, Context *context) {
    BestSets rows;
    return choose_best_sets(analysis, USUAL_ROWS, MOST_ROWS, &rows, context)
               ? draw_rows(rows, gene_labelling(analysis), context)
               : NULL;
}

const PlotKind pathways_plot = {.name = "pathways",
                                .summary = "A heat map of the gene sets that move, and when",
                                .groups = GROUPS_OF_PATHWAYS,
                                .build = build_pathways};
