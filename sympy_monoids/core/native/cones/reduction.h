/* The reduction of candidates to a Hilbert basis. The Python fallback is `irreducible` in
 * cones/primal.py.
 *
 * One point is below another if no facet is larger on it. The degree is the sum of the facets.
 */

#ifndef NATIVE_CONES_REDUCTION_H
#define NATIVE_CONES_REDUCTION_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(IrreducibleArguments,
    (Table, points), /* Of a pointed cone; none is 0. */
    (Table, facets)
)

RECORD(IrreducibleResult,
    (Table, points) /* Those that are above no other of at most half their degree, each once. */
)
/* clang-format on */

MODULE_API void irreducible(Run *run, const IrreducibleArguments *given, IrreducibleResult *result);

#endif
