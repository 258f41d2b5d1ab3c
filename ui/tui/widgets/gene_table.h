/* The view's list of genes as a table, with the cursor and the marks. */
#pragma once

#include "src/dataset/subset.h"
#include "ui/tui/state/app.h"

enum { MOST_GENE_COLUMNS = 20 };

typedef struct GeneColumn GeneColumn;

struct GeneColumn {
    const char *title;
    int width;               /* at least; numbers widen it */
    int growth;              /* how much spare room it can use */
    int priority;            /* where room is short, the highest is dropped first; 0 never is */
    bool completes_previous; /* the column before it would mislead alone, so is dropped too */
    bool takes_only_spare;   /* dropped unless those up to its priority can all grow in full */
    /* Numbers, one a gene; or else `write` or, for a picture, `draw`, with `user_data` for their
     * use. */
    const double *values;
    int digits; /* significant ones; or if negative, decimals */
    TextInk (*write)(const GeneColumn *column, size_t gene, int width, Text *cell);
    void (*draw)(const GeneColumn *column, size_t gene, Rect cell, TextInk ink);
    const void *user_data;
    Alignment alignment;
    bool is_stale; /* set by add_column */
};

typedef struct {
    GeneColumn columns[MOST_GENE_COLUMNS];
    size_t count;
} GeneColumns;

/* The column is drawn dim if dimming has begun, so one that is slow to come can have a scope. */
void add_column(GeneColumns *columns, GeneColumn column);
/* Blank while `values` is NULL. */
GeneColumn number_column(const char *title, const double *values, int digits, int priority);
/* The short name and, where there are symbols and room, the id. */
void add_name_columns(GeneColumns *columns, const Dataset *data);
/* One column for both: the symbol, or the name of a gene that has none. */
void add_short_name_column(GeneColumns *columns, const Dataset *data);
void add_description_column(GeneColumns *columns, const Dataset *data);

/* The width that shows the columns up to that priority in full. */
int gene_table_width(const GeneColumns *columns, int priority);

/* Opens the pane that a table of genes goes in. */
Rect gene_table_open(Rect pane, const char *title);

/* `empty` is shown where the list has no genes. */
void gene_table_draw(App *app, Rect area, GeneColumns columns, const char *empty);
