/* The edges of a cone that cross a hyperplane, from the supports of its rays alone. The Python
 * fallback is `crossings` in polyhedra/rays.py.
 *
 * A support has a bit for each inequality that the ray satisfies strictly.
 */

#ifndef NATIVE_POLYHEDRA_EDGES_H
#define NATIVE_POLYHEDRA_EDGES_H

#include "../containers/bits.h"
#include "../linear/arithmetic.h"
#include "pattern_tree.h"

/* Is given each edge, from ray i on the positive side to ray k, on any of the threads. */
typedef void (*EdgeVisitor)(Run *run, void *context, size_t i, size_t k);

typedef ARRAY(int8_t) Signs;
typedef struct EdgeWorkspace EdgeWorkspace;

/* The user sets the first part before each search, and zeroes the rest once. */
typedef struct {
    const uint64_t *supports;
    size_t words;       /* Of each. */
    Signs sides;        /* For each ray, its side of the hyperplane. */
    int largest_union;  /* The two rays of an edge have at most so many bits together. */
    int signed_columns; /* Unless 0, bits j and j + this are the two signs of one column. */
    bool is_symmetric;  /* Then ray i ^ 1 is the negative of ray i. Of opposite edges one counts. */
    /* Columns in which every ray on the positive side has its bit may be left out. Then this has
     * for each ray the number of its zeros among them. Otherwise it is empty. */
    Positions zeros_left_out;
    EdgeVisitor visit;
    void *context;

    Positions above;    /* The rays on the positive side. */
    PatternTree all;    /* Of all rays. */
    PatternTree below;  /* Of those on the negative side. */
    Positions in_below; /* The position in that tree of each such ray. */
    EdgeWorkspace *workspaces;
} EdgeSearch;

MODULE_API void find_edges(Run *run, EdgeSearch *search);

/* Append the primitive point between u and v where a form vanishes, from its values on them.
 * The first is positive and the second negative, unless the point may have either sign. */
MODULE_API void append_crossing(Run *run, IntegerArray *to, const Integer *u, Integer at_u,
                                const Integer *v, Integer at_v, int width);

#endif
