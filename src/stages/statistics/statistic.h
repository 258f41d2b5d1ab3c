/* What a statistic brings to its row of src/cache/statistics.def. */
#pragma once

#include "src/cache/run.h"
#include "src/stages/statistics/citations.h"
#include "src/stages/statistics/explanation.h"

typedef struct {
    const char *key;      /* in exports: a public name */
    const char *label;    /* on the screen */
    const double *values; /* one a gene of the data set; NaN is NA */
    bool is_log_odds;     /* and so is shown to fixed decimals */
    bool is_p_value;      /* of one of the tests that the statistic joins */
} Measure;

/* An estimate that has no knob. */
typedef struct {
    const char *key; /* among the JSON's parameters: a public name */
    double value;
} FittedValue;

enum { MOST_MEASURES = 8, MOST_FITTED = 8, MOST_CITED = 6, MOST_STATISTIC_KNOBS = 16 };

typedef struct {
    Measure score; /* exported as "score"; it is one of the measures, unless it only restates p */
    Measure measures[MOST_MEASURES];
    size_t measure_count;
    FittedValue fitted[MOST_FITTED]; /* a NULL key is past the last */
} Scores;

typedef struct {
    ParameterId ids[MOST_STATISTIC_KNOBS]; /* ends with PARAMETER_NONE */
} StatisticKnobs;

typedef struct {
    Text *words;                       /* the methods paragraph so far */
    const Citation *cited[MOST_CITED]; /* further works, in the new sentences */
    size_t cited_count;
} MethodWords;

/* Returns the work's name in a sentence. */
static inline const char *method_cites(MethodWords *method, const Citation *work) {
    if (method->cited_count < MOST_CITED)
        method->cited[method->cited_count++] = work;
    return work->brief;
}

/* Only the sort key is needed. */
typedef struct {
    /* A Measure that orders the genes as the score does, largest first. It should be quick. */
    const Stage *sort_key;
    const Stage *scores; /* Scores; without it the sort key is the only measure */
    /* A Measure, whose values are NULL (and a notice says why) where these data allow no test. */
    const Stage *p_values;
    /* The Question that the sort key required, where it has more than question_stage's. */
    const Stage *question;
    /* The Subset that it compares, where that may have more than the chosen times. */
    const Stage *subset;
    /* The FTest that it comes from, whose curve and band a gene's plot shows. */
    const Stage *f_test;
    /* The AskedChanges of a question that spans times, if it answers such. */
    const Stage *summed_changes;
    /* Its knobs; ends with PARAMETER_NONE. Movement is shown against their defaults, and a sweep
     * turns the first. */
    ParameterId tuning[MOST_STATISTIC_KNOBS];
    /* Gives nothing, but warns where the statistic does not suit the data. */
    const Stage *check;
    /* The one that a key flips to, and that movement is shown against while nothing is tuned. */
    StatisticId twin;
    /* The knobs to offer, where that depends on the data. The analysis may lack any result. */
    StatisticKnobs (*knobs)(const Analysis *analysis, StatisticKnobs tuning);
    /* A few words after a knob's value. */
    void (*knob_note)(const Analysis *analysis, ParameterId id, double value, Text *text);
    /* Continues the page for a gene that has a score, once the scores are known. */
    bool (*explain)(const Explanation *explanation);

    /* For the methods paragraph. */
    const Citation *source;
    const char *p_values_method; /* a clause, where they come from no theoretical distribution */
    /* Adds further sentences, each with a space after it, once the scores are known. */
    void (*describe)(const Analysis *analysis, MethodWords *method);
} Statistic;

StatisticKnobs statistic_knobs(const Statistic *statistic, const Analysis *analysis);

/* Adds μ₀ under the zero test. */
StatisticKnobs with_null_mean(const Analysis *analysis, StatisticKnobs knobs);

/* A copy in the context's memory, or NULL with the lack of memory noted there. */
double *copy_values(const double *values, size_t count, Context *context);
