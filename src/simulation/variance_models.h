/* Simulated data: the paper's three models of W, and a study shaped like its application. */
#pragma once

#include "src/simulation/noise.h"
#include "src/simulation/simulation.h"

enum {
    VARIANCE_MODELS = 3,
    VARIANCE_MODEL_TIMES = 25,
    VARIANCE_STUDY_GENES = 18,
    VARIANCE_STUDY_CONDITIONS = 24,
    VARIANCE_STUDY_TIMES = 43,
    VARIANCE_STUDY_CLASSES = 4,
};
#define VARIANCE_MODEL_SIGMA2 0.2
#define VARIANCE_MODEL_ALPHA 2.0
#define VARIANCE_MODEL_RHO 0.965
#define VARIANCE_STUDY_RHO 0.5

/* μ_W of model 1, 2 or 3. */
double variance_model_mean(size_t model, double u);

/* One gene's W at evenly spaced times, with `shift` added to μ_W. */
void variance_draw_w(size_t model, double shift, size_t times, gsl_rng *generator, double *w);

/* The study's classes count from 0. */
size_t variance_study_class(size_t condition);
double variance_study_mean(double u);
double variance_study_sd(size_t class, double u);

/* One gene's normal expression values at evenly spaced times, with σ(t) times `factor`. */
void variance_draw_expression(size_t class, double factor, size_t times, gsl_rng *generator,
                              double *values);

/* Expression values ±exp(W/2), with means near 0, whose log squares are the model's W. Every
 * second condition has 0.2 added to μ_W. */
SimulationModel variance_simulate_model_1, variance_simulate_model_2, variance_simulate_model_3;

/* The study's design, classes and σ(t), with all values 0. The effect multiplies how far each
 * class's ln σ(t) is from the first's. */
MUST_CHECK bool variance_start_study(SimulationRequest request, Simulation *simulation,
                                     Context *context);

/* Normal expression values in conditions of four classes, each with its own σ(t). */
SimulationModel variance_simulate_study;
