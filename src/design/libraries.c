#include "src/design/libraries.h"

#include "src/base/name_index.h"
#include "src/design/column_levels.h"
#include "src/names/lanes.h"
#include "src/names/tokens.h"
#include "src/text/words.h"

#include <math.h>
#include <string.h>

const char *library_key(const SampleFacts *facts, Arena *memory) {
    return arena_printf(memory, "%s\n%s\n%.17g\n%s", facts->library ? facts->library : "",
                        facts->condition ? facts->condition : "", facts->time,
                        facts->replicate ? facts->replicate : "");
}

size_t *first_lanes(const Design *design, Arena *memory) {
    AUTO_ARENA Arena scratch = {0};
    size_t count = design->sample_count, *firsts = ARENA_NEW(memory, size_t, count);
    size_t *leaders = ARENA_NEW(&scratch, size_t, count);
    NameIndex libraries = {.memory = &scratch};
    for (size_t s = 0; firsts && leaders && s < count; s++) {
        const SampleFacts *facts = &design->samples[s];
        size_t known = libraries.count;
        firsts[s] = facts->library && !facts->excluded
                        ? name_index_add(&libraries, library_key(facts, &scratch))
                        : NO_INDEX;
        if (firsts[s] == known || (firsts[s] != NO_INDEX &&
                                   facts->position < design->samples[leaders[firsts[s]]].position))
            leaders[firsts[s]] = s;
    }
    memory->failed |= scratch.failed;
    if (!firsts || scratch.failed)
        return NULL;
    for (size_t s = 0; s < count; s++)
        firsts[s] = firsts[s] == NO_INDEX ? s : leaders[firsts[s]];
    return firsts;
}

static bool is_lane_column(const Annotation *column) {
    return is_named(column->name, "lane lanes laneid sequencinglane");
}

bool column_shows_lanes(const DesignColumns *columns, const Annotation *column) {
    return is_lane_column(column) ||
           (columns->kind && is_named(column->name, columns->kind->library));
}

/* Forgets the libraries that have one lane, and returns whether any is left. */
static bool keep_shared(Design *design, Arena *scratch) {
    NameIndex libraries = {.memory = scratch};
    size_t *sizes = ARENA_NEW(scratch, size_t, design->sample_count);
    size_t *library_of = ARENA_NEW(scratch, size_t, design->sample_count);
    bool any = false;
    for (size_t s = 0; sizes && library_of && s < design->sample_count; s++)
        if (design->samples[s].library)
            sizes[library_of[s] =
                      name_index_add(&libraries, library_key(&design->samples[s], scratch))]++;
    for (size_t s = 0; !scratch->failed && s < design->sample_count; s++) {
        SampleFacts *facts = &design->samples[s];
        facts->library = sizes[library_of[s]] > 1 ? facts->library : NULL;
        any |= facts->library != NULL;
    }
    return any;
}

static bool by_column(const Annotation *column, Design *design, Arena *scratch) {
    for (size_t s = 0; s < design->sample_count; s++)
        design->samples[s].library = column->values[s][0] ? column->values[s] : NULL;
    return keep_shared(design, scratch);
}

static bool by_names(const char *const *names, Design *design, Arena *memory, Arena *scratch) {
    for (size_t s = 0; s < design->sample_count; s++) {
        const char *rest = name_without_lane(names[s], scratch);
        design->samples[s].library =
            rest != names[s] ? name_without_extensions(rest, memory) : NULL;
    }
    return keep_shared(design, scratch);
}

static const char *name_by_facts(const SampleFacts *facts, Arena *memory) {
    const char *time = facts->time_label;
    if (!time && !isnan(facts->time))
        time = arena_printf(memory, "%g", facts->time);
    return arena_printf(memory, "%s%s%s%s%s", facts->condition ? facts->condition : "",
                        facts->condition ? "_" : "", time ? time : "", time ? "_" : "",
                        facts->replicate);
}

/* Rows are lanes if they differ in the lane, and agree in their replicate and in every column that
 * is not a row's own. */
static bool by_lane_column(const Annotation *lane, Design *design, Arena *memory, Arena *scratch) {
    const DesignColumns *columns = &design->columns;
    const char **keys = empty_strings(design->sample_count, scratch);
    size_t samples = design_included(design);
    for (size_t s = 0; keys && s < design->sample_count; s++)
        keys[s] = library_key(&design->samples[s], scratch);
    const Annotation *both[] = {&(Annotation){.values = keys}, lane};
    if (!keys || !columns->replicate || column_levels(both, 2, design) < samples)
        return false;
    size_t libraries = column_levels(both, 1, design);
    for (size_t c = 0; c < columns->count; c++) {
        both[1] = &columns->all[c];
        if (both[1] != lane && !is_named(both[1]->name, "flowcell run runid") &&
            column_levels(both + 1, 1, design) < samples &&
            column_levels(both, 2, design) > libraries)
            return false;
    }
    for (SampleFacts *facts = design->samples; facts < design->samples + design->sample_count;
         facts++)
        facts->library = facts->replicate ? name_by_facts(facts, memory) : NULL;
    return keep_shared(design, scratch);
}

/* As one animal's liver and blood do. */
static bool sources_vary(const Annotation *source, const Design *design) {
    const DesignColumns *columns = &design->columns;
    size_t sources = column_levels(&source, 1, design);
    for (size_t c = 0; c < columns->count; c++) {
        const Annotation *both[] = {source, &columns->all[c]};
        if (!is_technical_column(columns->kind, both[1]->name) &&
            column_levels(both, 2, design) > sources)
            return true;
    }
    return false;
}

static bool by_library_column(const Annotation *column, Design *design, Arena *scratch) {
    return !(design->columns.kind->library_may_vary && sources_vary(column, design)) &&
           by_column(column, design, scratch);
}

static bool by_sheet(Design *design, Arena *memory, Arena *scratch) {
    const DesignColumns *columns = &design->columns;
    for (const Annotation *column = columns->all;
         columns->count > 0 && column < columns->all + columns->count; column++)
        if (column_shows_lanes(columns, column) &&
            (is_lane_column(column) ? by_lane_column(column, design, memory, scratch)
                                    : by_library_column(column, design, scratch)))
            return true;
    return false;
}

void libraries_find(const char *const *names, Design *design, Arena *memory) {
    AUTO_ARENA Arena scratch = {0};
    bool found = keep_shared(design, &scratch);
    if (!found && design->columns.lane_of)
        by_column(design->columns.lane_of, design, &scratch);
    else if (!found && !by_names(names, design, memory, &scratch))
        by_sheet(design, memory, &scratch);
    memory->failed |= scratch.failed;
}
