/* A gene of the false-discoveries view, worked from its two groups to its place in the tail. */
#include "src/methods/false_discoveries/verdict.h"
#include "src/stages/false_discoveries/stages.h"

static void add_group(const Explanation *explanation, const Discoveries *found, const char *term,
                      SampleGroup group) {
    text_printf(explanation->page, "%s\t", term);
    text_add_visible(explanation->page, group.name);
    text_printf(explanation->page, ": the mean of %zu samples is %s.\n", group.count,
                SHOWN(group_mean(found->data, explanation->gene, group)));
}

bool explain_tail(Explanation *explanation) {
    const Discoveries *found =
        analysis_require(explanation->analysis, &discoveries_stage, explanation->context);
    if (!found)
        return false;
    Text *page = explanation->page;
    size_t gene = explanation->gene, rank = 0;
    while (found->ranking->order[rank] != gene)
        rank++;
    double z = found->values->z[gene], p = found->ranking->p[gene];
    text_printf(page, "Rank %zu of %zu by z, counted from the far end of the tail.\n\n", rank + 1,
                found->values->tested);
    add_group(explanation, found, "First", found->groups[0]);
    add_group(explanation, found, "Second", found->groups[1]);
    text_printf(page,
                "t\t%s on %zu df: the difference of the means over its %s standard error, "
                "once each sample is scaled to mean 0 and variance 1.\n"
                "z\t%s, the normal value that is as far into its tail as t is.\n"
                "p\t%s. By chance %s of the %zu genes would lie this far out, on average.\n",
                SHOWN(found->values->t[gene]), found->values->df,
                found->paired ? "paired" : "pooled", SHOWN(z), number_short(p, 2).text,
                number_short(p * (double)found->values->tested, 2).text, found->values->tested);
    text_add(page, "\nCorrelation between genes does not change this gene's z. It changes how far "
                   "the number of null genes in the tail can stray from its average. ");
    text_add_visible(page, discoveries_sentence(found, &explanation->context->memory));
    return allocated(explanation->context, NULL);
}
