/* The questions that these data can be asked, and the settings that ask one. */
#pragma once

#include "src/cache/run.h"
#include "src/methods/question.h"

typedef struct {
    Question question;
    const Subset *subset;   /* to choose for it; a shared baseline may add a condition */
    const char *conditions; /* those of the subset, as --conditions takes them; NULL for all */
    bool needs_period;      /* a day does not suit these times */
} QuestionOffer;

typedef struct {
    QuestionOffer *all;
    size_t count;
} QuestionOffers;

/* QuestionOffers, of all the conditions whichever are chosen, at the chosen times. */
extern const Stage offers_stage;

/* Whether the settings, which gave that subset, ask it. */
bool offer_is_asked(const QuestionOffer *offer, const Settings *settings, const Subset *subset);

/* The settings with this question in place of the last, and the statistic left to auto. Texts are
 * copied into `memory`. */
Settings settings_asking(const QuestionOffer *offer, Settings settings, Arena *memory);
