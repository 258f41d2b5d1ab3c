/* What the replicates' labels are taken to mean, and the keys that say otherwise. */
#include "src/stages/data/subjects.h"
#include "src/methods/question.h"
#include "ui/tui/views/data/parts.h"

/* The key stays in sight where the reason does not fit. */
static void draw_taken(Rect *area, const char *words, const char *key) {
    Rect line = cut_top(area, 1);
    cut_left(&line, 2);
    int room = line.width - screen_width("Replicates ") - screen_width(key);
    draw_text(&line, INK_BOLD, "Replicates ");
    draw_cell(&line, max_int(min_int(screen_width(words), room), 0), ALIGN_LEFT, INK_PLAIN, words);
    draw_text(&line, INK_DIM, key);
}

void data_view_draw_subjects(App *app, Rect *area) {
    DIMMING_SCOPE;
    AUTO_ARENA Arena scratch = {0};
    const Subjects *subjects =
        app_settings(app)->design->unclear ? NULL : app_result(app, &subjects_stage);
    if (!subjects || subjects->grounds.kind == GROUNDS_NO_LABELS)
        return;
    const char *pairing = pairing_in_words(subjects, &scratch);
    if (!subjects->only_pairs)
        draw_taken(area, subjects_in_words(subjects, &scratch), " · f flips");
    if (pairing)
        draw_taken(area, pairing, " · P flips");
}

static const Subjects *shown_subjects(App *app) {
    DIMMING_SCOPE;
    const Subjects *subjects =
        app_settings(app)->design->unclear ? NULL : app_result(app, &subjects_stage);
    if (!subjects)
        app_complain(app, "What the replicates' labels mean is not known yet.");
    return subjects;
}

/* A setting has the last word, since what is shown may be from before the last key. */
void data_view_flip_subjects(App *app, int argument) {
    (void)argument;
    const Subjects *subjects = shown_subjects(app);
    if (!subjects)
        return;
    if (subjects->grounds.kind == GROUNDS_NO_LABELS) {
        app_complain(app, "No label links replicates over time; r sets the samples' labels.");
        return;
    }
    int asked = (int)app_settings(app)->values[PARAMETER_SUBJECTS].number;
    bool followed =
        asked == SUBJECTS_FOLLOWED || (asked != SUBJECTS_SEPARATE && subjects->followed);
    app_set(app, PARAMETER_SUBJECTS,
            number_value(followed ? SUBJECTS_SEPARATE : SUBJECTS_FOLLOWED));
    app_say(app, "%s u undoes it.",
            followed ? "The samples are now separate, whatever their labels."
                     : "A label is now one subject, followed over time.");
}

void data_view_flip_pairing(App *app, int argument) {
    (void)argument;
    const Subjects *subjects = shown_subjects(app);
    if (!subjects)
        return;
    const Value *values = app_settings(app)->values;
    if (question_kinds[(int)values[PARAMETER_TEST].number].pairs) {
        app_complain(app, "The question is a paired one; Q chooses another, in the Genes view.");
        return;
    }
    if (!subjects->shares_labels) {
        app_complain(app, "No label is left to pair among the chosen conditions; r sets labels.");
        return;
    }
    Pairing asked = (Pairing)values[PARAMETER_PAIRING].number;
    bool spans = asked == PAIRING_AUTO ? subjects->spans_conditions : asked == PAIRING_ACROSS;
    app_set(app, PARAMETER_PAIRING, number_value(spans ? PAIRING_WITHIN : PAIRING_ACROSS));
    app_say(app, "%s u undoes it.",
            spans ? "Each condition now has its own subjects."
                  : "A label is now one subject in every condition.");
}
