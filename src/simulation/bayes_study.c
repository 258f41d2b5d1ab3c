#include "src/simulation/bayes_study.h"

#include "src/numerics/random.h"
#include "src/simulation/unwatched_job.h"
#include "src/stages/ranking/ranking.h"

#include <string.h>

enum { FEWEST_GENES = 100 };
static const double CHANGED_SHARE = 0.02;

/* Welford's update, after `earlier` runs. */
static void observe(OverRuns *summary, double value, size_t earlier) {
    double n = (double)earlier, deviation = value - summary->mean;
    double squares = earlier > 1 ? summary->sd * summary->sd * (n - 1) : 0;
    summary->mean += deviation / (n + 1);
    summary->sd = earlier > 0 ? sqrt((squares + deviation * (value - summary->mean)) / n) : NAN;
}

static bool observe_estimates(Analysis *analysis, size_t run, BayesStudy *study, Context *context) {
    const TRecipe *recipe = analysis_require(analysis, &recipe_stage, context);
    const OddsPrior *prior = recipe ? analysis_require(analysis, &odds_prior_stage, context) : NULL;
    if (!prior)
        return false;
    for (size_t j = 0; j < COUNT_OF(study->lambda); j++)
        observe(&study->lambda[j], prior_variance(recipe, j), run);
    observe(&study->nu, prior->nu, run);
    observe(&study->eta, prior->eta, run);
    return true;
}

void rank_by_contender(Analysis *analysis, const char *name) {
    for (const Contender *it = tai_speed_contenders; it < tai_speed_contenders + CONTENDER_COUNT;
         it++)
        if (strcmp(it->name, name) == 0) {
            analysis_set(analysis, PARAMETER_STATISTIC, number_value(it->statistic));
            analysis_set(analysis, PARAMETER_NU, number_value(it->nu));
        }
}

static bool observe_errors(Analysis *analysis, const bool *changed, size_t run, BayesStudy *study,
                           Context *context) {
    double missed_by_mb = 0;
    for (size_t s = 0; s < CONTENDER_COUNT; s++) {
        rank_by_contender(analysis, study->curves[s].name);
        const Ranking *ranking = analysis_require(analysis, &ranking_stage, context);
        if (!ranking)
            return false;
        StudyCurve *curve = &study->curves[s];
        double missed = (double)study->cutoffs[0];
        for (size_t c = 0, position = 0; c < study->cutoff_count; c++) {
            for (; position < study->cutoffs[c]; position++)
                missed -= changed[ranking->order[position]];
            observe(&curve->missed[c], missed, run);
            if (c > 0)
                continue;
            missed_by_mb = s == 0 ? missed : missed_by_mb;
            observe(&curve->missed_beyond_mb, missed - missed_by_mb, run);
        }
    }
    return true;
}

Analysis bayes_study_analysis(const Experiment *experiment) {
    Settings settings = settings_default(&experiment->design);
    settings.values[PARAMETER_TRANSFORM] = number_value(TRANSFORM_NONE);
    return analysis_start(experiment, &settings);
}

static bool run_once(SimulationRequest request, size_t run, BayesStudy *study, Context *context) {
    Job job = unwatched_job(context);
    AUTO_CONTEXT Context apart = {.job = &job};
    Simulation simulation;
    if (!bayes_simulate(request, &simulation, &apart))
        return fail_like(context, &apart);
    Experiment experiment = {.table = simulation.table, .design = simulation.design};
    AUTO_ANALYSIS Analysis analysis = bayes_study_analysis(&experiment);
    return (observe_estimates(&analysis, run, study, &apart) &&
            observe_errors(&analysis, simulation.changed, run, study, &apart)) ||
           fail_like(context, &apart);
}

bool bayes_genes_suffice(size_t genes, Context *context) {
    return genes >= FEWEST_GENES ||
           fail(context, FAILURE_USAGE,
                "few of this study's genes change, so it needs at least %d; raise --genes",
                FEWEST_GENES);
}

bool bayes_study(size_t runs, size_t genes, uint64_t seed, BayesStudy *study, Context *context) {
    if (!bayes_genes_suffice(genes, context))
        return false;
    size_t changed = (size_t)round(CHANGED_SHARE * (double)genes);
    *study = (BayesStudy){.cutoff_count = min_size(changed + 1, MOST_STUDY_CUTOFFS)};
    for (size_t c = 0; c < study->cutoff_count; c++)
        study->cutoffs[c] = changed + c * changed / (study->cutoff_count - 1);
    for (size_t s = 0; s < CONTENDER_COUNT; s++)
        study->curves[s].name = tai_speed_contenders[s].name;
    Random seeds;
    random_start(&seeds, seed, 0);
    for (size_t run = 0; run < runs; run++) {
        SimulationRequest request = {
            .genes = genes, .changed = CHANGED_SHARE, .seed = random_bits(&seeds)};
        if (!report_progress(context, run, runs) || !run_once(request, run, study, context))
            return false;
    }
    return true;
}
