/* A study that repeats a paper's simulations: one row of the table in studies.c. */
#pragma once

#include "plots/description/figure.h"
#include "src/base/listing.h"
#include "src/simulation/simulation.h"

/* A count of 0 asks for the paper's own. */
typedef struct {
    size_t runs, genes, draws;
    uint64_t seed;
} StudyRequest;

enum { MOST_STUDY_TABLES = 8 };

typedef struct {
    size_t count;
    const char *names[MOST_STUDY_TABLES]; /* for --table, and as JSON keys */
    Listing tables[MOST_STUDY_TABLES];    /* each with a title */
} StudyTables;

typedef struct {
    const char *name; /* a public name */
    const char *summary;
    bool (*run)(StudyRequest request, StudyTables *result, Context *context);
    /* For an OUT that is a picture. May be NULL. */
    Figure *(*plot)(const StudyTables *result, Context *context);
} StudyKind;
