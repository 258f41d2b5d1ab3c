/* Replicates that fall into two clear groups, as when two conditions were read as one. */
#pragma once

#include "src/dataset/dataset.h"

/* Warns of them, from the transformed values, and sets `has_hidden_batch`. */
MUST_CHECK bool check_split_replicates(Dataset *data, Context *context);
