/* Monomial ideals: their minimal generators, and the numerator of their Hilbert series.
 *
 * An ideal is a list of exponent vectors, each of `table->words` words.
 */

#ifndef NATIVE_POLYNOMIALS_COLONS_H
#define NATIVE_POLYNOMIALS_COLONS_H

#include "monomials.h"

/* Return the positions of the minimal generators. Of equal ones, a preferred one is taken if there
 * is any. `is_preferred` may be NULL. */
MODULE_API Positions minimal_monomials(Run *run, const Monomials *table, const uint64_t *ideal,
                                       size_t size, const bool *is_preferred);

/* Subtract t^shift times the numerator for some of the generators, which must be minimal. The
 * degrees are the table's. Coefficients count modulo 2^64. */
MODULE_API void subtract_numerator(Run *run, const Monomials *table, const uint64_t *ideal,
                                   Positions generators, size_t shift, Words *total);

#endif
