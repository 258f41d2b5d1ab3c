/* A gene worked through Tai and Speed's statistics, in each of their three forms. */
#include "src/methods/bayes/multi_sample.h"
#include "src/methods/bayes/multi_sample_prior.h"
#include "src/numerics/vector.h"
#include "src/stages/bayes/covariances.h"
#include "src/stages/bayes/stages.h"

typedef struct {
    const Reduction *reduction;
    GeneVectors vectors;
    Breakdown breakdown;
    double score;
} WorkedBayes;

static void add_mean(const Explanation *explanation, const WorkedBayes *gene) {
    Text *page = explanation->page;
    VectorChoices choices = gene->reduction->choices;
    const size_t *sizes = gene->vectors.group_sizes;
    const char *kind = choices.robust ? "robust mean" : "mean";
    bool has_two = gene->reduction->group_count == 2 || is_paired(gene->reduction);
    if (gene->vectors.f == 0)
        text_printf(page, "\nm\tThe %s",
                    has_two ? "first condition's one series less the second's"
                            : "gene's one complete series");
    else if (gene->reduction->group_count == 2)
        text_printf(page, "\nm\tThe %s of %zu series less that of %zu, so n = %s", kind, sizes[0],
                    sizes[1], SHOWN(gene->vectors.n));
    else
        text_printf(page, "\nm\tThe %s of n = %zu %s", kind, sizes[0],
                    is_paired(gene->reduction) ? "paired differences" : "series");
    text_add(page, choices.null_mean ? ", less μ₀" : "");
    if (choices.coordinates == COORDINATES_HELMERT)
        text_add(page, gene->vectors.f ? ", each less its own average" : ", less its average");
    else if (choices.coordinates == COORDINATES_DIFFERENCES)
        text_add(page, ", as steps from one time to the next");
    text_add(page, ".\n");
}

static bool explain_unreplicated(const Explanation *explanation, WorkedBayes *gene) {
    Breakdown *breakdown = &gene->breakdown;
    double *mean =
        over_times(explanation, gene->reduction, gene->vectors.rows, 1 / sqrt(gene->vectors.n));
    if (!mean)
        return fail_memory(explanation->context);
    double variance = analysis_value(explanation->analysis, PARAMETER_NOISE_VARIANCE).number;
    double length = dot(mean, mean, breakdown->count);
    for (size_t t = 0; t < breakdown->count; t++)
        breakdown->parts[t] = square(mean[t]);
    breakdown->titles[0] = "m";
    breakdown->columns[0] = mean;
    add_leaders(explanation, breakdown, "T²");
    add_mean(explanation, gene);
    text_printf(explanation->page,
                "λ²\t%s, the variance assumed for every value of every gene.\n"
                "T²\tm′m/λ² = %s/%s = %s. Without replicates a noisy gene looks like one that "
                "changes, so this ranks and cannot test.\n",
                SHOWN(variance), SHOWN(length), SHOWN(variance), SHOWN(length / variance));
    add_breakdown(explanation, breakdown);
    return true;
}

/* Adds the squares of S̃^(-1/2) x, for the x in the gene's first row, to the times' parts. Returns
 * the vector itself over the times, or NULL where memory ran out. */
static double *add_whitened(const Explanation *explanation, const TRecipe *recipe,
                            WorkedBayes *gene) {
    double *scratch = new_numbers(explanation, moderated_t_scratch_size(gene->reduction));
    double *t = new_numbers(explanation, gene->reduction->dimension);
    AUTO_EIGEN EigenWorkspace workspace = {0};
    if (!scratch || !t || !moderated_t(recipe, &gene->vectors, scratch, &workspace, t)) {
        explanation->context->memory.failed = true; /* callers ask allocated() */
        return NULL;
    }
    t = over_times(explanation, gene->reduction, t, 1);
    for (size_t i = 0; t && i < gene->breakdown.count; i++)
        gene->breakdown.parts[i] += square(t[i]);
    return t;
}

static void add_variance_columns(Breakdown *breakdown, const Covariances *covariances) {
    static const char *const titles[] = {"S", "Λ", "S̃"};
    for (size_t i = 0; i < COUNT_OF(titles); i++) {
        breakdown->titles[i + 1] = titles[i];
        breakdown->columns[i + 1] = covariances->variances[i];
    }
}

static void add_replicated_key(const Explanation *explanation, const TRecipe *recipe,
                               const WorkedBayes *gene, const OddsPrior *prior) {
    Text *page = explanation->page;
    text_printf(page,
                "\nUnder S, Λ and S̃ stand their diagonals. t̃ = √n S̃^(−½) m is the change in units "
                "of its noise. Its squares add up to T̃², which gives each %s its share.%s%s\n",
                gene->breakdown.noun,
                recipe->moderation.nu == 0
                    ? " At ν = 0 only the directions in which the replicates differ count."
                    : "",
                recipe->diagonal ? " This statistic sets the covariances between the coordinates "
                                   "that it compares to 0, and adds up each one's evidence."
                                 : "");
    if (!prior)
        return;
    text_printf(page,
                "\nThe prior odds are log10(p/(1 − p)) at p = %s. The price is (d/2) log10 r, with "
                "d = %zu and r = η/(n + η) = %s at η = %s. The evidence is ",
                SHOWN(prior->p), gene->reduction->dimension,
                SHOWN(prior->eta / (gene->vectors.n + prior->eta)), SHOWN(prior->eta));
    text_add(page, isinf(prior->nu) ? "(1 − r) T̃²/(2 ln 10)"
                                    : "½(f + ν + 1) log10((f + ν + T̃²)/(f + ν + r T̃²))");
    text_add(page, recipe->diagonal ? ", summed over coordinates with each t̃² for T̃².\n" : ".\n");
}

static bool explain_replicated(const Explanation *explanation, const TRecipe *recipe,
                               WorkedBayes *gene) {
    Breakdown *breakdown = &gene->breakdown;
    const GeneVectors *vectors = &gene->vectors;
    double *mean = over_times(explanation, gene->reduction, vectors->rows, 1 / sqrt(vectors->n));
    double *t = add_whitened(explanation, recipe, gene);
    Covariances covariances;
    if (!covariances_over_times(explanation, recipe, vectors, &covariances) || !t)
        return false;
    double t2 = dot(t, t, breakdown->count), f = (double)vectors->f;
    add_leaders(explanation, breakdown, "T̃²");
    add_mean(explanation, gene);
    add_moderation(explanation, recipe, vectors->f, &covariances, breakdown->count);
    text_printf(explanation->page, "T̃²\tn m′ S̃⁻¹ m = %s\n", SHOWN(t2));
    bool has_odds =
        analysis_value(explanation->analysis, PARAMETER_STATISTIC).number != STATISTIC_HOTELLING;
    const OddsPrior *prior =
        has_odds ? analysis_peek(explanation->analysis, &odds_prior_stage) : NULL;
    if (prior)
        add_odds(explanation, prior->p,
                 odds_curve(*prior, gene->reduction->dimension, vectors->n, f).at_zero -
                     log10_odds(prior->p),
                 gene->score);
    else if (f >= 1)
        text_printf(explanation->page,
                    "LR\t%zu ln(1 + T̃²/f) = %s, the likelihood ratio statistic.\n",
                    vectors->f + gene->reduction->group_count,
                    SHOWN(likelihood_ratio(t2, f, gene->reduction->group_count)));
    breakdown->titles[0] = "m";
    breakdown->columns[0] = mean;
    add_variance_columns(breakdown, &covariances);
    breakdown->titles[4] = "t̃";
    breakdown->columns[4] = t;
    add_breakdown(explanation, breakdown);
    add_replicated_key(explanation, recipe, gene, prior);
    add_covariances(explanation, breakdown, &covariances);
    return true;
}

/* Splits the conditions' distances from the grand mean, in units of S̃, by time and by condition.
 * `spread` gets the standard deviation of the conditions' means at each time. */
static bool split_differences(const Explanation *explanation, const TRecipe *recipe,
                              WorkedBayes *gene, Breakdown *conditions, double *spread) {
    const Reduction *reduction = gene->reduction;
    size_t d = reduction->dimension;
    double *grand = new_numbers(explanation, d), *row = gene->vectors.rows;
    if (!allocated(explanation->context, NULL))
        return false;
    grand_mean(reduction, &gene->vectors, grand);
    for (size_t c = 0; c < reduction->group_count; c++) {
        for (size_t j = 0; j < d; j++) {
            double difference = gene->vectors.group_means[c * d + j] - grand[j];
            row[j] = sqrt((double)gene->vectors.group_sizes[c]) * difference;
            spread[j] = hypot(spread[j], difference / sqrt((double)reduction->group_count - 1));
        }
        double *t = add_whitened(explanation, recipe, gene);
        conditions->parts[c] = t ? dot(t, t, d) : 0;
    }
    return allocated(explanation->context, NULL);
}

static bool explain_multi_sample(const Explanation *explanation, const TRecipe *recipe,
                                 WorkedBayes *gene) {
    const MultiSample *cached = analysis_peek(explanation->analysis, &multi_sample_stage);
    Breakdown *breakdown = &gene->breakdown;
    size_t count = gene->reduction->group_count, series = gene->vectors.f + count;
    Breakdown conditions = breakdown_by_condition(explanation);
    double *spread = new_numbers(explanation, breakdown->count);
    Covariances covariances;
    if (!covariances_over_times(explanation, recipe, &gene->vectors, &covariances) ||
        !split_differences(explanation, recipe, gene, &conditions, spread))
        return false;
    add_leaders(explanation, breakdown, "The difference");
    add_leaders(explanation, &conditions, "It");
    double p = analysis_value(explanation->analysis, PARAMETER_PRIOR_P).number;
    double nu = recipe->moderation.nu, constant = cached->constant[explanation->gene];
    text_add_char(explanation->page, '\n');
    add_moderation(explanation, recipe, gene->vectors.f, &covariances, breakdown->count);
    text_printf(explanation->page,
                "A, B\tνΛ plus the scatter of the N = %zu series: about one profile in A, about "
                "their own conditions' profiles in B.",
                series);
    if (isfinite(nu))
        text_printf(explanation->page, " |A|/|B| = %s.",
                    SHOWN(pow(10, 2 * (gene->score - constant) / ((double)series + nu))));
    text_add_char(explanation->page, '\n');
    add_odds(explanation, p, constant - log10_odds(p), gene->score);
    breakdown->titles[0] = "spread";
    breakdown->columns[0] = spread;
    add_variance_columns(breakdown, &covariances);
    add_breakdown(explanation, breakdown);
    text_add(explanation->page,
             "\nA and B also count how far the profiles lie from those of other genes. "
             "The evidence is ½(N + ν) log10(|A|/|B|). Spread is the standard deviation of the "
             "conditions' means; under S, Λ and S̃ stand their diagonals. A ratio of determinants "
             "has no exact parts, so the shares are those of the conditions' squared distances "
             "from the grand mean, in units of S̃.\n");
    add_covariances(explanation, breakdown, &covariances);
    return true;
}

bool explain_bayes(const Explanation *explanation) {
    const Reduction *reduction = analysis_peek(explanation->analysis, &reduction_stage);
    BayesForm form = bayes_form(reduction, analysis_peek(explanation->analysis, &pooled_stage));
    const TRecipe *recipe = NULL;
    if (form != FORM_UNREPLICATED) {
        recipe = analysis_require(explanation->analysis, &recipe_stage, explanation->context);
        if (!recipe)
            return false;
        reduction = recipe->reduction;
    }
    WorkedBayes gene = {reduction, gene_vectors_new(reduction, &explanation->context->memory),
                        breakdown_for_reduction(explanation, reduction), explanation->score};
    if (!allocated(explanation->context, NULL))
        return false;
    if (!gene_vectors_fill(reduction, explanation->gene, &gene.vectors))
        return true;
    if (!recipe)
        return explain_unreplicated(explanation, &gene);
    return (form == FORM_REPLICATED ? explain_replicated : explain_multi_sample)(explanation,
                                                                                 recipe, &gene);
}
