/* Whether polynomials and S-polynomials reduce to 0, by division over Z. The Python fallback is in
 * polynomials/certificate.py. */

#ifndef NATIVE_POLYNOMIALS_REMAINDERS_H
#define NATIVE_POLYNOMIALS_REMAINDERS_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(RemaindersArguments,
    (Table, exponents),    /* A minimal basis, and then others, as `read_polynomials` takes them. */
    (Table, coefficients),
    (Integers, ends),
    (int64_t, basis_size),
    (Table, order),
    (int64_t, max_degree), /* Pairs above it are left out, unless it is negative. */
    (int64_t, most_rows)   /* If it is positive, only a sample of so many rows is divided. */
)

RECORD(RemaindersResult,
    (int64_t, all_vanish),
    (int64_t, rows), /* How many there are in all. */
    (int64_t, work)  /* Of the divisions, without the building of their matrix. */
)
/* clang-format on */

MODULE_API void remainders(Run *run, const RemaindersArguments *given, RemaindersResult *result);

#endif
