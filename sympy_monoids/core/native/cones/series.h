/* The volume and the Hilbert series of a graded cone, as sums over its pulling triangulation. The
 * Python fallbacks are `by_triangulation` in cones/volumes.py, and cones/series.py. */

#ifndef NATIVE_CONES_SERIES_H
#define NATIVE_CONES_SERIES_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(GradedConeArguments,
    (Table, generators), /* Of a pointed cone of full dimension. */
    (Table, facets),
    (Integers, degrees)  /* Of the generators. A series needs small positive ones. */
)

RECORD(ConeVolumeResult,
    (Table, degrees),   /* Each row has the sorted degrees of some simplices ... */
    (Integers, volumes) /* ... and this is the sum of their determinants. */
)

MODULE_API void cone_volume(Run *run, const GradedConeArguments *given, ConeVolumeResult *result);

/* Terms c * t^e over the product of 1 - t^degree, with one entry or row for each. */
RECORD(ConeSeriesResult,
    (Table, degrees),
    (Integers, exponents),
    (Integers, coefficients)
)
/* clang-format on */

MODULE_API void cone_series(Run *run, const GradedConeArguments *given, ConeSeriesResult *result);

#endif
