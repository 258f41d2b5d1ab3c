#include "ui/session/saved/former_record.h"

#include "src/dataset/counts.h"
#include "src/methods/linear/model/whitening.h"
#include "src/stages/data/subjects.h"
#include "src/stages/data/subset.h"
#include "src/stages/data/undetected.h"
#include "src/stages/former/model.h"
#include "src/stages/former/statistic.h"
#include "src/stages/linear/curve_choice.h"
#include "src/stages/linear/noise.h"

#include <string.h>

typedef struct {
    Analysis analysis; /* of the saved settings, with the choices so far named */
    Choices *record;
} Deriving;

/* NULL where the stage fails, as it did then. Only a cancelled job or a lack of memory reaches the
 * context. */
static const void *attempt(Analysis *analysis, const Stage *stage, Context *context) {
    return analysis_attempt(analysis, stage, context) ? analysis_peek(analysis, stage) : NULL;
}

static void assume(Analysis *analysis, ParameterId id, double number) {
    if (value_is_default(id, analysis->settings.values[id]))
        analysis_set(analysis, id, number_value(number));
}

static void choose(Deriving *deriving, ParameterId id, double number) {
    choices_put(deriving->record, id, number_value(number));
    assume(&deriving->analysis, id, number);
}

static bool have_same_values(const Dataset *a, const Dataset *b) {
    return a && b && a->gene_count == b->gene_count &&
           memcmp(a->table_rows, b->table_rows, a->gene_count * sizeof *a->table_rows) == 0 &&
           memcmp(a->values, b->values, a->gene_count * a->sample_count * sizeof *a->values) == 0;
}

/* In deep libraries the two rules give the same values, and today's then stays. */
static void derive_counting(const Analysis *today, Deriving *deriving, Context *context) {
    if (!analysis_reads(today, &dataset_stage, PARAMETER_MIN_COUNT))
        return;
    size_t samples = former_min_samples(today->settings.design);
    context->memory.failed |= samples == 0;
    choose(deriving, PARAMETER_MIN_COUNT, 0);
    choose(deriving, PARAMETER_MIN_SAMPLES, (double)samples);
    choose(deriving, PARAMETER_COUNT_OFFSET, 0);
    const Dataset *former = attempt(&deriving->analysis, &dataset_stage, context);
    if (have_same_values(analysis_peek(today, &dataset_stage), former))
        *deriving->record = (Choices){0};
}

/* Labels were subjects wherever they made series, and only the paired test crossed conditions. */
static void derive_model(Deriving *deriving, StatisticId statistic, Context *context) {
    const FormerModel *found = attempt(&deriving->analysis, &second_release_model_stage, context);
    if (!found)
        return;
    FormerModel model = *found; /* choosing drops it from the cache */
    choose(deriving, PARAMETER_CURVE, model.curve);
    if (model.curve == CURVE_SPLINE)
        choose(deriving, PARAMETER_TIME_AXIS, TIME_AXIS_LINEAR);
    if (!model.pairs)
        choose(deriving, PARAMETER_PAIRING, PAIRING_WITHIN);
    if (statistic_has(statistic, FITS_LINEAR_MODEL))
        choose(deriving, PARAMETER_SUBJECTS, model.has_subjects ? SUBJECTS_RANDOM : SUBJECTS_NONE);
    else if (model.is_replicated)
        choose(deriving, PARAMETER_SUBJECTS,
               model.has_subjects ? SUBJECTS_FOLLOWED : SUBJECTS_SEPARATE);
}

bool derive_record(const Analysis *today, Choices *record, Context *context) {
    Deriving deriving = {.record = record};
    Analysis *analysis = &deriving.analysis;
    analysis_share(analysis, today);
    derive_counting(today, &deriving, context);
    choose(&deriving, PARAMETER_CONDITION_NOISE, NOISE_SAME);
    choose(&deriving, PARAMETER_UNDETECTED, UNDETECTED_MISSING);
    assume(analysis, PARAMETER_SUBJECTS, SUBJECTS_FOLLOWED);
    StatisticId statistic = statistic_set_in(&analysis->settings);
    const StatisticId *chosen = statistic == STATISTIC_AUTO
                                    ? attempt(analysis, &second_release_statistic_stage, context)
                                    : NULL;
    if (chosen)
        choices_put(record, PARAMETER_STATISTIC, number_value(statistic = *chosen));
    derive_model(&deriving, statistic, context);
    analysis_free(analysis);
    return !context->failure && allocated(context, NULL);
}
