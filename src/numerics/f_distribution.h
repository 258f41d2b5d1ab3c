#pragma once

/* P(F > f). `df2` may be infinite. */
double f_tail(double f, double df1, double df2);

/* For many tails of one distribution. */
typedef struct {
    double df1, df2, log_beta;
} FDistribution;

FDistribution f_distribution(double df1, double df2);

/* ln P(F > f) for a finite f ≥ 0, which keeps its digits where the tail itself would be 0. */
double f_log_tail(const FDistribution *distribution, double f);
