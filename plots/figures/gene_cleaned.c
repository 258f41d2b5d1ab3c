#include "plots/figures/gene_cleaned.h"

#include "plots/figures/parts/labels.h"
#include "src/methods/adaptive/cleaned_profile.h"

static const Style CLEANED = {"without shared noise", .dash = DASH_DOTTED, .marker = MARKER_PLUS};

/* With one time, a condition's place stands for the time. */
void draw_cleaned(Panel *panel, GeneSource source, size_t gene, bool with_points,
                  Context *context) {
    const Observations *observations = &source.cleaned->effects->fit->model->observations;
    size_t times = observations->time_count;
    CleanedProfile profile;
    double *x = ALLOCATE(context, double, observations->count),
           *y = ALLOCATE(context, double, observations->count);
    if (!x || !y ||
        !cleaned_profile(source.cleaned, gene, dataset_row(source.subset->data, gene), &profile,
                         context))
        return;
    with_points |= times == 1;
    const double nowhere = NAN; /* these two make the legend's entry, in ink */
    if (times > 1)
        panel_line(panel, &nowhere, &nowhere, 1, CLEANED);
    if (with_points)
        panel_points(panel, &nowhere, &nowhere, 1, CLEANED);
    for (size_t c = 0; c < observations->condition_count; c++) {
        size_t place = chosen_position(source.subset, observations->conditions[c]), count = 0;
        Style style = CLEANED;
        style.name = NULL;
        style.colour = observations->condition_count > 1
                           ? condition_colour(observations->data, observations->conditions[c])
                           : COLOUR_INK;
        for (size_t t = 0; t < times; t++) {
            x[count] = observations->times[t];
            y[count] = profile.means[c * times + t];
            count += !isnan(y[count]);
        }
        panel_line(panel, x, y, times > 1 ? count : 0, style);
        count = 0;
        for (size_t i = 0; with_points && i < observations->count; i++) {
            x[count] =
                times > 1 ? observations->times[observations->all[i].time] : (double)place + 0.3;
            y[count] = profile.values[i];
            count += observations->all[i].condition == c;
        }
        panel_points(panel, x, y, count, style);
    }
}
