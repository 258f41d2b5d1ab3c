#include "src/simulation/bayes_gene_studies.h"

#include "src/numerics/vector.h"
#include "src/simulation/bayes_study.h"
#include "src/stages/data/subjects.h"
#include "src/stages/ranking/ranking.h"

#include <gsl/gsl_statistics_double.h>

const char *const ranked_gene_conditions[] = {"wild_type", "mutant"};

enum { ARRAY_GENES = 22810, TIMES = 6, REPLICATES = RANKED_GENE_REPLICATES };
enum { PAIRS = TIMES * REPLICATES, SAMPLES = 2 * PAIRS };
static const double RANKS[] = {1, 175, 859};
/* Enough for the last of those ranks to be a changed gene's. */
static const double CHANGED_SHARE = 0.05;

/* Both are applied to the log ratios, where F is that of time beside replicate. */
static const struct {
    const char *name, *contender;
    TestId test;
} RANKERS[] = {{"T²", "mb", TEST_ZERO}, {"F", "f", TEST_CONSTANT}};

typedef struct {
    const char **statistic, **gene;
    double *rank, *changed, *time, *means[2], *values[2][REPLICATES];
} GeneColumns;

static GeneColumns add_columns(Listing *listing, Context *context) {
    GeneColumns columns;
    columns.statistic = listing_new_texts(listing, "statistic", context);
    columns.rank = listing_new_integers(listing, "rank", context);
    columns.gene = listing_new_texts(listing, "gene", context);
    columns.changed = listing_new_integers(listing, "changed", context);
    columns.time = listing_new_integers(listing, "time", context);
    for (size_t c = 0; c < 2; c++) {
        const char *condition = ranked_gene_conditions[c];
        columns.means[c] = listing_new_reals(listing, condition, context);
        for (size_t r = 0; r < REPLICATES; r++)
            columns.values[c][r] = listing_new_reals(
                listing, arena_printf(&context->memory, "%s_r%zu", condition, r + 1), context);
    }
    return columns;
}

static void list_gene(const Simulation *simulation, size_t gene, size_t row,
                      const GeneColumns *columns) {
    const double *values = simulation->table.values + gene * SAMPLES;
    double level = gsl_stats_mean(values, 1, SAMPLES);
    for (size_t t = 0; t < TIMES; t++, row++) {
        columns->gene[row] = simulation->table.gene_names[gene];
        columns->changed[row] = simulation->changed[gene];
        columns->time[row] = (double)t;
        for (size_t c = 0; c < 2; c++) {
            const double *first = values + c * PAIRS + t;
            columns->means[c][row] = gsl_stats_mean(first, TIMES, REPLICATES) - level;
            for (size_t r = 0; r < REPLICATES; r++)
                columns->values[c][r][row] = first[r * TIMES] - level;
        }
    }
}

static bool take_log_ratios(const Table *pairs, Experiment *experiment, Context *context) {
    SimulationShape shape = {
        .genes = pairs->gene_count, .conditions = 1, .times = TIMES, .replicates = REPLICATES};
    Simulation ratios;
    if (!simulation_start(shape, &ratios, context))
        return false;
    for (size_t gene = 0; gene < shape.genes; gene++) {
        const double *wild_type = pairs->values + gene * SAMPLES, *mutant = wild_type + PAIRS;
        for (size_t i = 0; i < PAIRS; i++)
            ratios.table.values[gene * PAIRS + i] = mutant[i] - wild_type[i];
    }
    *experiment = (Experiment){.table = ratios.table, .design = ratios.design};
    return true;
}

bool ranked_genes_study(size_t genes, uint64_t seed, Listing *listing, Context *context) {
    SimulationRequest request = {.genes = or_default(genes, ARRAY_GENES),
                                 .conditions = 2,
                                 .times = TIMES,
                                 .replicates = REPLICATES,
                                 .changed = CHANGED_SHARE,
                                 .seed = seed};
    *listing = (Listing){.title = "simulated genes of equal rank by T² and by F",
                         .row_count = COUNT_OF(RANKERS) * COUNT_OF(RANKS) * TIMES};
    GeneColumns columns = add_columns(listing, context);
    Simulation simulation;
    Experiment ratios;
    if (!allocated(context, NULL) || !bayes_genes_suffice(request.genes, context) ||
        !bayes_simulate(request, &simulation, context) ||
        !take_log_ratios(&simulation.table, &ratios, context))
        return false;
    AUTO_ANALYSIS Analysis analysis = bayes_study_analysis(&ratios);
    analysis_set(&analysis, PARAMETER_SUBJECTS, number_value(SUBJECTS_FOLLOWED));
    for (size_t s = 0, row = 0; s < COUNT_OF(RANKERS); s++) {
        rank_by_contender(&analysis, RANKERS[s].contender);
        analysis_set(&analysis, PARAMETER_TEST, number_value(RANKERS[s].test));
        const Ranking *ranking = analysis_require(&analysis, &ranking_stage, context);
        if (!ranking)
            return false;
        for (size_t i = 0; i < COUNT_OF(RANKS); i++) {
            double rank = 1 + ceil((RANKS[i] - 1) * (double)request.genes / ARRAY_GENES);
            list_gene(&simulation, ranking->order[(size_t)rank - 1], row, &columns);
            for (size_t t = 0; t < TIMES; t++, row++) {
                columns.statistic[row] = RANKERS[s].name;
                columns.rank[row] = rank;
            }
        }
    }
    return true;
}

bool distance_study(size_t genes, uint64_t seed, Listing *listing, Context *context) {
    Simulation simulation;
    SimulationRequest request = {.genes = genes, .changed = NAN, .seed = seed};
    if (!bayes_genes_suffice(genes, context) || !bayes_simulate(request, &simulation, context))
        return false;
    *listing = (Listing){.title = "each simulated gene's true distance from a flat profile, and T²",
                         .row_count = genes};
    const char **names = listing_new_texts(listing, "gene", context);
    double *changed = listing_new_integers(listing, "changed", context);
    double *distances = listing_new_reals(listing, "distance", context);
    double *scores = listing_new_reals(listing, "t2", context);
    Experiment experiment = {.table = simulation.table, .design = simulation.design};
    AUTO_ANALYSIS Analysis analysis = bayes_study_analysis(&experiment);
    rank_by_contender(&analysis, "mb");
    const Measure *t2 = analysis_require(&analysis, &t2_stage, context);
    if (!t2 || !allocated(context, NULL))
        return false;
    for (size_t gene = 0; gene < genes; gene++) {
        names[gene] = simulation.table.gene_names[gene];
        changed[gene] = simulation.changed[gene];
        distances[gene] = simulation.distances[gene];
        scores[gene] = t2->values[gene];
    }
    return true;
}
