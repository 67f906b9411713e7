#include "sorting.h"

#include "../integers/crossing.h"
#include "arithmetic.h"

/* How far ahead sorted rows are fetched from memory, where they lie scattered. */
#define ROWS_FETCHED_AHEAD 8

/* A row in a form that compares quickly. */
typedef struct {
    /* Where its first entry that is not 0 stands, and as many entries from there on as fit. Most
     * comparisons end here. */
    uint64_t prefix;
    const uint8_t *bytes; /* All entries. */
} SortKey;

/* How rows become keys. */
typedef struct {
    int width;
    int size;        /* The bytes of an entry. */
    int64_t least;   /* The least integer of that size. */
    int prefix_bits; /* For each entry of a prefix. */
    int prefix_entries;
    bool has_large; /* Then a prefix has no entries. */
} KeyFormat;

static KeyFormat key_format(Run *run, const SortRowsArguments *given)
{
    const Table *rows = &given->rows;
    int width = given->columns.count;
    if (table_large_bits(run, rows))
        return (KeyFormat){.width = width, .size = 8, .least = INT64_MIN, .has_large = true};
    int bits = table_bits(rows);
    return (KeyFormat){
        .width = width,
        .size = rows->size,
        .least = rows->size == 8 ? INT64_MIN : -((int64_t)1 << (8 * rows->size - 1)),
        .prefix_bits = bits + 2, /* For the sign, and for the negative of the least. */
        .prefix_entries = (64 - bit_length(2 * (uint64_t)width)) / (bits + 2),
    };
}

/* Write the chosen columns of row i with the right sign, and tell whether the row is kept. */
static inline bool select_row(Run *run, const SortRowsArguments *given, size_t i, int64_t least,
                              int64_t *row)
{
    const Table rows = given->rows;
    const int width = given->columns.count;
    bool has_least = false;
    for (int j = 0; j < width; j++) {
        row[j] = table_entry(&rows, i, (int)given->columns.entries[j]);
        has_least |= row[j] == least;
    }
    if (!given->up_to_sign)
        return true;
    if (has_least) /* Its negative needs more bytes. */
        stop(run, OVERFLOWED);
    for (int j = 0; j < width; j++)
        if (row[j]) {
            if (row[j] < 0)
                negate_row((Integer *)row, width);
            return true;
        }
    return false;
}

/* Rows that start negative come first, and among them those that start earliest. */
static inline uint64_t prefix_of_row(KeyFormat format, const int64_t *row)
{
    int start = 0;
    while (start < format.width && !row[start])
        start++;
    bool is_negative = start < format.width && row[start] < 0;
    uint64_t prefix = (uint64_t)(is_negative ? start : 2 * format.width - start);
    for (int j = start; !format.has_large && j < start + format.prefix_entries; j++) {
        uint64_t bias = (uint64_t)1 << (format.prefix_bits - 1);
        prefix = prefix << format.prefix_bits | ((j < format.width ? (uint64_t)row[j] : 0) + bias);
    }
    return prefix;
}

/* Return the key of a row, whose entries are written to `bytes`. */
static inline SortKey encode_row(KeyFormat format, const int64_t *row, uint8_t *bytes)
{
    Table wide = table_of(row, 1, format.width);
    table_pack(&wide, bytes, format.size);
    return (SortKey){prefix_of_row(format, row), bytes};
}

static inline bool key_precedes(SortKey a, SortKey b, const KeyFormat *format)
{
    if (a.prefix != b.prefix)
        return a.prefix < b.prefix;
    /* Equal words are passed at once. */
    size_t bytes = (size_t)format->width * format->size;
    size_t equal = 0;
    while (equal + 8 <= bytes && !memcmp(a.bytes + equal, b.bytes + equal, 8))
        equal += 8;
    Table u = {a.bytes, 1, format->width, format->width, format->size};
    Table v = {b.bytes, 1, format->width, format->width, format->size};
    for (int j = (int)(equal >> lowest_bit((uint64_t)format->size)); j < format->width; j++)
        if (!are_equal(integer_entry(&u, 0, j), integer_entry(&v, 0, j)))
            return is_less(integer_entry(&u, 0, j), integer_entry(&v, 0, j));
    return false;
}

/* `spare` has room for half of the keys. Unlike qsort, this can be interrupted. */
static void merge_sort(Run *run, SortKey *keys, SortKey *spare, size_t count,
                       const KeyFormat *format)
{
    size_t half = count / 2;
    if (!half)
        return;
    merge_sort(run, keys, spare, half, format);
    merge_sort(run, keys + half, spare, count - half, format);
    if (!key_precedes(keys[half], keys[half - 1], format))
        return;
    memcpy(spare, keys, half * sizeof *keys);
    size_t left = 0;
    size_t right = half;
    for (size_t to = 0; left < half; to++) {
        if (right < count && key_precedes(keys[right], spare[left], format))
            keys[to] = keys[right++];
        else
            keys[to] = spare[left++];
        spend(run, 2);
    }
}

/* Return the table of sorted keys, each row once. */
static Table distinct_rows(Run *run, KeyFormat format, const SortKey *keys, size_t count)
{
    size_t bytes = (size_t)format.width * format.size;
    uint8_t *entries = allocate(run, count, bytes);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (i + ROWS_FETCHED_AHEAD < count)
            PREFETCH(keys[i + ROWS_FETCHED_AHEAD].bytes);
        if (i == 0 || key_precedes(keys[i - 1], keys[i], &format)) {
            memcpy(entries + kept * bytes, keys[i].bytes, bytes);
            kept++;
        }
        spend(run, 1 + (size_t)format.width / 4);
    }
    return (Table){entries, kept, format.width, format.width, format.size};
}

void sort_rows(Run *run, const SortRowsArguments *given, SortRowsResult *result)
{
    require_positions(run, given->columns, given->rows.width);
    KeyFormat format = key_format(run, given);
    size_t height = given->rows.height;
    size_t bytes = (size_t)format.width * format.size;
    uint8_t *encoded = allocate(run, height, bytes);
    SortKey *keys = allocate(run, height + height / 2, sizeof *keys);
    int64_t *row = allocate(run, format.width, sizeof *row);
    size_t count = 0;
    for (size_t i = 0; i < height; i++) {
        if (select_row(run, given, i, format.least, row)) {
            keys[count] = encode_row(format, row, encoded + count * bytes);
            count++;
        }
        spend(run, 1 + (size_t)format.width / 4);
    }
    merge_sort(run, keys, keys + count, count, &format);
    result->rows = distinct_rows(run, format, keys, count);
    release(run, encoded);
}
