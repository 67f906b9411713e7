/* Faugère's F4 (1999), modulo one prime or several, or over Z. The Python fallback is in
 * polynomials/f4.py.
 *
 * A first run lists the rows that did not reduce to 0. With that trace (Traverso, 1988), a later
 * run skips the others, and builds each matrix once for all its primes.
 */

#ifndef NATIVE_POLYNOMIALS_F4_H
#define NATIVE_POLYNOMIALS_F4_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(F4Arguments,
    (Table, exponents),     /* These three are the generators, as `read_polynomials` takes them. */
    (Table, coefficients),
    (Integers, ends),
    (Table, order),         /* Degrees are by its first row if that is positive, else total. */
    (int64_t, weightless),  /* Those degrees leave out so many last variables. */
    (int64_t, max_degree),  /* Pairs above it are left out, unless it is negative. */
    (Integers, numerator),  /* As in `F4Task`, or nothing. */
    (Integers, eliminated), /* The result lacks what has one of these variables in its lead. */
    (Integers, primes),     /* With none it computes over Z, and reports no trace. */
    (Integers, trace)       /* That of an earlier run, or nothing. */
)

RECORD(F4Result,
    (Table, exponents),  /* Of the reduced basis, from the largest lead down. */
    (Table, residues),   /* A row for each term, and a column for each prime; or one over Z. */
    (Integers, ends),
    (Integers, unlucky), /* The positions of the primes that took another way than the first. */
    (Integers, trace),
    (Integers, needed)   /* The generators that did not reduce to 0. */
)
/* clang-format on */

MODULE_API void f4(Run *run, const F4Arguments *given, F4Result *result);

#endif
