/* What an analysis has to say on a gene's plot. Nothing here runs a stage. */
#pragma once

#include "src/cache/analysis.h"
#include "src/methods/adaptive/cleaned_test.h"
#include "src/methods/linear/f_test.h"
#include "src/stages/ranking/outcomes.h"

typedef struct {
    const Analysis *analysis;
    const Subset *subset;       /* with adjusted values, where some are */
    const FTest *test;          /* where genes are ranked by a linear model's F; else NULL */
    const CleanedTest *cleaned; /* where the noise that they share was taken out; else NULL */
    bool is_followed;           /* the subset's series are subjects */
} GeneSource;

/* As far as the analysis has got; even the subset may be NULL. */
GeneSource gene_source(const Analysis *analysis);

/* "hsp9 · rank 1 · q 2e-10", as far as those are known, and "false" or "missed" where the truth
 * says so. `in_full` puts the id after a symbol, or gives only what --labels asks for. */
const char *gene_heading(GeneSource source, size_t gene, bool in_full, Arena *memory);

/* " · false" or " · missed"; nothing where the call was right. */
void heading_add_error(Text *heading, GeneOutcome outcome);

/* NO_INDEX for one of the data set's conditions that was not chosen. */
static inline size_t chosen_position(const Subset *subset, size_t condition) {
    for (size_t c = 0; c < subset->condition_count; c++)
        if (subset->conditions[c] == condition)
            return c;
    return NO_INDEX;
}
