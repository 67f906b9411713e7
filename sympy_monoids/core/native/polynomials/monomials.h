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

/* Of a monomial. A sum of a few such weights still fits a word. */
#define LARGEST_WEIGHT ((int64_t)1 << 60)

typedef uint32_t Monomial;

typedef struct {
    uint32_t hash;
    Monomial successor; /* The number of the monomial plus 1; 0 in a free slot. */
} MonomialSlot;

typedef struct {
    int count;       /* Of the variables. */
    int words;       /* That the exponents of one monomial take. */
    int64_t *order;  /* The rows of a TermOrder of orders.py. */
    int rows;        /* Of the order. */
    int weighed;     /* So many first variables count in a degree. */
    bool is_graded;  /* Whether the first row of the order is positive just on those. */
    uint32_t *seeds; /* A hash is the sum of these times the exponents. */

    Words exponents;
    Words masks; /* A divisor's bits are among those of its multiple. */
    Positions hashes;
    MonomialSlot *slots;
    int slot_bits;
    uint64_t *scratch; /* Room for the exponents of one monomial. */
} Monomials;

MODULE_API Monomials monomials_start(Run *run, int count, const Table *order);

/* Let only so many first variables count in a degree. At the start all do. */
MODULE_API void monomials_weigh_first(Run *run, Monomials *table, int64_t weighed);

/* Return an empty table for the same ring. */
MODULE_API Monomials monomials_like(Run *run, const Monomials *other);

MODULE_API void monomials_release(Run *run, Monomials *table);

/* Return the number of the monomial with these exponents, which may be `scratch`. */
MODULE_API Monomial monomial_of(Run *run, Monomials *table, const uint64_t *exponents);

/* The same for a row of a table. */
MODULE_API Monomial monomial_of_row(Run *run, Monomials *table, const Table *rows, size_t i);

/* The same for a monomial of another table for this ring. */
MODULE_API Monomial monomial_from(Run *run, Monomials *table, const Monomials *other, Monomial m);

#define UNKNOWN_MONOMIAL UINT32_MAX

/* Multiply some monomials by one factor. The products are monomials of another table, and the first
 * of them is given. One that is not there is UNKNOWN_MONOMIAL. Tell whether all are known.
 * Threads may do this side by side. */
MODULE_API bool look_up_products(const Monomials *from, const Monomial *given, size_t length,
                                 const Monomials *to, Monomial *products);

/* After that, enter the unknown products. */
MODULE_API void enter_products(Run *run, const Monomials *from, const Monomial *given,
                               size_t length, Monomials *to, Monomial *products);

/* Return the weight under the first row of the order if that is a grading, else the degree. */
MODULE_API int64_t degree_of_monomial(Run *run, const Monomials *table, Monomial m);

/* Return some monomials as a result, with a row for each. */
MODULE_API Table table_of_exponents(Run *run, const Monomials *table, Positions monomials);

static inline const uint64_t *exponents_of(const Monomials *table, Monomial m)
{
    return table->exponents.items + (size_t)m * (size_t)table->words;
}

static inline int exponent_at(const uint64_t *exponents, int j)
{
    return (uint16_t)(exponents[j / EXPONENTS_PER_WORD] >> j % EXPONENTS_PER_WORD * EXPONENT_BITS);
}

static inline bool exponents_divide(const uint64_t *a, const uint64_t *b, int words)
{
    for (int w = 0; w < words; w++)
        if ((((b[w] | HIGHEST_BITS) - a[w]) & HIGHEST_BITS) != HIGHEST_BITS)
            return false;
    return true;
}

/* Each variable has its share of the bits, and sets as many of them as its exponent. A word gives
 * one bit for each of its variables at once. */
static inline uint64_t mask_of_exponents(const Monomials *table, const uint64_t *exponents)
{
    const uint64_t ones = HIGHEST_BITS >> (EXPONENT_BITS - 1);
    int levels = table->words < EXPONENT_BITS ? EXPONENT_BITS / table->words : 1;
    uint64_t mask = 0;
    for (int w = 0; w < table->words; w++) {
        uint64_t rest = exponents[w] | HIGHEST_BITS;
        for (int level = 0; level < levels; level++) {
            rest -= ones;
            mask |= (rest & HIGHEST_BITS) >> (w * levels + level) % EXPONENT_BITS;
        }
    }
    return mask;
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

static inline size_t first_slot(const Monomials *table, uint32_t hash)
{
    return hash >> (32 - table->slot_bits);
}

static inline size_t next_slot(const Monomials *table, size_t slot)
{
    return (slot + 1) & (((size_t)1 << table->slot_bits) - 1);
}

/* Return the number of a monomial plus 1, or 0 if it is not in the table. */
static inline Monomial successor_in(const Monomials *table, const uint64_t *exponents,
                                    uint32_t hash)
{
    size_t slot = first_slot(table, hash);
    for (; table->slots[slot].successor; slot = next_slot(table, slot)) {
        if (table->slots[slot].hash != hash)
            continue;
        const uint64_t *known = exponents_of(table, table->slots[slot].successor - 1);
        uint64_t difference = 0;
        for (int w = 0; w < table->words; w++)
            difference |= known[w] ^ exponents[w];
        if (!difference)
            break;
    }
    return table->slots[slot].successor;
}

#endif
