/* The network of a two-way table, without the tables that are surely extreme. The Python fallback,
 * tables/pruning.py, explains the method. Cells come column by column, and each is a layer. */

#ifndef NATIVE_TABLES_PRUNING_H
#define NATIVE_TABLES_PRUNING_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(PrunedNetworkArguments,
    (Integers, row_totals),
    (Integers, column_totals),
    (Integers, is_tied), /* For each row, whether it can be exchanged with the one before. */
    (Reals, costs),      /* For each cell, the cost of each count up to the largest row total. */
    (Reals, rests), /* The same for its row from that cell on; a last column is for no cells. */
    (double, limit),     /* A table that costs more is extreme. */
    (int64_t, room)      /* The most edges. */
)

RECORD(PrunedNetworkResult,
    (int64_t, fits),     /* Whether the room was enough. If not, the rest is empty. */
    (Integers, heights), /* These four are as in tails.h. */
    (Table, firsts),
    (Table, ends),
    (Table, targets),
    (double, kept),      /* The probability of the tables in the network ... */
    (double, dropped)    /* ... and that of the others. */
)
/* clang-format on */

MODULE_API void pruned_network(Run *run, const PrunedNetworkArguments *given,
                               PrunedNetworkResult *result);

#endif
