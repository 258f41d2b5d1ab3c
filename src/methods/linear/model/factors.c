#include "src/methods/linear/model/factors.h"

#include "src/base/name_index.h"
#include "src/base/number.h"
#include "src/base/text.h"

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

static FactorQuestion question_of(const Factor *factors, size_t first, size_t second,
                                  size_t conditions, Arena *memory) {
    AUTO_TEXT Text weights = {0};
    for (size_t c = 0; c < conditions; c++) {
        double weight = weight_in(&factors[0], first, c) * weight_in(&factors[1], second, c);
        text_printf(&weights, "%s%s", c > 0 ? "," : "", number_general(weight + 0.0, 10).text);
    }
    memory->failed |= weights.failed;
    const char *one = contrast_in_words(&factors[0], first, memory);
    const char *other = contrast_in_words(&factors[1], second, memory);
    return (FactorQuestion){
        first > 0 && second > 0 ? arena_printf(memory, "an interaction: %s × %s", one, other)
                                : arena_printf(memory, "an effect of %s", first > 0 ? one : other),
        arena_copy(memory, text_string(&weights)),
        first > 0 && second > 0
            ? arena_printf(memory, "an interaction of %s and %s", factors[0].name, factors[1].name)
            : arena_printf(memory, "an effect of %s", factors[first == 0].name)};
}

bool factor_questions(const Observations *observations, FactorQuestions *questions,
                      Context *context) {
    const DesignColumns *columns = &observations->data->columns;
    size_t conditions = observations->condition_count;
    *questions = (FactorQuestions){.all = ALLOCATE(context, FactorQuestion, conditions)};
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
        questions->all[questions->count++] = question_of(factors, a, 0, conditions, memory);
    for (size_t b = 1; b < factors[1].levels.count; b++)
        questions->all[questions->count++] = question_of(factors, 0, b, conditions, memory);
    for (size_t a = 1; a < factors[0].levels.count; a++)
        for (size_t b = 1; b < factors[1].levels.count; b++)
            questions->all[questions->count++] = question_of(factors, a, b, conditions, memory);
    return allocated(context, NULL);
}
