/* What the screen is given of the worker's results, with stages that the test controls. */
#include "src/cache/run.h"
#include "tests/unit/support/check.h"
#include "ui/tui/runtime/dimming.h"
#include "ui/tui/state/results.h"

#include <limits.h>
#include <unistd.h>

static atomic_bool memory_is_short;
static atomic_int runs, runs_allowed; /* a run past those allowed waits */

/* Gives ν, fails for ν = 0, and takes no notice of being cancelled. */
static bool copy_nu(StageRun *run, void *result, Context *context) {
    bool starves = memory_is_short;
    for (int number = ++runs; number > runs_allowed;)
        usleep(100);
    double nu = *(double *)result = run_number(run, PARAMETER_NU);
    if (nu == 0)
        set_failure(context, FAILURE_DATA, "ν is 0");
    else if (starves)
        set_failure(context, FAILURE_MEMORY, "memory ran out");
    else
        run_chose(run, PARAMETER_ETA, number_value(nu / 10));
    return context->failure == FAILURE_NONE;
}

static const Stage nu_stage = {"ν", sizeof(double), copy_nu};

static bool use_nu(StageRun *run, void *result, Context *context) {
    (void)result;
    (void)context;
    return run_require(run, &nu_stage) != NULL;
}

static const Stage later_stage = {NULL, 1, use_nu};

static Results results;

static int start(void **state) {
    (void)state;
    static const Experiment experiment;
    AUTO_CONTEXT Context context = {0};
    Settings settings = settings_default(NULL);
    memory_is_short = false;
    runs_allowed = INT_MAX;
    runs = 0;
    Analysis start = analysis_start(&experiment, &settings);
    return !results_start(&results, &start, 1, &context);
}

static int stop(void **state) {
    (void)state;
    runs_allowed = INT_MAX;
    results_stop(&results);
    return 0;
}

static void request(double nu) {
    Settings settings = settings_default(NULL);
    settings.values[PARAMETER_NU] = number_value(nu);
    results_request(&results, &settings, &(WantedStages){{&nu_stage, &later_stage}, 2});
}

static void finish(void) {
    for (; worker_is_busy(results.worker); usleep(100))
        results_collect(&results);
}

static void wait_for_run(int number) {
    while (runs < number)
        usleep(100);
}

static void expect_shown(double nu, bool dim) {
    {
        DIMMING_SCOPE;
        const double *shown = results_get(&results, &nu_stage);
        assert_near(shown ? *shown : NAN, nu, 0);
        assert_int_equal(is_dimming(), dim);
    }
    DIMMING_SCOPE;
    assert_false(is_dimming());
    assert_near(results_value(&results, PARAMETER_ETA).number, nu / 10, 0);
    assert_int_equal(is_dimming(), dim);
}

/* The worker finishes the request for ν = 2 only after ν = 3 is asked for, and is then held. */
static void outdate_a_request(void) {
    int before = runs;
    runs_allowed = before;
    request(2);
    wait_for_run(before + 1);
    memory_is_short = false;
    request(3);
    runs_allowed = before + 1;
    wait_for_run(before + 2);
    results_collect(&results);
}

TEST(a_result_for_earlier_settings_is_dropped) {
    request(1);
    finish();
    expect_shown(1, false);
    outdate_a_request();
    assert_null(analysis_peek(&results.current, &nu_stage));
    assert_near(results.current.settings.values[PARAMETER_NU].number, 3, 0);
    expect_shown(1, true);
    runs_allowed = INT_MAX;
    finish();
    expect_shown(3, false);
}

TEST(the_last_good_result_is_dim_beside_a_failure) {
    request(1);
    finish();
    request(0);
    finish();
    assert_string_equal(results_failure(&results)->reason, "ν is 0");
    expect_shown(1, true);
}

TEST(a_lack_of_memory_is_shown_and_tried_again_only_when_asked) {
    memory_is_short = true;
    request(1);
    finish();
    request(1);
    finish();
    assert_non_null(results_failure(&results));
    assert_int_equal(results_failure(&results)->failure, FAILURE_MEMORY);
    assert_int_equal(runs, 1);

    request(2);
    assert_null(results_failure(&results));
    finish();
    assert_non_null(results_failure_of(&results, &nu_stage));
    memory_is_short = false;
    results_retry(&results);
    finish();
    assert_null(results_failure(&results));
    expect_shown(2, false);
    assert_int_equal(runs, 3);
}

TEST(a_lack_of_memory_for_earlier_settings_is_dropped) {
    memory_is_short = true;
    outdate_a_request();
    assert_null(results_failure(&results));
}

#define WITH_WORKER(test) cmocka_unit_test_setup_teardown(test, start, stop)

RUN_TESTS(WITH_WORKER(a_result_for_earlier_settings_is_dropped),
          WITH_WORKER(the_last_good_result_is_dim_beside_a_failure),
          WITH_WORKER(a_lack_of_memory_is_shown_and_tried_again_only_when_asked),
          WITH_WORKER(a_lack_of_memory_for_earlier_settings_is_dropped))
