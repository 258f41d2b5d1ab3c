#include "ui/session/saved/unsound.h"

#include "src/base/file.h"
#include "src/methods/linear/model/whitening.h"
#include "src/stages/bayes/stages.h"
#include "src/stages/data/subjects.h"
#include "src/stages/data/subset.h"
#include "src/stages/linear/noise.h"
#include "src/stages/ranking/statistics.h"

static const char UNPAIRED[] = "it takes one subject in several conditions for several subjects";

static void warn(const Saved *saved, ParameterId id, const char *fault, Context *context) {
    if (fault)
        add_message_on_choice(
            context, MESSAGE_WARNING, id,
            arena_printf(&context->memory,
                         "the list that %s keeps is unsound, as %s; use --%s auto",
                         path_name(saved->path), fault, parameters[id].name));
}

/* Where auto now leaves MB for another reason, the stage that finds it warns for itself. */
static const char *fault_of_mb(const Analysis *today) {
    const Subset *subset = analysis_peek(today, &subset_stage);
    const Subjects *subjects = analysis_peek(today, &subjects_stage);
    if (!subjects || !subset || subset->series_count == subset->condition_count)
        return NULL;
    if (!subjects->followed)
        return "MB needs subjects that were followed over time, and these seem to be separate "
               "samples (on real noise, 20 to 28% of such a list was false)";
    if (subjects->spans_conditions)
        return UNPAIRED;
    bool has_judged_series = analysis_knows(today, &reduction_stage);
    return has_judged_series ? "MB is too bold with so few series" : NULL;
}

void warn_of_unsound_statistic(const Saved *saved, StatisticId kept, const Analysis *today,
                               Context *context) {
    bool was_mb = kept == published_statistic || kept == statistic_for_few_subjects;
    if (was_mb && statistic_has(statistic_in_use(today), FITS_LINEAR_MODEL))
        warn(saved, PARAMETER_STATISTIC, fault_of_mb(today), context);
}

static bool links_samples(double subjects) {
    return subjects == SUBJECTS_FOLLOWED || subjects == SUBJECTS_FIXED ||
           subjects == SUBJECTS_RANDOM;
}

/* NULL where the kept choice is merely another. */
static const char *fault_of(ParameterId id, double kept, double today) {
    if (id == PARAMETER_SUBJECTS && !links_samples(kept) && links_samples(today))
        return "it takes the samples of one subject as independent";
    if (id == PARAMETER_PAIRING && kept == PAIRING_WITHIN && today == PAIRING_ACROSS)
        return UNPAIRED;
    if (id == PARAMETER_CONDITION_NOISE && kept == NOISE_SAME && today == NOISE_OWN)
        return "it takes the conditions as equally noisy, which they are not";
    if (id == PARAMETER_COUNT_OFFSET && kept == 0 && today > 0)
        return "depth follows the design, and without an offset low counts seem to change with it";
    return NULL;
}

void warn_of_unsound_choice(const Saved *saved, ParameterId id, Value kept, Value today,
                            Context *context) {
    warn(saved, id, fault_of(id, kept.number, today.number), context);
}
