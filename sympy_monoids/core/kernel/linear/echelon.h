/* Normal forms of matrices. The twins are in linear/echelon.py, and make the same choices. */

#ifndef KERNEL_LINEAR_ECHELON_H
#define KERNEL_LINEAR_ECHELON_H

#include "../runtime/values.h"

typedef struct {
    Table rows;
} HermiteArguments;

typedef struct {
    Table basis; /* The row Hermite normal form, without rows of zeros. */
} HermiteResult;

MODULE_API void hermite(Run *run, const HermiteArguments *given, HermiteResult *result);

typedef struct {
    Table rows;
    int64_t count;   /* Pivots lie in the first so many columns. */
    int64_t shrinks; /* Whether they are exchanged while their minor falls. */
} DiagonalFormArguments;

typedef struct {
    Table tableau;   /* Without the rows that vanish in those columns. */
    Integers pivots; /* The column of each row. */
    int64_t minor;   /* Of the pivot columns. It is the tableau's denominator. */
} DiagonalFormResult;

/* Solve rows for some columns. */
MODULE_API void diagonal_form(Run *run, const DiagonalFormArguments *given,
                              DiagonalFormResult *result);

#endif
