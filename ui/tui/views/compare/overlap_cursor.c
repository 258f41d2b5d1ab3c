#include "ui/tui/views/compare/overlap_cursor.h"

#include "ui/tui/views/compare/parts.h"

const Region *selected_region(App *app, const Overlap *overlap) {
    for (size_t i = 0; overlap && i < overlap->region_count; i++)
        if (overlap->regions[i].in == compare_state(app)->region)
            return &overlap->regions[i];
    return overlap && overlap->region_count > 0 ? overlap->regions : NULL;
}

/* The pairs are counted from the first that has a direct test. */
const DirectTest *selected_pair(App *app) {
    const DirectTests *tests = app_result(app, &direct_tests_stage);
    if (!tests || tests->count == 0)
        return NULL;
    size_t first = 0;
    while (first < tests->count && !tests->all[first].words)
        first++;
    return &tests->all[(first + compare_state(app)->pair) % tests->count];
}
