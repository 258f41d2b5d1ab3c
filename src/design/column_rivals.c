#include "src/design/column_choice.h"

#include "src/base/name_index.h"
#include "src/design/column_levels.h"
#include "src/names/score.h"

#include <string.h>

enum { MOST_POOLED = 8, MOST_SETS = 2 * MOST_POOLED + 2, CLOSE_POINTS = 1, LISTED_POINTS = 4 };

/* Columns that may make the condition together. */
typedef struct {
    const Annotation *columns[MOST_CONDITION_COLUMNS];
    size_t count;
    Evidence evidence;
} ColumnSet;

typedef struct {
    const Design *design;
    const Annotation *pool[MOST_POOLED]; /* those that divide the samples of one time */
    size_t pool_count;
    ColumnSet sets[MOST_SETS]; /* the first is the one that was chosen */
    size_t set_count;
    Arena *memory;
} Weighing;

/* The groups that the set makes with up to three more columns. */
static size_t groups(const Design *design, const ColumnSet *set, const Annotation *a,
                     const Annotation *b, const Annotation *c) {
    const Annotation *together[MOST_CONDITION_COLUMNS + 3] = {a, b, c};
    memcpy(together + 3, set->columns, sizeof set->columns);
    return column_levels(together, set->count + 3, design);
}

static bool is_named_condition(const Design *design, const Annotation *column) {
    return column_heading(&design->columns, column) == HEADING_CONDITION;
}

static void gather(Weighing *weighing) {
    const Design *design = weighing->design;
    const DesignColumns *columns = &design->columns;
    size_t times = column_levels(&columns->time, 1, design), samples = design_included(design);
    for (size_t c = 0; c < columns->count && weighing->pool_count < MOST_POOLED; c++) {
        const Annotation *column = &columns->all[c], *with_time[] = {column, columns->time};
        TakenFor purpose = columns_taken_for(columns, column);
        bool is_named = is_named_condition(design, column);
        Heading heading = column_heading(columns, column);
        /* Beside a time, an age may be a condition: young and old animals. */
        bool is_age = heading == HEADING_TIME && columns->time && has_word(column->name, "age");
        if ((purpose != TAKEN_FOR_NOTHING && purpose != TAKEN_FOR_CONDITION) ||
            column_is_passed_over(columns, column) ||
            (!is_named && !is_age && heading != HEADING_OTHER))
            continue;
        size_t own = column_levels(&column, 1, design), both = column_levels(with_time, 2, design);
        if (both > times && (times == 1 || both > own) &&
            (is_named ? own < samples : 2 * own <= samples))
            weighing->pool[weighing->pool_count++] = column;
    }
}

static void weigh_left_out(const Weighing *weighing, ColumnSet *set, const Annotation *column) {
    const Design *design = weighing->design;
    const Annotation *time = design->columns.time, *replicate = design->columns.replicate;
    size_t cells = groups(design, set, time, NULL, NULL);
    size_t split = groups(design, set, time, column, NULL), own = column_levels(&column, 1, design);
    Arena *memory = weighing->memory;
    if (split == cells)
        return;
    if (!is_named_condition(design, column)) {
        if (set->count == 0 && !replicate && split == own * cells &&
            2 * split <= design_included(design))
            add_points(
                &set->evidence, -2,
                arena_printf(memory, "'%.40s' divides every time, and is not used", column->name),
                memory);
        return;
    }
    /* The column is nested in the set and adds nothing to the replicate, as strains are within a
     * genotype. */
    bool names_replicates =
        set->count > 0 && replicate && groups(design, set, column, NULL, NULL) == own &&
        groups(design, set, time, replicate, column) == groups(design, set, time, replicate, NULL);
    add_points(&set->evidence, names_replicates ? -2 : -5,
               arena_printf(memory,
                            names_replicates ? "'%.40s' only tells replicates apart"
                                             : "'%.40s' is not used",
                            column->name),
               memory);
}

static void weigh(const Weighing *weighing, ColumnSet *set) {
    const Design *design = weighing->design;
    const Annotation *time = design->columns.time, *replicate = design->columns.replicate;
    const Annotation *cell[MOST_CONDITION_COLUMNS + 1] = {time};
    Arena *memory = weighing->memory;
    bool are_named = true;
    for (size_t i = 0; i < set->count; i++)
        are_named &= is_named_condition(design, cell[i + 1] = set->columns[i]);
    if (set->count > 0)
        add_points(&set->evidence, are_named ? 2 : -2,
                   are_named ? "the heading names a condition" : "the heading says nothing",
                   memory);
    if (set->count > 0 && 3 * column_levels_of_one(cell, set->count + 1, design) >
                              column_levels(cell, set->count + 1, design))
        add_points(&set->evidence, -4, "many groups have one sample", memory);
    if (replicate && column_levels(&replicate, 1, design) > 1 &&
        groups(design, set, time, replicate, NULL) < design_included(design))
        add_points(&set->evidence, -4, "some samples share all their facts", memory);
    for (size_t i = 0; i < weighing->pool_count; i++)
        weigh_left_out(weighing, set, weighing->pool[i]);
}

/* Adds the set, unless an earlier one groups the samples in the same way. */
static void add_set(Weighing *weighing, ColumnSet set) {
    const Design *design = weighing->design;
    size_t own = groups(design, &set, NULL, NULL, NULL);
    for (const ColumnSet *old = weighing->sets; old < weighing->sets + weighing->set_count; old++) {
        bool is_same = groups(design, old, NULL, NULL, NULL) == own;
        for (size_t i = 0; is_same && i < set.count; i++)
            is_same = groups(design, old, set.columns[i], NULL, NULL) == own;
        if (is_same)
            return;
    }
    weigh(weighing, &set);
    weighing->sets[weighing->set_count++] = set;
}

static void add_sets(Weighing *weighing) {
    const DesignColumns *columns = &weighing->design->columns;
    ColumnSet chosen = {.count = columns->condition_count};
    memcpy(chosen.columns, columns->conditions, sizeof chosen.columns);
    add_set(weighing, chosen);
    for (size_t i = 0; i < weighing->pool_count; i++) {
        ColumnSet more = chosen;
        add_set(weighing, (ColumnSet){.columns = {weighing->pool[i]}, .count = 1});
        if (more.count < MOST_CONDITION_COLUMNS) {
            more.columns[more.count++] = weighing->pool[i];
            add_set(weighing, more);
        }
    }
    if (columns->time)
        add_set(weighing, (ColumnSet){0});
}

const char *columns_asked_with(const char *asked, const char *purpose, const char *name,
                               Arena *memory) {
    size_t count = 0;
    const char **items = names_split(asked ? asked : "", ',', &count, memory);
    const char *all = arena_printf(memory, "%s=%s", purpose, name);
    for (size_t i = 0; i < count; i++)
        if (!column_asked_for(items[i], purpose, memory))
            all = arena_printf(memory, "%s,%s", all, items[i]);
    return all;
}

static Reading offer_of(const ColumnSet *set, const char *asked, Arena *memory) {
    const char *names = set->count > 0 ? set->columns[0]->name : "none";
    for (size_t i = 1; i < set->count; i++)
        names = arena_printf(memory, "%s+%s", names, set->columns[i]->name);
    return (Reading){.reasons = evidence_words(&set->evidence, memory),
                     .option = LOAD_SHEET_COLUMNS,
                     .value = columns_asked_with(asked, "condition", names, memory)};
}

static size_t best_set(const Weighing *weighing) {
    size_t best = 0;
    int most = weighing->sets->evidence.points + CLOSE_POINTS;
    for (size_t i = 1; i < weighing->set_count; i++) {
        const ColumnSet *set = &weighing->sets[i];
        if (set->evidence.points > most && set->count == 1 &&
            is_named_condition(weighing->design, set->columns[0])) {
            most = set->evidence.points;
            best = i;
        }
    }
    return best;
}

/* Lines or strains of one genotype are its replicates, with little doubt. */
static bool names_lines(const ColumnSet *set) {
    return set->count == 1 && has_word(set->columns[0]->name, "strain line clone isolate");
}

/* Several unused columns that divide the conditions into small, full groups are more of the design,
 * as genotypes are beside a treatment. Covariates would leave some samples alone. */
static bool find_finer_set(const Weighing *weighing, const ColumnSet *taken, ColumnSet *finer) {
    const Design *design = weighing->design;
    const Annotation *time = design->columns.time, *cell[MOST_CONDITION_COLUMNS + 1] = {time};
    *finer = (ColumnSet){.count = taken->count};
    memcpy(finer->columns, taken->columns, sizeof taken->columns);
    for (size_t i = 0; i < weighing->pool_count && finer->count < MOST_CONDITION_COLUMNS; i++)
        if (groups(design, finer, time, weighing->pool[i], NULL) >
            groups(design, finer, time, NULL, NULL))
            finer->columns[finer->count++] = weighing->pool[i];
    memcpy(cell + 1, finer->columns, sizeof finer->columns);
    add_points(&finer->evidence, 2, "these columns make groups that all have replicates",
               weighing->memory);
    return finer->count >= taken->count + 2 &&
           column_levels_of_one(cell, finer->count + 1, design) == 0 &&
           4 * column_levels(cell, finer->count + 1, design) >= design_included(design);
}

static void weigh_conditions(Design *design, const char *asked, Readings *offers, Arena *memory) {
    DesignColumns *columns = &design->columns;
    Weighing weighing = {.design = design, .memory = memory};
    gather(&weighing);
    add_sets(&weighing);
    bool is_open = !column_asked_for(asked, "condition", memory);
    bool is_stated = columns_find(columns, "condition") != NULL;
    size_t best = is_open && !is_stated ? best_set(&weighing) : 0;
    const ColumnSet *taken = &weighing.sets[best];
    const Annotation *replicate = columns->replicate;
    for (size_t i = 0; i < weighing.set_count && weighing.set_count > 1; i++) {
        const ColumnSet *set = &weighing.sets[i];
        int behind = taken->evidence.points - set->evidence.points;
        /* A column called condition is doubted only if samples share their condition, time and
         * replicate, and this set tells them apart. */
        bool may_doubt =
            !is_stated || (replicate && groups(design, set, columns->time, replicate, NULL) >
                                            groups(design, taken, columns->time, replicate, NULL));
        Reading offer = offer_of(set, asked, memory);
        offer.is_taken = i == best;
        offer.is_close = is_open && may_doubt && i != best &&
                         (behind <= CLOSE_POINTS || (i == 0 && !names_lines(set)));
        if (i == 0 || !is_open || (may_doubt && behind <= LISTED_POINTS) || i == best)
            readings_add(offers, offer, memory);
    }
    ColumnSet finer;
    if (is_open && !replicate && find_finer_set(&weighing, taken, &finer)) {
        Reading offer = offer_of(&finer, asked, memory);
        offer.is_close = true;
        readings_add(offers, offer, memory);
    }
    memcpy(columns->conditions, taken->columns, sizeof taken->columns);
    columns->condition_count = taken->count;
}

static void offer_column(const Annotation *column, const char *purpose, const char *asked,
                         Readings *offers, Arena *memory) {
    readings_add(
        offers,
        (Reading){.reasons = arena_printf(memory, "'%.40s' may be the %s", column->name, purpose),
                  .option = LOAD_SHEET_COLUMNS,
                  .value = columns_asked_with(asked, purpose, column->name, memory)},
        memory);
}

void columns_weigh(Design *design, const char *asked, Readings *offers, Arena *memory) {
    const DesignColumns *columns = &design->columns;
    if (columns->count == 0 || !columns_give_facts(columns))
        return;
    weigh_conditions(design, asked, offers, memory);
    if (columns->time && columns->rival_time) {
        offer_column(columns->time, "time", asked, offers, memory);
        offer_column(columns->rival_time, "time", asked, offers, memory);
    }
    for (size_t c = 0; c < columns->count && offers->count < MOST_SETS; c++) {
        const Annotation *column = &columns->all[c];
        if (column_heading(columns, column) == HEADING_REPLICATE && column != columns->replicate &&
            !column_is_passed_over(columns, column) && column_levels(&column, 1, design) > 1)
            offer_column(column, "replicate", asked, offers, memory);
    }
}
