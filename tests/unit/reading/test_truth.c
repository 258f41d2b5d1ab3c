#include "src/base/number.h"
#include "src/dataset/build.h"
#include "src/dataset/companions.h"
#include "src/dataset/normalize.h"
#include "src/dataset/true_profile.h"
#include "tests/unit/support/loading.h"

#include <gsl/gsl_rng.h>
#include <stdio.h>
#include <stdlib.h>

static const char TABLE[] = "gene\twt_0h\twt_2h\tko_0h\tko_2h\n"
                            "g1\t100\t400\t90\t30\ng2\t50\t60\t700\t80\ng3\t900\t20\t300\t500\n";

static void load_with_truth(Loaded *loaded, const char *truth) {
    load_text(loaded, "", TABLE);
    assert_ok(loaded->loaded &&
                  companion_attach(COMPANION_TRUTH, file_of_text("truth", truth), &(LoadRequest){0},
                                   &loaded->experiment, &loaded->context),
              &loaded->context);
}

/* The rows and the columns are in another order than the table's. */
TEST(data_without_noise_lie_on_their_true_means_on_every_scale) {
    AUTO_LOADED Loaded loaded = {0};
    load_with_truth(&loaded, "gene\tchanged\tko@2\tko@0\twt@2.0\twt@0\n"
                             "g3\t1\t500\t300\t20\t900\ng1\t0\t30\t90\t400\t100\n"
                             "g2\t1\t80\t700\t60\t50\n");
    const Experiment *experiment = &loaded.experiment;
    for (Transform transform = TRANSFORM_NONE; transform < TRANSFORM_COUNT; transform++) {
        Dataset data;
        assert_ok(dataset_build(&experiment->table, &experiment->design, transform, &data,
                                &loaded.context) &&
                      (transform != TRANSFORM_LOG2 ||
                       dataset_normalize(&data, NORMALIZE_MEDIAN, &loaded.context)),
                  &loaded.context);
        assert_int_equal(data.gene_count, 3);
        for (size_t gene = 0; gene < data.gene_count; gene++) {
            assert_int_equal(truly_changes(&experiment->truth, &data, gene), gene > 0);
            for (size_t s = 0; s < data.sample_count; s++)
                assert_relative(true_mean(&experiment->truth, &data, gene,
                                          data.samples[s].condition, data.samples[s].time),
                                dataset_row(&data, gene)[s], 1e-12);
        }
    }
}

TEST(a_mean_that_is_not_given_is_not_known) {
    AUTO_LOADED Loaded loaded = {0};
    load_with_truth(&loaded, "gene;changed;wt@0;wt@2\ng1;1;1,234;NA\ng2;0;2;2\ng3;0;3;3\n");
    const double *means = loaded.experiment.truth.means;
    assert_true(means[0] == 1.234 && isnan(means[1]) && isnan(means[2]) && means[9] == 3);
}

TEST(a_rounded_number_is_what_printf_and_strtod_make_of_it) {
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    for (int i = 0; i < 100000; i++) {
        double scale = pow(10, (double)gsl_rng_uniform_int(rng, 60) - 30);
        double whole = (double)gsl_rng_uniform_int(rng, 1000000);
        double value = (i % 3 ? gsl_rng_uniform(rng) - 0.5 : whole + 0.5) * scale;
        char text[32];
        snprintf(text, sizeof text, "%.6g", value);
        assert_true(number_rounded(value, 6) == strtod(text, NULL));
    }
    gsl_rng_free(rng);
}

RUN_TESTS(cmocka_unit_test(data_without_noise_lie_on_their_true_means_on_every_scale),
          cmocka_unit_test(a_mean_that_is_not_given_is_not_known),
          cmocka_unit_test(a_rounded_number_is_what_printf_and_strtod_make_of_it))
