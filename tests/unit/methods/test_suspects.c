/* False alarms and detections of the checks on the samples, in seeded simulations. With
 * SAMPLE_CHECK_RUNS set, it makes that many runs of each design and prints the rates. */
#include "src/dataset/build.h"
#include "src/methods/quality/copies.h"
#include "src/methods/quality/failed.h"
#include "src/methods/quality/suspects.h"
#include "src/numerics/random.h"
#include "tests/unit/support/check.h"

#include <gsl/gsl_randist.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    const char *name;
    size_t genes, conditions, times, replicates;
    double changed, size;  /* the share of genes, and their change in standard deviations */
    double subject, batch; /* standard deviations of these effects, likewise */
    double missing, late_noise, factors;
    bool counts, one_way, batch_in_sheet, heavy_tails;
} Plan;

static const Plan plans[] = {
    {"2 replicates", 1000, 1, 6, 2, .changed = 0.2, .size = 5},
    {"3 replicates", 1000, 2, 4, 3, .changed = 0.2, .size = 5},
    {"6 replicates", 1000, 2, 3, 6, .changed = 0.2, .size = 5},
    {"two groups of 3", 1000, 2, 1, 3, .changed = 0.2, .size = 5},
    {"two groups of 2", 1000, 2, 1, 2, .changed = 0.2, .size = 5},
    {"no changes", 1000, 2, 4, 3, .changed = 0},
    {"weak changes", 1000, 2, 4, 3, .changed = 0.1, .size = 2},
    {"strong time effects", 1000, 1, 6, 3, .changed = 0.9, .size = 10},
    {"strong, 2 replicates", 1000, 2, 4, 2, .changed = 0.9, .size = 10},
    {"30% of genes rise", 1000, 1, 6, 3, .changed = 0.3, .size = 5, .one_way = true},
    {"counts", 1000, 2, 4, 3, .changed = 0.2, .size = 5, .counts = true},
    {"counts, 2 replicates", 1000, 2, 4, 2, .changed = 0.2, .size = 5, .counts = true},
    {"subjects", 1000, 2, 4, 4, .changed = 0.2, .size = 5, .subject = 1.5},
    {"subjects, 2 replicates", 1000, 2, 4, 2, .changed = 0.2, .size = 5, .subject = 1.5},
    {"batches in the sheet", 1000, 2, 4, 3, 0.2, 5, .batch = 2, .batch_in_sheet = true},
    {"hidden batches", 1000, 2, 4, 3, .changed = 0.2, .size = 5, .batch = 2},
    {"20% missing", 1000, 2, 4, 3, .changed = 0.2, .size = 5, .missing = 0.2},
    {"noise triples with time", 1000, 1, 6, 3, .changed = 0.2, .size = 5, .late_noise = 2},
    {"correlated genes", 1000, 2, 4, 3, .changed = 0.2, .size = 5, .factors = 0.4},
    {"heavy tails", 200, 2, 4, 3, .changed = 0.2, .size = 5, .heavy_tails = true},
    {"no replicates", 1000, 1, 16, 1, .changed = 0.2, .size = 5},
    {"no replicates, strong", 1000, 2, 8, 1, .changed = 0.9, .size = 10},
    {"30 genes", 30, 2, 4, 3, .changed = 0.2, .size = 5},
    {"30 genes, 2 replicates", 30, 2, 4, 2, .changed = 0.2, .size = 5},
    {"100 genes", 100, 2, 4, 3, .changed = 0.2, .size = 5},
    {"20,000 genes", 20000, 1, 4, 3, .changed = 0.2, .size = 5},
    {"400 samples", 200, 2, 4, 50, .changed = 0.2, .size = 5},
};

typedef enum { FAULT_NONE, FAULT_NOISE, FAULT_SWAP, FAULT_LEVELS, FAULT_COUNT } Fault;
enum { FACTORS = 3, MOST_SAMPLES = 400 };

/* The samples are by condition, then time, then replicate. */
typedef struct {
    const Plan *plan;
    gsl_rng *rng;
    size_t samples, noisy, swapped[2];
    double levels[MOST_SAMPLES], depths[MOST_SAMPLES], loadings[MOST_SAMPLES][FACTORS];
    bool in_second_batch[MOST_SAMPLES];
} Trial;

static double normal(const Trial *trial, double sd) {
    return sd == 0 ? 0 : gsl_ran_gaussian_ziggurat(trial->rng, sd);
}

static double progress(const Plan *plan, size_t sample) {
    return (double)(sample / plan->replicates % plan->times) / fmax((double)plan->times - 1, 1);
}

static double observe(const Trial *trial, size_t s, double value) {
    if (trial->plan->missing > 0 && gsl_rng_uniform(trial->rng) < trial->plan->missing)
        return NAN;
    return trial->plan->counts ? gsl_ran_poisson(trial->rng, trial->depths[s] * exp2(value - 2))
                               : value + trial->levels[s];
}

static void simulate_gene(const Trial *trial, double *row) {
    const Plan *plan = trial->plan;
    double base = 8 + normal(trial, 2), sd = 0.25 * exp(normal(trial, 0.4));
    double size = gsl_rng_uniform(trial->rng) < plan->changed ? plan->size : 0;
    double batch = normal(trial, plan->batch), factors[FACTORS], subjects[MOST_SAMPLES];
    double slope = 0, bump = 0, offset = 0;
    for (size_t k = 0; k < FACTORS; k++)
        factors[k] = normal(trial, plan->factors);
    for (size_t s = 0; s < trial->samples; s++) {
        if (s % (plan->times * plan->replicates) == 0) {
            slope = plan->one_way ? size : normal(trial, size);
            bump = plan->one_way ? 0 : normal(trial, size);
            offset = normal(trial, plan->times == 1 ? size / M_SQRT2 : 0);
            for (size_t r = 0; r < plan->replicates; r++)
                subjects[r] = normal(trial, plan->subject);
        }
        double t = progress(plan, s);
        double noise = plan->heavy_tails ? gsl_ran_tdist(trial->rng, 3) : normal(trial, 1);
        noise *= (1 + plan->late_noise * t) * (s == trial->noisy ? 3 : 1);
        for (size_t k = 0; k < FACTORS; k++)
            noise += factors[k] * trial->loadings[s][k];
        double effects = offset + slope * t + bump * sin(M_PI * t) +
                         subjects[s % plan->replicates] + batch * trial->in_second_batch[s];
        row[s] = observe(trial, s, base + sd * (effects + noise));
    }
    double first = row[trial->swapped[0]];
    row[trial->swapped[0]] = row[trial->swapped[1]];
    row[trial->swapped[1]] = first;
}

/* Batches are partly aligned with time. A swap is across half of the time course or, with a single
 * time, across the conditions. */
static void plant(Trial *trial, Fault fault) {
    const Plan *plan = trial->plan;
    for (size_t s = 0; s < trial->samples; s++) {
        trial->levels[s] = normal(trial, fault == FAULT_LEVELS ? 0.25 : 0);
        trial->depths[s] = exp2(4 * gsl_rng_uniform(trial->rng) - 2);
        trial->in_second_batch[s] = gsl_rng_uniform(trial->rng) < 0.2 + 0.6 * progress(plan, s);
        for (size_t k = 0; k < FACTORS; k++)
            trial->loadings[s][k] = normal(trial, 1);
    }
    trial->noisy =
        fault == FAULT_NOISE ? gsl_rng_uniform_int(trial->rng, trial->samples) : NO_INDEX;
    size_t apart = max_size(plan->times / 2, 1), cell = gsl_rng_uniform_int(trial->rng, apart);
    for (size_t i = 0; fault == FAULT_SWAP && i < 2; i++)
        trial->swapped[i] = (cell + i * apart) * plan->replicates +
                            gsl_rng_uniform_int(trial->rng, plan->replicates);
}

static Design design_of(const Trial *trial, Context *context) {
    const Plan *plan = trial->plan;
    Design design;
    assert_ok(design_start(trial->samples, &design, context), context);
    Annotation *batch = ALLOCATE(context, Annotation, 1);
    *batch = (Annotation){"batch", ALLOCATE(context, const char *, trial->samples)};
    design.columns = (DesignColumns){.all = batch, .count = plan->batch_in_sheet};
    for (size_t s = 0; s < trial->samples; s++) {
        design.samples[s].condition = s < plan->times * plan->replicates ? "a" : "b";
        design.samples[s].time = progress(plan, s);
        design.samples[s].replicate = arena_printf(&context->memory, "r%zu", s % plan->replicates);
        batch->values[s] = trial->in_second_batch[s] ? "2" : "1";
    }
    return design;
}

static Table table_of(const Trial *trial, Context *context) {
    size_t genes = trial->plan->genes;
    Table table = {.gene_count = genes,
                   .sample_count = trial->samples,
                   .gene_names = ALLOCATE(context, const char *, genes),
                   .sample_names = ALLOCATE(context, const char *, trial->samples),
                   .values = ALLOCATE(context, double, genes * trial->samples)};
    for (size_t s = 0; s < trial->samples; s++)
        table.sample_names[s] = "sample";
    for (size_t g = 0; g < genes; g++) {
        table.gene_names[g] = "gene";
        simulate_gene(trial, table.values + g * trial->samples);
    }
    return table;
}

typedef struct {
    double found; /* the fault, and as what it is */
    double wrong_samples, wrong_levels;
} Rates;

static void add_trial(const Plan *plan, Fault fault, size_t seed, Rates *sums) {
    AUTO_CONTEXT Context context = {0};
    Random random;
    Trial trial = {.plan = plan,
                   .rng =
                       random_start(&random, seed, (uint64_t)(plan - plans) * FAULT_COUNT + fault),
                   .samples = plan->conditions * plan->times * plan->replicates};
    plant(&trial, fault);
    Design design = design_of(&trial, &context);
    Table table = table_of(&trial, &context);
    Dataset data;
    Sketch sketch;
    LevelCheck levels;
    Suspects suspects = {0};
    assert_ok(dataset_build(&table, &design, plan->counts ? TRANSFORM_COUNTS : TRANSFORM_NONE,
                            &data, &context) &&
                  find_failed(&data, &suspects, &context) &&
                  find_copies(&data, &suspects, &context) &&
                  sketch_without(&data, &suspects, &sketch, &context) &&
                  sketch_levels(&sketch, &levels, &context) &&
                  find_suspects(&sketch, &suspects, &context),
              &context);
    size_t guilty = 0, paired = 0;
    for (const Suspect *one = suspects.items; one < suspects.items + suspects.count; one++) {
        bool is_swapped = fault == FAULT_SWAP &&
                          (one->sample == trial.swapped[0] || one->sample == trial.swapped[1]);
        /* The warning names these too, as the other pair that it could be. */
        bool is_stand_in = fault == FAULT_SWAP &&
                           (one->stand_in == trial.swapped[0] || one->stand_in == trial.swapped[1]);
        guilty += is_swapped || is_stand_in || one->sample == trial.noisy;
        paired += is_swapped && one->kind == SUSPECT_SWAPPED;
    }
    bool warns_of_levels = levels.differ && !plan->counts;
    sums->found +=
        fault == FAULT_LEVELS ? warns_of_levels : (fault == FAULT_SWAP ? paired == 2 : guilty == 1);
    sums->wrong_samples += suspects.count > guilty;
    sums->wrong_levels += warns_of_levels && fault != FAULT_LEVELS;
}

static Rates rates_of(const Plan *plan, Fault fault, size_t runs) {
    Rates sums = {0};
    for (size_t seed = 1; seed <= runs; seed++)
        add_trial(plan, fault, seed, &sums);
    double share = 1 / (double)runs;
    return (Rates){sums.found * share, sums.wrong_samples * share, sums.wrong_levels * share};
}

static const Plan *plan_named(const char *name) {
    const Plan *plan = plans;
    while (strcmp(plan->name, name) != 0)
        plan++;
    return plan;
}

TEST(clean_data_seldom_raise_an_alarm) {
    double total = 0;
    for (const Plan *plan = plans; plan < plans + COUNT_OF(plans); plan++) {
        Rates rates = rates_of(plan, FAULT_NONE, plan->genes > 1000 ? 2 : 20);
        assert_near(rates.wrong_samples + rates.wrong_levels, 0, 0.15);
        total += rates.wrong_samples + rates.wrong_levels;
    }
    size_t count = COUNT_OF(plans);
    assert_near(total / (double)count, 0, 0.01);
}

TEST(planted_faults_are_named_and_nothing_else) {
    static const char *const names[] = {"2 replicates", "3 replicates", "6 replicates",
                                        "20% missing", "400 samples"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        for (Fault fault = FAULT_NOISE; fault < FAULT_COUNT; fault++) {
            Rates rates = rates_of(plan_named(names[i]), fault, 20);
            assert_near(rates.found, 1, 0.15);
            assert_near(rates.wrong_samples + rates.wrong_levels, 0, 0.1);
        }
    }
}

static void print_rates(size_t runs) {
    puts("design\tfalse suspect\tfalse level\toutlier\tswap\tlevels\twrong name beside a fault");
    for (const Plan *plan = plans; plan < plans + COUNT_OF(plans); plan++) {
        Rates clean = rates_of(plan, FAULT_NONE, runs), noise = rates_of(plan, FAULT_NOISE, runs);
        Rates swap = rates_of(plan, FAULT_SWAP, runs), level = rates_of(plan, FAULT_LEVELS, runs);
        printf("%s\t%.1f\t%.1f\t%.0f\t%.0f\t%.0f\t%.1f\n", plan->name, 100 * clean.wrong_samples,
               100 * clean.wrong_levels, 100 * noise.found, 100 * swap.found, 100 * level.found,
               50 * (noise.wrong_samples + swap.wrong_samples));
    }
}

int main(void) {
    startup();
    const char *runs = getenv("SAMPLE_CHECK_RUNS");
    if (runs) {
        print_rates(max_size(strtoul(runs, NULL, 10), 1));
        return 0;
    }
    const struct CMUnitTest tests[] = {cmocka_unit_test(clean_data_seldom_raise_an_alarm),
                                       cmocka_unit_test(planted_faults_are_named_and_nothing_else)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
