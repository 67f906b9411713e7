/* The volume of a polytope, by descent in its face lattice (Bruns and Ichim, 2021). The Python
 * fallback, cones/volumes.py, explains the method. */

#ifndef NATIVE_CONES_DESCENT_H
#define NATIVE_CONES_DESCENT_H

#include "../integers/integer.h"
#include "series.h"

/* clang-format off */
RECORD(DescentResult,
    (Integer, numerator), /* Of the normalized volume of the part of degree up to 1. */
    (Integer, denominator)
)
/* clang-format on */

/* The generators must be the extreme rays. */
MODULE_API void descent(Run *run, const GradedConeArguments *given, DescentResult *result);

#endif
