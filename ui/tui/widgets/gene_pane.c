#include "ui/tui/widgets/gene_pane.h"

#include "plots/figures/gene.h"
#include "src/stages/ranking/ranking.h"
#include "ui/tui/runtime/pane.h"
#include "ui/tui/state/selection.h"
#include "ui/tui/widgets/gene_details.h"
#include "ui/tui/widgets/page.h"

#include <string.h>

enum { NARROWEST_PANE = 27, NARROWEST_TABLE = 44, FEWEST_DETAIL_ROWS = 6, LOWEST_PLOT = 14 };
enum { SQUEEZED_PANE = 22, LAST_LEADING_PRIORITY = 4, ROOM_FOR_CHANGES = 40 };
enum { ROOM_FOR_UNIT = 48 }; /* "log2 counts per million", after a gene's name */

/* Of the columns that lead, at their narrowest, with one to spare for a long number. */
static int leading_width(GeneColumns columns) {
    for (size_t i = 0; i < columns.count; i++)
        columns.columns[i].growth = 0;
    return gene_table_width(&columns, LAST_LEADING_PRIORITY) + 1;
}

/* Where room is short, the pane gives way to the leading columns until it is `least` wide. */
static Rect cut_pane(Rect *area, const GeneColumns *columns, int least) {
    if (area->width < NARROWEST_TABLE + NARROWEST_PANE)
        return (Rect){0};
    int left_over = area->width - gene_table_width(columns, 9) - 5;
    int share = (area->width - 80) * 2 / 5 + NARROWEST_PANE + 2 * pane_frame_width();
    int width = max_int(max_int(NARROWEST_PANE, share), left_over);
    return pane_cut_right(area,
                          max_int(least, min_int(width, area->width - leading_width(*columns))));
}

Rect ranked_cut_pane(Rect *area, const GeneColumns *columns) {
    return cut_pane(area, columns, NARROWEST_PANE);
}

static void draw_details(App *app, Rect pane) {
    AUTO_TEXT Text page = {0};
    details_fill(app, &page);
    Rect inside = pane_open(pane, "Details", "Enter all");
    cut_left(&inside, 1);
    /* The table of changes, after the first empty line, cannot be read once it wraps. */
    const char *gap = strstr(text_string(&page), "\n\n");
    if (gap && inside.width < ROOM_FOR_CHANGES)
        page.bytes[gap - page.bytes] = '\0';
    draw_page(inside, 0, text_string(&page));
}

static void draw_pane(App *app, Rect area, AxisDrawer *under_plot) {
    DIMMING_SCOPE;
    const Analysis *ranked = app_holding(app, &ranking_stage);
    GeneSource source = gene_source(ranked ? ranked : &app->document->results.current);
    size_t gene = app_selected_gene(app);
    if (!source.subset || gene == NO_INDEX || area.width <= 0) {
        pane_open(area, NULL, NULL);
        return;
    }
    int plot_rows = max_int(
        LOWEST_PLOT, min_int(area.width * 2 / (panes_are_framed() ? 5 : 7), area.height * 3 / 5));
    Rect plot = area;
    if (pane_inside(area).height - plot_rows > FEWEST_DETAIL_ROWS) {
        plot = pane_cut_top(&area, plot_rows);
        draw_details(app, area);
    }
    AUTO_CONTEXT Context context = {0};
    Panel *panel = figure_add_gene(figure_new(NULL, &context), source, gene, false, &context);
    const Dataset *data = source.subset->data;
    if (panel && area.width < ROOM_FOR_UNIT && data->transform == TRANSFORM_COUNTS)
        panel->y.label = data->adjusted_for ? "Adjusted log-CPM" : "log-CPM";
    plot = pane_open_for(plot, panel, "w why  g plot");
    Rect line = cut_bottom(&plot, under_plot != NULL);
    Canvas canvas = draw_panel(plot, panel, &context);
    if (under_plot)
        under_plot(app, line, &canvas);
}

void draw_gene_pane(App *app, Rect area) {
    draw_pane(app, area, NULL);
}

void ranked_draw(App *app, Rect area, GeneColumns columns, AxisDrawer *under_plot) {
    add_description_column(&columns, app_data(app));
    Rect pane = cut_pane(&area, &columns, SQUEEZED_PANE);
    gene_table_draw(app, gene_table_open(area, "Genes"), columns,
                    app_genes(app) ? "No gene passes the filter." : "");
    draw_pane(app, pane, under_plot);
}
