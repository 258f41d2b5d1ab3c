#include "src/methods/gene_sets/overlap.h"
#include "src/numerics/random.h"
#include "tests/unit/support/check.h"

#include <gsl/gsl_randist.h>

static double summed_tail(unsigned total, unsigned size, unsigned drawn, unsigned overlap) {
    double sum = 0;
    for (unsigned k = overlap; k <= size; k++)
        sum += gsl_ran_hypergeometric_pdf(k, size, total - size, drawn);
    return sum;
}

TEST(every_small_tail_is_the_sum_of_its_terms) {
    enum { TOTAL = 24 };
    AUTO_ARENA Arena memory = {0};
    const double *factorials = log_factorials(TOTAL, &memory);
    for (unsigned size = 0; size <= TOTAL; size++)
        for (unsigned drawn = 0; drawn <= TOTAL; drawn++)
            for (unsigned overlap = 0; overlap <= size && overlap <= drawn; overlap++)
                assert_near(log_hypergeometric_tail(factorials, TOTAL, size, drawn, overlap),
                            log(summed_tail(TOTAL, size, drawn, overlap)), 1e-11);
}

TEST(so_is_a_tail_of_a_genome) {
    enum { TOTAL = 20000 };
    AUTO_ARENA Arena memory = {0};
    const double *factorials = log_factorials(TOTAL, &memory);
    Random random;
    gsl_rng *rng = random_start(&random, 1, 0);
    for (int trial = 0; trial < 300; trial++) {
        unsigned size = 5 + (unsigned)gsl_rng_uniform_int(rng, 496);
        unsigned drawn = 500 + (unsigned)gsl_rng_uniform_int(rng, 19000);
        unsigned overlap = gsl_ran_binomial(rng, sqrt((double)drawn / TOTAL), size);
        overlap = trial % 2 ? overlap : overlap / 3;
        assert_near(log_hypergeometric_tail(factorials, TOTAL, size, drawn, overlap),
                    log(summed_tail(TOTAL, size, drawn, overlap)), 1e-8);
    }
}

TEST(a_tail_too_small_for_a_double_keeps_its_logarithm) {
    enum { TOTAL = 20000, SIZE = 500 };
    AUTO_ARENA Arena memory = {0};
    double expected = 0;
    for (int i = 0; i < SIZE; i++)
        expected += log((double)(SIZE - i) / (TOTAL - i));
    assert_near(log_hypergeometric_tail(log_factorials(TOTAL, &memory), TOTAL, SIZE, SIZE, SIZE),
                expected, 1e-8);
}

RUN_TESTS(cmocka_unit_test(every_small_tail_is_the_sum_of_its_terms),
          cmocka_unit_test(so_is_a_tail_of_a_genome),
          cmocka_unit_test(a_tail_too_small_for_a_double_keeps_its_logarithm))
