/* Rows of integers of 8, 16, 32 and 64 bits, and the means to write code once for all widths.
 *
 * A file that ends in _template.h is included once for each width, with BITS defined as that width.
 * In it `Entry` is the integer type, and NAME(f) is f8, f16, f32 or f64. Opened by itself, it takes
 * 32 bits.
 */

#ifndef NATIVE_CONTAINERS_ROWS_H
#define NATIVE_CONTAINERS_ROWS_H

#include "../linear/arithmetic.h"
#include "array.h"

#define PASTE_EXPANDED(a, b) a##b
#define PASTE(a, b) PASTE_EXPANDED(a, b)
#define NAME(name) PASTE(name, BITS)
#define Entry PASTE(NAME(int), _t)

/* Every stored entry is below this in size, a quarter of the type's range. So one sum or difference
 * cannot overflow, and can be checked afterwards, for a whole row at once. */
#define ENTRY_LIMIT ((Entry)1 << (BITS - 2))

/* Knuth's multiplier for hashing: 2^64 over the golden ratio. */
#define HASH_MULTIPLIER 0x9E3779B97F4A7C15u

/* Return a hash of whole words. */
static inline uint64_t hash_of(const void *row, size_t bytes)
{
    uint64_t hash = 0;
    for (size_t at = 0; at < bytes; at += sizeof hash) {
        uint64_t word;
        memcpy(&word, (const char *)row + at, sizeof word);
        hash = (hash ^ word) * HASH_MULTIPLIER;
        hash ^= hash >> 29;
    }
    return hash;
}

#define BITS 8
#include "rows_template.h"
#undef BITS
#define BITS 16
#include "rows_template.h"
#undef BITS
#define BITS 32
#include "rows_template.h"
#undef BITS
#define BITS 64
#include "rows_template.h"
#undef BITS

#endif
