#include "src/text/values.h"

#include "src/base/name_index.h"
#include "src/text/reading.h"

#include <string.h>
#include <strings.h>

void values_add_missing(Values *values, const char *missing, Arena *memory) {
    for (size_t i = 0; i < values->missing_word_count; i++)
        missing = arena_printf(memory, "%s,%s", missing, values->missing_words[i]);
    values->missing_words = names_split(missing, ',', &values->missing_word_count, memory);
}

bool values_start(const char *decimal, const char *missing, Values *values, Context *context) {
    *values = (Values){.mark = '.', .mark_is_known = decimal != NULL};
    if (decimal && (strcmp(decimal, "comma") == 0 || strcmp(decimal, ",") == 0))
        values->mark = ',';
    else if (decimal && strcmp(decimal, "point") != 0 && strcmp(decimal, ".") != 0)
        return fail(context, FAILURE_USAGE, "--decimal: '%s' is not point or comma", decimal);
    if (missing)
        values_add_missing(values, missing, &context->memory);
    return allocated(context, NULL);
}

static Spelling spell(const Values *values, const char *text, char mark, double *value) {
    Spelling spelling = number_read(text, mark, value);
    for (size_t i = 0; i < values->missing_word_count; i++) {
        double code = NAN; /* -999 also stands for -999.0 */
        number_read(values->missing_words[i], '.', &code);
        if (*value == code || strcasecmp(text, values->missing_words[i]) == 0) {
            *value = NAN;
            return SPELLING_MISSING;
        }
    }
    return spelling;
}

Spelling values_spelling(const Values *values, const char *text) {
    double value = 0;
    Spelling spelling = spell(values, text, '.', &value);
    return spelling == SPELLING_WORD && strpbrk(text, ".,") ? spell(values, text, ',', &value)
                                                            : spelling;
}

void marks_count(MarkVotes *votes, const char *text) {
    double value = 0;
    Spelling point = number_read(text, '.', &value), comma = number_read(text, ',', &value);
    if (is_numeric(point) != is_numeric(comma)) {
        votes->points += is_numeric(point);
        votes->commas += is_numeric(comma);
    } else if (point != comma) {
        votes->doubtful_points += point == SPELLING_NUMBER;
        votes->doubtful_commas += comma == SPELLING_NUMBER;
        votes->doubtful = votes->doubtful ? votes->doubtful : text;
    } else {
        votes->whole += is_numeric(point);
        votes->largest_whole = fmax(votes->largest_whole, value);
    }
}

bool values_choose_mark(Values *values, MarkVotes votes, const Lines *lines, Context *context) {
    if (values->mark_is_known)
        return true;
    /* A mark with three digits after it may separate thousands. It is a decimal mark if few numbers
     * lack one, since many counts are below a thousand. */
    bool few_whole = 10 * votes.whole <= votes.doubtful_points + votes.doubtful_commas;
    bool in_doubt = false;
    if (votes.points + votes.commas > 0) {
        values->mark = votes.commas > votes.points ? ',' : '.';
        values->mark_is_known = true;
    } else if (votes.doubtful_commas > 0) {
        values->mark = ',';
        /* Decimal commas go with semicolons; elsewhere it takes many to be believed. */
        in_doubt = !few_whole || votes.doubtful_points > 0 ||
                   (lines->delimiter != ';' && votes.doubtful_commas < 20);
    } else {
        /* Counts with points between thousands leave whole only those below 1000. */
        bool like_counts = votes.largest_whole >= 100 && votes.largest_whole < 1000;
        in_doubt =
            votes.doubtful_points > 0 && !few_whole && (lines->delimiter == ';' || like_counts);
    }
    values->mark_is_in_doubt = in_doubt;
    if (in_doubt)
        return fail(context, FAILURE_DATA,
                    "%s: the mark in '%s' may be a decimal mark or stand between thousands; name "
                    "the decimal mark with --decimal point or --decimal comma",
                    lines->name, votes.doubtful);
    if (values->mark == ',')
        add_notice(context, "%s: numbers were read with a decimal comma", lines->name);
    return true;
}

bool values_read(Values *values, Lines *lines, Cell cell, double *value, Context *context) {
    const char *text = lines_text(lines, cell, context);
    Spelling spelling = spell(values, text, values->mark, value);
    if (spelling == SPELLING_UNUSABLE && values->unusable_count++ == 0)
        values->first_unusable =
            arena_printf(&context->memory, "'%s' in %s %zu", text, lines_noun(lines), lines->line);
    if (spelling == SPELLING_GROUPED && values->grouped_count++ == 0)
        values->first_grouped = arena_printf(&context->memory, "'%s' in %s %zu is %.15g", text,
                                             lines_noun(lines), lines->line, *value);
    return spelling != SPELLING_WORD && !(fabs(*value) > LARGEST_VALUE) &&
           (spelling != SPELLING_GROUPED || values->mark_is_known);
}

bool values_refuse(const Values *values, Lines *lines, Cell cell, const char *column,
                   const char *others, Context *context) {
    const char *text = lines_text(lines, cell, context);
    double value = 0;
    if (number_read(text, values->mark, &value) == SPELLING_NUMBER)
        return fail_at(lines, context,
                       "'%.40s' in column '%.60s' is too large to be an expression value; correct "
                       "it, or make it missing with --missing",
                       text, column);
    if (is_numeric(values_spelling(values, text)))
        return fail_at(lines, context,
                       "'%.40s' in column '%.60s' does not fit the decimal %s used so far; correct "
                       "it, or name the decimal mark with --decimal point or --decimal comma",
                       text, column, values->mark == '.' ? "point" : "comma");
    Arena *memory = &context->memory;
    Reading missing = {.option = LOAD_MISSING, .value = text};
    for (size_t i = 0; i < values->missing_word_count; i++)
        missing.value = arena_printf(memory, "%s,%s", missing.value, values->missing_words[i]);
    bool can_be_listed = !strchr(text, ',') && strlen(missing.value) <= 200;
    return fail_at(lines, context, "'%.40s' in column '%.60s' is not a number; correct it%s%s%s%s",
                   text, column, can_be_listed ? ", or make it missing with " : "",
                   can_be_listed ? reading_flag(&missing, memory) : "",
                   others ? ", or leave the column out with --sample-columns " : "",
                   others ? others : "");
}

void values_report(const Values *values, const char *name, Context *context) {
    if (values->unusable_count > 0)
        add_notice(context, "%s: %zu infinite or error value%s taken as missing (%s)", name,
                   values->unusable_count, plural(values->unusable_count), values->first_unusable);
    if (values->grouped_count > 0)
        add_notice(context, "%s: %zu number%s read with '%c' between thousands (%s)", name,
                   values->grouped_count, plural(values->grouped_count), other_mark(values->mark),
                   values->first_grouped);
}
