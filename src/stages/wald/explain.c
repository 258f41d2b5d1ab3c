/* A gene worked through the robust Wald score. */
#include "src/methods/wald/sandwich.h"
#include "src/numerics/eigen.h"
#include "src/numerics/vector.h"
#include "src/stages/statistics/breakdown.h"
#include "src/stages/wald/stages.h"

#include <string.h>

typedef struct {
    const WaldSetup *setup;
    double lambda;
    double *mean, *covariance; /* m and V, over the compared times */
    double *contrast;          /* L, written out even where it is the identity */
    double smallest, largest;  /* eigenvalues of LVL′ */
    double plain;              /* W, the score at λ_w = 0; NaN where LVL′ is singular */
} WorkedWald;

static bool estimate(const Explanation *explanation, WorkedWald *gene) {
    const WaldSetup *setup = gene->setup;
    size_t k = setup->time_count, r = setup->dimension;
    Sandwich sandwich = sandwich_new(setup, &explanation->context->memory);
    double *marks = new_numbers(explanation, setup->subject_count * k);
    gene->covariance = new_numbers(explanation, k * k);
    gene->contrast = new_numbers(explanation, r * k);
    if (!allocated(explanation->context, NULL))
        return false;
    observed_marks(setup, marks);
    wald_gather(setup, explanation->gene, sandwich.values);
    if (!sandwich_estimate(&sandwich, marks))
        return fail(explanation->context, FAILURE_DATA,
                    "the gene has too few values for a Wald score");
    gene->mean = sandwich.means;
    for (size_t j = 0; j < setup->subject_count; j++) {
        const double *residuals = sandwich.residuals + j * k;
        for (size_t a = 0; a < k; a++)
            for (size_t b = 0; b < k; b++)
                if (!setup->independent || a == b)
                    gene->covariance[a * k + b] += residuals[a] * residuals[b];
    }
    for (size_t a = 0; a < r; a++)
        for (size_t t = 0; t < k; t++)
            gene->contrast[a * k + t] =
                setup->contrast.rows > 0 ? setup->contrast.weights[a * k + t] : a == t;
    return true;
}

/* P = L′(LVL′ + λI)⁻¹L, so that w = m′Pm. NULL where memory ran out. */
static double *precision_of(const Explanation *explanation, WorkedWald *gene) {
    size_t k = gene->setup->time_count, r = gene->setup->dimension;
    double *matrix = new_numbers(explanation, r * r), *axes = new_numbers(explanation, r * r);
    double *values = new_numbers(explanation, r);
    double *row = new_numbers(explanation, k), *precision = new_numbers(explanation, k * k);
    if (!matrix || !axes || !values || !row || !precision)
        return NULL;
    for (size_t a = 0; a < r; a++) {
        for (size_t t = 0; t < k; t++)
            row[t] = dot(gene->covariance + t * k, gene->contrast + a * k, k);
        for (size_t b = 0; b <= a; b++)
            matrix[a * r + b] = matrix[b * r + a] = dot(row, gene->contrast + b * k, k);
    }
    AUTO_EIGEN EigenWorkspace workspace = {0};
    if (!symmetric_eigen(r, matrix, values, axes, &workspace))
        return NULL;
    double zero = SINGULAR_SHARE * mean_of(values, r) * (double)r;
    gene->smallest = INFINITY;
    for (size_t i = 0; i < r; i++) {
        double value = values[i] > zero ? values[i] : 0;
        memset(row, 0, k * sizeof *row);
        for (size_t a = 0; a < r; a++)
            add_scaled(row, gene->contrast + a * k, axes[a * r + i], k);
        for (size_t t = 0; t < k; t++)
            add_scaled(precision + t * k, row, row[t] / (value + gene->lambda), k);
        gene->plain += value > 0 ? square(dot(row, gene->mean, k)) / value : NAN;
        gene->smallest = fmin(gene->smallest, value);
        gene->largest = fmax(gene->largest, value);
    }
    return precision;
}

/* P^(1/2) m, whose squares add up to w. NULL where memory ran out. */
static double *whiten(const Explanation *explanation, WorkedWald *gene) {
    size_t k = gene->setup->time_count;
    double *precision = precision_of(explanation, gene), *axes = new_numbers(explanation, k * k);
    double *values = new_numbers(explanation, k), *z = new_numbers(explanation, k);
    if (!precision || !axes || !values || !z)
        return NULL;
    AUTO_EIGEN EigenWorkspace workspace = {0};
    if (!symmetric_eigen(k, precision, values, axes, &workspace))
        return NULL;
    for (size_t i = 0; i < k; i++) {
        double length = 0;
        for (size_t t = 0; t < k; t++)
            length += axes[t * k + i] * gene->mean[t];
        for (size_t t = 0; t < k; t++)
            z[t] += sqrt(fmax(values[i], 0)) * length * axes[t * k + i];
    }
    return z;
}

static void add_steps(const Explanation *explanation, const WorkedWald *gene, double variance,
                      double score) {
    const WaldSetup *setup = gene->setup;
    Text *page = explanation->page;
    bool has_contrast = setup->contrast.rows > 0;
    if (setup->group_count == 2)
        text_printf(page, "\nm\tThe mean of %zu subjects less that of %zu", setup->first_group,
                    setup->subject_count - setup->first_group);
    else
        text_printf(page, "\nm\tThe mean of J = %zu %s", setup->subject_count,
                    setup->subjects[0].partner ? "paired differences" : "subjects");
    if (setup->baseline != NO_INDEX)
        text_printf(page, ", each less its value at time %s",
                    time_label(explanation, setup->baseline));
    text_printf(page, ".\nV\tThe sandwich estimate of m's covariance%s. Mean variance %s.\n",
                setup->independent ? ", set to 0 between times" : "", SHOWN(variance));
    text_printf(page, "λ_w\t%s, the ridge, is added to %s's eigenvalues: %s up to %s.\n",
                SHOWN(gene->lambda), has_contrast ? "LVL′" : "V",
                number_short(gene->smallest, 3).text, number_short(gene->largest, 3).text);
    text_printf(page, "w\t%s = %s\n",
                has_contrast ? "(Lm)′ (LVL′ + λ_w I)⁻¹ (Lm)" : "m′ (V + λ_w I)⁻¹ m", SHOWN(score));
    if (isnan(gene->plain))
        text_add(page, "\tWithout the ridge there would be no score: the matrix is singular.\n");
    else if (gene->lambda > 0)
        text_printf(page, "\tWithout the ridge it would be W = %s.\n", SHOWN(gene->plain));
}

bool explain_wald(const Explanation *explanation) {
    WorkedWald gene = {.setup = analysis_peek(explanation->analysis, &wald_setup_stage),
                       .lambda = analysis_value(explanation->analysis, PARAMETER_LAMBDA).number};
    if (!estimate(explanation, &gene))
        return false;
    size_t k = gene.setup->time_count;
    double *z = whiten(explanation, &gene),
           *variances = diagonal_of(explanation, gene.covariance, k);
    double *lifted = new_numbers(explanation, k);
    Breakdown breakdown = breakdown_by_time(explanation);
    if (!z || !allocated(explanation->context, NULL))
        return fail_memory(explanation->context);
    breakdown = (Breakdown){
        "time", k, breakdown.labels, {"m", "V", "z"}, {gene.mean, variances, z}, breakdown.parts};
    if (gene.setup->contrast.rows == 0)
        breakdown = (Breakdown){"time",
                                k,
                                breakdown.labels,
                                {"m", "V", "V + λ_w", "z"},
                                {gene.mean, variances, lifted, z},
                                breakdown.parts};
    for (size_t t = 0; t < k; t++) {
        breakdown.labels[t] = time_label(explanation, gene.setup->times[t]);
        breakdown.parts[t] = square(z[t]);
        lifted[t] = variances[t] + gene.lambda;
    }
    add_leaders(explanation, &breakdown, "w");
    add_steps(explanation, &gene, mean_of(variances, k), dot(z, z, k));
    add_breakdown(explanation, &breakdown);
    text_add(explanation->page,
             "\nUnder V stands its diagonal. z is m in units of its noise, ridge included, by the "
             "symmetric root. Its squares add up to w, which gives each time its share.\n");
    if (offer_matrices(explanation, &breakdown))
        add_matrix(explanation, &breakdown, "V", gene.covariance);
    return true;
}
