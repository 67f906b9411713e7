/* Gaussian elimination on the rows of a Macaulay matrix over Z. It never leaves the integers: a row
 * is multiplied by as much as its next pivot needs, and divided by its content at the end. */

#ifndef NATIVE_POLYNOMIALS_FRACTION_FREE_H
#define NATIVE_POLYNOMIALS_FRACTION_FREE_H

#include "macaulay.h"

/* The entries of a row that are not 0, from left to right. */
typedef struct {
    const uint32_t *columns;
    uint32_t length;
    IntegerCoefficients coefficients;
} IntegerRow;

typedef ARRAY(IntegerRow) IntegerRows;

typedef struct WorkingRow WorkingRow;

typedef struct {
    size_t width;
    IntegerRow *pivots; /* For each column, a row that starts there, or one of length 0. */
    IntegerRows rows;
    WorkingRow *working; /* For each thread. */
} IntegerElimination;

/* Prepare to reduce rows with so many columns. The caller sets the pivots. */
MODULE_API IntegerElimination integer_elimination(Run *run, size_t width);

/* Return a row reduced by the pivots, and primitive. Its own columns may be in any order; so may
 * those of a pivot's tail. */
MODULE_API IntegerRow reduced_integer_row(Run *run, const IntegerElimination *state,
                                          IntegerRow row);

/* Return the reduced echelon form of the rows modulo the pivots, by their leading columns. Each is
 * primitive, starts with a positive entry, and has columns of its own. If `keeps_leads`, the rows
 * are pivots already, and only their tails are reduced. */
MODULE_API IntegerRows reduced_integer_rows(Run *run, const PolynomialBasis *basis,
                                            const MacaulayMatrix *built, bool keeps_leads);

typedef struct {
    bool all_vanish; /* Whether the pivots reduce every row to 0. */
    size_t work;     /* That this took, as `spend` counts it. */
} DivisionOutcome;

MODULE_API DivisionOutcome divide_integer_rows(Run *run, const PolynomialBasis *basis,
                                               const MacaulayMatrix *built);

#endif
