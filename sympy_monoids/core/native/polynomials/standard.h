/* The standard monomials of a Gröbner basis of dimension 0, which are a basis of its quotient. */

#ifndef NATIVE_POLYNOMIALS_STANDARD_H
#define NATIVE_POLYNOMIALS_STANDARD_H

#include "macaulay.h"

typedef struct {
    Positions monomials;  /* The first is 1. */
    Positions successors; /* For the first monomials of the table: 0, or 1 + their place above. */
} StandardMonomials;

static inline Monomial times_variable(Run *run, Monomials *table, Monomial m, int j)
{
    memcpy(table->scratch, exponents_of(table, m), (size_t)table->words * sizeof *table->scratch);
    table->scratch[j / EXPONENTS_PER_WORD] += (uint64_t)1 << j % EXPONENTS_PER_WORD * EXPONENT_BITS;
    spend(run, 2 + (size_t)table->count / 4);
    return monomial_of(run, table, table->scratch);
}

static inline Monomial monomial_one(Run *run, Monomials *table)
{
    memset(table->scratch, 0, (size_t)table->words * sizeof *table->scratch);
    return monomial_of(run, table, table->scratch);
}

/* Return the place of a monomial in the list plus 1, or 0 if it is not there. */
static inline uint32_t standard_successor(const StandardMonomials *standard, Monomial m)
{
    return m < standard->successors.size ? standard->successors.items[m] : 0;
}

/* Put a monomial at the end of the list. */
static inline void append_monomial(Run *run, StandardMonomials *standard, Monomial m)
{
    while (standard->successors.size <= m)
        APPEND(run, standard->successors, 0);
    APPEND(run, standard->monomials, m);
    standard->successors.items[m] = (uint32_t)standard->monomials.size;
}

static inline void add_if_standard(Run *run, const PolynomialBasis *basis,
                                   StandardMonomials *standard, Monomial m)
{
    if (!standard_successor(standard, m)
        && shortest_reducer(run, basis, &basis->table, m) == NO_POLYNOMIAL)
        append_monomial(run, standard, m);
}

/* Let all polynomials join the basis, which is not that of the unit ideal. */
static inline StandardMonomials standard_monomials(Run *run, PolynomialBasis *basis)
{
    for (uint32_t i = 0; i < basis->polynomials.size; i++)
        join_basis(run, basis, i);
    StandardMonomials standard = {0};
    Monomials *table = &basis->table;
    add_if_standard(run, basis, &standard, monomial_one(run, table));
    for (size_t s = 0; s < standard.monomials.size; s++)
        for (int j = 0; j < table->count; j++)
            add_if_standard(run, basis, &standard,
                            times_variable(run, table, standard.monomials.items[s], j));
    require(run, standard.monomials.size > 0);
    return standard;
}

#endif
