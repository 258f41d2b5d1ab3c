/* Text to read and scroll. */
#pragma once

#include "src/base/page.h"
#include "ui/tui/state/overlay.h"

/* `fill` is called for every frame, so the page follows the results as they arrive. */
typedef void PageFiller(App *app, Text *page);
void page_open(App *app, const char *title, PageFiller *fill);
/* One of two, between which Tab flips. */
typedef void PageOpener(App *app);
void page_open_paired(App *app, const char *title, PageFiller *fill, PageOpener *open_other);
/* Lines that are not wrapped, such as a picture. */
void page_open_fixed(App *app, const char *title, const char *lines);

/* Draws a page in part of a view. Returns the rows that it needs. */
int draw_page(Rect area, int skipped, const char *page);
