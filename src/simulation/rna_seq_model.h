/* RNA-seq counts of a wild type and a mutant after a stress.
 *
 * Counts are negative binomial, with a dispersion that falls with abundance and scatters from gene
 * to gene, in libraries of unequal size. About a third of the genes respond, in one of a few
 * shapes, and alike in each strain. The changed genes are those that differ between the strains:
 * "del1", which the mutant lacks, and genes whose response it loses, delays or gains. With one
 * condition they are the genes that respond at all.
 *
 * By default: 3000 genes of which 8% change, 2 strains, 6 times and 3 replicates. The symbols are
 * made up. Correlated noise is log-normal where it was gamma, with the same variance. */
#pragma once

#include "src/simulation/simulation.h"

enum { RNA_SEQ_REPLICATES = 3 };
#define RNA_SEQ_CHANGED 0.08

MUST_CHECK SimulationModel rna_seq_simulate;
