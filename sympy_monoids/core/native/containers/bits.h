/* Sets of small numbers, as arrays of words or of blocks. */

#ifndef NATIVE_CONTAINERS_BITS_H
#define NATIVE_CONTAINERS_BITS_H

#include "../runtime/simd.h"

static inline bool has_bit(const uint64_t *set, size_t i)
{
    return set[i / 64] >> i % 64 & 1;
}

static inline void set_bit(uint64_t *set, size_t i)
{
    set[i / 64] |= (uint64_t)1 << i % 64;
}

static inline void clear_bit(uint64_t *set, size_t i)
{
    set[i / 64] &= ~((uint64_t)1 << i % 64);
}

static inline int count_members(const uint64_t *set, size_t words)
{
    int size = 0;
    for (size_t w = 0; w < words; w++)
        size += count_bits(set[w]);
    return size;
}

static inline bool is_subset(const uint64_t *set, const uint64_t *other, size_t words)
{
    for (size_t w = 0; w < words; w++)
        if (set[w] & ~other[w])
            return false;
    return true;
}

/* Return how many words hold a set of so many numbers. The last is never full. */
static inline size_t words_for(int size)
{
    return (size_t)size / 64 + 1;
}

/* Return the set of the numbers below `end`, which is below 64. */
static inline uint64_t bits_below(int end)
{
    return ((uint64_t)1 << end) - 1;
}

/* Return how many blocks hold the numbers below `size`. */
static inline size_t blocks_for(size_t size)
{
    return (size + BLOCK_BITS - 1) / BLOCK_BITS;
}

static inline bool blocks_have(const Block *set, size_t i)
{
    return WORD(set[i / BLOCK_BITS], i / 64 % BLOCK_WORDS) >> i % 64 & 1;
}

static inline void blocks_add(Block *set, size_t i)
{
    WORD(set[i / BLOCK_BITS], i / 64 % BLOCK_WORDS) |= (uint64_t)1 << i % 64;
}

static inline void blocks_remove(Block *set, size_t i)
{
    WORD(set[i / BLOCK_BITS], i / 64 % BLOCK_WORDS) &= ~((uint64_t)1 << i % 64);
}

/* Remove the members from `size` on, in the last of `blocks_for(size)` blocks. */
static inline void blocks_cut_off(Block *set, size_t size)
{
    if (size % 64)
        WORD(set[size / BLOCK_BITS], size / 64 % BLOCK_WORDS) &= bits_below(size % 64);
    for (size_t k = (size + 63) / 64; k % BLOCK_WORDS; k++)
        WORD(set[k / BLOCK_WORDS], k % BLOCK_WORDS) = 0;
}

/* Return the least member of a block that is not empty. */
static inline int block_lowest(const Block *block)
{
    int word = 0;
    while (!WORD(*block, word))
        word++;
    return 64 * word + lowest_bit(WORD(*block, word));
}

/* Remove that member, and return it. */
static inline int block_take_lowest(Block *block)
{
    int position = block_lowest(block);
    blocks_remove(block, position);
    return position;
}

/* Return `start` without the members of block `b` of some sets. */
static inline Block without_any(Block start, const Block **sets, int count, size_t b)
{
    /* Two unions, so that the processor can work on both at once. */
    Block even = block_of(0);
    Block odd = block_of(0);
    int k = 0;
    for (; k + 1 < count; k += 2) {
        even = either(even, sets[k][b]);
        odd = either(odd, sets[k + 1][b]);
    }
    if (k < count)
        even = either(even, sets[k][b]);
    return but_not(start, either(even, odd));
}

/* Return the intersection of `start` with block `b` of some sets. */
static inline Block within_all(Block start, const Block **sets, int count, size_t b)
{
    for (int k = 0; k < count; k++)
        start = both(start, sets[k][b]);
    return start;
}

/* For some blocks: the numbers that are in at least one, two and three of them. */
typedef struct {
    Block once;
    Block twice;
    Block thrice;
} Tally;

static inline Tally tally_start(void)
{
    return (Tally){block_of(0), block_of(0), block_of(0)};
}

static inline void tally_add(Tally *tally, Block block)
{
    tally->thrice = either(tally->thrice, both(tally->twice, block));
    tally->twice = either(tally->twice, both(tally->once, block));
    tally->once = either(tally->once, block);
}

#endif
