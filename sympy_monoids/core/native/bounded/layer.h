/* One step in the layered graph of a bounded system. The Python fallback, bounded/steps.py,
 * explains the slots and the edges. */

#ifndef NATIVE_BOUNDED_LAYER_H
#define NATIVE_BOUNDED_LAYER_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(NextLayerArguments,
    (Table, states),    /* The residuals of the open rows. */
    (Table, slots),     /* For each row that is open or has the unknown, the fields of a `Slot`. */
    (int64_t, kept),    /* So many of the first slots stay open. */
    (int64_t, largest), /* The unknown goes from 0 to this. */
    (int64_t, room)     /* The most edges. */
)

RECORD(NextLayerResult,
    (int64_t, fits), /* If the room was not enough, this is 0 and the rest means nothing. */
    (Table, states), /* Of the next layer. */
    (Table, firsts), /* For each given state, the value of its first edge ... */
    (Table, ends),   /* ... and where its edges end. */
    (Table, targets) /* For each edge, the number of a new state. */
)
/* clang-format on */

MODULE_API void next_layer(Run *run, const NextLayerArguments *given, NextLayerResult *result);

#endif
