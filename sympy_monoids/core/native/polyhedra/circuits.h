/* The circuits of a matrix, by a search through its independent sets of columns. The Python
 * fallback is `elementary_vectors` in polyhedra/rays.py.
 *
 * Without its last column a circuit is independent, and pivoting on that set shows it. Every entry
 * on the way is a minor. This is best if few minors vanish: then most sets give circuits.
 */

#ifndef NATIVE_POLYHEDRA_CIRCUITS_H
#define NATIVE_POLYHEDRA_CIRCUITS_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(CircuitsArguments,
    (Table, matrix)
)

RECORD(CircuitsResult,
    (Table, vectors) /* Primitive, one of each opposite pair, and in any order. */
)
/* clang-format on */

MODULE_API void circuits(Run *run, const CircuitsArguments *given, CircuitsResult *result);

#endif
