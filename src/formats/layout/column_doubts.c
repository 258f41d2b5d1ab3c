/* Rival readings of which columns are samples, in a table with a row a gene. */
#include "src/formats/layout/steps.h"
#include "src/numerics/order.h"
#include "src/text/evidence.h"
#include "src/text/words.h"

#include <string.h>

enum { FEWEST_ROWS = 10, FEWEST_SAMPLES = 4, MOST_ROWS = 200, MOST_COLUMNS = 400 };

/* What a column's name and first numbers are like. */
typedef struct {
    double usual; /* the median size of those that are not 0; NaN if there are too few */
    bool whole, name_has_digit;
} Manner;

static Manner manner_of(const TableLayout *layout, size_t c) {
    double sizes[MOST_ROWS];
    size_t count = 0;
    Manner manner = {.whole = true,
                     .name_has_digit = strpbrk(layout->columns[c].name, "0123456789")};
    for (size_t r = layout->first_data; r < layout->preview.row_count && count < MOST_ROWS; r++) {
        double value = NAN;
        number_read(cell_at(&layout->preview.rows[r], c), layout->values.mark, &value);
        if (fabs(value) > 0 && isfinite(value)) {
            sizes[count++] = fabs(value);
            manner.whole &= value == floor(value);
        }
    }
    manner.usual = count >= FEWEST_ROWS ? median_in_place(sizes, count) : NAN;
    return manner;
}

/* What the samples have in common, but for one column. */
typedef struct {
    size_t count, whole, with_digit;
    double least, most;
} Others;

static Others others_than(const TableLayout *layout, const Manner *manners, size_t but) {
    Others others = {.least = INFINITY};
    for (size_t c = 0; c < layout->width; c++) {
        if (c == but || layout->columns[c].use != USE_VALUE || isnan(manners[c].usual))
            continue;
        others.count++;
        others.whole += manners[c].whole;
        others.with_digit += manners[c].name_has_digit;
        others.least = fmin(others.least, manners[c].usual);
        others.most = fmax(others.most, manners[c].usual);
    }
    return others;
}

static bool is_value(const TableLayout *layout, size_t c) {
    return c < layout->width && layout->columns[c].use == USE_VALUE;
}

enum { AS_SAMPLE, AS_ANNOTATION };

static void weigh(const TableLayout *layout, const Manner *manners, size_t c, Evidence *rivals) {
    Others others = others_than(layout, manners, c);
    Manner own = manners[c];
    if (others.count < FEWEST_SAMPLES)
        return;
    bool is_among_samples = is_value(layout, c - 1) && is_value(layout, c + 1);
    bool other_kind = others.whole == (own.whole ? 0 : others.count);
    bool alike = !other_kind && own.usual > others.least / 1.5 && own.usual < others.most * 1.5;
    Evidence *sample = &rivals[AS_SAMPLE], *annotation = &rivals[AS_ANNOTATION];
    evidence_add(sample, is_value(layout, c), 4, "it holds numbers");
    evidence_add(sample, is_among_samples, 2, "it stands between samples");
    evidence_add(sample, alike, 2, "its numbers are like theirs");
    evidence_add(sample,
                 alike && !is_value(layout, c) && own.name_has_digit &&
                     others.with_digit == others.count,
                 2, "its name has a number, as theirs have");
    evidence_add(annotation, !is_value(layout, c), 5, "it is named as annotations are");
    evidence_add(annotation,
                 others.with_digit == others.count && !own.name_has_digit && is_value(layout, c), 1,
                 "its name alone has no number");
    evidence_add(annotation, other_kind, 2,
                 own.whole ? "its numbers alone are whole" : "its numbers alone have fractions");
    evidence_add(annotation, own.usual < others.least / 20 || own.usual > others.most * 20, 2,
                 "its numbers are of another size");
}

/* Whether the names differ only from their first digit on, as those of one condition do. */
static bool start_alike(const char *a, const char *b) {
    size_t stem = strcspn(a, "0123456789");
    return a[stem] && strncmp(a, b, stem) == 0 && is_digit(b[stem]);
}

/* The columns of values as --sample-columns takes them, with the use of column `turned` reversed.
 * If it becomes a sample, so do the numeric columns whose names start like its own. */
static const char *value_ranges(const TableLayout *layout, size_t turned, Arena *memory) {
    bool chosen[MOST_COLUMNS];
    for (size_t c = 0; c < layout->width; c++)
        chosen[c] = is_value(layout, c) != (c == turned);
    for (size_t c = 0; turned != NO_INDEX && chosen[turned] && c < layout->width; c++)
        chosen[c] |= layout->columns[c].words == 0 &&
                     start_alike(layout->columns[turned].name, layout->columns[c].name);
    return layout_list_columns(layout, chosen, memory);
}

static void tell_of_column(TableLayout *layout, size_t c, const Evidence *rivals,
                           Context *context) {
    static const char *const words[] = {"a sample", "an annotation"};
    Arena *memory = &context->memory;
    size_t taken = is_value(layout, c) ? AS_SAMPLE : AS_ANNOTATION, other = 1 - taken;
    Reading readings[2];
    for (size_t i = 0; i < 2; i++) {
        readings[i] =
            (Reading){arena_printf(memory, "'%.40s' is %s", layout->columns[c].name, words[i]),
                      evidence_words(&rivals[i], memory),
                      LOAD_SAMPLE_COLUMNS,
                      value_ranges(layout, i == taken ? NO_INDEX : c, memory),
                      i == taken,
                      i != taken};
        readings_add(&layout->readings, readings[i], memory);
    }
    add_warning(context,
                "%s: the column '%.40s' was read as %s, but may be %s (%s); say --sample-columns "
                "%s if so, or else --sample-columns %s",
                layout->preview.name, layout->columns[c].name, words[taken], words[other],
                readings[other].reasons, readings[other].value, readings[taken].value);
}

void layout_doubt_columns(TableLayout *layout, Context *context) {
    Manner manners[MOST_COLUMNS];
    if (layout->width > MOST_COLUMNS)
        return;
    for (size_t c = 0; c < layout->width; c++)
        manners[c] = manner_of(layout, c);
    for (size_t c = 0; c < layout->width; c++) {
        const LayoutColumn *column = &layout->columns[c];
        /* A column of means always looks like a sample, so it raises no doubt. */
        bool was_set_aside = column->use == USE_TEXT && column->words == 0 &&
                             column->heading == HEADING_ANNOTATION &&
                             !is_named(column->name, "mean average avg median aveexpr basemean");
        if (isnan(manners[c].usual) || !(is_value(layout, c) || was_set_aside))
            continue;
        Evidence rivals[2] = {0};
        weigh(layout, manners, c, rivals);
        size_t taken = is_value(layout, c) ? AS_SAMPLE : AS_ANNOTATION;
        if (evidence_is_close(&rivals[1 - taken], &rivals[taken])) {
            tell_of_column(layout, c, rivals, context);
            return;
        }
    }
}
