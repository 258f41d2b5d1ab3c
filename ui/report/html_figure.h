/* Figures in the page, each at a size at which its letters can be read. */
#pragma once

#include "plots/description/figure.h"
#include "src/base/text.h"

/* An image that holds its own bytes. Adds nothing if it fails. */
MUST_CHECK bool html_figure(Text *page, const Figure *figure, const char *caption,
                            Context *context);
