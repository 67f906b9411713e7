/* The kinds of value that go into the C extension and come out: int64_t, double, and these three.
 *
 * The memory of an argument is the caller's, and that of a result the run's. In an algorithm
 * on integers of any size, each int64_t is an Integer of integers/integer.h.
 */

#ifndef NATIVE_RUNTIME_VALUES_H
#define NATIVE_RUNTIME_VALUES_H

#include "run.h"

/* A list of integers. None is INT64_MIN, so each can be negated. */
typedef struct {
    const int64_t *entries;
    int count;
} Integers;

typedef struct {
    const double *entries;
    int count;
} Reals;

/* A matrix of integers, stored in as few bytes as its maker chose. */
typedef struct {
    const void *entries;
    size_t height;
    int width;
    int stride; /* Row i starts at entry i * stride. */
    int size; /* The bytes of an entry: 1, 2, 4 or 8; outside the C extension also 16, 24 and so on.
               */
} Table;

static inline int64_t table_entry(const Table *table, size_t i, int j)
{
    size_t at = i * (size_t)table->stride + (size_t)j;
    switch (table->size) {
    case 1:
        return ((const int8_t *)table->entries)[at];
    case 2:
        return ((const int16_t *)table->entries)[at];
    case 4:
        return ((const int32_t *)table->entries)[at];
    default:
        return ((const int64_t *)table->entries)[at];
    }
}

/* Return the table of some rows that lie one after another. */
static inline Table table_of(const int64_t *entries, size_t height, int width)
{
    return (Table){entries, height, width, width, sizeof *entries};
}

/* Return a copy of the rows with 64-bit entries, none of which is INT64_MIN. */
int64_t *table_widened(Run *run, const Table *table);

/* Return the fewest binary digits that, with a sign, hold every entry in two's complement. */
int table_bits(const Table *table);

/* Return the fewest bytes that hold every entry. */
int table_narrowest_size(const Table *table);

/* Write the rows one after another, with entries of `size` bytes. */
void table_pack(const Table *table, void *to, int size);

/* Return a copy that may be changed. */
int64_t *integers_copy(Run *run, Integers list);

/* Refuse a list unless all its entries are at least 0 and below `end`. */
void require_positions(Run *run, Integers list, int64_t end);

#endif
