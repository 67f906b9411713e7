/* Simplicial cones: the inverse of their generators, and the points of their parallelepipeds. The
 * Python fallback is cones/simplices.py.
 *
 * The volume of a simplex is the size of its determinant. A lattice point has integer coefficients
 * in the generators, after multiplication by the volume. Modulo the volume they form a group of
 * that order, whose elements are the points of the half-open parallelepiped.
 */

#ifndef NATIVE_CONES_SIMPLICES_H
#define NATIVE_CONES_SIMPLICES_H

#include "../linear/tableau.h"
#include "../runtime/simd.h"

/* A simplex among some vectors. It moves to the next by one pivot for each new generator. */
typedef struct {
    /* Row i has the value `denominator`, the volume, on generator i, and 0 on the others. The
     * column after the dimension is for a vector that enters; any further ones are auxiliary. */
    Tableau inverse;
    int64_t *generators; /* The position of each among the vectors. */
    uint8_t *marks;      /* For each vector, what `simplex_move` knows of it. */
    Collector collector;
} Simplex;

/* Return the simplex of the unit vectors, none of which counts as one of the `vectors`. */
MODULE_API Simplex simplex_start(Run *run, const Tableau *vectors, int auxiliary_columns);

/* Move to the simplex of these positions. Its `generators` may list them in another order. */
MODULE_API void simplex_move(Run *run, Simplex *simplex, const Tableau *vectors,
                             const int64_t *generators);

/* Put a vector in place of a unit vector, if it is independent of those that came in this way. */
MODULE_API bool simplex_extend(Run *run, Simplex *simplex, const Tableau *vectors,
                               int64_t position);

/* Drop the integers that this thread has made since the first such call, but for the simplex's. */
static inline void simplex_collect(Run *run, Simplex *simplex)
{
    tableau_collect(run, &simplex->collector, &simplex->inverse);
}

/* Above this volume a sum of two residues would not fit 32 bits. */
#define LARGEST_GROUP ((int64_t)1 << 30)

/* Each generator of the group at least doubles its order. */
#define MOST_GROUP_GENERATORS 31

/* The group of a simplex, which is listed by a counter with one digit for each of its generators.
 * Rows are padded with zeros to `stride`. */
typedef struct {
    int stride;
    int32_t volume;
    int rank;                              /* The number of generators. */
    int32_t *steps;                        /* A row for each. */
    int32_t orders[MOST_GROUP_GENERATORS]; /* Of each, modulo those after it. */
    int32_t digits[MOST_GROUP_GENERATORS];
    /* Row k is the sum of the steps from k on, each as often as its digit says. So row 0 is the
     * current element. */
    int32_t *element;
    int64_t *echelon; /* Room for a square matrix and one more row. */
    CacheGap gap;
} SimplexGroup;

/* Return room for the group of any simplex of this dimension. */
MODULE_API SimplexGroup group_start(Run *run, int dimension);

/* Find the group of an inverse whose volume is within LARGEST_GROUP, and go to its element 0. */
MODULE_API void group_find(Run *run, SimplexGroup *group, const Tableau *inverse);

/* Go back to 0. */
MODULE_API void group_rewind(SimplexGroup *group);

/* Go to the next element, and tell whether there is one. */
static inline bool group_next(SimplexGroup *group)
{
    const int stride = group->stride;
    int k = 0;
    while (k < group->rank && ++group->digits[k] == group->orders[k])
        group->digits[k++] = 0;
    if (k == group->rank)
        return false;
    int32_t *sum = group->element + k * stride;
    add_residues(sum, group->steps + k * stride, group->volume, stride);
    for (int lower = 0; lower < k; lower++)
        memcpy(group->element + lower * stride, sum, stride * sizeof *sum);
    return true;
}

#endif
