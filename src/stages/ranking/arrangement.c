/* The inspected genes in the order of --arrange, with their heat map. */
#include "src/numerics/order.h"
#include "src/stages/ranking/patterns.h"
#include "src/stages/ranking/ranking.h"
#include "src/stages/rhythms/rhythms.h"

/* The peaks by their time, and then the troughs by theirs. */
static double key_of_extreme(const Subset *subset, Trend trend) {
    double span = subset_time(subset, subset->time_count - 1) - subset_time(subset, 0);
    return -trend.peak_time - (trend.is_trough ? 2 * span : 0);
}

/* The greatest comes first, and ties keep the order of rank. */
static double sort_key(const Grouping *grouping, size_t index, Arrangement arrangement) {
    const Pattern *pattern = &grouping->inspected->patterns[index];
    if (arrangement == ARRANGE_GROUP)
        return pattern->shape ? -(double)grouping->group_of[index] : NAN;
    if (arrangement == ARRANGE_FIT)
        return -grouping->fit[index];
    if (arrangement == ARRANGE_PEAK)
        return key_of_extreme(grouping->inspected->profiler->subset, pattern->trend);
    return arrangement == ARRANGE_CHANGE ? pattern->range : 0;
}

/* As a share of the cycle. Two cosines' difference is a cosine, with a phase of its own. */
static double phase_of_difference(const GeneRhythms *rhythms, size_t gene) {
    double x = 0, y = 0;
    for (size_t c = 0; c < 2; c++) {
        double amplitude = (c == 0 ? 1 : -1) * rhythms->conditions[c].amplitude[gene];
        double angle = 2 * M_PI * rhythms->conditions[c].phase[gene] / rhythms->period[gene];
        x += amplitude == 0 ? 0 : amplitude * cos(angle);
        y += amplitude == 0 ? 0 : amplitude * sin(angle);
    }
    return x == 0 && y == 0 ? NAN : fmod(atan2(y, x) / (2 * M_PI) + 1, 1);
}

/* Sets `rhythms` where the order is that of their phases. */
static bool read_arrangement(StageRun *run, const Inspected *inspected, Arrangement *arrangement,
                             const GeneRhythms **rhythms, Context *context) {
    *arrangement = (Arrangement)run_choice(run, PARAMETER_ARRANGE);
    if (*arrangement == ARRANGE_PHASE) {
        *rhythms = run_require(run, &rhythms_stage);
        return *rhythms && ((*rhythms)->condition_count > 0 ||
                            fail(context, FAILURE_DATA,
                                 "the genes have phases only where a rhythm is fitted; use "
                                 "--curve rhythm, or --arrange peak"));
    }
    if (*arrangement != ARRANGE_AUTO || inspected->similar->similarity)
        return true;
    const Context *failure = NULL;
    const GeneRhythms *found = run_try(run, &rhythms_stage, &failure);
    *rhythms = found && found->condition_count > 0 ? found : NULL;
    *arrangement = *rhythms ? ARRANGE_PHASE : ARRANGE_GROUP;
    run_chose(run, PARAMETER_ARRANGE, number_value(*arrangement));
    return found || failure;
}

static bool compute_patterns(StageRun *run, void *result, Context *context) {
    const Grouping *grouping = run_require(run, &grouping_stage);
    if (!grouping)
        return false;
    const Inspected *inspected = grouping->inspected;
    size_t count = inspected->count;
    Patterns *patterns = result;
    *patterns = (Patterns){inspected,
                           grouping,
                           {ALLOCATE(context, size_t, count), count},
                           .rows = ALLOCATE(context, size_t, count)};
    const GeneRhythms *rhythms = NULL;
    HeatChoice choice;
    if (!read_heat_choice(run, inspected->profiler, &choice, &patterns->traits, context) ||
        !read_arrangement(run, inspected, &patterns->arrangement, &rhythms, context))
        return false;
    bool needs_ranks = patterns->arrangement == ARRANGE_RANK;
    const Ranking *ranking = needs_ranks ? run_require(run, &ranking_stage) : NULL;
    AUTO_ARENA Arena scratch = {0};
    double *keys = ARENA_NEW(&scratch, double, count);
    if ((needs_ranks && !ranking) || !allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < count; i++) {
        size_t gene = inspected->patterns[i].gene;
        if (rhythms && choice.layout == COLUMNS_DIFFERENCE && rhythms->condition_count == 2)
            keys[i] = -phase_of_difference(rhythms, gene);
        else if (rhythms)
            keys[i] = -strongest_phase_share(rhythms, gene);
        else
            keys[i] =
                ranking ? -ranking->ranks[gene] : sort_key(grouping, i, patterns->arrangement);
    }
    if (!order_descending(keys, count, patterns->rows, context))
        return false;
    for (size_t row = 0; row < count; row++)
        patterns->list.genes[row] = patterns_at(patterns, row)->gene;
    return heat_build(inspected->profiler, choice, patterns->list.genes, count, &patterns->heat,
                      context);
}

const Stage patterns_stage = {NULL, sizeof(Patterns), compute_patterns};

void patterns_mean_profile(const Patterns *patterns, double *mean) {
    for (size_t column = 0; column < patterns->inspected->profiler->length; column++) {
        double sum = 0, count = 0;
        for (size_t row = 0; row < patterns->list.count; row++) {
            double value = patterns_at(patterns, row)->profile[column];
            sum += isnan(value) ? 0 : value;
            count += !isnan(value);
        }
        mean[column] = count > 0 ? sum / count : NAN;
    }
}
