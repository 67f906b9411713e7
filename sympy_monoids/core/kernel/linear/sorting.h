/* Choosing columns and sorting rows. The twin is `arranged` in linear/matrices.py. */

#ifndef KERNEL_LINEAR_SORTING_H
#define KERNEL_LINEAR_SORTING_H

#include "../runtime/values.h"

typedef struct {
    Table rows;
    Integers columns;   /* Those to keep, in their new order. */
    int64_t up_to_sign; /* Whether to make each row start positive, and to drop rows of zeros. */
} SortRowsArguments;

typedef struct {
    Table rows; /* Distinct, and in lexicographic order. */
} SortRowsResult;

MODULE_API void sort_rows(Run *run, const SortRowsArguments *given, SortRowsResult *result);

#endif
