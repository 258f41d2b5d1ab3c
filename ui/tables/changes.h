/* For the commands that come from the linear model, whatever ranks the genes. */
#pragma once

#include "src/methods/linear/model/model.h"
#include "ui/tables/output.h"

/* As report_unused. `where` is "on changes". */
void report_unused_by_model(const Analysis *analysis, const Stage *const *stages, const char *where,
                            Context *context);

/* Adds `parameters`: those of `groups` that the stages read, and what the model is adjusted for. */
void put_model_parameters(const Analysis *analysis, const Stage *const *stages, unsigned groups,
                          const LinearModel *model, json_t *root, Context *context);
