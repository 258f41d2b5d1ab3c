/* The questions that these data can be asked, and the settings that ask one. */
#pragma once

#include "src/cache/run.h"
#include "src/methods/question.h"

/* The further questions come in families, whose offers differ only in their conditions or column.
 */
typedef enum {
    FAMILY_NONE,
    FAMILY_PAIRS, /* two conditions among more */
    FAMILY_TREND,
    FAMILY_AVERAGE,
    FAMILY_SHARED,
    FAMILY_STEPS,
    FAMILY_TIMES, /* it still needs its --contrast */
    FAMILY_FOLLOWS,
    FAMILY_BEYOND, /* these two still need their bound */
    FAMILY_WITHIN,
    FAMILY_COUNT,
} OfferFamily;

typedef struct {
    Question question;
    OfferFamily family;
    const Subset *subset;   /* to choose for it; a shared baseline may add a condition */
    const char *conditions; /* those of the subset, as --conditions takes them; NULL for all */
    bool needs_period;      /* a day does not suit these times */
    bool drops_rhythm;      /* it is there only as the way out of one */
    const double *times;    /* those that a contrast weighs */
    size_t time_count;
} QuestionOffer;

typedef struct {
    QuestionOffer *all;
    size_t count;
} QuestionOffers;

/* QuestionOffers, of all the conditions whichever are chosen, at the chosen times and with the
 * chosen curve. */
extern const Stage offers_stage;

/* Whether the statistics of series cannot answer it. */
static inline bool offer_needs_model(const QuestionOffer *offer) {
    return offer->family > FAMILY_PAIRS || offer->question.of_rhythm ||
           offer->question.difference.weights;
}

/* Whether the settings, which gave that subset, ask it. */
bool offer_is_asked(const QuestionOffer *offer, const Settings *settings, const Subset *subset);

/* The settings with this question in place of the last, and the statistic left to auto. The curve
 * stays, unless the offer starts or ends a rhythm. Texts are copied into `memory`. */
Settings settings_asking(const QuestionOffer *offer, Settings settings, Arena *memory);
