/* From the settings to a data set's values. */
#pragma once

#include "src/cache/run.h"
#include "src/dataset/dataset.h"

/* Transforms, scales and normalises as the settings ask, and says what the automatic ones chose. */
MUST_CHECK bool build_values(StageRun *run, const Design *design, Dataset *data, Context *context);
