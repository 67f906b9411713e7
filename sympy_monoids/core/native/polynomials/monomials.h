/* A hash table that gives each monomial a number.
 *
 * An exponent has 16 bits, of which the highest stays 0, and four share a word. So whole words can
 * be added and compared.
 */

#ifndef NATIVE_POLYNOMIALS_MONOMIALS_H
#define NATIVE_POLYNOMIALS_MONOMIALS_H

#include "../containers/array.h"

#define EXPONENTS_PER_WORD 4
#define EXPONENT_BITS 16
#define HIGHEST_BITS ((uint64_t)0x8000800080008000u)

typedef uint32_t Monomial;

typedef struct {
    uint32_t hash;
    Monomial successor; /* The number of the monomial plus 1; 0 in a free slot. */
} MonomialSlot;

typedef struct {
    int count;       /* Of the variables. */
    int words;       /* That the exponents of one monomial take. */
    int64_t *order;  /* The rows of a TermOrder of orders.py; the first is positive. */
    int rows;        /* Of the order. */
    uint32_t *seeds; /* A hash is the sum of these times the exponents. */

    Words exponents;
    Numbers keys; /* For each monomial, its weights. */
    Words masks;  /* A divisor's bits are among those of its multiple. */
    Positions hashes;
    MonomialSlot *slots;
    int slot_bits;
    uint64_t *scratch; /* Room for the exponents of one monomial. */
} Monomials;

MODULE_API Monomials monomials_start(Run *run, int count, const Table *order);

/* Return the number of the monomial with these exponents, which may be `scratch`. */
MODULE_API Monomial monomial_of(Run *run, Monomials *table, const uint64_t *exponents);

/* The same for a row of a table. */
MODULE_API Monomial monomial_of_row(Run *run, Monomials *table, const Table *rows, size_t i);

/* Multiply `length` monomials by `multiple / divisor`. */
MODULE_API void multiply_monomials(Run *run, Monomials *table, const Monomial *given, size_t length,
                                   Monomial multiple, Monomial divisor, Monomial *products);

/* Sort monomials from the largest down. */
MODULE_API void sort_monomials(Run *run, const Monomials *table, Monomial *list, size_t length);

static inline const uint64_t *exponents_of(const Monomials *table, Monomial m)
{
    return table->exponents.items + (size_t)m * (size_t)table->words;
}

static inline int exponent_at(const uint64_t *exponents, int j)
{
    return (uint16_t)(exponents[j / EXPONENTS_PER_WORD] >> j % EXPONENTS_PER_WORD * EXPONENT_BITS);
}

/* Return the weight under the first row of the order. */
static inline int64_t degree_of_monomial(const Monomials *table, Monomial m)
{
    return table->keys.items[(size_t)m * (size_t)table->rows];
}

static inline bool exponents_divide(const uint64_t *a, const uint64_t *b, int words)
{
    for (int w = 0; w < words; w++)
        if ((((b[w] | HIGHEST_BITS) - a[w]) & HIGHEST_BITS) != HIGHEST_BITS)
            return false;
    return true;
}

static inline bool monomial_divides(const Monomials *table, Monomial a, Monomial b)
{
    return !(table->masks.items[a] & ~table->masks.items[b])
           && exponents_divide(exponents_of(table, a), exponents_of(table, b), table->words);
}

/* Return by how much each exponent in one word exceeds that in another, or 0. */
static inline uint64_t excess_of_word(uint64_t a, uint64_t b)
{
    uint64_t gaps = (a | HIGHEST_BITS) - b;
    uint64_t signs = gaps & HIGHEST_BITS;
    return gaps & (signs - (signs >> (EXPONENT_BITS - 1)));
}

static inline uint64_t total_degree(const uint64_t *exponents, int words)
{
    uint64_t total = 0;
    for (int w = 0; w < words; w++)
        for (uint64_t rest = exponents[w]; rest; rest >>= EXPONENT_BITS)
            total += (uint16_t)rest;
    return total;
}

#endif
