/* The facets of the cone of some vectors, by placing them one at a time (beneath and beyond). The
 * Python fallback is polyhedra/hull.py.
 *
 * This is the double description method of rays.h, for many vectors in few dimensions. A facet
 * keeps just its normal, and a step looks only at the facets near those that it drops.
 */

#ifndef NATIVE_POLYHEDRA_HULL_H
#define NATIVE_POLYHEDRA_HULL_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(ConvexHullArguments,
    (Table, vectors) /* They span the space, and should be in lexicographic order. */
)

RECORD(ConvexHullResult,
    (Table, normals),  /* Primitive and inner, in any order. */
    (Integers, placed) /* The positions of vectors that are enough to give the cone. */
)
/* clang-format on */

MODULE_API void convex_hull(Run *run, const ConvexHullArguments *given, ConvexHullResult *result);

#endif
