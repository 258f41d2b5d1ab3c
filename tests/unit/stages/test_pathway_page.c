/* The page that explains a set, on simulated data with sets planted in it. */
#include "src/base/number.h"
#include "src/stages/pathways/explain.h"
#include "tests/unit/support/check.h"
#include "tests/unit/support/simulated.h"

enum { GENES = 200, RISING = 20 };
enum { SET_RISING, SET_PART, SET_FLAT, SET_ONE_STRONG, SET_TINY, SET_COUNT };

/* The first genes rise together at the last time, and gene 100 does so alone, and by far more. */
static void start(Simulated *data) {
    static uint32_t members[GENES];
    static NamedSet sets[SET_COUNT] = {{"rising", "", "rising", 0, .count = RISING},
                                       {"part", "", "part\033[2J", 12, .count = 11},
                                       {"flat", "", "flat", 23, .count = GENES - 23},
                                       {"one strong", "", "one strong", 100, .count = 10},
                                       {"tiny", "", "tiny", 0, .count = 2}};
    simulated_start(data, (SimulationRequest){GENES, 1, 3, 4, .seed = 1});
    Table *table = &data->experiment.table;
    for (uint32_t gene = 0; gene < GENES; gene++) {
        members[gene] = gene;
        for (size_t s = 0; s < table->sample_count; s++)
            if (data->experiment.design.samples[s].time ==
                data->experiment.design.samples[table->sample_count - 1].time)
                table->values[gene * table->sample_count + s] +=
                    gene < RISING ? 2 : 20 * (gene == 100);
    }
    data->experiment.sets =
        (SetFile){"planted", sets, SET_COUNT, table->gene_names, GENES, .members = members};
    set_file_collect(&data->experiment.sets, "planted", &data->context.memory);
}

static bool explain(Simulated *data, size_t set, Text *page) {
    return explain_pathway(&(Explanation){&data->analysis, .set = set, .width = 80, .page = page,
                                          .context = &data->context});
}

static void assert_says(const Text *page, const char *words) {
    assert_string_equal(strstr(text_string(page), words) ? words : text_string(page), words);
}

TEST(each_change_has_its_numbers_and_names_the_test_that_decided) {
    AUTO_SIMULATED Simulated data;
    start(&data);
    const PathwayTests *tested = simulated_result(&data, &pathway_tests_stage);
    const SetChanges *tests = &tested->tests;
    for (size_t row = 0; row < tests->set_count; row++) {
        AUTO_TEXT Text page = {0};
        assert_ok(explain(&data, tested->tested[row], &page), &data.context);
        const char *line = strstr(text_string(&page), "decided");
        for (size_t c = 0, at = row * tests->change_count; c < tests->change_count; c++, at++) {
            line = strchr(line, '\t') + 1;
            const double wanted[] = {tests->shift[at], tests->t[at],       tests->p_samples[at],
                                     tests->z[at],     tests->p_genes[at], tests->q_values[at]};
            const char *decider = tests->p_values[at] == tests->p_genes[at]     ? "│ genes"
                                  : tests->p_values[at] == tests->p_samples[at] ? "│ samples"
                                                                                : "│ opposed";
            assert_true(strstr(line, decider) && strstr(line, decider) < strchr(line, '\n'));
            for (size_t i = 0; i < COUNT_OF(wanted); i++) {
                char *end;
                double shown = strtod(strpbrk(line, "+-0123456789"), &end);
                bool is_chance = i == 2 || i >= 4;
                assert_near(shown, wanted[i], 0.05 * (is_chance ? wanted[i] : 1));
                line = end;
            }
        }
    }
}

TEST(it_names_the_drivers_and_counts_the_genes_shared_in_a_finding) {
    AUTO_SIMULATED Simulated data;
    start(&data);
    AUTO_TEXT Text page = {0};
    assert_ok(explain(&data, SET_RISING, &page), &data.context);
    assert_says(&page, "this set's 20 genes, less that of the other 180");
    assert_says(&page, "of its 20 genes lead the way up");
    assert_says(&page, data.experiment.table.gene_names[0]);
    assert_says(&page, "1 set is folded under it");
    assert_says(&page, "has 11 genes, and shares 8 with it");
    assert_null(strchr(text_string(&page), '\033'));
    text_clear(&page);
    assert_ok(explain(&data, SET_PART, &page), &data.context);
    assert_says(&page, "rising has 20 genes, and shares 8 with it");
}

TEST(it_says_where_a_set_does_not_move_or_was_not_tested) {
    AUTO_SIMULATED Simulated data;
    start(&data);
    AUTO_TEXT Text page = {0};
    assert_ok(explain(&data, SET_ONE_STRONG, &page), &data.context);
    assert_says(&page, "It is not shown to move");
    assert_null(strstr(text_string(&page), "drive it"));
    assert_refused(explain(&data, SET_TINY, &page), &data.context, "5 to 500");
}

RUN_TESTS(cmocka_unit_test(each_change_has_its_numbers_and_names_the_test_that_decided),
          cmocka_unit_test(it_names_the_drivers_and_counts_the_genes_shared_in_a_finding),
          cmocka_unit_test(it_says_where_a_set_does_not_move_or_was_not_tested))
