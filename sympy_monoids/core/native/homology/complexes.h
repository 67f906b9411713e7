/* The reduced homology of simplicial complexes. The Python fallback is homology/complexes.py.
 *
 * A face is the bit set of its vertices. The star of one vertex is a cone, so the faces outside it
 * carry the homology; they are called cells here.
 */

#ifndef NATIVE_HOMOLOGY_COMPLEXES_H
#define NATIVE_HOMOLOGY_COMPLEXES_H

#include "../runtime/fields.h"

/* A set of faces has a bit for each subset of the vertices. With more, it would pass 128 kB, and
 * the Python fallback's passage to the nerve is the better way. */
#define MOST_VERTICES 20

/* clang-format off */
RECORD(HomologyArguments,
    (Integers, faces),        /* Some that generate each complex, one complex after another. */
    (Integers, ends),         /* Where those of each complex end. */
    (Integers, wanted_sizes), /* For each complex, a bit set of the sizes whose homology counts. */
    (int64_t, characteristic) /* 0, or a prime below 2^32. */
)

RECORD(HomologyResult,
    (Table, ranks),       /* For each complex and size up to MOST_VERTICES. Right where wanted. */
    (Integers, too_large) /* The positions of the complexes that were left out. */
)
/* clang-format on */

MODULE_API void homology(Run *run, const HomologyArguments *given, HomologyResult *result);

#endif
