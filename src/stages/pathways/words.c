/* What the pathways do, in words. */
#include "src/numerics/multiple_testing.h"
#include "src/stages/pathways/pathways.h"

enum { MOST_SPELLS = 2 };

/* +1, −1, or 0 where the set is not called. */
static int direction_at(const Pathway *pathway, size_t column) {
    return pathway->q[column] <= USUAL_Q ? (pathway->t[column] > 0 ? 1 : -1) : 0;
}

/* The columns from the first to the last at which a set is called in one direction. */
typedef struct {
    size_t first, last, called;
    bool is_open; /* no time follows */
} Spell;

static Spell spell_from(const PathwayTests *tested, const Pathway *pathway, size_t first) {
    Spell spell = {first, first, 1, true};
    int direction = direction_at(pathway, first);
    /* Times ascend within a comparison, and one of no time stands alone. */
    for (size_t c = first + 1; c < tested->tests.change_count &&
                               tested->columns[c].comparison == tested->columns[first].comparison &&
                               tested->columns[c].time > tested->columns[first].time;
         c++) {
        spell.is_open = direction_at(pathway, c) == direction;
        if (direction_at(pathway, c) == -direction)
            break;
        spell.last = spell.is_open ? c : spell.last;
        spell.called += spell.is_open;
    }
    return spell;
}

/* A bare "up from 45" would read as a level. */
static const char *time_noun(const Dataset *data) {
    return data->time_unit || data->spacing_unknown ? "" : "time ";
}

static void add_when(Text *words, const PathwayTests *tested, Spell spell, Arena *memory) {
    const Dataset *data = pathways_data(tested);
    const PathwayColumn *first = &tested->columns[spell.first];
    if (isnan(first->time)) {
        if (tested->tests.change_count > tested->comparison_count)
            text_printf(words, " in %s", first->label);
    } else {
        const char *from = dataset_time_in_words(data, first->time, memory);
        bool has_many_gaps = 3 * spell.called < 2 * (spell.last - spell.first + 1);
        text_add(words, has_many_gaps ? " on and off" : "");
        if (spell.first == spell.last)
            text_printf(words, " at %s%s", time_noun(data), from);
        else if (spell.is_open)
            text_printf(words, " from %s%s", time_noun(data), from);
        else
            text_printf(words, " from %s%s to %s", time_noun(data), first->label,
                        dataset_time_in_words(data, tested->columns[spell.last].time, memory));
    }
    if (first->comparison)
        text_printf(words, " (%s)", first->comparison);
}

const char *pathway_column_in_words(const PathwayTests *tested, size_t column, Arena *memory) {
    AUTO_TEXT Text words = {0};
    add_when(&words, tested, (Spell){column, column, .called = 1}, memory);
    return text_keep(&words, memory);
}

/* Between two conditions "up" alone would not say in which. */
static void add_side(Text *words, const PathwayTests *tested) {
    const Question *question = tested->question;
    if (question_compares(question) && !question->difference.weights &&
        tested->comparison_count == 1)
        text_printf(words, " in %s", question->conditions[0]);
}

const char *pathway_movement(const Pathways *pathways, const Pathway *pathway, Arena *memory) {
    const PathwayTests *tested = pathways->tested;
    AUTO_TEXT Text words = {0};
    size_t spells = 0;
    for (size_t c = 0; c < tested->tests.change_count; c++) {
        if (direction_at(pathway, c) == 0)
            continue;
        text_add(&words, spells > 0 ? ", " : "");
        if (++spells > MOST_SPELLS) {
            text_add(&words, "and more");
            break;
        }
        text_add(&words, direction_at(pathway, c) > 0 ? "up" : "down");
        if (spells == 1)
            add_side(&words, tested);
        Spell spell = spell_from(tested, pathway, c);
        add_when(&words, tested, spell, memory);
        c = spell.last;
    }
    return text_keep(&words, memory);
}

const char *pathways_finding(const Pathways *pathways, Arena *memory) {
    const char *question = question_in_words(
        pathways->tested->question, pathways->moving == 1 ? WORDS_SINGULAR : WORDS_PLURAL, memory);
    AUTO_TEXT Text words = {0};
    text_printf(&words, "%zu of %zu gene set%s %s (q ≤ %g)", pathways->moving, pathways->count,
                plural(pathways->count), question, USUAL_Q);
    if (pathways->findings < pathways->moving)
        text_printf(&words, ", as %zu finding%s", pathways->findings, plural(pathways->findings));
    for (const Pathway *it = pathways->all; it < pathways->all + pathways->moving; it++)
        if (it->rank == 0)
            text_printf(&words, "; most clearly %s, %s", pathway_set(pathways, it)->title,
                        pathway_movement(pathways, it, memory));
    return text_keep(&words, memory);
}
