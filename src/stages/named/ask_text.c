#include "src/stages/named/ask_text.h"

#include "src/base/typo.h"
#include "src/text/load_options.h"

#include <string.h>

static const char BLANKS[] = " \t\r";

/* The next word of the line, quoted as in a shell; NULL at its end. */
static bool read_word(const char **cursor, const char **word, Context *context) {
    AUTO_TEXT Text text = {0};
    const char *at = *cursor + strspn(*cursor, BLANKS), *start = at;
    char quote = 0;
    for (; *at && (quote || !strchr(" \t\r\n", *at)); at++) {
        if (*at == '\\' && at[1] && (!quote || (quote == '"' && strchr("\"\\", at[1]))))
            text_add_char(&text, *++at);
        else if (quote ? *at == quote : *at == '"' || *at == '\'')
            quote = (char)(quote ? 0 : *at);
        else
            text_add_char(&text, *at);
    }
    *cursor = at;
    *word = at > start ? arena_copy(&context->memory, text_string(&text)) : NULL;
    if (quote)
        return fail(context, FAILURE_USAGE,
                    "the quote in %s is never closed; close it, or put \\ before it", start);
    return text.failed ? fail_memory(context) : allocated(context, NULL);
}

/* A question may have its own covariates, but all must be about the same genes and values. */
static bool can_be_given(ParameterId id) {
    return id != PARAMETER_REGION && (named_questions_fix(id) || id == PARAMETER_ADJUST ||
                                      parameters[id].groups & (GROUP_LABELS | GROUP_RANDOM));
}

static bool refuse_flag(const char *word, const char *name, Context *context) {
    ParameterId id = parameter_named(name);
    bool is_of_data = id && parameters[id].groups & GROUP_DATA;
    for (LoadOptionId option = 0; option < LOAD_OPTION_COUNT; option++)
        is_of_data |= strcmp(load_options[option].name, name) == 0;
    if (is_of_data)
        return fail(context, FAILURE_USAGE,
                    "--%s is about the data, which all the questions share; give it outside --ask",
                    name);
    for (ParameterId other = 1; !id && other < PARAMETER_COUNT; other++)
        if (can_be_given(other) && words_are_close(parameters[other].name, name))
            return fail(context, FAILURE_USAGE, "unknown option %s; did you mean --%s?", word,
                        parameters[other].name);
    return fail(context, FAILURE_USAGE,
                "%s is no part of a question; give it outside --ask, or see rank --help", word);
}

static bool read_flag(const char *word, const char **cursor, Override *setting, List *files,
                      Context *context) {
    if (word[0] != '-')
        return fail(context, FAILURE_USAGE,
                    "'%s' is no flag; a flag begins with --, and a value with spaces in it goes in "
                    "double quotes",
                    word);
    const char *start = word + strspn(word, "-"), *sign = strchr(start, '=');
    const char *name = arena_copy_bytes(&context->memory, start, strcspn(start, "="));
    ParameterId id = setting->id = parameter_named(name);
    if (!id || !can_be_given(id))
        return refuse_flag(word, name, context);
    const char *typed = sign ? sign + 1 : "on";
    if (!sign && (parameters[id].kind != KIND_SWITCH || parameters[id].argument) &&
        !read_word(cursor, &typed, context))
        return false;
    if (!typed)
        return fail(context, FAILURE_USAGE, "%s needs a value after it", word);
    if (parameters[id].kind == KIND_GENES && typed[0] == '@') {
        if (files)
            list_append_once(files, typed + 1, context);
        else
            typed = arena_printf(&context->memory, ",%s", typed); /* a gene's name */
    }
    return value_parse(id, typed, &setting->value, context);
}

static bool read_flags(const char *name, const char **cursor, NamedQuestion *question, List *files,
                       Context *context) {
    Override given[PARAMETER_COUNT], setting;
    size_t count = 0;
    for (const char *word = NULL;;) {
        if (!read_word(cursor, &word, context))
            return false;
        if (!word)
            return named_question_make(name, given, count, question, context);
        if (!read_flag(word, cursor, &setting, files, context))
            return false;
        for (size_t i = 0; i < count; i++)
            if (given[i].id == setting.id)
                return fail(context, FAILURE_USAGE, "--%s is given twice; give it one value",
                            parameters[setting.id].name);
        given[count++] = setting;
    }
}

/* The one that the flags or the line's end follow, so that a name may hold others. Else the first,
 * or NULL. */
static const char *find_colon(const char *line) {
    const char *first = NULL;
    for (const char *at = line; *at && *at != '\n'; at++) {
        if (*at == ':' && strchr("-\n", at[1 + strspn(at + 1, BLANKS)]))
            return at;
        first = !first && *at == ':' ? at : first;
    }
    return first;
}

static bool refuse_nameless(const char *line, Context *context) {
    line += strspn(line, ": ");
    int length = (int)strcspn(line, "\n");
    const char *flags = strstr(line, "--");
    int name = flags && flags < line + length ? (int)(flags - line) : length, kept = name;
    while (kept > 0 && line[kept - 1] == ' ')
        kept--;
    return fail(context, FAILURE_USAGE,
                "--ask takes a name, a colon and then rank's flags, all in one pair of quotes; "
                "write --ask '%.*s:%s%.*s'",
                kept > 0 ? kept : (int)strlen("first"), kept > 0 ? line : "first",
                name < length ? " " : "", length - name, line + name);
}

static bool read_question(const char **cursor, NamedQuestions *named, List *files,
                          Context *context) {
    const char *start = *cursor, *colon = find_colon(start), *end = colon;
    if (!colon || colon == start || strncmp(start, "--", 2) == 0)
        return refuse_nameless(start, context);
    while (strchr(BLANKS, end[-1]))
        end--;
    const char *name = arena_copy_bytes(&context->memory, start, (size_t)(end - start));
    if (!check_question_name(name, context))
        return fail(context, context->failure, "--ask: %s", context->reason);
    if (named_question_find(*named, name) != NO_INDEX)
        return fail(context, FAILURE_USAGE,
                    "--ask: two questions are called '%s'; give each a name of its own", name);
    if (named->count == MOST_NAMED_QUESTIONS)
        return fail(context, FAILURE_USAGE,
                    "--ask: at most %d questions can be kept; leave out '%s'", MOST_NAMED_QUESTIONS,
                    name);
    *cursor = colon + 1;
    return read_flags(name, cursor, &named->all[named->count++], files, context) ||
           fail(context, context->failure, "--ask '%s': %s", name, context->reason);
}

bool ask_text_read(const char *text, NamedQuestions *named, List *files, Context *context) {
    *named = (NamedQuestions){ALLOCATE(context, NamedQuestion, MOST_NAMED_QUESTIONS), 0};
    if (!allocated(context, NULL))
        return false;
    while (text && *(text += strspn(text, " \t\r\n")))
        if (!read_question(&text, named, files, context))
            return false;
    return true;
}

const char *ask_text_of(const NamedQuestion *questions, size_t count, Arena *memory) {
    AUTO_TEXT Text text = {0};
    for (size_t i = 0; i < count; i++)
        text_printf(&text, "%s%s:%s%s", i > 0 ? "\n" : "", questions[i].name,
                    *questions[i].flags ? " " : "", questions[i].flags);
    memory->failed |= text.failed;
    return count > 0 ? arena_copy(memory, text_string(&text)) : NULL;
}

bool ask_text_append(const char *before, const char **text, List *files, Context *context) {
    NamedQuestions named;
    const char *both = arena_printf(&context->memory, "%s\n%s", before ? before : "", *text);
    if (!ask_text_read(both, &named, files, context))
        return false;
    *text = ask_text_of(named.all, named.count, &context->memory);
    return allocated(context, NULL);
}

bool ask_text_share(const char **text, const Override *settings, size_t count, Context *context) {
    NamedQuestions named;
    if (!ask_text_read(*text, &named, NULL, context))
        return false;
    for (NamedQuestion *question = named.all; question < named.all + named.count; question++) {
        Override given[PARAMETER_COUNT];
        size_t total = question->given_count;
        memcpy(given, question->overrides, total * sizeof *given);
        for (size_t i = 0; i < count; i++) {
            bool is_new = named_questions_fix(settings[i].id) && can_be_given(settings[i].id);
            for (size_t own = 0; own < question->given_count; own++)
                is_new &= given[own].id != settings[i].id;
            if (is_new)
                given[total++] = settings[i];
        }
        if (!named_question_make(question->name, given, total, question, context))
            return false;
    }
    *text = ask_text_of(named.all, named.count, &context->memory);
    return allocated(context, NULL);
}
