#include "src/stages/named/keeping.h"

#include "src/stages/data/question.h"
#include "src/stages/named/ask_text.h"
#include "src/stages/named/region.h"

#include <string.h>

enum { TOP_WITHOUT_Q = 100, LONGEST_VALUE_IN_NAME = 12 };

/* Of the listing's settings, only the cut belongs to a question. The rest are ways of browsing. */
static bool is_kept(ParameterId id) {
    return named_questions_fix(id) &&
           (!(parameters[id].groups & GROUP_LIST) || id == PARAMETER_MAX_Q ||
            id == PARAMETER_MIN_CHANGE || id == PARAMETER_MIN_CHANGE_OF || id == PARAMETER_AS_AUTO);
}

bool question_is_current(const NamedQuestion *question, const Settings *settings) {
    for (size_t i = 0; i < question->override_count; i++) {
        Override own = question->overrides[i];
        if ((is_kept(own.id) || !named_questions_fix(own.id)) &&
            !values_equal(own.value, settings->values[own.id]))
            return false;
    }
    return true;
}

static void add_part(Text *name, ParameterId id, Value value) {
    AUTO_TEXT Text typed = {0};
    value_add_text(&typed, id, value);
    bool is_choice = parameters[id].kind == KIND_CHOICE;
    text_printf(name, "%s%s", name->length > 0 ? " " : "",
                is_choice ? text_string(&typed) : parameters[id].name);
    if (!is_choice && typed.length <= LONGEST_VALUE_IN_NAME && !strchr(text_string(&typed), ','))
        text_printf(name, " %s", text_string(&typed));
}

/* As in "drug vs placebo". */
static const char *conditions_in_name(const Question *question, Arena *memory) {
    if (question->condition_count == 2)
        return arena_printf(memory, "%s %s %s", question->conditions[0],
                            question_compares(question) ? "vs" : "and", question->conditions[1]);
    if (question->condition_count > 2)
        return arena_printf(memory, "%zu conditions", question->condition_count);
    return question->has_other_conditions ? question->conditions[0] : "changing";
}

const char *suggest_name(const Settings *settings, const Question *question, NamedQuestions named,
                         Arena *memory) {
    AUTO_TEXT Text parts = {0};
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if ((is_question_parameter(id) || id == PARAMETER_CURVE) && id != PARAMETER_CONDITIONS &&
            !value_is_default(id, settings->values[id]))
            add_part(&parts, id, settings->values[id]);
    const char *stem = text_string(&parts);
    if (question && (question->has_other_conditions || !*stem))
        stem = arena_printf(memory, "%s%s%s", conditions_in_name(question, memory),
                            *stem ? " " : "", stem);
    AUTO_CONTEXT Context check = {0};
    const char *name = stem =
        check_question_name(stem, &check) ? arena_copy(memory, stem) : "question";
    for (int copy = 2; named_question_find(named, name) != NO_INDEX && !memory->failed; copy++)
        name = arena_printf(memory, "%s %d", stem, copy);
    return name;
}

static bool read_named(const Settings *settings, NamedQuestions *named, Context *context) {
    return ask_text_read(settings->values[PARAMETER_ASK].text, named, NULL, context);
}

static bool store(Settings *settings, NamedQuestions named, const char *region, Context *context) {
    settings->values[PARAMETER_ASK].text = ask_text_of(named.all, named.count, &context->memory);
    settings->values[PARAMETER_REGION].text = region;
    return allocated(context, NULL);
}

bool keep_question(Settings *settings, const char *name, bool has_q_values, Context *context) {
    NamedQuestions named;
    if (!check_question_name(name, context) || !read_named(settings, &named, context))
        return false;
    size_t index = named_question_find(named, name);
    if (index == NO_INDEX && named.count == MOST_NAMED_QUESTIONS)
        return fail(context, FAILURE_USAGE, "at most %d questions can be kept; drop one first",
                    MOST_NAMED_QUESTIONS);
    Override given[PARAMETER_COUNT];
    size_t count = 0;
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (is_kept(id) && !value_is_default(id, settings->values[id]))
            given[count++] = (Override){id, settings->values[id]};
    double top = settings->values[PARAMETER_TOP].number;
    if (!has_q_values)
        given[count++] = (Override){PARAMETER_TOP, number_value(isnan(top) ? TOP_WITHOUT_Q : top)};
    return named_question_make(name, given, count,
                               &named.all[index == NO_INDEX ? named.count++ : index], context) &&
           store(settings, named, NULL, context);
}

bool rename_question(Settings *settings, size_t index, const char *name, Context *context) {
    NamedQuestions named;
    if (!check_question_name(name, context) || !read_named(settings, &named, context))
        return false;
    size_t same = named_question_find(named, name);
    if (same != NO_INDEX && same != index)
        return fail(context, FAILURE_USAGE, "another question is called '%s'; choose another name",
                    name);
    AUTO_CONTEXT Context attempt = {0};
    const char *text = settings->values[PARAMETER_REGION].text;
    RegionChoice region;
    bool has_region = text && region_read(text, named, &region, &attempt);
    named.all[index].name = name;
    return store(settings, named, has_region ? region_text(region, named, &context->memory) : NULL,
                 context);
}

bool drop_question(Settings *settings, size_t index, Context *context) {
    NamedQuestions named;
    if (!read_named(settings, &named, context))
        return false;
    memmove(&named.all[index], &named.all[index + 1], (--named.count - index) * sizeof *named.all);
    return store(settings, named, NULL, context);
}
