#include "ui/lessons/step.h"

#include "src/base/list.h"
#include "src/base/number.h"

#include <string.h>

/* So that ".25, .5" meets a goal of "0.25,0.5". */
static bool lists_agree(const char *a, const char *b) {
    AUTO_CONTEXT Context context = {0};
    List first, second;
    bool agree = a && b && list_split(a, &first, &context) && list_split(b, &second, &context) &&
                 first.count == second.count;
    for (size_t i = 0; agree && i < first.count; i++) {
        double x, y;
        agree = strcmp(first.items[i], second.items[i]) == 0 ||
                (number_parse(first.items[i], &x) && number_parse(second.items[i], &y) && x == y);
    }
    return agree;
}

bool goal_is_met(Goal goal, const Settings *settings) {
    Value value = settings->values[goal.knob];
    if (goal.knob == PARAMETER_NONE || values_equal(value, goal.value) ||
        lists_agree(value.text, goal.value.text))
        return true;
    return (goal.relation == RELATION_AT_LEAST && value.number > goal.value.number) ||
           (goal.relation == RELATION_AT_MOST && value.number < goal.value.number);
}

void goal_add_value(Text *text, Goal goal) {
    static const char *const endings[] = {"", " or more", " or less"};
    if (value_is_automatic(goal.knob, goal.value))
        text_add(text, parameter_unset_word(goal.knob));
    else
        value_add_text(text, goal.knob, goal.value);
    text_add(text, endings[goal.relation]);
}

const LessonEntry *step_entry_at(const Step *step, EntryKey key, size_t index) {
    for (size_t i = 0; i < step->entry_count; i++)
        if (step->entries[i].key == key && index-- == 0)
            return &step->entries[i];
    return NULL;
}

size_t step_count_entries(const Step *step, EntryKey key) {
    size_t count = 0;
    for (size_t i = 0; i < step->entry_count; i++)
        count += step->entries[i].key == key;
    return count;
}

const LessonEntry *choice_condition(const Step *step, const LessonEntry *choice) {
    const LessonEntry *next = choice + 1;
    return next < step->entries + step->entry_count && next->key == ENTRY_WHEN ? next : NULL;
}

void step_add_request(Text *text, const Step *step) {
    const LessonEntry *how = step_entry(step, ENTRY_HOW);
    if (how) {
        text_add(text, how->text);
        return;
    }
    text_printf(text, "Set %s to ", parameter_label(step->goal.knob));
    goal_add_value(text, step->goal);
    text_add_char(text, '.');
}

Definition definition_of(const LessonEntry *entry, Arena *memory) {
    size_t length = strcspn(entry->text, "=");
    const char *rest = entry->text + length + (entry->text[length] == '=');
    return (Definition){arena_copy_trimmed(memory, entry->text, length),
                        arena_copy_trimmed(memory, rest, strlen(rest))};
}
