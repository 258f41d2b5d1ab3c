/* Panels that are declared by the names of a table's columns, so that a study's figure shows its
 * table and nothing else. */
#pragma once

#include "plots/description/figure.h"
#include "src/base/listing.h"

/* The rows whose cell in a column reads so; all of them if the key is NULL. */
typedef struct {
    const char *key, *cell;
} RowChoice;

typedef enum { DRAWN_LINE, DRAWN_POINTS, DRAWN_JOINED } Drawn; /* the last is both */

/* One column against the chart's x. It is left out where the table lacks the column. */
typedef struct {
    const char *y;
    Style style;
    Drawn drawn;
    RowChoice only;
    const char *x; /* in place of the chart's */
} Trace;

typedef struct {
    const char *key; /* x alone has one; a column of text is laid out in the order of its rows */
    const char *label;
    bool log;
    bool is_shared; /* every panel spans the values of all */
    bool from_zero;
    double high; /* 0 to fit the data */
} ChartAxis;

/* A line that the traces are to be compared with. Without a style of its own it is dotted grey. */
typedef struct {
    enum { GUIDE_NONE, GUIDE_LEVEL, GUIDE_DIAGONAL } kind;
    double level;
    const Style *style;
} ChartGuide;

enum { MOST_TRACES = 10 };

typedef struct {
    /* "{key}" stands for a row's cell in that column, and rows with one title share a panel. */
    const char *title;
    ChartAxis x, y;
    ChartGuide guide;
    Trace traces[MOST_TRACES];
} StudyChart;

/* Like the builders of figure.h, these report a lack of memory through the context. */
Figure *chart_figure(const char *title, size_t columns, Context *context);
void chart_add(Figure *figure, const StudyChart *chart, const Listing *table, Context *context);
