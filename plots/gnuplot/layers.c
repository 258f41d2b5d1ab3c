/* Each layer becomes a data block and an element of the plot command. */
#include "plots/gnuplot/lettering.h"
#include "plots/gnuplot/parts.h"

typedef struct {
    Text *script;
    Scale x, y;
    size_t row_count;
    bool broken; /* the last thing written was a break */
} Block;

/* gnuplot's integer coordinates overflow for points more than so many ranges out of sight. */
enum { REACH = 100 };

static double within_reach(Scale scale, double value) {
    double share = scale_share(scale, value);
    if (fabs(share - 0.5) <= 0.5 + REACH)
        return value;
    share = share > 0 ? 1 + REACH : -REACH;
    double nearer = scale_value(scale, scale.low + share * (scale.high - scale.low));
    return drawable(nearer, scale.log) ? nearer : value;
}

static void add_break(Block *block) {
    if (!block->broken)
        text_add_char(block->script, '\n');
    block->broken = true;
}

/* Rows are x and y, or x, y and a second y. */
static void add_row(Block *block, double x, double y, const double *y2) {
    if (!drawable(x, block->x.log) || !drawable(y, block->y.log) ||
        (y2 && !drawable(*y2, block->y.log))) {
        add_break(block);
        return;
    }
    text_printf(block->script, "%.12g %.12g", within_reach(block->x, x), within_reach(block->y, y));
    if (y2)
        text_printf(block->script, " %.12g", within_reach(block->y, *y2));
    text_add_char(block->script, '\n');
    block->row_count++;
    block->broken = false;
}

static void add_segment(Block *block, Segment segment) {
    add_row(block, segment.x, segment.y, NULL);
    add_row(block, segment.x2, segment.y2, NULL);
    add_break(block);
}

static double clamped(Scale scale, double value) {
    double a = scale_value(scale, scale.low), b = scale_value(scale, scale.high);
    return fmin(fmax(value, fmin(a, b)), fmax(a, b));
}

/* As a band of two rows, or as an outline where nothing can be filled. */
static void add_box(Block *block, Segment diagonal, bool outline) {
    if (isnan(diagonal.x) || isnan(diagonal.x2) || isnan(diagonal.y2))
        return;
    double left = clamped(block->x, diagonal.x), right = clamped(block->x, diagonal.x2);
    double base = clamped(block->y, diagonal.y), top = clamped(block->y, diagonal.y2);
    if (left == right || base == top)
        return;
    if (outline) {
        add_row(block, left, base, NULL);
        add_row(block, left, top, NULL);
        add_row(block, right, top, NULL);
        add_row(block, right, base, NULL);
    } else {
        add_row(block, left, base, &top);
        add_row(block, right, base, &top);
    }
    add_break(block);
}

static void add_rows(Block *block, const Layer *layer, bool outline) {
    Segment frame = {scale_value(block->x, block->x.low), scale_value(block->y, block->y.low),
                     scale_value(block->x, block->x.high), scale_value(block->y, block->y.high)};
    for (size_t i = 0; i < layer->count; i++)
        switch (layer->kind) {
        case LAYER_LINE:
        case LAYER_POINTS:
            add_row(block, layer->x[i], layer->y[i], NULL);
            break;
        case LAYER_BAND:
            /* Clipping a band that doubles back can corrupt gnuplot 5.4's memory. */
            if (i > 0 && layer->x[i] < layer->x[i - 1])
                add_break(block);
            add_row(block, layer->x[i], layer->y[i], &layer->y2[i]);
            break;
        case LAYER_BARS:
            if (isfinite(layer->y[i]))
                add_box(block, (Segment){layer->x[i], 0, layer->x2[i], layer->y[i]}, outline);
            break;
        case LAYER_SEGMENTS:
            add_segment(block, (Segment){layer->x[i], layer->y[i], layer->x2[i], layer->y2[i]});
            break;
        case LAYER_SHADE:
            add_box(block, (Segment){layer->x[i], frame.y, layer->x2[i], frame.y2}, outline);
            break;
        case LAYER_RULE_X:
            add_segment(block, (Segment){layer->x[i], frame.y, layer->x[i], frame.y2});
            break;
        case LAYER_RULE_Y:
            add_segment(block, (Segment){frame.x, layer->y[i], frame.x2, layer->y[i]});
            break;
        case LAYER_TEXT:
            break;
        }
}

static void write_element(const Writer *writer, const Layer *layer, size_t index) {
    bool is_area =
        layer->kind == LAYER_BAND || layer->kind == LAYER_BARS || layer->kind == LAYER_SHADE;
    Style style = layer->style;
    text_printf(writer->script, ", \\\n    $layer%zu", index);
    if (layer->kind == LAYER_POINTS) {
        text_add(writer->script, " with points");
        write_point_style(writer, style);
    } else if (is_area && !writer->paper.is_text) {
        text_add(writer->script, " using 1:2:3 with filledcurves");
        write_fill_style(writer, layer);
    } else {
        if (is_area && layer->kind != LAYER_BARS)
            style.weight = WEIGHT_FAINT;
        if (layer->kind == LAYER_BAND)
            text_printf(writer->script, " using 1:3 with lines lt 0, $layer%zu", index);
        text_add(writer->script, " with lines");
        write_line_style(writer, style);
    }
}

static void write_text(const Writer *writer, const Layer *layer, Scale x, Scale y) {
    static const char *const placings[] = {"left offset 0.7,0", "center", "right offset -0.7,0"};
    double across = scale_share(x, layer->x[0]), up = scale_share(y, layer->y[0]);
    if (!(fabs(across - 0.5) <= 0.5 + 1e-9 && fabs(up - 0.5) <= 0.5 + 1e-9))
        return;
    Lettering lettering = {.size = 0.85, .bold = layer->style.weight == WEIGHT_BOLD};
    /* Text that would run off the panel goes on the other side of its point. */
    double share = text_width(writer, layer->text, lettering) * (double)writer->paper.columns /
                   (0.8 * writer->paper.width);
    Alignment alignment = layer->alignment;
    if (alignment == ALIGN_LEFT && across + share > 1 && across > 0.5)
        alignment = ALIGN_RIGHT;
    else if (alignment == ALIGN_RIGHT && across < share && across < 0.5)
        alignment = ALIGN_LEFT;
    text_add(writer->script, "set label ");
    write_string(writer, layer->text, lettering);
    text_printf(writer->script, " at %.12g,%.12g %s front tc rgb '#%06x'", layer->x[0], layer->y[0],
                placings[alignment], writer_rgb(writer, layer->style.colour));
    write_font(writer, lettering);
    text_add_char(writer->script, '\n');
}

void write_layers(const Writer *writer, const Panel *panel, Scale x, Scale y) {
    AUTO_TEXT Text elements = {0};
    Writer element_writer = *writer;
    element_writer.script = &elements;
    DataBlocks *data = writer->data;
    for (const Layer *layer = panel->layers; layer; layer = layer->next) {
        if (layer->kind == LAYER_TEXT) {
            if (!layer->is_movable)
                write_text(writer, layer, x, y);
            continue;
        }
        Block block = {&data->text, x, y, .broken = true};
        text_printf(&data->text, "$layer%zu << END\n", ++data->count);
        add_rows(&block, layer, writer->paper.is_text);
        text_add(&data->text, "END\n");
        if (block.row_count > 0)
            write_element(&element_writer, layer, data->count);
    }
    /* The undefined function lets a panel with no data draw its axes. */
    text_printf(writer->script, "plot NaN%s\n", text_string(&elements));
    writer->script->failed |= elements.failed;
}
