/* Faugère's symbolic preprocessing: the matrix that reduces some multiples of polynomials. */

#ifndef NATIVE_POLYNOMIALS_MACAULAY_H
#define NATIVE_POLYNOMIALS_MACAULAY_H

#include "critical.h"
#include "elimination.h"

typedef struct {
    SparseMatrix matrix;
    uint32_t *row_sources;   /* For each row, the polynomial of which it is a multiple. */
    uint32_t *pivot_sources; /* The same for the pivot of each column. */
    Monomials table;         /* Its own, so that the basis's stays small enough for the cache. */
    Monomial *monomials;     /* Of the columns, from the largest down. */
    uint32_t *successors;    /* For each column: 0, or its monomial in the basis's table, plus 1. */
    ARRAY(uint32_t *) slabs;
} MacaulayMatrix;

#define NO_POLYNOMIAL UINT32_MAX

/* Return the shortest polynomial whose lead divides a monomial of some table, or NO_POLYNOMIAL. */
MODULE_API uint32_t shortest_reducer(Run *run, const PolynomialBasis *basis, const Monomials *table,
                                     Monomial m);

/* Return a matrix with these rows, and a pivot for each of its monomials that a lead divides. Where
 * `preferred` has a multiple with that lead, it is the pivot. */
MODULE_API MacaulayMatrix macaulay_matrix(Run *run, PolynomialBasis *basis, Multiples rows,
                                          Multiples preferred);

/* Return the monomial of a column, in the basis's table. */
MODULE_API Monomial monomial_of_column(Run *run, PolynomialBasis *basis, MacaulayMatrix *built,
                                       uint32_t j);

MODULE_API void macaulay_release(Run *run, MacaulayMatrix *built);

#endif
