/* Candidates for a Hilbert basis, from simplicial cones. The Python fallback is `_generating` in
 * cones/primal.py; it may find other candidates, with the same irreducible ones among them. */

#ifndef NATIVE_CONES_PARALLELEPIPEDS_H
#define NATIVE_CONES_PARALLELEPIPEDS_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(ParallelepipedsArguments,
    (Table, vectors),
    (Table, simplices) /* Each row has positions among the vectors. */
)

RECORD(ParallelepipedsResult,
    (Table, points), /* With the vectors, they generate the lattice points of each simplex ... */
    (Integers, too_large) /* ... but for those at these positions, whose volume is above 2^30. */
)
/* clang-format on */

MODULE_API void parallelepipeds(Run *run, const ParallelepipedsArguments *given,
                                ParallelepipedsResult *result);

#endif
