/* The sets of the collections that --collections names, as if no others had been read. */
#pragma once

#include "src/cache/run.h"

/* A SetFile, whose labels are fit to be matched with the table's. Fails without sets. */
extern const Stage chosen_sets_stage;
