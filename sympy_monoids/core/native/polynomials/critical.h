/* A growing basis of polynomials, and its critical pairs (Gebauer and Möller, 1988). */

#ifndef NATIVE_POLYNOMIALS_CRITICAL_H
#define NATIVE_POLYNOMIALS_CRITICAL_H

#include "monomials.h"
#include "residues.h"

/* A polynomial is a monic row whose columns are monomials, from the largest down. It holds its
 * coefficients for each prime. */
typedef SparseRow Polynomial;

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
} CriticalPair;

typedef struct {
    Monomials table;
    const Prime *primes;
    size_t prime_count;
    ARRAY(Polynomial) polynomials; /* The input, and then all that have joined the basis. */
    Positions minimal;             /* Those of the basis whose lead no other's divides. */
    Words lead_masks;              /* Of the minimal ones. */
    ARRAY(CriticalPair) pairs;
    int64_t max_degree; /* Pairs above it are left out, unless it is negative. */
    Words numerator;    /* Of the Hilbert series of the leads; kept only if it starts as 1. */
} PolynomialBasis;

static inline Monomial lead_monomial(const PolynomialBasis *basis, uint32_t polynomial)
{
    return basis->polynomials.items[polynomial].columns[0];
}

/* Add polynomials to `polynomials`. Their terms are the rows of `exponents`, from the largest down,
 * and `ends` says where each one's end. No prime may divide a leading coefficient. */
MODULE_API void read_polynomials(Run *run, PolynomialBasis *basis, const Table *exponents,
                                 const Table *coefficients, Integers ends);

/* Let a polynomial join the basis. No lead there may divide its own. */
MODULE_API void join_basis(Run *run, PolynomialBasis *basis, uint32_t polynomial);

/* Take the pairs up to a degree. For each lcm, one multiple with that lead goes to `reducers`, and
 * the others to `rows`. */
MODULE_API void take_pairs(Run *run, PolynomialBasis *basis, int64_t degree, Multiples *reducers,
                           Multiples *rows);

#endif
