/* A lesson in play: the step that it is at, how far that has got, and the learner's answers. */
#pragma once

#include "ui/lessons/attempts.h"
#include "ui/tui/state/app.h"

/* A step goes through those that it has, in this order. */
typedef enum { PHASE_WORDS, PHASE_PREDICT, PHASE_TURN, PHASE_ASK, PHASE_DONE } LessonPhase;

/* The state of app->guide. */
typedef struct {
    Context context; /* holds all of it, and the lesson's texts, which the settings borrow */
    Lesson lesson;
    const char *name;     /* for the file of answers */
    StepNumbers *numbers; /* one a step; filled as the data are opened */
    Attempt *attempts;    /* one a step */
    size_t step;
    size_t steps_defined; /* the words of this many have been shown */
    Settings start;       /* of the step, in its view */
    StepNumbers seen;     /* the step's, but `after` is of the value that met a bound */
    bool met;             /* stays set, so that the learner can go on turning the knob */
    int skipped, hidden;  /* rows of a long text above the strip, and below it */
    const char *learner, *saved_path; /* NULL until the answers are saved */
    void (*finished)(App *app);
} LessonPlay;

static inline const Step *play_step(const LessonPlay *play) {
    return &play->lesson.steps[play->step];
}

static inline Attempt *play_attempt(const LessonPlay *play) {
    return &play->attempts[play->step];
}

/* The current step's entry, with its numbers; "" where it has none. */
const char *play_text(const LessonPlay *play, EntryKey key, Context *context);

LessonPhase play_phase(const LessonPlay *play);

/* Every step begins from its own settings, so that its numbers hold whatever was tried before. */
void play_begin_step(App *app, size_t index);

/* Begins the step again, and turns its knob. */
void play_turn_knob(App *app);

/* Whether anything but the step's own knob has changed that could change its numbers. */
bool play_has_strayed(const App *app);

/* Whether the screen has the settings that the step ends with. */
bool play_is_at_goal(const App *app);

/* Takes note of what the learner has done with the knobs. Call it before reading the phase. */
void play_follow(App *app);
