/* The sign of a linear form on a vector, from floating point where that proves it.
 *
 * Each entry is off by a share below 2^-52, and each of d products and sums adds 2^-53. So the
 * error is below (d + 5) 2^-53 times the sum of the sizes of the terms (Higham, Accuracy and
 * Stability of Numerical Algorithms, section 3.1). The bound that is used is twice that.
 */

#ifndef NATIVE_LINEAR_FILTER_H
#define NATIVE_LINEAR_FILTER_H

#include <math.h>

#include "arithmetic.h"

/* A row with longer entries is scaled down to these, so that no sum of products overflows. */
#define LONGEST_UNSCALED 400

/* An entry that would fall below this is raised to it: then no product underflows. */
#define LEAST_SCALED 0x1p-400

/* That changes a term by at most 2^-400 times an entry of 2^400; twice, for its two factors. */
#define RAISING_ERROR 2

/* Doubles hold all integers below this. */
#define EXACT_DOUBLES 0x1p53

/* Write a positive multiple of a row as doubles, and then whether it had to be scaled. */
static inline void approximate_row(const Integer *row, int width, double *to)
{
    int64_t shift = 0;
    for (int j = 0; j < width; j++)
        if (!is_small(row[j]) && integer_bits(row[j]) - LONGEST_UNSCALED > shift)
            shift = integer_bits(row[j]) - LONGEST_UNSCALED;
    for (int j = 0; j < width; j++) {
        to[j] = integer_as_double(row[j], shift);
        if (!is_zero(row[j]) && fabs(to[j]) < LEAST_SCALED)
            to[j] = is_negative(row[j]) ? -LEAST_SCALED : LEAST_SCALED;
    }
    to[width] = shift > 0;
}

/* Do so for some rows that lie one after another. */
static inline double *approximate_rows(Run *run, const Integer *rows, size_t count, int width)
{
    double *all = allocate(run, count, ((size_t)width + 1) * sizeof *all);
    for (size_t i = 0; i < count; i++) {
        approximate_row(rows + i * width, width, all + i * (width + 1));
        spend(run, width);
    }
    return all;
}

/* A row, and what `approximate_row` makes of it. */
typedef struct {
    const Integer *exact;
    const double *approximate;
} FilteredRow;

static inline FilteredRow filtered_row(const Integer *rows, const double *approximate, size_t i,
                                       int width)
{
    return (FilteredRow){rows + i * width, approximate + i * (width + 1)};
}

/* Return -1, 0 or 1. */
static inline int sign_of_dot(Run *run, FilteredRow u, FilteredRow v, int width)
{
    double sum = 0;
    double sizes = 0;
    for (int j = 0; j < width; j++) {
        double term = u.approximate[j] * v.approximate[j];
        sum += term;
        sizes += fabs(term);
    }
    double scaled_rows = u.approximate[width] + v.approximate[width];
    double error = (width + 5) * (sizes * 0x1p-52 + scaled_rows * RAISING_ERROR);
    if (fabs(sum) > error || (sizes < EXACT_DOUBLES && scaled_rows == 0))
        return (sum > 0) - (sum < 0);
    PoolMark mark = pool_mark(run);
    Integer exact = dot(run, u.exact, v.exact, width);
    pool_rewind(run, mark);
    return sign_of(exact);
}

#endif
