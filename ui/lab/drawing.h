/* One simulated experiment, exactly as `genetempo simulate` would write it and any other command
 * would read it back. */
#pragma once

#include "ui/session/session.h"
#include "ui/studies/models.h"

/* The truth's knobs that the model has, each with its own value. */
Choices lab_truth_knobs(const ModelKind *model);

bool truth_knobs_agree(const Settings *a, const Settings *b);

typedef struct {
    Experiment experiment;
    const char *command; /* that writes the same data */
    LoadRequest files;   /* as a command would name what that wrote */
} DrawnExperiment;

/* From the truth's knobs among the settings. NULL with the reason in the context. */
MUST_CHECK DrawnExperiment *lab_draw(const ModelKind *model, const Settings *settings,
                                     uint64_t seed, Context *context);

/* Gives the session these data in place of any others, and leaves its settings alone. */
void session_take_drawn(Session *session, const DrawnExperiment *drawn);
