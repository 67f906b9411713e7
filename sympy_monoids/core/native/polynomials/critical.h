/* A growing basis of polynomials, and its critical pairs (Gebauer and Möller, 1988). */

#ifndef NATIVE_POLYNOMIALS_CRITICAL_H
#define NATIVE_POLYNOMIALS_CRITICAL_H

#include "../integers/integer.h"
#include "monomials.h"
#include "residues.h"

/* A polynomial is a monic row whose columns are monomials, from the largest down. It holds its
 * coefficients for each prime. */
typedef SparseRow Polynomial;

/* If there are no primes, the coefficients are integers, of which the first is positive. */
typedef struct {
    const Integer *entries;
    int64_t bits;      /* Of the largest. */
    size_t mean_limbs; /* It tells the work of a product. */
} IntegerCoefficients;

MODULE_API IntegerCoefficients measured_coefficients(Run *run, const Integer *entries,
                                                     size_t length);

/* A polynomial, multiplied so that its leading monomial is `lead`. */
typedef struct {
    uint32_t polynomial;
    Monomial lead;
} Multiple;

typedef ARRAY(Multiple) Multiples;

typedef struct {
    uint32_t first;
    uint32_t second;
    Monomial lcm;
    int64_t degree; /* That of the lcm, plus the larger excess of the two. */
} CriticalPair;

typedef struct {
    Monomials table;
    const Prime *primes;
    size_t prime_count;
    ARRAY(Polynomial) polynomials;       /* The input, and then all that have joined the basis. */
    ARRAY(IntegerCoefficients) integers; /* For each of them, if there are no primes. */
    Numbers excesses;  /* For each: by how much its sugar exceeds its lead's degree, or 0. */
    Positions minimal; /* Those whose lead no other's divides, the shortest first. */
    Words lead_masks;  /* Of the minimal ones. */
    ARRAY(CriticalPair) pairs;
    int64_t max_degree; /* Pairs above it are left out, unless it is negative. */
    Words numerator;    /* Of the Hilbert series of the leads; kept only if it starts as 1. */
} PolynomialBasis;

static inline Monomial lead_monomial(const PolynomialBasis *basis, uint32_t polynomial)
{
    return basis->polynomials.items[polynomial].columns[0];
}

/* Read the first `polynomials`. Their terms are the rows of `exponents`, from the largest down,
 * and `ends` says where each one's end. No prime may divide a leading coefficient. */
MODULE_API void read_polynomials(Run *run, PolynomialBasis *basis, const Table *exponents,
                                 const Table *coefficients, Integers ends);

/* Let a polynomial join the basis. No lead there may divide its own. */
MODULE_API void join_basis(Run *run, PolynomialBasis *basis, uint32_t polynomial);

/* Take the pairs up to a degree. For each lcm, one multiple with that lead goes to `reducers`, and
 * the others to `rows`. */
MODULE_API void take_pairs(Run *run, PolynomialBasis *basis, int64_t degree, Multiples *reducers,
                           Multiples *rows);

/* Let the first polynomials join the basis. Return the rows that must reduce to 0 if those are a
 * Gröbner basis of all (Buchberger's criterion), and give `reducers` as `take_pairs` does. */
MODULE_API Multiples rows_of_criterion(Run *run, PolynomialBasis *basis, int64_t basis_size,
                                       Multiples *reducers);

#endif
