#include "src/design/columns.h"

#include "src/base/name_index.h"
#include "src/names/times.h"
#include "src/names/tokens.h"
#include "src/text/words.h"

#include <string.h>
#include <strings.h>

const Annotation *columns_find(const DesignColumns *columns, const char *name) {
    for (size_t c = 0; c < columns->count; c++)
        if (strcasecmp(columns->all[c].name, name) == 0)
            return &columns->all[c];
    return NULL;
}

TakenFor columns_taken_for(const DesignColumns *columns, const Annotation *column) {
    for (size_t i = 0; i < columns->condition_count; i++)
        if (column == columns->conditions[i])
            return TAKEN_FOR_CONDITION;
    if (column == columns->time)
        return TAKEN_FOR_TIME;
    if (column == columns->unit)
        return TAKEN_FOR_TIME_UNIT;
    if (column == columns->replicate)
        return TAKEN_FOR_REPLICATE;
    if (column == columns->exclude)
        return TAKEN_FOR_EXCLUSION;
    if (column == columns->time_order)
        return TAKEN_FOR_TIME_ORDER;
    if (column == columns->lane_of)
        return TAKEN_FOR_LANES;
    return column == columns->title ? TAKEN_FOR_TITLE : TAKEN_FOR_NOTHING;
}

bool is_batch_column(const DesignColumns *columns, const Annotation *column) {
    return column_typed(columns, column)->is_batch &&
           columns_taken_for(columns, column) == TAKEN_FOR_NOTHING;
}

bool column_is_passed_over(const DesignColumns *columns, const Annotation *column) {
    const char *mark = strrchr(column->name, '(');
    return (mark && strcmp(mark, &NOT_USED_MARK[1]) == 0) ||
           is_technical_column(columns->kind, column->name);
}

bool columns_name_factors(const DesignColumns *columns) {
    for (size_t c = 0; c < columns->count; c++)
        if (is_factor_column(columns->kind, columns->all[c].name))
            return true;
    return false;
}

/* "min", "DIV" or "DAP". Only of a column that describes samples, for DAP is also a gene. */
static bool is_unit_of_time(const char *name) {
    Token tokens[MOST_TOKENS];
    TimeUnit unit = name_tokens(name, false, tokens) == 1 && tokens->length > 1
                        ? unit_of_word(tokens)
                        : UNIT_NONE;
    return unit >= UNIT_MINUTE && unit <= UNIT_WEEK;
}

Heading column_heading(const DesignColumns *columns, const Annotation *column) {
    const char *open = strchr(column->name, '[');
    if (!columns->kind || !columns->kind->factor_start)
        return is_unit_of_time(column->name) ? HEADING_TIME : heading_of(column->name);
    const char *name = open ? open + 1 : column->name;
    Heading heading = heading_of(name);
    if (is_factor_column(columns->kind, column->name))
        return heading == HEADING_TIME || heading == HEADING_REPLICATE ||
                       (heading == HEADING_NUISANCE && !is_named(name, "sex gender"))
                   ? heading
                   : HEADING_CONDITION;
    /* Every sample has an age. And where the sheet names its factors, no other column is one. */
    if (has_word(name, "age") || ((heading == HEADING_CONDITION || heading == HEADING_OTHER) &&
                                  columns_name_factors(columns)))
        return HEADING_NUISANCE;
    return heading;
}

const char *column_asked_for(const char *asked, const char *purpose, Arena *memory) {
    size_t count = 0, length = strlen(purpose);
    const char **items = names_split(asked ? asked : "", ',', &count, memory);
    for (size_t i = 0; i < count; i++)
        if (strncasecmp(items[i], purpose, length) == 0 && items[i][length] == '=')
            return items[i] + length + 1;
    return NULL;
}

bool columns_name_subjects(const DesignColumns *columns) {
    const Annotation *column = columns->replicate;
    if (!column || has_word(column->name, "replicate replicates rep"))
        return false;
    return column_heading(columns, column) == HEADING_ID ||
           has_word(column->name, "subject subjects individual individuals donor donors patient "
                                  "patients participant participants volunteer person animal "
                                  "animals mouse mice rat pig cow horse dog monkey subjectid "
                                  "patientid donorid animalid mouseid");
}
