/* Barvinok's signed cones at the vertices of a polytope, summed modulo primes. The Python fallback,
 * counting/barvinok.py, explains the method.
 *
 * The polytope has the points y with a y + b >= 0, for some forms. Each cone is given by its dual,
 * a simplex of forms, and is split until those are unimodular.
 */

#ifndef NATIVE_COUNTING_BARVINOK_H
#define NATIVE_COUNTING_BARVINOK_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(BarvinokArguments,
    (Table, forms),           /* Their linear parts a. */
    (Integers, constants),    /* Their b. */
    (Integers, signs),        /* For each cone. */
    (Table, vertices), /* For each cone, the positions of forms that vanish just at its vertex. */
    (Table, cones),           /* For each cone, the positions of its own forms. */
    (Integers, direction),    /* Along which the generating function is evaluated. */
    (int64_t, largest_index), /* A cone whose dual has a greater volume is left out. */
    (Integers, primes),       /* Below 2^62. */
    (Table, logarithms),      /* For each prime a row of each, as in todd.h. */
    (Table, reciprocals),
    (Table, inverse_factorials)
)

RECORD(BarvinokResult,
    (int64_t, is_generic), /* Whether the direction is, modulo every prime. If not, try another. */
    (Integers, sums),      /* The number of points that the cones stand for, modulo each prime. */
    (Integers, too_large)  /* The positions of the cones that were left out. */
)
/* clang-format on */

MODULE_API void barvinok(Run *run, const BarvinokArguments *given, BarvinokResult *result);

#endif
