/* What can be asked of these data, in plain words, and the settings that ask it. */
#pragma once

#include "src/cache/run.h"
#include "src/dataset/subset.h"
#include "src/methods/test_kind.h"

typedef struct {
    const char *words;      /* to follow "Which genes"; may quote users' text */
    const Subset *subset;   /* that it is asked of */
    const char *conditions; /* as --conditions takes them; NULL for all */
    TestKind test;          /* automatic, unless paired or response */
    const char *difference; /* as --difference takes it, or NULL */
    const char *effect;     /* that it stands for: "an effect of genotype" */
    bool is_rhythm;
    bool needs_period; /* a day does not suit these times */
} Question;

typedef struct {
    Question *all;
    size_t count;
} Questions;

/* Questions, of all the conditions whichever are chosen, at the chosen times. */
extern const Stage questions_stage;

/* Whether the settings, which gave that subset, ask it. */
bool question_is_asked(const Question *question, const Settings *settings, const Subset *subset);

/* The settings with this question in place of the last, and the statistic left to auto. Texts are
 * copied into `memory`. */
Settings settings_asking(const Question *question, Settings settings, Arena *memory);
