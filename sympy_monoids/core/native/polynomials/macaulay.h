/* Faugère's symbolic preprocessing: the matrix that reduces some multiples of polynomials. */

#ifndef NATIVE_POLYNOMIALS_MACAULAY_H
#define NATIVE_POLYNOMIALS_MACAULAY_H

#include "critical.h"
#include "elimination.h"

typedef struct {
    SparseMatrix matrix;
    Monomial *monomials; /* Of the columns, from the largest down. */
} MacaulayMatrix;

/* Return a matrix with these rows, and a pivot for each of its monomials that a lead divides. Where
 * `preferred` has a multiple with that lead, it is the pivot. */
MODULE_API MacaulayMatrix macaulay_matrix(Run *run, PolynomialBasis *basis, Multiples rows,
                                          Multiples preferred);

MODULE_API void macaulay_release(Run *run, MacaulayMatrix *built);

#endif
