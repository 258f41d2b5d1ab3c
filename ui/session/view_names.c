#include "ui/session/view_names.h"

#include <string.h>

const char *const view_names[VIEW_COUNT + 1] = {
    [VIEW_BAYES] = "bayes",
    [VIEW_WALD] = "wald",
    [VIEW_DISCOVERIES] = "false-discoveries",
    [VIEW_VARIANCE] = "variance",
    [VIEW_DATA] = "data",
    [VIEW_COMPARE] = "compare",
    [VIEW_PATTERNS] = "patterns",
    [VIEW_PATHWAYS] = "pathways",
};

ViewId view_named(const char *name) {
    for (ViewId view = 0; name && view < VIEW_COUNT; view++)
        if (strcmp(view_names[view], name) == 0)
            return view;
    return VIEW_COUNT;
}
