/* Names beside their points. Each tries places in widening rings, and takes the cheapest that
 * covers no other name and no named point. */
#include "plots/gnuplot/lettering.h"
#include "plots/gnuplot/parts.h"

enum { RINGS = 16, TEXT_RINGS = 2, DIRECTIONS = 24, GRID = 96 };

/* In rings: the costs of lying on points, rules or fixed texts, and of a line through another name.
 */
static const double COST_OF_POINTS = 3, COST_OF_CROSSING = 8;

static const Lettering NAME_LETTERING = {.size = 0.85, .alignment = ALIGN_CENTRE};

typedef struct {
    double x, y;
} Spot;

typedef struct {
    const char *text;
    Spot point, end; /* of the line to it */
    Box box;
    bool is_placed, has_line;
} PointName;

typedef struct {
    const Writer *writer;
    Box plot;
    PointName *names;
    size_t count;
    bool (*is_taken)[GRID]; /* by column and row of the plot */
    double clearance;       /* round a named point */
    double ceiling;
} Placing;

static Box box_around(Spot spot, double half_width, double half_height) {
    return (Box){spot.x - half_width, spot.y - half_height, spot.x + half_width,
                 spot.y + half_height};
}

static bool boxes_meet(Box a, Box b) {
    return a.left < b.right && b.left < a.right && a.bottom < b.top && b.bottom < a.top;
}

static bool line_meets(Spot from, Spot to, Box box) {
    int steps = (int)hypot(to.x - from.x, to.y - from.y) / 2 + 1;
    for (int i = 0; i <= steps; i++) {
        Spot at = {from.x + (to.x - from.x) * i / steps, from.y + (to.y - from.y) * i / steps};
        if (boxes_meet(box_around(at, 0, 0), box))
            return true;
    }
    return false;
}

static int grid_cell(double at, double low, double high) {
    return (int)fmax(0, fmin(GRID - 1, GRID * (at - low) / (high - low)));
}

/* Even one counts for much. */
static double points_under(const Placing *placing, Box box) {
    Box plot = placing->plot;
    if (box.bottom > plot.top)
        return 0;
    double cells = 0;
    for (int column = grid_cell(box.left, plot.left, plot.right);
         column <= grid_cell(box.right, plot.left, plot.right); column++)
        for (int row = grid_cell(box.bottom, plot.bottom, plot.top);
             row <= grid_cell(box.top, plot.bottom, plot.top); row++)
            cells += placing->is_taken[column][row];
    return cells > 0 ? 1 + sqrt(cells) / 2 : 0;
}

static double side_of(const PointName *line, Spot spot) {
    return (line->end.x - line->point.x) * (spot.y - line->point.y) -
           (line->end.y - line->point.y) * (spot.x - line->point.x);
}

static bool lines_cross(const PointName *a, const PointName *b) {
    return side_of(a, b->point) * side_of(a, b->end) < 0 &&
           side_of(b, a->point) * side_of(b, a->end) < 0;
}

/* The lines that would run through a name or a named point, and at half price another line. */
static double crossings_between(const PointName *tried, const PointName *other, double clearance) {
    Box point = box_around(other->point, clearance, clearance);
    bool is_same_point = boxes_meet(box_around(tried->point, 0, 0), point);
    double count = tried->has_line && !is_same_point && line_meets(tried->point, tried->end, point);
    if (!other->is_placed)
        return count;
    return count + (tried->has_line && line_meets(tried->point, tried->end, other->box)) +
           (other->has_line && line_meets(other->point, other->end, tried->box)) +
           0.5 * (tried->has_line && other->has_line && lines_cross(tried, other));
}

/* Infinite where the name cannot go. */
static double cost_of(const Placing *placing, const PointName *tried) {
    Box box = tried->box, plot = placing->plot;
    if (box.left < plot.left || box.right > plot.right + placing->writer->gap ||
        box.bottom < plot.bottom || box.top > placing->ceiling)
        return INFINITY;
    double crossings = 0, clearance = 0.7 * placing->clearance;
    for (const PointName *other = placing->names; other < placing->names + placing->count;
         other++) {
        if (boxes_meet(box, box_around(other->point, clearance, clearance)) ||
            (other->is_placed && boxes_meet(box, other->box)))
            return INFINITY;
        crossings += crossings_between(tried, other, clearance);
    }
    return COST_OF_CROSSING * crossings + COST_OF_POINTS * points_under(placing, box);
}

/* A name that stands as near to another named point as to its own must move out, to have a line. */
static bool is_ambiguous(const Placing *placing, const PointName *name, Box box) {
    double reach = 2 * placing->clearance;
    for (const PointName *other = placing->names; other < placing->names + placing->count; other++)
        if (other != name && boxes_meet(box, box_around(other->point, reach, reach)))
            return true;
    return false;
}

static void place(const Placing *placing, PointName *name) {
    const Writer *writer = placing->writer;
    bool is_text = writer->paper.is_text;
    double half_width = text_width(writer, name->text, NAME_LETTERING) / 2 + (is_text ? 0.5 : 1);
    double half_height = writer->line * (is_text ? 0.5 : 0.38), least = INFINITY;
    PointName best = *name;
    for (int ring = 0; ring < (is_text ? TEXT_RINGS : RINGS) && ring < least; ring++) {
        double radius = placing->clearance + 0.6 * writer->line * ring;
        for (int i = 0; i < DIRECTIONS; i++) {
            double across = cos(2 * M_PI * i / DIRECTIONS), up = sin(2 * M_PI * i / DIRECTIONS);
            double edge = 1 / fmax(fabs(across), fabs(up)); /* so the box touches `end` */
            PointName tried = *name;
            tried.end = (Spot){name->point.x + radius * across, name->point.y + radius * up};
            tried.box = box_around((Spot){tried.end.x + edge * across * half_width,
                                          tried.end.y + edge * up * half_height},
                                   half_width, half_height);
            bool is_unclear = ring == 0 && !is_text && is_ambiguous(placing, name, tried.box);
            tried.has_line = ring > 0 && !is_text;
            tried.is_placed = true;
            double cost = is_unclear ? INFINITY : ring + fabs(up) / 2 + cost_of(placing, &tried);
            best = cost < least ? tried : best;
            least = fmin(cost, least);
        }
    }
    *name = best;
}

static void write_name(const Writer *writer, const PointName *name) {
    write_label(writer, (name->box.left + name->box.right) / 2,
                (name->box.bottom + name->box.top) / 2, name->text, NAME_LETTERING);
    if (!name->has_line)
        return;
    text_add(writer->script, "set arrow from");
    write_position(writer, name->point.x, name->point.y);
    text_add(writer->script, " to");
    write_position(writer, name->end.x, name->end.y);
    text_add(writer->script, " nohead front");
    write_line_style(writer, (Style){.weight = WEIGHT_FAINT});
    text_add_char(writer->script, '\n');
}

/* False for a point that is not in sight. */
static bool locate(const Layer *layer, size_t i, Scale x, Scale y, Box plot, Spot *spot) {
    double across = scale_share(x, layer->x[i]), up = scale_share(y, layer->y[i]);
    *spot = (Spot){plot.left + across * (plot.right - plot.left),
                   plot.bottom + up * (plot.top - plot.bottom)};
    return fabs(across - 0.5) <= 0.5 + 1e-9 && fabs(up - 0.5) <= 0.5 + 1e-9;
}

static void mark_taken(const Placing *placing, const Layer *layer, Scale x, Scale y) {
    Box plot = placing->plot;
    Spot spot;
    for (size_t i = 0; layer->kind == LAYER_POINTS && i < layer->count; i++)
        if (locate(layer, i, x, y, plot, &spot))
            placing->is_taken[grid_cell(spot.x, plot.left, plot.right)]
                             [grid_cell(spot.y, plot.bottom, plot.top)] = true;
    if (layer->kind == LAYER_TEXT && !layer->is_movable && locate(layer, 0, x, y, plot, &spot)) {
        double width = text_width(placing->writer, layer->text, NAME_LETTERING);
        for (int column = grid_cell(spot.x - width, plot.left, plot.right);
             column <= grid_cell(spot.x + width, plot.left, plot.right); column++)
            placing->is_taken[column][grid_cell(spot.y, plot.bottom, plot.top)] = true;
    }
    for (int i = 0; layer->kind == LAYER_RULE_X && i < GRID; i++)
        placing->is_taken[grid_cell(scale_share(x, *layer->x), 0, 1)][i] = true;
    for (int i = 0; layer->kind == LAYER_RULE_Y && i < GRID; i++)
        placing->is_taken[i][grid_cell(scale_share(y, *layer->y), 0, 1)] = true;
}

size_t write_point_names(const Writer *writer, const Panel *panel, Scale x, Scale y, Box plot,
                         double ceiling) {
    size_t most = 0, left_out = 0;
    for (const Layer *layer = panel->layers; layer; layer = layer->next)
        most += layer->is_movable;
    bool is_taken[GRID][GRID] = {{false}};
    Placing placing = {writer,
                       plot,
                       most ? ARENA_NEW(writer->scratch, PointName, most) : NULL,
                       .is_taken = is_taken,
                       .ceiling = ceiling,
                       .clearance = writer->gap};
    for (const Layer *layer = panel->layers; layer && placing.names; layer = layer->next) {
        Spot spot;
        if (layer->is_movable && locate(layer, 0, x, y, plot, &spot))
            placing.names[placing.count++] = (PointName){layer->text, .point = spot};
        mark_taken(&placing, layer, x, y);
    }
    for (size_t i = 0; i < placing.count; i++) {
        place(&placing, &placing.names[i]);
        if (placing.names[i].is_placed)
            write_name(writer, &placing.names[i]);
        left_out += !placing.names[i].is_placed;
    }
    return left_out;
}
