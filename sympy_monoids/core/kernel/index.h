/* Bit sets over numbered vectors, as in index.py.
 *
 * For each column and level there is the set of vectors whose entry reaches
 * that level. Small entries are their own levels. Larger ones share levels, so
 * memory stays bounded; a query is then one-sided, and its name says which way.
 */

#define BLOCK_BITS 256
#define EXACT_BITS 6
#define EXACT_BELOW (1 << EXACT_BITS)

static inline Block filled(uint64_t word)
{
    Block block = BLOCK_OF(word);
    return block;
}

static inline int is_empty(Block b)
{
    return USES_AVX2 ? zero_words(b) == 15 : !(WORD(b, 0) | WORD(b, 1) | WORD(b, 2) | WORD(b, 3));
}

/* Return the lowest position in a block that is not empty. */
static inline int lowest(const Block *block)
{
    int word = 0;
    while (!WORD(*block, word))
        word++;
    return 64 * word + lowest_bit(WORD(*block, word));
}

static inline void set_bit(Block *set, size_t i)
{
    WORD(set[i / BLOCK_BITS], i / 64 % 4) |= (uint64_t)1 << i % 64;
}

static inline void clear_bit(Block *set, size_t i)
{
    WORD(set[i / BLOCK_BITS], i / 64 % 4) &= ~((uint64_t)1 << i % 64);
}

static inline int has_bit(const Block *set, size_t i)
{
    return WORD(set[i / BLOCK_BITS], i / 64 % 4) >> i % 64 & 1;
}

/* Remove and return the lowest position in a block that is not empty. */
static inline int take_lowest(Block *block)
{
    int position = lowest(block);
    clear_bit(block, position);
    return position;
}

/* Return the number of blocks that hold the first `size` members of a set. */
static inline size_t blocks_for(size_t size) { return (size + BLOCK_BITS - 1) / BLOCK_BITS; }

/* Clear the members from `size` on, in the last of those blocks. */
static inline void cut_off(Block *set, size_t size)
{
    if (size % 64)
        WORD(set[size / BLOCK_BITS], size / 64 % 4) &= ((uint64_t)1 << size % 64) - 1;
    for (size_t k = (size + 63) / 64; k % 4; k++)
        WORD(set[k / 4], k % 4) = 0;
}

static inline int level_of(int64_t value)
{
    if (value < EXACT_BELOW)
        return (int)value;
    int shift = bit_length((uint64_t)value) - EXACT_BITS;
    return shift * (EXACT_BELOW / 2) + (int)(value >> shift);
}

/* The sets of levels 1 to `top` lie one after another, `capacity` blocks each. */
typedef struct {
    Block *sets;
    int top, room;
} Column;

typedef struct {
    int count, is_coarse; /* Coarse: some entry shares its level with other values. */
    size_t size, blocks, capacity;
    Column *columns;
    Block *alive, *nothing;
} Index;

static void index_start(Run *run, Index *index, int count)
{
    *index = (Index){.count = count, .capacity = 1};
    index->columns = allocate(run, count, sizeof(Column));
    index->alive = allocate(run, 1, sizeof(Block));
    index->nothing = allocate(run, 1, sizeof(Block));
}

static NOINLINE void
relay_column(Run *run, Column *column, int room, size_t old_capacity, size_t capacity)
{
    Block *sets = allocate(run, room * capacity, sizeof(Block));
    for (int level = 0; level < column->top; level++)
        memcpy(sets + level * capacity, column->sets + level * old_capacity,
               old_capacity * sizeof(Block));
    release(run, column->sets);
    column->sets = sets;
    column->room = room;
}

/* Add a vector of zeros; `index_raise` then gives it its entries. */
static inline void index_append(Run *run, Index *index)
{
    size_t old = index->capacity;
    if (index->size == old * BLOCK_BITS) {
        if (index->size >= INT32_MAX / 2)
            stop(run, NO_MEMORY);
        index->capacity = old + old / 2 + 1;
        for (Column *column = index->columns; column < index->columns + index->count; column++)
            relay_column(run, column, column->room, old, index->capacity);
        index->alive = enlarge(run, index->alive, old, index->capacity, sizeof(Block));
        index->nothing = enlarge(run, index->nothing, 0, index->capacity, sizeof(Block));
    }
    set_bit(index->alive, index->size++);
    index->blocks = blocks_for(index->size);
}

static inline void index_raise(Run *run, Index *index, int j, int64_t value)
{
    Column *column = &index->columns[j];
    int level = level_of(value);
    if (level > column->room)
        relay_column(run, column, level + level / 4, index->capacity, index->capacity);
    if (level > column->top)
        column->top = level;
    index->is_coarse |= value >= EXACT_BELOW;
    while (level--)
        set_bit(column->sets + level * index->capacity, index->size - 1);
}

/* The set for a level of 1 or more. */
static inline const Block *level_set(const Index *index, int j, int level)
{
    const Column *column = &index->columns[j];
    return level > column->top ? index->nothing : column->sets + (level - 1) * index->capacity;
}

static inline const Block *surely_above(const Index *index, int j, int64_t value)
{
    return level_set(index, j, level_of(value) + 1);
}

static inline const Block *maybe_at_least(const Index *index, int j, int64_t value)
{
    return level_set(index, j, level_of(value));
}

/* Return block `b` of `start` without the members of `count` sets. */
static inline Block without(Block start, const Block **sets, int count, size_t b)
{
    Block even = filled(0), odd = even;
    int k = 0;
    for (; k + 1 < count; k += 2) {
        even = either(even, sets[k][b]);
        odd = either(odd, sets[k + 1][b]);
    }
    if (k < count)
        even = either(even, sets[k][b]);
    return but_not(start, either(even, odd));
}

/* Return block `b` of the intersection of `start` with `count` sets. */
static inline Block within(Block start, const Block **sets, int count, size_t b)
{
    for (int k = 0; k < count; k++)
        start = both(start, sets[k][b]);
    return start;
}
