/* The projections of a cone, by Fourier and Motzkin's elimination. Only adjacent facets are
 * combined, so no inequality is redundant. The Python fallback is `shadows` in cones/cone.py. */

#ifndef NATIVE_POLYHEDRA_SHADOWS_H
#define NATIVE_POLYHEDRA_SHADOWS_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(ShadowsArguments,
    (Table, generators), /* Of a cone of full dimension. */
    (Table, facets)
)

RECORD(ShadowsResult,
    (Table, facets), /* Of the cone, of its shadow along coordinate 0, along 0 and 1, and so on. */
    (Integers, ends) /* Where those of each shadow end. The last shadow has two coordinates. */
)
/* clang-format on */

MODULE_API void shadows(Run *run, const ShadowsArguments *given, ShadowsResult *result);

#endif
