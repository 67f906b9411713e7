/* Orbits of vectors, up to sign, under permutations of the columns. The Python fallback is `orbits`
 * in lattices/symmetries.py. */

#ifndef NATIVE_LATTICES_SYMMETRIES_H
#define NATIVE_LATTICES_SYMMETRIES_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(OrbitsArguments,
    (Table, vectors),     /* None is 0. */
    (Table, permutations) /* Generators of the group. */
)

RECORD(OrbitsResult,
    (Table, members),  /* The orbits one after another. Each vector starts positive. */
    (Integers, starts) /* Of each orbit. */
)
/* clang-format on */

MODULE_API void orbits8(Run *run, const OrbitsArguments *given, OrbitsResult *result);
MODULE_API void orbits16(Run *run, const OrbitsArguments *given, OrbitsResult *result);
MODULE_API void orbits32(Run *run, const OrbitsArguments *given, OrbitsResult *result);
MODULE_API void orbits64(Run *run, const OrbitsArguments *given, OrbitsResult *result);

#endif
