/* The simplex method. The Python fallback is `Program` in polyhedra/simplex.py, and makes the same
 * choices. */

#ifndef NATIVE_POLYHEDRA_SIMPLEX_H
#define NATIVE_POLYHEDRA_SIMPLEX_H

#include "../integers/integer.h"
#include "../runtime/fields.h"

/* clang-format off */
RECORD(SimplexArguments,
    (Table, tableau),       /* Feasible, with the right side last, above a row of reduced costs. */
    (Integer, denominator), /* Of the tableau. */
    (Integers, basis),      /* The basic column of each row but the last. */
    (int64_t, width)        /* Only the first so many columns may enter the basis. */
)

RECORD(SimplexResult,
    (Table, tableau),     /* These three are as in the arguments, at the last vertex. */
    (Integer, denominator),
    (Integers, basis),
    (int64_t, is_bounded) /* Whether that vertex is optimal. Otherwise there is no minimum. */
)
/* clang-format on */

MODULE_API void simplex(Run *run, const SimplexArguments *given, SimplexResult *result);

/* Return a column below `width` with a negative cost, or -1. Dantzig's rule takes the most
 * negative. Bland's takes the first: it is slower, but cannot cycle. */
MODULE_API int entering_column(const Integer *costs, int width, bool by_blands_rule);

#endif
