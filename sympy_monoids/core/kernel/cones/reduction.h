/* The reduction of candidates to a Hilbert basis. The twin is `irreducible` in cones/primal.py.
 *
 * One point is below another if no facet is larger on it. The degree is the sum of the facets.
 */

#ifndef KERNEL_CONES_REDUCTION_H
#define KERNEL_CONES_REDUCTION_H

#include "../runtime/values.h"

typedef struct {
    Table points; /* Of a pointed cone; none is 0. */
    Table facets;
} IrreducibleArguments;

typedef struct {
    Table points; /* Those that are above no other of at most half their degree, each once. */
} IrreducibleResult;

MODULE_API void irreducible(Run *run, const IrreducibleArguments *given, IrreducibleResult *result);

#endif
