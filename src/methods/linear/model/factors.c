#include "src/methods/linear/model/factors.h"

#include "src/base/name_index.h"
#include "src/base/number.h"
#include "src/base/text.h"

#include <math.h>

typedef struct {
    const char *name;
    NameIndex levels;
    size_t *level_of; /* each condition */
} Factor;

/* False if the samples of a condition disagree. */
static bool read_factor(const Observations *observations, const Annotation *column,
                        Factor *factor) {
    for (size_t c = 0; c < observations->condition_count; c++) {
        factor->level_of[c] = NO_INDEX;
        for (const Observation *it = observations->all;
             it < observations->all + observations->count; it++) {
            if (it->condition != c || is_shared_time(observations, it->time))
                continue;
            size_t level = name_index_add(
                &factor->levels, dataset_sample_text(observations->data, column, it->sample));
            if (factor->level_of[c] != NO_INDEX && factor->level_of[c] != level)
                return false;
            factor->level_of[c] = level;
        }
        if (factor->level_of[c] == NO_INDEX)
            return false;
    }
    return true;
}

static bool are_crossed(const Factor *factors, size_t conditions) {
    for (size_t a = 0; a < conditions; a++)
        for (size_t b = 0; b < a; b++)
            if (factors[0].level_of[a] == factors[0].level_of[b] &&
                factors[1].level_of[a] == factors[1].level_of[b])
                return false;
    return factors[0].levels.count > 1 && factors[1].levels.count > 1 &&
           factors[0].levels.count * factors[1].levels.count == conditions;
}

/* The first level less `level`; for level 0, the mean of all. */
static double weight_in(const Factor *factor, size_t level, size_t condition) {
    size_t own = factor->level_of[condition];
    return level == 0 ? 1 / (double)factor->levels.count : (own == 0) - (own == level);
}

static const char *contrast_in_words(const Factor *factor, size_t level, Arena *memory) {
    return arena_printf(memory, "%s (%s − %s)", factor->name, factor->levels.names[0],
                        factor->levels.names[level]);
}

static Difference difference_of(const Factor *factors, size_t first, size_t second,
                                size_t conditions, Arena *memory) {
    AUTO_TEXT Text text = {0};
    double *weights = ARENA_NEW(memory, double, conditions);
    for (size_t c = 0; weights && c < conditions; c++) {
        weights[c] = weight_in(&factors[0], first, c) * weight_in(&factors[1], second, c) + 0.0;
        text_printf(&text, "%s%s", c > 0 ? "," : "", number_general(weights[c], 10).text);
    }
    memory->failed |= text.failed;
    const char *one = contrast_in_words(&factors[0], first, memory);
    const char *other = contrast_in_words(&factors[1], second, memory);
    const char *typed = arena_copy(memory, text_string(&text));
    if (first > 0 && second > 0)
        return (Difference){
            weights, typed,
            arena_printf(memory, "an interaction of %s and %s", factors[0].name, factors[1].name),
            arena_printf(memory, "an interaction: %s × %s", one, other)};
    return (Difference){weights, typed,
                        arena_printf(memory, "an effect of %s", factors[first == 0].name),
                        arena_printf(memory, "an effect of %s", first > 0 ? one : other)};
}

bool factor_differences(const Observations *observations, Differences *differences,
                        Context *context) {
    const DesignColumns *columns = &observations->data->columns;
    size_t conditions = observations->condition_count;
    *differences = (Differences){.all = ALLOCATE(context, Difference, conditions)};
    AUTO_ARENA Arena scratch = {0};
    Factor factors[2];
    bool agree = columns->condition_count == 2;
    for (size_t f = 0; f < 2 && agree; f++) {
        factors[f] = (Factor){columns->conditions[f]->name,
                              {.memory = &scratch},
                              ARENA_NEW(&scratch, size_t, conditions)};
        agree = !scratch.failed && read_factor(observations, columns->conditions[f], &factors[f]);
    }
    if (!allocated(context, &scratch) || !agree || !are_crossed(factors, conditions))
        return allocated(context, &scratch);
    Arena *memory = &context->memory;
    for (size_t a = 1; a < factors[0].levels.count; a++)
        differences->all[differences->count++] = difference_of(factors, a, 0, conditions, memory);
    for (size_t b = 1; b < factors[1].levels.count; b++)
        differences->all[differences->count++] = difference_of(factors, 0, b, conditions, memory);
    for (size_t a = 1; a < factors[0].levels.count; a++)
        for (size_t b = 1; b < factors[1].levels.count; b++)
            differences->all[differences->count++] =
                difference_of(factors, a, b, conditions, memory);
    return allocated(context, NULL);
}

bool name_difference(const Observations *observations, Question *question, Context *context) {
    Difference *asked = &question->difference;
    Differences known = {0};
    /* Their words speak of a difference at each time, as the automatic kinds test it. */
    if (asked->weights && question_kind(question)->is_automatic &&
        !factor_differences(observations, &known, context))
        return false;
    for (size_t i = 0; i < known.count; i++) {
        bool is_same = known.all[i].weights != NULL;
        for (size_t c = 0; is_same && c < question->condition_count; c++)
            is_same = fabs(known.all[i].weights[c] - asked->weights[c]) < 1e-9;
        if (is_same) {
            asked->effect = known.all[i].effect;
            asked->effect_in_full = known.all[i].effect_in_full;
        }
    }
    return true;
}
