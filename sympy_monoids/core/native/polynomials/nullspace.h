/* The reduced echelon form of a sparse integer matrix, modulo primes. The Python fallback is in
 * polynomials/nullspace.py. */

#ifndef NATIVE_POLYNOMIALS_NULLSPACE_H
#define NATIVE_POLYNOMIALS_NULLSPACE_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(ModularEchelonArguments,
    (Table, columns),      /* Of the entries, in one column; increasing within a row. */
    (Table, coefficients), /* 32-bit digits for each entry, as in `residues_of_digits`. */
    (Integers, ends),      /* Of the rows among the entries. */
    (int64_t, width),
    (Integers, primes)
)

RECORD(ModularEchelonResult,
    (Table, columns),
    (Table, residues),   /* A row for each entry, and a column for each prime. */
    (Integers, ends),
    (Integers, unlucky), /* The positions of the primes whose pivots are not the first prime's. */
    (Integers, useful)   /* The rows that are independent of those before, for the first prime. */
)
/* clang-format on */

MODULE_API void modular_echelon(Run *run, const ModularEchelonArguments *given,
                                ModularEchelonResult *result);

#endif
