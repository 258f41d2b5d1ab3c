/* What only the linear model can do, for --statistic auto. */
#pragma once

#include "src/cache/run.h"

/* Each is a plain clause that says why, or NULL. */
typedef struct {
    const char *by_request; /* a setting or the sheet asks for it: this comes before all else */
    const char *by_design;  /* the samples do not make replicated series */
} LinearNeeds;

extern const Stage linear_needs_stage; /* LinearNeeds */
