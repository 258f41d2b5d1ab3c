/* The chosen set: its score over time, and the genes that drive it. */
#include "plots/figures/pathways/score.h"
#include "src/base/number.h"
#include "ui/tui/runtime/pane.h"
#include "ui/tui/state/selection.h"
#include "ui/tui/views/pathways/parts.h"
#include "ui/tui/widgets/gene_pane.h"
#include "ui/tui/widgets/ranked_genes.h"

#include <string.h>

enum { ROWS_FOR_TWO_PLOTS = 16, ROWS_FOR_SAMPLES = 12, ROWS_FOR_BANDS = 18 };

/* At its best change. None where there is no set, or no memory. */
static PathwayGenes genes_of(ChosenSet chosen, Context *context) {
    PathwayGenes genes;
    bool found =
        chosen.pathway && pathway_genes(chosen.pathways->tested, chosen.pathway, &genes, context);
    return found ? genes : (PathwayGenes){0};
}

const GeneList *chosen_set_genes(App *app) {
    AUTO_CONTEXT Context context = {0};
    GeneList genes = genes_of(app_chosen_set(app), &context).genes;
    PathwaysViewState *state = pathways_state(app);
    if (state->room < genes.count) {
        state->genes.genes = ARENA_NEW(app_document_memory(app), size_t, 2 * genes.count);
        state->room = state->genes.genes ? 2 * genes.count : 0;
    }
    if (genes.count == 0 || state->room == 0)
        return NULL;
    memcpy(state->genes.genes, genes.genes, genes.count * sizeof *genes.genes);
    state->genes.count = genes.count;
    return &state->genes;
}

void mark_drivers(App *app, int argument) {
    (void)argument;
    AUTO_CONTEXT Context context = {0};
    PathwayGenes genes = genes_of(app_chosen_set(app), &context);
    bool marks = false;
    for (size_t i = 0; i < genes.drivers; i++)
        marks |= !app_is_marked(app, genes.genes.genes[i]);
    for (size_t i = 0; i < genes.drivers; i++)
        app_mark(app, genes.genes.genes[i], marks);
}

static const char *drivers_in_words(ChosenSet chosen, PathwayGenes genes, Arena *memory) {
    return arena_printf(
        memory, "%zu of %zu %s%s", genes.drivers, genes.genes.count,
        pathway_moves(chosen.pathway) ? "drive it" : "go furthest",
        pathway_column_in_words(chosen.pathways->tested, chosen.pathway->best, memory));
}

static const char *set_heading(ChosenSet chosen, Arena *memory) {
    const NamedSet *set = pathway_set(chosen.pathways, chosen.pathway);
    bool has_several = chosen.pathways->tested->sets->file->collection_count > 1;
    return arena_printf(memory, "%s%s%s · %s", set->title, has_several ? " · " : "",
                        has_several ? set->collection : "",
                        pathway_moves(chosen.pathway)
                            ? pathway_movement(chosen.pathways, chosen.pathway, memory)
                            : "not found to move");
}

/* Without frames, one rule above both panes names the set. */
static void draw_rule(Rect *area, const char *heading) {
    Rect line = cut_top(area, !panes_are_framed());
    draw_fill(line, INK_DIM, "─");
    draw_printf(&line, INK_BOLD, " %s ", heading);
}

static void drop_layers(Panel *panel, LayerKind kind) {
    panel->last_layer = NULL;
    for (Layer **link = &panel->layers; *link;)
        if ((*link)->kind == kind)
            *link = (*link)->next;
        else
            link = &(panel->last_layer = *link)->next;
}

/* In few rows, all but the means would only hide them. */
static void draw_score(Rect pane, ChosenSet chosen, const char *keys, Context *context) {
    Panel *panel = figure_add_pathway_score(figure_new(NULL, context), chosen.pathways->tested,
                                            chosen.pathway, false, context);
    if (panel) {
        panel->title = panes_are_framed() ? set_heading(chosen, &context->memory) : NULL;
        if (pane.height < ROWS_FOR_BANDS)
            drop_layers(panel, LAYER_BAND);
        if (pane.height < ROWS_FOR_SAMPLES)
            drop_layers(panel, LAYER_POINTS);
    }
    pane_draw_panel(pane, panel, keys, context);
}

/* As many names as fit, and then the number of the others. */
static void draw_driver_names(App *app, Rect area, PathwayGenes genes, Arena *memory) {
    const Dataset *data = app_data(app);
    Rect line = cut_top(&area, 1);
    for (size_t i = 0; i < genes.drivers && line.height > 0; i++) {
        size_t gene = genes.genes.genes[i];
        bool is_marked = app_is_marked(app, gene);
        const char *name =
            arena_printf(memory, "%s%s", is_marked ? "●" : " ", gene_short_name(data, gene));
        const char *others = arena_printf(memory, " and %zu more", genes.drivers - i);
        if (screen_width(name) > line.width && area.height > 0 && i > 0)
            line = cut_top(&area, 1);
        int kept = i + 1 < genes.drivers ? screen_width(others) + 1 : 0;
        if (area.height == 0 && screen_width(name) + kept > line.width) {
            draw_text(&line, INK_DIM, others);
            return;
        }
        draw_text(&line, is_marked ? INK_NOTICE : INK_PLAIN, name);
        cut_left(&line, 1);
    }
}

void draw_set_in_brief(App *app, Rect area, ChosenSet chosen) {
    AUTO_CONTEXT Context context = {0};
    PathwayGenes genes = genes_of(chosen, &context);
    const char *title = drivers_in_words(chosen, genes, &context.memory);
    draw_rule(&area, set_heading(chosen, &context.memory));
    Rect names =
        pane_open(pane_cut_right(&area, area.width * 2 / 5), title, "x mark these  Enter list all");
    Rect line = cut_top(&names, !panes_are_framed());
    draw_printf(&line, INK_BOLD, " %s", title);
    draw_driver_names(app, names, genes, &context.memory);
    draw_score(area, chosen, "w why  g plot", &context);
}

typedef struct {
    ChosenSet chosen;
    PathwayGenes genes;
} SetMembers;

static TextInk write_t(const GeneColumn *column, size_t gene, int width, Text *cell) {
    (void)width;
    ChosenSet chosen = ((const SetMembers *)column->user_data)->chosen;
    const PathwayTests *tested = chosen.pathways->tested;
    double t = tested->gene_t[gene * tested->tests.change_count + chosen.pathway->best];
    if (fabs(t) < 1000)
        text_printf(cell, "%+.1f", t);
    else
        text_add(cell, number_short(t, 2).text);
    return INK_PLAIN;
}

static TextInk write_drives(const GeneColumn *column, size_t gene, int width, Text *cell) {
    (void)width;
    const PathwayGenes *genes = &((const SetMembers *)column->user_data)->genes;
    for (size_t i = 0; i < genes->drivers; i++)
        if (genes->genes.genes[i] == gene)
            text_add(cell, "yes");
    return INK_PLAIN;
}

void draw_set_with_genes(App *app, Rect area, ChosenSet chosen) {
    AUTO_CONTEXT Context context = {0};
    SetMembers members = {chosen, genes_of(chosen, &context)};
    GeneColumns columns = {0};
    add_fitting_names(&columns, app_data(app));
    add_column(&columns, (GeneColumn){"t", .width = 5, .write = write_t, .user_data = &members,
                                      .alignment = ALIGN_RIGHT});
    add_column(&columns, (GeneColumn){"Drives", .write = write_drives, .user_data = &members});
    add_profile_column(app, &columns);
    add_description_column(&columns, app_data(app));

    draw_rule(&area, set_heading(chosen, &context.memory));
    Rect plots = pane_cut_right(&area, area.width * 9 / 20);
    const char *title = drivers_in_words(chosen, members.genes, &context.memory);
    Rect table = pane_open(area, title, "Space mark  x mark the drivers  Enter details  v sets");
    Rect line = cut_bottom(&table, !panes_are_framed());
    draw_printf(&line, INK_DIM, "  %s", title);
    gene_table_draw(app, table, columns, "");
    if (plots.height >= ROWS_FOR_TWO_PLOTS)
        draw_gene_pane(app, cut_bottom(&plots, plots.height / 2));
    draw_score(plots, chosen, "> next set  g plot", &context);
}
