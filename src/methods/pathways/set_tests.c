#include "src/methods/pathways/set_tests.h"

#include "src/base/parallel.h"
#include "src/numerics/multiple_testing.h"

#include <float.h>
#include <gsl/gsl_math.h>

enum { SETS_PER_CHUNK = 256 };

typedef struct {
    const SetRequest *request;
    const Universe *universe;
    double *scores; /* by set and then sample of the data set */
    SetChanges *tests;
} SetTask;

static void score_samples(const SetTask *task, size_t size, const double *sums, double *scores) {
    const Universe *universe = task->universe;
    const LinearFit *fit = task->request->genes.moderated->fit;
    const Observations *observations = &fit->model->observations;
    for (size_t sample = 0; sample < fit->matrix.sample_count; sample++)
        scores[sample] = NAN;
    for (size_t i = 0; size < universe->size && i < observations->count; i++)
        if (universe->has_values[i])
            scores[observations->all[i].sample] =
                sums[i] / (double)size -
                (universe->totals[i] - sums[i]) / (double)(universe->size - size);
}

static void test_ranks(const SetTask *task, size_t size, const double *sums, size_t first_cell) {
    const Universe *universe = task->universe;
    for (size_t c = 0, at = first_cell; c < task->tests->change_count; c++, at++) {
        double own = universe->counts ? sums[universe->counts + c] : (double)size;
        double all =
            universe->counts ? universe->totals[universe->counts + c] : (double)universe->size;
        double variance = own * (all - own) / (all * (all - 1)) * universe->rank_squares[c];
        double z = variance > 0 ? sums[universe->ranks + c] / sqrt(variance) : NAN;
        task->tests->z[at] = z;
        task->tests->p_genes[at] = isnan(z) ? NAN : fmax(erfc(fabs(z) / M_SQRT2), DBL_MIN);
    }
}

static bool sum_chunk(void *user_data, Chunk chunk) {
    const SetTask *task = user_data;
    const SetRequest *request = task->request;
    size_t samples = request->genes.moderated->fit->matrix.sample_count;
    AUTO_ARENA Arena scratch = {0};
    double *sums = ARENA_NEW(&scratch, double, task->universe->width);
    for (size_t row = chunk.begin; sums && row < chunk.end; row++) {
        Members units = members_of(&request->match->of_sets, request->sets[row]);
        universe_sum(task->universe, units, sums);
        score_samples(task, units.count, sums, task->scores + row * samples);
        test_ranks(task, units.count, sums, row * task->tests->change_count);
    }
    return sums != NULL;
}

static const bool *choose_universe(const SetRequest *request, Arena *memory) {
    size_t count = request->match->of_units.count;
    bool *is_member = ARENA_NEW(memory, bool, count);
    for (size_t unit = 0; is_member && unit < count; unit++)
        is_member[unit] = request->background == BACKGROUND_ALL;
    for (size_t row = 0; is_member && row < request->set_count; row++) {
        Members units = members_of(&request->match->of_sets, request->sets[row]);
        for (size_t i = 0; i < units.count; i++)
            is_member[units.items[i]] = true;
    }
    return is_member;
}

static bool sum_sets(SetTask task, Context *context) {
    const SetRequest *request = task.request;
    AUTO_CONTEXT Context apart = {.job = context->job};
    Universe universe;
    if (!universe_build(&request->genes, request->match, task.tests->in_universe, &universe,
                        &apart))
        return fail_like(context, &apart);
    task.universe = &universe;
    task.tests->universe = universe.size;
    if (request->set_count == 1 &&
        members_of(&request->match->of_sets, request->sets[0]).count == universe.size)
        return fail(context, FAILURE_DATA,
                    "one set holds all %zu genes that it is to be compared with; give more sets, "
                    "or compare it with all analysed genes by --background all",
                    universe.size);
    return parallel_for(request->set_count, SETS_PER_CHUNK, sum_chunk, &task, context);
}

/* A score has no level for weights to follow. */
static bool test_scores(const SetRequest *request, const double *scores, SetChanges *tests,
                        Context *context) {
    const LinearFit *of_genes = request->genes.moderated->fit;
    LinearModel *model = ALLOCATE(context, LinearModel, 1);
    LinearFit *fit = ALLOCATE(context, LinearFit, 1);
    if (!allocated(context, NULL))
        return false;
    *model = *of_genes->model;
    model->weights = WEIGHTS_NONE;
    ValueMatrix matrix = {scores, request->set_count,
                          .sample_count = of_genes->matrix.sample_count};
    TTests of_scores;
    tests->scores = (ModeratedFit){.fit = fit};
    ContrastMatrix contrasts = request->contrasts;
    if (!linear_fit(model, matrix, fit, context) ||
        (has_subject_noise(model) && !measure_subject_noise(fit, &contrasts, context)) ||
        !t_tests(&tests->scores, contrasts, &of_scores, context))
        return false;
    tests->shift = of_scores.estimate;
    tests->errors = of_scores.errors;
    tests->df = of_scores.df;
    tests->t = of_scores.t;
    tests->p_samples = of_scores.p_values;
    return true;
}

bool test_set_changes(const SetRequest *request, SetChanges *tests, Context *context) {
    size_t cells = request->set_count * request->contrasts.count;
    size_t samples = request->genes.moderated->fit->matrix.sample_count;
    *tests = (SetChanges){request->set_count,
                          request->contrasts.count,
                          .in_universe = choose_universe(request, &context->memory),
                          .z = ALLOCATE(context, double, cells),
                          .p_genes = ALLOCATE(context, double, cells),
                          .p_values = ALLOCATE(context, double, cells),
                          .q_values = ALLOCATE(context, double, cells)};
    double *scores = arena_alloc(&context->memory, request->set_count, samples * sizeof *scores);
    if (!allocated(context, NULL) ||
        !sum_sets((SetTask){request, .scores = scores, .tests = tests}, context) ||
        !test_scores(request, scores, tests, context))
        return false;
    for (size_t at = 0; at < cells; at++) {
        /* Where none of its genes has a t, the score is only of the values that were filled in. */
        if (isnan(tests->z[at]))
            tests->shift[at] = tests->errors[at] = tests->t[at] = tests->p_samples[at] = NAN;
        double larger = fmax(tests->p_samples[at], tests->p_genes[at]);
        double agreement = tests->t[at] * tests->z[at];
        tests->p_values[at] = isnan(agreement) ? NAN : agreement > 0 ? larger : 1;
    }
    return benjamini_hochberg(tests->p_values, cells, tests->q_values, context);
}
