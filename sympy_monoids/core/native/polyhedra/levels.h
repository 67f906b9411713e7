/* The lattice points of a polytope, coordinate by coordinate. The Python fallback is
 * polyhedra/levels.py.
 *
 * Level k has the inequalities of the projection that forgets the coordinates before k. Once the
 * later coordinates are fixed, those give the range of coordinate k.
 */

#ifndef NATIVE_POLYHEDRA_LEVELS_H
#define NATIVE_POLYHEDRA_LEVELS_H

#include "../integers/integer.h"
#include "../runtime/fields.h"

/* clang-format off */
RECORD(LatticePointsArguments,
    (Table, forms), /* A column for each affine form: a row for each coordinate, then constants. */
    (Integers, boundaries), /* Level k has the forms from entry k to entry k + 1; they are >= 0. */
    (int64_t, is_listed)    /* Whether the points are wanted, and not just their number. */
)

RECORD(LatticePointsResult,
    (Table, points), /* For each point, the values of the forms before level 0. */
    (Integer, size)  /* How many there are. */
)
/* clang-format on */

MODULE_API void lattice_points(Run *run, const LatticePointsArguments *given,
                               LatticePointsResult *result);

#endif
