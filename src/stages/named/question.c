#include "src/stages/named/question.h"

#include "src/numerics/multiple_testing.h"
#include "src/stages/data/question.h"

#include <string.h>

enum { LONGEST_NAME = 60 };

bool named_questions_fix(ParameterId id) {
    const Parameter *parameter = &parameters[id];
    if (parameter->groups & GROUP_DATA)
        return is_question_parameter(id);
    return parameter->groups & (GROUP_RANK | GROUP_LIST) && !(parameter->groups & GROUP_LABELS) &&
           id != PARAMETER_ASK;
}

Settings named_question_settings(const NamedQuestion *question, Settings settings) {
    return settings_overridden(settings, question->overrides, question->override_count);
}

Settings named_list_settings(const NamedQuestion *question, Settings settings) {
    settings = named_question_settings(question, settings);
    if (isnan(settings.values[PARAMETER_MAX_Q].number) &&
        isnan(settings.values[PARAMETER_TOP].number))
        settings.values[PARAMETER_MAX_Q] = number_value(USUAL_Q);
    return settings;
}

size_t named_question_find(NamedQuestions named, const char *name) {
    for (size_t i = 0; i < named.count; i++)
        if (strcmp(named.all[i].name, name) == 0)
            return i;
    return NO_INDEX;
}

void value_add_argument(Text *typed, ParameterId id, Value value) {
    ParameterKind kind = parameters[id].kind;
    if (!value.text || (kind != KIND_GENES && kind != KIND_CONDITIONS)) {
        value_add_text(typed, id, value);
        return;
    }
    AUTO_CONTEXT Context context = {0};
    AUTO_TEXT Text joined = {0};
    List list = {0};
    bool split = list_split(value.text, &list, &context);
    for (size_t i = 0; split && i < list.count; i++)
        list_add(&joined, list.items[i]);
    const char *names = split ? text_string(&joined) : value.text;
    text_printf(typed, "%s%s", names[0] == '@' || strcmp(names, "auto") == 0 ? "," : "", names);
    typed->failed |= joined.failed;
}

/* In double quotes where need be, since a shell has the whole question in single ones. */
static void add_word(Text *flags, const char *word) {
    bool is_quoted = !*word || strpbrk(word, " \t\r\n'\"\\");
    text_add(flags, is_quoted ? " \"" : " ");
    for (; *word; word++)
        text_printf(flags, "%s%c", strchr("\"\\", *word) ? "\\" : "", *word);
    text_add(flags, is_quoted ? "\"" : "");
}

static void add_flag(Text *flags, Override setting) {
    const Parameter *parameter = &parameters[setting.id];
    text_printf(flags, "%s--%s", flags->length > 0 ? " " : "", parameter->name);
    if (parameter->kind == KIND_SWITCH && !parameter->argument) {
        text_add(flags, setting.value.number != 0 ? "" : "=off");
        return;
    }
    AUTO_TEXT Text typed = {0};
    value_add_argument(&typed, setting.id, setting.value);
    add_word(flags, text_string(&typed));
    flags->failed |= typed.failed;
}

bool named_question_make(const char *name, const Override *given, size_t count,
                         NamedQuestion *question, Context *context) {
    Override *overrides = ALLOCATE(context, Override, count + PARAMETER_COUNT);
    if (!allocated(context, NULL))
        return false;
    AUTO_TEXT Text flags = {0};
    bool is_given[PARAMETER_COUNT] = {false};
    for (size_t i = 0; i < count; i++) {
        overrides[i] = given[i];
        is_given[given[i].id] = true;
        add_flag(&flags, given[i]);
    }
    *question = (NamedQuestion){name, arena_copy(&context->memory, text_string(&flags)), overrides,
                                count, count};
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (named_questions_fix(id) && !is_given[id])
            overrides[question->override_count++] = (Override){id, value_default(id)};
    return flags.failed ? fail_memory(context) : allocated(context, NULL);
}

bool check_question_name(const char *name, Context *context) {
    size_t length = 0;
    for (const char *at = name; *at; length++) {
        uint32_t code = utf8_next(&at);
        if (!character_is_inert(code) || code == 0xFFFD)
            return fail(context, FAILURE_USAGE,
                        "the name '%s' has a character that cannot be shown; leave it out", name);
        if (code == ':' && at[strspn(at, " ")] == '-')
            return fail(
                context, FAILURE_USAGE,
                "in the name '%s', a dash after a colon would begin its flags; leave one out",
                name);
    }
    if (length == 0 || length > LONGEST_NAME)
        return fail(context, FAILURE_USAGE, "a question's name takes 1 to %d characters, not %zu",
                    LONGEST_NAME, length);
    if (strncmp(name, "--", 2) == 0)
        return fail(context, FAILURE_USAGE, "the name '%s' reads as a flag; leave out its dashes",
                    name);
    if (strcmp(name, "auto") == 0 || strcmp(name, parameter_unset_word(PARAMETER_REGION)) == 0 ||
        strcmp(name, ANY_OTHER_LISTS) == 0)
        return fail(context, FAILURE_USAGE,
                    "'%s' has a meaning of its own in --region; choose a name such as '%s genes'",
                    name, name);
    return true;
}
