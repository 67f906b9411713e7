/* Arrays that grow. One that is all zeros is empty. */

#ifndef NATIVE_CONTAINERS_ARRAY_H
#define NATIVE_CONTAINERS_ARRAY_H

#include "../runtime/values.h"

/* `items` holds `size` items, and has room for `capacity`. */
#define ARRAY(Item)      \
    struct {             \
        Item *items;     \
        size_t size;     \
        size_t capacity; \
    }

typedef ARRAY(int64_t) Numbers;
typedef ARRAY(uint64_t) Words;
typedef ARRAY(uint32_t) Positions;

/* Items are numbered in 32 bits. This leaves a bit for a sign, and another to spare. */
#define MOST_ITEMS (INT32_MAX / 2)

/* Make room for `extra` more items. This may move the array; room that is new is zeroed. */
#define RESERVE(run, array, extra)                                                      \
    do {                                                                                \
        if ((array).size + (extra) > (array).capacity) {                                \
            (array).capacity = 2 * (array).size + (extra) + 8;                          \
            (array).items = enlarge(run, (array).items, (array).size, (array).capacity, \
                                    sizeof *(array).items);                             \
        }                                                                               \
    } while (0)

#define APPEND(run, array, item)              \
    do {                                      \
        RESERVE(run, array, 1);               \
        (array).items[(array).size] = (item); \
        (array).size++;                       \
    } while (0)

/* Append `count` items, which must not lie in the array itself. */
#define EXTEND(run, array, source, count)                                                  \
    do {                                                                                   \
        RESERVE(run, array, (size_t)(count) + 1);                                          \
        if ((size_t)(count) > 0)                                                           \
            memcpy((array).items + (array).size, source, (count) * sizeof *(array).items); \
        (array).size += (count);                                                           \
    } while (0)

/* Return an array as a result. */
static inline Integers as_integers(Run *run, Numbers numbers)
{
    if (numbers.size > INT_MAX)
        stop(run, TOO_LARGE);
    return (Integers){numbers.items, (int)numbers.size};
}

#endif
