#include "plots/description/heat_map.h"

#include "plots/description/copies.h"

#include <string.h>

size_t bar_run_end(const HeatBar *bar, size_t begin, size_t count) {
    size_t end = begin + 1;
    while (end < count && bar->level_of[end] == bar->level_of[begin])
        end++;
    return end;
}

size_t bar_run_count(const HeatBar *bar, size_t count) {
    size_t runs = 0;
    for (size_t begin = 0; begin < count; begin = bar_run_end(bar, begin, count))
        runs++;
    return runs;
}

static const size_t *copy_indices(Arena *memory, const size_t *indices, size_t count) {
    size_t *copy = indices ? ARENA_NEW(memory, size_t, count) : NULL;
    return copy ? memcpy(copy, indices, count * sizeof *copy) : NULL;
}

static const bool *copy_marks(Arena *memory, const bool *marks, size_t count) {
    bool *copy = marks ? ARENA_NEW(memory, bool, count) : NULL;
    return copy ? memcpy(copy, marks, count * sizeof *copy) : NULL;
}

static HeatBar copy_bar(HeatBar bar, size_t count, Arena *memory) {
    Colour *colours = bar.colours ? ARENA_NEW(memory, Colour, bar.level_count) : NULL;
    bar.colours = colours ? memcpy(colours, bar.colours, bar.level_count * sizeof *colours) : NULL;
    bar.name = copy_string(memory, bar.name);
    bar.level_names = copy_strings(memory, bar.level_names, bar.level_count);
    bar.level_of = copy_indices(memory, bar.level_of, count);
    return bar;
}

const HeatMap *heat_map_copy(HeatMap map, Arena *memory) {
    ValueGrid grid = map.grid;
    HeatMap *copy = ARENA_NEW(memory, HeatMap, 1);
    HeatBar *bars = ARENA_NEW(memory, HeatBar, map.column_bar_count);
    for (size_t i = 0; bars && i < map.column_bar_count; i++)
        bars[i] = copy_bar(map.column_bars[i], grid.column_count, memory);
    map.column_bars = bars;
    map.row_bar = copy_bar(map.row_bar, grid.row_count, memory);
    map.grid.values = copy_numbers(memory, grid.values, grid.row_count * grid.column_count);
    map.row_names = copy_strings(memory, map.row_names, grid.row_count);
    map.row_notes = copy_strings(memory, map.row_notes, grid.row_count);
    map.marks = copy_marks(memory, map.marks, grid.row_count * grid.column_count);
    map.column_names = copy_strings(memory, map.column_names, grid.column_count);
    map.row_breaks = copy_indices(memory, map.row_breaks, map.row_break_count);
    map.group_names = copy_strings(memory, map.group_names, map.row_break_count + 1);
    map.scale_label = copy_string(memory, map.scale_label);
    if (!copy || memory->failed)
        return NULL;
    *copy = map;
    return copy;
}
