/* The named questions' lists, and which genes are in which. */
#pragma once

#include "src/methods/question.h"
#include "src/stages/data/genes.h"
#include "src/stages/named/named.h"
#include "src/stages/named/region.h"

typedef struct {
    const char *name;
    const char *words; /* follow "genes": "change over time in drug" */
    const char *cut;   /* what makes its list: "q ≤ 0.05" */
    StatisticId statistic;
    Question question;
    GeneList list;         /* best first */
    const double *ranks;   /* one a gene, as are the next two */
    const double *q;       /* NULL where its statistic has none */
    const double *change;  /* rank's column of that name */
    const char *change_is; /* "each time less time 0" */
    Messages messages;     /* those that come from the question, not from the data alone */
} Answer;

typedef struct {
    ListSet in;     /* and in no other list */
    GeneList genes; /* by their best rank in those lists */
} Region;

typedef struct {
    const Dataset *data;
    NamedQuestions named;
    Answer *answers;   /* one a question */
    ListSet *lists_of; /* one a gene */
    Region *regions;   /* those that have genes, the largest first */
    size_t region_count;
    GeneList genes; /* in any list, region by region */
} Overlap;

/* Overlap, of one question or more. It repeats their warnings under their names. */
extern const Stage overlap_stage;

/* "57 genes are in both lists, 56 only in drug and 55 only in heat". */
const char *overlap_finding(const Overlap *overlap, Arena *memory);
