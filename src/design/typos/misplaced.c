#include "src/design/typos/misplaced.h"

#include "src/base/name_index.h"
#include "src/design/grid.h"
#include "src/names/label_fold.h"

#include <math.h>
#include <string.h>

enum {
    MOST_TYPOS = 4,       /* that are told; where more samples are out of place, it is the design */
    SAMPLES_PER_TYPO = 6, /* likewise */
    MOST_GAPS = 2,        /* with more, a visit sampled twice may meet a missed one by chance */
    MOST_SAMPLES = 2000,  /* that are compared each with each */
};

/* A time this near to a gap, as a share of the step to the next time, is a late or early visit. */
#define NEAR_IN_TIME 0.3

typedef enum { CONDITION, TIME, REPLICATE, AXIS_COUNT } Axis;

/* Where a sample stands in the design. */
typedef struct {
    size_t at[AXIS_COUNT], column;
} Place;

typedef struct {
    const Table *table;
    const Design *design;
    DesignGrid grid;
    NameIndex replicates;
    Place *places; /* of the included samples, with lanes as one */
    size_t count, sizes[AXIS_COUNT];
    size_t *cell_sizes, usual_cell_size;
    bool has_series; /* most replicate labels come back at other times */
} Layout;

/* How many samples agree with the place on every axis but `free`, which may be AXIS_COUNT. */
static size_t count_along(const Layout *layout, Place place, Axis free) {
    size_t count = 0;
    for (const Place *it = layout->places; it < layout->places + layout->count; it++) {
        bool agrees = true;
        for (Axis axis = 0; axis < AXIS_COUNT; axis++)
            agrees &= axis == free || it->at[axis] == place.at[axis];
        count += agrees;
    }
    return count;
}

static size_t count_with(const Layout *layout, Axis axis, size_t value) {
    size_t count = 0;
    for (size_t i = 0; i < layout->count; i++)
        count += layout->places[i].at[axis] == value;
    return count;
}

static size_t *cell_size(const Layout *layout, Place place) {
    return &layout->cell_sizes[place.at[CONDITION] * layout->sizes[TIME] + place.at[TIME]];
}

static bool survey(Layout *layout, Arena *scratch) {
    const Design *design = layout->design;
    DesignGrid *grid = &layout->grid;
    if (design->sample_count > MOST_SAMPLES || !design_grid(design, grid, scratch))
        return false;
    layout->places = ARENA_NEW(scratch, Place, design->sample_count);
    layout->cell_sizes = ARENA_NEW(scratch, size_t, grid->condition_count * grid->time_count);
    size_t *votes = ARENA_NEW(scratch, size_t, design->sample_count + 1);
    if (scratch->failed)
        return false;
    layout->sizes[CONDITION] = grid->condition_count;
    layout->sizes[TIME] = grid->time_count;
    for (size_t s = 0; s < design->sample_count; s++) {
        const char *label = design->samples[s].replicate;
        if (grid->cells[s] == NO_INDEX || grid->first_lanes[s] != s)
            continue;
        Place place = {{grid->cells[s] / grid->time_count, grid->cells[s] % grid->time_count,
                        name_index_add(&layout->replicates, label ? label : "")},
                       s};
        layout->places[layout->count++] = place;
        ++*cell_size(layout, place);
    }
    layout->sizes[REPLICATE] = layout->replicates.count;
    layout->has_series =
        layout->replicates.count > 1 && 2 * layout->replicates.count <= layout->count;
    for (size_t i = 0; i < layout->count; i++) {
        size_t size = *cell_size(layout, layout->places[i]);
        if (++votes[size] > votes[layout->usual_cell_size])
            layout->usual_cell_size = size;
    }
    return !scratch->failed;
}

/* Whether the design lacks a sample that it would be expected to have there. */
static bool is_gap(const Layout *layout, Place place) {
    size_t size = *cell_size(layout, place);
    if (!layout->has_series)
        return size > 0 && size + 1 == layout->usual_cell_size;
    /* With a single time, the replicate's other samples are in other conditions. */
    Axis along = layout->sizes[TIME] > 1 ? TIME : CONDITION;
    return size > 0 && count_along(layout, place, AXIS_COUNT) == 0 &&
           count_along(layout, place, along) > 0;
}

static size_t count_gaps(const Layout *layout) {
    size_t gaps = 0;
    for (size_t cell = 0; cell < layout->sizes[CONDITION] * layout->sizes[TIME]; cell++)
        if (layout->cell_sizes[cell] > 0 && layout->cell_sizes[cell] < layout->usual_cell_size)
            gaps += layout->usual_cell_size - layout->cell_sizes[cell];
    return gaps;
}

/* Another sample in the very same place; NULL where there is none. */
static const Place *twin_of(const Layout *layout, const Place *place) {
    for (const Place *it = layout->places;
         layout->has_series && it < layout->places + layout->count; it++)
        if (it != place && memcmp(it->at, place->at, sizeof it->at) == 0)
            return it;
    return NULL;
}

/* Whether nothing else in the design bears out the sample's entry on this axis. */
static bool is_stray(const Layout *layout, Place place, Axis axis) {
    if (count_with(layout, axis, place.at[axis]) == 1)
        return axis != REPLICATE || layout->has_series;
    /* A subject of one condition that turns up once in another. */
    return axis == CONDITION && layout->has_series && layout->sizes[TIME] > 2 &&
           count_along(layout, place, TIME) == 1 &&
           *cell_size(layout, place) > layout->usual_cell_size;
}

static bool is_nearly_on_time(const Layout *layout, size_t given, size_t meant) {
    const double *times = layout->grid.times;
    size_t next = given > meant ? given + 1 : given - 1,
           before = given > meant ? meant - 1 : meant + 1;
    size_t other = next < layout->sizes[TIME] ? next : before;
    return !layout->design->spacing_unknown && other < layout->sizes[TIME] &&
           fabs(times[given] - times[meant]) <= NEAR_IN_TIME * fabs(times[other] - times[meant]);
}

/* A stray time may be a late visit, and a stray replicate an animal that took another's place. */
static bool may_be_slip(const Layout *layout, Axis axis, size_t given, size_t meant) {
    if (axis == TIME)
        return !is_nearly_on_time(layout, given, meant);
    return axis == CONDITION ||
           labels_look_alike(layout->replicates.names[given], layout->replicates.names[meant]);
}

static const Annotation *column_of(const Layout *layout, Axis axis) {
    const DesignColumns *columns = &layout->design->columns;
    if (axis == CONDITION)
        return columns->condition_count > 0 ? columns->conditions[0] : NULL;
    return axis == TIME ? columns->time : columns->replicate;
}

static const char *entry_of(const Layout *layout, Axis axis, size_t value, Arena *scratch) {
    if (axis == TIME)
        return arena_copy(scratch, design_grid_time(&layout->grid, value, &(NumberText){0}));
    return axis == CONDITION ? layout->grid.conditions[value] : layout->replicates.names[value];
}

/* "r2 of wt at 30" */
static const char *place_in_words(const Layout *layout, Place place, Arena *scratch) {
    const char *words =
        layout->has_series ? entry_of(layout, REPLICATE, place.at[REPLICATE], scratch) : "a sample";
    if (layout->sizes[CONDITION] > 1)
        words = arena_printf(scratch, "%.40s of %.40s", words,
                             entry_of(layout, CONDITION, place.at[CONDITION], scratch));
    if (layout->sizes[TIME] > 1)
        words = arena_printf(scratch, "%s at time %.40s", words,
                             entry_of(layout, TIME, place.at[TIME], scratch));
    return words;
}

/* The one gap that a change of a single entry would fill; false where there are none or several. */
static bool find_intent(const Layout *layout, Place place, bool has_twin, Place *intent,
                        Axis *changed) {
    size_t found = 0;
    for (Axis axis = 0; axis < AXIS_COUNT; axis++) {
        if (!column_of(layout, axis) || !(has_twin || is_stray(layout, place, axis)))
            continue;
        Place moved = place;
        for (moved.at[axis] = 0; moved.at[axis] < layout->sizes[axis]; moved.at[axis]++) {
            if (moved.at[axis] == place.at[axis] || !is_gap(layout, moved) ||
                !(has_twin || may_be_slip(layout, axis, place.at[axis], moved.at[axis])))
                continue;
            found++;
            *intent = moved;
            *changed = axis;
        }
    }
    return found == 1;
}

/* False where the intent is not clear. */
static bool warn_of_place(const Layout *layout, const Place *place, Arena *scratch,
                          Context *context) {
    static const char keys[AXIS_COUNT] = {'c', 't', 'r'};
    const Place *twin = twin_of(layout, place);
    Place intent;
    Axis axis;
    if ((twin && count_gaps(layout) > MOST_GAPS) ||
        !find_intent(layout, *place, twin != NULL, &intent, &axis))
        return false;
    const char *const *names = layout->table->sample_names;
    const char *whose = twin ? arena_printf(scratch, "both '%.60s' and '%.60s'",
                                            names[place->column], names[twin->column])
                             : arena_printf(scratch, "'%.60s'", names[place->column]);
    add_warning(context,
                "%s: column '%.40s' has '%.40s' for %s, and %s is missing: was '%.40s' meant%s? If "
                "so, correct the cell (%c in the Data view)",
                layout->design->columns.origin, column_of(layout, axis)->name,
                entry_of(layout, axis, place->at[axis], scratch), whose,
                place_in_words(layout, intent, scratch),
                entry_of(layout, axis, intent.at[axis], scratch), twin ? " for one" : "",
                keys[axis]);
    return true;
}

static void warn_of_lone_condition(const Layout *layout, Place place, Arena *scratch,
                                   Context *context) {
    const char *const *conditions = layout->grid.conditions,
                      *given = conditions[place.at[CONDITION]];
    const char *meant = NULL,
               *origin = column_of(layout, CONDITION) ? layout->design->columns.origin : NULL;
    for (size_t c = 0; c < layout->sizes[CONDITION] && !meant; c++)
        meant = labels_look_alike(given, conditions[c]) ? conditions[c] : NULL;
    add_warning(context, "%s%scondition '%.40s' has a single sample, '%.60s'; %s",
                origin ? origin : "", origin ? ": " : "", given,
                layout->table->sample_names[place.column],
                meant ? arena_printf(scratch, "was '%.40s' meant?", meant) : "is it misspelt?");
}

/* Of twins, only the first. */
static bool is_odd(const Layout *layout, const Place *place) {
    const Place *twin = twin_of(layout, place);
    if (twin)
        return twin > place;
    return is_stray(layout, *place, CONDITION) || is_stray(layout, *place, TIME) ||
           is_stray(layout, *place, REPLICATE);
}

void warn_of_misplaced_samples(const Table *table, const Design *design, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    Layout layout = {.table = table, .design = design, .replicates = {.memory = &scratch}};
    size_t count = survey(&layout, &scratch) ? layout.count : 0, odd = 0;
    for (size_t i = 0; i < count && odd <= MOST_TYPOS; i++)
        odd += is_odd(&layout, &layout.places[i]);
    bool is_regular =
        layout.usual_cell_size > 1 && odd <= min_size(MOST_TYPOS, count / SAMPLES_PER_TYPO);
    for (size_t i = 0; i < count && odd > 0; i++) {
        const Place *place = &layout.places[i];
        if (is_regular && is_odd(&layout, place) &&
            warn_of_place(&layout, place, &scratch, context))
            continue;
        if (count >= 3 * layout.sizes[CONDITION] &&
            count_with(&layout, CONDITION, place->at[CONDITION]) == 1)
            warn_of_lone_condition(&layout, *place, &scratch, context);
    }
    context->memory.failed |= scratch.failed;
}
