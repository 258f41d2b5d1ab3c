#include "plots/description/heat_map.h"

#include "plots/description/copies.h"

const HeatMap *heat_map_copy(HeatMap map, Arena *memory) {
    ValueGrid grid = map.grid;
    HeatMap *copy = ARENA_NEW(memory, HeatMap, 1);
    size_t *breaks = ARENA_NEW(memory, size_t, map.row_break_count);
    map.grid.values = copy_numbers(memory, grid.values, grid.row_count * grid.column_count);
    map.row_names = copy_strings(memory, map.row_names, grid.row_count);
    map.column_names = copy_strings(memory, map.column_names, grid.column_count);
    map.group_names = copy_strings(memory, map.group_names, map.row_break_count + 1);
    map.scale_label = copy_string(memory, map.scale_label);
    if (!copy || !breaks || memory->failed)
        return NULL;
    for (size_t i = 0; i < map.row_break_count; i++)
        breaks[i] = map.row_breaks[i];
    map.row_breaks = breaks;
    *copy = map;
    return copy;
}
