/* Depth-first search in a box, with the propagation of bounds. The Python fallback is
 * bounded/search.py. */

#ifndef NATIVE_BOUNDED_SEARCH_H
#define NATIVE_BOUNDED_SEARCH_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(BoxSearchArguments,
    /* The rows' entries. In a row, those whose terms can change the most come first. */
    (Integers, columns),
    (Integers, coefficients),
    (Integers, ends),   /* Where each row's entries end. */
    (Integers, bounds), /* No row's sum may be above its bound. */
    (Integers, lows),
    (Integers, highs),
    (int64_t, most)     /* The search stops at so many solutions. */
)

RECORD(BoxSearchResult,
    (Table, points) /* In the lexicographic order. */
)
/* clang-format on */

MODULE_API void box_search(Run *run, const BoxSearchArguments *given, BoxSearchResult *result);

#endif
