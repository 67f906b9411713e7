/* Counting numerical semigroups. The Python fallback, numerical/census.py, explains the cut and the
 * ideals. */

#ifndef NATIVE_NUMERICAL_CENSUS_H
#define NATIVE_NUMERICAL_CENSUS_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(CensusArguments,
    (int64_t, top),      /* The largest possible gap. From 128 on it is TOO_LARGE. */
    (int64_t, has_top),  /* Whether it must be a gap, and so the Frobenius number. */
    (int64_t, genus),    /* Or 0 for any. */
    (Table, prefixes),   /* For each subtree its first generators, padded with zeros. */
    (Integers, is_whole) /* For each, whether more generators below the cut may follow. */
)

RECORD(CensusResult,
    (int64_t, size) /* The number of semigroups in those subtrees. */
)
/* clang-format on */

MODULE_API void census(Run *run, const CensusArguments *given, CensusResult *result);

#endif
