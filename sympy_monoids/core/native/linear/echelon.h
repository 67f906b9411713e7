/* Normal forms of matrices. The Python fallbacks are in linear/echelon.py, and make the same
 * choices. */

#ifndef NATIVE_LINEAR_ECHELON_H
#define NATIVE_LINEAR_ECHELON_H

#include "../integers/integer.h"
#include "../runtime/fields.h"

/* clang-format off */
RECORD(HermiteArguments,
    (Table, rows)
)

RECORD(HermiteResult,
    (Table, basis) /* The row Hermite normal form, without rows of zeros. */
)

MODULE_API void hermite(Run *run, const HermiteArguments *given, HermiteResult *result);

RECORD(DiagonalFormArguments,
    (Table, rows),
    (int64_t, count),  /* Pivots lie in the first so many columns. */
    (int64_t, shrinks) /* Whether they are exchanged while their minor falls. */
)

RECORD(DiagonalFormResult,
    (Table, tableau),   /* Without the rows that vanish in those columns. */
    (Integers, pivots), /* The column of each row. */
    (Integer, minor)    /* Of the pivot columns. It is the tableau's denominator. */
)
/* clang-format on */

/* Solve rows for some columns. */
MODULE_API void diagonal_form(Run *run, const DiagonalFormArguments *given,
                              DiagonalFormResult *result);

#endif
