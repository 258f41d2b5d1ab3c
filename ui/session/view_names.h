/* The explorer's views, as --view, saved analyses and lessons name them. */
#pragma once

/* In the order of their number keys. */
typedef enum {
    VIEW_BAYES,
    VIEW_WALD,
    VIEW_DISCOVERIES,
    VIEW_VARIANCE,
    VIEW_DATA,
    VIEW_COMPARE,
    VIEW_PATTERNS,
    VIEW_PATHWAYS,
    VIEW_COUNT
} ViewId;

extern const char *const view_names[VIEW_COUNT + 1]; /* public names; ends with NULL */

/* VIEW_COUNT where there is none, or the name is NULL. */
ViewId view_named(const char *name);
