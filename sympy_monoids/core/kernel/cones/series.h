/* The volume and the Hilbert series of a graded cone, as sums over its pulling triangulation. The
 * twins are `by_triangulation` in cones/volumes.py, and cones/series.py. */

#ifndef KERNEL_CONES_SERIES_H
#define KERNEL_CONES_SERIES_H

#include "../runtime/values.h"

typedef struct {
    Table generators; /* Of a pointed cone of full dimension. */
    Table facets;
    Integers
        degrees; /* Of the generators. For a series, any but small positive ones are TOO_LARGE. */
} GradedConeArguments;

typedef struct {
    Table degrees;    /* Each row has the sorted degrees of some simplices ... */
    Integers volumes; /* ... and this is the sum of their determinants. */
} ConeVolumeResult;

MODULE_API void cone_volume(Run *run, const GradedConeArguments *given, ConeVolumeResult *result);

/* Terms c * t^e over the product of 1 - t^degree, with one entry or row for each. */
typedef struct {
    Table degrees;
    Integers exponents;
    Integers coefficients;
} ConeSeriesResult;

MODULE_API void cone_series(Run *run, const GradedConeArguments *given, ConeSeriesResult *result);

#endif
