/* Exact arithmetic on 64-bit integers. A result that does not fit stops the run as OVERFLOWED.
 *
 * INT64_MIN counts as not fitting, so every value can be negated.
 */

#ifndef KERNEL_LINEAR_ARITHMETIC_H
#define KERNEL_LINEAR_ARITHMETIC_H

#include "../runtime/run.h"

/* Return total + a * b. */
static inline int64_t add_product(Run *run, int64_t total, int64_t a, int64_t b)
{
    if (add_product_overflows(&total, a, b) || total == INT64_MIN)
        stop(run, OVERFLOWED);
    return total;
}

static inline int64_t checked_sum(Run *run, int64_t a, int64_t b)
{
    return add_product(run, a, 1, b);
}

static inline int64_t checked_product(Run *run, int64_t a, int64_t b)
{
    return add_product(run, 0, a, b);
}

static inline int64_t absolute(int64_t a)
{
    return a < 0 ? -a : a;
}

static inline int64_t floor_quotient(int64_t a, int64_t b)
{
    return a / b - (a % b && (a < 0) != (b < 0));
}

/* Return the residue from 0 up, for a positive modulus. */
static inline int64_t residue(int64_t a, int64_t modulus)
{
    int64_t rest = a % modulus;
    return rest < 0 ? rest + modulus : rest;
}

/* Stein's binary algorithm. */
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

/* Divide a row by the greatest common divisor of its entries. */
static inline void make_primitive(int64_t *row, int width)
{
    int64_t divisor = 0;
    for (int j = 0; j < width && divisor != 1; j++)
        if (row[j] && (!divisor || row[j] % divisor))
            divisor = gcd(divisor, row[j]);
    if (divisor > 1)
        for (int j = 0; j < width; j++)
            row[j] /= divisor;
}

/* Write a * u + b * v, which may replace either. */
static inline void combine(Run *run, int64_t *to, int64_t a, const int64_t *u, int64_t b,
                           const int64_t *v, int width)
{
    for (int j = 0; j < width; j++)
        to[j] = add_product(run, checked_product(run, a, u[j]), b, v[j]);
    spend(run, 1 + (size_t)width / 8);
}

/* Add a multiple of `v` to a row. */
static inline void add_multiple(Run *run, int64_t *row, int64_t factor, const int64_t *v, int width)
{
    combine(run, row, 1, row, factor, v, width);
}

static inline void negate_row(int64_t *row, int width)
{
    for (int j = 0; j < width; j++)
        row[j] = -row[j];
}

static inline int64_t dot(Run *run, const int64_t *u, const int64_t *v, int width)
{
    int64_t total = 0;
    for (int j = 0; j < width; j++)
        total = add_product(run, total, u[j], v[j]);
    return total;
}

/* A positive number, prepared for divisions that leave no remainder. Such a division is a shift,
 * and a product with an inverse modulo 2^64 (Jebelean, 1993). */
typedef struct {
    int64_t value;
    int twos;         /* How often 2 divides it. */
    uint64_t inverse; /* Of its odd part. */
} Divisor;

static inline Divisor as_divisor(int64_t value)
{
    int twos = lowest_bit((uint64_t)value);
    uint64_t odd = (uint64_t)value >> twos;
    /* An odd number is its own inverse modulo 8, and each step of Newton's doubles the bits. */
    uint64_t inverse = odd;
    for (int bits = 3; bits < 64 && odd > 1; bits *= 2)
        inverse *= 2 - odd * inverse;
    return (Divisor){value, twos, inverse};
}

/* Return the quotient of a multiple of the divisor. */
static inline int64_t divide_exactly(int64_t multiple, Divisor by)
{
    return (int64_t)((uint64_t)(multiple >> by.twos) * by.inverse);
}

/* As `exact_quotient`, for a numerator of up to 128 bits. */
MODULE_API int64_t wide_exact_quotient(Run *run, int64_t a, int64_t b, int64_t c, int64_t d,
                                       Divisor by);

/* Return (a * b + c * d) / by, which must be an integer. */
static inline int64_t exact_quotient(Run *run, int64_t a, int64_t b, int64_t c, int64_t d,
                                     Divisor by)
{
    int64_t total = 0;
    if (add_product_overflows(&total, a, b) || add_product_overflows(&total, c, d)
        || total == INT64_MIN)
        return wide_exact_quotient(run, a, b, c, d, by);
    return divide_exactly(total, by);
}

#endif
