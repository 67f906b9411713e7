/* What one cell adds to a statistic. The Python fallback, tables/scores.py, explains the forms. */

#ifndef NATIVE_TABLES_SCORES_H
#define NATIVE_TABLES_SCORES_H

#include <math.h>
#include <stdint.h>

/* In the order of CELL_SCORES there. */
typedef enum { PEARSON, LIKELIHOOD_RATIO, PROBABILITY } Statistic;

/* From this count on, Stirling's series to its cubic term is as exact as a float. */
#define STIRLING_FROM 256

#define TWO_PI 6.283185307179586

/* A fitted value, with its logarithm. */
typedef struct {
    double value;
    double logarithm;
} Fitted;

static inline void fill_log_factorials(double log_factorials[STIRLING_FROM])
{
    log_factorials[0] = 0;
    for (int n = 1; n < STIRLING_FROM; n++)
        log_factorials[n] = log_factorials[n - 1] + log(n);
}

static inline double chi_square(int64_t count, Fitted fitted)
{
    double excess = (double)count - fitted.value;
    return excess * excess / fitted.value;
}

static inline double deviance(int64_t count, Fitted fitted)
{
    if (!count)
        return 2 * fitted.value;
    double excess = (double)count - fitted.value;
    return 2 * ((double)count * log1p(excess / fitted.value) - excess);
}

/* Return minus the logarithm of the count's Poisson probability. */
static inline double surprisal(int64_t count, Fitted fitted, const double *log_factorials)
{
    double n = (double)count;
    if (count < STIRLING_FROM)
        return log_factorials[count] - n * fitted.logarithm + fitted.value;
    return deviance(count, fitted) / 2 + log(TWO_PI * n) / 2 + 1 / (12 * n) - 1 / (360 * n * n * n);
}

static inline double cell_part(int64_t statistic, int64_t count, Fitted fitted,
                               const double *log_factorials)
{
    if (statistic == PEARSON)
        return chi_square(count, fitted);
    if (statistic == LIKELIHOOD_RATIO)
        return deviance(count, fitted);
    return surprisal(count, fitted, log_factorials);
}

static inline int64_t scaled_part(double part, double cap, double unit)
{
    return (int64_t)((part < cap ? part : cap) * unit);
}

#endif
