/* "Why this rank?": one gene worked through a statistic, as a page. */
#pragma once

#include "src/base/number.h"
#include "src/base/page.h"
#include "src/cache/analysis.h"
#include "src/dataset/subset.h"

typedef struct {
    Analysis *analysis;
    union {
        size_t gene, set; /* the second is among the matched sets */
    };
    int width;                         /* of the page */
    int (*width_of)(const char *text); /* in the same cells */
    Text *page;
    Context *context; /* also for scratch */

    /* Set before a statistic's own part is written. */
    const Subset *subset;
    double score;
} Explanation;

/* A number as these pages show it. */
#define SHOWN(value) (number_short(value, 4).text)

static inline double *new_numbers(const Explanation *explanation, size_t count) {
    return ALLOCATE(explanation->context, double, count);
}
