/* A proof, from residues alone, that rows with integer coefficients reduce to 0 over Q. The Python
 * fallback, and the argument, are in polynomials/certificate.py. */

#ifndef NATIVE_POLYNOMIALS_CERTIFICATE_H
#define NATIVE_POLYNOMIALS_CERTIFICATE_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(NormalFormsArguments,
    (Table, exponents),    /* A minimal basis, and then others, as `read_polynomials` takes them. */
    (Table, coefficients),
    (Integers, ends),
    (int64_t, basis_size),
    (Table, order),
    (int64_t, max_degree), /* Pairs above it are left out, unless it is negative. */
    (Integers, primes),
    /* For a sample, these are empty and `seed` chooses it. For the proof, they have the residues of
     * a common denominator of the normal forms, and of half the product of the first
     * `small_primes`, rounded down. */
    (Integers, denominator),
    (Integers, half),
    (int64_t, small_primes),
    (int64_t, seed)
)

RECORD(NormalFormsResult,
    /* Whether the others and the S-polynomials reduce to 0 modulo every prime. */
    (int64_t, all_vanish),
    /* For the proof: whether each numerator is at most that half in size. */
    (int64_t, all_small),
    /* For a sample: some sums of entries of the normal forms, with a column for each prime. */
    (Table, sample),
    /* For a sample: the proof's passes, and the most entries and normal forms that one takes. */
    (int64_t, passes),
    (int64_t, entries),
    (int64_t, slots)
)
/* clang-format on */

MODULE_API void normal_forms(Run *run, const NormalFormsArguments *given,
                             NormalFormsResult *result);

#endif
