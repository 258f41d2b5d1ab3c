#include "plots/canvas/canvas.h"
#include "plots/gnuplot/fonts.h"
#include "plots/gnuplot/gnuplot.h"
#include "plots/gnuplot/process.h"
#include "plots/gnuplot/script.h"
#include "src/base/base64.h"

#include <math.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_SIDE = 16000, KITTY_CHUNK_BYTES = 3072 };

bool picture_format_of_path(const char *path, PictureFormat *format, Context *context) {
    static const char *const extensions[] = {[PICTURE_PNG] = ".png",
                                             [PICTURE_SVG] = ".svg",
                                             [PICTURE_PDF] = ".pdf",
                                             [PICTURE_SCRIPT] = ".gp",
                                             [PICTURE_TEXT] = ".txt"};
    const char *extension = strrchr(path, '.');
    for (size_t i = 0; extension && i < COUNT_OF(extensions); i++)
        if (strcasecmp(extension, extensions[i]) == 0) {
            *format = (PictureFormat)i;
            return true;
        }
    return fail(context, FAILURE_USAGE,
                "%s: the name does not tell the picture's format; end it in .png, .svg, .pdf, .gp "
                "or .txt",
                path);
}

/* Gives the paper the shape that was asked for, and returns the pixels to a point. */
static double fit_paper(Paper *paper, PictureRequest request) {
    double width = (double)request.width, height = (double)request.height;
    if (width == 0 && height == 0) {
        if (request.format == PICTURE_PDF || paper->is_text)
            return 1;
        double sharp = request.format == PICTURE_PNG ? 3 : 1.5;
        return fmin(sharp, fmax(1, 5000 / fmax(paper->width, paper->height)));
    }
    if (paper->is_text) {
        paper->width = width > 0 ? width : paper->width;
        paper->height = height > 0 ? height : paper->height;
        return 1;
    }
    width = width > 0 ? width : height * paper->width / paper->height;
    height = height > 0 ? height : width * paper->height / paper->width;
    double scale = fmin(width / paper->width, height / paper->height);
    /* A small picture gives up some of its plot before its letters shrink. */
    scale = request.format == PICTURE_PDF ? 1 : fmax(scale, fmin(1.2, 1.4 * scale));
    paper->width = width / scale;
    paper->height = height / scale;
    return scale;
}

/* Each terminal has its own idea of a point; these factors make them agree. */
static void add_terminal(Text *script, PictureFormat format, Paper paper, double scale) {
    double width = round(paper.width * scale), height = round(paper.height * scale);
    if (format == PICTURE_TEXT) {
        text_printf(script, "set terminal dumb noenhanced nofeed size %.0f,%.0f\n", width, height);
        return;
    }
    if (format == PICTURE_PDF)
        text_printf(script,
                    "set terminal pdfcairo size %gin,%gin fontscale 0.75 linewidth 2 "
                    "dashlength 1.6 pointscale 0.85",
                    width / 72, height / 72);
    else if (format == PICTURE_SVG)
        text_printf(script, "set terminal svg size %.0f,%.0f fontscale %.3f linewidth %.3f", width,
                    height, scale, scale);
    else if (format == PICTURE_SIXEL)
        text_printf(script,
                    "set terminal sixelgd truecolor size %.0f,%.0f fontscale %.3f linewidth %.3f",
                    width, height, 0.75 * scale, scale);
    else
        text_printf(script,
                    "set terminal pngcairo size %.0f,%.0f fontscale %.3f linewidth %.3f "
                    "dashlength 2 pointscale %.3f",
                    width, height, 0.75 * scale, scale, 0.85 * scale);
    text_printf(script, " noenhanced rounded background '#ffffff' font '" FONT_NAME ",%d'\n",
                FONT_POINTS);
}

static void add_script_head(Text *script, Paper paper) {
    text_printf(script,
                "# A figure from genetempo, with its data. To see it, or to save it:\n"
                "#   gnuplot -p FILE.gp\n"
                "#   gnuplot -e \"set terminal pngcairo size %.0f,%.0f; set output 'figure.png'\" "
                "FILE.gp\n"
                "if (GPVAL_TERM eq 'unknown') { set terminal dumb size 120,%.0f }\n"
                "set termoption noenhanced\n",
                paper.width * 4 / 3, paper.height * 4 / 3, fmax(36, 20 * (double)paper.rows));
}

/* q=2 keeps the terminal from answering, which would arrive as keys. */
static void add_for_kitty(Text *picture, const Text *png) {
    for (size_t start = 0; start < png->length; start += KITTY_CHUNK_BYTES) {
        size_t count = min_size(KITTY_CHUNK_BYTES, png->length - start);
        text_printf(picture, "\033_G%sm=%d;", start == 0 ? "a=T,f=100,q=2," : "",
                    start + count < png->length);
        text_add_base64(picture, png->bytes + start, count);
        text_add(picture, "\033\\");
    }
}

/* So that one figure always gives the same bytes. Spaces keep the file's offsets true. */
static void blank_creation_date(Text *pdf) {
    static const char key[] = "/CreationDate (D:";
    char *date = memmem(pdf->bytes, pdf->length, key, sizeof key - 1);
    char *end = date ? strchr(date, ')') : NULL;
    if (end)
        memset(date, ' ', (size_t)(end - date) + 1);
}

static void add_trimmed_lines(Text *picture, const char *lines) {
    while (*lines) {
        lines += *lines == '\f';
        size_t length = strcspn(lines, "\n"), kept = length;
        while (kept > 0 && lines[kept - 1] == ' ')
            kept--;
        text_add_bytes(picture, lines, kept);
        text_add_char(picture, '\n');
        lines += length + (lines[length] == '\n');
    }
}

/* gnuplot 6 first sends the cursor to the top of the screen, where the picture would cover text. */
static void add_sixels(Text *picture, const char *output) {
    const char *start = strstr(output, "\033P");
    text_add(picture, start ? start : output);
}

/* A browser would blend the tiles of a large heat map, which are an image, into each other. The
 * attribute is for programs that know only SVG 1.1. Users' text holds no "<". */
static void add_with_sharp_images(Text *picture, const char *svg) {
    static const char tag[] = "<image ";
    for (const char *image; (image = strstr(svg, tag)); svg = image + strlen(tag)) {
        text_add_bytes(picture, svg, (size_t)(image - svg) + strlen(tag));
        text_add(picture, "image-rendering='optimizeSpeed' style='image-rendering:pixelated' ");
    }
    text_add(picture, svg);
}

static bool run_gnuplot(const Text *script, PictureRequest request, Text *picture,
                        Context *context) {
    Process process;
    bool done = process_start_gnuplot(&process, request.timeout_seconds, context) &&
                process_run(&process, text_string(script), context) &&
                process_finish(&process, context);
    if (done && process.output_bytes.length == 0)
        done = fail(context, FAILURE_SYSTEM, "gnuplot drew nothing; check that it is 5.2 or later");
    if (done && request.format == PICTURE_PDF)
        blank_creation_date(&process.output_bytes);
    if (done && request.format == PICTURE_KITTY)
        add_for_kitty(picture, &process.output_bytes);
    else if (done && request.format == PICTURE_SIXEL)
        add_sixels(picture, text_string(&process.output_bytes));
    else if (done && request.format == PICTURE_SVG)
        add_with_sharp_images(picture, text_string(&process.output_bytes));
    else if (done && request.format == PICTURE_TEXT)
        add_trimmed_lines(picture, text_string(&process.output_bytes));
    else if (done)
        text_add_bytes(picture, process.output_bytes.bytes, process.output_bytes.length);
    process_stop(&process);
    return done;
}

static bool has_heat_map(const Figure *figure) {
    for (const Panel *panel = figure->panels; panel; panel = panel->next)
        if (panel->heat_map)
            return true;
    return false;
}

/* gnuplot's text terminal cannot shade, so the canvas draws these, one below the other. */
static bool draw_without_gnuplot(const Figure *figure, PictureRequest request, Text *picture,
                                 Context *context) {
    if (figure->title) {
        text_add_visible(picture, figure->title);
        text_add_char(picture, '\n');
        request.height -= request.height > 1;
    }
    for (const Panel *panel = figure->panels; panel; panel = panel->next) {
        const HeatMap *map = panel->heat_map;
        size_t natural =
            map ? map->grid.row_count + map->column_bar_count + 4 + (panel->note != NULL) : 20;
        CanvasOptions options = {request.width ? request.width : 80,
                                 request.height ? max_size(request.height / figure->panel_count, 1)
                                                : max_size(natural, 8),
                                 .ascii = true, .monochrome = true};
        AUTO_CONTEXT Context drawing = {0};
        Canvas canvas;
        if (!canvas_draw(panel, options, &canvas, &drawing))
            return fail_like(context, &drawing);
        canvas_add_to_text(&canvas, picture);
    }
    return true;
}

static bool draw(const Figure *figure, PictureRequest request, Text *picture, Context *context) {
    if (request.format == PICTURE_TEXT && has_heat_map(figure))
        return draw_without_gnuplot(figure, request, picture, context);
    Paper paper = paper_for(figure, request.format == PICTURE_PDF, request.format == PICTURE_TEXT);
    if (request.format == PICTURE_SCRIPT) {
        add_script_head(picture, paper);
        return script_add_figure(picture, figure, paper, context);
    }
    paper.is_svg = request.format == PICTURE_SVG;
    double scale = fit_paper(&paper, request);
    if (fmax(paper.width, paper.height) * scale > LONGEST_SIDE)
        return fail(context, FAILURE_USAGE,
                    "a picture of %.0f by %.0f is too large: no side may pass %d; make it smaller, "
                    "plot fewer panels, or save a PDF",
                    paper.width * scale, paper.height * scale, LONGEST_SIDE);
    AUTO_TEXT Text script = {0};
    add_terminal(&script, request.format, paper, scale);
    if (!script_add_figure(&script, figure, paper, context))
        return false;
    text_add(&script, "unset output\n");
    if (script.failed)
        return fail_memory(context);
    bool uses_cairo = request.format != PICTURE_SVG && request.format != PICTURE_TEXT &&
                      request.format != PICTURE_SIXEL;
    return (!uses_cairo || replace_characters_without_font(&script, context)) &&
           run_gnuplot(&script, request, picture, context);
}

bool gnuplot_render(const Figure *figure, PictureRequest request, Text *picture, Context *context) {
    if (!figure || figure->panel_count == 0)
        return fail(context, FAILURE_DATA, "there is nothing to plot");
    AUTO_TEXT Text whole = {0};
    if (!draw(figure, request, &whole, context))
        return false;
    text_add_bytes(picture, whole.bytes, whole.length);
    return !(whole.failed || picture->failed) || fail_memory(context);
}
