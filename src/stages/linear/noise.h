/* What is done where the conditions differ in noise. */
#pragma once

#include "src/cache/run.h"

/* The choices of --condition-noise. */
typedef enum { NOISE_AUTO, NOISE_SAME, NOISE_OWN } NoiseChoice;

/* bool: the linear model gives each condition its own noise. Where the statistic should and will
 * not, there is a warning. */
extern const Stage own_noise_stage;
