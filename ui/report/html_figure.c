#include "ui/report/html_figure.h"

#include "plots/gnuplot/gnuplot.h"
#include "plots/gnuplot/script.h"
#include "src/base/base64.h"
#include "ui/report/html.h"

#include <math.h>

/* Past this a PNG is smaller, and a browser draws it sooner. */
enum { MOST_SVG_POINTS = 4000 };
enum { MOST_ROOMY_ROWS = 180, ROOM_ROUND_ROWS = 120 };

/* The widest that the style shows a point of the paper, in pixels, and the dots to each of those
 * that keep a PNG sharp on a fine screen. */
static const double PIXELS_A_POINT = 1.45, DOTS_A_PIXEL = 2, LONGEST_PNG = 6000;

/* In an SVG, a heat map's tiles leave seams, or are a small bitmap that a browser blurs. */
static bool suits_svg(const Figure *figure) {
    size_t points = 0;
    for (const Panel *panel = figure->panels; panel; panel = panel->next) {
        if (panel->heat_map)
            return false;
        for (const Layer *layer = panel->layers; layer; layer = layer->next)
            points += layer->count;
    }
    return points <= MOST_SVG_POINTS;
}

/* A heat map shrinks its rows' names to fit a sheet, but a page can be as long as it likes. */
static double height_for_rows(const Figure *figure) {
    const HeatMap *map = figure->panel_count == 1 ? figure->panels->heat_map : NULL;
    size_t rows = map && map->row_names ? min_size(map->grid.row_count, MOST_ROOMY_ROWS) : 0;
    return ROOM_ROUND_ROWS + FONT_POINTS * (double)rows;
}

static PictureRequest request_for(const Figure *figure, Paper paper) {
    if (suits_svg(figure))
        return (PictureRequest){.format = PICTURE_SVG};
    double height = fmax(paper.height, height_for_rows(figure));
    double dots = fmin(PIXELS_A_POINT * DOTS_A_PIXEL, LONGEST_PNG / fmax(paper.width, height));
    return (PictureRequest){.format = PICTURE_PNG,
                            .width = (size_t)(paper.width * dots),
                            .height = (size_t)(height * dots)};
}

bool html_figure(Text *page, const Figure *figure, const char *caption, Context *context) {
    Paper paper = paper_for(figure, false, false);
    PictureRequest request = request_for(figure, paper);
    bool is_svg = request.format == PICTURE_SVG;
    AUTO_TEXT Text picture = {0};
    if (!gnuplot_render(figure, request, &picture, context))
        return false;
    text_printf(page, "<figure style=\"--points:%.0fpx\"><div><img alt=\"", paper.width);
    html_text(page, caption);
    /* As an image, an SVG runs no script and shares no names with the page. */
    text_printf(page, "\" src=\"data:image/%s;base64,", is_svg ? "svg+xml" : "png");
    text_add_base64(page, picture.bytes, picture.length);
    text_add(page, "\"></div>");
    html_element(page, "figcaption", "%s", caption);
    text_add(page, "</figure>\n");
    return true;
}
