#include "src/simulation/discoveries_model.h"

#include "src/base/parallel.h"
#include "src/simulation/noise.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_interp.h>
#include <gsl/gsl_randist.h>
#include <math.h>

const GammaShapes paper_gamma_shapes[PAPER_SHAPE_SETS] = {
    {1, 0.6, 500}, {2, 0.39, 384}, {3, 0.33, 300}};

enum { KNOTS = 400, GENES_PER_CHUNK = 256 };
static const double FOLD_CHANGE = 8;

/* Log intensity against normal score: inverting the gamma's cdf for each cell would take far longer
 * than the analysis. */
typedef struct {
    double score[KNOTS], log_intensity[KNOTS];
    gsl_interp *spline;
} Quantiles;

static bool tabulate_quantiles(double shape, Quantiles *quantiles, Context *context) {
    /* These reach past a score of 8 at both ends. */
    double low = -40 / shape, high = log(45 + 5 * shape);
    for (int i = 0; i < KNOTS; i++) {
        double log_x = low + (high - low) * i / (KNOTS - 1), x = exp(log_x);
        quantiles->log_intensity[i] = log_x;
        quantiles->score[i] = x < shape ? gsl_cdf_ugaussian_Pinv(gsl_cdf_gamma_P(x, shape, 1))
                                        : gsl_cdf_ugaussian_Qinv(gsl_cdf_gamma_Q(x, shape, 1));
    }
    return gsl_interp_init(quantiles->spline, quantiles->score, quantiles->log_intensity, KNOTS) ==
               GSL_SUCCESS ||
           fail(context, FAILURE_USAGE,
                "the gamma distribution of shape %g cannot be tabulated; use a shape nearer 2",
                shape);
}

static double gamma_at_score(const Quantiles *quantiles, double score) {
    return exp(gsl_interp_eval(quantiles->spline, quantiles->score, quantiles->log_intensity,
                               fmin(fmax(score, -8), 8), NULL));
}

typedef struct {
    GammaShapes shapes;
    uint64_t seed;
    double changed, fold_change;
    HiddenFactors shared;
    Quantiles quantiles;
    Simulation *simulation;
} Drawing;

static bool draw_genes(void *user_data, Chunk chunk) {
    const Drawing *drawing = user_data;
    Table *table = &drawing->simulation->table;
    Random random;
    gsl_rng *rng = random_start(&random, drawing->seed, chunk.index + 1);
    for (size_t gene = chunk.begin; gene < chunk.end; gene++) {
        GeneNoise noise = gene_noise_draw(&drawing->shared, rng);
        double scale = gsl_ran_gamma(rng, drawing->shapes.scale_shape, drawing->shapes.scale_scale);
        bool changed = drawing->simulation->changed[gene] = gsl_rng_uniform(rng) < drawing->changed;
        double fold = gsl_rng_uniform(rng) < 0.5 ? drawing->fold_change : 1 / drawing->fold_change;
        double *row = table->values + gene * table->sample_count;
        double *means = drawing->simulation->means + gene * table->sample_count;
        gene_noise_fill(&noise, 0, table->sample_count, rng, row);
        for (size_t s = 0; s < table->sample_count; s++) {
            double factor = changed && 2 * s >= table->sample_count ? fold : 1;
            row[s] = scale * gamma_at_score(&drawing->quantiles, row[s]) * factor;
            means[s] = scale * drawing->shapes.shape * factor;
        }
    }
    return true;
}

bool gamma_copula_draw(GammaShapes shapes, double shared, SimulationRequest request,
                       Simulation *simulation, Context *context) {
    if (or_default(request.conditions, 2) != 2 || request.times > 1)
        return fail(context, FAILURE_USAGE,
                    "the gamma-copula model has two conditions at one time; leave out the numbers "
                    "of conditions and times");
    static const char *const names[] = {"control", "treated"};
    SimulationShape shape = {.genes = or_default(request.genes, PAPER_GENES),
                             .conditions = 2,
                             .times = 1,
                             .replicates = or_default(request.replicates, GAMMA_MODEL_REPLICATES),
                             .condition_names = names};
    if (!simulation_start(shape, simulation, context))
        return false;
    AUTO_ARENA Arena scratch = {0};
    size_t samples = simulation->table.sample_count;
    Drawing drawing = {.shapes = shapes,
                       .seed = request.seed,
                       .changed = share_or_own(request.changed, 0),
                       .fold_change = pow(FOLD_CHANGE, or_own(request.effect, 1)),
                       .shared = hidden_factors_start(or_own(request.gene_correlation, shared),
                                                      samples, request.seed, &scratch),
                       .simulation = simulation};
    if (!allocated(context, &scratch))
        return false;
    Random random;
    hidden_factors_redraw(&drawing.shared, 0, samples, random_start(&random, request.seed, 0));
    drawing.quantiles.spline = gsl_interp_alloc(gsl_interp_steffen, KNOTS);
    if (!drawing.quantiles.spline)
        return fail_memory(context);
    bool drawn = tabulate_quantiles(shapes.shape, &drawing.quantiles, context) &&
                 parallel_for(shape.genes, GENES_PER_CHUNK, draw_genes, &drawing, context);
    gsl_interp_free(drawing.quantiles.spline);
    return drawn;
}

bool gamma_copula_simulate(SimulationRequest request, Simulation *simulation, Context *context) {
    return gamma_copula_draw(paper_gamma_shapes[1], PAPER_SHARED, request, simulation, context);
}
