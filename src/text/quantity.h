/* What a table's values are, where the file says so. */
#pragma once

typedef enum {
    QUANTITY_UNKNOWN,
    QUANTITY_COUNTS, /* of reads; estimated ones have fractions */
    QUANTITY_INTENSITIES,
    QUANTITY_CYCLES, /* qPCR's Ct */
} Quantity;
