/* Extreme rays and circuits by the double description method. The Python fallback is
 * polyhedra/rays.py.
 *
 * Columns are cut one at a time. The rays are the vectors of minimal support, in each orthant of
 * the columns cut so far. A cut adds a ray on each edge that crosses the column's hyperplane, and
 * in a natural column drops the rays below it.
 */

#ifndef NATIVE_POLYHEDRA_RAYS_H
#define NATIVE_POLYHEDRA_RAYS_H

#include "../runtime/fields.h"
#include "edges.h"

/* clang-format off */
RECORD(ExtremeRaysArguments,
    (Table, rays),          /* Those for the first `rank` columns. */
    (int64_t, rank),
    (Integers, is_natural), /* For each column to be cut, whether it must be non-negative. */
    (int64_t, is_symmetric) /* Whether a ray stands for its negative too: if none is natural. */
)

RECORD(ExtremeRaysResult,
    (Table, rays) /* Those for all columns of `is_natural`, in any order. */
)
/* clang-format on */

MODULE_API void extreme_rays(Run *run, const ExtremeRaysArguments *given,
                             ExtremeRaysResult *result);

/* The rest is for algorithms that look at the rays between cuts. */

typedef struct NewRays NewRays;

typedef struct {
    int width; /* Of a ray. */
    int count; /* The columns to be cut. */
    int rank;
    const int64_t *is_natural; /* For each of those. */
    bool is_symmetric;         /* Then ray i ^ 1 is the negative of ray i. */
    bool *is_cut;              /* For each column. */
    int cuts;                  /* How many are, the first `rank` included. */
    int column;                /* The one to be cut next. */
    size_t size;               /* The number of rays. */
    IntegerArray rays;
    size_t words;   /* Of a support. */
    Words supports; /* Bit j if the entry of a cut column is positive; `count` + j if negative. */
    EdgeSearch edges;
    NewRays *found; /* For each thread. */
    Collector collector;
} Description;

/* Of a symmetric pair, only the even ray is stored. */
static inline Integer *ray_of(const Description *d, size_t i)
{
    return d->rays.items + (i >> d->is_symmetric) * (size_t)d->width;
}

static inline uint64_t *support_of_ray(const Description *d, size_t i)
{
    return d->supports.items + i * d->words;
}

MODULE_API Description description_start(Run *run, const ExtremeRaysArguments *given);

/* Set `column`, or tell that all are cut. */
MODULE_API bool description_choose_column(Run *run, Description *d);

/* Cut that column. */
MODULE_API void description_cut(Run *run, Description *d);

/* Return the rays as a result; of a symmetric pair, one. */
MODULE_API Table description_rays(const Description *d);

#endif
