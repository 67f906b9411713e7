/* Independent tables of a decomposable model. The Python fallback, tables/direct.py, makes the same
 * draws, and tables/decomposable.py explains the entries and the joins. */

#ifndef NATIVE_TABLES_DIRECT_H
#define NATIVE_TABLES_DIRECT_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(DirectArguments,
    (Integers, start),         /* The first entries. */
    (Table, shapes),           /* For each join, its numbers of rows and of columns. */
    (Integers, rows),          /* Join after join, the entries that are its row totals ... */
    (Integers, column_totals), /* ... and its column totals themselves. */
    (Reals, fitted),           /* Of the last entries, which are the cells. */
    (int64_t, statistic),      /* This and the next two are as in walk.h. */
    (double, cap),
    (double, unit),
    (int64_t, size),           /* The number of tables. */
    (int64_t, seed),
    (int64_t, keeps)           /* Whether the tables are wanted. */
)

RECORD(DirectResult,
    (Integers, scores),
    (Table, tables)
)
/* clang-format on */

MODULE_API void direct(Run *run, const DirectArguments *given, DirectResult *result);

#endif
