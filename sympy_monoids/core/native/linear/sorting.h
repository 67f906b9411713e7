/* Choosing columns and sorting rows. The Python fallback is `arranged` in linear/matrices.py. */

#ifndef NATIVE_LINEAR_SORTING_H
#define NATIVE_LINEAR_SORTING_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(SortRowsArguments,
    (Table, rows),
    (Integers, columns),  /* Those to keep, in their new order. */
    (int64_t, up_to_sign) /* Whether to make each row start positive, and to drop rows of zeros. */
)

RECORD(SortRowsResult,
    (Table, rows) /* Distinct, and in lexicographic order. */
)
/* clang-format on */

MODULE_API void sort_rows(Run *run, const SortRowsArguments *given, SortRowsResult *result);

#endif
