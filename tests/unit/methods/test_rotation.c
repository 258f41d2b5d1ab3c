/* The level of the rotation p-values on 20,000 null genes, and the counting behind them. */
#include "src/numerics/pooled_null.h"
#include "src/numerics/random.h"
#include "src/stages/ranking/ranking.h"
#include "tests/unit/support/check.h"
#include "tests/unit/support/simulated.h"

#include <gsl/gsl_randist.h>

enum { GENES = 20000 };

static double share_below(Simulated *data, double level) {
    const double *p = ((const Significance *)simulated_result(data, &significance_stage))->p;
    double below = 0, tested = 0;
    for (size_t gene = 0; gene < GENES; gene++) {
        below += p[gene] < level;
        tested += !isnan(p[gene]);
    }
    return below / tested;
}

static void check_level(Simulated *data, const char *setting) {
    double share = share_below(data, 0.05);
    print_message("%s: %.2f%% below 0.05\n", setting, 100 * share);
    assert_near(share, 0.05, 0.01);
    assert_near(share_below(data, 0.005), 0.005, 0.002);
}

TEST(level_under_the_papers_model) {
    AUTO_SIMULATED Simulated data;
    simulated_start(&data, (SimulationRequest){.genes = GENES, .seed = 1});
    check_level(&data, "the paper's model");
    simulated_set(&data, "nu", "0");
    check_level(&data, "nu = 0");
    simulated_set(&data, "nu", "inf");
    check_level(&data, "nu = inf");
}

TEST(level_when_each_gene_has_one_variance) {
    AUTO_SIMULATED Simulated data;
    simulated_start(&data, (SimulationRequest){.genes = GENES, .seed = 1});
    Random random;
    gsl_rng *rng = random_start(&random, 2, 0);
    Table *table = &data.experiment.table;
    for (size_t gene = 0; gene < GENES; gene++) {
        double sd = sqrt(0.05 * 4 / gsl_ran_chisq(rng, 4));
        for (size_t s = 0; s < table->sample_count; s++)
            table->values[gene * table->sample_count + s] = 8 + gsl_ran_gaussian(rng, sd);
    }
    check_level(&data, "one variance a gene");
}

TEST(level_with_missing_cells_and_more_series_than_times) {
    AUTO_SIMULATED Simulated data;
    simulated_start(&data, (SimulationRequest){GENES, 2, 3, 4, .changed = 0, .seed = 3});
    simulated_drop_cells(&data, 0.05);
    check_level(&data, "two samples, missing cells");
}

typedef struct {
    const PooledNull *pool;
    const double *draws;
} Adding;

static bool add_draws(void *user_data, Chunk chunk) {
    const Adding *adding = user_data;
    pooled_null_add(adding->pool, chunk, adding->draws + chunk.begin, chunk.end - chunk.begin);
    return true;
}

TEST(pooled_counts_equal_a_plain_count) {
    enum { SCORES = 700, DRAWS = 3000 };
    static double scores[SCORES], draws[DRAWS], p[SCORES];
    Random random;
    gsl_rng *rng = random_start(&random, 4, 0);
    for (size_t i = 0; i < DRAWS + SCORES; i++) {
        double z = gsl_ran_cauchy(rng, 1);
        *(i < DRAWS ? &draws[i] : &scores[i - DRAWS]) = i % 3 ? z : round(z);
    }
    scores[5] = NAN;
    draws[0] = INFINITY;
    Job job = {.threads = 3};
    AUTO_CONTEXT Context context = {.job = &job};
    PooledNull pool;
    assert_ok(pooled_null_start(scores, SCORES, &pool, &context.memory, &context), &context);
    job.threads = 8; /* too late to count */
    assert_ok(parallel_for_buffered(&pool.tallies, DRAWS, 200, add_draws, &(Adding){&pool, draws},
                                    &context),
              &context);
    pooled_null_p_values(&pool, p);
    assert_true(isnan(p[5]));
    for (size_t i = 0; i < SCORES; i++) {
        double at_or_above = 0;
        for (size_t draw = 0; draw < DRAWS; draw++)
            at_or_above += draws[draw] >= scores[i];
        if (i != 5)
            assert_near(p[i], (1 + at_or_above) / (1 + DRAWS), 0);
    }
}

RUN_TESTS(cmocka_unit_test(level_under_the_papers_model),
          cmocka_unit_test(level_when_each_gene_has_one_variance),
          cmocka_unit_test(level_with_missing_cells_and_more_series_than_times),
          cmocka_unit_test(pooled_counts_equal_a_plain_count))
