/* Rows of `Entry`, padded with zeros to their `stride`, and sets of them. See rows.h. */

#ifndef BITS
#include "rows.h"
#else

/* Rows, one after another. */
typedef ARRAY(Entry) NAME(Rows);

/* Return the stride for rows of some width: whole vector registers, or for a trie whole words. */
static inline int NAME(row_stride)(int width)
{
    int lanes = BITS == 8 ? 64 : 256 / BITS;
    return width ? (width + lanes - 1) / lanes * lanes : lanes;
}

/* Stop unless every entry is below the limit. */
static inline void NAME(row_check)(Run *run, const Entry *row, int stride)
{
    Entry sizes = 0;
    for (int j = 0; j < stride; j++)
        sizes |= (Entry)(row[j] < 0 ? -row[j] : row[j]);
    if (sizes >= ENTRY_LIMIT)
        stop(run, OVERFLOWED);
}

/* Return a number as an entry, or stop. */
static inline Entry NAME(checked_entry)(Run *run, int64_t value)
{
    if (value >= ENTRY_LIMIT || value <= -ENTRY_LIMIT)
        stop(run, OVERFLOWED);
    return (Entry)value;
}

/* Write a - b, which may replace either. */
static inline void NAME(row_subtract)(Run *run, Entry *to, const Entry *a, const Entry *b,
                                      int stride)
{
    for (int j = 0; j < stride; j++)
        to[j] = (Entry)(a[j] - b[j]);
    NAME(row_check)(run, to, stride);
}

/* Tell whether `a` is at most `b` in the first `count` columns. */
static inline bool NAME(row_divides)(const Entry *a, const Entry *b, int count)
{
    Entry is_larger = 0;
    for (int j = 0; j < count; j++)
        is_larger |= a[j] > b[j];
    return !is_larger;
}

static inline int64_t NAME(row_weight)(Run *run, Integers weights, const Entry *row)
{
    int64_t total = 0;
    for (int j = 0; j < weights.count; j++)
        total = add_word_product(run, total, weights.entries[j], row[j]);
    return total;
}

/* Copy row i of a table, and leave the padding as it is. */
static inline void NAME(row_load)(Run *run, Entry *row, const Table *table, size_t i)
{
    int width = table->width;
    if (BITS > 8 || table->size > 1) {
        for (int j = 0; j < width; j++)
            row[j] = NAME(checked_entry)(run, table_entry(table, i, j));
        return;
    }
    /* Bytes to bytes, without a branch in the loop: wide tables come this way. */
    const int8_t *from = (const int8_t *)table->entries + i * (size_t)table->stride;
    int8_t is_large = 0;
    for (int j = 0; j < width; j++) {
        row[j] = from[j];
        is_large |= (from[j] >= 64) | (from[j] <= -64);
    }
    if (is_large)
        stop(run, OVERFLOWED);
}

/* Return padded rows as a result. */
static inline Table NAME(table_of_rows)(const Entry *rows, size_t height, int width, int stride)
{
    return (Table){rows, height, width, stride, sizeof(Entry)};
}

/* Distinct rows, in the order in which they came. A row's bytes must be whole words. */
typedef struct {
    NAME(Rows) rows;
    size_t size; /* The number of rows. */
    size_t stride;
    uint32_t *slots;   /* A hash table with open addressing: a row's number plus 1, or 0. */
    size_t slot_count; /* A power of 2, and at least twice the size. */
} NAME(RowSet);

static inline NAME(RowSet) NAME(set_start)(Run *run, int stride)
{
    NAME(RowSet) set = {.stride = stride, .slot_count = 64};
    set.slots = allocate(run, set.slot_count, sizeof *set.slots);
    return set;
}

static inline const Entry *NAME(set_row)(const NAME(RowSet) *set, size_t i)
{
    return set->rows.items + i * set->stride;
}

/* Return the slot that holds this row, or the empty one where it belongs. */
static inline uint32_t *NAME(set_slot)(const NAME(RowSet) *set, const Entry *row)
{
    size_t bytes = set->stride * sizeof(Entry);
    for (uint64_t hash = hash_of(row, bytes);; hash++) {
        uint32_t *slot = &set->slots[hash & (set->slot_count - 1)];
        if (!*slot || !memcmp(NAME(set_row)(set, *slot - 1), row, bytes))
            return slot;
    }
}

static inline bool NAME(set_has)(const NAME(RowSet) *set, const Entry *row)
{
    return *NAME(set_slot)(set, row) != 0;
}

/* Double the hash table. */
static inline void NAME(set_grow)(Run *run, NAME(RowSet) *set)
{
    if (set->size >= MOST_ITEMS)
        stop(run, TOO_LARGE);
    set->slot_count *= 2;
    set->slots = enlarge(run, set->slots, 0, set->slot_count, sizeof *set->slots);
    for (size_t i = 0; i < set->size; i++) {
        *NAME(set_slot)(set, NAME(set_row)(set, i)) = (uint32_t)i + 1;
        spend(run, 8);
    }
}

/* Add a row, and tell whether it is new. */
static inline bool NAME(set_add)(Run *run, NAME(RowSet) *set, const Entry *row)
{
    uint32_t *slot = NAME(set_slot)(set, row);
    if (*slot)
        return false;
    EXTEND(run, set->rows, row, set->stride);
    set->size++;
    *slot = (uint32_t)set->size;
    if (2 * set->size > set->slot_count)
        NAME(set_grow)(run, set);
    return true;
}

static inline void NAME(set_release)(Run *run, NAME(RowSet) *set)
{
    release(run, set->rows.items);
    release(run, set->slots);
}

#endif
