/* A study that repeats a paper's simulations: one row of the table in studies.c. */
#pragma once

#include "plots/description/figure.h"
#include "src/base/listing.h"
#include "src/simulation/simulation.h"

/* A count of 0 asks for the study's own. */
typedef struct {
    size_t runs, genes, draws;
    uint64_t seed;
} StudyRequest;

enum { MOST_STUDY_TABLES = 3, MOST_STUDY_PARTS = 4 };

/* One simulation, with the tables that it fills and the figure that is drawn from them alone. */
typedef struct {
    const char *tables[MOST_STUDY_TABLES]; /* public names, for --table and as JSON keys */
    bool (*run)(StudyRequest request, Listing *tables, Context *context); /* gives each a title */
    Figure *(*plot)(const Listing *tables, Context *context);             /* may be NULL */
    bool has_one_data_set;
} StudyPart;

typedef struct {
    const char *name; /* a public name */
    const char *summary;
    /* Unless --table names another, the first is written, and the first with a figure is drawn. */
    StudyPart parts[MOST_STUDY_PARTS];
} StudyKind;
