/* Metropolis and Hastings' walk on the fibre of a table. The Python fallback, tables/walk.py, draws
 * the same random numbers, and so makes the same steps. */

#ifndef NATIVE_TABLES_WALK_H
#define NATIVE_TABLES_WALK_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(WalkArguments,
    (Integers, start),    /* The table. */
    (Table, moves),       /* A Markov basis. */
    (Integers, reaches),  /* The largest multiple of each move that is proposed. */
    (Reals, fitted),      /* The expected value of each cell. */
    (int64_t, statistic), /* See scores.h. */
    (double, cap),        /* A cell's part of the statistic is cut off here ... */
    (double, unit),       /* ... and multiplied by this, to make an integer score. */
    (int64_t, threshold), /* A step is a hit if the sum of the scores reaches it. */
    (int64_t, batches),
    (int64_t, length),    /* The steps in each batch. */
    (int64_t, seed),
    (int64_t, keeps),     /* Whether the tables are wanted. */
    (int64_t, restarts)   /* Whether each batch begins at the start. */
)

/* For each batch: */
RECORD(WalkResult,
    (Integers, hits),
    (Integers, last_scores),
    (Reals, total_scores), /* Summed over its steps. */
    (Table, tables)        /* Where it ended. */
)
/* clang-format on */

MODULE_API void walk(Run *run, const WalkArguments *given, WalkResult *result);

#endif
