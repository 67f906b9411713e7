/* Minimal generators of a lattice ideal by searches in its fibres, for sparse vectors of small
 * entries.
 *
 * A vector is needed unless those before it link its two terms. All lower degrees are generated, so
 * a search may stop at any term that shares a variable with its goal. The result is that of
 * `needed_vectors` in groebner/buchberger.py. A large fibre, or few columns, are TOO_LARGE: then
 * Buchberger's algorithm is the better way.
 */

#ifndef NATIVE_GROEBNER_FIBRES_H
#define NATIVE_GROEBNER_FIBRES_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(NeededByFibresArguments,
    (Table, vectors),   /* They generate the ideal. */
    (Integers, weights) /* A positive grading. */
)

RECORD(NeededByFibresResult,
    (Integers, needed) /* The positions of minimal generators. */
)
/* clang-format on */

MODULE_API void needed_by_fibres(Run *run, const NeededByFibresArguments *given,
                                 NeededByFibresResult *result);

#endif
