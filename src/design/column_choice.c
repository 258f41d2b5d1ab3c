#include "src/design/column_choice.h"

#include "src/base/list.h"
#include "src/base/name_index.h"
#include "src/base/text.h"
#include "src/design/column_levels.h"
#include "src/names/headings.h"
#include "src/names/infer.h"
#include "src/names/time_labels.h"
#include "src/names/tokens.h"
#include "src/text/words.h"

#include <math.h>
#include <string.h>

enum { FEWEST_AGES = 5 }; /* that a curve can be tested on */

static bool is_taken(const DesignColumns *columns, const Annotation *column) {
    return columns_taken_for(columns, column) != TAKEN_FOR_NOTHING;
}

/* Whether the names give several times to samples that share a value of the column. */
static bool names_cut_across(const Annotation *column, const char *const *names,
                             const Design *design) {
    AUTO_ARENA Arena scratch = {0};
    Inference found;
    Annotation times = {.values = empty_strings(design->sample_count, &scratch)};
    if (!names || !times.values ||
        !infer_from_names(names, NULL, design->sample_count, &found, &scratch) ||
        !found.shows.times)
        return false;
    for (size_t s = 0; s < design->sample_count; s++)
        times.values[s] = arena_printf(&scratch, "%g", found.moments[s].value);
    const Annotation *both[] = {column, &times};
    return column_levels(both, 2, design) > column_levels(both, 1, design);
}

/* How good a column's claim to be the time is, from the weakest up. */
typedef enum {
    CLAIM_NONE,
    CLAIM_CONSTANT,
    CLAIM_AGE_OR_STAGE, /* such as E12.5 */
    CLAIM_WITHOUT_UNIT, /* T1 and T2 */
    CLAIM_WITH_UNIT,
    CLAIM_CALLED_TIME, /* whatever it holds */
} TimeClaim;

/* A stage's bare number may be a tumour's, and two words may as well be conditions. */
static bool is_timed_stage(const Annotation *column, Moment moment, size_t distinct) {
    if (moment.kind == TIME_NUMBER)
        return moment.unit || has_word(column->name, "visit");
    return distinct > 2 || moment.kind == TIME_EMBRYONIC || moment.kind == TIME_POSTNATAL ||
           has_word(column->name, "visit");
}

static TimeClaim time_claim(const Annotation *column, const char *const *names,
                            const Design *design) {
    Heading heading = column_heading(&design->columns, column);
    bool is_time = heading == HEADING_TIME;
    bool is_stage = !is_time && heading != HEADING_NUISANCE &&
                    has_word(column->name, "stage visit") &&
                    !has_word(column->name, "disease tumor tumour cancer");
    if (!is_stage && !is_time)
        return CLAIM_NONE;
    size_t times = 0, distinct = column_levels(&column, 1, design);
    bool has_unit = unit_of_heading(column->name);
    for (size_t s = 0; s < design->sample_count; s++) {
        Moment moment = moment_of(column->values[s], false);
        times += !isnan(moment.value) && moment.kind != TIME_UNKNOWN &&
                 (!is_stage || is_timed_stage(column, moment, distinct));
        has_unit |= moment.unit != UNIT_NONE;
    }
    if (is_stage && times < design->sample_count)
        return CLAIM_NONE;
    bool varies = distinct > 1, mostly_times = 2 * times > design->sample_count;
    if (varies && mostly_times && is_factor_column(design->columns.kind, column->name))
        return is_stage || has_word(column->name, "age") ? CLAIM_WITH_UNIT : CLAIM_CALLED_TIME;
    if (is_named(column->name, "time"))
        return varies ? CLAIM_CALLED_TIME : CLAIM_CONSTANT;
    if (is_stage || has_word(column->name, "age")) {
        /* Donors have an age each; the ages of a course are shared. */
        bool are_shared = 4 * distinct <= 3 * design->sample_count &&
                          (is_stage || 3 * column_levels_of_one(&column, 1, design) <= distinct);
        return varies && mostly_times && are_shared && !names_cut_across(column, names, design)
                   ? CLAIM_AGE_OR_STAGE
                   : CLAIM_NONE;
    }
    if (!mostly_times && !is_named(column->name, "timepoint"))
        return CLAIM_NONE;
    if (!varies)
        return CLAIM_CONSTANT;
    return has_unit ? CLAIM_WITH_UNIT : CLAIM_WITHOUT_UNIT;
}

static void guess_time(const char *const *names, const Design *design, DesignColumns *columns) {
    TimeClaim best = CLAIM_NONE;
    for (size_t c = 0; c < columns->count; c++) {
        const Annotation *column = &columns->all[c];
        TimeClaim claim = column_is_passed_over(columns, column) || column == columns->time_order
                              ? CLAIM_NONE
                              : time_claim(column, names, design);
        if (claim > best) {
            best = claim;
            columns->time = column;
            columns->rival_time = NULL;
        } else if (claim == best && claim >= CLAIM_WITHOUT_UNIT) {
            columns->rival_time = column;
        }
    }
}

/* A point for a name such as "donor", one for varying, and one for being called replicate. */
static void guess_replicate(const Design *design, DesignColumns *columns) {
    int best = 0;
    for (size_t c = 0; c < columns->count; c++) {
        const Annotation *column = &columns->all[c];
        if (column_heading(columns, column) != HEADING_REPLICATE ||
            column_is_passed_over(columns, column) ||
            has_word(column->name, "technical tech strain"))
            continue;
        int points =
            1 + (column_levels(&column, 1, design) > 1) + is_named(column->name, "replicate");
        if (points > best) {
            best = points;
            columns->replicate = column;
        }
    }
}

/* A column called ID whose labels come back at other times names the subjects. */
static void guess_subjects(const Design *design, DesignColumns *columns) {
    for (size_t c = 0; c < columns->count && columns->time && !columns->replicate; c++) {
        const Annotation *column = &columns->all[c], *with_time[] = {column, columns->time};
        size_t own = column_heading(columns, column) == HEADING_ID && !is_taken(columns, column)
                         ? column_levels(&column, 1, design)
                         : 0;
        if (own > 1 && own < design_included(design) &&
            column_levels(with_time, 2, design) == design_included(design))
            columns->replicate = column;
    }
}

static void guess_exclusion(DesignColumns *columns) {
    for (size_t c = 0; c < columns->count; c++) {
        Heading heading = heading_of(columns->all[c].name);
        if (heading == HEADING_EXCLUDE || heading == HEADING_INCLUDE)
            columns->exclude = &columns->all[c];
    }
}

static bool holds_units(const DesignColumns *columns, const Annotation *column) {
    return !column_is_passed_over(columns, column) && has_word(column->name, "unit units");
}

/* The column of units that follows the time or, unless each follows its own, one that names it. */
static const Annotation *find_unit(const DesignColumns *columns, const Annotation *time) {
    if (time && time + 1 < columns->all + columns->count && holds_units(columns, time + 1))
        return time + 1;
    if (columns->kind && columns->kind->factor_start)
        return NULL;
    for (size_t c = 0; time && c < columns->count; c++) {
        const Annotation *column = &columns->all[c];
        if (column != time && holds_units(columns, column) &&
            (is_named(column->name, "unit units") ||
             (has_word(column->name, "time") && !has_word(time->name, "age"))))
            return column;
    }
    return NULL;
}

/* Whether the column splits samples that those taken so far do not, without singling them all out.
 */
static bool splits_further(const DesignColumns *columns, const Annotation *column,
                           bool with_replicate, const Design *design) {
    const Annotation *together[MOST_CONDITION_COLUMNS + 3] = {column};
    size_t count = 1, own = column_levels(&column, 1, design);
    together[count++] = columns->time;
    together[count++] = with_replicate ? columns->replicate : NULL;
    for (size_t i = 0; i < columns->condition_count; i++)
        together[count++] = columns->conditions[i];
    const Annotation *with_time[] = {column, columns->time};
    /* A "group" such as wt_2h is the condition and the time together. */
    bool holds_time = columns->time && column_levels(&columns->time, 1, design) > 1 &&
                      column_levels(with_time, 2, design) == own;
    return own < design_included(design) && !holds_time &&
           column_levels(together, count, design) > column_levels(together + 1, count - 1, design);
}

/* Conditions may each have their own times. But "untreated" at time 0 alone is no condition. */
static bool has_own_courses(const Annotation *column, const Annotation *time,
                            const Design *design) {
    bool all = time && column_levels(&column, 1, design) > 1;
    for (size_t s = 0; all && s < design->sample_count; s++) {
        size_t other = 0;
        while (other < design->sample_count &&
               (strcmp(column->values[other], column->values[s]) != 0 ||
                strcmp(time->values[other], time->values[s]) == 0))
            other++;
        all = other < design->sample_count || design->samples[s].excluded;
    }
    return all;
}

static bool is_free(const DesignColumns *columns, const Annotation *column) {
    return !is_taken(columns, column) && !column_is_passed_over(columns, column);
}

static void guess_conditions(const Design *design, DesignColumns *columns) {
    for (size_t c = 0; c < columns->count && columns->condition_count == 0; c++)
        if (is_named(columns->all[c].name, "condition"))
            columns->conditions[columns->condition_count++] = &columns->all[c];
    if (columns->condition_count > 0)
        return;
    for (size_t c = 0; c < columns->count && columns->condition_count < MOST_CONDITION_COLUMNS;
         c++) {
        const Annotation *column = &columns->all[c];
        if (column_heading(columns, column) == HEADING_CONDITION && is_free(columns, column) &&
            (splits_further(columns, column, false, design) ||
             (columns->condition_count == 0 && has_own_courses(column, columns->time, design))))
            columns->conditions[columns->condition_count++] = column;
    }
    /* A column of unknown meaning is a condition only if the design is incomplete without it. */
    for (size_t c = 0; c < columns->count && columns->condition_count == 0; c++) {
        const Annotation *column = &columns->all[c];
        if (column_heading(columns, column) == HEADING_OTHER && is_free(columns, column) &&
            (columns->replicate || !columns->time) &&
            2 * column_levels(&column, 1, design) <= design_included(design) &&
            splits_further(columns, column, true, design))
            columns->conditions[columns->condition_count++] = column;
    }
}

/* Where each sample has an age of its own, and nothing else sets them apart, the age is the time.
 */
static void guess_age(const char *const *names, const Design *design, DesignColumns *columns) {
    NamesShow shown = names ? names_show(names, design->sample_count) : (NamesShow){0};
    if (columns->condition_count > 0 || shown.times || shown.conditions)
        return;
    for (size_t c = 0; c < columns->count && !columns->time; c++) {
        const Annotation *column = &columns->all[c];
        bool are_ages = has_word(column->name, "age") && !is_taken(columns, column) &&
                        column_levels(&column, 1, design) >= FEWEST_AGES;
        for (size_t s = 0; are_ages && s < design->sample_count; s++)
            are_ages = !isnan(moment_of(column->values[s], false).value);
        columns->time = are_ages ? column : NULL;
    }
}

static void guess_title(const Design *design, DesignColumns *columns) {
    for (size_t c = 0; c < columns->count && !columns->title; c++) {
        const Annotation *column = &columns->all[c];
        NamesShow shown = is_taken(columns, column) ||
                                  heading_of(column->name) == HEADING_NUISANCE ||
                                  has_word(column->name, "age") ||
                                  is_technical_column(columns->kind, column->name)
                              ? (NamesShow){0}
                              : names_show(column->values, design->sample_count);
        bool has_words = column->values[0][strspn(column->values[0], "0123456789.,- ")] != '\0';
        if (has_words && (shown.times || shown.conditions) &&
            (!columns_give_facts(columns) ||
             column_levels(&column, 1, design) == design_included(design)))
            columns->title = column;
    }
}

static bool find_asked(const DesignColumns *columns, const char *name, const Annotation **found,
                       Context *context) {
    *found = columns_find(columns, name);
    if (*found || !name[0] || strcmp(name, "none") == 0)
        return true;
    AUTO_TEXT Text names = {0};
    for (size_t c = 0; c < columns->count; c++)
        text_printf(&names, "%s%.30s", c ? ", " : "", columns->all[c].name);
    return fail(context, FAILURE_USAGE,
                "--sheet-columns: no column '%s' describes the samples (%.600s)", name,
                columns->count ? text_string(&names) : "there is no sheet");
}

static bool check_asked(const char *asked, Arena *scratch, Context *context) {
    size_t count = 0;
    const char **items = names_split(asked ? asked : "", ',', &count, scratch);
    for (size_t i = 0; i < count; i++)
        if (!strchr(items[i], '=') ||
            !is_named(arena_copy_bytes(scratch, items[i], strcspn(items[i], "=")),
                      "sample condition time replicate"))
            return fail(context, FAILURE_USAGE,
                        "--sheet-columns: '%s' is not sample=, condition=, time= or replicate= and "
                        "a column's name",
                        items[i]);
    return true;
}

bool columns_choose(Design *design, const char *const *sample_names, const char *asked,
                    Context *context) {
    AUTO_ARENA Arena scratch = {0};
    DesignColumns *columns = &design->columns;
    columns->time_order = columns_find(columns, "time order");
    columns->lane_of = columns_find(columns, "lane of");
    guess_time(sample_names, design, columns);
    guess_replicate(design, columns);
    guess_subjects(design, columns);
    guess_exclusion(columns);
    const char *time = column_asked_for(asked, "time", &scratch);
    const char *replicate = column_asked_for(asked, "replicate", &scratch);
    const char *conditions = column_asked_for(asked, "condition", &scratch);
    if (!check_asked(asked, &scratch, context) ||
        (time && !find_asked(columns, time, &columns->time, context)) ||
        (replicate && !find_asked(columns, replicate, &columns->replicate, context)))
        return false;
    size_t count = 0;
    const char **names = names_split(conditions ? conditions : "", '+', &count, &scratch);
    for (size_t i = 0; i < min_size(count, MOST_CONDITION_COLUMNS); i++) {
        const Annotation **column = &columns->conditions[columns->condition_count];
        if (!find_asked(columns, names[i], column, context))
            return false;
        columns->condition_count += *column != NULL;
        columns->time = !time && columns->time == *column ? NULL : columns->time;
    }
    columns->unit = find_unit(columns, columns->time);
    if (!conditions)
        guess_conditions(design, columns);
    if (!time && !columns->time) {
        guess_age(sample_names, design, columns);
        columns->unit = find_unit(columns, columns->time);
    }
    if (columns->rival_time && (time || is_taken(columns, columns->rival_time) ||
                                !splits_further(columns, columns->rival_time, false, design)))
        columns->rival_time = NULL;
    guess_title(design, columns);
    return allocated(context, &scratch);
}

static void add_choice(Text *out, const char *purpose, const Annotation *column) {
    if (column && !is_named(column->name, purpose) &&
        !(strcmp(purpose, "time") == 0 && strncmp(column->name, "time (", 6) == 0))
        text_printf(out, "%s'%.40s' is the %s", out->length ? ", " : "", column->name, purpose);
}

void columns_report(const Design *design, Context *context) {
    const DesignColumns *columns = &design->columns;
    AUTO_ARENA Arena scratch = {0};
    AUTO_TEXT Text said = {0};
    for (size_t i = 0; i < columns->condition_count; i++)
        add_choice(&said, "condition", columns->conditions[i]);
    add_choice(&said, "time", columns->time);
    add_choice(&said, "unit", columns->unit);
    add_choice(&said, "replicate", columns->replicate);
    const char **spare = ARENA_NEW(&scratch, const char *, columns->count);
    size_t count = 0;
    for (size_t c = 0; spare && c < columns->count; c++) {
        const Annotation *column = &columns->all[c];
        size_t own = is_taken(columns, column) || is_technical_column(columns->kind, column->name)
                         ? 0
                         : column_levels(&column, 1, design);
        if (own > 1 && own < design_included(design))
            spare[count++] = column->name;
    }
    if (count > 0)
        text_printf(&said, "%sother columns: %s", said.length ? "; " : "",
                    names_in_brief(spare, count, &scratch));
    if (said.length > 0)
        add_notice(context, "%s: %s; --sheet-columns chooses otherwise", columns->origin,
                   text_string(&said));
}
