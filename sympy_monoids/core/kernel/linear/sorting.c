#include "sorting.h"

#include "../integers/crossing.h"
#include "arithmetic.h"

/* How far ahead sorted rows are fetched from memory, where they lie scattered. */
#define ROWS_FETCHED_AHEAD 8

/* A row in a form that compares quickly. */
typedef struct {
    uint64_t prefix;      /* As many of its first entries as fit; most comparisons end here. */
    const uint8_t *bytes; /* All entries, without signs and high byte first, for memcmp. */
} SortKey;

/* How rows become keys. */
typedef struct {
    int width;
    int size;             /* The bytes of an entry. */
    int64_t least;        /* The least integer of that size. Subtracting it removes the sign. */
    int prefix_bits;      /* For each entry of a prefix. */
    uint64_t prefix_bias; /* Removes the sign there. */
    bool has_large;       /* Then there is no prefix, and the bytes are a row of Integers. */
} KeyFormat;

/* Choose the format from the entries that could be part of a prefix. */
static KeyFormat key_format(Run *run, const SortRowsArguments *given)
{
    const Table *rows = &given->rows;
    int width = given->columns.count;
    if (table_large_bits(run, rows))
        return (KeyFormat){.width = width, .size = 8, .least = INT64_MIN, .has_large = true};
    uint64_t sizes = 1;
    bool has_signs = given->up_to_sign;
    for (size_t i = 0; i < rows->height; i++) {
        for (int j = 0; j < width && j < 64; j++) {
            int64_t entry = table_entry(rows, i, (int)given->columns.entries[j]);
            sizes |= magnitude(entry);
            has_signs |= entry < 0;
        }
        spend(run, 1 + (size_t)width / 8);
    }
    int bits = bit_length(sizes) + has_signs;
    return (KeyFormat){
        .width = width,
        .size = rows->size,
        .least = rows->size == 8 ? INT64_MIN : -((int64_t)1 << (8 * rows->size - 1)),
        .prefix_bits = bits,
        .prefix_bias = has_signs && bits < 64 ? (uint64_t)1 << (bits - 1) : 0,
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
                negate_row(row, width);
            return true;
        }
    return false;
}

/* Return the key of a row, whose bytes are written to `bytes`. */
static inline SortKey encode_row(KeyFormat format, const int64_t *row, uint8_t *bytes)
{
    SortKey key = {0, bytes};
    if (format.has_large) {
        memcpy(bytes, row, format.width * sizeof *row);
        return key;
    }
    int bits = format.prefix_bits;
    for (int j = 0; bits < 64 && j < format.width && (j + 1) * bits <= 64; j++)
        key.prefix = key.prefix << bits | ((uint64_t)row[j] + format.prefix_bias);
    for (int j = 0; j < format.width; j++) {
        uint64_t value = (uint64_t)row[j] - (uint64_t)format.least;
        for (int k = format.size - 1; k > 0; k--)
            *bytes++ = (uint8_t)(value >> 8 * k);
        *bytes++ = (uint8_t)value;
    }
    return key;
}

/* Write the entries that some bytes stand for. `spare` is a row to work in. */
static inline void decode_row(KeyFormat format, const uint8_t *bytes, uint8_t *to, int64_t *spare)
{
    if (format.has_large) {
        memcpy(to, bytes, format.width * sizeof(Integer));
        return;
    }
    if (format.size == 1) {
        for (int j = 0; j < format.width; j++)
            to[j] = bytes[j] ^ 128;
        return;
    }
    for (int j = 0; j < format.width; j++) {
        uint64_t value = 0;
        for (int k = 0; k < format.size; k++)
            value = value << 8 | *bytes++;
        spare[j] = (int64_t)(value + (uint64_t)format.least);
    }
    Table row = table_of(spare, 1, format.width);
    table_pack(&row, to, format.size);
}

static bool row_precedes(const Integer *u, const Integer *v, int width)
{
    for (int j = 0; j < width; j++)
        if (!are_equal(u[j], v[j]))
            return is_less(u[j], v[j]);
    return false;
}

static inline bool key_precedes(SortKey a, SortKey b, const KeyFormat *format)
{
    if (a.prefix != b.prefix)
        return a.prefix < b.prefix;
    if (format->has_large)
        return row_precedes((const Integer *)a.bytes, (const Integer *)b.bytes, format->width);
    return memcmp(a.bytes, b.bytes, (size_t)format->width * format->size) < 0;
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
    int64_t *spare = allocate(run, format.width, sizeof *spare);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (i + ROWS_FETCHED_AHEAD < count)
            PREFETCH(keys[i + ROWS_FETCHED_AHEAD].bytes);
        if (i == 0 || key_precedes(keys[i - 1], keys[i], &format)) {
            decode_row(format, keys[i].bytes, entries + kept * bytes, spare);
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
