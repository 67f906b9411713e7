/* Arithmetic modulo an odd prime below 2^62, in Montgomery's form (1985).
 *
 * With R = 2^64, the number a is kept as a * R modulo the prime. Then a product needs no division.
 */

#ifndef NATIVE_COUNTING_MONTGOMERY_H
#define NATIVE_COUNTING_MONTGOMERY_H

#include "../linear/arithmetic.h"

typedef uint64_t Residue;

typedef struct {
    uint64_t value;
    uint64_t inverse; /* Modulo R. */
    Residue one;
    Residue r; /* The number R, and so R^2 modulo the prime. */
} Modulus;

/* Return a * b / R, which for two residues is their product. */
static inline Residue mod_product(const Modulus *p, uint64_t a, uint64_t b)
{
    uint64_t high = high_product(a, b);
    uint64_t excess = high_product(a * b * p->inverse, p->value);
    return high - excess + (high < excess ? p->value : 0);
}

static inline Residue mod_sum(const Modulus *p, Residue a, Residue b)
{
    return a + b - (a + b >= p->value ? p->value : 0);
}

static inline Residue mod_negative(const Modulus *p, Residue a)
{
    return a ? p->value - a : 0;
}

/* Return a * b / R, for an integer of either sign. */
static inline uint64_t mod_signed_product(const Modulus *p, int64_t a, uint64_t b)
{
    uint64_t size = mod_product(p, magnitude(a), b);
    return a < 0 ? mod_negative(p, size) : size;
}

/* Multiply by R. That makes a residue of a number, and makes up for one division by R. */
static inline Residue mod_times_r(const Modulus *p, uint64_t a)
{
    return mod_product(p, a, p->r);
}

static inline Residue as_residue(const Modulus *p, int64_t a)
{
    return mod_signed_product(p, a, p->r);
}

/* Return the number from 0 up that a residue stands for. */
static inline int64_t mod_value(const Modulus *p, Residue a)
{
    return (int64_t)mod_product(p, a, 1);
}

static inline Modulus as_modulus(int64_t prime)
{
    Modulus p = {.value = (uint64_t)prime, .inverse = word_divisor(prime).inverse};
    p.one = (UINT64_MAX % p.value + 1) % p.value;
    p.r = p.one;
    for (int bit = 0; bit < 64; bit++)
        p.r = mod_sum(&p, p.r, p.r);
    return p;
}

/* Divide by a residue that is not 0, by Fermat's little theorem. */
static inline Residue mod_quotient(const Modulus *p, Residue a, Residue b)
{
    for (uint64_t exponent = p->value - 2; exponent; exponent /= 2) {
        if (exponent % 2)
            a = mod_product(p, a, b);
        b = mod_product(p, b, b);
    }
    return a;
}

/* A sum of quotients is kept as one, so that only its end needs a division. */
typedef struct {
    Residue numerator;
    Residue denominator;
} ModFraction;

static inline ModFraction mod_fraction_sum(const Modulus *p, ModFraction a, ModFraction b)
{
    Residue first = mod_product(p, a.numerator, b.denominator);
    Residue second = mod_product(p, b.numerator, a.denominator);
    return (ModFraction){mod_sum(p, first, second), mod_product(p, a.denominator, b.denominator)};
}

#endif
