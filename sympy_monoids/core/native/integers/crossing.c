#include "crossing.h"

#include "integer.h"
#include "pool.h"

/* Convert between the machine's byte order and the lowest byte first. */
static inline uint64_t little_endian(uint64_t word)
{
    uint8_t bytes[8];
    for (int k = 0; k < 8; k++)
        bytes[k] = (uint8_t)(word >> 8 * k);
    memcpy(&word, bytes, 8);
    return word;
}

static bool has_only_small(const Table *table)
{
    bool are_small = table->size <= 8;
    for (size_t i = 0; table->size == 8 && i < table->height; i++)
        for (int j = 0; j < table->width; j++)
            are_small &= is_small(integer_entry(table, i, j));
    return are_small;
}

Table table_brought_in(Run *run, const Table *table)
{
    if (has_only_small(table))
        return *table;
    size_t count = table->height * (size_t)table->width;
    size_t length = (size_t)table->size / 8;
    Integer *entries = allocate(run, count, sizeof *entries);
    uint64_t *words = allocate(run, length, sizeof *words);
    for (size_t i = 0; i < count; i++) {
        memcpy(words, (const char *)table->entries + i * (size_t)table->size, (size_t)table->size);
        for (size_t k = 0; length > 1 && k < length; k++)
            words[k] = little_endian(words[k]);
        entries[i] = integer_read(run, words, length);
        spend(run, length);
    }
    return table_of_integers(entries, table->height, table->width);
}

int64_t table_large_bits(Run *run, const Table *table)
{
    int64_t most = 0;
    for (size_t i = 0; pool_of(run)->allows_large && table->size == 8 && i < table->height; i++) {
        for (int j = 0; j < table->width; j++) {
            Integer entry = integer_entry(table, i, j);
            if (!is_small(entry) && integer_bits(entry) > most)
                most = integer_bits(entry);
        }
        spend(run, 1 + (size_t)table->width / 8);
    }
    return most;
}

Table table_brought_out(Run *run, const Table *table)
{
    int64_t bits = table_large_bits(run, table);
    if (!bits)
        return *table;
    if (bits > INT_MAX)
        stop(run, TOO_LARGE);
    size_t length = (size_t)bits / 64 + 1;
    uint64_t *all = allocate(run, table->height * (size_t)table->width, length * sizeof *all);
    uint64_t *words = all;
    for (size_t i = 0; i < table->height; i++)
        for (int j = 0; j < table->width; j++) {
            integer_write(integer_entry(table, i, j), words, length);
            for (size_t k = 0; length > 1 && k < length; k++)
                words[k] = little_endian(words[k]);
            words += length;
            spend(run, length);
        }
    return (Table){all, table->height, table->width, table->width, 8 * (int)length};
}
