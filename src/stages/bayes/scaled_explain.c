/* A gene worked through MB with a scale of its own. */
#include "src/numerics/eigen.h"
#include "src/numerics/f_distribution.h"
#include "src/numerics/matrix.h"
#include "src/numerics/product.h"
#include "src/stages/bayes/covariances.h"
#include "src/stages/bayes/mean_errors.h"
#include "src/stages/bayes/scaled_stages.h"

typedef struct {
    const ScaledSpectra *spectra;
    const ScalePrior *prior;
    GeneRows rows;
    double scale, level_ratio, nu;
} WorkedScaled;

/* Adds `weight` times the squares of a vector, taken back to the times. */
static void add_squares(const Explanation *explanation, const WorkedScaled *gene,
                        const double *vector, double weight, const Breakdown *breakdown,
                        double *sums) {
    double *values = over_times(explanation, gene->spectra->recipe.reduction, vector, 1);
    for (size_t t = 0; values && t < breakdown->count; t++)
        sums[t] += weight * square(values[t]);
}

/* The parts are the squares of S̃^(-1/2) times the tested rows; `used` gets S̃'s variances. */
static bool split_by_time(const Explanation *explanation, const WorkedScaled *gene,
                          Breakdown *breakdown, double *used) {
    size_t d = gene->spectra->recipe.dimension, q = gene->spectra->recipe.tested;
    double *matrix = new_numbers(explanation, d * d), *vectors = new_numbers(explanation, d * d);
    double *values = new_numbers(explanation, d), *axis = new_numbers(explanation, d);
    double *whitened = new_numbers(explanation, q * d), trace = 0;
    if (!allocated(explanation->context, NULL))
        return false;
    add_scaled_covariance(gene->spectra, &gene->rows, gene->scale, gene->nu, matrix);
    AUTO_EIGEN EigenWorkspace workspace = {0};
    if (!symmetric_eigen(d, matrix, values, vectors, &workspace))
        return fail_memory(explanation->context);
    for (size_t i = 0; i < d; i++)
        trace += values[i];
    for (size_t i = 0; i < d; i++) {
        if (values[i] <= 1e-12 * trace)
            continue;
        for (size_t j = 0; j < d; j++)
            axis[j] = vectors[j * d + i];
        add_squares(explanation, gene, axis, values[i], breakdown, used);
        for (size_t row = 0; row < q; row++)
            add_scaled(whitened + row * d, axis,
                       dot(axis, gene->rows.tested + row * d, d) / sqrt(values[i]), d);
    }
    for (size_t row = 0; row < q; row++)
        add_squares(explanation, gene, whitened + row * d, 1, breakdown, breakdown->parts);
    return allocated(explanation->context, NULL);
}

static bool fill_breakdown(const Explanation *explanation, const WorkedScaled *gene,
                           Breakdown *breakdown) {
    const RowRecipe *recipe = &gene->spectra->recipe;
    size_t d = recipe->dimension;
    double *size = new_numbers(explanation, breakdown->count);
    double *own = new_numbers(explanation, breakdown->count);
    double *used = new_numbers(explanation, breakdown->count);
    double *mean =
        over_times(explanation, recipe->reduction, gene->rows.tested, 1 / sqrt(gene->rows.n));
    if (!allocated(explanation->context, NULL) ||
        !split_by_time(explanation, gene, breakdown, used))
        return false;
    for (size_t i = 0; i < recipe->tested; i++)
        add_squares(explanation, gene, gene->rows.tested + i * d,
                    1 / (gene->rows.n * (double)recipe->tested), breakdown, size);
    for (size_t i = 0; i < gene->rows.f; i++)
        add_squares(explanation, gene, gene->rows.residual + i * d, 1 / (double)gene->rows.f,
                    breakdown, own);
    for (size_t t = 0; t < breakdown->count; t++) {
        size[t] = recipe->tested == 1 ? mean[t] : sqrt(size[t]);
        own[t] = gene->rows.f > 0 ? sqrt(own[t]) : NAN;
        used[t] = sqrt(used[t]);
    }
    *breakdown =
        (Breakdown){breakdown->noun,
                    breakdown->count,
                    breakdown->labels,
                    {recipe->reduction->group_count == 1 ? "change" : "apart", "own SD", "used SD"},
                    {size, own, used},
                    breakdown->parts};
    return true;
}

/* By each condition's squared distance from the mean of all series, in units of Λ. */
static void add_leading_conditions(const Explanation *explanation, const WorkedScaled *gene) {
    const RowRecipe *recipe = &gene->spectra->recipe;
    const GeneVectors *vectors = &gene->rows.vectors;
    size_t d = recipe->dimension, count = recipe->reduction->group_count;
    Breakdown conditions = breakdown_by_condition(explanation);
    double *away = new_numbers(explanation, d), *whitened = new_numbers(explanation, d);
    if (count < 3 || !allocated(explanation->context, NULL))
        return;
    const double *mean = gene->rows.tested + recipe->tested * d;
    for (size_t c = 0; c < count; c++) {
        for (size_t j = 0; j < d; j++)
            away[j] = (vectors->group_means[c * d + j] - mean[j]) /
                      (recipe->spread.count > 0 ? broken_line_at(&recipe->spread, mean[j]) : 1);
        multiply_rows_by_upper(away, 1, gene->spectra->shape.whitening, d, whitened);
        conditions.parts[c] = (double)vectors->group_sizes[c] * dot(whitened, whitened, d);
    }
    add_leaders(explanation, &conditions, "It");
}

static void add_scale(const Explanation *explanation, const WorkedScaled *gene) {
    const ScaledSpectra *spectra = gene->spectra;
    double f = (double)gene->rows.f, d = (double)spectra->recipe.dimension, nu = gene->prior->nu;
    text_printf(
        explanation->page,
        "\nLevel\tIts mean is %s. Genes at that level have a scale (a variance) near s₀ = %s.\n",
        SHOWN(gene->rows.level), SHOWN(prior_scale(gene->prior, gene->rows.level)));
    if (gene->rows.varies)
        text_printf(
            explanation->page, "Own\tIts %.0f series suggest a scale of about %s.\n",
            f + (double)spectra->recipe.reduction->group_count,
            SHOWN(residual_squares(spectra, explanation->gene) / (f * d) * (nu - d + 1) / nu));
    else
        text_printf(explanation->page, "Own\t%s, so it has no say in what the genes share.\n",
                    f > 0 ? "Its replicates are identical" : "It has no replicates left");
    if (!isnan(gene->level_ratio) && f > 0)
        text_printf(
            explanation->page,
            "\tThe samples look independent, so the series' levels count too: they suggest %s.\n",
            SHOWN(gene->rows.level_squares / (f * gene->level_ratio)));
    text_printf(
        explanation->page,
        "ŝ\t%s: these together, s₀ with the weight d₀ = %s and its own with %.0f.\n"
        "S̃\tIts noise over the times: %.0f%% the shared shape Λ at scale ŝ, the rest its own.\n",
        SHOWN(gene->scale), number_short(gene->prior->d0, 3).text,
        f * (d + !isnan(gene->level_ratio)), 100 * moderated_share(gene->nu, f));
}

static void add_test(const Explanation *explanation, const WorkedScaled *gene) {
    const ScaledTest *test = analysis_peek(explanation->analysis, &scaled_test_stage);
    const ChangePrior *prior = analysis_peek(explanation->analysis, &change_prior_stage);
    const Measure *t2 = analysis_peek(explanation->analysis, &scaled_t2_stage);
    size_t at = explanation->gene;
    NullCurve curve = null_curve(test, at);
    double f = curve.ratio * test->t2[at], df1 = tested_df(gene->spectra);
    text_printf(explanation->page,
                "T̃²\t%s: what is tested, squared, in units of S̃.\n"
                "F\t%s on %.0f and %s df%s, so p = %s.\n",
                SHOWN(t2->values[at]), SHOWN(f), df1, number_short(curve.df2, 3).text,
                gene->nu == gene->prior->nu ? "" : ", at the fitted ν",
                number_short(f_tail(f, df1, curve.df2), 2).text);
    add_odds(explanation, prior->p, scaled_odds_terms(test, *prior, at, t2->values[at]).price,
             explanation->score);
}

bool explain_scaled(const Explanation *explanation) {
    const ScaledSpectra *spectra = analysis_peek(explanation->analysis, &scaled_spectra_stage);
    const GeneScales *scales = analysis_peek(explanation->analysis, &gene_scales_stage);
    WorkedScaled gene = {spectra,
                         analysis_peek(explanation->analysis, &scale_prior_stage),
                         gene_rows_new(&spectra->recipe, &explanation->context->memory),
                         scales->scales[explanation->gene],
                         scales->level_ratio,
                         analysis_value(explanation->analysis, PARAMETER_NU).number};
    Breakdown breakdown = breakdown_for_reduction(explanation, spectra->recipe.reduction);
    if (!allocated(explanation->context, NULL))
        return false;
    if (!gene_rows_fill(&spectra->recipe, explanation->gene, &gene.rows))
        return true;
    if (!fill_breakdown(explanation, &gene, &breakdown))
        return false;
    add_leaders(explanation, &breakdown, "T̃²");
    add_leading_conditions(explanation, &gene);
    add_scale(explanation, &gene);
    add_test(explanation, &gene);
    add_breakdown(explanation, &breakdown);
    const Reduction *reduction = spectra->recipe.reduction;
    text_printf(explanation->page,
                "\n%s%s. Own SD is from the gene's replicates alone; used SD is S̃'s.%s\n",
                reduction->group_count == 1 ? "Change is the mean of what is tested"
                                            : "Apart is how far the conditions' means differ",
                reduction->choices.coordinates == COORDINATES_HELMERT
                    ? ", with each series less its own average"
                    : "",
                spectra->recipe.spread.count > 0
                    ? " Each time is in units of the noise that is usual at its count."
                    : "");
    return true;
}
