#include "states.h"

#define FIRST_STATE_BUCKETS 64

States states_new(Run *run, int width, int64_t bound)
{
    int64_t ends[] = {-bound, bound};
    Table extremes = table_of(ends, 1, 2);
    States states = {.width = width, .size = table_narrowest_size(&extremes)};
    states.buckets.items = allocate(run, FIRST_STATE_BUCKETS, sizeof(uint64_t));
    states.buckets.size = FIRST_STATE_BUCKETS;
    return states;
}

static inline uint32_t hash_of_state(const int64_t *state, int width)
{
    uint64_t hash = 0;
    for (int i = 0; i < width; i++)
        hash = ((hash << 23 | hash >> 41) + (uint64_t)state[i]) * 0x9E3779B97F4A7C15u;
    return (uint32_t)((hash ^ hash >> 29) * 0xBF58476D1CE4E5B9u >> 32);
}

static void double_state_buckets(Run *run, States *states)
{
    size_t size = 2 * states->buckets.size;
    uint64_t *buckets = allocate(run, size, sizeof *buckets);
    for (size_t i = 0; i < states->buckets.size; i++) {
        uint64_t bucket = states->buckets.items[i];
        if (!bucket)
            continue;
        size_t at = (size_t)(bucket >> 32) & (size - 1);
        while (buckets[at])
            at = (at + 1) & (size - 1);
        buckets[at] = bucket;
    }
    release(run, states->buckets.items);
    states->buckets.items = buckets;
    states->buckets.size = size;
    spend(run, size);
}

/* Return the bucket of a state, which is 0 if the state is new. The state is packed after the last
 * one, where it can then stay. */
static inline uint64_t *bucket_of_state(Run *run, States *states, const int64_t *state,
                                        uint64_t hash)
{
    size_t bytes = (size_t)states->width * (size_t)states->size;
    RESERVE(run, states->entries, bytes + 1);
    char *packed = states->entries.items + states->entries.size;
    Table row = table_of(state, 1, states->width);
    table_pack(&row, packed, states->size);
    size_t mask = states->buckets.size - 1;
    size_t at = (size_t)hash & mask;
    for (; states->buckets.items[at]; at = (at + 1) & mask) {
        uint64_t bucket = states->buckets.items[at];
        uint32_t number = (uint32_t)bucket - 1;
        if (bucket >> 32 == hash && !memcmp(states->entries.items + number * bytes, packed, bytes))
            break;
    }
    return &states->buckets.items[at];
}

uint32_t states_find(Run *run, States *states, const int64_t *state)
{
    uint64_t bucket = *bucket_of_state(run, states, state, hash_of_state(state, states->width));
    return bucket ? (uint32_t)bucket - 1 : NO_STATE;
}

uint32_t states_number(Run *run, States *states, const int64_t *state)
{
    if (states->count >= MOST_ITEMS)
        stop(run, TOO_LARGE);
    if (2 * states->count >= states->buckets.size)
        double_state_buckets(run, states);
    uint64_t hash = hash_of_state(state, states->width);
    uint64_t *bucket = bucket_of_state(run, states, state, hash);
    if (!*bucket) {
        states->entries.size += (size_t)states->width * (size_t)states->size;
        states->count++;
        *bucket = hash << 32 | states->count;
    }
    return (uint32_t)*bucket - 1;
}
