/* What the start screen offers to open. */
#pragma once

#include "src/base/context.h"
#include "ui/session/view_names.h"

typedef struct {
    const char *section; /* a heading to come before it; else NULL */
    const char *name, *note;
    const char *path; /* NULL to ask for one */
    int opens;        /* a view for the data, or one of these: */
} StartItem;

enum { OPENS_ANY_VIEW = VIEW_COUNT, OPENS_LESSON, OPENS_MODELS, OPENS_LABORATORY };

/* In the context's memory; NULL if that ran out. Where the sample data or the lessons cannot be
 * found, the context's message says so and the other choices remain. */
StartItem *start_items_list(size_t *count, Context *context);

/* The same for the laboratory's models, whose names stand for paths. */
StartItem *model_items_list(size_t *count, Context *context);
