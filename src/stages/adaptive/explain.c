/* A gene worked through the adaptive test. */
#include "src/methods/adaptive/cleaned_profile.h"
#include "src/numerics/vector.h"
#include "src/stages/adaptive/stages.h"
#include "src/stages/linear/stages.h"

#define BRIEFLY(value) (number_short(value, 2).text)

static void add_two_tests(const Explanation *explanation, const AdaptiveTest *test) {
    size_t gene = explanation->gene;
    double usual = test->usual->p_values[gene], cleaned = test->p_cleaned[gene];
    bool is_doubled = 2 * fmin(usual, cleaned) <= fmax(usual, cleaned);
    text_printf(explanation->page,
                "\np usual\t%s, by the linear model, on the values as they were measured.\n"
                "p clean\t%s, without the noise that it shares with other genes.\n"
                "p\t%s: %s, which pays for two tries (Simes).\n",
                BRIEFLY(usual), BRIEFLY(cleaned), BRIEFLY(test->p_values[gene]),
                is_doubled ? "twice the smaller" : "the larger of the two");
}

/* The mean and the standard deviation of a cell's values. */
static void add_cell(Text *page, const Observations *observations, const double *values,
                     size_t condition, size_t time) {
    double count = 0, mean = 0, squares = 0;
    for (size_t i = 0; i < observations->count; i++) {
        const Observation *it = &observations->all[i];
        if (it->time != time || isnan(values[i]) ||
            (it->condition != condition && !is_shared_time(observations, time)))
            continue;
        double deviation = values[i] - mean;
        mean += deviation / ++count;
        squares += deviation * (values[i] - mean);
    }
    text_printf(page, " %8s %s %-7s", count > 0 ? SHOWN(mean) : "", count > 1 ? "±" : " ",
                count > 1 ? BRIEFLY(sqrt(squares / (count - 1))) : "");
}

static void add_profiles(const Explanation *explanation, const Observations *observations,
                         const double *measured, const double *cleaned) {
    Text *page = explanation->page;
    for (size_t c = 0; c < observations->condition_count; c++) {
        text_add(page, "\n" PAGE_HEADING);
        if (observations->condition_count > 1) {
            text_add_visible(page, observed_condition(observations, c));
            text_add(page, ": ");
        }
        text_add(page, "mean ± SD, as measured │ without the shared noise\n");
        for (size_t t = 0; t < observations->time_count; t++) {
            if (!has_cell(observations, c, t))
                continue;
            if (observations->data->has_times)
                text_add_visible(page,
                                 dataset_time_in_words(observations->data, observations->times[t],
                                                       &explanation->context->memory));
            text_add_char(page, '\t');
            add_cell(page, observations, measured, c, t);
            text_add(page, "│");
            add_cell(page, observations, cleaned, c, t);
            text_add_char(page, '\n');
        }
    }
}

static void add_cleaned_test(const Explanation *explanation, const CleanedTest *test,
                             const CleanedProfile *profile) {
    const SharedNoise *noise = &test->noise;
    size_t gene = explanation->gene, d = noise->space.tested;
    Text *page = explanation->page;
    text_printf(page,
                "\n" PAGE_HEADING "The cleaned test\n"
                "Shared\tSome samples are off in many genes at once. The replicates show which, "
                "and how far this gene follows them. That part is taken out of its values.\n"
                "Scatter\tIts residuals have an SD of %s as measured, and %s without that part.\n"
                "F\t%s on %zu and %s df: the cleaned change, over the noise that is left.\n",
                SHOWN(profile->before), SHOWN(profile->scatter), SHOWN(test->plain_f[gene]), d,
                number_short(posterior_df(&noise->prior), 3).text);
    if (test->shaping_genes > 0)
        text_printf(page,
                    "Shapes\tThe shapes that are common among the %zu clearest changes count for "
                    "more, as if there were %.1f df in place of %zu. That makes F %s.\n",
                    test->shaping_genes, 1 / dot(test->shape_weights, test->shape_weights, d), d,
                    SHOWN(test->f[gene]));
}

static bool add_cleaning(const Explanation *explanation, const AdaptiveTest *test) {
    const Observations *observations = &test->usual->fit->model->observations;
    const double *row = dataset_row(explanation->subset->data, explanation->gene);
    double *measured = new_numbers(explanation, observations->count);
    CleanedProfile profile;
    if (!allocated(explanation->context, NULL) ||
        !cleaned_profile(&test->cleaned, explanation->gene, row, &profile, explanation->context))
        return false;
    for (size_t i = 0; i < observations->count; i++)
        measured[i] = row[observations->all[i].sample];
    add_two_tests(explanation, test);
    add_profiles(explanation, observations, measured, profile.values);
    add_cleaned_test(explanation, &test->cleaned, &profile);
    double untempered = exp(test->cleaned.log_p[explanation->gene]);
    if (test->p_cleaned[explanation->gene] > 1.05 * untempered)
        text_printf(explanation->page,
                    "Tail\tThat F gives %s. Real noise has more extremes than the normal curve, so "
                    "half of the gain over the usual test is left uncounted this far out.\n",
                    BRIEFLY(untempered));
    text_add(explanation->page, "\n" PAGE_HEADING "The usual test\n");
    return true;
}

bool explain_adaptive(const Explanation *explanation) {
    const AdaptiveTest *test = analysis_peek(explanation->analysis, &adaptive_test_stage);
    const char *obstacle = why_not_cleaned(&test->cleaned, &explanation->context->memory);
    if (obstacle)
        text_printf(explanation->page,
                    "Its p is the linear model's, as the genes' shared noise cannot be learned: "
                    "%s.\n",
                    obstacle);
    else if (!is_cleaned(&test->cleaned, explanation->gene))
        text_add(explanation->page,
                 "Its p is the linear model's, as it takes every value to clean a gene.\n");
    else if (!add_cleaning(explanation, test))
        return false;
    return explain_linear(explanation);
}
