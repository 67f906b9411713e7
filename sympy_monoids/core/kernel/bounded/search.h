/* Depth-first search in a box, with the propagation of bounds. The twin is bounded/search.py. */

#ifndef KERNEL_BOUNDED_SEARCH_H
#define KERNEL_BOUNDED_SEARCH_H

#include "../runtime/values.h"

typedef struct {
    /* The rows' entries. In a row, those whose terms can change the most come first. */
    Integers columns;
    Integers coefficients;
    Integers ends;   /* Where each row's entries end. */
    Integers bounds; /* No row's sum may be above its bound. */
    Integers lows;
    Integers highs;
    int64_t most; /* The search stops at so many solutions. */
} BoxSearchArguments;

typedef struct {
    Table points; /* In the lexicographic order. */
} BoxSearchResult;

MODULE_API void box_search(Run *run, const BoxSearchArguments *given, BoxSearchResult *result);

#endif
