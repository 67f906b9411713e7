/* The walk of Faugère, Gianni, Lazard and Mora (1993) through the monomials of a new order, with
 * their exact normal forms. The Python fallback, and the rest of the algorithm, are in
 * polynomials/fglm.py. */

#ifndef NATIVE_POLYNOMIALS_FGLM_H
#define NATIVE_POLYNOMIALS_FGLM_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(FglmArguments,
    (Table, exponents),    /* A reduced basis of dimension 0, as `read_polynomials` takes it. */
    (Table, coefficients),
    (Integers, ends),
    (Table, order),
    (Table, target),       /* The new order. */
    (Integers, primes),    /* One, modulo which dependence is decided. */
    (int64_t, is_modular)  /* Whether the field is that of this prime, and not Q. */
)

RECORD(FglmResult,
    (Table, monomials),  /* The standard monomials and the leads of the new order, increasing. */
    (Integers, leads),   /* The positions of the leads among them. */
    /* Their normal forms, one after another. Each ends in its denominator, and the other entries
     * have the number of a standard monomial of the old order. */
    (Integers, columns),
    (Integers, entries),
    (Integers, ends)
)
/* clang-format on */

MODULE_API void fglm(Run *run, const FglmArguments *given, FglmResult *result);

#endif
