#include "src/design/grid.h"

#include "src/base/name_index.h"
#include "src/design/libraries.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static int by_position(const void *a, const void *b) {
    const SampleFacts *first = *(const SampleFacts *const *)a;
    const SampleFacts *second = *(const SampleFacts *const *)b;
    if (first->position != second->position)
        return first->position < second->position ? -1 : 1;
    return (first > second) - (first < second);
}

const SampleFacts **design_in_order(const Design *design, Arena *memory) {
    const SampleFacts **listed = ARENA_NEW(memory, const SampleFacts *, design->sample_count);
    for (size_t s = 0; listed && s < design->sample_count; s++)
        listed[s] = &design->samples[s];
    if (listed)
        qsort(listed, design->sample_count, sizeof(const SampleFacts *), by_position);
    return listed;
}

static int by_time(const void *a, const void *b) {
    double first = *(const double *)a, second = *(const double *)b;
    if (isnan(first) || isnan(second))
        return !isnan(second) - !isnan(first);
    return (first > second) - (first < second);
}

bool design_grid(const Design *design, DesignGrid *grid, Arena *memory) {
    size_t count = design->sample_count, timed = 0;
    const SampleFacts **listed = design_in_order(design, memory);
    *grid = (DesignGrid){.times = ARENA_NEW(memory, double, count),
                         .time_labels = ARENA_NEW(memory, const char *, count),
                         .first_lanes = first_lanes(design, memory),
                         .cells = ARENA_NEW(memory, size_t, count),
                         .sample_count = count};
    if (memory->failed)
        return false;
    for (size_t s = 0; s < count; s++)
        if (!design->samples[s].excluded)
            grid->times[timed++] = design->samples[s].time;
    qsort(grid->times, timed, sizeof(double), by_time);
    for (size_t i = 0; i < timed; i++)
        if (i == 0 || by_time(&grid->times[i], &grid->times[grid->time_count - 1]) != 0)
            grid->times[grid->time_count++] = grid->times[i];
    NameIndex conditions = {.memory = memory};
    for (size_t i = 0; i < count; i++) {
        const SampleFacts *facts = listed[i];
        const double *time =
            bsearch(&facts->time, grid->times, grid->time_count, sizeof(double), by_time);
        if (!facts->excluded && !grid->time_labels[time - grid->times])
            grid->time_labels[time - grid->times] = facts->time_label;
        grid->cells[facts - design->samples] =
            facts->excluded
                ? NO_INDEX
                : name_index_add(&conditions, facts->condition ? facts->condition : "") *
                          grid->time_count +
                      (size_t)(time - grid->times);
    }
    grid->conditions = conditions.names;
    grid->condition_count = conditions.count;
    return !memory->failed;
}

void design_grid_row(const DesignGrid *grid, size_t condition, size_t *counts) {
    memset(counts, 0, grid->time_count * sizeof *counts);
    for (size_t s = 0; s < grid->sample_count; s++)
        if (grid->cells[s] != NO_INDEX && grid->first_lanes[s] == s &&
            grid->cells[s] / grid->time_count == condition)
            counts[grid->cells[s] % grid->time_count]++;
}

const char *design_grid_time(const DesignGrid *grid, size_t time, NumberText *room) {
    *room = isnan(grid->times[time]) ? (NumberText){"?"} : number_short(grid->times[time], 4);
    return grid->time_labels[time] ? grid->time_labels[time] : room->text;
}

const char *sample_time_label(const SampleFacts *facts, NumberText *room) {
    *room = isnan(facts->time) ? (NumberText){"-"} : number_short(facts->time, 6);
    return facts->time_label ? facts->time_label : room->text;
}
