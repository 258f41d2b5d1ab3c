/* The noise from how subjects differ, against the textbook's variances of their own changes. */
#include "src/methods/pathways/subject_noise.h"
#include "src/numerics/vector.h"
#include "src/stages/linear/changes.h"
#include "src/stages/linear/fit.h"
#include "tests/unit/support/check.h"
#include "tests/unit/support/simulated.h"

#include <gsl/gsl_statistics_double.h>

enum { GENES = 60, TIMES = 4, MOST_SUBJECTS = 14 };

/* Of the mean of one condition's subjects' own changes. */
static double variance_of_mean(const LinearFit *fit, size_t gene, size_t condition,
                               const TimeContrast *contrast, double *count) {
    const Observations *observations = &fit->model->observations;
    double changes[MOST_SUBJECTS] = {0};
    size_t subjects = 0;
    for (size_t s = 0; s < observations->subject_count; s++) {
        const Observation *own = observations->all + observations->subject_starts[s];
        if (own->condition != condition)
            continue;
        const double *values = matrix_row(&fit->matrix, gene);
        changes[subjects++] =
            values[own[contrast->time].sample] -
            (contrast->baseline == NO_INDEX ? 0 : values[own[contrast->baseline].sample]);
    }
    *count = (double)subjects;
    return subjects > 1 ? gsl_stats_variance(changes, 1, subjects) / *count : 0;
}

/* The first `left_out` subjects are excluded, so that the groups differ in size. */
static void check(size_t conditions, size_t subjects, size_t left_out, const char *test) {
    AUTO_SIMULATED Simulated data;
    simulated_start(
        &data, (SimulationRequest){GENES, conditions, TIMES, subjects, .changed = 0.2, .seed = 1});
    for (size_t s = 0; s < left_out * TIMES; s++)
        data.experiment.design.samples[s].excluded = true;
    simulated_set(&data, "subjects", "random");
    simulated_set(&data, "pairing", "within");
    simulated_set(&data, "condition-noise", "same");
    simulated_set(&data, "test", test);
    const TimeChanges *changes = simulated_result(&data, &time_changes_stage);
    const LinearFit *fit = changes->fit;
    size_t count = changes->contrasts.count, columns = fit->model->full.column_count;
    double *rows = ALLOCATE(&data.context, double, (count * columns));
    for (size_t c = 0; c < count; c++)
        contrast_add_row(&changes->contrasts.all[c], fit->model, rows + c * columns);
    ContrastMatrix contrasts = {count, rows, .nulls = ALLOCATE(&data.context, double, count)};
    ModeratedFit plain = {.fit = fit};
    TTests by_model, by_subjects;
    assert_ok(t_tests(&plain, contrasts, &by_model, &data.context) &&
                  measure_subject_noise(fit, &contrasts, &data.context) &&
                  t_tests(&plain, contrasts, &by_subjects, &data.context),
              &data.context);
    for (size_t at = 0; at < GENES * count; at++) {
        /* Welch's degrees of freedom, for groups that are equally noisy. */
        double own = 0, all_shares = 0, shares = 0, squares = 0, size;
        for (size_t condition = 0; condition < conditions; condition++) {
            own += variance_of_mean(fit, at / count, condition, &changes->contrasts.all[at % count],
                                    &size);
            all_shares += 1 / size;
            shares += size > 1 ? 1 / size : 0;
            squares += size > 1 ? square(1 / size) / (size - 1) : 0;
        }
        own *= all_shares / shares;
        double df = square(shares) / squares, model_df = fmin(df, 10);
        assert_near(square(by_subjects.errors[at]),
                    (df * own + model_df * square(by_model.errors[at])) / (df + model_df), 1e-9);
        assert_near(by_subjects.df[at], df + model_df, 1e-9);
    }
}

TEST(a_change_from_the_baseline_has_the_variance_of_a_paired_test) {
    check(1, 3, 0, "constant");
    check(1, MOST_SUBJECTS, 0, "constant");
}

TEST(a_difference_of_groups_has_the_variance_of_welch) {
    check(2, 4, 0, "two-sample");
    check(2, 9, 6, "two-sample");
    check(2, 8, 1, "response");
}

TEST(a_subject_that_is_alone_is_taken_to_vary_as_the_others_do) {
    check(2, 8, 7, "two-sample");
}

RUN_TESTS(cmocka_unit_test(a_subject_that_is_alone_is_taken_to_vary_as_the_others_do),
          cmocka_unit_test(a_change_from_the_baseline_has_the_variance_of_a_paired_test),
          cmocka_unit_test(a_difference_of_groups_has_the_variance_of_welch))
