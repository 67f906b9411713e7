/* The simplex method. The twin is `Program` in polyhedra/simplex.py, and makes the same choices. */

#ifndef KERNEL_POLYHEDRA_SIMPLEX_H
#define KERNEL_POLYHEDRA_SIMPLEX_H

#include "../runtime/values.h"

typedef struct {
    Table tableau;       /* Feasible, with the right side last, above a row of reduced costs. */
    int64_t denominator; /* Of the tableau. */
    Integers basis;      /* The basic column of each row but the last. */
    int64_t width;       /* Only the first so many columns may enter the basis. */
} SimplexArguments;

typedef struct {
    Table tableau; /* These three are as in the arguments, at the last vertex. */
    int64_t denominator;
    Integers basis;
    int64_t is_bounded; /* Whether that vertex is optimal. Otherwise there is no minimum. */
} SimplexResult;

MODULE_API void simplex(Run *run, const SimplexArguments *given, SimplexResult *result);

/* Return a column below `width` with a negative cost, or -1. Dantzig's rule takes the most
 * negative. Bland's takes the first: it is slower, but cannot cycle. */
MODULE_API int entering_column(const int64_t *costs, int width, bool by_blands_rule);

#endif
