#include "plots/figures/parts/kind.h"

#include "plots/figures/parts/palette.h"
#include "plots/figures/parts/wording.h"

bool figure_apply_looks(Figure *figure, const PlotKind *kind, const Settings *settings,
                        bool is_alone, Context *context) {
    ChosenColours colours;
    if (!chosen_colours(settings, &colours, context))
        return false;
    if (colours.unused)
        add_warning(context, "%s", colours.unused);
    figure->palette = colours.palette;
    for (size_t i = 0; i < WORDING_COUNT; i++) {
        const char *list = settings->values[wording_parameters[i]].text;
        figure_reword(figure, wording_parameters[i],
                      (is_alone ? wording_alone : wording_of)(list, kind->name, context));
    }
    return allocated(context, figure->memory);
}

static Figure *build(const PlotKind *kind, Analysis *analysis, bool is_alone, Context *context) {
    Figure *figure = kind->build(analysis, context);
    return allocated(context, NULL) && figure &&
                   figure_apply_looks(figure, kind, &analysis->settings, is_alone, context)
               ? figure
               : NULL;
}

Figure *plot_build(const PlotKind *kind, Analysis *analysis, Context *context) {
    return build(kind, analysis, false, context);
}

Figure *plot_build_alone(const PlotKind *kind, Analysis *analysis, Context *context) {
    return build(kind, analysis, true, context);
}
