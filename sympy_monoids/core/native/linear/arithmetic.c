#include "arithmetic.h"

#include <math.h>

/* The error of a sum of two products of rounded integers, as a share of their sizes: four
 * roundings of 2^-53 each, taken twice over. */
#define ROUNDING_ERROR 1e-15

/* Safely below LARGEST_SMALL, which is 4.6e18. */
#define LARGEST_QUOTIENT 4e18

static uint64_t signed_high_product(int64_t a, int64_t b)
{
    uint64_t high = high_product((uint64_t)a, (uint64_t)b);
    return high - (a < 0 ? (uint64_t)b : 0) - (b < 0 ? (uint64_t)a : 0);
}

/* If floats show that the quotient is small, with their error counted in, two words find it. */
NOINLINE Integer wide_exact_quotient(Run *run, Integer a, Integer b, Integer c, Integer d,
                                     Divisor by)
{
    bool are_small = is_small(a) && is_small(b) && is_small(c) && is_small(d) && is_small(by.value);
    double x = (double)a.word * (double)b.word;
    double y = (double)c.word * (double)d.word;
    double error = (fabs(x) + fabs(y)) * ROUNDING_ERROR;
    if (!are_small || fabs(x + y) + error > LARGEST_QUOTIENT * (double)by.value.word)
        return long_exact_quotient(run, a, b, c, d, by.value);
    uint64_t first_low = (uint64_t)a.word * (uint64_t)b.word;
    uint64_t low = first_low + (uint64_t)c.word * (uint64_t)d.word;
    uint64_t high = signed_high_product(a.word, b.word) + signed_high_product(c.word, d.word)
                    + (low < first_low);
    /* In two steps, since a shift by 64 is undefined. */
    uint64_t shifted = low >> by.twos | high << 1 << (63 - by.twos);
    return integer_of((int64_t)(shifted * by.inverse));
}

static inline void make_small_row_primitive(int64_t *row, int width)
{
    int64_t divisor = 0;
    for (int j = 0; j < width && divisor != 1; j++)
        if (row[j] && (!divisor || row[j] % divisor))
            divisor = gcd(divisor, row[j]);
    if (divisor <= 1)
        return;
    Divisor by = word_divisor(divisor);
    for (int j = 0; j < width; j++)
        row[j] = divide_exactly(row[j], by);
}

/* Return the gcd of the first two entries that are not 0. */
static Integer first_gcd(Run *run, const Integer *row, int width)
{
    Integer first = ZERO;
    for (int j = 0; j < width; j++) {
        if (!is_zero(first) && !is_zero(row[j]))
            return integer_gcd(run, first, row[j]);
        first = !is_zero(first) ? first : row[j];
    }
    return absolute(first);
}

/* A long division is costly, so each entry gets just one: by the gcd of two entries, which is
 * mostly near that of all. A remainder corrects the divisor, and the quotients so far. */
static void make_large_row_primitive(Run *run, Integer *row, int width)
{
    Integer divisor = first_gcd(run, row, width);
    for (int j = 0; j < width && !is_one(divisor); j++) {
        if (is_zero(row[j]))
            continue;
        Division found = divide(run, row[j], divisor);
        if (!is_zero(found.remainder)) {
            Integer lower = integer_gcd(run, divisor, found.remainder);
            Integer excess = divide(run, divisor, lower).quotient;
            combine(run, row, excess, row, ZERO, row, j);
            divisor = lower;
            found = divide(run, row[j], divisor);
        }
        row[j] = found.quotient;
    }
}

void make_primitive(Run *run, Integer *row, int width)
{
    bool are_small = true;
    for (int j = 0; j < width; j++)
        are_small &= is_small(row[j]);
    if (are_small)
        make_small_row_primitive((int64_t *)row, width);
    else
        make_large_row_primitive(run, row, width);
}
