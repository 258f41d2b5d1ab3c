/* Tai and Speed's Figures 1 and 2, each of which shows genes of one data set. */
#pragma once

#include "src/base/listing.h"

enum { RANKED_GENE_REPLICATES = 4 };
extern const char *const ranked_gene_conditions[2];

/* Figure 1, on a simulation with the design of their Arabidopsis data: the genes of three ranks by
 * the paired T², then by F. A row for each time has each condition's mean and replicates, less the
 * gene's mean. With 0 genes it has the paper's 22,810, and otherwise the ranks are in proportion.
 */
MUST_CHECK bool ranked_genes_study(size_t genes, uint64_t seed, Listing *listing, Context *context);

/* Figure 2: a row a gene, with its T² and its true distance from a flat profile. */
MUST_CHECK bool distance_study(size_t genes, uint64_t seed, Listing *listing, Context *context);
