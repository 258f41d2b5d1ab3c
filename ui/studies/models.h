/* The models that `genetempo simulate` and the laboratory offer, and the knobs of their truth. */
#pragma once

#include "src/simulation/simulation.h"
#include "ui/session/command_line.h"

enum { SIMULATION_DIGITS = 6 }; /* that are written of a simulated value */

typedef enum {
    MODEL_KNOB_REPLICATES,
    MODEL_KNOB_EFFECT,
    MODEL_KNOB_CHANGED,
    MODEL_KNOB_NU,
    MODEL_KNOB_CORRELATION,
    MODEL_KNOB_GENE_CORRELATION,
    MODEL_KNOB_COUNT,
} ModelKnobId;

typedef struct {
    const char *flag; /* without the dashes */
    OptionId option;
    double least, most; /* that may be typed */
    bool is_whole;
    const char *if_lacking; /* why a model does not have it */
} ModelKnob;

extern const ModelKnob model_knobs[MODEL_KNOB_COUNT];

typedef struct {
    const char *name; /* a public name */
    const char *summary;
    SimulationModel *simulate;
    const char *view;                /* that suits it, as --view names it */
    Requested own[MODEL_KNOB_COUNT]; /* not set where it lacks the knob */
    size_t lab_genes;                /* few enough to draw again and again; 0 for its own number */
    double lab_changed;              /* a share to start from, where its own is 0 */
} ModelKind;

extern const ModelKind models[]; /* ends with {0} */

/* NULL if there is none. */
const ModelKind *model_named(const char *name);

static inline bool model_has_knob(const ModelKind *model, ModelKnobId knob) {
    return model->own[knob].is_set;
}

/* What the laboratory starts from. */
SimulationRequest model_lab_request(const ModelKind *model, uint64_t seed);

/* The value that the request asks for, or else the model's own. */
double model_knob_value(const ModelKind *model, const SimulationRequest *request, ModelKnobId knob);

void model_knob_set(SimulationRequest *request, ModelKnobId knob, double value);

/* Sets the knob from what a user typed. Refuses a bad value, and a knob that the model lacks. */
MUST_CHECK bool model_knob_parse(const ModelKind *model, ModelKnobId knob, const char *typed,
                                 SimulationRequest *request, Context *context);
