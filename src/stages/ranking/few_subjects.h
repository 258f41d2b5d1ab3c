/* With few subjects, the Wald score's null has so few patterns that no q-value can be small. MB
 * with a scale for each gene has no such floor, so it is asked the same question. The linear model
 * would not do: its false discovery rate does not hold where genes differ in their correlations. */
#pragma once

#include "src/stages/ranking/ranking.h"

typedef struct {
    Significance tests; /* NULL where it cannot answer the Wald score's question */
    size_t called;      /* at USUAL_Q */
} MbAnswer;

typedef struct {
    double least_q;    /* 0 where it is too low to matter; the rest is then unset */
    const char *cause; /* "3 subjects" or "10 draws" */
    MbAnswer answer;   /* borrows its values */
} QFloor;

extern const Stage q_floor_stage; /* QFloor */
