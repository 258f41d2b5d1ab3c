#include "src/stages/pathways/tests.h"

#include "src/methods/linear/model/sums.h"
#include "src/methods/linear/model/words.h"
#include "src/stages/linear/estimates.h"
#include "src/stages/linear/stages.h"

/* The changes' weights of the model's coefficients, a row each. */
static const double *lay_out_times(const TimeContrasts *contrasts, PathwayTests *tested,
                                   PathwayColumn *columns, Context *context) {
    const Observations *observations = &tested->model->observations;
    size_t width = tested->model->full.column_count;
    double *rows = ALLOCATE(context, double, (contrasts->count * width));
    for (size_t i = 0; rows && i < contrasts->count; i++) {
        const TimeContrast *contrast = &contrasts->all[i];
        contrast_add_row(contrast, tested->model, rows + i * width);
        double time = observations->data->has_times ? observations->times[contrast->time] : NAN;
        const char *label =
            isnan(time) ? "change"
                        : arena_copy(&context->memory, dataset_time_label(observations->data, time,
                                                                          6, &(NumberText){0}));
        columns[i] =
            (PathwayColumn){tested->comparison_count > 1 ? contrast->name : NULL, time, label};
    }
    return rows;
}

static const char *label_of_sum(const Question *question, size_t row, Arena *memory) {
    if (question->follows.trait)
        return question->follows.name;
    if (question->time_weights.rows > 1)
        return arena_printf(memory, "contrast %zu", row + 1);
    return question->time_weights.rows > 0 ? "contrast" : test_names[question->test];
}

static const double *lay_out_sums(const Hypothesis *hypothesis, PathwayTests *tested,
                                  PathwayColumn *columns, Context *context) {
    const Observations *observations = &tested->model->observations;
    SummedChanges sums;
    if (!summed_changes(tested->model, tested->question, hypothesis->sums, &sums, context))
        return NULL;
    size_t each = sums.count / tested->comparison_count;
    for (size_t i = 0; i < sums.count; i++) {
        columns[i] =
            (PathwayColumn){NULL, NAN, label_of_sum(tested->question, i % each, &context->memory)};
        const double *weights =
            difference_weights(observations, tested->question, i / each, context);
        if (weights && tested->comparison_count > 1)
            columns[i].comparison = difference_in_words(observations, weights, &context->memory);
    }
    return sums.rows;
}

/* A question about the level itself has its own centres, in place of each gene's mean. */
static const double *centres_of(const PathwayTests *tested, Context *context) {
    const Question *question = tested->question;
    if (question->null_means)
        return question->null_means;
    bool tests_level = question_weight_sum(question) != 0 && !question->follows.trait &&
                       !question_kind(question)->from_baseline;
    return tests_level ? ALLOCATE(context, double, tested->model->observations.time_count) : NULL;
}

static size_t list_tested(const MatchedSets *sets, size_t *tested) {
    size_t count = 0;
    for (size_t set = 0; set < sets->file->count; set++)
        if (set_size_is_tested(matched_set_size(sets, set)))
            tested[count++] = set;
    return count;
}

/* Where one set is much of what the others are compared with, its rise is their fall. */
static void review_universe(const PathwayTests *tested, Context *context) {
    enum { FEW_SETS = 10, LARGE_PART = 5 };
    const SetChanges *tests = &tested->tests;
    size_t genes = tested->sets->match.of_units.count, largest = 0;
    for (size_t row = 0; row < tests->set_count; row++)
        largest = max_size(largest, matched_set_size(tested->sets, tested->tested[row]));
    if (tests->universe < genes &&
        (tests->set_count <= FEW_SETS || LARGE_PART * largest > tests->universe))
        add_warning(context,
                    "these sets are compared only with each other's %zu genes, so where one rises "
                    "the others seem to fall; --background all compares them with all %zu genes",
                    tests->universe, genes);
    else
        add_message(context, MESSAGE_ROUTINE,
                    "a set is up or down against the rest of the %zu genes %s", tests->universe,
                    tests->universe < genes ? "that are in a tested set" : "analysed");
}

static bool report_tests(const PathwayTests *tested, Context *context) {
    const SetChanges *tests = &tested->tests;
    report_covariates(tested->model, context);
    add_message(context, MESSAGE_ROUTINE, "a set's change is %s", tested->meaning);
    review_universe(tested, context);
    if (has_subject_noise(tested->model))
        add_message(context, MESSAGE_ROUTINE,
                    "the noise of each change is also measured from how the subjects "
                    "differ in that change");
    if (tested->question->bound.kind != BOUND_NONE)
        add_notice(context, "--beyond and --within are tests of genes; a set's p and q are of its "
                            "moving at all");
    return check_unreplicated(tests->scores.fit, context);
}

static bool compute_tests(StageRun *run, void *result, Context *context) {
    const MatchedSets *sets = run_require(run, &matched_sets_stage);
    const PosedQuestion *posed = sets ? run_require(run, &posed_question_stage) : NULL;
    const ModeratedFit *moderated = posed ? run_require(run, &moderated_fit_stage) : NULL;
    if (moderated && moderated->fit->at_periods)
        return fail(context, FAILURE_USAGE,
                    "a set's genes must share one curve, and a range of periods gives each its "
                    "own; give one --period, or use --curve means");
    const AskedChanges *asked = moderated ? run_require(run, &asked_changes_stage) : NULL;
    if (!asked)
        return false;
    const Question *question = &posed->hypothesis.question;
    const TimeChanges *each =
        question_spans_times(question) ? NULL : run_require(run, &quiet_changes_stage);
    PathwayColumn *columns = ALLOCATE(context, PathwayColumn, asked->count);
    size_t *listed = ALLOCATE(context, size_t, sets->file->count);
    if (!allocated(context, NULL) || !(each || question_spans_times(question)))
        return false;
    PathwayTests *tested = result;
    *tested = (PathwayTests){sets,     moderated->fit->model,
                             question, asked->meaning,
                             columns,  question->follows.trait ? 1 : difference_count(question),
                             listed,   .gene_t = asked->tests.t};
    const double *rows = each ? lay_out_times(&each->contrasts, tested, columns, context)
                              : lay_out_sums(&posed->hypothesis, tested, columns, context);
    SetRequest request = {{moderated, centres_of(tested, context), asked->tests.t, asked->count},
                          {asked->count, rows, .nulls = ALLOCATE(context, double, asked->count)},
                          &sets->match,
                          listed,
                          list_tested(sets, listed),
                          (Background)run_choice(run, PARAMETER_BACKGROUND)};
    return allocated(context, NULL) && rows &&
           test_set_changes(&request, &tested->tests, context) && report_tests(tested, context);
}

const Stage pathway_tests_stage = {"pathways", sizeof(PathwayTests), compute_tests};
