/* The NAME.truth.tsv that `genetempo simulate` writes. */
#pragma once

#include "src/dataset/experiment.h"
#include "src/text/input.h"

/* Sets the experiment's truth. Fails unless the file covers every gene, or every condition. */
MUST_CHECK bool truth_read(Input *input, Experiment *experiment, Context *context);
