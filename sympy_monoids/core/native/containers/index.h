/* Bit sets over numbered vectors with natural entries, as in core/index.py.
 *
 * For each column and level there is the set of the vectors whose entry reaches that level. Small
 * entries are their own levels. Larger ones share levels, as floats do, so memory stays bounded; a
 * query is then one-sided, and its name says which way.
 */

#ifndef NATIVE_CONTAINERS_INDEX_H
#define NATIVE_CONTAINERS_INDEX_H

#include "../runtime/run.h"
#include "../tuning.h"
#include "bits.h"

#define EXACT_LEVELS (1 << INDEX_EXACT_BITS)

typedef struct {
    Block *sets; /* Those of the levels from 1 on, each of the index's `capacity`. */
    int top;     /* The highest level that a vector reaches. */
    int room;    /* How many levels `sets` has memory for. */
} IndexColumn;

typedef struct {
    int width;       /* The number of columns. */
    size_t size;     /* The number of vectors. */
    size_t blocks;   /* How many blocks of each set are in use. */
    size_t capacity; /* How many there is memory for. */
    bool is_coarse;  /* Whether some entry shares its level with other values. */
    IndexColumn *columns;
    Block *alive;   /* All vectors, but for those that the user has removed. */
    Block *nothing; /* The empty set. */
} Index;

MODULE_API void index_start(Run *run, Index *index, int width);

/* Add a vector of zeros. */
MODULE_API void index_append(Run *run, Index *index);

/* Give the last vector a positive entry in column j. */
MODULE_API void index_set_entry(Run *run, Index *index, int j, int64_t value);

static inline int level_of(int64_t value)
{
    if (value < EXACT_LEVELS)
        return (int)value;
    int shift = bit_length((uint64_t)value) - INDEX_EXACT_BITS;
    return shift * (EXACT_LEVELS / 2) + (int)(value >> shift);
}

/* Return the set for a level of 1 or more. */
static inline const Block *level_set(const Index *index, int j, int level)
{
    const IndexColumn *column = &index->columns[j];
    return level > column->top ? index->nothing : column->sets + (level - 1) * index->capacity;
}

/* Return exactly the vectors that are not 0 in column j. */
static inline const Block *positive_in(const Index *index, int j)
{
    return level_set(index, j, 1);
}

/* Return vectors whose entry is above a value: all of them, unless the index is coarse. */
static inline const Block *surely_above(const Index *index, int j, int64_t value)
{
    return level_set(index, j, level_of(value) + 1);
}

/* Return the vectors whose entry reaches a positive value; some more if the index is coarse. */
static inline const Block *maybe_at_least(const Index *index, int j, int64_t value)
{
    return level_set(index, j, level_of(value));
}

#endif
