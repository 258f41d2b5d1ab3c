/* Each knob of the truth, against what can be measured in the simulated values. */
#include "src/numerics/cholesky.h"
#include "tests/unit/support/check.h"
#include "ui/studies/models.h"

#include <gsl/gsl_sf_psi.h>
#include <gsl/gsl_statistics_double.h>

static const double HUGE_NU = 1e6;

static Simulation draw(const ModelKind *model, SimulationRequest request, Context *context) {
    Simulation simulation;
    assert_ok(model->simulate(request, &simulation, context), context);
    return simulation;
}

static SimulationRequest request_of(size_t genes, size_t replicates) {
    return (SimulationRequest){.genes = genes, .replicates = replicates, .changed = NAN, .seed = 7};
}

/* Genes and times are independent, and all genes' covariances have one shape. */
static SimulationRequest plain_request(size_t genes, size_t replicates) {
    SimulationRequest request = request_of(genes, replicates);
    request.correlation = request.gene_correlation = (Requested){true, 0};
    request.nu = (Requested){true, HUGE_NU};
    return request;
}

static bool is(const ModelKind *model, const char *start) {
    return strncmp(model->name, start, strlen(start)) == 0;
}

static bool is_of_log_squares(const ModelKind *model) {
    return is(model, "deng-") && strlen(model->name) == strlen("deng-1");
}

static bool is_raw(const ModelKind *model) {
    return is(model, "deller") || is(model, "rna-seq");
}

static size_t cells_of(const Simulation *simulation) {
    return simulation->table.gene_count * simulation->table.sample_count;
}

/* Replaces the values by their noise, on the scale where it is normal, with each sample's mean 0
 * and spread 1. Counts too low to show their rate are left out. Gives the genes that remain. */
static size_t keep_noise(const ModelKind *model, Simulation *simulation) {
    size_t samples = simulation->table.sample_count, genes = 0;
    double *noise = simulation->table.values;
    for (size_t row = 0; row < cells_of(simulation); row += samples) {
        const double *values = noise + row, *means = simulation->means + row;
        if (is(model, "rna-seq") && gsl_stats_min(means, 1, samples) < 500)
            continue;
        for (size_t s = 0; s < samples; s++)
            noise[genes * samples + s] = is_of_log_squares(model)       ? log(square(values[s]))
                                         : is_raw(model)                ? log(values[s] / means[s])
                                         : is(model, "deng-replicates") ? values[s]
                                                                        : values[s] - means[s];
        genes++;
    }
    for (size_t s = 0; s < samples; s++) {
        double mean = gsl_stats_mean(noise + s, samples, genes);
        double sd = gsl_stats_sd(noise + s, samples, genes);
        for (size_t gene = 0; gene < genes; gene++)
            noise[gene * samples + s] = (noise[gene * samples + s] - mean) / sd;
    }
    return genes;
}

TEST(a_knob_at_its_own_value_changes_nothing) {
    for (const ModelKind *model = models; model->name; model++) {
        AUTO_CONTEXT Context context = {0};
        SimulationRequest request = request_of(100, 0);
        Simulation unset = draw(model, request, &context);
        for (ModelKnobId knob = 0; knob < MODEL_KNOB_COUNT; knob++)
            if (model_has_knob(model, knob))
                model_knob_set(&request, knob, model_knob_value(model, &request, knob));
        Simulation set = draw(model, request, &context);
        assert_int_equal(cells_of(&set), cells_of(&unset));
        assert_memory_equal(set.table.values, unset.table.values, cells_of(&set) * sizeof(double));
    }
}

TEST(the_values_average_to_the_true_means) {
    for (const ModelKind *model = models; model->name; model++) {
        if (!model_has_knob(model, MODEL_KNOB_CHANGED))
            continue;
        AUTO_CONTEXT Context context = {0};
        SimulationRequest request = request_of(30, 200);
        request.changed = 0.5;
        request.effect = (Requested){true, 1.5};
        request.correlation = (Requested){true, 0.3};
        Simulation simulation = draw(model, request, &context);
        size_t times = simulation.times, count = request.replicates;
        for (size_t i = 0; i < cells_of(&simulation) / count; i++) {
            double errors[200];
            size_t first = i / times * times * count + i % times;
            for (size_t r = 0; r < count; r++)
                errors[r] = simulation.table.values[first + r * times] -
                            simulation.means[first + r * times];
            /* A count that is nearly always 0 shows too little spread. */
            double sd = fmax(gsl_stats_sd(errors, 1, count), is(model, "rna-seq") ? 1 : 0);
            assert_near(gsl_stats_mean(errors, 1, count), 0, 5 * sd / sqrt((double)count));
        }
    }
}

/* A gene's true difference between its last sample and one that no change reaches. */
static double true_change(const ModelKind *model, const Simulation *simulation, size_t gene) {
    size_t samples = simulation->table.sample_count;
    const double *means = simulation->means + gene * samples;
    double last = means[samples - 1],
           first = means[simulation->conditions > 1 ? simulation->times - 1 : 0];
    return is_raw(model) ? log(last / first) : last - first;
}

TEST(the_effect_scales_the_changes_and_nothing_else) {
    for (const ModelKind *model = models; model->name; model++) {
        if (!model_has_knob(model, MODEL_KNOB_CHANGED))
            continue;
        AUTO_CONTEXT Context context = {0};
        SimulationRequest request = request_of(200, 0);
        request.changed = 0.5;
        Simulation once = draw(model, request, &context);
        request.effect = (Requested){true, 2};
        Simulation twice = draw(model, request, &context);
        size_t samples = once.table.sample_count, null = 0;
        while (once.changed[null])
            null++;
        double depths = true_change(model, &once, null), largest = 0;
        for (size_t gene = 0, row = 0; gene < request.genes; gene++, row += samples) {
            double change = true_change(model, &once, gene) - depths;
            largest = fmax(largest, fabs(change));
            /* The trial's means have two decimals. */
            assert_near(true_change(model, &twice, gene) - depths, 2 * change,
                        is(model, "trial") ? 0.03 : 1e-9);
            for (size_t s = row; s < row + samples && !(is_raw(model) && once.changed[gene]); s++)
                assert_near(twice.table.values[s] - twice.means[s],
                            once.table.values[s] - once.means[s], 1e-9);
        }
        assert_true(largest > 1);
    }
}

/* Of the differences between times `lag` apart, leaving out the baseline. */
static double mean_square_step(const double *noise, size_t cells, size_t times, size_t lag) {
    double sum = 0, count = 0;
    for (size_t i = 0; i < cells; i++) {
        if (i % times > 0 && i % times + lag < times) {
            sum += square(noise[i + lag] - noise[i]);
            count++;
        }
    }
    return sum / count;
}

static double two_steps_over_one(const ModelKind *model, double rho) {
    enum { TIMES = 8 };
    AUTO_CONTEXT Context context = {0};
    SimulationRequest request = plain_request(3000, 2);
    request.times = TIMES;
    request.conditions = 2;
    request.correlation.value = rho;
    Simulation simulation = draw(model, request, &context);
    double *noise = simulation.table.values;
    size_t cells = cells_of(&simulation);
    /* There the chain is in the genes' curves. */
    if (is(model, "deng-replicates"))
        memcpy(noise, simulation.means, cells * sizeof *noise);
    cells = keep_noise(model, &simulation) * simulation.table.sample_count;
    return mean_square_step(noise, cells, TIMES, 2) / mean_square_step(noise, cells, TIMES, 1);
}

/* In a chain, two steps have 1 + ρ times the variance of one, whatever level the series has. */
TEST(neighbouring_times_have_the_correlation) {
    for (const ModelKind *model = models; model->name; model++) {
        if (!model_has_knob(model, MODEL_KNOB_CORRELATION) || is(model, "tai-speed"))
            continue;
        double tolerance = is(model, "rna-seq") ? 0.1 : 0.03; /* counting dilutes it */
        assert_near(two_steps_over_one(model, 0.2), 1.2, tolerance);
        assert_near(two_steps_over_one(model, 0.7), 1.7, tolerance);
    }
}

/* Of the cross-product of the noise's steps among the first `times` times. */
static double determinant_of_steps(double rho, size_t times) {
    AUTO_CONTEXT Context context = {0};
    SimulationRequest request = request_of(50, 0);
    request.correlation = (Requested){true, rho};
    Simulation simulation = draw(model_named("tai-speed"), request, &context);
    double *noise = simulation.table.values;
    add_scaled(noise, simulation.means, -1, cells_of(&simulation));
    size_t d = times - 1;
    double *product = ALLOCATE(&context, double, d *d), determinant = 1;
    for (const double *x = noise; x < noise + cells_of(&simulation); x += simulation.times)
        for (size_t i = 0; i < d * d; i++)
            product[i] += (x[i / d + 1] - x[i / d]) * (x[i % d + 1] - x[i % d]);
    assert_true(cholesky_factor(product, d));
    for (size_t i = 0; i < d; i++)
        determinant *= square(product[i * d + i]);
    return determinant;
}

/* Lambda has correlation of its own. Whatever that is, laying a chain of k times over it multiplies
 * this determinant by that of the chain's contrasts. */
TEST(a_chain_is_laid_over_the_papers_lambda) {
    double rho = 0.7;
    for (size_t times = 2; times <= 8; times++) {
        double k = (double)times;
        assert_relative(determinant_of_steps(rho, times) / determinant_of_steps(0, times),
                        pow(1 - rho * rho, k - 1) * (k - (k - 2) * rho) / ((1 + rho) * k), 1e-9);
    }
}

static double mean_square_correlation(const ModelKind *model, double share) {
    AUTO_CONTEXT Context context = {0};
    bool has_times = model_has_knob(model, MODEL_KNOB_CORRELATION);
    bool shares_curves = is(model, "deng-replicates");
    SimulationRequest request = plain_request(is(model, "rna-seq") ? 2500 : 600, shares_curves ? 1
                                                                                 : has_times   ? 60
                                                                                             : 240);
    request.times = shares_curves ? 240 : has_times ? 4 : 1;
    request.conditions = 2;
    request.gene_correlation.value = share;
    Simulation simulation = draw(model, request, &context);
    size_t genes = keep_noise(model, &simulation), samples = simulation.table.sample_count;
    const double *noise = simulation.table.values;
    double sum = 0;
    for (size_t pair = 0; pair < 4 * genes; pair++)
        sum += square(gsl_stats_correlation(noise + pair % genes * samples, 1,
                                            noise + (pair + 1 + pair / genes) % genes * samples, 1,
                                            samples));
    return sum / (double)(4 * genes);
}

/* Random directions among 16 factors have products of variance 1/16. */
TEST(genes_share_the_noise_asked_for) {
    for (const ModelKind *model = models; model->name; model++) {
        double excess = mean_square_correlation(model, 0.8) - mean_square_correlation(model, 0);
        assert_near(sqrt(16 * excess), 0.8, 0.1);
    }
}

/* Over the genes, of the logarithm of the variance of one step in time. */
static double variance_of_log_variances(const ModelKind *model, double nu) {
    enum { GENES = 4000 };
    AUTO_CONTEXT Context context = {0};
    SimulationRequest request = plain_request(GENES, 10);
    request.nu.value = nu;
    Simulation simulation = draw(model, request, &context);
    size_t samples = simulation.table.sample_count;
    double *logs = ALLOCATE(&context, double, GENES);
    for (size_t gene = 0; gene < GENES; gene++) {
        const double *values = simulation.table.values + gene * samples;
        const double *means = simulation.means + gene * samples;
        for (size_t s = 1; s < samples; s += simulation.times)
            logs[gene] += square(values[s + 1] - means[s + 1] - values[s] + means[s]);
        logs[gene] = log(logs[gene]);
    }
    return gsl_stats_variance(logs, 1, GENES);
}

/* One direction of a d × d inverse Wishart matrix is an inverse chi-square on ν − d + 1. */
TEST(the_variances_scatter_as_nu_says) {
    static const struct {
        const char *model;
        double dimension;
    } cases[] = {{"trial", 12}, {"tai-speed", 7}, {"guo", 1}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const ModelKind *model = model_named(cases[i].model);
        double alike = variance_of_log_variances(model, HUGE_NU);
        for (int df = 3; df <= 9; df += 6)
            assert_relative(variance_of_log_variances(model, df + cases[i].dimension - 1) - alike,
                            gsl_sf_psi_1(df / 2.0), 0.15);
    }
}

TEST(another_nu_or_correlation_keeps_the_genes_and_most_of_the_noise) {
    for (const ModelKind *model = models; model->name; model++) {
        for (ModelKnobId knob = MODEL_KNOB_NU; knob < MODEL_KNOB_COUNT; knob++) {
            if (!model_has_knob(model, knob))
                continue;
            AUTO_CONTEXT Context context = {0};
            SimulationRequest request = request_of(300, 0);
            model_knob_set(&request, knob, knob == MODEL_KNOB_NU ? 30 : 0.3);
            Simulation before = draw(model, request, &context);
            model_knob_set(&request, knob, knob == MODEL_KNOB_NU ? 40 : 0.4);
            Simulation after = draw(model, request, &context);
            assert_memory_equal(before.changed, after.changed, request.genes * sizeof(bool));
            size_t genes = keep_noise(model, &before);
            assert_int_equal(keep_noise(model, &after), genes);
            assert_true(gsl_stats_correlation(before.table.values, 1, after.table.values, 1,
                                              genes * before.table.sample_count) > 0.8);
        }
    }
}

TEST(a_larger_trial_keeps_its_subjects_and_its_changed_genes) {
    AUTO_CONTEXT Context context = {0};
    SimulationRequest request = request_of(200, 3);
    Simulation small = draw(model_named("trial"), request, &context);
    request.replicates = 5;
    request.changed = 0.4;
    Simulation large = draw(model_named("trial"), request, &context);
    size_t times = small.times, changed = 0;
    for (size_t gene = 0; gene < request.genes; gene++) {
        changed += large.changed[gene];
        assert_true(large.changed[gene] || !small.changed[gene]);
        for (size_t arm = 0; arm < 2 && small.changed[gene] == large.changed[gene]; arm++)
            assert_memory_equal(small.table.values + (2 * gene + arm) * 3 * times,
                                large.table.values + (2 * gene + arm) * 5 * times,
                                3 * times * sizeof(double));
    }
    assert_int_equal(changed, 80);
}

TEST(the_true_sigma_is_the_spread_between_genes) {
    static const char *const names[] = {"deng-study", "deng-replicates", "deng-3"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        AUTO_CONTEXT Context context = {0};
        SimulationRequest request = request_of(20000, 1);
        request.conditions = 4;
        request.times = 3;
        Simulation own = draw(model_named(names[i]), request, &context);
        request.effect = (Requested){true, 2};
        Simulation doubled = draw(model_named(names[i]), request, &context);
        const double *values = i == 1 ? doubled.means : doubled.table.values;
        for (size_t s = 0; s < 12; s++) {
            /* In the middle of model 3 the tails are too long for a sample's spread. */
            if (i < 2 || s % 3 != 1)
                assert_relative(gsl_stats_sd(values + s, 12, request.genes), doubled.sds[s], 0.02);
            if (i < 2)
                assert_relative(doubled.sds[s] / doubled.sds[s % 3],
                                square(own.sds[s] / own.sds[s % 3]), 1e-12);
        }
    }
}

RUN_TESTS(cmocka_unit_test(a_knob_at_its_own_value_changes_nothing),
          cmocka_unit_test(the_values_average_to_the_true_means),
          cmocka_unit_test(the_effect_scales_the_changes_and_nothing_else),
          cmocka_unit_test(neighbouring_times_have_the_correlation),
          cmocka_unit_test(a_chain_is_laid_over_the_papers_lambda),
          cmocka_unit_test(genes_share_the_noise_asked_for),
          cmocka_unit_test(the_variances_scatter_as_nu_says),
          cmocka_unit_test(another_nu_or_correlation_keeps_the_genes_and_most_of_the_noise),
          cmocka_unit_test(a_larger_trial_keeps_its_subjects_and_its_changed_genes),
          cmocka_unit_test(the_true_sigma_is_the_spread_between_genes))
