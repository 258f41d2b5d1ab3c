#include "src/stages/data/truth_scope.h"

#include "src/dataset/normalize.h"

static bool has_joined_lanes(const Dataset *data) {
    for (size_t column = 0; column < data->table->sample_count; column++)
        if (data->first_lanes[column] != column)
            return true;
    return false;
}

/* true_mean follows a shift of each sample's logarithms, but not one of pooled counts. */
const char *why_no_true_profile(const Truth *truth, const Dataset *data) {
    bool are_counts = data->transform == TRANSFORM_COUNTS;
    if (!truth->means)
        return NULL;
    if (data->normalization == NORMALIZE_QUANTILE || (are_counts && normalization_in_words(data)))
        return "the values are normalised";
    if (are_counts && data->adjusted_for)
        return "the counts are adjusted";
    return has_joined_lanes(data) ? "lanes are joined" : NULL;
}

const char *why_no_true_sd(const VarianceResults *results) {
    const Dataset *data = results->curves->subset->data;
    if (!results->truth->sds)
        return NULL;
    if (results->curves->level != GENE_LEVEL_KEEP)
        return "gene levels are taken off";
    if (data->transform != TRANSFORM_NONE)
        return "the values are transformed";
    if (normalization_in_brief(data))
        return "the values are normalised";
    if (data->adjusted_for)
        return "the values are adjusted";
    return has_joined_lanes(data) ? "lanes are joined" : NULL;
}

static bool has_times_of(const Dataset *data, SampleGroup group, SampleGroup other) {
    for (size_t i = 0; i < other.count; i++) {
        bool has_it = false;
        for (size_t j = 0; j < group.count && !has_it; j++)
            has_it = data->samples[group.samples[j]].time == data->samples[other.samples[i]].time;
        if (!has_it)
            return false;
    }
    return true;
}

/* With several conditions, a gene changes if they differ. Any gene may move over time. */
const char *why_no_true_count(const Discoveries *found) {
    const SampleGroup *groups = found->groups;
    if (!found->truth->changed || found->data->condition_count == 1 ||
        (has_times_of(found->data, groups[0], groups[1]) &&
         has_times_of(found->data, groups[1], groups[0])))
        return NULL;
    return "it compares conditions, not times";
}

void warn_beyond_truth(const char *reason, Context *context) {
    if (reason)
        add_warning(context,
                    "the truth answers another question, as %s; a gene marked false or missed may "
                    "be neither",
                    reason);
}

/* Only a truth with profiles is known to be about all of the table. A few of the times ask the same
 * question with less evidence, but may miss all of a gene's change. */
void check_truth_of_subset(const Truth *truth, const Subset *subset, Context *context) {
    if (!truth->means)
        return;
    if (subset->condition_count < subset->data->condition_count)
        warn_beyond_truth("it is about all the conditions", context);
    else if (subset->time_count < subset->data->time_count)
        add_notice(context, "the truth is about all the times, so a gene that changes only at the "
                            "others counts as missed");
}
