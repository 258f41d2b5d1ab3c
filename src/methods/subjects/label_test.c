#include "src/methods/subjects/label_test.h"

#include "src/numerics/random.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_SAMPLES = 400, FEWEST_LABELS = 8, FEWEST_TIMES = 2, PERMUTATION_SEED = 1 };
static const double TIE = 1e-12;

/* What carries a label: a sample, or a whole series. */
typedef struct {
    size_t stratum; /* labels are permuted within one */
    size_t label;
    size_t index; /* its row of the scores */
} Unit;

typedef struct {
    size_t count;
    Unit *units;    /* by stratum, then label */
    double *scores; /* of each pair, in rows of `width` */
    size_t width;
    size_t *previous; /* for each place among `units`, the last one before it with its label */
    size_t *holders;  /* and the place of the unit that has been dealt its label */
} Deal;

static int compare_units(const void *left, const void *right) {
    const Unit *a = left, *b = right;
    const size_t keys[][2] = {{a->stratum, b->stratum}, {a->label, b->label}, {a->index, b->index}};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (keys[i][0] != keys[i][1])
            return keys[i][0] < keys[i][1] ? -1 : 1;
    return 0;
}

static double total_score(const Deal *deal) {
    double total = 0;
    for (size_t i = 0; i < deal->count; i++) {
        const double *row = deal->scores + deal->units[deal->holders[i]].index * deal->width;
        for (size_t j = deal->previous[i]; j != NO_INDEX; j = deal->previous[j])
            total += row[deal->units[deal->holders[j]].index];
    }
    return total;
}

/* Whether the same units go together as before, under whichever labels. */
static bool only_renames(const Deal *deal) {
    for (size_t i = 0; i < deal->count; i++)
        if (deal->previous[i] != NO_INDEX &&
            deal->units[deal->holders[i]].label !=
                deal->units[deal->holders[deal->previous[i]]].label)
            return false;
    return true;
}

static void shuffle(Deal *deal, gsl_rng *generator) {
    for (size_t i = 0, first = 0; i < deal->count; i++) {
        first = deal->units[i].stratum == deal->units[first].stratum ? first : i;
        size_t other = first + gsl_rng_uniform_int(generator, i - first + 1);
        deal->holders[i] = deal->holders[other];
        deal->holders[other] = i;
    }
}

/* Whether the labels that end at these two places are in the same strata, as often in each. */
static bool occur_alike(const Deal *deal, size_t a, size_t b) {
    for (; a != NO_INDEX && b != NO_INDEX; a = deal->previous[a], b = deal->previous[b])
        if (deal->units[a].stratum != deal->units[b].stratum)
            return false;
    return a == b;
}

/* The share of all permutations that only rename. It depends on the design alone. */
static double renaming_share(const Deal *deal, const bool *is_last) {
    double log_share = 0;
    for (size_t i = 0, in_stratum = 0, with_label = 0; i < deal->count; i++) {
        bool goes_on = i > 0 && deal->units[i].stratum == deal->units[i - 1].stratum;
        in_stratum = goes_on ? in_stratum + 1 : 1;
        with_label = goes_on && deal->previous[i] == i - 1 ? with_label + 1 : 1;
        size_t alike = 1;
        for (size_t j = 0; is_last[i] && j < i; j++)
            alike += is_last[j] && occur_alike(deal, i, j);
        log_share += log((double)(with_label * alike) / (double)in_stratum);
    }
    return exp(log_share);
}

/* Permutations that only rename are counted exactly, so that no draw decides a small design. */
static bool permute(Deal *deal, LabelTest *test, Context *context) {
    size_t count = deal->count;
    deal->previous = ALLOCATE(context, size_t, count);
    deal->holders = ALLOCATE(context, size_t, count);
    bool *is_last = ALLOCATE(context, bool, count);
    if (!allocated(context, NULL))
        return false;
    qsort(deal->units, count, sizeof(Unit), compare_units);
    for (size_t i = 0; i < count; i++) {
        deal->holders[i] = i;
        deal->previous[i] = NO_INDEX;
        is_last[i] = true;
        for (size_t j = 0; j < i; j++) {
            if (deal->units[j].label == deal->units[i].label) {
                deal->previous[i] = j;
                is_last[j] = false;
            }
        }
    }
    double observed = total_score(deal);
    double ties = 1 + LABEL_PERMUTATIONS * renaming_share(deal, is_last), as_good = 0;
    Random random;
    gsl_rng *generator = random_start(&random, PERMUTATION_SEED, 0);
    for (size_t draw = 0; draw < LABEL_PERMUTATIONS; draw++) {
        shuffle(deal, generator);
        as_good += total_score(deal) >= observed - TIE && !only_renames(deal);
        if (draw % 64 == 0 && !report_progress(context, draw, LABEL_PERMUTATIONS))
            return false;
    }
    test->can_tell = ties / (LABEL_PERMUTATIONS + 1) <= LABEL_TEST_LEVEL;
    test->is_best = as_good == 0;
    test->p_value = fmin(1, (ties + as_good) / (LABEL_PERMUTATIONS + 1));
    return true;
}

static const Sample *sample_at(const Dataset *data, const Likeness *likeness, size_t i) {
    return &data->samples[likeness->samples[i]];
}

/* Sets whether there are such pairs, and their mean correlation. */
static void average_pairs(const Dataset *data, const Likeness *likeness, bool across,
                          LabelTest *test) {
    double sum = 0, pairs = 0;
    for (size_t i = 0; i < likeness->count; i++) {
        for (size_t j = 0; j < i; j++) {
            const Sample *a = sample_at(data, likeness, i), *b = sample_at(data, likeness, j);
            bool is_pair = a->condition != b->condition ? across : !across && a->time != b->time;
            if (is_pair && a->replicate == b->replicate) {
                sum += likeness->correlations[i * likeness->count + j];
                pairs++;
            }
        }
    }
    *test = (LabelTest){.has_pairs = pairs > 0, .correlation = pairs > 0 ? sum / pairs : 0};
}

/* Steps are counted among the times that the sample's condition has. */
static size_t *steps_within_conditions(const Dataset *data, Context *context) {
    size_t cells = data->condition_count * data->time_count;
    size_t *steps = ALLOCATE(context, size_t, cells);
    for (size_t s = 0; steps && s < data->sample_count; s++)
        steps[sample_group(data, s)] = 1;
    for (size_t cell = 1; steps && cell < cells; cell++)
        steps[cell] += steps[cell - 1];
    return steps;
}

static bool test_over_time(const Dataset *data, const Likeness *likeness, LabelTest *test,
                           Context *context) {
    size_t count = likeness->count;
    Deal deal = {count, ALLOCATE(context, Unit, count), ALLOCATE(context, double, (count * count)),
                 .width = count};
    const size_t *steps = steps_within_conditions(data, context);
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0; i < count; i++) {
        const Sample *it = sample_at(data, likeness, i);
        deal.units[i] = (Unit){steps[sample_group(data, likeness->samples[i])],
                               it->condition * data->replicate_count + it->replicate, i};
    }
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < count; j++) {
            double distance = fabs((double)deal.units[i].stratum - (double)deal.units[j].stratum);
            deal.scores[i * count + j] = likeness->correlations[i * count + j] / fmax(distance, 1);
        }
    }
    return permute(&deal, test, context);
}

static bool test_across(const Dataset *data, const Likeness *likeness, LabelTest *test,
                        Context *context) {
    size_t count = likeness->count;
    Deal deal = {0, ALLOCATE(context, Unit, count), ALLOCATE(context, double, (count * count)),
                 .width = count};
    size_t *series_of = ALLOCATE(context, size_t, count);
    double *sizes = ALLOCATE(context, double, count);
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0; i < count; i++) {
        const Sample *it = sample_at(data, likeness, i);
        size_t at = 0;
        while (at < deal.count &&
               (deal.units[at].stratum != it->condition || deal.units[at].label != it->replicate))
            at++;
        deal.units[at] = (Unit){it->condition, it->replicate, at};
        deal.count += at == deal.count;
        sizes[series_of[i] = at]++;
    }
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < count; j++)
            deal.scores[series_of[i] * count + series_of[j]] +=
                likeness->correlations[i * count + j] / sizes[series_of[i]] / sizes[series_of[j]];
    return permute(&deal, test, context);
}

/* Returns how many samples have one of the first labels and times, and lists them. */
static size_t list_samples(const Dataset *data, size_t labels, size_t times, size_t *samples) {
    size_t count = 0;
    for (size_t s = 0; s < data->sample_count; s++)
        if (data->samples[s].replicate < labels && data->samples[s].time < times)
            samples[count++] = s;
    return count;
}

static size_t choose_samples(const Dataset *data, size_t *samples) {
    size_t labels = data->replicate_count, times = data->time_count, count;
    while ((count = list_samples(data, labels, times, samples)) > MOST_SAMPLES) {
        if (labels > FEWEST_LABELS && (labels >= times || times <= FEWEST_TIMES))
            labels -= labels / 8;
        else if (times > FEWEST_TIMES)
            times -= times / 8 + 1;
        else
            return MOST_SAMPLES;
    }
    return count;
}

bool test_labels(const Dataset *data, Adjustment adjustment, LabelTests *tests, Context *context) {
    AUTO_CONTEXT Context work = {.job = context->job};
    size_t *samples = ALLOCATE(&work, size_t, data->sample_count);
    Likeness likeness;
    if (!allocated(context, &work.memory))
        return false;
    if (!likeness_measure(data, samples, choose_samples(data, samples), adjustment, &likeness,
                          &work))
        return fail_like(context, &work);
    average_pairs(data, &likeness, false, &tests->over_time);
    average_pairs(data, &likeness, true, &tests->across);
    return ((!tests->over_time.has_pairs ||
             test_over_time(data, &likeness, &tests->over_time, &work)) &&
            (!tests->across.has_pairs || test_across(data, &likeness, &tests->across, &work))) ||
           fail_like(context, &work);
}
