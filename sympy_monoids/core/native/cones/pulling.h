/* The pulling triangulation of pyramids, from the incidences of a cone alone. The Python fallback
 * is
 * `_pyramid` in cones/triangulations.py.
 *
 * A face is the bit set of its generators. It is triangulated by joining its first generator with
 * those of its facets that lack it.
 */

#ifndef NATIVE_CONES_PULLING_H
#define NATIVE_CONES_PULLING_H

#include "../containers/array.h"
#include "../linear/tableau.h"

/* Is given each simplex, as the positions of its generators, on any of the threads. */
typedef void (*SimplexVisitor)(Run *run, void *context, const int64_t *generators);

typedef struct PullingWorkspace PullingWorkspace;

typedef struct {
    int dimension;
    size_t words;    /* Of a face. */
    Words facets;    /* Of the cone. */
    Positions bases; /* Those of them that are to be joined with the apex. */
    int64_t apex;
    SimplexVisitor visit;
    void *context;
    PullingWorkspace *workspaces;
} Pulling;

/* Return one without facets, for a cone with so many generators. */
MODULE_API Pulling pulling_start(Run *run, int dimension, int generators, SimplexVisitor visit,
                                 void *context);

/* Visit the simplices of the pyramids over the `bases`. */
MODULE_API void pull_pyramids(Run *run, Pulling *pulling);

/* Visit the simplices of a pointed cone of full dimension. Each starts with generator 0. */
MODULE_API void pull_cone(Run *run, const Tableau *generators, const Tableau *facets,
                          SimplexVisitor visit, void *context);

#endif
