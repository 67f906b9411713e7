/* The Apéry set of a numerical semigroup, by the round robin of Böcker and Lipták (2007). The twin
 * is `round_robin` in numerical/tables.py. */

#ifndef KERNEL_NUMERICAL_APERY_H
#define KERNEL_NUMERICAL_APERY_H

#include "../runtime/values.h"

typedef struct {
    Integers generators; /* In increasing order. */
    int64_t modulus;     /* An element of the semigroup. */
} RoundRobinArguments;

typedef struct {
    Integers table;  /* The least element of each residue class. */
    Integers needed; /* The generators that are no sum of smaller ones and the modulus. */
} RoundRobinResult;

MODULE_API void round_robin(Run *run, const RoundRobinArguments *given, RoundRobinResult *result);

#endif
