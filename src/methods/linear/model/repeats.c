#include "src/methods/linear/model/repeats.h"

#include "src/dataset/survey.h"
#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <gsl/gsl_cdf.h>

enum { MOST_GENES = 1000 };
static const double HIGHEST_CLOSENESS = 0.99;

static bool follows_in_series(const Observation *it) {
    return it->subject == it[-1].subject && it->condition == it[-1].condition;
}

typedef struct {
    double squares, df;
} Scatter;

/* The steps that end at one condition and time, summed as Welford does. */
typedef struct {
    double count, mean;
} Steps;

/* The ratio of the two variances, over the median that it has where they are equal; or NaN. */
static double variance_ratio(const Observations *observations, const double *row, Steps *steps) {
    Scatter repeats = {0}, visits = {0};
    memset(steps, 0, observations->condition_count * observations->time_count * sizeof *steps);
    for (const Observation *it = observations->all + 1;
         it < observations->all + observations->count; it++) {
        double difference = row[it->sample] - row[it[-1].sample];
        if (!follows_in_series(it) || isnan(difference) || it->time > it[-1].time + 1)
            continue;
        if (it->time == it[-1].time) {
            repeats = (Scatter){repeats.squares + square(difference), repeats.df + 1};
            continue;
        }
        Steps *own = &steps[it->condition * observations->time_count + it->time];
        double departure = difference - own->mean;
        visits.df += own->count > 0;
        own->mean += departure / ++own->count;
        visits.squares += departure * (difference - own->mean);
    }
    if (repeats.df == 0 || !(visits.squares > 0))
        return NAN;
    return repeats.squares / repeats.df / (visits.squares / visits.df) /
           gsl_cdf_fdist_Pinv(0.5, repeats.df, visits.df);
}

bool measure_repeat_closeness(const Observations *observations, double *closeness,
                              Context *context) {
    const Observation *all = observations->all;
    bool has_repeats = false;
    for (size_t i = 1; i < observations->count; i++)
        has_repeats |= follows_in_series(&all[i]) && all[i].time == all[i - 1].time;
    *closeness = 0;
    if (!has_repeats)
        return true;
    AUTO_ARENA Arena scratch = {0};
    const Dataset *data = observations->data;
    size_t wanted = min_size(data->gene_count, MOST_GENES), count = 0;
    double *ratios = ARENA_NEW(&scratch, double, wanted);
    Steps *steps =
        ARENA_NEW(&scratch, Steps, (observations->condition_count * observations->time_count));
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < wanted; i++) {
        const double *row = dataset_row(data, spread_row(i, wanted, data->gene_count));
        ratios[count] = variance_ratio(observations, row, steps);
        count += !isnan(ratios[count]);
    }
    if (count > 0)
        *closeness = fmin(fmax(1 - median_in_place(ratios, count), 0), HIGHEST_CLOSENESS);
    return true;
}
