#include "values.h"

int64_t *table_widened(Run *run, const Table *table)
{
    int64_t *copy = allocate(run, table->height * (size_t)table->width + 1, sizeof *copy);
    int64_t *to = copy;
    for (size_t i = 0; i < table->height; i++)
        for (int j = 0; j < table->width; j++) {
            int64_t entry = table_entry(table, i, j);
            if (entry == INT64_MIN)
                stop(run, OVERFLOWED);
            *to++ = entry;
        }
    return copy;
}

/* With a constant size of an entry, the compiler can vectorize this. */
static inline uint64_t used_bits(Table table, int size)
{
    table.size = size;
    uint64_t used = 0;
    for (size_t i = 0; i < table.height; i++)
        for (int j = 0; j < table.width; j++) {
            int64_t entry = table_entry(&table, i, j);
            used |= (uint64_t)entry ^ (0 - ((uint64_t)entry >> 63));
        }
    return used;
}

int table_bits(const Table *table)
{
    switch (table->size) {
    case 1:
        return bit_length(used_bits(*table, 1));
    case 2:
        return bit_length(used_bits(*table, 2));
    case 4:
        return bit_length(used_bits(*table, 4));
    default:
        return bit_length(used_bits(*table, 8));
    }
}

int table_narrowest_size(const Table *table)
{
    if (table->size <= 1 || table->size > 8)
        return table->size > 8 ? table->size : 1;
    int bits = table_bits(table);
    int size = 1;
    while (bits >= 8 * size)
        size *= 2;
    return size;
}

/* Write a row with entries of fewer bytes than it has. */
static inline void narrow_row(Table table, size_t i, void *to, int size)
{
    for (int j = 0; size == 1 && j < table.width; j++)
        ((int8_t *)to)[j] = (int8_t)table_entry(&table, i, j);
    for (int j = 0; size == 2 && j < table.width; j++)
        ((int16_t *)to)[j] = (int16_t)table_entry(&table, i, j);
    for (int j = 0; size == 4 && j < table.width; j++)
        ((int32_t *)to)[j] = (int32_t)table_entry(&table, i, j);
}

void table_pack(const Table *table, void *to, int size)
{
    const Table own = *table; /* A copy, which the compiler knows that `to` does not overlap. */
    size_t row_bytes = (size_t)own.width * (size_t)size;
    for (size_t i = 0; row_bytes && i < own.height; i++) {
        char *row = (char *)to + i * row_bytes;
        if (size == own.size)
            memcpy(row, (const char *)own.entries + i * (size_t)own.stride * size, row_bytes);
        else
            narrow_row(own, i, row, size);
    }
}

int64_t *integers_copy(Run *run, Integers list)
{
    Table row = table_of(list.entries, 1, list.count);
    return table_widened(run, &row);
}

void require_positions(Run *run, Integers list, int64_t end)
{
    for (int k = 0; k < list.count; k++)
        require(run, list.entries[k] >= 0 && list.entries[k] < end);
}
