#include "plots/figures/parts/kind.h"

Figure *plot_build(const PlotKind *kind, Analysis *analysis, Context *context) {
    Figure *figure = kind->build(analysis, context);
    return allocated(context, NULL) ? figure : NULL;
}
