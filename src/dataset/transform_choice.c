#include "src/dataset/transform_choice.h"

#include "src/text/evidence.h"

#include <math.h>

typedef enum { AS_LOGARITHMS, AS_LEVELS, AS_COUNTS, GUESS_COUNT } Guess;

/* Weights of evidence. A lead of one point is still a close call. */
enum { HINT = 3, USUAL = 4, LIKELY = 6, TELLING = 8, STATED = 30 };

typedef struct {
    bool small, skewed, ratios;
    bool large;     /* and spread as unlogged values are */
    bool long_tail; /* nearly all are small, but too many are not */
} Shape;

static Shape shape_of(const ValueSurvey *survey) {
    Shape shape = {.small = survey->high <= LARGEST_LOGARITHM,
                   .skewed = survey->high - survey->median > 2 * (survey->median - survey->low)};
    shape.large =
        !shape.small && (shape.skewed || survey->whole || survey->high > 20 * fabs(survey->low));
    shape.long_tail = shape.small && shape.skewed && survey->second_most > LARGEST_LOGARITHM &&
                      survey->past_logarithms > 3 + survey->present / 2000;
    shape.ratios = survey->least > 0 && survey->median > 0.5 && survey->median < 2 && shape.skewed;
    return shape;
}

static void weigh_logarithms(const ValueSurvey *survey, Shape shape, Quantity quantity,
                             Evidence *evidence) {
    bool cycles = quantity == QUANTITY_CYCLES;
    evidence_add(evidence, cycles, STATED, "Ct values are logarithms already");
    evidence_add(evidence, shape.small && !cycles, USUAL,
                 "the values look like logarithms already");
    evidence_add(evidence, !shape.small && !shape.large, USUAL,
                 "the values are large, but spread evenly");
    evidence_add(evidence, shape.large && survey->negatives > 0, STATED,
                 "the values look unlogged, but some are negative and have no logarithm");
}

static void weigh_levels(const ValueSurvey *survey, Shape shape, Quantity quantity,
                         Evidence *evidence) {
    bool has_zeros = survey->zeros > 0;
    evidence_add(evidence, quantity == QUANTITY_INTENSITIES && !shape.small, STATED,
                 "the file's program writes intensities");
    if (evidence->points > 0)
        return;
    evidence_add(evidence, shape.large || shape.long_tail, LIKELY,
                 has_zeros
                     ? "the values look unlogged and some are 0, so each becomes log2(value + 1)"
                     : "the values look like unlogged intensities");
    evidence_add(evidence, shape.large && survey->lower_quartile > 1e5, 1,
                 "they are larger than read counts usually are");
    if (evidence->points > 0)
        return;
    evidence_add(evidence, shape.ratios, LIKELY, "the values look like unlogged ratios");
    evidence_add(evidence, !shape.small, HINT, "they are too large for logarithms");
    evidence_add(evidence, survey->high > 18 && survey->high > 6 * survey->median && !survey->whole,
                 HINT, "a few are many times the usual value");
}

static void weigh_counts(const ValueSurvey *survey, Shape shape, Quantity quantity,
                         Evidence *evidence) {
    bool unlogged = shape.large || shape.long_tail;
    evidence_add(evidence,
                 quantity == QUANTITY_COUNTS &&
                     (!shape.small || shape.long_tail || survey->partly_whole),
                 STATED, "the file calls its values counts");
    evidence_add(evidence, survey->whole && unlogged, TELLING,
                 "the values are whole numbers, as read counts are");
    evidence_add(evidence, survey->partly_whole && unlogged, TELLING,
                 "many values are whole numbers, as in estimated read counts");
    evidence_add(evidence, survey->whole && !unlogged && shape.skewed && survey->zeros > 0, HINT,
                 "they are whole numbers, and some are 0");
}

Transform transform_choose(const ValueSurvey *survey, Quantity quantity, Context *context) {
    const Transform transforms[GUESS_COUNT] = {
        TRANSFORM_NONE, survey->zeros > 0 ? TRANSFORM_LOG2_PLUS_1 : TRANSFORM_LOG2,
        TRANSFORM_COUNTS};
    Evidence rivals[GUESS_COUNT] = {0};
    Shape shape = shape_of(survey);
    weigh_logarithms(survey, shape, quantity, &rivals[AS_LOGARITHMS]);
    if (survey->negatives == 0) {
        weigh_levels(survey, shape, quantity, &rivals[AS_LEVELS]);
        weigh_counts(survey, shape, quantity, &rivals[AS_COUNTS]);
    }
    size_t best = evidence_best(rivals, GUESS_COUNT);
    const char *chosen = transform_names[transforms[best]];
    add_message(context, best == AS_LOGARITHMS && !shape.large ? MESSAGE_ROUTINE : MESSAGE_NOTICE,
                "--transform auto chose %s: %s", chosen,
                evidence_words(&rivals[best], &context->memory));
    static const char *const kinds[GUESS_COUNT] = {"logarithms", "unlogged levels", "read counts"};
    for (size_t other = 0; other < GUESS_COUNT; other++)
        if (evidence_is_close(&rivals[other], &rivals[best]))
            add_warning(context,
                        "the values were taken for %s, but may be %s (%s); say --transform %s if "
                        "so, or else --transform %s",
                        kinds[best], kinds[other], evidence_words(&rivals[other], &context->memory),
                        transform_names[transforms[other]], chosen);
    return transforms[best];
}

Transform former_automatic_transform(const ValueSurvey *survey) {
    Shape shape = shape_of(survey);
    if (survey->negatives > 0 || !(shape.large || shape.ratios))
        return TRANSFORM_NONE;
    if (shape.large && survey->whole)
        return TRANSFORM_COUNTS;
    return survey->zeros > 0 ? TRANSFORM_LOG2_PLUS_1 : TRANSFORM_LOG2;
}
