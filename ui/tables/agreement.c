#include "ui/tables/agreement.h"

#include "src/stages/data/genes.h"

#include <stdio.h>

bool listing_add_agreements(Listing *listing, const Agreement *agreements, Context *context) {
    double *genes = listing_new_integers(listing, "compared", context);
    double *all = listing_new_reals(listing, "spearman", context);
    double *top = listing_new_integers(listing, "top_n", context);
    double *of_top = listing_new_reals(listing, "spearman_top", context);
    double *shared = listing_new_integers(listing, "shared", context);
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0; i < listing->row_count; i++) {
        genes[i] = (double)agreements[i].genes;
        all[i] = agreements[i].spearman;
        top[i] = (double)agreements[i].top;
        of_top[i] = agreements[i].spearman_top;
        shared[i] = (double)agreements[i].shared;
    }
    return true;
}

NumberText correlation_text(double correlation) {
    NumberText number = {"NA"};
    if (!isnan(correlation))
        snprintf(number.text, sizeof number.text, "%.3f", correlation);
    return number;
}

void text_add_gene_line(Text *text, const Dataset *data, size_t gene) {
    const char *symbol = gene_symbol(data, gene);
    text_add_visible(text, symbol);
    text_add(text, *symbol ? "  " : "");
    text_add_visible(text, data->gene_names[gene]);
    text_add_char(text, '\n');
}
