/* Every set, tested in each of the question's changes. */
#pragma once

#include "src/methods/pathways/set_tests.h"
#include "src/methods/question.h"
#include "src/stages/gene_sets/matched.h"

/* One of the question's changes: a column of the heat map. */
typedef struct {
    const char *comparison; /* "sx − asx"; NULL where the question has only one */
    double time;            /* NaN for a change that is at no one time */
    const char *label;      /* that time's, or else a word such as "trend" */
} PathwayColumn;

typedef struct {
    const MatchedSets *sets;
    const LinearModel *model;
    const Question *question;
    const char *meaning;          /* of a change: "sx − asx at each time" */
    const PathwayColumn *columns; /* by comparison and then time; each comparison's may differ */
    size_t comparison_count;
    const size_t *tested; /* for each row of the tests, its index among the matched sets */
    const double *gene_t; /* moderated, by gene and then column */
    SetChanges tests;
} PathwayTests;

extern const Stage pathway_tests_stage;

static inline const Dataset *pathways_data(const PathwayTests *tested) {
    return tested->model->observations.data;
}
