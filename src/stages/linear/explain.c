/* A gene worked through the statistics that are sums of squares: the F tests and the variance. */
#include "src/methods/linear/model/words.h"
#include "src/numerics/vector.h"
#include "src/stages/linear/estimates.h"
#include "src/stages/linear/explain_changes.h"
#include "src/stages/linear/stages.h"
#include "src/stages/statistics/breakdown.h"

/* The values that are present among some series and times. */
typedef struct {
    double count, mean, squares; /* the last about the mean */
} Summary;

/* NO_INDEX stands for every condition, or every time. */
static Summary summarise(const Explanation *explanation, const Observations *observations,
                         size_t condition, size_t time) {
    const double *row = dataset_row(explanation->subset->data, explanation->gene);
    Summary summary = {0};
    for (size_t i = 0; i < observations->count; i++) {
        const Observation *it = &observations->all[i];
        if ((condition != NO_INDEX && it->condition != condition) ||
            (time != NO_INDEX && it->time != time) || isnan(row[it->sample]))
            continue;
        double value = row[it->sample], deviation = value - summary.mean;
        summary.mean += deviation / ++summary.count;
        summary.squares += deviation * (value - summary.mean);
    }
    return summary;
}

/* With each time's count and mean, and a third column of squares that are the parts. */
static Breakdown breakdown_of_means(const Explanation *explanation,
                                    const Observations *observations) {
    /* A shared baseline adds a time to the subset's. */
    Explanation widened = *explanation;
    widened.subset = &(Subset){.data = observations->data,
                               .time_count = observations->time_count,
                               .times = observations->time_indices};
    Breakdown breakdown = breakdown_by_time(&widened);
    double *counts = new_numbers(explanation, breakdown.count);
    double *means = new_numbers(explanation, breakdown.count);
    for (size_t t = 0; counts && means && t < breakdown.count; t++) {
        Summary summary = summarise(explanation, observations, NO_INDEX, t);
        counts[t] = summary.count;
        means[t] = summary.count > 0 ? summary.mean : NAN;
    }
    return (Breakdown){breakdown.noun,
                       breakdown.count,
                       breakdown.labels,
                       {"values", "mean", "squares"},
                       {counts, means, breakdown.parts},
                       breakdown.parts};
}

static void add_line(const Explanation *explanation, const char *start, const char *words) {
    if (!words)
        return;
    text_add(explanation->page, start);
    text_add_visible(explanation->page, words);
    text_add(explanation->page, ".\n");
}

static void add_model(const Explanation *explanation, const LinearFit *fit) {
    Arena *memory = &explanation->context->memory;
    add_line(explanation, "Curve\tTime acts as ", curve_in_words(fit->model, memory));
    add_line(explanation, "Adjusted\tFor ", covariates_in_words(fit->model, true, memory));
    add_line(explanation, "Baseline\tEvery condition starts from ",
             fit->model->observations.shared_baseline);
    add_line(explanation, "Noise\tA noisier condition's values count for less: ",
             condition_noise_in_words(fit, memory));
    if (fit->errors.trend.count > 0)
        text_add(explanation->page,
                 "Weights\tEach value is divided by the noise that is usual at its level, so a "
                 "typical gene has a variance near 1.\n");
    if (fit->model->subjects == SUBJECTS_RANDOM)
        text_printf(explanation->page,
                    "Subjects\tTwo samples of one subject, D times apart, correlate by "
                    "ρ + (1 − ρ)φ^D. All genes together give ρ = %.2f and φ = %.2f.\n",
                    fit->errors.correlation.rho, fit->errors.correlation.phi);
}

static void add_variance(Text *page, const ModeratedFit *moderated, size_t gene) {
    const LinearFit *fit = moderated->fit;
    double df = fit->residual_df[gene], prior_df = moderated->prior.df;
    if (df > 0)
        text_printf(page, "s²\tThe gene's own residual variance: %s on %.0f df.\n",
                    SHOWN(fit->residual_variance[gene]), df);
    else
        text_add(page, "s²\tThere is none, as the gene has no replicated value.\n");
    if (prior_df > 0) {
        double share = isinf(prior_df) ? 1 : prior_df / (prior_df + df);
        text_printf(
            page,
            "s₀²\tThe variance that all genes share: %s. It counts as %s degrees of freedom (df).\n"
            "s̃²\t%.2f s² + %.2f s₀² = %s, weighted by their df.\n",
            SHOWN(moderated->prior.variance), number_short(prior_df, 3).text, 1 - share, share,
            SHOWN(moderated_variance(moderated, gene)));
    }
}

static void add_strata(Text *page, const ModeratedFit *moderated, size_t gene) {
    const Strata *strata = moderated->strata;
    text_printf(page,
                "s̃²\tThe question compares subjects, so the gene has a variance between them, %s, "
                "and one within them, %s. Each is pulled toward that of all genes. The effect lies "
                "%.0f%% between subjects, which gives %s.\n",
                SHOWN(strata->between[gene]), SHOWN(strata->within[gene]), 100 * strata->share,
                SHOWN(strata->variance[gene]));
}

static bool explain_test(const Explanation *explanation, const FTest *test) {
    const LinearFit *fit = test->fit;
    Breakdown breakdown = breakdown_of_means(explanation, &fit->model->observations);
    if (!split_effect(&test->effects, explanation->gene, breakdown.parts, explanation->context))
        return false;
    if (!question_spans_times(tested_question(test)))
        add_leaders(explanation, &breakdown, "The effect");
    Text *page = explanation->page;
    size_t gene = explanation->gene;
    double effect = test->effects.mean_square[gene],
           divisor = moderated_variance(&test->moderated, gene);
    text_add_char(page, '\n');
    add_model(explanation, fit);
    text_printf(page, "Effect\tMean square %s on %.0f df, for ", SHOWN(effect),
                test->effects.df[gene]);
    text_add_visible(
        page, tested_terms(fit->model, tested_question(test), &explanation->context->memory));
    text_add(page, ".\n");
    (test->moderated.strata ? add_strata : add_variance)(page, &test->moderated, gene);
    text_printf(page, "F\t%s/%s = %s on %s and %s df, so p = %s.\n", SHOWN(effect), SHOWN(divisor),
                SHOWN(effect / divisor), number_short(numerator_df(test, gene), 4).text,
                number_short(moderated_df(&test->moderated, gene), 3).text,
                number_short(test->p_values[gene], 2).text);
    add_breakdown(explanation, &breakdown);
    text_add(page, "\nThe squares are the distances of the fitted values from where the null "
                   "hypothesis puts them, squared and counted once a value. They add up to the "
                   "effect's mean square times its df.\n");
    return true;
}

bool explain_f(const Explanation *explanation) {
    return explain_test(explanation, analysis_peek(explanation->analysis, &anova_test_stage));
}

static bool explain_bound(const Explanation *explanation, const FTest *test) {
    Text *page = explanation->page;
    if (!add_bound_test(explanation, test))
        return false;
    text_add(page, "\n" PAGE_HEADING "Where the errors come from\n");
    add_model(explanation, test->fit);
    if (bound_has_time_noise(explanation->analysis, tested_question(test)))
        text_add(page, "s̃²\tEach time has its own: the variance between the subjects then, pulled "
                       "toward that of all genes.\n");
    else
        (test->moderated.strata ? add_strata : add_variance)(page, &test->moderated,
                                                             explanation->gene);
    return true;
}

bool explain_linear(const Explanation *explanation) {
    const FTest *test = analysis_peek(explanation->analysis, &linear_test_stage);
    if (tested_question(test)->bound.kind != BOUND_NONE)
        return explain_bound(explanation, test);
    if (!add_summed_change(explanation, tested_question(test)))
        return false;
    if (test->mixed_df)
        text_add(explanation->page, "Genes rank by p, as missing values give them different df.\n");
    if (test->at_periods && !isnan(test->p_values[explanation->gene]))
        text_printf(explanation->page,
                    "The gene is tested at the best of %zu periods. Allowing for that search, "
                    "p = %s.\n",
                    test->fit->period_count,
                    number_short(test->p_values[explanation->gene], 2).text);
    return explain_test(explanation, test_of_gene(test, explanation->gene));
}

bool explain_variance(const Explanation *explanation) {
    Observations observations;
    if (!observations_build(explanation->subset, (Linking){0}, &observations, explanation->context))
        return false;
    Breakdown breakdown = breakdown_of_means(explanation, &observations);
    if (!allocated(explanation->context, NULL))
        return false;
    Summary all = summarise(explanation, &observations, NO_INDEX, NO_INDEX);
    double within = 0;
    for (size_t t = 0; t < breakdown.count; t++) {
        Summary time = summarise(explanation, &observations, NO_INDEX, t);
        breakdown.parts[t] = time.squares + time.count * square(time.mean - all.mean);
        for (size_t c = 0; c < explanation->subset->condition_count; c++)
            within += summarise(explanation, &observations, c, t).squares;
    }
    add_leaders(explanation, &breakdown, "The variance");
    text_printf(explanation->page,
                "\nMean\t%s, of all %.0f values.\n"
                "Variance\tTheir squared distances from it, over one less than their number: "
                "%s/%.0f = %s\n",
                SHOWN(all.mean), all.count, SHOWN(all.squares), all.count - 1,
                SHOWN(all.squares / (all.count - 1)));
    if (within > 0)
        text_printf(explanation->page,
                    "Noise\t%.0f%% of that lies between replicates, which this statistic counts "
                    "as if it were change.\n",
                    100 * within / all.squares);
    add_breakdown(explanation, &breakdown);
    return true;
}
