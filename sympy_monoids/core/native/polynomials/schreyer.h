/* Schreyer's resolution of a homogeneous ideal: the Betti numbers, from the ranks of its constant
 * parts, and its maps. The Python fallback is in polynomials/schreyer.py. */

#ifndef NATIVE_POLYNOMIALS_SCHREYER_H
#define NATIVE_POLYNOMIALS_SCHREYER_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(SchreyerArguments,
    (Table, exponents),    /* A reduced basis of a proper ideal, as `read_polynomials` takes it. */
    (Table, coefficients),
    (Integers, ends),
    (Table, order),
    (Table, grading),      /* These three are a `Multigrading` of frame.h. */
    (Integers, moduli),
    (int64_t, bound),
    (Integers, primes),    /* One, or none to compute over Z. */
    (Table, wanted),       /* If it has rows: the keys of the only blocks whose ranks are found. */
    (int64_t, wants_maps)  /* Whether to give the maps, and no ranks. */
)

RECORD(SchreyerResult,
    (Table, keys),         /* For each block that has a Betti number: its level and multidegree, ... */
    (Table, examples),     /* ... a monomial of that multidegree, ... */
    (Integers, numbers),   /* ... and the Betti number. */
    (Integers, ranks),     /* Of the constant part, for each of those or of the wanted blocks. */
    (Table, elements),     /* For each term of each image: its element, ... */
    (Table, exponents),    /* ... its monomial ... */
    (Table, coefficients), /* ... and its coefficient. */
    (Integers, ends)       /* Of each element's image among the terms. */
)
/* clang-format on */

MODULE_API void schreyer(Run *run, const SchreyerArguments *given, SchreyerResult *result);

#endif
