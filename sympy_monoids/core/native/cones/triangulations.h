/* Triangulations of a pointed cone of full dimension. The Python fallback is
 * cones/triangulations.py.
 *
 * A simplex is a row of the positions of its generators. Simplices come in any order.
 */

#ifndef NATIVE_CONES_TRIANGULATIONS_H
#define NATIVE_CONES_TRIANGULATIONS_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(PullingTriangulationArguments,
    (Table, generators),
    (Table, facets)
)

RECORD(PullingTriangulationResult,
    (Table, simplices) /* Each starts with generator 0. */
)

MODULE_API void pulling_triangulation(Run *run, const PullingTriangulationArguments *given,
                                      PullingTriangulationResult *result);

RECORD(PartialTriangulationArguments,
    /* The primitive facets of the simplex of the first generators. Each has its values on all the
     * generators in front of its coordinates. */
    (Table, forms),
    (int64_t, count),      /* The number of generators. */
    (int64_t, keeps_order) /* Otherwise the next one is that on the most facets' planes. */
)

RECORD(PartialTriangulationResult,
    (Table, forms),    /* The facets of the whole cone, in the same form. */
    (Table, simplices) /* Those of the pyramids of height 2 or more. */
)
/* clang-format on */

/* Place the other generators one by one. A pyramid of height 1 adds nothing to a Hilbert basis
 * (Bruns, Hemmecke, Ichim, Köppe and Söger, 2011). */
MODULE_API void partial_triangulation(Run *run, const PartialTriangulationArguments *given,
                                      PartialTriangulationResult *result);

#endif
