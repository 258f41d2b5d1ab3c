/* Whether a set of labels forms a series: 1 2 3, m4 m5 m7, a b c. */
#pragma once

#include "src/base/name_index.h"

typedef struct {
    size_t count;
    bool is_numbered; /* all are one stem, which may be empty, and then a number */
    bool is_lettered; /* all are one letter from a on, or one Roman numeral */
    const char *stem; /* of numbered ones, in lower case and without punctuation; else "" */
    double least, most;
    bool counts_up;      /* with few gaps */
    bool runs_like_time; /* from 0, in fractions, or in wide steps */
} LabelSeries;

LabelSeries label_series(const NameIndex *labels);
