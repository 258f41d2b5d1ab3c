#include "ui/studies/models.h"

#include "src/simulation/bayes_model.h"
#include "src/simulation/discoveries_model.h"
#include "src/simulation/rna_seq_model.h"
#include "src/simulation/variance_models.h"
#include "src/simulation/variance_replicates.h"
#include "src/simulation/wald_model.h"

const ModelKind models[] = {
    {"tai-speed", "Time courses, 2% of them not constant (Tai and Speed, section 6)",
     bayes_simulate},
    {"guo", "Subjects followed from a baseline, 5% of genes changing (Guo et al.)", wald_simulate},
    {"deller", "Two groups of correlated gamma intensities (Deller et al., section 5.2)",
     gamma_copula_simulate},
    {"deng-1", "Two conditions, with log squares from Deng et al.'s model 1",
     variance_simulate_model_1},
    {"deng-2", "The same from their model 2", variance_simulate_model_2},
    {"deng-3", "The same from their model 3", variance_simulate_model_3},
    {"deng-study", "18 genes, 43 times, 24 conditions in four classes of σ(t)",
     variance_simulate_study},
    {"deng-replicates", "8 such conditions, with 3 replicates of uneven spread",
     variance_simulate_replicates},
    {"rna-seq", "Counts from two strains over time, 8% of genes differing", rna_seq_simulate},
    {0},
};
