/* A hash table that numbers states in the order in which they come. A state is a vector, which is
 * stored in as few bytes as its bound allows. */

#ifndef NATIVE_CONTAINERS_STATES_H
#define NATIVE_CONTAINERS_STATES_H

#include "array.h"

typedef struct {
    int width;
    int size;            /* The bytes of an entry. */
    size_t count;        /* Of the states. */
    ARRAY(char) entries; /* State after state. */
    Words buckets;       /* 0, or the high half of a state's hash above its number plus 1. */
} States;

/* No entry may be larger in size than `bound`. */
MODULE_API States states_new(Run *run, int width, int64_t bound);

/* Return the number of a state, which is added if it is new. */
MODULE_API uint32_t states_number(Run *run, States *states, const int64_t *state);

#define NO_STATE UINT32_MAX

/* Return the number of a state, or NO_STATE. */
MODULE_API uint32_t states_find(Run *run, States *states, const int64_t *state);

static inline Table states_table(const States *states)
{
    return (Table){states->entries.items, states->count, states->width, states->width,
                   states->size};
}

#endif
