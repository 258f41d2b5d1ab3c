#include "ui/lessons/lesson.h"

#include "src/base/file.h"
#include "src/stages/ranking/statistics.h"
#include "ui/lessons/quiz.h"
#include "ui/session/installed.h"

#include <string.h>

typedef struct {
    Lesson *lesson;
    const LessonEntry *entry;
    Context *context;
} Reader;

#define refuse(reader, ...)                                                                        \
    fail_on_line((reader)->lesson->path, (reader)->entry->line, (reader)->context, __VA_ARGS__)

/* "nu = 0", "nu >= 10" or "nu <= 1". */
static bool read_goal(const Reader *reader, Goal *goal) {
    const char *text = reader->entry->text, *sign = strchr(text, '=');
    if (!sign || sign == text)
        return refuse(reader, "'%s' is no setting; write it as in 'nu = 0'", text);
    goal->relation = sign[-1] == '>' ? RELATION_AT_LEAST : RELATION_EQUAL;
    goal->relation = sign[-1] == '<' ? RELATION_AT_MOST : goal->relation;
    Arena *memory = &reader->context->memory;
    const char *name = arena_copy_trimmed(
        memory, text, (size_t)(sign - text) - (goal->relation != RELATION_EQUAL));
    goal->knob = parameter_named(name + strspn(name, "-"));
    if (goal->knob == PARAMETER_NONE || !(parameters[goal->knob].groups & GROUPS_ANALYSIS))
        return refuse(reader,
                      "there is no knob '%s'; use its flag's name, such as nu or sam-delta, from "
                      "'genetempo --help'",
                      name);
    const char *typed = arena_copy_trimmed(memory, sign + 1, strlen(sign + 1));
    if (typed[0] == '@' && parameters[goal->knob].kind == KIND_GENES)
        return refuse(reader, "a lesson cannot read a list of genes from a file; name the genes");
    if (!value_parse(goal->knob, typed, &goal->value, reader->context))
        return refuse(reader, "%s", reader->context->reason);
    bool is_number = parameters[goal->knob].kind <= KIND_INTEGER && !isnan(goal->value.number);
    if (goal->relation != RELATION_EQUAL && (!is_number || reader->entry->key == ENTRY_SET))
        return refuse(reader, "only a number after 'turn:' can be a bound; use a plain =");
    return true;
}

static bool read_view(const Reader *reader, ViewId *view) {
    *view = view_named(reader->entry->text);
    return *view != VIEW_COUNT ||
           refuse(reader, "there is no view '%s'; use one of %s", reader->entry->text,
                  list_describe(view_names, VIEW_COUNT, reader->context));
}

/* Looks beside the lesson, then among the sample data. */
static bool find_file(const Reader *reader, const char **found) {
    const char *name = reader->entry->text, *lesson = reader->lesson->path, *samples;
    Arena *memory = &reader->context->memory;
    int folder = name[0] == '/' ? 0 : (int)(path_name(lesson) - lesson);
    *found = arena_printf(memory, "%.*s%s", folder, lesson, name);
    AUTO_CONTEXT Context apart = {0};
    if (!is_regular_file(*found) && name[0] != '/' &&
        installed_path("sample-data", &samples, &apart))
        *found = arena_printf(memory, "%s/%s", samples, name);
    return is_regular_file(*found) ||
           refuse(reader,
                  "there is no file '%s' beside the lesson or among the sample data; make one "
                  "with 'genetempo simulate'",
                  name);
}

/* Each step begins where the one before it ended. */
static void begin_step(Lesson *lesson, const LessonEntry *entry) {
    Step *step = &lesson->steps[lesson->step_count++];
    *step = (Step){entry->text, .line = entry->line, .entries = entry + 1,
                   .settings = settings_default(NULL)};
    if (step == lesson->steps)
        return;
    const Step *last = step - 1;
    step->view = last->view;
    step->settings = last->settings;
    if (last->goal.knob != PARAMETER_NONE)
        step->settings.values[last->goal.knob] = last->goal.value;
}

static bool read_step_entry(const Reader *reader, Step *step) {
    Goal setting;
    Definition term;
    step->entry_count++;
    switch (reader->entry->key) {
    case ENTRY_VIEW:
        return read_view(reader, &step->view);
    case ENTRY_TURN:
        return read_goal(reader, &step->goal);
    case ENTRY_SET:
        if (!read_goal(reader, &setting))
            return false;
        step->settings.values[setting.knob] = setting.value;
        return true;
    case ENTRY_TERM:
        term = definition_of(reader->entry, &reader->context->memory);
        return (*term.word && *term.meaning) ||
               refuse(reader, "'%s' is no definition; write it as in 'knot = Where a curve bends.'",
                      reader->entry->text);
    default:
        return true;
    }
}

/* `seen` has the line of each key in the current step, or before the first. */
static bool read_entry(const Reader *reader, size_t seen[ENTRY_COUNT]) {
    Lesson *lesson = reader->lesson;
    EntryKey key = reader->entry->key;
    if (key == ENTRY_STEP) {
        memset(seen, 0, ENTRY_COUNT * sizeof *seen);
        begin_step(lesson, reader->entry);
        return true;
    }
    if ((key > ENTRY_STEP) != (lesson->step_count > 0))
        return refuse(reader, "'%s:' belongs %s; move it there", lesson_keys[key].name,
                      key > ENTRY_STEP ? "after a 'step:' line" : "before the first step");
    if (seen[key] && !lesson_keys[key].repeats)
        return refuse(reader, "'%s:' was given on line %zu already; remove one%s",
                      lesson_keys[key].name, seen[key],
                      key > ENTRY_STEP ? ", or begin a new step with 'step:'" : "");
    seen[key] = reader->entry->line;
    if (key > ENTRY_STEP)
        return read_step_entry(reader, &lesson->steps[lesson->step_count - 1]);
    if (key == ENTRY_DATA || key == ENTRY_TRUTH)
        return find_file(reader, key == ENTRY_DATA ? &lesson->data : &lesson->truth);
    *(key == ENTRY_TITLE ? &lesson->title : &lesson->summary) = reader->entry->text;
    return true;
}

static bool has_wald_statistic(const Step *step) {
    return statistic_has(statistic_set_in(&step->settings), HAS_THRESHOLDS);
}

static const char *step_gap(const Step *step) {
    bool has_goal = step->goal.knob != PARAMETER_NONE;
    bool has_then = step_entry(step, ENTRY_THEN);
    if (!step_entry(step, ENTRY_SAY))
        return "says nothing; add a 'say:' line";
    if (has_goal && !has_then)
        return "does not say what the turn showed; add a 'then:' line";
    if (!has_goal && has_then && !step_entry(step, ENTRY_ASK))
        return "has a 'then:' but no knob to turn; add a line such as 'turn: nu = 0'";
    if (!has_goal && step_entry(step, ENTRY_HOW))
        return "has a 'how:' but no knob to turn; add a line such as 'turn: nu = 0'";
    if (step->view == VIEW_WALD && !has_wald_statistic(step))
        return "is in the Wald view without a Wald statistic; add 'set: statistic = wald'";
    if (step->view == VIEW_BAYES && has_wald_statistic(step))
        return "has a Wald statistic in the Genes view; add 'view: wald' or 'set: statistic = mb'";
    if (has_goal && goal_is_met(step->goal, &step->settings))
        return "asks for a value that the knob has already; ask for another, or move the knob "
               "first with 'set:'";
    return NULL;
}

static bool complete(Lesson *lesson, Context *context) {
    const char *lacking = lesson->step_count == 0 ? "step: A heading" : NULL;
    lacking = lesson->data ? lacking : "data: time-course.tsv";
    lacking = lesson->title ? lacking : "title: My lesson";
    if (lacking)
        return fail(context, FAILURE_DATA, "%s: a lesson needs a line such as '%s'; add one",
                    lesson->path, lacking);
    for (const Step *step = lesson->steps; step < lesson->steps + lesson->step_count; step++) {
        if (step_gap(step))
            return fail_on_line(lesson->path, step->line, context, "this step %s", step_gap(step));
        if (!step_check(lesson->path, step, NULL, context))
            return false;
    }
    if (lesson->truth)
        return true;
    size_t extension = strlen(path_extension(lesson->data));
    int stem = (int)(strlen(lesson->data) - (extension ? extension + 1 : 0));
    lesson->truth = arena_printf(&context->memory, "%.*s.truth.tsv", stem, lesson->data);
    return is_regular_file(lesson->truth) ||
           fail(context, FAILURE_DATA,
                "%s: the truth about its data is not in %s; 'genetempo simulate' writes that file, "
                "or name another with 'truth:'",
                lesson->path, lesson->truth);
}

bool lesson_read(const char *path, Lesson *lesson, Context *context) {
    *lesson = (Lesson){arena_copy(&context->memory, path), .summary = ""};
    LessonEntry *entries;
    size_t count, steps = 0, seen[ENTRY_COUNT] = {0};
    if (!entries_read(path, &entries, &count, context))
        return false;
    for (size_t i = 0; i < count; i++)
        steps += entries[i].key == ENTRY_STEP;
    lesson->steps = ALLOCATE(context, Step, steps);
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0; i < count; i++)
        if (!read_entry(&(Reader){lesson, &entries[i], context}, seen))
            return false;
    return complete(lesson, context) && allocated(context, NULL);
}

size_t lesson_question_count(const Lesson *lesson) {
    size_t count = 0;
    for (size_t i = 0; i < lesson->step_count; i++)
        count += step_question(&lesson->steps[i]) != NULL;
    return count;
}
