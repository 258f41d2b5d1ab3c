/* A question that is kept under a name.
 *
 * It fixes all that says what is asked and how it is answered: the conditions, the
 * times, and the settings of ranking and listing. Those that it does not give are at their
 * defaults, whatever the current question has. It follows the analysis in what describes the data:
 * the design and exclusions, the transform, the covariates, the control, what the labels mean, and
 * the random draws. */
#pragma once

#include "src/base/list.h"
#include "src/cache/settings.h"

typedef struct {
    const char *name;  /* users' text, on one line */
    const char *flags; /* as --ask takes them, users' text too; "" where it gives none */
    /* Every setting that it fixes, for a StageKey: first those that `flags` give. */
    const Override *overrides;
    size_t override_count, given_count;
} NamedQuestion;

typedef struct {
    NamedQuestion *all;
    size_t count;
} NamedQuestions;

enum { MOST_NAMED_QUESTIONS = 16 };

/* Among the groups of an output or a plot that has no current question. A question's flags that are
 * typed outside --ask then go to all the named ones. */
enum { NAMED_QUESTIONS_ONLY = 1 << 30 };

/* Among the names of --region: the other questions may call a gene too. */
#define ANY_OTHER_LISTS "..."

/* Whether every named question has its own value of the parameter. */
bool named_questions_fix(ParameterId id);

/* The analysis's settings with this question in place of the current one. They borrow its texts. */
Settings named_question_settings(const NamedQuestion *question, Settings settings);

/* The same, such that the listed genes are the question's list: those at q ≤ 0.05, unless it has
 * its own --max-q or --top. */
Settings named_list_settings(const NamedQuestion *question, Settings settings);

/* NO_INDEX where there is none. */
size_t named_question_find(NamedQuestions named, const char *name);

/* Makes one that gives these settings, which are copied. It borrows their texts and the name. */
MUST_CHECK bool named_question_make(const char *name, const Override *given, size_t count,
                                    NamedQuestion *question, Context *context);

/* Whether this can be a question's name; the failure says why not. */
MUST_CHECK bool check_question_name(const char *name, Context *context);

/* As value_add_text, but a list of names is on one line, and is never taken for @FILE or auto. */
void value_add_argument(Text *typed, ParameterId id, Value value);
