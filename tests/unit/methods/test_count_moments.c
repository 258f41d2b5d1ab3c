#include "src/methods/false_discoveries/moments.h"
#include "src/numerics/random.h"
#include "src/numerics/vector.h"
#include "tests/unit/support/check.h"
#include "tests/unit/support/moments.h"

#include <gsl/gsl_randist.h>

enum { MOMENTS = 7 };

static void list_moments(CountMoments m, double list[MOMENTS]) {
    memcpy(list, (double[]){m.ff, m.fc, m.cc, m.fff, m.ffc, m.fcc, m.ccc}, sizeof(double[MOMENTS]));
}

static void assert_moments(CountMoments moments, const double expected[MOMENTS], double tolerance) {
    double actual[MOMENTS];
    list_moments(moments, actual);
    for (size_t i = 0; i < MOMENTS; i++)
        assert_relative(actual[i], expected[i], tolerance);
}

TEST(independent_genes_give_the_multinomial) {
    for (Tail tail = TAIL_LEFT; tail <= TAIL_BOTH; tail++) {
        double n = 60000, p = erfc(2.5 / M_SQRT2) / (tail == TAIL_BOTH ? 1 : 2);
        double q = erf(1 / M_SQRT2);
        const double expected[] = {n * p * (1 - p),
                                   -n * p * q,
                                   n * q * (1 - q),
                                   n * p * (1 - p) * (1 - 2 * p),
                                   -n * p * q * (1 - 2 * p),
                                   -n * p * q * (1 - 2 * q),
                                   n * q * (1 - q) * (1 - 2 * q)};
        Regions regions = {-2.5, 1, tail};
        assert_relative(moments_of(60000, regions, INFINITY).mean_f, n * p, 1e-12);
        assert_moments(moments_of(60000, regions, INFINITY), expected, 1e-12);
        /* The quadrature reaches the same limit, with no digits lost to G³. */
        assert_moments(moments_of(60000, regions, 1e10), expected, 1e-4);
    }
}

/* Figures from a separate program, which integrates eq. 33 as printed. */
TEST(moments_match_direct_integration) {
    assert_moments(moments_of(3226, (Regions){-2.5, 1, TAIL_BOTH}, 17.7694),
                   (double[]){1145.76, -5515.96, 33118.9, 84330.1, -269316, 787080, -1.34885e6},
                   1e-4);
    assert_moments(
        moments_of(7680, (Regions){-2.5, 1, TAIL_LEFT}, 3.51),
        (double[]){7076.38, -53288.3, 755160, 2.90082e6, -1.28522e7, 6.10298e7, -2.81969e8}, 1e-4);
}

enum { GENES = 14, DRAWS = 200000 };

/* z values whose correlations are those of an inverse-Wishart matrix (eq. 26). With Bartlett's
 * triangular factor L of the precision, each z is a column of L⁻¹, scaled to length 1, times noise.
 */
static void draw_z(gsl_rng *rng, double alpha, double z[GENES]) {
    double factor[GENES][GENES], noise[GENES];
    for (int i = 0; i < GENES; i++) {
        factor[i][i] = sqrt(gsl_ran_chisq(rng, GENES + 2 * alpha + 1 - i));
        for (int j = 0; j < i; j++)
            factor[i][j] = gsl_ran_gaussian_ziggurat(rng, 1);
        noise[i] = gsl_ran_gaussian_ziggurat(rng, 1);
    }
    for (int gene = 0; gene < GENES; gene++) {
        double column[GENES] = {0};
        for (int i = gene; i < GENES; i++)
            column[i] =
                ((i == gene) - dot(factor[i] + gene, column + gene, i - gene)) / factor[i][i];
        z[gene] = dot(column, noise, GENES) / sqrt(dot(column, column, GENES));
    }
}

static void check_by_simulation(Regions regions, double alpha) {
    CountMoments moments = moments_of(GENES, regions, alpha);
    double expected[MOMENTS], sum[MOMENTS] = {0}, squares[MOMENTS] = {0}, z[GENES];
    list_moments(moments, expected);
    Random random;
    gsl_rng *rng = random_start(&random, 7, regions.tail);
    for (int draw = 0; draw < DRAWS; draw++) {
        draw_z(rng, alpha, z);
        RegionCounts counts = regions_count(&(ZValues){.gene_count = GENES, .z = z}, regions);
        double f = (double)counts.tail - moments.mean_f, c = (double)counts.center - moments.mean_c;
        const double terms[] = {f * f, f * c, c * c, f * f * f, f * f * c, f * c * c, c * c * c};
        for (size_t i = 0; i < MOMENTS; i++) {
            sum[i] += terms[i];
            squares[i] += square(terms[i]);
        }
    }
    for (size_t i = 0; i < MOMENTS; i++) {
        double mean = sum[i] / DRAWS, error = sqrt((squares[i] / DRAWS - square(mean)) / DRAWS);
        assert_near(mean, expected[i], 4 * error);
        assert_true(error < 0.04 * fabs(expected[i]));
    }
}

TEST(moments_match_a_simulation_of_the_model) {
    check_by_simulation((Regions){-1.5, 1, TAIL_BOTH}, 1);
    check_by_simulation((Regions){-1.8, 1.2, TAIL_RIGHT}, 3.5);
}

RUN_TESTS(cmocka_unit_test(independent_genes_give_the_multinomial),
          cmocka_unit_test(moments_match_direct_integration),
          cmocka_unit_test(moments_match_a_simulation_of_the_model))
