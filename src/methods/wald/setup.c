#include "src/methods/wald/setup.h"

#include "src/base/text.h"
#include "src/methods/unreplicated.h"

#include <math.h>

enum { PRODUCTS_PER_CHUNK = 400000, OVERHEAD_IN_PRODUCTS = 50, TIMES_NAMED = 12 };

static bool check_test(const Subset *subset, TestId test, Context *context) {
    const QuestionKind *kind = &question_kinds[test];
    bool compares = kind->conditions.fewest > 1;
    if (!check_published(test, context))
        return false;
    if (!subset_has_replicates(subset))
        return refuse_without_replicates(subset, "the Wald score", context);
    if (compares && kind->from_baseline && subset->condition_count == 2)
        return fail(context, FAILURE_DATA,
                    "the Wald score compares responses as changes from a baseline; use --test "
                    "two-sample with --baseline");
    if (!wald_answers(test) || subset->condition_count > 2)
        return fail(context, FAILURE_DATA,
                    "the Wald score has no multi-sample test; choose one or two conditions with "
                    "--conditions");
    if (subset->condition_count != (compares ? 2 : 1))
        return fail(context, FAILURE_DATA,
                    "this test takes %s; choose with --conditions, or use another --test",
                    compares ? "two conditions" : "one condition");
    return subset->linked ||
           fail(context, FAILURE_DATA,
                "the Wald score follows subjects over time, and nothing says which samples share "
                "one; add a 'replicate' column to the sample sheet, or use --statistic "
                "moderated-f");
}

static bool choose_times(WaldSetup *setup, Context *context) {
    const Subset *subset = setup->subset;
    for (size_t t = 0; t < subset->time_count; t++)
        if (t != setup->baseline)
            setup->times[setup->time_count++] = t;
    return setup->time_count > 0 ||
           fail(context, FAILURE_DATA,
                "the Wald score needs a time to compare with the baseline; choose more --times, "
                "or use --test zero with no baseline");
}

static const char *label_of(const WaldSetup *setup, size_t time, NumberText *room) {
    return dataset_time_label(setup->subset->data, subset_time(setup->subset, time), 6, room);
}

static bool refuse_width(const WaldSetup *setup, size_t width, Context *context) {
    AUTO_TEXT Text times = {0};
    for (size_t t = 0; t < min_size(setup->time_count, TIMES_NAMED); t++)
        text_printf(&times, "%s%s", t > 0 ? ", " : "",
                    label_of(setup, setup->times[t], &(NumberText){0}));
    if (setup->time_count > TIMES_NAMED)
        text_add(&times, ", ...");
    if (setup->baseline != NO_INDEX)
        text_printf(&times, "; not the baseline, %s",
                    label_of(setup, setup->baseline, &(NumberText){0}));
    return fail(context, FAILURE_USAGE,
                "--contrast has %zu weight%s a row and needs %zu, one for each compared time (%s); "
                "give those, or use --contrast identity",
                width, plural(width), setup->time_count, text_string(&times));
}

/* Drops the times with no weight, so that a cell missing there costs a gene nothing. */
static bool adopt_contrast(Contrast given, WaldSetup *setup, Context *context) {
    setup->dimension = given.rows > 0 ? given.rows : setup->time_count;
    if (given.rows == 0)
        return true;
    if (given.columns != setup->time_count)
        return refuse_width(setup, given.columns, context);
    AUTO_ARENA Arena scratch = {0};
    size_t *columns = ARENA_NEW(&scratch, size_t, given.columns), kept = 0;
    double *weights = ALLOCATE(context, double, (given.rows * given.columns));
    if (!allocated(context, &scratch))
        return false;
    for (size_t t = 0; t < given.columns; t++) {
        bool used = false;
        for (size_t row = 0; row < given.rows; row++)
            used |= given.weights[row * given.columns + t] != 0;
        columns[kept] = t;
        setup->times[kept] = setup->times[t];
        kept += used;
    }
    for (size_t row = 0; row < given.rows; row++)
        for (size_t t = 0; t < kept; t++)
            weights[row * kept + t] = given.weights[row * given.columns + columns[t]];
    setup->time_count = kept;
    setup->contrast = (Contrast){given.rows, kept, weights};
    return true;
}

static bool series_has(const WaldSetup *setup, const Series *series, size_t time) {
    return series->samples[time] != NO_INDEX &&
           (setup->baseline == NO_INDEX || series->samples[setup->baseline] != NO_INDEX);
}

static bool subject_has(const WaldSetup *setup, WaldSubject subject, size_t time) {
    return series_has(setup, subject.series, time) &&
           (!subject.partner || series_has(setup, subject.partner, time));
}

static bool choose_subjects(WaldSetup *setup, bool paired, Context *context) {
    const Subset *subset = setup->subset;
    size_t partners = 0;
    for (size_t s = 0; s < subset->series_count; s++) {
        WaldSubject subject = {.series = &subset->series[s]};
        if (paired && subject.series->condition == 0)
            subject.partner = subset_partner(subset, subject.series);
        if (paired && !subject.partner)
            continue;
        partners += paired;
        bool used = false;
        for (size_t t = 0; t < setup->time_count; t++)
            used |= subject_has(setup, subject, setup->times[t]);
        if (used) {
            setup->subjects[setup->subject_count++] = subject;
            setup->first_group += subject.series->condition == 0;
        }
    }
    if (paired && partners == 0)
        return fail(context, FAILURE_DATA,
                    "no replicate label occurs in both '%s' and '%s', so there are no pairs; label "
                    "them in the sample sheet, or use --test two-sample",
                    subset_condition_name(subset, 0), subset_condition_name(subset, 1));
    size_t left_out = subset->series_count - setup->subject_count * (paired ? 2 : 1);
    if (left_out > 0)
        add_notice(context,
                   "the Wald score leaves out %zu series without %sa baseline sample or a "
                   "compared time",
                   left_out, paired ? "a partner, " : "");
    return true;
}

static bool check_replication(const WaldSetup *setup, size_t group, Context *context) {
    const Subset *subset = setup->subset;
    size_t begin = group == 0 ? 0 : setup->first_group;
    size_t end = group == 0 ? setup->first_group : setup->subject_count;
    const char *where =
        setup->group_count == 1
            ? ""
            : arena_printf(&context->memory, " in '%s'", subset_condition_name(subset, group));
    if (end - begin < 2)
        return fail(context, FAILURE_DATA,
                    "the Wald score takes its variance from the differences between subjects, and "
                    "there is %s%s%s; --statistic variance ranks without replicates",
                    end == begin ? "none" : "only one", where,
                    setup->baseline == NO_INDEX ? "" : " with a baseline sample");
    for (size_t t = 0; t < setup->time_count; t++) {
        size_t present = 0;
        for (size_t j = begin; j < end; j++)
            present += subject_has(setup, setup->subjects[j], setup->times[t]);
        if (present < 2)
            return fail(context, FAILURE_DATA,
                        "time %s has %zu subject%s%s and the Wald score needs two; leave it out "
                        "with --times",
                        label_of(setup, setup->times[t], &(NumberText){0}), present,
                        plural(present), where);
    }
    return true;
}

bool wald_setup(const Subset *subset, WaldSettings settings, WaldSetup *setup, Context *context) {
    const QuestionKind *kind = &question_kinds[settings.test];
    bool first_time = settings.baseline == NO_INDEX && kind->from_baseline;
    *setup = (WaldSetup){.subset = subset,
                         .baseline = first_time ? 0 : settings.baseline,
                         .times = ALLOCATE(context, size_t, subset->time_count),
                         .subjects = ALLOCATE(context, WaldSubject, subset->series_count),
                         .group_count = kind->pairs ? 1 : kind->conditions.fewest,
                         .independent = settings.independent};
    if (!allocated(context, NULL) || !check_test(subset, settings.test, context) ||
        !choose_times(setup, context) || !adopt_contrast(settings.contrast, setup, context) ||
        !choose_subjects(setup, kind->pairs, context))
        return false;
    for (size_t group = 0; group < setup->group_count; group++)
        if (!check_replication(setup, group, context))
            return false;
    return allocated(context, NULL);
}

static inline double value_at(const double *row, const Series *series, size_t time) {
    return series->samples[time] == NO_INDEX ? NAN : row[series->samples[time]];
}

static inline double subject_value(const double *row, WaldSubject subject, size_t time) {
    return value_at(row, subject.series, time) -
           (subject.partner ? value_at(row, subject.partner, time) : 0);
}

void wald_gather(const WaldSetup *setup, size_t gene, double *values) {
    const double *row = dataset_row(setup->subset->data, gene);
    for (size_t j = 0; j < setup->subject_count; j++) {
        WaldSubject subject = setup->subjects[j];
        double base =
            setup->baseline == NO_INDEX ? 0 : subject_value(row, subject, setup->baseline);
        for (size_t t = 0; t < setup->time_count; t++)
            *values++ = subject_value(row, subject, setup->times[t]) - base;
    }
}

size_t wald_largest_rank(const WaldSetup *setup) {
    size_t rank = min_size(setup->dimension, setup->time_count);
    return setup->independent ? rank : min_size(rank, setup->subject_count - setup->group_count);
}

size_t wald_genes_per_chunk(const WaldSetup *setup, size_t rounds) {
    size_t products = setup->subject_count * setup->time_count * (wald_largest_rank(setup) + 4);
    return PRODUCTS_PER_CHUNK / (rounds * (products + OVERHEAD_IN_PRODUCTS)) + 1;
}
