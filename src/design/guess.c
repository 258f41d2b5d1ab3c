#include "src/design/guess.h"

#include "src/base/list.h"
#include "src/base/name_index.h"
#include "src/base/text.h"
#include "src/design/brief.h"
#include "src/design/exclude.h"
#include "src/design/libraries.h"
#include "src/design/making.h"

#include <math.h>
#include <string.h>

enum { MOST_READINGS = 4, MOST_TRIALS = 8 };

static bool copy_design(const Design *from, Design *to, Context *context) {
    *to = *from;
    to->samples = ALLOCATE(context, SampleFacts, from->sample_count);
    if (!allocated(context, NULL))
        return false;
    memcpy(to->samples, from->samples, from->sample_count * sizeof *to->samples);
    return true;
}

static bool names_a_column(const char *pattern, const Table *table) {
    for (size_t s = 0; s < table->sample_count; s++)
        if (exclusion_names(pattern, table, s))
            return true;
    return false;
}

/* --exclude with the lanes in place of each library that it names. The libraries are known only
 * from a design, so one is made without it first. */
static const char *with_lanes(const Table *table, const char *const *options, const Design *blank,
                              Arena *memory) {
    AUTO_CONTEXT Context trial = {0};
    List listed = {0};
    bool all_named = true;
    if (list_split(options[LOAD_EXCLUDE], &listed, &trial))
        for (size_t i = 0; i < listed.count; i++)
            all_named &= names_a_column(listed.items[i], table);
    const char *plain[LOAD_OPTION_COUNT];
    memcpy(plain, options, sizeof plain);
    plain[LOAD_EXCLUDE] = NULL;
    Table untouched = *table;
    Design whole;
    if (all_named || !copy_design(blank, &whole, &trial) ||
        !design_fill(&untouched, plain, &whole, &(Offers){0}, &trial))
        return options[LOAD_EXCLUDE];
    AUTO_TEXT Text list = {0};
    for (size_t i = 0; i < listed.count; i++)
        if (names_a_column(listed.items[i], &untouched) ||
            !exclusion_add_lanes(&list, listed.items[i], table, &whole))
            list_add(&list, listed.items[i]);
    return text_keep(&list, memory);
}

static bool fill(Table *table, const char *const *options, Design *design, Offers *offers,
                 Context *context) {
    const char *spelled[LOAD_OPTION_COUNT];
    memcpy(spelled, options, sizeof spelled);
    spelled[LOAD_EXCLUDE] = with_lanes(table, options, design, &context->memory);
    return design_fill(table, spelled, design, offers, context);
}

bool design_remake(const Table *table, const Design *read, const char *const *options,
                   Design *design, Context *context) {
    Table untouched = *table;
    return copy_design(read->blank, design, context) &&
           fill(&untouched, options, design, &(Offers){0}, context);
}

/* Equal for designs that group their samples alike, whatever they call the groups. */
static const char *grouping_of(const Design *design, Arena *memory) {
    AUTO_TEXT Text grouping = {0};
    NameIndex conditions = {.memory = memory}, replicates = conditions;
    for (const SampleFacts *facts = design->samples; facts < design->samples + design->sample_count;
         facts++)
        if (!facts->excluded)
            text_printf(&grouping, "%zu %g %zu %d;",
                        name_index_add(&conditions, facts->condition ? facts->condition : ""),
                        facts->time,
                        name_index_add(&replicates, facts->replicate ? facts->replicate : ""),
                        facts->library != NULL);
    return text_keep(&grouping, memory);
}

/* Gives the reading its words, if its flag leads to a design that none in `groupings` has. */
static bool try_reading(const Table *table, const Design *design, const char *const *options,
                        Reading *reading, NameIndex *groupings, Context *context) {
    AUTO_CONTEXT Context trial = {0};
    const char *changed[LOAD_OPTION_COUNT];
    memcpy(changed, options, sizeof changed);
    changed[reading->option] = reading->value;
    Design other;
    size_t known = groupings->count;
    if (!design_remake(table, design, changed, &other, &trial) || other.unclear ||
        name_index_add(groupings,
                       arena_copy(groupings->memory, grouping_of(&other, &trial.memory))) < known)
        return false;
    reading->words = design_in_brief(&other, &context->memory);
    return true;
}

/* The one that was taken comes first, and then the close ones. */
static void list_readings(const Table *table, const char *const *options, Readings offers,
                          Design *design, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    NameIndex groupings = {.memory = &scratch};
    Readings *listed = &design->readings;
    for (size_t i = offers.count; i-- > 0 && !design->unclear && listed->count == 0;) {
        if (!offers.items[i].is_taken)
            continue;
        offers.items[i].words = design_in_brief(design, &context->memory);
        readings_add(listed, offers.items[i], &context->memory);
    }
    if (!design->unclear && offers.count > listed->count)
        name_index_add(&groupings, grouping_of(design, &scratch));
    size_t trials = 0;
    for (size_t i = 0; i < 2 * offers.count && listed->count < MOST_READINGS; i++) {
        Reading reading = offers.items[i % offers.count];
        if (!reading.is_taken && reading.is_close == (i < offers.count) && trials++ < MOST_TRIALS &&
            try_reading(table, design, options, &reading, &groupings, context))
            readings_add(listed, reading, &context->memory);
    }
    context->memory.failed |= scratch.failed;
}

static void warn(Design *design, const char *oddity, Context *context) {
    Readings readings = design->readings;
    Arena *memory = &context->memory;
    Reading *taken = readings.items, *rival = readings_are_close(readings) ? taken + 1 : NULL;
    if (readings.count == 0 || !taken->is_taken || (!oddity && !rival))
        return;
    taken->is_close = !rival;
    const char *other =
        rival ? arena_printf(memory, "It may be %s: say %s", rival->words,
                             reading_flag(rival, memory))
              : "If that is wrong, give a pattern with --names or a sample sheet with --samples";
    add_warning(context, "the design was taken as %s%s%s. %s; or say %s to keep it", taken->words,
                oddity ? ", though " : "", oddity ? oddity : "", other,
                reading_flag(taken, memory));
}

/* Nothing in wt_1, wt_2, wt_3 says that the numbers count replicates and not days. */
static void tell_of_bare_counts(const Design *design, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    NameIndex numbers = {.memory = &scratch};
    for (size_t s = 0; s < design->sample_count; s++) {
        const char *replicate = design->samples[s].replicate;
        if (design->samples[s].excluded)
            continue;
        if (!isnan(design->samples[s].time) || !replicate ||
            replicate[strspn(replicate, "0123456789")])
            return;
        name_index_add(&numbers, replicate);
    }
    for (size_t i = 0; i < design->readings.count && numbers.count > 2; i++) {
        const Reading *reading = &design->readings.items[i];
        if (reading->option != LOAD_NAMES || !strstr(reading->value, "{time}") ||
            strstr(reading->value, "{replicate}"))
            continue;
        add_notice(context,
                   "the numbers in the sample names were taken as replicates; if they are times, "
                   "say %s",
                   reading_flag(reading, &scratch));
        return;
    }
}

/* The included samples without a time or, where none has one, without a replicate and alone in
 * their condition. */
static size_t find_misfits(const Table *table, const Design *design, const char **names,
                           Arena *memory) {
    NameIndex conditions = {.memory = memory};
    size_t count = design->sample_count, *sizes = ARENA_NEW(memory, size_t, count), found = 0;
    bool has_times = false;
    for (size_t s = 0; sizes && s < count; s++) {
        const SampleFacts *facts = &design->samples[s];
        has_times |= !facts->excluded && !isnan(facts->time);
        if (!facts->excluded && facts->condition)
            sizes[name_index_add(&conditions, facts->condition)]++;
    }
    for (size_t s = 0; s < count && !memory->failed; s++) {
        const SampleFacts *facts = &design->samples[s];
        if (facts->excluded)
            continue;
        if (has_times ? isnan(facts->time)
                      : !facts->replicate && facts->condition &&
                            sizes[name_index_find(&conditions, facts->condition)] == 1)
            names[found++] = table->sample_names[s];
    }
    return found;
}

static void add_remedy(Design *design, const Reading *reading, Arena *memory) {
    const Doubt *unclear = design->unclear;
    design->unclear = doubt_new(memory,
                                arena_printf(memory, "%s; or say %s for %s", unclear->remedy,
                                             reading_flag(reading, memory), reading->words),
                                "%s", unclear->cause);
}

/* An unclear design's remedy ends with flags that work, where there are any: one that leaves out
 * all of a few blanks or controls at once, and a reading. */
static void offer_remedies(const Table *table, const char *const *options, Design *design,
                           Context *context) {
    AUTO_ARENA Arena scratch = {0};
    const char **misfits = empty_strings(design->sample_count, &scratch);
    if (!misfits || !design->unclear->remedy)
        return;
    size_t count = find_misfits(table, design, misfits, &scratch);
    if (count > 0 && count <= MOST_OFFERED_EXCLUSIONS && 4 * count <= design->sample_count) {
        Reading without = {.option = LOAD_EXCLUDE,
                           .value =
                               exclusion_with(options[LOAD_EXCLUDE], misfits, count, &scratch)};
        if (try_reading(table, design, options, &without, &(NameIndex){.memory = &scratch},
                        context))
            add_remedy(design, &without, &context->memory);
    }
    if (design->readings.count > 0)
        add_remedy(design, design->readings.items, &context->memory);
}

/* The table's samples, those with the sheet's further rows, and then each condition's. Excluded
 * samples count, so that no choice of samples changes a type. A library's lanes count once. */
static RowSet *row_sets(const Design *design, size_t *set_count, Arena *memory) {
    enum { OF_TABLE, OF_SHEET, FIRST_CONDITION };
    size_t count = design->sample_count, row_count = count + design->columns.further_rows;
    RowSet *sets = ARENA_NEW(memory, RowSet, FIRST_CONDITION + count);
    size_t *rows = ARENA_NEW(memory, size_t, row_count), *set_of = ARENA_NEW(memory, size_t, count);
    NameIndex libraries = {.memory = memory}, conditions = libraries;
    if (memory->failed)
        return NULL;
    size_t listed = 0;
    for (size_t s = 0; s < count; s++) {
        const SampleFacts *facts = &design->samples[s];
        size_t known = libraries.count;
        if (facts->library && name_index_add(&libraries, library_key(facts, memory)) < known)
            continue;
        set_of[s] =
            FIRST_CONDITION + name_index_add(&conditions, facts->condition ? facts->condition : "");
        sets[set_of[s]].count++;
        rows[listed++] = s;
    }
    sets[OF_TABLE] = (RowSet){rows, listed};
    for (size_t r = count; r < row_count; r++)
        rows[listed++] = r;
    sets[OF_SHEET] = (RowSet){rows, listed};
    *set_count = FIRST_CONDITION + conditions.count;
    for (size_t i = FIRST_CONDITION; i < *set_count; i++)
        sets[i] = (RowSet){ARENA_NEW(memory, size_t, sets[i].count), 0};
    for (size_t i = 0; i < sets[OF_TABLE].count && !memory->failed; i++) {
        RowSet *set = &sets[set_of[rows[i]]];
        set->rows[set->count++] = rows[i];
    }
    return memory->failed ? NULL : sets;
}

static bool type_columns(Design *design, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    DesignColumns *columns = &design->columns;
    size_t set_count = 0, row_count = design->sample_count + columns->further_rows;
    const RowSet *sets = row_sets(design, &set_count, &scratch);
    TypedColumn *typed = ALLOCATE(context, TypedColumn, columns->count);
    for (size_t c = 0; sets && typed && c < columns->count; c++)
        typed[c] = typed_column_read(columns->all[c], row_count, sets, set_count, &context->memory);
    columns->typed = typed;
    return allocated(context, &scratch);
}

bool design_make(Table *table, const char *const *options, Design *design, Context *context) {
    if (!design->has_sheet)
        design->columns = (DesignColumns){.all = table->sample_annotations,
                                          .count = table->sample_annotation_count,
                                          .origin = table->annotated_by};
    Design *blank = ALLOCATE(context, Design, 1);
    Offers offers = {0};
    if (!allocated(context, NULL) || !copy_design(design, blank, context) ||
        !fill(table, options, design, &offers, context) || !type_columns(design, context))
        return false;
    blank->columns.typed = design->columns.typed;
    design->blank = blank;
    list_readings(table, options, offers.readings, design, context);
    if (design->unclear)
        offer_remedies(table, options, design, context);
    else
        warn(design, offers.oddity, context);
    if (!design->unclear && !options[LOAD_NAMES] && !readings_are_close(design->readings))
        tell_of_bare_counts(design, context);
    return allocated(context, NULL);
}
