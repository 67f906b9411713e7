/* Triangulations of a pointed cone of full dimension. The twin is cones/triangulations.py.
 *
 * A simplex is a row of the positions of its generators. Simplices come in any order.
 */

#ifndef KERNEL_CONES_TRIANGULATIONS_H
#define KERNEL_CONES_TRIANGULATIONS_H

#include "../runtime/values.h"

typedef struct {
    Table generators;
    Table facets;
} PullingTriangulationArguments;

typedef struct {
    Table simplices; /* Each starts with generator 0. */
} PullingTriangulationResult;

MODULE_API void pulling_triangulation(Run *run, const PullingTriangulationArguments *given,
                                      PullingTriangulationResult *result);

typedef struct {
    /* The primitive facets of the simplex of the first generators. Each has its values on all the
     * generators in front of its coordinates. */
    Table forms;
    int64_t count; /* The number of generators. */
} PartialTriangulationArguments;

typedef struct {
    Table forms;     /* The facets of the whole cone, in the same form. */
    Table simplices; /* Those of the pyramids of height 2 or more. */
} PartialTriangulationResult;

/* Place the other generators one by one. A pyramid of height 1 adds nothing to a Hilbert basis
 * (Bruns, Hemmecke, Ichim, Köppe and Söger, 2011). */
MODULE_API void partial_triangulation(Run *run, const PartialTriangulationArguments *given,
                                      PartialTriangulationResult *result);

#endif
