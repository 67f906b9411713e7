/* An index of vectors with signs, for the order in which g is below v if it lies in v's orthant
 * and is nowhere larger in size. */

#ifndef NATIVE_COMPLETION_SIGNED_INDEX_H
#define NATIVE_COMPLETION_SIGNED_INDEX_H

#include "../containers/array.h"
#include "../containers/index.h"

/* A stored vector or its negative: twice its number, plus 1 for the negative. */
typedef uint32_t SignedVector;

typedef struct {
    Index parts; /* Has a column for the positive part of each entry, and one for the negative. */
    Positions vectors; /* The `SignedVector` for each of its members. */
} SignedIndex;

static inline int part_column(int j, bool is_negative)
{
    return 2 * j + is_negative;
}

/* A set of members, most of whose blocks soon become empty. */
typedef struct {
    ARRAY(Block) blocks;
    Positions live; /* The blocks that are not empty, in order. */
} ShrinkingSet;

/* Make a set the first `size` members of an index that are in none of some other sets. */
static inline void start_shrinking(Run *run, ShrinkingSet *set, const Index *index, size_t size,
                                   const Block **excluded, int sets)
{
    size_t count = blocks_for(size);
    set->live.size = 0;
    RESERVE(run, set->blocks, count + 1);
    RESERVE(run, set->live, count + 1);
    Block *blocks = set->blocks.items;
    for (size_t b = 0; b < count; b++)
        blocks[b] = without_any(index->alive[b], excluded, sets, b);
    blocks_cut_off(blocks, size);
    size_t kept = 0;
    for (uint32_t b = 0; b < count; b++) {
        set->live.items[kept] = b;
        kept += !is_empty(blocks[b]);
    }
    set->live.size = kept;
    spend(run, count + 8);
}

/* Remove and return the least member. A call of `shrink` must follow. */
static inline size_t take_member(ShrinkingSet *set)
{
    size_t b = set->live.items[0];
    return b * BLOCK_BITS + block_take_lowest(&set->blocks.items[b]);
}

/* Remove the members that are in all of some sets, unless they are `spared`. */
static inline void shrink(ShrinkingSet *set, const Block **required, int sets, const Block *spared)
{
    /* Local copies, since to the compiler a Block may overlap anything. */
    Block *blocks = set->blocks.items;
    const Positions live = set->live;
    size_t kept = 0;
    for (size_t at = 0; at < live.size; at++) {
        uint32_t b = live.items[at];
        Block rest =
            but_not(blocks[b], within_all(but_not(blocks[b], spared[b]), required, sets, b));
        blocks[b] = rest;
        live.items[kept] = b;
        kept += !is_empty(rest);
    }
    set->live.size = kept;
}

#endif
