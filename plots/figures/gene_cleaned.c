#include "plots/figures/gene_cleaned.h"

#include "plots/figures/parts/labels.h"
#include "src/methods/adaptive/cleaned_profile.h"

static const Style CLEANED = {"without shared noise", .dash = DASH_DOTTED, .marker = MARKER_PLUS};

static Style style_in(const Observations *observations, size_t condition) {
    Style style = CLEANED;
    style.name = NULL;
    if (observations->condition_count > 1)
        style.colour = condition_colour(observations->data, condition);
    return style;
}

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
        panel_key_line(panel, CLEANED);
    if (with_points)
        panel_points(panel, &nowhere, &nowhere, 1, CLEANED);
    for (size_t c = 0; c < observations->condition_count; c++) {
        size_t count = 0;
        for (size_t t = 0; t < times; t++) {
            x[count] = observations->times[t];
            y[count] = profile.means[c * times + t];
            count += !isnan(y[count]);
        }
        panel_line(panel, x, y, times > 1 ? count : 0,
                   style_in(observations, observations->conditions[c]));
    }
    /* By the samples' own conditions, as the model counts a shared baseline as another's. */
    const Dataset *data = observations->data;
    for (size_t c = 0; with_points && c < data->condition_count; c++) {
        double place = (double)chosen_position(source.subset, c) + 0.3;
        size_t count = 0;
        for (size_t i = 0; i < observations->count; i++) {
            x[count] = times > 1 ? observations->times[observations->all[i].time] : place;
            y[count] = profile.values[i];
            count += data->samples[observations->all[i].sample].condition == c;
        }
        Style style = style_in(observations, c);
        style.weight = WEIGHT_FAINT; /* the measured values come first */
        panel_points(panel, x, y, count, style);
    }
}
