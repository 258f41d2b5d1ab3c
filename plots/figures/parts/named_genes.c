#include "plots/figures/parts/named_genes.h"

#include "plots/figures/parts/labels.h"
#include "src/stages/data/subset.h"
#include "src/stages/ranking/listed.h"

/* A larger --top is there to cut a list, and asks for no names. */
enum { USUALLY_NAMED = 10, LARGEST_TOP = 30, MOST_NAMED = 60 };

bool name_genes(Panel *panel, Analysis *analysis, GeneList best, const double *x, const double *y,
                Context *context) {
    const Dataset *data = analysis_require(analysis, &dataset_stage, context);
    bool are_chosen = analysis->settings.values[PARAMETER_GENE].text;
    const GeneList *genes =
        are_chosen ? analysis_require(analysis, &plotted_stage, context) : &best;
    if (!data || !genes)
        return false;
    Labelling labelling = gene_labelling(analysis);
    double top = analysis->settings.values[PARAMETER_TOP].number;
    best.count = min_size(best.count, top <= LARGEST_TOP ? (size_t)top : USUALLY_NAMED);
    if (labelling == LABELS_NONE)
        best.count = 0;
    double *xs = ALLOCATE(context, double, genes->count),
           *ys = ALLOCATE(context, double, genes->count);
    size_t count = 0, most_named = labelling == LABELS_NONE ? 0 : MOST_NAMED;
    List absent = {0};
    for (size_t i = 0; xs && ys && i < genes->count; i++) {
        size_t gene = genes->genes[i];
        if (!isfinite(x[gene] + y[gene])) {
            list_append_once(&absent, gene_short_name(data, gene), context);
            continue;
        }
        xs[count] = x[gene];
        ys[count] = y[gene];
        if (count++ < most_named)
            panel_name_point(panel, x[gene], y[gene],
                             gene_label(labelling, data, gene, false, &context->memory));
    }
    /* In ink, since a name has many other points around it. */
    size_t named = min_size(count, most_named);
    for (size_t i = 0; i < named; i++)
        panel_points(panel, &xs[i], &ys[i], 1, (Style){0});
    if (count > named)
        panel_points(panel, xs + named, ys + named, count - named,
                     (Style){.name = arena_printf(&context->memory, "%zu chosen", count)});
    if (count > named && named > 0)
        add_notice(context, "all %zu chosen genes are drawn in black, and the first %d are named",
                   count, MOST_NAMED);
    if (are_chosen && absent.count > 0)
        add_warning(context, "the plot has no point for %s, for want of values to test",
                    names_in_brief(absent.items, absent.count, &context->memory));
    return allocated(context, NULL);
}
