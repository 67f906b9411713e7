/* For some fibres of a lattice, the simplicial complex of the supports of their terms. Its homology
 * gives the Betti numbers in that degree. The Python fallback is in homology/betti.py.
 *
 * A face is the bit set of its vertices, so 64 columns or more are TOO_LARGE.
 */

#ifndef NATIVE_HOMOLOGY_SUPPORTS_H
#define NATIVE_HOMOLOGY_SUPPORTS_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(FibreComplexesArguments,
    (Table, basis), /* A Gröbner basis of a positively graded lattice. */
    (Table, terms)  /* One of each fibre. */
)

RECORD(FibreComplexesResult,
    (Integers, facets), /* Of all the complexes, one after another. */
    (Integers, ends)    /* Where those of each complex end. */
)
/* clang-format on */

MODULE_API void fibre_complexes(Run *run, const FibreComplexesArguments *given,
                                FibreComplexesResult *result);

#endif
