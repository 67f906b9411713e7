/* Compilers' extensions. Each has a version in standard C11, which PLAIN_C selects. */

#ifndef KERNEL_RUNTIME_PLATFORM_H
#define KERNEL_RUNTIME_PLATFORM_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if defined(__GNUC__) && !defined(PLAIN_C)
#define HAS_GNU 1
#define NOINLINE __attribute__((noinline))
#define NORETURN __attribute__((noreturn))
#define PREFETCH(address) __builtin_prefetch(address)
#else
#define HAS_GNU 0
#define NOINLINE
#define NORETURN
#define PREFETCH(address) ((void)0)
#endif

/* Stands before each function that the header of an algorithm or a container offers. It is empty,
 * but for avx2.c, which makes a private second copy of all such functions. */
#ifndef MODULE_API
#define MODULE_API
#endif

/* Whether this is that second copy. */
#ifndef USES_AVX2
#define USES_AVX2 0
#endif

/* Return how many bits are set. */
static inline int count_bits(uint64_t word)
{
#if HAS_GNU
    return __builtin_popcountll(word);
#else
    word -= word >> 1 & UINT64_MAX / 3;
    word = (word & UINT64_MAX / 5) + (word >> 2 & UINT64_MAX / 5);
    word = (word + (word >> 4)) & UINT64_MAX / 17;
    return (int)(word * (UINT64_MAX / 255) >> 56);
#endif
}

/* Return the position of the lowest bit of a word that is not 0. */
static inline int lowest_bit(uint64_t word)
{
#if HAS_GNU
    return __builtin_ctzll(word);
#else
    return count_bits(~word & (word - 1));
#endif
}

/* Return the number of binary digits. */
static inline int bit_length(uint64_t word)
{
#if HAS_GNU
    return word ? 64 - __builtin_clzll(word) : 0;
#else
    for (int shift = 1; shift < 64; shift *= 2)
        word |= word >> shift;
    return count_bits(word);
#endif
}

/* Return the size of any integer, even the least. */
static inline uint64_t magnitude(int64_t a)
{
    return a < 0 ? 0 - (uint64_t)a : (uint64_t)a;
}

/* Add a * b to a total, and tell whether that overflows. If so, the total is spoilt. */
static inline bool add_product_overflows(int64_t *total, int64_t a, int64_t b)
{
#if HAS_GNU
    int64_t product;
    return __builtin_mul_overflow(a, b, &product) || __builtin_add_overflow(*total, product, total);
#else
    uint64_t x = magnitude(a);
    uint64_t y = magnitude(b);
    if ((x | y) >> 31 && x && y > INT64_MAX / x)
        return true;
    int64_t product = a * b;
    if (product > 0 ? *total > INT64_MAX - product : *total < INT64_MIN - product)
        return true;
    *total += product;
    return false;
#endif
}

/* Return the upper 64 bits of a product. */
static inline uint64_t high_product(uint64_t a, uint64_t b)
{
#if HAS_GNU && defined(__SIZEOF_INT128__)
    return (uint64_t)(__extension__(unsigned __int128) a * b >> 64);
#else
    uint64_t a_low = (uint32_t)a;
    uint64_t b_low = (uint32_t)b;
    uint64_t first_carry = (a >> 32) * b_low + (a_low * b_low >> 32);
    uint64_t second_carry = a_low * (b >> 32) + (uint32_t)first_carry;
    return (a >> 32) * (b >> 32) + (first_carry >> 32) + (second_carry >> 32);
#endif
}

#endif
