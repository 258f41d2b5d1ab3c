/* For a statistic that learns one covariance from series, as if the genes were independent. */
#pragma once

#include "src/cache/run.h"

/* Gives nothing, but warns where it was named for separate samples whose genes move together. */
extern const Stage separate_samples_check_stage;
