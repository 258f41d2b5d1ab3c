#include "src/design/making.h"

#include "src/base/name_index.h"
#include "src/design/column_choice.h"
#include "src/names/label_fold.h"
#include "src/names/label_series.h"
#include "src/names/lanes.h"
#include "src/names/rivals.h"

#include <math.h>
#include <string.h>

/* The names that are read: one for each library, without the mark of its lane. */
typedef struct {
    const char **names, **files; /* `files` may be NULL */
    size_t count;
    size_t *name_of; /* each sample's; NO_INDEX where it is left out */
} NameList;

static bool list_names(const Making *making, const char *const *all, bool with_excluded,
                       bool with_lanes, NameList *list) {
    const Design *design = making->design;
    const Table *table = making->table;
    Arena *scratch = making->scratch;
    size_t count = design->sample_count, *firsts = ARENA_NEW(scratch, size_t, count);
    *list = (NameList){.names = empty_strings(count, scratch),
                       .files = table->names_in_file ? empty_strings(count, scratch) : NULL,
                       .name_of = ARENA_NEW(scratch, size_t, count)};
    NameIndex libraries = {.memory = scratch};
    for (size_t s = 0; s < count && !scratch->failed; s++) {
        list->name_of[s] = NO_INDEX;
        if (design->samples[s].excluded && !with_excluded)
            continue;
        const char *whole = label_plain(all[s], scratch),
                   *file = list->files ? table->file_labels[s] : "";
        const char *name = with_lanes ? whole : name_without_lane(whole, scratch);
        size_t known = libraries.count;
        size_t library =
            name == whole ? NO_INDEX
                          : name_index_add(&libraries, arena_printf(scratch, "%s\n%s", name, file));
        if (library == known)
            firsts[library] = list->count;
        list->name_of[s] = library < known ? firsts[library] : list->count++;
        list->names[list->name_of[s]] = name;
        if (list->files)
            list->files[list->name_of[s]] = file;
    }
    return !scratch->failed;
}

static void take_facts(Making *making, const NameList *list, const Inference *found, NamesShow take,
                       Context *context) {
    for (size_t s = 0; s < making->design->sample_count; s++) {
        SampleFacts *facts = &making->design->samples[s];
        size_t n = list->name_of[s];
        if (n == NO_INDEX)
            continue;
        if (take.times) {
            making->moments[s] = found->moments[n];
            making->spellings[s] = list->names[n];
        }
        if (take.conditions)
            facts->condition = arena_copy_or_null(&context->memory, found->conditions[n]);
        if (take.replicates)
            facts->replicate = arena_copy_or_null(&context->memory, found->replicates[n]);
        if (found->libraries && take.replicates == found->shows.replicates)
            facts->library = arena_copy_or_null(&context->memory, found->libraries[n]);
    }
    NamesShow known = making->known;
    making->inferred |= take.times || take.conditions || take.replicates;
    making->known = (NamesShow){known.times || take.times, known.conditions || take.conditions,
                                known.replicates || take.replicates};
}

static bool shows_design(const Inference *found) {
    return found->shows.times || found->shows.conditions;
}

/* From all the names if they make a design beyond doubt, so that excluding a sample renames
 * nothing. Failing that, from the included ones alone. */
static bool judge(const Making *making, const char *const *all, NameList *list,
                  NameVerdict *verdict) {
    if (!list_names(making, all, true, false, list) ||
        !names_judge(list->names, list->files, list->count, verdict, making->scratch))
        return false;
    bool is_design = shows_design(&verdict->taken) && !verdict->taken.stranger;
    NameList included;
    NameVerdict again;
    if ((is_design && !verdict_is_doubtful(verdict)) ||
        !list_names(making, all, false, false, &included) || included.count == list->count)
        return !making->scratch->failed;
    if (!names_judge(included.names, included.files, included.count, &again, making->scratch))
        return false;
    if (!is_design || shows_design(&again.taken)) {
        *list = included;
        *verdict = again;
    }
    return true;
}

static void offer(const Making *making, Reading reading, Context *context) {
    reading.reasons = arena_copy(&context->memory, reading.reasons);
    reading.value = arena_copy(&context->memory, reading.value);
    readings_add(&making->offers->readings, reading, &context->memory);
}

/* With --names given, the other readings are still listed, but cause no warning. */
static void offer_readings(const Making *making, const NameVerdict *verdict, Context *context) {
    bool is_open = !making->options[LOAD_NAMES];
    for (size_t i = 0; i < verdict->count; i++)
        offer(making,
              (Reading){.reasons = verdict->readings[i].reasons,
                        .option = LOAD_NAMES,
                        .value = verdict->readings[i].pattern,
                        .is_taken = i == 0 && shows_design(&verdict->taken) && !making->pattern,
                        .is_close = is_open && verdict->readings[i].is_close},
              context);
    making->offers->oddity = is_open ? arena_copy_or_null(&context->memory, verdict->oddity) : NULL;
}

/* Whether samples that the columns make alike differ in the names' times, or conditions. */
static bool cuts_across(const Making *making, const NameList *list, const Inference *found,
                        bool by_time) {
    Arena *scratch = making->scratch;
    NameIndex cells = {.memory = scratch}, split = cells;
    for (size_t s = 0; s < making->design->sample_count; s++) {
        const char *condition = making->design->samples[s].condition;
        size_t n = list->name_of[s];
        if (making->design->samples[s].excluded)
            continue;
        size_t cell =
            name_index_add(&cells, arena_printf(scratch, "%s\n%g", condition ? condition : "",
                                                making->moments[s].value));
        const char *own = by_time ? found->moments[n].label : found->conditions[n];
        if (by_time && !own)
            return false;
        name_index_add(&split, arena_printf(scratch, "%zu\n%s", cell, own ? own : ""));
    }
    return split.count > cells.count;
}

bool sheet_decides(const Design *design) {
    return design->has_sheet && !design->columns.kind && columns_give_facts(&design->columns);
}

static void doubt_pooling(const Making *making, Context *context) {
    const char *asked = making->options[LOAD_SHEET_COLUMNS];
    offer(making,
          (Reading){.reasons = "the sheet has no column of conditions",
                    .option = LOAD_SHEET_COLUMNS,
                    .value = columns_asked_with(asked, "condition", "none", making->scratch),
                    .is_taken = true},
          context);
    offer(making,
          (Reading){.reasons = "the samples' names differ in a word",
                    .option = LOAD_NAMES,
                    .value = NAMES_AS_GUESSED,
                    .is_close = true},
          context);
}

static bool have_units(const Inference *found, const NameList *list) {
    for (size_t n = 0; n < list->count; n++)
        if (isnan(found->moments[n].value) ||
            (!found->moments[n].unit && found->moments[n].value != 0))
            return false;
    return true;
}

/* Whether the "times" are bare numbers that give each sample its own, in steps of 1: A0 to A11. */
static bool only_number_samples(const Inference *found, const NameList *list, Arena *memory) {
    NameIndex labels = {.memory = memory};
    for (size_t n = 0; n < list->count; n++)
        name_index_add(&labels, found->moments[n].label ? found->moments[n].label : "");
    LabelSeries series = label_series(&labels);
    return series.is_numbered && !series.stem[0] && labels.count == list->count &&
           series.most - series.least + 1 == (double)list->count;
}

static NamesShow facts_to_take(const Making *making, const NameList *list, const Inference *found,
                               Context *context) {
    const char *asked = making->options[LOAD_SHEET_COLUMNS];
    NamesShow known = making->known;
    /* If the sheet has times and none was found in the names, a time there may have been misread as
     * a condition or a replicate. */
    bool agrees = !known.times || found->shows.times;
    NamesShow take = {found->shows.times && !known.times,
                      found->shows.conditions && !known.conditions && agrees,
                      found->shows.replicates && !known.replicates && agrees};
    if (making->options[LOAD_NAMES])
        return take;
    /* An SDRF lists its factors, so a number in a name is a time only if its unit says so. */
    if (columns_name_factors(&making->design->columns)) {
        take.times =
            take.times && have_units(found, list) && cuts_across(making, list, found, true);
        take.replicates &= take.times == (found->shows.times && !known.times);
        take.conditions = false;
    }
    if (!sheet_decides(making->design))
        return take;
    take.times = take.times && !column_asked_for(asked, "time", making->scratch) &&
                 !only_number_samples(found, list, making->scratch) &&
                 cuts_across(making, list, found, true);
    take.conditions &= !column_asked_for(asked, "condition", making->scratch);
    take.replicates &= !column_asked_for(asked, "replicate", making->scratch);
    if (take.times)
        return take;
    if (take.conditions && !found->stranger && cuts_across(making, list, found, false))
        doubt_pooling(making, context);
    return (NamesShow){0};
}

static bool infer_rest(Making *making, const char *const *all, Context *context) {
    NameList list;
    NameVerdict verdict;
    NamesShow known = making->known;
    if (known.times && known.conditions && (known.replicates || sheet_decides(making->design)))
        return true;
    if (!judge(making, all, &list, &verdict))
        return fail_memory(context);
    NamesShow take = facts_to_take(making, &list, &verdict.taken, context);
    take_facts(making, &list, &verdict.taken, take, context);
    if (take.conditions && verdict.taken.stranger)
        making->design->unclear = doubt_new(
            &context->memory, "leave it out with --exclude, or give a sample sheet with --samples",
            "the name '%.60s' is unlike the other samples'", verdict.taken.stranger);
    if (take.conditions && verdict.baseline)
        add_notice(context,
                   "'%.40s' has only time 0, and was taken as the start of the other condition",
                   verdict.baseline);
    /* Other readings of the names are not offered where they would overrule the sheet's columns. */
    if (!known.times && !known.conditions)
        offer_readings(making, &verdict, context);
    else if (take.times && !making->options[LOAD_NAMES] && verdict.readings[1].is_close)
        add_warning(
            context,
            "the times were taken from the sample names, where they may mean something "
            "else; --sheet-columns time=none leaves them out, and --names auto confirms them");
    return true;
}

/* Sets `found`, with a stranger only if an included name does not fit. */
static bool apply_pattern(const Making *making, const char *const *all, NameList *list,
                          Inference *found) {
    const NamePattern *pattern = making->pattern;
    bool has_lane = pattern_has(pattern, PART_LANE);
    for (int attempt = 0; attempt < 4; attempt++) {
        if (!list_names(making, all, attempt < 2, has_lane || attempt % 2, list) ||
            !pattern_apply(pattern, list->names, list->count, found, making->scratch))
            return false;
        if (!found->stranger)
            break;
    }
    return true;
}

static bool follow_pattern(Making *making, const char *const *names, Context *context) {
    const char *const *titles = making->table->sample_titles;
    NameList list;
    NameVerdict verdict;
    Inference found = {0};
    if (titles && !apply_pattern(making, titles, &list, &found))
        return fail_memory(context);
    if (titles && !found.stranger)
        names = titles;
    else if (!apply_pattern(making, names, &list, &found))
        return fail_memory(context);
    take_facts(making, &list, &found, found.shows, context);
    if (found.stranger)
        making->design->unclear = doubt_new(
            &context->memory,
            "correct the pattern, add another after a |, or leave the sample out with --exclude",
            "the name '%.60s' does not fit the pattern %.100s", found.stranger,
            making->options[LOAD_NAMES]);
    offer(making,
          (Reading){.reasons = "it was asked for",
                    .option = LOAD_NAMES,
                    .value = making->options[LOAD_NAMES],
                    .is_taken = true},
          context);
    if (!judge(making, names, &list, &verdict))
        return fail_memory(context);
    offer_readings(making, &verdict, context);
    return true;
}

bool take_from_names(Making *making, Context *context) {
    const Table *table = making->table;
    const char *const *names = table->names_in_file ? table->names_in_file : table->sample_names;
    if (making->pattern)
        return follow_pattern(making, names, context);
    if (table->sample_titles && !infer_rest(making, table->sample_titles, context))
        return false;
    return making->inferred || infer_rest(making, names, context);
}
