/* The constant term of exp(a t) / prod(1 - exp(s t)) for d slopes s, modulo a prime. The Python
 * fallback is counting/todd.py.
 *
 * That is (-1)^d / prod(s) times the coefficient of t^d in exp((a - sum(s) / 2) t) times an even
 * series. The logarithm of that series has the even power sums of the slopes as its factors.
 */

#ifndef NATIVE_COUNTING_TODD_H
#define NATIVE_COUNTING_TODD_H

#include "montgomery.h"

/* With h = d / 2, as in `todd_constants` of the Python fallback. */
typedef struct {
    Modulus modulus;
    Residue half;
    const Residue *logarithm;          /* n times its coefficient of x^(2n), for n from 1 to h. */
    const Residue *reciprocals;        /* 1 / n, for the same n. */
    const Residue *inverse_factorials; /* 1 / (d - 2n)!, for n from 0 to h. */
} ToddConstants;

/* Write the sums of the powers 2, 4, ..., 2h of the slopes. */
static inline void even_power_sums(const Modulus *p, const Residue *slopes, int d, Residue *sums)
{
    memset(sums, 0, (size_t)(d / 2) * sizeof *sums);
    for (int i = 0; i < d; i++) {
        Residue square = mod_product(p, slopes[i], slopes[i]);
        Residue power = square;
        for (int n = 0; n < d / 2; n++) {
            sums[n] = mod_sum(p, sums[n], power);
            power = mod_product(p, power, square);
        }
    }
}

/* Write the coefficients of t^0, t^2, ..., t^(2h) in the even series, by the recurrence for an
 * exponential. The power sums are used up. */
static inline void even_todd_series(const ToddConstants *constants, const Modulus *p, int h,
                                    Residue *sums, Residue *series)
{
    series[0] = p->one;
    for (int n = 1; n <= h; n++) {
        sums[n - 1] = mod_product(p, sums[n - 1], constants->logarithm[n - 1]);
        Residue total = 0;
        for (int j = 1; j <= n; j++)
            total = mod_sum(p, total, mod_product(p, sums[j - 1], series[n - j]));
        series[n] = mod_product(p, total, constants->reciprocals[n - 1]);
    }
}

/* Return the constant term. Its denominator is 0 if a slope is. `spare` has room for d + 1
 * residues. */
static inline ModFraction todd_constant_term(const ToddConstants *constants, Residue apex,
                                             const Residue *slopes, int d, Residue *spare)
{
    const Modulus modulus = constants->modulus; /* A copy, which `spare` cannot overlap. */
    const Modulus *p = &modulus;
    Residue product = p->one;
    Residue sum = 0;
    for (int i = 0; i < d; i++) {
        product = mod_product(p, product, slopes[i]);
        sum = mod_sum(p, sum, slopes[i]);
    }
    Residue *series = spare + d / 2;
    even_power_sums(p, slopes, d, spare);
    even_todd_series(constants, p, d / 2, spare, series);
    /* Horner's rule, in the square of the centre. */
    Residue centre = mod_sum(p, apex, mod_negative(p, mod_product(p, sum, constants->half)));
    Residue square = mod_product(p, centre, centre);
    Residue term = constants->inverse_factorials[0];
    for (int n = 1; n <= d / 2; n++) {
        Residue coefficient = mod_product(p, series[n], constants->inverse_factorials[n]);
        term = mod_sum(p, mod_product(p, term, square), coefficient);
    }
    if (d % 2)
        term = mod_negative(p, mod_product(p, term, centre));
    return (ModFraction){term, product};
}

#endif
