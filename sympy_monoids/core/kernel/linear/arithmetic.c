#include "arithmetic.h"

#include <math.h>

/* The error of a sum of two products of rounded integers, as a share of their sizes: four
 * roundings of 2^-53 each, taken twice over. */
#define ROUNDING_ERROR 1e-15

/* Safely below 2^63, which is 9.2e18. */
#define LARGEST_QUOTIENT 4e18

static uint64_t signed_high_product(int64_t a, int64_t b)
{
    uint64_t high = high_product((uint64_t)a, (uint64_t)b);
    return high - (a < 0 ? (uint64_t)b : 0) - (b < 0 ? (uint64_t)a : 0);
}

/* Floats show that the quotient fits, with their error counted in; its value is found exactly. */
NOINLINE int64_t wide_exact_quotient(Run *run, int64_t a, int64_t b, int64_t c, int64_t d,
                                     Divisor by)
{
    double x = (double)a * (double)b;
    double y = (double)c * (double)d;
    double error = (fabs(x) + fabs(y)) * ROUNDING_ERROR;
    if ((fabs(x + y) + error) / (double)by.value > LARGEST_QUOTIENT)
        stop(run, OVERFLOWED);
    uint64_t first_low = (uint64_t)a * (uint64_t)b;
    uint64_t low = first_low + (uint64_t)c * (uint64_t)d;
    uint64_t high = signed_high_product(a, b) + signed_high_product(c, d) + (low < first_low);
    /* In two steps, since a shift by 64 is undefined. */
    uint64_t shifted = low >> by.twos | high << 1 << (63 - by.twos);
    return (int64_t)(shifted * by.inverse);
}
