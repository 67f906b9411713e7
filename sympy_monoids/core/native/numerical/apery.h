/* The Apéry set of a numerical semigroup, by the round robin of Böcker and Lipták (2007). The
 * Python fallback is `round_robin` in numerical/tables.py. */

#ifndef NATIVE_NUMERICAL_APERY_H
#define NATIVE_NUMERICAL_APERY_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(RoundRobinArguments,
    (Integers, generators), /* In increasing order. */
    (int64_t, modulus)      /* An element of the semigroup. */
)

RECORD(RoundRobinResult,
    (Integers, table), /* The least element of each residue class. */
    (Integers, needed) /* The generators that are no sum of smaller ones and the modulus. */
)
/* clang-format on */

MODULE_API void round_robin(Run *run, const RoundRobinArguments *given, RoundRobinResult *result);

#endif
