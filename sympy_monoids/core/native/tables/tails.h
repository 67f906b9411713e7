/* The probability that a path of a layered graph has a high score. The Python fallback,
 * tables/tails.py, explains the method, and bounded/steps.py the edges. */

#ifndef NATIVE_TABLES_TAILS_H
#define NATIVE_TABLES_TAILS_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(TailsArguments,
    (Integers, heights), /* The nodes of each layer but the last, which has one. */
    (Table, firsts),     /* These three have the edges of one layer after another. */
    (Table, ends),
    (Table, targets),
    (Integers, factors), /* The value n in layer k has the score factors[k] * parts[n] ... */
    (Integers, parts),
    (Reals, fractions),  /* ... and the weight fractions[n] * 2^exponents[n]. */
    (Integers, exponents),
    (int64_t, threshold),
    (int64_t, margin),   /* Another score this near to the threshold is in doubt. */
    (int64_t, effort)    /* The most steps. */
)

RECORD(TailsResult,
    (int64_t, fits), /* Whether the effort and the memory were enough. */
    (double, extreme),
    (double, doubtful)
)
/* clang-format on */

MODULE_API void tails(Run *run, const TailsArguments *given, TailsResult *result);

#endif
