/* Exact arithmetic on integers and their rows. Each operation tries machine words first, and only
 * then integers/integer.h. A function that takes no run is for small integers alone. */

#ifndef NATIVE_LINEAR_ARITHMETIC_H
#define NATIVE_LINEAR_ARITHMETIC_H

#include "../integers/euclid.h"
#include "../integers/pool.h"

/* Set a * b + c * d, and tell whether words sufficed. Two terms within half the range have a small
 * sum; and a large factor, taken for a word, fails this unless the other is 0. */
static inline bool sum_fits(int64_t *sum, Integer a, Integer b, Integer c, Integer d)
{
    int64_t first;
    int64_t second;
    if (product_overflows(&first, a.word, b.word) || product_overflows(&second, c.word, d.word))
        return false;
    const uint64_t half = LARGEST_SMALL / 2;
    *sum = (int64_t)((uint64_t)first + (uint64_t)second);
    return (((uint64_t)first + half) | ((uint64_t)second + half)) < 2 * half;
}

/* Return a * b + c * d. */
static inline Integer sum_of_products(Run *run, Integer a, Integer b, Integer c, Integer d)
{
    int64_t sum;
    return sum_fits(&sum, a, b, c, d) ? integer_of(sum) : long_sum_of_products(run, a, b, c, d);
}

/* Return total + a * b. */
static inline Integer add_product(Run *run, Integer total, Integer a, Integer b)
{
    return sum_of_products(run, total, ONE, a, b);
}

static inline Integer checked_sum(Run *run, Integer a, Integer b)
{
    return sum_of_products(run, a, ONE, b, ONE);
}

static inline Integer checked_product(Run *run, Integer a, Integer b)
{
    return sum_of_products(run, a, b, ZERO, ZERO);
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

/* Divide a row by the greatest common divisor of its entries. */
MODULE_API void make_primitive(Run *run, Integer *row, int width);

/* Write a * u + b * v, which may replace either. */
static inline void combine(Run *run, Integer *to, Integer a, const Integer *u, Integer b,
                           const Integer *v, int width)
{
    for (int j = 0; j < width; j++)
        to[j] = sum_of_products(run, a, u[j], b, v[j]);
    spend(run, 1 + (size_t)width / 8);
}

/* Add a multiple of `v` to a row. */
static inline void add_multiple(Run *run, Integer *row, Integer factor, const Integer *v, int width)
{
    combine(run, row, ONE, row, factor, v, width);
}

static inline void negate_row(Integer *row, int width)
{
    for (int j = 0; j < width; j++)
        row[j] = negative_of(row[j]);
}

static inline Integer dot(Run *run, const Integer *u, const Integer *v, int width)
{
    int64_t total = 0;
    for (int j = 0; j < width; j++)
        if (!sum_fits(&total, integer_of(total), ONE, u[j], v[j]))
            return long_dot(run, u, v, width);
    return integer_of(total);
}

/* The following serve algorithms on words alone, whose run stops as OVERFLOWED at a large result.
 */

static inline int64_t word_sum(Run *run, int64_t a, int64_t b)
{
    return checked_sum(run, integer_of(a), integer_of(b)).word;
}

static inline int64_t word_product(Run *run, int64_t a, int64_t b)
{
    return checked_product(run, integer_of(a), integer_of(b)).word;
}

/* Return total + a * b. */
static inline int64_t add_word_product(Run *run, int64_t total, int64_t a, int64_t b)
{
    return add_product(run, integer_of(total), integer_of(a), integer_of(b)).word;
}

static inline int64_t word_dot(Run *run, const int64_t *u, const int64_t *v, int width)
{
    return dot(run, (const Integer *)u, (const Integer *)v, width).word;
}

static inline int64_t word_absolute(int64_t a)
{
    return a < 0 ? -a : a;
}

/* A positive number, prepared for divisions that leave no remainder. If it is small, such a
 * division is a shift, and a product with an inverse modulo 2^64 (Jebelean, 1993). */
typedef struct {
    Integer value;
    int twos;         /* How often 2 divides it. */
    uint64_t inverse; /* Of its odd part. */
} Divisor;

static inline Divisor as_divisor(Integer value)
{
    int twos = lowest_bit((uint64_t)value.word);
    uint64_t odd = (uint64_t)value.word >> twos;
    /* An odd number is its own inverse modulo 8, and each step of Newton's doubles the bits. */
    uint64_t inverse = odd;
    for (int bits = 3; bits < 64 && odd > 1; bits *= 2)
        inverse *= 2 - odd * inverse;
    return (Divisor){value, twos, inverse};
}

static inline Divisor word_divisor(int64_t value)
{
    return as_divisor(integer_of(value));
}

/* Return the quotient of a small multiple of the divisor. Of a large one, that multiple is 0. */
static inline int64_t divide_exactly(int64_t multiple, Divisor by)
{
    return (int64_t)((uint64_t)(multiple >> by.twos) * by.inverse);
}

/* As `exact_quotient`, for a numerator that does not fit a word. */
MODULE_API Integer wide_exact_quotient(Run *run, Integer a, Integer b, Integer c, Integer d,
                                       Divisor by);

/* Return (a * b + c * d) / by, which must be an integer. */
static inline Integer exact_quotient(Run *run, Integer a, Integer b, Integer c, Integer d,
                                     Divisor by)
{
    int64_t total;
    if (sum_fits(&total, a, b, c, d))
        return integer_of(divide_exactly(total, by));
    return wide_exact_quotient(run, a, b, c, d, by);
}

#endif
