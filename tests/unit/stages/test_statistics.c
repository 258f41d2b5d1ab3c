/* Every row of the table of statistics works wherever a statistic can be named. */
#include "src/stages/comparison/comparison.h"
#include "src/stages/ranking/ranking.h"
#include "tests/unit/support/check.h"
#include "tests/unit/support/simulated.h"
#include "ui/report/methods.h"

enum { GENES = 400 };

static void start(Simulated *data) {
    simulated_start(data, (SimulationRequest){GENES, 1, 5, 4, .changed = 0.2, .seed = 1});
}

static int width_in_bytes(const char *text) {
    return (int)strlen(text);
}

TEST(each_statistic_ranks_and_explains_its_first_gene) {
    AUTO_SIMULATED Simulated data;
    start(&data);
    for (StatisticId id = 1; id < STATISTIC_COUNT; id++) {
        simulated_set(&data, "statistic", statistic_name(id));
        const Ranking *ranking = simulated_result(&data, &ranking_stage);
        const Scores *scores = simulated_result(&data, &scores_stage);
        assert_int_equal(statistic_in_use(&data.analysis), id);
        assert_int_equal(ranking->ranked, GENES);
        AUTO_TEXT Text page = {0};
        Explanation explanation = {.analysis = &data.analysis,
                                   .gene = ranking->order[0],
                                   .width = 80,
                                   .width_of = width_in_bytes,
                                   .page = &page,
                                   .context = &data.context};
        assert_ok(explain_rank(&explanation), &data.context);
        const char *first = text_string(&page), *rest = strchr(first, '\n');
        assert_ptr_equal(strstr(first, "Rank 1 of 400"), first);
        assert_non_null(strstr(first, SHOWN(scores->score.values[explanation.gene])));
        assert_true(rest && strlen(rest) > 1 && !strstr(rest, "(null)"));
    }
}

TEST(each_statistic_is_named_in_the_methods_paragraph) {
    AUTO_SIMULATED Simulated data;
    start(&data);
    for (StatisticId id = 1; id < STATISTIC_COUNT; id++) {
        simulated_set(&data, "statistic", statistic_name(id));
        simulated_result(&data, &scores_stage);
        const Significance *tests = simulated_result(&data, &significance_stage);
        Methods methods = {0};
        describe_ranking(&data.analysis, &methods);
        const char *words = text_string(&methods.words);
        assert_non_null(strstr(words, statistic_words[id].full));
        assert_int_equal(strstr(words, "q-values") != NULL, tests->q != NULL);
        assert_null(strstr(words, "(null)"));
        text_free(&methods.words);
    }
}

TEST(beside_and_against_give_each_statistic_its_own_ranks) {
    AUTO_SIMULATED Simulated data;
    start(&data);
    for (StatisticId id = 1; id < STATISTIC_COUNT; id++) {
        simulated_set(&data, "statistic", statistic_name(id));
        const Ranking *ranking = simulated_result(&data, &ranking_stage);
        const double *own = copy_values(ranking->ranks, GENES, &data.context);
        simulated_set(&data, "statistic", id == STATISTIC_F ? "variance" : "f");
        simulated_set(&data, "beside", statistic_name(id));
        simulated_set(&data, "against", statistic_name(id));
        const Beside *beside = simulated_result(&data, &beside_stage);
        const Comparison *comparison = simulated_result(&data, &comparison_stage);
        assert_memory_equal(beside->ranks, own, GENES * sizeof *own);
        assert_memory_equal(comparison->second.ranks, own, GENES * sizeof *own);
    }
}

RUN_TESTS(cmocka_unit_test(each_statistic_ranks_and_explains_its_first_gene),
          cmocka_unit_test(each_statistic_is_named_in_the_methods_paragraph),
          cmocka_unit_test(beside_and_against_give_each_statistic_its_own_ranks))
