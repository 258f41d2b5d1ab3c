/* Whether the data support a firm number of false discoveries. */
#pragma once

#include "src/methods/false_discoveries/estimators.h"

/* The gravest reason that applies. */
typedef enum {
    FIRM,
    UNFIRM_NO_FIT,
    UNFIRM_SET_SHARE,
    UNFIRM_THIN_CENTER,
    UNFIRM_FEW_SAMPLES,
    UNFIRM_WIDE,
    FIRMNESS_COUNT,
} Firmness;

typedef struct {
    const char *key;    /* a public name */
    const char *brief;  /* ends a sentence */
    const char *reason; /* the cause and the remedy; NULL where the estimate's status has them */
} FirmnessText;

extern const FirmnessText firmness_texts[FIRMNESS_COUNT];

/* Of an adjusted estimate, and the moments that it came from. */
Firmness firmness_of(CountSetting setting, const CountMoments *moments, const FalseCount *estimate,
                     size_t tail_count);
