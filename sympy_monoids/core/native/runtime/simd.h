/* Operations on many small numbers at once, each with AVX2 and without. */

#ifndef NATIVE_RUNTIME_SIMD_H
#define NATIVE_RUNTIME_SIMD_H

#include "platform.h"

#if USES_AVX2
#include <immintrin.h>
#define LOAD_256(address) _mm256_loadu_si256((const void *)(address))
#endif

/* A set of the numbers below BLOCK_BITS. WORD(block, k) is its k-th word. */
#define BLOCK_BITS 256
#define BLOCK_WORDS 4

#if HAS_GNU
typedef uint64_t Block __attribute__((vector_size(32), aligned(8), may_alias));
#define WORD(block, k) (block)[k]
#define BLOCK_OPERATION(name, operation)       \
    static inline Block name(Block a, Block b) \
    {                                          \
        return a operation b;                  \
    }
#else
typedef struct {
    uint64_t words[BLOCK_WORDS];
} Block;
#define WORD(block, k) (block).words[k]
#define BLOCK_OPERATION(name, operation)                  \
    static inline Block name(Block a, Block b)            \
    {                                                     \
        for (int k = 0; k < BLOCK_WORDS; k++)             \
            WORD(a, k) = WORD(a, k) operation WORD(b, k); \
        return a;                                         \
    }
#endif

/* Intersection, union and difference. */
BLOCK_OPERATION(both, &)
BLOCK_OPERATION(either, |)
BLOCK_OPERATION(but_not, &~)

/* Return the block with this word in each place. */
static inline Block block_of(uint64_t word)
{
#if HAS_GNU
    return (Block){word, word, word, word};
#else
    return (Block){{word, word, word, word}};
#endif
}

/* Return which words of a block are 0, as four bits. */
static inline int zero_words(Block b)
{
#if USES_AVX2
    return _mm256_movemask_pd((__m256d)_mm256_cmpeq_epi64((__m256i)b, _mm256_setzero_si256()));
#else
    return !WORD(b, 0) + 2 * !WORD(b, 1) + 4 * !WORD(b, 2) + 8 * !WORD(b, 3);
#endif
}

static inline bool is_empty(Block b)
{
#if USES_AVX2
    return zero_words(b) == 15;
#else
    return !(WORD(b, 0) | WORD(b, 1) | WORD(b, 2) | WORD(b, 3));
#endif
}

/* Return the positions where `a` exceeds `b`, of 64 entries that are below 64 in size. */
static inline uint64_t exceeding_bytes(const int8_t *a, const int8_t *b)
{
    uint64_t found = 0;
#if USES_AVX2
    for (int k = 0; k < 64; k += 32) {
        __m256i is_greater = _mm256_cmpgt_epi8(LOAD_256(a + k), LOAD_256(b + k));
        found |= (uint64_t)(uint32_t)_mm256_movemask_epi8(is_greater) << k;
    }
#else
    /* This multiplier gathers the sign bits of a word in its top byte, in either byte order. */
    static const union {
        uint8_t bytes[8];
        uint64_t word;
    } gather = {{128, 64, 32, 16, 8, 4, 2, 1}};
    union {
        int8_t bytes[64];
        uint64_t words[8];
    } gaps;
    for (int j = 0; j < 64; j++)
        gaps.bytes[j] = (int8_t)(b[j] - a[j]);
    for (int k = 0; k < 8; k++) {
        uint64_t signs = gaps.words[k] >> 7 & UINT64_MAX / 255;
        found |= signs * gather.word >> 56 << 8 * k;
    }
#endif
    return found;
}

/* The functions below take rows of 32-bit entries, padded with zeros to a multiple of LANES. */
#define LANES 8

static inline int padded_to_lanes(int width)
{
    return (width + LANES - 1) / LANES * LANES;
}

/* Add a row of residues to another. */
static inline void add_residues(int32_t *to, const int32_t *step, int32_t modulus, int length)
{
#if USES_AVX2
    for (int j = 0; j < length; j += LANES) {
        __m256i sum = _mm256_add_epi32(LOAD_256(to + j), LOAD_256(step + j));
        __m256i reduced = _mm256_sub_epi32(sum, _mm256_set1_epi32(modulus));
        _mm256_storeu_si256((void *)(to + j), _mm256_min_epu32(sum, reduced));
    }
#else
    for (int j = 0; j < length; j++)
        to[j] += step[j] - (to[j] + step[j] >= modulus ? modulus : 0);
#endif
}

/* Return the first position where `a` exceeds `b`, or -1. */
static inline int first_excess(const int32_t *a, const int32_t *b, int length)
{
    for (int j = 0; j < length; j += LANES) {
#if USES_AVX2
        int found =
            _mm256_movemask_ps((__m256)_mm256_cmpgt_epi32(LOAD_256(a + j), LOAD_256(b + j)));
#else
        int found = 0;
        for (int k = 0; k < LANES; k++)
            found |= (a[j + k] > b[j + k]) << k;
#endif
        if (found)
            return j + lowest_bit((uint64_t)found);
    }
    return -1;
}

#endif
