#include "src/stages/data/subset.h"

#include "src/base/number.h"
#include "src/dataset/build.h"
#include "src/dataset/normalize.h"
#include "src/names/time_labels.h"
#include "src/stages/data/alarms.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool compute_values(StageRun *run, void *result, Context *context) {
    Dataset *data = result;
    if (!dataset_build(run_table(run), run_design(run),
                       (Transform)run_choice(run, PARAMETER_TRANSFORM), data, context))
        return false;
    run_chose(run, PARAMETER_TRANSFORM, number_value(data->transform));
    return dataset_normalize(data, (Normalization)run_choice(run, PARAMETER_NORMALIZE), context);
}

static const Stage values_stage = {"values", sizeof(Dataset), compute_values};

static bool compute_suspects(StageRun *run, void *result, Context *context) {
    const Dataset *data = run_require(run, &values_stage);
    return data && raise_sample_alarms(data, result, context);
}

const Stage suspects_stage = {NULL, sizeof(Suspects), compute_suspects};

/* The values can be had only after the checks, so whatever is made of them carries the warnings. */
static bool compute_dataset(StageRun *run, void *result, Context *context) {
    (void)context;
    const Dataset *data = run_require(run, &values_stage);
    if (!data)
        return false;
    *(Dataset *)result = *data;
    return run_require(run, &suspects_stage);
}

const Stage dataset_stage = {NULL, sizeof(Dataset), compute_dataset};

bool conditions_named(const Dataset *data, const char *text, const char *flag, size_t **indices,
                      size_t *count, Context *context) {
    List names;
    if (!list_split(text, &names, context))
        return false;
    *count = names.count;
    *indices = ALLOCATE(context, size_t, names.count);
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0; i < names.count; i++) {
        size_t c = 0;
        while (c < data->condition_count && strcmp(data->conditions[c], names.items[i]) != 0)
            c++;
        if (c == data->condition_count)
            return fail(context, FAILURE_USAGE, "%s: there is no condition '%s'; choose from %s",
                        flag, names.items[i],
                        list_describe(data->conditions, data->condition_count, context));
        for (size_t earlier = 0; earlier < i; earlier++)
            if ((*indices)[earlier] == c)
                return fail(context, FAILURE_USAGE, "%s: '%s' is named twice; name it once", flag,
                            names.items[i]);
        (*indices)[i] = c;
    }
    return true;
}

const char *time_as_typed(const Dataset *data, size_t time, Arena *memory) {
    AUTO_TEXT Text list = {0};
    list_add(&list, dataset_time_label(data, data->times[time], TIME_AS_TYPED, &(NumberText){0}));
    memory->failed |= list.failed;
    return arena_copy(memory, text_string(&list));
}

size_t time_labelled(const Dataset *data, const char *label) {
    Moment typed = moment_of(label, true);
    size_t alike = NO_INDEX, alikes = 0;
    for (size_t t = 0; data->time_labels && t < data->time_count; t++) {
        const char *own = data->time_labels[t];
        if (!own)
            continue;
        if (strcmp(own, label) == 0)
            return t;
        Moment moment = moment_of(own, true); /* "10" will do for "10 min" */
        if (strcasecmp(own, label) == 0 ||
            (data->spacing_unknown && typed.kind == TIME_NUMBER && moment.kind == TIME_NUMBER &&
             typed.value == moment.value && (!typed.unit || typed.unit == moment.unit))) {
            alike = t;
            alikes++;
        }
    }
    return alikes == 1 ? alike : NO_INDEX;
}

static bool fail_for_time(const Dataset *data, const char *typed, const char *flag,
                          Context *context) {
    if (!data->has_times)
        return fail(context, FAILURE_USAGE, "%s: the samples have no times; give them in the sheet",
                    flag);
    const char **names = ALLOCATE(context, const char *, data->time_count);
    if (!allocated(context, NULL))
        return false;
    for (size_t t = 0; t < data->time_count; t++)
        names[t] = time_as_typed(data, t, &context->memory);
    return fail(context, FAILURE_USAGE, "%s: there is no time %.60s; choose from %s", flag, typed,
                list_describe(names, data->time_count, context));
}

/* Where the spacing is unknown, the times' numbers are only their places, and name nothing. */
static size_t time_numbered(const Dataset *data, const char *typed) {
    double wanted = 0;
    size_t nearest = 0;
    if (!data->has_times || data->spacing_unknown || !number_parse(typed, &wanted) ||
        !isfinite(wanted))
        return NO_INDEX;
    for (size_t t = 1; t < data->time_count; t++)
        if (fabs(data->times[t] - wanted) < fabs(data->times[nearest] - wanted))
            nearest = t;
    /* 20 min is 0.333333 h to anyone who types it. */
    return fabs(data->times[nearest] - wanted) <= 1e-5 * fabs(wanted) ? nearest : NO_INDEX;
}

bool times_named(const Dataset *data, const char *text, const char *flag, size_t **indices,
                 size_t *count, Context *context) {
    List wanted;
    bool *chosen = ALLOCATE(context, bool, data->time_count);
    *indices = ALLOCATE(context, size_t, data->time_count);
    if (!allocated(context, NULL) || !list_split(text, &wanted, context))
        return false;
    for (size_t i = 0; i < wanted.count; i++) {
        size_t time = time_labelled(data, wanted.items[i]);
        time = time == NO_INDEX ? time_numbered(data, wanted.items[i]) : time;
        if (time == NO_INDEX)
            return fail_for_time(data, wanted.items[i], flag, context);
        chosen[time] = true;
    }
    *count = 0;
    for (size_t t = 0; t < data->time_count; t++)
        if (chosen[t])
            (*indices)[(*count)++] = t;
    return true;
}

static bool has_later_time(const Dataset *data, size_t condition) {
    for (size_t s = 0; s < data->sample_count; s++)
        if (data->samples[s].condition == condition && data->samples[s].time > 0)
            return true;
    return false;
}

bool choose_all_conditions(const Dataset *data, SubsetChoice *choice, Context *context) {
    size_t *conditions = ALLOCATE(context, size_t, data->condition_count);
    bool has_first_time = choice->time_count == 0 || choice->times[0] == 0;
    choice->conditions = conditions;
    choice->condition_count = 0;
    for (size_t c = 0; conditions && c < data->condition_count; c++)
        if (has_first_time || has_later_time(data, c))
            conditions[choice->condition_count++] = c;
    return allocated(context, NULL);
}

static void report_unchosen_baselines(const Dataset *data, Context *context) {
    for (size_t c = 0; c < data->condition_count; c++)
        if (!has_later_time(data, c))
            add_notice(context, "'%s' is left out, as its one time is not among --times",
                       data->conditions[c]);
}

static bool compute_subset(StageRun *run, void *result, Context *context) {
    const Dataset *data = run_require(run, &dataset_stage);
    size_t *conditions = NULL, *times = NULL, condition_count = 0, time_count = 0;
    if (!data ||
        !conditions_named(data, run_text(run, PARAMETER_CONDITIONS), "--conditions", &conditions,
                          &condition_count, context) ||
        !times_named(data, run_text(run, PARAMETER_TIMES), "--times", &times, &time_count, context))
        return false;
    SubsetChoice choice = {conditions, times, condition_count, time_count};
    if (condition_count == 0 && !choose_all_conditions(data, &choice, context))
        return false;
    if (condition_count == 0 && choice.condition_count < data->condition_count)
        report_unchosen_baselines(data, context);
    return subset_build(data, choice, result, context);
}

const Stage subset_stage = {NULL, sizeof(Subset), compute_subset};

static bool compute_test(StageRun *run, void *result, Context *context) {
    const Subset *subset = run_require(run, &subset_stage);
    if (!subset)
        return false;
    TestKind *test = result;
    *test = (TestKind)run_choice(run, PARAMETER_TEST);
    if (*test == TEST_AUTO)
        *test = test_for_conditions(subset->condition_count);
    run_chose(run, PARAMETER_TEST, number_value(*test));
    return test_fits_conditions(*test, subset->condition_count, context);
}

const Stage test_stage = {NULL, sizeof(TestKind), compute_test};

bool read_null_means(StageRun *run, const Subset *subset, TestKind test, const double **null_means,
                     Context *context) {
    const char *text = run_text(run, PARAMETER_NULL_MEAN);
    if (!text)
        return true;
    if (test != TEST_ZERO) {
        add_notice(context, "--null-mean belongs to --test zero, and is not used here");
        return true;
    }
    double *given = NULL, *means = ALLOCATE(context, double, subset->time_count);
    size_t count = 0;
    if (!list_numbers(text, "--null-mean", &given, &count, context))
        return false;
    if (count != 1 && count != subset->time_count)
        return fail(context, FAILURE_USAGE,
                    "--null-mean has %zu numbers; give one, or one for each of the %zu times",
                    count, subset->time_count);
    for (size_t t = 0; t < subset->time_count; t++)
        means[t] = given[count == 1 ? 0 : t];
    *null_means = means;
    return true;
}

/* The fewest and the most samples that share a condition and a time. */
static void count_replicates(const Dataset *data, size_t *fewest, size_t *most) {
    AUTO_ARENA Arena scratch = {0};
    size_t cells = data->condition_count * data->time_count;
    size_t *sizes = ARENA_NEW(&scratch, size_t, cells);
    *fewest = data->sample_count;
    *most = 0;
    for (size_t s = 0; sizes && s < data->sample_count; s++)
        sizes[data->samples[s].condition * data->time_count + data->samples[s].time]++;
    for (size_t cell = 0; sizes && cell < cells; cell++) {
        *fewest = sizes[cell] ? min_size(*fewest, sizes[cell]) : *fewest;
        *most = max_size(*most, sizes[cell]);
    }
}

void dataset_add_summary(Text *text, const Dataset *data) {
    size_t fewest, most;
    count_replicates(data, &fewest, &most);
    text_printf(text, "%zu gene%s", data->gene_count, plural(data->gene_count));
    if (data->condition_count > 1)
        text_printf(text, " · %zu conditions", data->condition_count);
    if (data->has_times)
        text_printf(text, " · %zu time%s", data->time_count, plural(data->time_count));
    if (most == 1)
        text_add(text, " · no replicates");
    else if (fewest == most)
        text_printf(text, " · %zu replicates", most);
    else if (most > 0)
        text_printf(text, " · %zu–%zu replicates", fewest, most);
    if (data->transform != TRANSFORM_NONE)
        text_printf(text, " · %s",
                    data->transform == TRANSFORM_COUNTS ? "log-CPM"
                                                        : transform_names[data->transform]);
    if (normalization_in_brief(data))
        text_printf(text, " · %s", normalization_in_brief(data));
}
