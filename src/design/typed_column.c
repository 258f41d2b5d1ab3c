#include "src/design/typed_column.h"

#include "src/base/name_index.h"
#include "src/text/missing_marks.h"
#include "src/text/values.h"
#include "src/text/words.h"

#include <string.h>

/* With two values, a slope and a factor are the same model. */
enum { FEWEST_MEASURED_VALUES = 3 };

static bool is_named_batch(const char *name) {
    char key[NAME_KEY_BYTES];
    name_key(name, key);
    return strstr(key, "batch") != NULL;
}

static bool is_named_as_labels(const char *name) {
    return is_named_batch(name) ||
           is_named(name, "run lane plate chip slide flowcell block subject donor patient animal "
                          "mouse individual litter cage site id");
}

/* The mark by which to read a number such as 1,234; '\0' where the column leaves that open. */
static char decimal_mark(const NameIndex *texts) {
    bool has_comma = false;
    for (size_t i = 0; i < texts->count; i++)
        has_comma |= strchr(texts->names[i], ',') != NULL;
    MarkVotes votes = {0};
    for (size_t i = 0; has_comma && i < texts->count; i++)
        marks_count(&votes, texts->names[i]);
    if (votes.commas > votes.points)
        return ',';
    if (votes.points > 0 || votes.doubtful_commas == 0)
        return '.';
    /* If every number has such a comma, the two readings differ only in scale. */
    return votes.whole + votes.doubtful_points == 0 ? ',' : '\0';
}

static TypedCell read_cell(const char *text, size_t level, char mark) {
    double by_point = NAN, by_comma = NAN;
    Spelling spelling = number_read(text, '.', &by_point);
    if (mark != '.' || isnan(by_point))
        number_read(text, ',', &by_comma);
    double number = isnan(by_comma) || by_point == by_comma ? by_point
                    : isnan(by_point) || mark == ','        ? by_comma
                                                            : NAN;
    TypedCell cell = {text, level, .number = fabs(number) <= LARGEST_VALUE ? number : NAN};
    if (is_missing_mark(text, strlen(text), AMONG_LABELS))
        cell.state_as[TYPE_FACTOR] = CELL_GAP;
    else if (spelling == SPELLING_UNUSABLE && text[0] == '#') /* "inf" may mean infected */
        cell.state_as[TYPE_FACTOR] = CELL_BAD;
    if (isnan(cell.number))
        cell.state_as[TYPE_MEASUREMENT] = spelling == SPELLING_MISSING ? CELL_GAP : CELL_BAD;
    return cell;
}

/* What a column holds in some rows. */
typedef struct {
    size_t numbers, distinct_numbers;
    double lowest, highest;
    bool has_fractions;
    size_t words; /* but for bounds such as "<0.5", of which a measurement may have many */
} Tally;

static bool is_bound(const char *text) {
    return text[0] == '<' || text[0] == '>' || strncmp(text, "≤", strlen("≤")) == 0 ||
           strncmp(text, "≥", strlen("≥")) == 0;
}

/* `uses` has a zero for each level, and is left so. */
static Tally tally_rows(const TypedCell *cells, RowSet set, size_t *uses) {
    Tally tally = {.lowest = INFINITY, .highest = -INFINITY};
    for (size_t i = 0; i < set.count; i++)
        uses[cells[set.rows[i]].level]++;
    for (size_t i = 0; i < set.count; i++) {
        const TypedCell *cell = &cells[set.rows[i]];
        size_t count = uses[cell->level];
        uses[cell->level] = 0;
        if (count == 0 || cell->state_as[TYPE_FACTOR] != CELL_USABLE)
            continue;
        if (!isnan(cell->number)) {
            tally.numbers += count;
            tally.distinct_numbers++;
            tally.lowest = fmin(tally.lowest, cell->number);
            tally.highest = fmax(tally.highest, cell->number);
            tally.has_fractions |= cell->number != floor(cell->number);
        } else if (cell->state_as[TYPE_MEASUREMENT] == CELL_BAD && !is_bound(cell->text)) {
            tally.words += count;
        }
    }
    return tally;
}

/* Whole numbers, each shared by two samples on average. */
static bool may_be_labels(Tally tally) {
    return !tally.has_fractions && 2 * tally.distinct_numbers <= tally.numbers;
}

/* Groups that are numbered 1, 2, 3 or 0, 1, 2. */
static bool are_serial_numbers(Tally tally) {
    return may_be_labels(tally) && tally.distinct_numbers >= FEWEST_MEASURED_VALUES &&
           tally.lowest >= 0 && tally.highest <= (double)tally.distinct_numbers;
}

static void choose_type(TypedColumn *column, const RowSet *sets, size_t set_count, size_t *uses) {
    Tally all = tally_rows(column->cells, sets[0], uses);
    if (all.distinct_numbers < FEWEST_MEASURED_VALUES || all.words >= all.numbers)
        return;
    column->is_ambiguous = may_be_labels(all);
    bool are_labels = false;
    for (size_t i = 0; i < set_count && column->is_ambiguous && !are_labels; i++)
        are_labels = are_serial_numbers(tally_rows(column->cells, sets[i], uses));
    column->type = are_labels ? TYPE_FACTOR : TYPE_MEASUREMENT;
}

TypedColumn typed_column_read(Annotation column, size_t row_count, const RowSet *sets,
                              size_t set_count, Arena *memory) {
    AUTO_ARENA Arena scratch = {0};
    NameIndex texts = {.memory = &scratch};
    TypedCell *cells = ARENA_NEW(memory, TypedCell, row_count);
    TypedColumn typed = {TYPE_FACTOR, .has_labels = is_named_as_labels(column.name),
                         .is_batch = is_named_batch(column.name), .cells = cells};
    for (size_t r = 0; cells && r < row_count; r++)
        cells[r].level = name_index_add(&texts, column.values[r]);
    typed.level_count = texts.count;
    TypedCell *of_level = ARENA_NEW(&scratch, TypedCell, texts.count);
    size_t *uses = ARENA_NEW(&scratch, size_t, texts.count);
    memory->failed |= scratch.failed;
    if (!cells || scratch.failed)
        return typed;
    char mark = decimal_mark(&texts);
    for (size_t level = 0; level < texts.count; level++)
        of_level[level] = read_cell(texts.names[level], level, mark);
    for (size_t r = 0; r < row_count; r++)
        cells[r] = of_level[cells[r].level];
    if (!typed.has_labels)
        choose_type(&typed, sets, set_count, uses);
    return typed;
}
