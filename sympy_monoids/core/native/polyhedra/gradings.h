/* The widest non-negative grading of a lattice. The Python fallback is `Separation` in
 * polyhedra/gradings.py.
 *
 * Pivoting looks for a lattice vector that is at least 1 in each column where the grading is 0.
 * Each failure is a further grading (Farkas), which is added.
 */

#ifndef NATIVE_POLYHEDRA_GRADINGS_H
#define NATIVE_POLYHEDRA_GRADINGS_H

#include "../integers/integer.h"
#include "../runtime/fields.h"

/* clang-format off */
RECORD(WidenGradingArguments,
    (Table, tableau),   /* A basis of the lattice, as from `diagonal_form`. */
    (Integer, denominator),
    (Integers, pivots), /* The column of each row. */
    (Integers, grading) /* One that is known, on the columns that count. */
)
/* clang-format on */

/* The same four, once the grading is the widest. */
typedef WidenGradingArguments WidenGradingResult;

MODULE_API void widen_grading(Run *run, const WidenGradingArguments *given,
                              WidenGradingResult *result);

#endif
