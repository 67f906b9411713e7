/* Greatest common divisors of integers of any size, by Lehmer's algorithm. */

#ifndef NATIVE_INTEGERS_EUCLID_H
#define NATIVE_INTEGERS_EUCLID_H

#include "integer.h"

/* The same for words, by Stein's binary algorithm. */
static inline int64_t gcd(int64_t a, int64_t b)
{
    uint64_t x = magnitude(a);
    uint64_t y = magnitude(b);
    if (!x || !y)
        return (int64_t)(x | y);
    int common_twos = lowest_bit(x | y);
    x >>= lowest_bit(x);
    while (y) {
        y >>= lowest_bit(y);
        uint64_t least = x < y ? x : y;
        y = x + y - 2 * least;
        x = least;
    }
    return (int64_t)(x << common_twos);
}

Integer long_gcd(Run *run, Integer a, Integer b);

static inline Integer integer_gcd(Run *run, Integer a, Integer b)
{
    return is_small(a) && is_small(b) ? integer_of(gcd(a.word, b.word)) : long_gcd(run, a, b);
}

/* A matrix of determinant 1 or -1 that takes (a, b) to (gcd, 0). */
typedef struct {
    Integer gcd;
    Integer keeping[2];  /* Its first row. */
    Integer clearing[2]; /* Its second. */
} Bezout;

Bezout integer_bezout(Run *run, Integer a, Integer b);

#endif
