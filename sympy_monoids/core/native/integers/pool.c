#include "pool.h"

/* The words of a chunk, and the least garbage that is collected: it all stays in the cache. */
#define CHUNK_WORDS 8192

/* Chunks stay on their list when the pool is rewound, and are used again. */
struct PoolChunk {
    PoolChunk *next;
    uint64_t size;
    uint64_t words[];
};

void pools_start(Run *run, bool allows_large)
{
    run->pools = allocate(run, run->threads, sizeof(Pool));
    for (int t = 0; t < run->threads; t++)
        run->pools[t].allows_large = allows_large;
}

/* Go on to the next chunk, after putting in a new one if that lacks room. */
static void advance_chunk(Run *run, Pool *pool, size_t words)
{
    PoolChunk **link = pool->top.chunk ? &pool->top.chunk->next : &pool->first;
    if (!*link || (*link)->size < words) {
        size_t size = CHUNK_WORDS + 4 * words;
        PoolChunk *chunk = allocate(run, 1, sizeof(PoolChunk) + size * sizeof(uint64_t));
        chunk->next = *link;
        chunk->size = size;
        *link = chunk;
    }
    pool->top.chunk = *link;
    pool->top.next = (*link)->words;
    pool->top.left = (size_t)(*link)->size;
}

Integer pool_store(Run *run, const uint64_t *limbs, size_t size, bool has_minus)
{
    size = limbs_trimmed(limbs, size);
    if (!size)
        return ZERO;
    if (size == 1 && limbs[0] <= (uint64_t)LARGEST_SMALL)
        return has_minus ? integer_of(-(int64_t)limbs[0]) : integer_of((int64_t)limbs[0]);
    Pool *pool = pool_of(run);
    if (!pool->allows_large)
        stop(run, OVERFLOWED);
    if (pool->top.left <= size)
        advance_chunk(run, pool, size + 1);
    Magnitude *stored = (Magnitude *)pool->top.next;
    stored->size = size;
    for (size_t i = 0; i < size; i++)
        stored->limbs[i] = limbs[i];
    pool->top.next += size + 1;
    pool->top.left -= size + 1;
    pool->top.used += size + 1;
    Integer positive = integer_of(LARGEST_SMALL + (int64_t)((uintptr_t)stored >> 3));
    return has_minus ? negative_of(positive) : positive;
}

uint64_t *pool_scratch(Run *run, size_t words)
{
    Pool *pool = pool_of(run);
    if (words > pool->scratch_size) {
        release(run, pool->scratch);
        pool->scratch_size = words + words / 2;
        pool->scratch = allocate_apart(run, pool->scratch_size, sizeof(uint64_t));
    }
    return pool->scratch;
}

void pools_rewind_helpers(Run *run)
{
    for (int t = 1; t < run->threads; t++)
        run->pools[t].top = (PoolMark){0};
}

/* Return the words that the large roots take, and copy them there unless `to` is NULL. */
static size_t copy_roots(const Roots *roots, int count, uint64_t *to)
{
    size_t words = 0;
    for (int k = 0; k < count; k++)
        for (size_t i = 0; i < roots[k].count; i++) {
            if (is_small(roots[k].entries[i]))
                continue;
            const Magnitude *own = magnitude_of(roots[k].entries[i]);
            if (to)
                memcpy(to + words, own, (size_t)(own->size + 1) * sizeof *to);
            words += (size_t)own->size + 1;
        }
    return words;
}

static void restore_roots(Run *run, const Roots *roots, int count, const uint64_t *from)
{
    for (int k = 0; k < count; k++)
        for (size_t i = 0; i < roots[k].count; i++) {
            Integer *root = &roots[k].entries[i];
            if (is_small(*root))
                continue;
            *root = pool_store(run, from + 1, (size_t)from[0], is_negative(*root));
            from += from[0] + 1;
        }
}

void collect_now(Run *run, Collector *collector, const Roots *roots, int count)
{
    size_t work = 0;
    if (collector->has_mark) {
        work = copy_roots(roots, count, NULL);
        uint64_t *copies = pool_scratch(run, work);
        copy_roots(roots, count, copies);
        pool_rewind(run, collector->mark);
        restore_roots(run, roots, count, copies);
        for (int k = 0; k < count; k++)
            work += roots[k].count;
    } else {
        collector->mark = pool_mark(run);
        collector->has_mark = true;
    }
    /* The next collection waits for as much new memory as this one has had to look at. */
    collector->limit = pool_of(run)->top.used + work + CHUNK_WORDS;
    spend(run, work / 4);
}
