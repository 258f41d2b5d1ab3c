#include "ui/studies/models.h"

#include "src/base/number.h"
#include "src/simulation/bayes_model.h"
#include "src/simulation/discoveries_model.h"
#include "src/simulation/rna_seq_model.h"
#include "src/simulation/trial_model.h"
#include "src/simulation/variance_models.h"
#include "src/simulation/variance_replicates.h"
#include "src/simulation/wald_model.h"

#include <string.h>

enum { LAB_GENES = 2000 };

const ModelKnob model_knobs[MODEL_KNOB_COUNT] = {
    [MODEL_KNOB_REPLICATES] = {"replicates", OPTION_REPLICATE_COUNT, 1, 1000, true, NULL},
    [MODEL_KNOB_EFFECT] = {"effect", OPTION_EFFECT, 0.05, 5, false, NULL},
    [MODEL_KNOB_CHANGED] = {"changed", OPTION_CHANGED, 0, 1, false,
                            "conditions differ and genes do not"},
    [MODEL_KNOB_NU] = {"true-nu", OPTION_TRUE_NU, 1, 1e6, false,
                       "no ν governs how the genes' variances differ"},
    [MODEL_KNOB_CORRELATION] = {"correlation", OPTION_CORRELATION, 0, 0.99, false,
                                "there is only one time"},
    [MODEL_KNOB_GENE_CORRELATION] = {"gene-correlation", OPTION_GENE_CORRELATION, 0, 0.99, false,
                                     NULL},
};

#define HAS(knob, value) [MODEL_KNOB_##knob] = {true, value}
#define OF_VARIANCE(replicates, rho)                                                               \
    .view = "variance", .own = {HAS(REPLICATES, replicates), HAS(EFFECT, 1),                       \
                                HAS(CORRELATION, rho), HAS(GENE_CORRELATION, 0)}

const ModelKind models[] = {
    {"trial", "Subjects on a drug or a placebo, 15% of genes differing", trial_simulate,
     .view = "bayes",
     .own = {HAS(REPLICATES, TRIAL_SUBJECTS), HAS(EFFECT, 1), HAS(CHANGED, TRIAL_CHANGED),
             HAS(NU, TRIAL_TIMES + TRIAL_SPARE_DF), HAS(CORRELATION, TRIAL_CORRELATION),
             HAS(GENE_CORRELATION, TRIAL_GENE_CORRELATION)}},
    {"tai-speed", "Time courses, 2% of them not constant (Tai and Speed, section 6)",
     bayes_simulate, .view = "bayes",
     .own = {HAS(REPLICATES, BAYES_MODEL_REPLICATES), HAS(EFFECT, 1),
             HAS(CHANGED, BAYES_MODEL_CHANGED), HAS(NU, PAPER_TIMES + BAYES_MODEL_SPARE_DF),
             HAS(CORRELATION, 0), HAS(GENE_CORRELATION, 0)},
     .lab_genes = LAB_GENES},
    {"guo", "Subjects followed from a baseline, 5% of genes changing (Guo et al.)", wald_simulate,
     .view = "wald",
     .own = {HAS(REPLICATES, WALD_MODEL_SUBJECTS), HAS(EFFECT, 1), HAS(CHANGED, WALD_MODEL_CHANGED),
             HAS(NU, WALD_MODEL_NU), HAS(CORRELATION, 0), HAS(GENE_CORRELATION, 0)},
     .lab_genes = LAB_GENES},
    {"deller", "Two groups of correlated gamma intensities (Deller et al., section 5.2)",
     gamma_copula_simulate, .view = "false-discoveries",
     .own = {HAS(REPLICATES, GAMMA_MODEL_REPLICATES), HAS(EFFECT, 1), HAS(CHANGED, 0),
             HAS(GENE_CORRELATION, PAPER_SHARED)},
     .lab_genes = LAB_GENES, .lab_changed = 0.02},
    {"deng-1", "Two conditions, with log squares from Deng et al.'s model 1",
     variance_simulate_model_1, OF_VARIANCE(1, VARIANCE_MODEL_RHO)},
    {"deng-2", "The same from their model 2", variance_simulate_model_2,
     OF_VARIANCE(1, VARIANCE_MODEL_RHO)},
    {"deng-3", "The same from their model 3", variance_simulate_model_3,
     OF_VARIANCE(1, VARIANCE_MODEL_RHO)},
    {"deng-study", "18 genes, 43 times, 24 conditions in four classes of σ(t)",
     variance_simulate_study, OF_VARIANCE(1, VARIANCE_STUDY_RHO)},
    {"deng-replicates", "8 such conditions, with 3 replicates of uneven spread",
     variance_simulate_replicates, OF_VARIANCE(REPLICATE_MODEL_REPLICATES, VARIANCE_STUDY_RHO)},
    {"rna-seq", "Counts from two strains over time, 8% of genes differing", rna_seq_simulate,
     .view = "bayes",
     .own = {HAS(REPLICATES, RNA_SEQ_REPLICATES), HAS(EFFECT, 1), HAS(CHANGED, RNA_SEQ_CHANGED),
             HAS(CORRELATION, 0), HAS(GENE_CORRELATION, 0)},
     .lab_genes = LAB_GENES},
    {0},
};

const ModelKind *model_named(const char *name) {
    for (const ModelKind *model = models; model->name; model++)
        if (strcmp(model->name, name) == 0)
            return model;
    return NULL;
}

SimulationRequest model_lab_request(const ModelKind *model, uint64_t seed) {
    return (SimulationRequest){.genes = model->lab_genes,
                               .changed = model->lab_changed > 0 ? model->lab_changed : NAN,
                               .seed = seed};
}

/* For the knobs that are neither a count nor a share. */
static Requested *requested_of(SimulationRequest *request, ModelKnobId knob) {
    Requested *members[MODEL_KNOB_COUNT] = {[MODEL_KNOB_EFFECT] = &request->effect,
                                            [MODEL_KNOB_NU] = &request->nu,
                                            [MODEL_KNOB_CORRELATION] = &request->correlation,
                                            [MODEL_KNOB_GENE_CORRELATION] =
                                                &request->gene_correlation};
    return members[knob];
}

double model_knob_value(const ModelKind *model, const SimulationRequest *request,
                        ModelKnobId knob) {
    double own = model->own[knob].value;
    if (knob == MODEL_KNOB_REPLICATES)
        return (double)or_default(request->replicates, (size_t)own);
    if (knob == MODEL_KNOB_CHANGED)
        return share_or_own(request->changed, own);
    SimulationRequest copy = *request;
    return or_own(*requested_of(&copy, knob), own);
}

void model_knob_set(SimulationRequest *request, ModelKnobId knob, double value) {
    if (knob == MODEL_KNOB_REPLICATES)
        request->replicates = (size_t)value;
    else if (knob == MODEL_KNOB_CHANGED)
        request->changed = value;
    else
        *requested_of(request, knob) = (Requested){true, value};
}

bool model_knob_parse(const ModelKind *model, ModelKnobId knob, const char *typed,
                      SimulationRequest *request, Context *context) {
    const ModelKnob *about = &model_knobs[knob];
    if (!model_has_knob(model, knob))
        return fail(context, FAILURE_USAGE,
                    "in the model %s %s, so it takes no --%s; leave that out", model->name,
                    about->if_lacking, about->flag);
    double value;
    if (!number_parse(typed, &value) || value < about->least || value > about->most ||
        (about->is_whole && value != floor(value)))
        return fail(context, FAILURE_USAGE, "--%s takes a %snumber from %.10g to %.10g, not '%s'",
                    about->flag, about->is_whole ? "whole " : "", about->least, about->most, typed);
    model_knob_set(request, knob, value);
    return true;
}
