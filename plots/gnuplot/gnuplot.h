/* Figures drawn in full by gnuplot. The calls that run it block, for any thread to make, and end
 * soon after the context's job is cancelled. GENETEMPO_GNUPLOT names the program, if it is set. */
#pragma once

#include "plots/description/figure.h"
#include "src/base/text.h"

typedef enum {
    PICTURE_PNG,
    PICTURE_SVG,
    PICTURE_PDF,    /* the only one with pages: the others put every panel on one */
    PICTURE_SCRIPT, /* a self-contained gnuplot script; needs no gnuplot */
    PICTURE_TEXT,   /* gnuplot's text terminal: lines with no escape sequences */
    PICTURE_SIXEL,  /* this and the next are bytes to write to a terminal that has them */
    PICTURE_KITTY,
} PictureFormat;

typedef struct {
    PictureFormat format;
    /* Cells for text, points for PDF, else pixels. 0 for a size that suits the figure. */
    size_t width, height;
    double timeout_seconds; /* that gnuplot may stay silent; 0 for the default */
} PictureRequest;

/* From .png, .svg, .pdf, .gp or .txt, in any letter case. */
MUST_CHECK bool picture_format_of_path(const char *path, PictureFormat *format, Context *context);

/* Adds the picture's bytes to `picture`, or nothing if it fails. */
MUST_CHECK bool gnuplot_render(const Figure *figure, PictureRequest request, Text *picture,
                               Context *context);

/* A gnuplot that stays open with a window. One thread at a time may use it. */
typedef struct PlotWindow PlotWindow;

/* Whether the environment names a display. Quick: it starts nothing. */
bool plot_window_has_display(void);
/* NULL, with the reason in the context, where there is no display or gnuplot has no window
 * terminal. The window does not live in the context's memory. */
MUST_CHECK PlotWindow *plot_window_open(Context *context);
/* Returns when the figure is drawn. If it was cancelled the window can be used again; after any
 * other failure, close it. */
MUST_CHECK bool plot_window_show(PlotWindow *window, const Figure *figure, Context *context);

typedef enum {
    WINDOW_UNCHANGED,
    WINDOW_RESIZED,     /* show the figure again */
    WINDOW_CLOSED,      /* by the user, or because gnuplot has ended; close it */
    WINDOW_UNREACHABLE, /* it never opened; showing a figure fails with the reason */
} WindowNews;

/* What has happened since the last figure was begun. Quick. */
WindowNews plot_window_news(PlotWindow *window);
/* Can be read when there may be news. For poll() alone. */
int plot_window_descriptor(const PlotWindow *window);

/* Ends gnuplot and frees the window, which may be NULL. */
void plot_window_close(PlotWindow *window);
