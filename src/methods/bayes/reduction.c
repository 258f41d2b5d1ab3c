/* Which series a test uses, and why the samples cannot support it. */
#include "src/methods/bayes/vectors.h"
#include "src/methods/unreplicated.h"

#include <math.h>

static bool series_are_known(const Subset *subset, VectorChoices choices, Context *context) {
    if (!subset->linked)
        return fail(context, FAILURE_DATA,
                    "MB follows each replicate over time, and nothing says which samples belong "
                    "together; give them a replicate in the sheet, or use --statistic linear");
    if (choices.coordinates != COORDINATES_TIMES && subset->time_count < 2)
        return fail(context, FAILURE_DATA,
                    "a change over time needs at least 2 times, and there is 1; give the samples "
                    "a time in the sheet, or use --test %s",
                    subset->condition_count > 1 ? "auto" : "zero");
    return true;
}

static bool list_subjects(Reduction *reduction, size_t condition, Context *context) {
    const Subset *subset = reduction->subset;
    bool paired = is_paired(reduction);
    size_t before = reduction->subject_count;
    for (size_t i = 0; i < subset->series_count; i++) {
        const Series *series = &subset->series[i];
        if (series->condition != condition || !series->complete)
            continue;
        const Series *partner = paired ? subset_partner(subset, series) : NULL;
        if (paired && !(partner && partner->complete))
            continue;
        reduction->subjects[reduction->subject_count++] =
            (CompleteSeries){series->samples, partner ? partner->samples : NULL, condition};
    }
    if (reduction->subject_count > before)
        return true;
    if (!subset_has_replicates(subset))
        return refuse_without_replicates(subset, "where a series lacks a time, this statistic",
                                         context);
    if (paired)
        return fail(context, FAILURE_DATA,
                    "the paired test needs a replicate with a complete series in both '%s' and "
                    "'%s'; give partners one replicate label, or use --test two-sample",
                    subset_condition_name(subset, 0), subset_condition_name(subset, 1));
    return fail(context, FAILURE_DATA,
                "no series of '%s' has all %zu times; choose times that it has with --times, "
                "other conditions with --conditions, or use --statistic linear",
                subset_condition_name(subset, condition), subset->time_count);
}

static void report_unused_series(const Reduction *reduction, Context *context) {
    const Subset *subset = reduction->subset;
    bool paired = is_paired(reduction);
    size_t unused = subset->series_count - reduction->subject_count * (paired ? 2 : 1);
    if (unused == 0)
        return;
    const char *example = "";
    for (size_t i = subset->series_count; i-- > 0;)
        if (!subset->series[i].complete && subset->series[i].replicate != NO_INDEX)
            example =
                arena_printf(&context->memory, " (%s'%s' of '%s')", unused > 1 ? "such as " : "",
                             subset->data->replicates[subset->series[i].replicate],
                             subset_condition_name(subset, subset->series[i].condition));
    add_notice(context, "%zu series left out for lacking a time%s%s", unused,
               paired ? " or a partner" : "", example);
}

bool reduction_build(const Subset *subset, VectorChoices choices, Reduction *reduction,
                     Context *context) {
    if (!check_published(choices.test, context) ||
        !check_condition_count(choices.test, subset->condition_count, context) ||
        !series_are_known(subset, choices, context))
        return false;
    *reduction = (Reduction){
        .subset = subset,
        .choices = choices,
        .dimension = subset->time_count - (choices.coordinates != COORDINATES_TIMES),
        .group_count = question_kinds[choices.test].pairs ? 1 : subset->condition_count,
        .gene_count = subset->data->gene_count,
        .subjects = ALLOCATE(context, CompleteSeries, subset->series_count),
    };
    if (!allocated(context, NULL))
        return false;
    for (size_t group = 0; group < reduction->group_count; group++)
        if (!list_subjects(reduction, group, context))
            return false;
    return true;
}

static bool has_all(const double *row, const size_t *samples, size_t times) {
    bool complete = true;
    for (size_t t = 0; samples && t < times; t++)
        complete &= !isnan(row[samples[t]]);
    return complete;
}

/* None where some group is left without a series. */
static size_t series_used(const Reduction *reduction, const double *row) {
    size_t times = reduction->subset->time_count, used = 0, groups = 0, last = NO_INDEX;
    for (size_t i = 0; i < reduction->subject_count; i++) {
        const CompleteSeries *series = &reduction->subjects[i];
        if (!has_all(row, series->samples, times) || !has_all(row, series->subtracted, times))
            continue;
        used += series->subtracted ? 2 : 1;
        groups += series->group != last;
        last = series->group;
    }
    return groups == reduction->group_count ? used : 0;
}

double share_left_out(const Reduction *reduction) {
    const Subset *subset = reduction->subset;
    size_t present = 0, used = 0;
    for (size_t gene = 0; gene < reduction->gene_count; gene++) {
        const double *row = dataset_row(subset->data, gene);
        used += series_used(reduction, row) * subset->time_count;
        for (size_t i = 0; i < subset->series_count; i++) {
            const size_t *samples = subset->series[i].samples;
            for (size_t t = 0; t < subset->time_count; t++)
                present += samples[t] != NO_INDEX && !isnan(row[samples[t]]);
        }
    }
    return present > 0 ? 1 - (double)used / (double)present : 0;
}

void report_lost_series(const Reduction *reduction, const double *f, Context *context) {
    report_unused_series(reduction, context);
    size_t full = reduction_full_df(reduction), reduced = 0, left_out = 0, unscored = 0;
    for (size_t gene = 0; gene < reduction->gene_count; gene++) {
        size_t lost = isnan(f[gene]) ? 0 : full - (size_t)f[gene];
        unscored += isnan(f[gene]) != 0;
        reduced += lost > 0;
        left_out += lost;
    }
    if (reduced > 0)
        add_notice(context, "%zu series left out for a missing cell, in %zu gene%s", left_out,
                   reduced, plural(reduced));
    if (unscored > 0)
        add_notice(context, "%zu gene%s left with no complete series%s: NA", unscored,
                   plural(unscored), reduction->group_count > 1 ? " in some condition" : "");
}
