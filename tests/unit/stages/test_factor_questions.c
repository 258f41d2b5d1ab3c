#include "src/methods/linear/model/factors.h"
#include "src/stages/data/subset.h"
#include "tests/unit/support/loading.h"

static const char TABLE[] = "gene\ta\tb\tc\td\te\tf\ng1\t1\t2\t3\t4\t5\t6\ng2\t2\t1\t4\t3\t7\t5\n";
static const char SHEET[] = "sample\tgenotype\ttreatment\n"
                            "a\twt\tmock\nb\twt\tcold\nc\twt\theat\n"
                            "d\tko\tmock\ne\tko\tcold\nf\tko\theat\n";

/* "words = weights; ..." */
static const char *offered(Loaded *loaded, const char *conditions) {
    Settings settings = settings_default(&loaded->experiment.design);
    settings.values[PARAMETER_CONDITIONS] = text_value(conditions);
    AUTO_ANALYSIS Analysis analysis = analysis_start(&loaded->experiment, &settings);
    Context *context = &loaded->context;
    const Subset *subset = analysis_require(&analysis, &subset_stage, context);
    Observations observations;
    Differences differences = {0};
    assert_ok(subset && observations_build(subset, (Linking){0}, &observations, context) &&
                  factor_differences(&observations, &differences, context),
              context);
    const char *all = "";
    for (size_t i = 0; i < differences.count; i++)
        all = arena_printf(&loaded->context.memory, "%s%s = %s; ", all,
                           differences.all[i].effect_in_full, differences.all[i].text);
    return all;
}

TEST(two_factors_offer_their_effects_and_interactions) {
    AUTO_LOADED Loaded loaded = {0};
    load_with_sheet(&loaded, "", TABLE, SHEET);
    assert_string_equal(offered(&loaded, "wt mock,ko mock,wt heat,ko heat"),
                        "an effect of genotype (wt − ko) = 0.5,-0.5,0.5,-0.5; "
                        "an effect of treatment (mock − heat) = 0.5,0.5,-0.5,-0.5; "
                        "an interaction: genotype (wt − ko) × treatment "
                        "(mock − heat) = 1,-1,-1,1; ");
    assert_non_null(strstr(offered(&loaded, NULL), "(mock − heat) = 0.5,0,-0.5,0.5,0,-0.5"));
    assert_non_null(strstr(offered(&loaded, NULL), "(mock − cold) = 1,-1,0,-1,1,0"));
}

TEST(conditions_that_are_not_all_the_combinations_offer_none) {
    AUTO_LOADED Loaded loaded = {0};
    load_with_sheet(&loaded, "", TABLE, SHEET);
    assert_string_equal(offered(&loaded, "wt mock,ko mock,wt heat"), "");
    assert_string_equal(offered(&loaded, "wt mock,wt heat"), "");
    SampleFacts *samples = loaded.experiment.design.samples;
    samples[2].condition = samples[1].condition;
    samples[5].condition = samples[4].condition;
    assert_string_equal(offered(&loaded, NULL), "");
}

RUN_TESTS(cmocka_unit_test(two_factors_offer_their_effects_and_interactions),
          cmocka_unit_test(conditions_that_are_not_all_the_combinations_offer_none))
