#include "src/stages/rhythms/rhythms.h"

#include "src/stages/data/subset.h"
#include "src/stages/linear/fit.h"

bool ranks_rhythms(const Settings *settings) {
    StatisticId statistic = statistic_set_in(settings);
    return curve_asked_for(settings) == CURVE_RHYTHM &&
           (statistic == STATISTIC_AUTO || statistic_has(statistic, FITS_LINEAR_MODEL));
}

const char *rhythm_changes_in_words(const GeneRhythms *rhythms, Arena *memory) {
    return arena_printf(
        memory,
        "a rhythm is lost if only '%s' has it, gained if only '%s' has, and changed if "
        "its amplitude or phase differs",
        rhythms->conditions[rhythms->reference].name,
        rhythms->conditions[1 - rhythms->reference].name);
}

static bool compute_rhythms(StageRun *run, void *result, Context *context) {
    if (read_curve_kind(run) != CURVE_RHYTHM)
        return true;
    const ModeratedFit *moderated = run_require(run, &moderated_fit_stage);
    const Subset *subset = moderated ? run_require(run, &subset_stage) : NULL;
    if (!subset)
        return false;
    GeneRhythms *rhythms = result;
    size_t reference = subset->ends_in_control ? subset->condition_count - 1 : 0;
    if (!gene_rhythms_by_condition(moderated, reference, rhythms, context))
        return false;
    if (rhythms->changes)
        add_notice(context, "%s; --control names the condition to start from",
                   rhythm_changes_in_words(rhythms, &context->memory));
    return allocated(context, NULL);
}

const Stage rhythms_stage = {NULL, sizeof(GeneRhythms), compute_rhythms};
