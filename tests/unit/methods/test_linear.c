/* The linear model against dense generalised least squares, with its columns written out. */
#include "src/methods/linear/changes.h"
#include "src/methods/linear/f_test.h"
#include "src/methods/linear/fitted.h"
#include "src/methods/linear/model/posing.h"
#include "src/numerics/random.h"
#include "src/numerics/vector.h"
#include "tests/unit/support/check.h"
#include "tests/unit/support/dense_linear.h"
#include "tests/unit/support/noise.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_statistics_double.h>

enum { TIMES = 5, REPLICATES = 3, SERIES_SAMPLES = TIMES * REPLICATES };
enum { SUBJECT_COLUMNS = 3 * REPLICATES, FIRST_CURVE_COLUMN = SUBJECT_COLUMNS + 3 };
static const double AT[TIMES] = {0, 1, 3, 6, 10}, KNOT = 0.4, PERIOD = 7;

typedef struct {
    TestId test;
    WeightKind weights;
    SubjectKind subjects;
    CurveChoice curve;
    const double *difference;
    ContrastOverTime *over_time; /* in place of the kind's */
} Asked;

typedef struct {
    size_t conditions;
    Asked question;
    bool adjusts, shares_baseline;
    double missing;
    bool has_border; /* as long series have */
} Case;

typedef struct {
    Case asked;
    Noise noise;
    SheetColumn columns[2];
    PosedQuestion posed;
    LinearFit fit;
    FTest test;
} Fitted;

static size_t batch_of(const Sample *sample) {
    return (sample->time + 2 * sample->replicate + sample->condition * sample->replicate) % 3;
}

static double age_of(const Sample *sample) {
    return 20.5 + (double)(sample->column * 7 % 11);
}

/* Levels differ between genes and over time, and the noise falls as they rise. */
static void shape_values(Noise *noise, size_t conditions, SubjectCorrelation truth) {
    Random random;
    gsl_rng *generator = random_start(&random, 3, 0);
    for (size_t gene = 0; gene < noise->simulation.table.gene_count; gene++) {
        double level = gsl_ran_flat(generator, 2, 9), *row = noise_row(noise, gene);
        double sd = sqrt(8 / gsl_ran_chisq(generator, 8)) * 2 / level;
        for (size_t s = 0; s < conditions * REPLICATES; s++, row += TIMES) {
            double subject = gsl_ran_gaussian(generator, sqrt(truth.rho)), drift = row[0];
            for (size_t t = 0; t < TIMES; t++) {
                drift = t == 0 ? drift : truth.phi * drift + sqrt(1 - square(truth.phi)) * row[t];
                row[t] = level + sd * (subject + sqrt(1 - truth.rho) * drift);
            }
        }
    }
}

static void fitted_start(Fitted *f, Case asked, size_t genes) {
    *f = (Fitted){.asked = asked};
    noise_start(&f->noise, genes, asked.conditions, REPLICATES, TIMES);
    shape_values(&f->noise, asked.conditions, (SubjectCorrelation){0.4, 0.5});
    noise_drop_cells(&f->noise, asked.missing);
    for (size_t s = 0; s < asked.conditions * SERIES_SAMPLES; s++) {
        SampleFacts *facts = &f->noise.simulation.design.samples[s];
        facts->time = AT[s % TIMES];
        facts->excluded =
            s == 7 || (asked.shares_baseline && s >= SERIES_SAMPLES && s % TIMES == 0);
    }
}

static SheetColumn column_of(const Dataset *data, bool is_age, Arena *memory) {
    const char **texts = ARENA_NEW(memory, const char *, data->sample_count);
    RowSet all = {ARENA_NEW(memory, size_t, data->sample_count), data->sample_count};
    TypedColumn *typed = ARENA_NEW(memory, TypedColumn, 1);
    assert_false(memory->failed);
    for (size_t s = 0; texts && all.rows && s < data->sample_count; s++) {
        const Sample *sample = &data->samples[s];
        texts[s] = arena_printf(memory, "%g", is_age ? age_of(sample) : (double)batch_of(sample));
        all.rows[s] = s;
    }
    const char *name = is_age ? "age" : "day";
    if (typed)
        *typed = typed_column_read((Annotation){name, texts}, data->sample_count, &all, 1, memory);
    return (SheetColumn){name, typed, NULL};
}

static void fitted_finish(Fitted *f) {
    Context *context = &f->noise.context;
    const Subset *subset = noise_subset(&f->noise);
    Asked asked = f->asked.question;
    Linking linking =
        linking_for(asked.test, asked.curve.kind, (Linking){.infers = true, .all_times = true});
    Observations observations;
    assert_ok(observations_build(subset, linking, &observations, context), context);
    Question question = question_about(subset->data, observations.conditions,
                                       observations.condition_count, asked.test, &context->memory);
    question.difference.weights = asked.difference;
    question.over_time = asked.over_time ? asked.over_time : question.over_time;
    for (size_t c = 0; c < 2; c++)
        f->columns[c] = column_of(subset->data, c, &context->memory);
    assert_ok(pose_question(&observations, &question,
                            (ModelChoices){asked.weights, asked.subjects, asked.curve},
                            (Adjustment){f->columns, f->asked.adjusts ? 2 : 0, true}, &f->posed,
                            context),
              context);
    if (f->asked.has_border)
        f->posed.model.full.subject_count = f->posed.hypothesis.null.subject_count =
            observations.subject_count;
    Effects effects;
    ModeratedFit moderated;
    assert_ok(linear_fit(&f->posed.model, dataset_matrix(subset->data), &f->fit, context) &&
                  measure_effects(&f->fit, &f->posed.hypothesis, &effects, context) &&
                  moderate(&f->fit, MODERATION_BY_VARYING, &moderated, context) &&
                  f_test(&effects, moderated, &f->test, context),
              context);
}

static size_t subject_of(const Fitted *f, const Sample *sample) {
    bool paired = f->asked.question.test == TEST_PAIRED;
    return (paired ? 0 : sample->condition * REPLICATES) + sample->replicate;
}

static double truncated_cube(double u, double knot) {
    return (pow(fmax(u - knot, 0), 3) - pow(fmax(u - 1, 0), 3)) / (1 - knot);
}

/* The functions of time beside the constant, each 0 at time 0. The spline's are in the truncated
 * powers of Hastie, Tibshirani and Friedman (section 5.2.1). */
static double function_of_time(CurveKind curve, size_t index, double time) {
    double u = time / AT[TIMES - 1], angle = 2 * M_PI * time / PERIOD;
    if (curve == CURVE_SPLINE)
        return index == 0 ? u : index == 1 ? truncated_cube(u, 0) - truncated_cube(u, KNOT) : 0;
    if (curve == CURVE_RHYTHM)
        return index == 0 ? cos(angle) - 1 : index == 1 ? sin(angle) : 0;
    return time == AT[index + 1];
}

/* How much of pattern `index` a condition has: its own, or what the null hypothesis allows. */
static double pattern(const Fitted *f, bool null, size_t index, size_t condition) {
    const Asked *question = &f->asked.question;
    const double *weights = question->difference;
    if (!null)
        return index == condition;
    if (!weights)
        return question->test != TEST_CONSTANT && question->test != TEST_ZERO;
    return (index == condition) -
           weights[index] * weights[condition] / dot(weights, weights, f->asked.conditions);
}

static void fill_row(const Fitted *f, bool null, const Sample *sample, double time, double *row) {
    const Asked *question = &f->asked.question;
    bool free_levels = !null || question->test == TEST_CONSTANT || question->test == TEST_RESPONSE;
    for (size_t s = 0; s < SUBJECT_COLUMNS; s++)
        *row++ = question->subjects == SUBJECTS_FIXED && subject_of(f, sample) == s;
    for (size_t b = 1; b < 3; b++)
        *row++ = f->asked.adjusts && batch_of(sample) == b;
    *row++ = f->asked.adjusts ? age_of(sample) : 0;
    for (size_t c = 0; c < f->asked.conditions; c++) {
        *row++ = f->asked.shares_baseline ? 1 : pattern(f, !free_levels, c, sample->condition);
        for (size_t j = 0; j + 1 < TIMES; j++)
            *row++ = pattern(f, null, c, sample->condition) *
                     function_of_time(question->curve.kind, j, time);
    }
}

static DenseColumns columns_of(const Fitted *f, bool null) {
    const Dataset *data = &f->noise.data;
    DenseColumns columns = {.count = FIRST_CURVE_COLUMN + f->asked.conditions * TIMES};
    for (size_t s = 0; s < data->sample_count; s++) {
        double row[DENSE_COLUMNS];
        fill_row(f, null, &data->samples[s], AT[data->samples[s].time], row);
        for (size_t c = 0; c < columns.count; c++)
            columns.at[c][s] = row[c];
    }
    for (size_t c = SUBJECT_COLUMNS; c < FIRST_CURVE_COLUMN; c++) {
        double mean = gsl_stats_mean(columns.at[c], 1, data->sample_count);
        for (size_t s = 0; s < data->sample_count; s++)
            columns.at[c][s] -= mean;
    }
    return columns;
}

static DenseGene gene_of(const Fitted *f, size_t gene, SubjectCorrelation correlation) {
    const Dataset *data = &f->noise.data;
    DenseGene dense = {.count = data->sample_count};
    for (size_t s = 0; s < dense.count; s++) {
        dense.values[s] = dataset_row(data, gene)[s];
        dense.covariance[s][s] = 1;
    }
    DenseColumns full = columns_of(f, false);
    DenseFit first = dense_fit(&dense, &full);
    double sds[DENSE_SAMPLES];
    for (size_t s = 0; s < dense.count; s++)
        sds[s] = f->asked.question.weights == WEIGHTS_TREND
                     ? square(broken_line_at(&f->fit.errors.trend, first.fitted[s]))
                     : 1;
    for (size_t i = 0; i < dense.count * dense.count; i++) {
        const Sample *a = &data->samples[i / dense.count], *b = &data->samples[i % dense.count];
        double serial = a->condition == b->condition
                            ? pow(correlation.phi, fabs((double)a->time - (double)b->time))
                            : 0;
        dense.covariance[i / dense.count][i % dense.count] =
            sds[i / dense.count] * sds[i % dense.count] * (subject_of(f, a) == subject_of(f, b)) *
            (correlation.rho + (1 - correlation.rho) * serial);
    }
    return dense;
}

static void check_against_dense(Case asked) {
    Fitted f;
    fitted_start(&f, asked, 420);
    fitted_finish(&f);
    assert_true((f.fit.errors.correlation.rho > 0) == (asked.question.subjects == SUBJECTS_RANDOM));
    DenseColumns full_columns = columns_of(&f, false), null_columns = columns_of(&f, true);
    for (size_t gene = 0; gene < 25; gene++) {
        DenseGene dense = gene_of(&f, gene, f.fit.errors.correlation);
        DenseFit full = dense_fit(&dense, &full_columns), null = dense_fit(&dense, &null_columns);
        double df = null.df - full.df;
        assert_near(f.fit.residual_df[gene], full.df, 0);
        assert_near(f.test.effects.df[gene], df, 0);
        VariancePrior prior = f.test.moderated.prior;
        double variance = (full.squares + prior.df * prior.variance) / (full.df + prior.df);
        double ratio = (null.squares - full.squares) / df / variance;
        assert_relative(f.test.f[gene], ratio, 1e-7);
        assert_relative(f.test.p_values[gene], gsl_cdf_fdist_Q(ratio, df, full.df + prior.df),
                        1e-6);
    }
    context_free(&f.noise.context);
}

static CurveChoice curve_of(CurveKind kind) {
    return (CurveChoice){kind, true, {.knot_count = 1, .knots = {KNOT}}, .period = PERIOD};
}

TEST(every_question_equals_dense_least_squares) {
    static const double weights[] = {2, -0.5, -1.5}, without_first[] = {0, 1, -1};
    const Case cases[] = {
        {1, .question.test = TEST_CONSTANT},
        {1, .question.test = TEST_ZERO},
        {2, .question.test = TEST_PAIRED},
        {2, .question.test = TEST_TWO_SAMPLE},
        {3, .question.test = TEST_MULTI_SAMPLE},
        {3, .question.test = TEST_RESPONSE},
        {3, .question = {TEST_MULTI_SAMPLE, .difference = weights}},
        {3, .question = {TEST_RESPONSE, .difference = without_first}},
        {2, .question.test = TEST_TWO_SAMPLE, .shares_baseline = true},
        {3, .question = {TEST_RESPONSE, .difference = weights}, .shares_baseline = true},
    };
    for (size_t i = 0; i < COUNT_OF(cases) * 18; i++) {
        Case asked = cases[i / 18];
        Asked *question = &asked.question;
        question->curve = curve_of((CurveKind)(CURVE_MEANS + i % 3));
        question->subjects = (SubjectKind)(SUBJECTS_NONE + i / 3 % 3);
        question->weights = i / 9 % 2 ? WEIGHTS_TREND : WEIGHTS_NONE;
        asked.adjusts = i % 4 < 2;
        asked.missing = i % 5 < 3 ? 0.1 : 0;
        bool within = question->test == TEST_CONSTANT || question->test == TEST_PAIRED ||
                      (question->test == TEST_RESPONSE && !asked.shares_baseline);
        if ((question->subjects == SUBJECTS_FIXED && !within) ||
            (question->curve.kind == CURVE_RHYTHM && asked.shares_baseline))
            continue;
        check_against_dense(asked);
        asked.has_border = question->subjects != SUBJECTS_NONE;
        if (asked.has_border)
            check_against_dense(asked);
    }
}

static double dense_likelihood(const Fitted *f, double rho, double phi) {
    DenseColumns columns = columns_of(f, false);
    double sum = 0;
    for (size_t gene = 0; gene < f->fit.gene_count; gene++) {
        DenseGene dense = gene_of(f, gene, (SubjectCorrelation){rho, phi});
        sum += dense_fit(&dense, &columns).log_likelihood;
    }
    return sum;
}

static const Asked DEFAULTS = {TEST_TWO_SAMPLE, WEIGHTS_TREND, SUBJECTS_RANDOM,
                               .curve.kind = CURVE_MEANS};

static void check_maximum(bool has_border) {
    Fitted f;
    fitted_start(&f, (Case){2, DEFAULTS, .adjusts = true, .missing = 0.1, has_border}, 420);
    fitted_finish(&f);
    SubjectCorrelation found = f.fit.errors.correlation;
    double best = dense_likelihood(&f, found.rho, found.phi);
    for (int step = 0; step < 9; step++)
        assert_true(dense_likelihood(&f, found.rho + 0.02 * (step % 3 - 1),
                                     found.phi + 0.02 * (step < 3 ? -1 : step > 5)) <= best + 0.05);
    context_free(&f.noise.context);
}

TEST(the_correlations_maximise_the_restricted_likelihood) {
    check_maximum(false);
    check_maximum(true);
}

static double share_below(const double *p, size_t count, double level) {
    double below = 0;
    for (size_t i = 0; i < count; i++)
        below += p[i] < level;
    return below / (double)count;
}

TEST(null_genes_hold_the_level_and_give_back_their_correlations) {
    enum { GENES = 20000 };
    for (int i = 0; i < 3; i++) {
        Case asked = {i == 0 ? 1 : 2, DEFAULTS, .missing = 0.1};
        asked.question.test = i == 0 ? TEST_CONSTANT : i == 1 ? TEST_TWO_SAMPLE : TEST_RESPONSE;
        Fitted f;
        fitted_start(&f, asked, GENES);
        fitted_finish(&f);
        assert_near(f.fit.errors.correlation.rho, 0.4, 0.05);
        assert_near(f.fit.errors.correlation.phi, 0.5, 0.05);
        assert_near(f.test.moderated.prior.df, 8, 1.5);
        assert_near(share_below(f.test.p_values, GENES, 0.05), 0.05, 0.008);
        assert_near(share_below(f.test.p_values, GENES, 0.005), 0.005, 0.002);
        context_free(&f.noise.context);
    }
}

TEST(genes_with_no_variance_move_no_estimate) {
    enum { GENES = 1500, FLAT = 300 };
    Fitted with, without;
    fitted_start(&with, (Case){2, .question = DEFAULTS}, GENES + FLAT);
    fitted_start(&without, (Case){2, .question = DEFAULTS}, GENES);
    size_t samples = 2 * (size_t)SERIES_SAMPLES;
    memcpy(noise_row(&with.noise, FLAT), noise_row(&without.noise, 0),
           GENES * samples * sizeof(double));
    for (size_t gene = 0; gene < FLAT; gene++)
        for (size_t s = 0; s < samples; s++)
            noise_row(&with.noise, gene)[s] = gene % 2 ? 0 : -3.3 + 4e-16 * (double)(s % 3);
    fitted_finish(&with);
    fitted_finish(&without);
    assert_memory_equal(with.test.p_values + FLAT, without.test.p_values, GENES * sizeof(double));
    assert_near(with.test.f[0] + with.test.f[1], 0, 0);
    context_free(&with.noise.context);
    context_free(&without.noise.context);
}

TEST(the_order_survives_p_values_too_small_to_hold) {
    Fitted f;
    fitted_start(&f, (Case){3, .question = {TEST_MULTI_SAMPLE, .curve.kind = CURVE_MEANS}}, 500);
    for (size_t s = 0; s < 3 * (size_t)SERIES_SAMPLES; s++)
        for (size_t gene = 0; gene < 2; gene++)
            noise_row(&f.noise, gene)[s] = s < SERIES_SAMPLES ? 1e12 * (double)(gene + 1) : 0;
    fitted_finish(&f);
    assert_near(f.test.p_values[0] + f.test.p_values[1], 0, 0);
    assert_true(isfinite(f.test.evidence[1]) && f.test.evidence[1] > f.test.evidence[0] + 1);
    context_free(&f.noise.context);
}

/* Rewrites the columns so that the last one's coefficient is weights · the old coefficients. */
static DenseFit dense_contrast(const DenseGene *gene, DenseColumns columns, const double *weights) {
    size_t pivot = 0, last = columns.count++;
    for (size_t c = 0; c < last; c++)
        pivot = fabs(weights[c]) > fabs(weights[pivot]) ? c : pivot;
    for (size_t s = 0; s < gene->count; s++) {
        columns.at[last][s] = columns.at[pivot][s] / weights[pivot];
        for (size_t c = 0; c < last; c++)
            columns.at[c][s] = c == pivot ? 0 : columns.at[c][s] - weights[c] * columns.at[last][s];
    }
    return dense_fit(gene, &columns);
}

static void check_interval(const Fitted *f, size_t gene, const double *weights, double value,
                           double high) {
    DenseGene dense = gene_of(f, gene, f->fit.errors.correlation);
    DenseFit fit = dense_contrast(&dense, columns_of(f, false), weights);
    if (isinf(fit.last_spread)) {
        assert_true(isnan(value) && isnan(high));
        return;
    }
    assert_near(value, fit.last_effect, 1e-8);
    assert_relative(high - value,
                    gsl_cdf_tdist_Qinv(0.025, fit.df + f->test.moderated.prior.df) *
                        sqrt(fit.last_spread * moderated_variance(&f->test.moderated, gene)),
                    1e-7);
}

static void add_mean(const Fitted *f, size_t condition, double time, double weight, double *sum) {
    double row[DENSE_COLUMNS] = {0};
    fill_row(f, false, &(Sample){.condition = condition}, time, row);
    add_scaled(sum + FIRST_CURVE_COLUMN, row + FIRST_CURVE_COLUMN, weight,
               DENSE_COLUMNS - FIRST_CURVE_COLUMN);
}

TEST(changes_equal_dense_contrasts_and_are_na_where_nothing_tells) {
    for (int both = 0; both < 8; both++) {
        int i = both % 4;
        Case asked = {2, DEFAULTS, .adjusts = true, .missing = 0.3, .has_border = both >= 4};
        asked.question.test = i % 2 ? TEST_RESPONSE : TEST_TWO_SAMPLE;
        asked.question.subjects = i == 1 ? SUBJECTS_FIXED : SUBJECTS_RANDOM;
        asked.question.curve = curve_of(i < 2 ? CURVE_MEANS : CURVE_SPLINE);
        Fitted f;
        fitted_start(&f, asked, 420);
        fitted_finish(&f);
        Context *context = &f.noise.context;
        TimeContrasts contrasts;
        TimeChanges changes;
        assert_ok(contrasts_build(&f.posed.model.observations, &f.posed.hypothesis.question,
                                  asked.question.curve.kind, &contrasts, context) &&
                      time_changes(&f.test.moderated, contrasts, (Bound){0}, &changes, context),
                  context);
        size_t first = i % 2, count = TIMES - first;
        assert_int_equal(contrasts.count, count);
        for (size_t at = 0; at < 30 * count; at++) {
            double weights[DENSE_COLUMNS] = {0};
            for (size_t c = 0; c < 2; c++) {
                add_mean(&f, c, AT[first + at % count], c ? -1 : 1, weights);
                add_mean(&f, c, 0, (c ? 1 : -1) * (double)first, weights);
            }
            check_interval(&f, at / count, weights, changes.tests.estimate[at],
                           changes.tests.high[at]);
        }
        context_free(context);
    }
}

/* The slope of a straight line through the means, and their average; both up to a factor. */
static bool slope(const double *times, size_t count, size_t row, double *weights) {
    for (size_t t = 0; t < count; t++)
        weights[t] = times[t] - gsl_stats_mean(times, 1, count);
    return row == 0;
}

static bool average(const double *times, size_t count, size_t row, double *weights) {
    (void)times;
    for (size_t t = 0; t < count; t++)
        weights[t] = 1;
    return row == 0;
}

/* F on one degree of freedom is the square of that contrast's t, which also has its sign. */
static void check_one_contrast(Case asked) {
    Fitted f;
    fitted_start(&f, asked, 420);
    fitted_finish(&f);
    const LinearModel *model = &f.posed.model;
    double over_time[TIMES], dense_row[DENSE_COLUMNS] = {0}, row[DENSE_COLUMNS] = {0};
    asked.question.over_time(AT, TIMES, 0, over_time);
    for (size_t i = 0; i < asked.conditions * TIMES; i++) {
        size_t c = i / TIMES, t = i % TIMES;
        double weight = asked.question.difference[c] * over_time[t];
        add_mean(&f, c, AT[t], weight, dense_row);
        model_add_mean(model, c, curve_row(&model->curve, t), weight, row);
        model_add_covariates(model, weight, row);
    }
    TTests signed_tests;
    assert_ok(t_tests(&f.test.moderated, (ContrastMatrix){1, row, .nulls = (double[]){0}},
                      &signed_tests, &f.noise.context),
              &f.noise.context);
    for (size_t gene = 0; gene < 25; gene++) {
        DenseGene dense = gene_of(&f, gene, f.fit.errors.correlation);
        DenseFit fit = dense_contrast(&dense, columns_of(&f, false), dense_row);
        double t =
            fit.last_effect / sqrt(fit.last_spread * moderated_variance(&f.test.moderated, gene));
        assert_near(f.test.effects.df[gene], 1, 0);
        assert_relative(f.test.f[gene], square(t), 1e-6);
        assert_relative(signed_tests.t[gene], t, 1e-6);
    }
    context_free(&f.noise.context);
}

TEST(any_contrast_over_time_gives_its_null_model_and_a_signed_t) {
    static const double balanced[] = {2, -0.5, -1.5}, unbalanced[] = {1, -3, 0.5};
    for (int i = 0; i < 32; i++) {
        Case asked = {3, DEFAULTS, .adjusts = i & 1, .shares_baseline = i & 2, .missing = 0.02};
        asked.question.test = i & 4 ? TEST_RESPONSE : TEST_MULTI_SAMPLE;
        asked.question.over_time = i & 4 ? slope : average;
        asked.question.difference = i & 8 ? balanced : unbalanced;
        asked.question.curve = curve_of(i & 16 ? CURVE_SPLINE : CURVE_MEANS);
        check_one_contrast(asked);
    }
}

TEST(the_fit_gives_back_each_genes_residuals) {
    for (int i = 0; i < 6; i++) {
        Case asked = {2, DEFAULTS, .adjusts = true, .missing = 0.02};
        asked.question.test = TEST_RESPONSE;
        asked.question.subjects = (SubjectKind)(SUBJECTS_NONE + i % 3);
        asked.question.weights = i < 3 ? WEIGHTS_NONE : WEIGHTS_TREND;
        Fitted f;
        fitted_start(&f, asked, 420);
        fitted_finish(&f);
        const Observations *observations = &f.posed.model.observations;
        FitReader reader = fit_reader_new(&f.fit, &f.noise.context.memory);
        DenseColumns columns = columns_of(&f, false);
        for (size_t gene = 0; gene < 25; gene++) {
            DenseGene dense = gene_of(&f, gene, f.fit.errors.correlation);
            DenseFit fit = dense_fit(&dense, &columns);
            double residuals[DENSE_SAMPLES];
            fit_read(&reader, gene);
            fit_residuals(&reader, residuals);
            assert_relative(dot(residuals, residuals, observations->count), fit.squares, 1e-8);
            for (size_t o = 0; i == 0 && o < observations->count; o++) {
                size_t s = observations->all[o].sample;
                assert_near(residuals[o],
                            isnan(dense.values[s]) ? 0 : dense.values[s] - fit.fitted[s], 1e-9);
            }
        }
        context_free(&f.noise.context);
    }
}

TEST(any_matrix_can_be_fitted_with_any_numbers_as_a_covariate) {
    Fitted f;
    fitted_start(&f, (Case){1, .question = {TEST_CONSTANT, WEIGHTS_NONE, SUBJECTS_NONE}}, 50);
    fitted_finish(&f);
    const Dataset *data = &f.noise.data;
    Context *context = &f.noise.context;
    double doses[DENSE_SAMPLES], scores[DENSE_SAMPLES];
    for (size_t s = 0; s < data->sample_count; s++) {
        doses[s] = age_of(&data->samples[s]);
        scores[s] = 3 * AT[data->samples[s].time] - 0.25 * doses[s];
    }
    LinearModel model = f.posed.model;
    LinearFit fit;
    assert_ok(model_add_covariate(
                  &model, numeric_covariate(&model.observations, "dose", doses, &context->memory),
                  context) &&
                  linear_fit(&model, (ValueMatrix){scores, 1, .sample_count = data->sample_count},
                             &fit, context),
              context);
    double n = (double)data->sample_count;
    double spread = gsl_stats_sd(doses, 1, data->sample_count) * sqrt((n - 1) / n);
    assert_near(fit.coefficients[TIMES] / spread, -0.25, 1e-12);
    assert_near(fit.coefficients[TIMES - 1] - fit.coefficients[0], 3 * AT[TIMES - 1], 1e-11);
    assert_near(fit.residual_variance[0], 0, 0);
    context_free(context);
}

TEST(the_band_is_that_of_the_curve_at_the_mean_of_the_covariates) {
    for (CurveKind kind = CURVE_MEANS; kind <= CURVE_RHYTHM; kind++) {
        Case asked = {2, DEFAULTS, .adjusts = true, .missing = 0.1};
        asked.question.curve = curve_of(kind);
        Fitted f;
        fitted_start(&f, asked, 420);
        fitted_finish(&f);
        FittedCurve curve;
        assert_ok(fitted_curve(&f.test.moderated, 3, 1, &curve, &f.noise.context),
                  &f.noise.context);
        assert_near(curve.times[curve.count - 1] - curve.times[0], AT[TIMES - 1], 1e-12);
        for (size_t i = 0; i < curve.count; i++) {
            double weights[DENSE_COLUMNS] = {0};
            add_mean(&f, 1, curve.times[i], 1, weights);
            check_interval(&f, 3, weights, curve.values[i], curve.high[i]);
        }
        context_free(&f.noise.context);
    }
}

TEST(with_fixed_subjects_the_curve_runs_through_the_means_of_complete_series) {
    Fitted f;
    fitted_start(&f,
                 (Case){2, .question = {TEST_RESPONSE, WEIGHTS_NONE, SUBJECTS_FIXED,
                                        .curve.kind = CURVE_MEANS}},
                 50);
    fitted_finish(&f);
    FittedCurve curve;
    double means[TIMES];
    assert_ok(fitted_curve(&f.test.moderated, 3, 1, &curve, &f.noise.context), &f.noise.context);
    subset_means(&f.noise.subset, 3, 1, means);
    double margin = half_width(f.fit.residual_df[3] + f.test.moderated.prior.df) *
                    sqrt(moderated_variance(&f.test.moderated, 3) / REPLICATES);
    for (size_t t = 0; t < TIMES; t++) {
        assert_near(curve.values[t], means[t], 1e-12);
        assert_near(curve.low[t], means[t] - margin, 1e-12);
    }
    context_free(&f.noise.context);
}

RUN_TESTS(cmocka_unit_test(every_question_equals_dense_least_squares),
          cmocka_unit_test(the_correlations_maximise_the_restricted_likelihood),
          cmocka_unit_test(null_genes_hold_the_level_and_give_back_their_correlations),
          cmocka_unit_test(genes_with_no_variance_move_no_estimate),
          cmocka_unit_test(the_order_survives_p_values_too_small_to_hold),
          cmocka_unit_test(changes_equal_dense_contrasts_and_are_na_where_nothing_tells),
          cmocka_unit_test(any_contrast_over_time_gives_its_null_model_and_a_signed_t),
          cmocka_unit_test(the_fit_gives_back_each_genes_residuals),
          cmocka_unit_test(any_matrix_can_be_fitted_with_any_numbers_as_a_covariate),
          cmocka_unit_test(the_band_is_that_of_the_curve_at_the_mean_of_the_covariates),
          cmocka_unit_test(with_fixed_subjects_the_curve_runs_through_the_means_of_complete_series))
