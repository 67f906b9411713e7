/* Minimal generators of a lattice ideal by searches in its fibres, for sparse vectors of small
 * entries.
 *
 * A vector is needed unless those before it link its two terms. All lower degrees are generated, so
 * a search may stop at any term that shares a variable with its goal. The result is that of
 * `needed_vectors` in groebner/buchberger.py. A large fibre, or few columns, are TOO_LARGE: then
 * Buchberger's algorithm is the better way.
 */

#ifndef KERNEL_GROEBNER_FIBRES_H
#define KERNEL_GROEBNER_FIBRES_H

#include "../runtime/values.h"

typedef struct {
    Table vectors;    /* They generate the ideal. */
    Integers weights; /* A positive grading. */
} NeededByFibresArguments;

typedef struct {
    Integers needed; /* The positions of minimal generators. */
} NeededByFibresResult;

MODULE_API void needed_by_fibres(Run *run, const NeededByFibresArguments *given,
                                 NeededByFibresResult *result);

#endif
