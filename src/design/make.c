#include "src/design/making.h"

#include "src/base/list.h"
#include "src/base/name_index.h"
#include "src/design/brief.h"
#include "src/design/column_choice.h"
#include "src/design/column_levels.h"
#include "src/design/exclude.h"
#include "src/design/libraries.h"
#include "src/design/time_scale.h"
#include "src/names/infer.h"
#include "src/names/label_fold.h"
#include "src/names/name_set.h"
#include "src/names/rivals.h"
#include "src/names/time_labels.h"
#include "src/names/tokens.h"
#include "src/text/load_options.h"
#include "src/text/missing_marks.h"
#include "src/text/number_scan.h"
#include "src/text/words.h"

#include <math.h>
#include <string.h>
#include <strings.h>

static const char *joined(const char *first, const char *second, Arena *memory) {
    if (!second)
        return first;
    if (!first || !second[0])
        return second[0] ? second : first;
    return arena_printf(memory, "%s %s", first, second);
}

static void apply_time(Making *making, const DesignColumns *columns, size_t s, Context *context) {
    const Annotation *column = columns->time;
    const char *text = label_plain(column->values[s], making->scratch);
    making->spellings[s] = arena_printf(making->scratch, "column '%.40s', sample '%.60s'",
                                        column->name, making->table->sample_names[s]);
    Moment *moment = &making->moments[s];
    *moment = moment_of(text, false);
    double value = 0;
    if (isnan(moment->value) && number_read(text, '.', &value) != SPELLING_MISSING &&
        !making->design->samples[s].excluded && !making->design->unclear)
        making->design->unclear = doubt_new(
            &context->memory,
            "write it as 30, 30 min or day 3 in a sample sheet, or leave the sample out with "
            "--exclude",
            "%s: '%.40s' (%s) is not a time", columns->origin, text, making->spellings[s]);
    if (moment->kind != TIME_NUMBER || moment->unit)
        return;
    if (columns->unit)
        moment->unit = unit_of_heading(columns->unit->values[s]);
    moment->unit = moment->unit ? moment->unit : unit_of_heading(column->name);
    if (!moment->unit && has_word(column->name, "visit"))
        moment->kind = TIME_VISIT;
}

/* Words beside a time are dropped, as in "2 h after infection", unless they tell two apart. */
static void warn_of_pooled_times(const Making *making, Context *context) {
    NameIndex times = {.memory = making->scratch};
    const char **firsts = empty_strings(making->design->sample_count, making->scratch);
    for (size_t s = 0; firsts && s < making->design->sample_count; s++) {
        Moment moment = making->moments[s];
        if (isnan(moment.value) || moment.kind != TIME_NUMBER ||
            making->design->samples[s].excluded)
            continue;
        size_t known = times.count;
        size_t time = name_index_add(
            &times, arena_printf(making->scratch, "%g %d", moment.value, (int)moment.unit));
        const char *first = firsts[time] = time == known ? moment.label : firsts[time];
        if (strcasecmp(first, moment.label) != 0 &&
            !(time_read_whole(first, &(Moment){0}) &&
              time_read_whole(moment.label, &(Moment){0}))) {
            add_warning(context,
                        "%s: '%.40s' and '%.40s' were taken as one time; to keep them apart, list "
                        "all the times with --time-order",
                        making->design->columns.origin, first, moment.label);
            return;
        }
    }
}

/* A spreadsheet's error, such as #REF!, is no label. */
static const char *label_in(const Annotation *column, size_t s, Context *context) {
    const char *text = column->values[s];
    double value = 0;
    bool is_error = text[0] == '#' && number_read(text, '.', &value) != SPELLING_WORD;
    return is_error ? "" : label_plain(text, &context->memory);
}

static void apply_columns(Making *making, const DesignColumns *columns, Context *context) {
    making->known = (NamesShow){.times = columns->time != NULL,
                                .conditions = columns->condition_count > 0,
                                .replicates = columns->replicate != NULL};
    if (columns->time && columns->rival_time && !making->design->unclear)
        making->design->unclear =
            doubt_new(&context->memory, "say which with --sheet-columns time=NAME",
                      "%s: the time may be '%.40s' or '%.40s'", making->design->columns.origin,
                      columns->time->name, columns->rival_time->name);
    for (size_t s = 0; s < making->design->sample_count; s++) {
        SampleFacts *facts = &making->design->samples[s];
        for (size_t i = 0; i < columns->condition_count; i++)
            facts->condition = joined(
                facts->condition, label_in(columns->conditions[i], s, context), &context->memory);
        if (columns->time)
            apply_time(making, columns, s, context);
        const char *replicate = columns->replicate ? label_in(columns->replicate, s, context) : "";
        bool is_absent = is_missing_mark(replicate, strlen(replicate), AMONG_LABELS) ||
                         is_named(replicate, "notavailable notapplicable");
        facts->replicate = is_absent ? NULL : replicate;
    }
    if (columns->time && !columns->time_order && !making->options[LOAD_TIME_ORDER])
        warn_of_pooled_times(making, context);
}

/* Whether a time of the first file comes back in another. */
static bool files_share_times(const Making *making) {
    const char **file_labels = making->table->file_labels;
    for (size_t s = 0; s < making->design->sample_count; s++)
        if (file_labels[s] != file_labels[0] &&
            making->moments[s].value == making->moments[0].value)
            return true;
    return false;
}

/* With a label such as "wt" beside "wt_rep2" spelled out as "wt_rep1". */
static const char **with_first_replicates(const char **labels, size_t count, Arena *memory) {
    const char **spelled = empty_strings(count, memory);
    NameIndex firsts = {.memory = memory};
    for (size_t s = 0; s < count; s++) {
        Token tokens[MOST_TOKENS];
        size_t words = name_tokens(labels[s], false, tokens);
        if (words > 2 && token_is(&tokens[words - 2], REPLICATE_WORDS) &&
            tokens[words - 1].value == 2)
            name_index_add(&firsts, arena_copy_bytes(memory, labels[s],
                                                     (size_t)(tokens[words - 3].text - labels[s]) +
                                                         tokens[words - 3].length));
    }
    for (size_t s = 0; spelled && s < count; s++)
        spelled[s] = name_index_find(&firsts, labels[s]) == NO_INDEX
                         ? labels[s]
                         : arena_printf(memory, "%s_rep1", labels[s]);
    return spelled ? spelled : labels;
}

/* A file or a worksheet for each condition, or for each time or replicate. */
static void apply_file_labels(Making *making, Context *context) {
    const Table *table = making->table;
    if (!table->names_in_file &&
        (making->known.conditions || (making->known.times && !files_share_times(making))))
        return;
    const char **labels =
        with_first_replicates(table->file_labels, making->design->sample_count, making->scratch);
    bool are_times = !making->known.times, are_replicates = !making->known.replicates;
    for (size_t s = 0; s < making->design->sample_count; s++) {
        are_times &= time_read(labels[s], &(Moment){0});
        are_replicates &= has_word(labels[s], "r rep replicate");
    }
    Inference found;
    if (!infer_from_names(labels, NULL, making->design->sample_count, &found, making->scratch))
        return;
    const char **conditions = table->file_labels;
    if (are_times || are_replicates) { /* "wt_2h" and "wt_rep1" name a condition as well */
        bool understood = are_times ? found.shows.times : found.shows.replicates;
        conditions = understood ? found.conditions : NULL;
    }
    for (size_t s = 0; s < making->design->sample_count; s++) {
        SampleFacts *facts = &making->design->samples[s];
        if (are_times)
            time_read(making->spellings[s] = labels[s], &making->moments[s]);
        else if (are_replicates)
            facts->replicate = arena_copy_or_null(
                &context->memory, found.replicates[s] ? found.replicates[s] : labels[s]);
        if (conditions && conditions[s])
            facts->condition = joined(arena_copy_or_null(&context->memory, conditions[s]),
                                      facts->condition, &context->memory);
    }
    making->known.conditions = making->inferred = true;
}

/* The label without the time in it, which goes to `moment`; NULL if it holds none. */
static const char *without_time(const char *label, Moment *moment, Arena *memory) {
    Token tokens[MOST_TOKENS];
    Name name = {
        .stem = label, .tokens = tokens, .count = label ? name_tokens(label, false, tokens) : 0};

    return take_marked_time(tokens, name.count, moment) ? name_remainder(&name, NO_INDEX, memory)
                                                        : NULL;
}

/* Whether the conditions are labels such as "wt_2h". Their times must be the known ones; with none
 * known, it takes three with a unit, for T1 and T2 may be treatments, and 2D and 3D cultures. */
static bool conditions_hold_times(const Making *making) {
    NameIndex times = {.memory = making->scratch};
    if (has_word(making->design->columns.conditions[0]->name, "depth altitude elevation distance"))
        return false; /* 40 m */
    for (size_t s = 0; s < making->design->sample_count; s++) {
        const SampleFacts *facts = &making->design->samples[s];
        Moment moment;
        bool holds = without_time(facts->condition, &moment, making->scratch);
        if (facts->excluded || (making->known.times && !holds))
            continue;
        if (making->known.times ? moment.value != making->moments[s].value
                                : !holds || !moment.unit || moment.unit == UNIT_CAPITAL_M)
            return false;
        name_index_add(&times, arena_printf(making->scratch, "%g", moment.value));
    }
    return times.count >= (making->known.times ? 2U : 3U);
}

static void split_conditions(Making *making, Context *context) {
    for (size_t s = 0; s < making->design->sample_count; s++) {
        SampleFacts *facts = &making->design->samples[s];
        Moment moment;
        const char *rest = without_time(facts->condition, &moment, &context->memory);
        if (!rest)
            continue;
        if (!making->known.times || !making->moments[s].unit) {
            making->moments[s] = moment;
            making->spellings[s] = facts->condition;
        }
        facts->condition = rest[0] ? rest : NULL;
    }
    add_notice(context,
               "%s: the times were taken out of the conditions' names; --sheet-columns "
               "condition=NAME keeps them whole",
               making->design->columns.origin);
}

/* A sheet that has lost its conditions lists each replicate several times over. */
static void warn_of_lost_conditions(const Design *design, Context *context) {
    const DesignColumns *columns = &design->columns;
    const Annotation *facts[] = {columns->replicate, columns->time};
    for (size_t s = 0; s < design->sample_count; s++)
        if (design->samples[s].condition || design->samples[s].library)
            return;
    size_t groups = column_levels(facts, 2, design);
    if (groups > column_levels(facts + 1, 1, design) && column_levels_of_one(facts, 2, design) == 0)
        add_warning(context,
                    "%s: no condition is given, yet every sample shares its time and replicate "
                    "with another; fill in a column called condition, or one called lane if they "
                    "are runs of one library, or say --sheet-columns condition=none to pool them",
                    columns->origin);
}

static void conclude(const Making *making, Context *context) {
    Design *design = making->design;
    const Table *table = making->table;
    bool has_facts = columns_give_facts(&design->columns), from_sheet = design->has_sheet;
    const char *names = making->table->file_labels ? "the names of the samples and their tables"
                                                   : "the sample names";
    if (has_facts || (from_sheet && !making->inferred))
        design->origin =
            arena_printf(&context->memory, "read from %s%s", making->design->columns.origin,
                         making->inferred ? " and the sample names" : "");
    else if (making->inferred)
        design->origin = arena_printf(&context->memory, "%s from %s",
                                      making->pattern ? "read" : "inferred", names);
    else
        design->origin = "not known";
    if (!has_facts && !from_sheet && !making->inferred && !design->unclear)
        design->unclear =
            doubt_new(&context->memory,
                      "give a sample sheet with --samples, with the columns sample, condition, "
                      "time and replicate, or say what their parts mean with --names",
                      "the sample names (%s) do not show the design",
                      names_in_brief(table->sample_names, table->sample_count, making->scratch));
    if (!design->unclear)
        design->unclear = design_gap(table, design, &context->memory);
    if ((making->inferred && !making->pattern) || (has_facts && !from_sheet))
        add_notice(context, "design %s: %s; if that is wrong, give %sa sample sheet with --samples",
                   design->origin, design_in_brief(design, making->scratch),
                   has_facts ? "" : "a pattern with --names or ");
}

/* What the pattern gives, no column does. */
static void yield_to_pattern(const NamePattern *pattern, DesignColumns *columns) {
    if (pattern_has(pattern, PART_TIME))
        columns->time = columns->unit = columns->time_order = NULL;
    if (pattern_has(pattern, PART_CONDITION))
        columns->condition_count = 0;
    if (pattern_has(pattern, PART_REPLICATE))
        columns->replicate = NULL;
}

static bool take_columns(Making *making, Context *context) {
    Table *table = making->table;
    Design *design = making->design;
    DesignColumns *columns = &design->columns;
    const char *asked = making->options[LOAD_SHEET_COLUMNS];
    const char **names = table->sample_titles ? table->sample_titles : table->sample_names;
    if (!columns_choose(design, design->has_sheet ? NULL : names, asked, context) ||
        (columns->exclude && !exclude_marked(columns->exclude, columns->origin, design, context)))
        return false;
    if (making->pattern)
        yield_to_pattern(making->pattern, columns);
    else
        columns_weigh(design, asked, &making->offers->readings, &context->memory);
    if (columns->title && !table->sample_titles)
        table->sample_titles = columns->title->values;
    columns_report(design, context);
    if (!exclude_named(table, making->options[LOAD_EXCLUDE], design, context))
        return false;
    apply_columns(making, columns, context);
    return true;
}

static const char *time_order(const Making *making) {
    const DesignColumns *columns = &making->design->columns;
    size_t count = making->design->sample_count;
    double *ranks = ARENA_NEW(making->scratch, double, count);
    if (making->options[LOAD_TIME_ORDER] || !columns->time || !columns->time_order || !ranks)
        return making->options[LOAD_TIME_ORDER];
    for (size_t s = 0; s < count; s++)
        number_read(columns->time_order->values[s], '.', &ranks[s]);
    return labels_in_order(columns->time->values, ranks, count, making->scratch);
}

static bool gather(Making *making, Context *context) {
    const DesignColumns *columns = &making->design->columns;
    const char *const *options = making->options, *asked = options[LOAD_SHEET_COLUMNS];
    if (!take_columns(making, context) || !take_from_names(making, context))
        return false;
    if (columns->condition_count > 0 && !column_asked_for(asked, "condition", making->scratch) &&
        (columns->time || !column_asked_for(asked, "time", making->scratch)) &&
        conditions_hold_times(making))
        split_conditions(making, context);
    if (!sheet_decides(making->design) && making->table->file_labels)
        apply_file_labels(making, context);
    GivenTimes given = {making->moments, making->spellings, options[LOAD_M_MEANS],
                        time_order(making)};
    return times_settle(given, making->design, &context->memory, context);
}

bool design_fill(Table *table, const char *const *options, Design *design, Offers *offers,
                 Context *context) {
    AUTO_ARENA Arena scratch = {0};
    NamePattern pattern;
    size_t count = design->sample_count;
    const char *names = options[LOAD_NAMES], *lanes = options[LOAD_LANES];
    Making making = {.table = table,
                     .design = design,
                     .options = options,
                     .pattern = names && strcmp(names, NAMES_AS_GUESSED) != 0 ? &pattern : NULL,
                     .moments = ARENA_NEW(&scratch, Moment, count),
                     .spellings = empty_strings(count, &scratch),
                     .offers = offers,
                     .scratch = &scratch};
    if (!allocated(context, &scratch) ||
        (making.pattern && !pattern_parse(names, &pattern, context)))
        return false;
    if (lanes && !is_among(lanes, "join keep"))
        return fail(context, FAILURE_USAGE, "--lanes: '%s' is not join or keep", lanes);
    for (size_t s = 0; s < count; s++)
        making.moments[s].value = NAN;
    if (!gather(&making, context))
        return false;
    if (!design->unclear && !design_gap(table, design, &scratch))
        labels_settle(table, design, context);
    libraries_find(table->sample_names, design, &context->memory);
    for (size_t s = 0; s < count && lanes && strcmp(lanes, "keep") == 0; s++)
        design->samples[s].library = NULL;
    if (sheet_decides(design) && !design->unclear && !lanes &&
        !readings_are_close(offers->readings) &&
        !column_asked_for(options[LOAD_SHEET_COLUMNS], "condition", &scratch))
        warn_of_lost_conditions(design, context);
    conclude(&making, context);
    return allocated(context, &scratch);
}
