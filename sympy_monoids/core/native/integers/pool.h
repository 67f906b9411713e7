/* The memory of large integers. Each thread has a pool, which is filled like a stack.
 *
 * Nothing is freed by itself. An algorithm sets a mark, and later goes back to it: either dropping
 * all that came after, or collecting garbage, which keeps the integers that it names.
 */

#ifndef NATIVE_INTEGERS_POOL_H
#define NATIVE_INTEGERS_POOL_H

#include "integer.h"
#include "limbs.h"

typedef struct PoolChunk PoolChunk;

/* A state of a pool. */
typedef struct {
    PoolChunk *chunk; /* The one in use. */
    uint64_t *next;   /* Its first free word ... */
    size_t left;      /* ... and how many are free. */
    size_t used;      /* The words in use, in all chunks. */
} PoolMark;

struct Pool {
    PoolMark top;
    PoolChunk *first;
    bool allows_large;
    uint64_t *scratch; /* Room for the steps of one operation. */
    size_t scratch_size;
    CacheGap gap;
};

/* The limbs of a large integer. The last is not 0. */
typedef struct {
    uint64_t size;
    uint64_t limbs[];
} Magnitude;

static inline const Magnitude *magnitude_of(Integer large)
{
    return (const Magnitude *)(uintptr_t)((magnitude(large.word) - (uint64_t)LARGEST_SMALL) << 3);
}

/* Return the absolute value. A small integer keeps its one limb in `word`. */
static inline Limbs limbs_of(Integer a, uint64_t *word)
{
    *word = magnitude(a.word);
    if (is_small(a))
        return (Limbs){word, !is_zero(a)};
    return (Limbs){magnitude_of(a)->limbs, (size_t)magnitude_of(a)->size};
}

static inline Pool *pool_of(const Run *run)
{
    return &run->pools[run->thread];
}

/* Give every thread an empty pool. */
void pools_start(Run *run, bool allows_large);

/* Return the integer with some limbs, which may have leading zeros. */
Integer pool_store(Run *run, const uint64_t *limbs, size_t size, bool has_minus);

/* Return room that is not zeroed, and is lost at the next call. */
uint64_t *pool_scratch(Run *run, size_t words);

static inline PoolMark pool_mark(const Run *run)
{
    return pool_of(run)->top;
}

/* Drop the integers that this thread has made since a mark. */
static inline void pool_rewind(Run *run, PoolMark mark)
{
    pool_of(run)->top = mark;
}

/* Drop all integers of the other threads. Only for thread 0, outside a shared loop. */
void pools_rewind_helpers(Run *run);

/* Integers that are still needed. */
typedef struct {
    Integer *entries;
    size_t count;
} Roots;

/* A collector that is all zeros takes its mark at its first use, and never drops what is older. */
typedef struct {
    bool has_mark;
    PoolMark mark;
    size_t limit; /* It collects once the pool uses more words. */
} Collector;

/* Copy the roots to just after the mark, and drop all else that came after it. */
void collect_now(Run *run, Collector *collector, const Roots *roots, int count);

/* Collect garbage if there is enough of it, and tell whether that was so. */
static inline bool collect(Run *run, Collector *collector, const Roots *roots, int count)
{
    if (pool_of(run)->top.used <= collector->limit)
        return false;
    bool had_mark = collector->has_mark;
    collect_now(run, collector, roots, count);
    return had_mark;
}

#endif
