#include "index.h"

#include "array.h"

void index_start(Run *run, Index *index, int width)
{
    *index = (Index){.width = width, .capacity = 1};
    index->columns = allocate(run, width, sizeof(IndexColumn));
    index->alive = allocate(run, 1, sizeof(Block));
    index->nothing = allocate(run, 1, sizeof(Block));
}

/* Move a column's sets to memory for more levels, or for more blocks in each. */
static NOINLINE void move_column(Run *run, IndexColumn *column, int room, size_t old_capacity,
                                 size_t capacity)
{
    Block *sets = allocate(run, room * capacity, sizeof(Block));
    for (int level = 0; level < column->top; level++)
        memcpy(sets + level * capacity, column->sets + level * old_capacity,
               old_capacity * sizeof(Block));
    release(run, column->sets);
    column->sets = sets;
    column->room = room;
}

/* Make room in every set for half as many vectors again. */
static void grow_index(Run *run, Index *index)
{
    if (index->size >= MOST_ITEMS)
        stop(run, TOO_LARGE);
    size_t old = index->capacity;
    index->capacity = old + old / 2 + 1;
    for (int j = 0; j < index->width; j++)
        move_column(run, &index->columns[j], index->columns[j].room, old, index->capacity);
    index->alive = enlarge(run, index->alive, old, index->capacity, sizeof(Block));
    index->nothing = enlarge(run, index->nothing, 0, index->capacity, sizeof(Block));
}

void index_append(Run *run, Index *index)
{
    if (index->size == index->capacity * BLOCK_BITS)
        grow_index(run, index);
    blocks_add(index->alive, index->size);
    index->size++;
    index->blocks = blocks_for(index->size);
}

void index_set_entry(Run *run, Index *index, int j, int64_t value)
{
    IndexColumn *column = &index->columns[j];
    int top = level_of(value);
    if (top > column->room)
        move_column(run, column, top + top / 4, index->capacity, index->capacity);
    if (top > column->top)
        column->top = top;
    index->is_coarse |= value >= EXACT_LEVELS;
    for (int level = 0; level < top; level++)
        blocks_add(column->sets + level * index->capacity, index->size - 1);
}
