/* The logarithm of a product of many positive factors, with few calls of log. */
#pragma once

#include <math.h>

typedef struct {
    double product, logs;
} LogProduct;

#define LOG_PRODUCT_START ((LogProduct){1, 0})

static inline void log_product_add(LogProduct *sum, double factor) {
    sum->product *= factor;
    if (sum->product > 1e100 || sum->product < 1e-100)
        *sum = (LogProduct){1, sum->logs + log(sum->product)};
}

static inline double log_product_total(LogProduct sum) {
    return sum.logs + log(sum.product);
}
