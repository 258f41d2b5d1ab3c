#include "src/methods/false_discoveries/groups.h"

#include "src/base/list.h"
#include "src/numerics/vector.h"

#include <math.h>
#include <string.h>

/* Terms are indicators or standard scores, so anything this small is rounding. */
static const double NEGLIGIBLE = 1e-7;
enum { GENES_PER_REPORT = 1024 };

bool groups_check(const Dataset *data, const SampleGroup groups[2], Context *context) {
    for (size_t g = 0; g < 2; g++)
        if (groups[g].count < 2)
            return fail(context, FAILURE_DATA,
                        "group '%s' has %zu sample%s, and a t statistic needs 2 in each group; "
                        "choose larger groups, or pool several times",
                        groups[g].name, groups[g].count, plural(groups[g].count));
    for (size_t i = 0; i < groups[0].count; i++)
        for (size_t j = 0; j < groups[1].count; j++)
            if (groups[0].samples[i] == groups[1].samples[j])
                return fail(context, FAILURE_USAGE,
                            "sample '%s' is in both '%s' and '%s'; choose groups that do not "
                            "overlap",
                            data->samples[groups[0].samples[i]].name, groups[0].name,
                            groups[1].name);
    return true;
}

static double centre(const double *values, size_t count, double *residuals) {
    double mean = 0;
    for (size_t i = 0; i < count; i++)
        mean += values[i];
    mean /= (double)count;
    for (size_t i = 0; i < count; i++)
        residuals[i] = values[i] - mean;
    return mean;
}

double groups_fit(const double *values, size_t first_count, size_t count, NuisanceTerms terms,
                  double *residuals) {
    double difference = centre(values, first_count, residuals) -
                        centre(values + first_count, count - first_count, residuals + first_count);
    for (size_t term = 0; term < terms.count; term++) {
        double effect = dot(terms.basis + term * count, residuals, count);
        add_scaled(residuals, terms.basis + term * count, -effect, count);
        difference -= effect * terms.shifts[term];
    }
    return difference;
}

bool groups_add_term(TwoGroups *two, const double *term, bool *confounded, Context *context) {
    NuisanceTerms *terms = &two->terms;
    size_t count = groups_size(two);
    if (!terms->basis) {
        terms->basis = ALLOCATE(context, double, (count * count));
        terms->shifts = ALLOCATE(context, double, count);
    }
    if (!allocated(context, NULL))
        return false;
    double *rest = terms->basis + terms->count * count;
    double shift = groups_fit(term, two->groups[0].count, count, *terms, rest);
    double length = sqrt(dot(rest, rest, count));
    if (length < NEGLIGIBLE) {
        *confounded |= fabs(shift) > NEGLIGIBLE;
        return true;
    }
    for (size_t s = 0; s < count; s++)
        rest[s] /= length;
    terms->shifts[terms->count++] = shift / length;
    return true;
}

static bool has_subject(const Dataset *data, SampleGroup group, size_t subject) {
    for (size_t i = 0; subject != NO_INDEX && i < group.count; i++)
        if (data->samples[group.samples[i]].replicate == subject)
            return true;
    return false;
}

size_t groups_shared_subjects(const TwoGroups *two) {
    size_t shared = 0;
    for (size_t subject = 0; subject < two->data->replicate_count; subject++)
        shared += has_subject(two->data, two->groups[0], subject) &&
                  has_subject(two->data, two->groups[1], subject);
    return shared;
}

static bool keep_partnered(TwoGroups *two, Context *context) {
    const Dataset *data = two->data;
    List alone = {0};
    for (size_t g = 0; g < 2; g++) {
        SampleGroup all = two->groups[g];
        size_t *kept = ALLOCATE(context, size_t, all.count), count = 0;
        for (size_t i = 0; kept && i < all.count; i++) {
            const Sample *sample = &data->samples[all.samples[i]];
            if (has_subject(data, two->groups[1 - g], sample->replicate))
                kept[count++] = all.samples[i];
            else
                list_append_once(&alone, sample->name, context);
        }
        two->groups[g] = (SampleGroup){all.name, kept, count};
    }
    if (alone.count > 0)
        add_notice(context, "the paired test leaves out what has no partner in the other group: %s",
                   list_describe(alone.items, alone.count, context));
    return allocated(context, NULL);
}

bool groups_pair(TwoGroups *two, Context *context) {
    size_t shared = groups_shared_subjects(two);
    if (shared <= FEWEST_DF)
        return fail(context, FAILURE_DATA,
                    "'%s' and '%s' share %zu subject%s, and --test paired needs %d; give each "
                    "subject one replicate label in both groups, or use --test auto",
                    two->groups[0].name, two->groups[1].name, shared, plural(shared),
                    FEWEST_DF + 1);
    double *term = ALLOCATE(context, double, groups_size(two));
    if (!keep_partnered(two, context))
        return false;
    two->paired = true;
    bool confounded = false;
    for (size_t subject = 0; subject < two->data->replicate_count; subject++) {
        for (size_t s = 0; s < groups_size(two); s++)
            term[s] = two->data->samples[groups_sample(two, s)].replicate == subject;
        if (!groups_add_term(two, term, &confounded, context))
            return false;
    }
    return true;
}

bool groups_take_off_terms(TwoGroups *two, const char *names, Context *context) {
    size_t count = groups_size(two), first = two->groups[0].count;
    size_t genes = two->data->gene_count, samples = two->data->sample_count;
    Dataset *data = ALLOCATE(context, Dataset, 1);
    double *values = ALLOCATE(context, double, (genes * samples));
    double *chosen = ALLOCATE(context, double, count), *rest = ALLOCATE(context, double, count);
    if (!allocated(context, NULL))
        return false;
    for (size_t gene = 0; gene < genes; gene++) {
        if (gene % GENES_PER_REPORT == 0 && !report_progress(context, gene, genes))
            return false;
        double *row = values + gene * samples;
        memcpy(row, dataset_row(two->data, gene), samples * sizeof *row);
        for (size_t s = 0; s < count; s++)
            chosen[s] = row[groups_sample(two, s)];
        double mean = centre(chosen, count, rest);
        double difference = groups_fit(chosen, first, count, two->terms, rest);
        /* A gene that does not vary must stay exactly so, to be left out as such. */
        if (groups_vary(chosen, first, count) && !isnan(mean))
            for (size_t s = 0; s < count; s++)
                row[groups_sample(two, s)] =
                    mean + difference * ((s < first) - (double)first / (double)count) + rest[s];
    }
    *data = *two->data;
    data->values = values;
    data->adjusted_for = names;
    two->data = data;
    return true;
}

bool groups_vary(const double *values, size_t first_count, size_t count) {
    for (size_t s = 1; s < count; s++)
        if (s != first_count && values[s] != values[s - 1])
            return true;
    return false;
}

double group_mean(const Dataset *data, size_t gene, SampleGroup group) {
    double sum = 0;
    for (size_t i = 0; i < group.count; i++)
        sum += dataset_row(data, gene)[group.samples[i]];
    return sum / (double)group.count;
}
