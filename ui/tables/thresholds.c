#include "ui/tables/thresholds.h"

#include "src/stages/data/subset.h"
#include "src/stages/ranking/few_subjects.h"
#include "src/stages/ranking/ranking.h"
#include "src/stages/wald/stages.h"
#include "ui/tables/genes/against_truth.h"

static const struct {
    const Stage *stage;
    const char *name, *key, *column, *setting;
} procedures[] = {
    {&sam_stage, "SAM", "sam", "sam_called", "Δ ="},
    {&mmm_stage, "MMM", "mmm", "mmm_called", "level"},
};

enum { PROCEDURES = COUNT_OF(procedures) };

static void report_calls(size_t which, Calls calls, Context *context) {
    AUTO_TEXT Text rate = {0};
    if (calls.called > 0)
        text_printf(&rate, ", with an estimated FDR of %.3g%%", 100 * calls.fdr);
    add_notice(context, "%s at %s %g calls %zu gene%s%s", procedures[which].name,
               procedures[which].setting, calls.threshold, calls.called, plural(calls.called),
               text_string(&rate));
}

/* The scores stand without a mixture. So where the data allow MMM none, `*procedure` is NULL and a
 * notice says why. */
static bool try_procedure(Analysis *analysis, size_t which, const Procedure **procedure,
                          Context *context) {
    AUTO_CONTEXT Context attempt = {.job = context->job};
    *procedure = analysis_require(analysis, procedures[which].stage, &attempt);
    if (*procedure)
        return true;
    if (attempt.failure != FAILURE_DATA || !analysis_failure(analysis, &wald_mixture_stage) ||
        !analysis_peek(analysis, &wald_null_stage))
        return fail(context, attempt.failure, "%s", attempt.reason);
    add_notice(context, "%s makes no calls: %s", procedures[which].name, attempt.reason);
    return true;
}

bool add_called_columns(Analysis *analysis, Listing *listing, Context *context) {
    for (size_t i = 0; i < PROCEDURES; i++) {
        const Procedure *procedure;
        if (!try_procedure(analysis, i, &procedure, context))
            return false;
        const Dataset *data = analysis_peek(analysis, &dataset_stage);
        double *called = ALLOCATE(context, double, data->gene_count);
        for (size_t gene = 0; called && gene < data->gene_count; gene++)
            called[gene] = !procedure || isnan(procedure->scores[gene])
                               ? NAN
                               : (double)procedure_calls(procedure, gene);
        listing_add(listing, (Column){procedures[i].column, COLUMN_INTEGER, .numbers = called},
                    context);
        if (procedure)
            report_calls(i, procedure->calls, context);
    }
    return allocated(context, NULL);
}

bool add_mb_answer_columns(Analysis *analysis, Listing *listing, Context *context) {
    const QFloor *floor = analysis_require(analysis, &q_floor_stage, context);
    if (!floor || !floor->answer.tests.q)
        return floor != NULL;
    Significance tests = floor->answer.tests;
    listing_add(listing, (Column){"mb_p_value", COLUMN_REAL, .numbers = tests.p}, context);
    listing_add(listing, (Column){"mb_q_value", COLUMN_REAL, .numbers = tests.q}, context);
    return true;
}

static json_t *json_of_calls(Calls calls, Context *context) {
    json_t *object = json_object();
    json_put(object, "threshold", json_of_number(calls.threshold), context);
    json_put(object, "cutoff", json_of_number(calls.cutoff), context);
    json_put(object, "called", json_of_count(calls.called), context);
    json_put(object, "false", json_of_number(calls.false_count), context);
    json_put(object, "fdr", json_of_number(calls.fdr), context);
    return object;
}

static json_t *json_of_mixture(const Mixture *mixture, Context *context) {
    json_t *array = json_array();
    for (size_t c = 0; mixture && c < mixture->count; c++) {
        json_t *object = json_push(array, json_object(), context);
        json_put(object, "weight", json_of_number(mixture->components[c].weight), context);
        json_put(object, "mean", json_of_number(mixture->components[c].mean), context);
        json_put(object, "variance", json_of_number(mixture->components[c].variance), context);
    }
    return array;
}

bool add_calls_json(Analysis *analysis, json_t *root, Context *context) {
    for (size_t i = 0; i < PROCEDURES; i++) {
        const Procedure *procedure;
        if (!try_procedure(analysis, i, &procedure, context))
            return false;
        if (!procedure) {
            json_put(root, procedures[i].key, json_null(), context);
            continue;
        }
        json_t *object =
            json_put(root, procedures[i].key, json_of_calls(procedure->calls, context), context);
        const Truth *truth = analysis_truth(analysis);
        const Ranking *ranking = analysis_peek(analysis, &ranking_stage);
        if (truth->changed)
            put_outcomes(object, outcomes_of_best(truth, ranking, procedure->calls.called),
                         context);
        json_t *table = json_put(object, "table", json_array(), context);
        for (size_t row = 0; row < procedure->table.count; row++)
            json_push(table, json_of_calls(procedure->table.rows[row], context), context);
    }
    const WaldNull *null = analysis_peek(analysis, &wald_null_stage);
    json_t *object = json_put(root, "null_scores", json_object(), context);
    json_put(object, "patterns", json_of_count(null->pattern_count), context);
    json_put(object, "exhaustive", json_boolean(null->exhaustive), context);
    json_put(object, "mixture",
             json_of_mixture(analysis_peek(analysis, &wald_mixture_stage), context), context);
    json_put(object, "least_q", json_of_number(wald_least_q(null)), context);
    return allocated(context, NULL);
}

bool list_thresholds(Analysis *analysis, Listing *listing, Context *context) {
    static const ThresholdTable no_rows = {0};
    const ThresholdTable *tables[PROCEDURES];
    *listing = (Listing){0};
    for (size_t i = 0; i < PROCEDURES; i++) {
        const Procedure *procedure;
        if (!try_procedure(analysis, i, &procedure, context))
            return false;
        tables[i] = procedure ? &procedure->table : &no_rows;
        listing->row_count += tables[i]->count;
    }
    const char **name = listing_new_texts(listing, "procedure", context);
    double *threshold = listing_new_reals(listing, "threshold", context);
    double *cutoff = listing_new_reals(listing, "cutoff", context);
    double *called = listing_new_integers(listing, "called", context);
    double *false_count = listing_new_reals(listing, "false", context);
    double *fdr = listing_new_reals(listing, "fdr", context);
    double *current = listing_new_integers(listing, "current", context);
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0, at = 0; i < PROCEDURES; i++) {
        for (size_t row = 0; row < tables[i]->count; row++, at++) {
            Calls calls = tables[i]->rows[row];
            name[at] = procedures[i].name;
            threshold[at] = calls.threshold;
            cutoff[at] = calls.cutoff;
            called[at] = (double)calls.called;
            false_count[at] = calls.false_count;
            fdr[at] = calls.fdr;
            current[at] = row == tables[i]->current;
        }
    }
    return true;
}

bool list_lambda_curve(Analysis *analysis, Listing *listing, Context *context) {
    const LambdaChoice *choice = analysis_require(analysis, &wald_choice_stage, context);
    if (!choice)
        return false;
    *listing = (Listing){.row_count = LAMBDA_CANDIDATES};
    double *quantile = listing_new_reals(listing, "quantile", context);
    listing_add(listing, (Column){"lambda", COLUMN_REAL, .numbers = choice->candidates}, context);
    listing_add(listing, (Column){"cv", COLUMN_REAL, .numbers = choice->variation}, context);
    double *chosen = listing_new_integers(listing, "chosen", context);
    if (!allocated(context, NULL))
        return false;
    for (size_t c = 0; c < LAMBDA_CANDIDATES; c++) {
        quantile[c] = lambda_quantile(c);
        chosen[c] = c == choice->chosen;
    }
    return true;
}
