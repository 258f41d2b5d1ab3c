#include "src/design/brief.h"

#include "src/base/list.h"
#include "src/base/name_index.h"
#include "src/base/number.h"
#include "src/base/text.h"
#include "src/design/grid.h"

#include <math.h>

static void add_list(Text *out, const char *noun, const NameIndex *list, const char *unit) {
    text_add(out, out->length ? ", " : "");
    if (list->count == 0)
        text_printf(out, "no %ss", noun);
    else
        text_printf(out, "%zu %s%s (%s%s%s)", list->count, noun, plural(list->count),
                    names_in_brief(list->names, list->count, list->memory), unit ? "; in " : "",
                    unit ? unit : "");
}

const char *design_in_brief(const Design *design, Arena *memory) {
    AUTO_ARENA Arena scratch = {0};
    NameIndex conditions = {.memory = &scratch}, times = conditions, replicates = conditions;
    DesignGrid grid;
    bool counted = design_grid(design, &grid, &scratch);
    for (size_t c = 0; counted && c < grid.condition_count; c++)
        if (grid.conditions[c][0])
            name_index_add(&conditions, grid.conditions[c]);
    for (size_t t = 0; counted && t < grid.time_count && !isnan(grid.times[t]); t++)
        name_index_add(&times, grid.time_labels[t]
                                   ? grid.time_labels[t]
                                   : arena_copy(&scratch, number_general(grid.times[t], 10).text));
    for (size_t s = 0; s < design->sample_count; s++)
        if (!design->samples[s].excluded && design->samples[s].replicate)
            name_index_add(&replicates, design->samples[s].replicate);
    AUTO_TEXT Text brief = {0};
    if (conditions.count > 0)
        add_list(&brief, "condition", &conditions, NULL);
    else
        text_add(&brief, "one condition");
    add_list(&brief, "time", &times, design->time_unit);
    if (replicates.count > 0)
        add_list(&brief, "replicate", &replicates, NULL);
    size_t lanes = 0;
    for (size_t s = 0; counted && s < design->sample_count; s++)
        lanes += grid.first_lanes[s] != s;
    if (lanes > 0)
        text_printf(&brief, ", %zu further lane%s", lanes, plural(lanes));
    memory->failed |= scratch.failed || brief.failed;
    return arena_copy(memory, text_string(&brief));
}
