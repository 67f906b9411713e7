/* Compilers' extensions. Each has a version in standard C11, which PLAIN_C selects. */

#ifndef NATIVE_RUNTIME_PLATFORM_H
#define NATIVE_RUNTIME_PLATFORM_H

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

/* Set a * b, and tell whether that overflows. If so, the product is spoilt. */
static inline bool product_overflows(int64_t *product, int64_t a, int64_t b)
{
#if HAS_GNU
    return __builtin_mul_overflow(a, b, product);
#else
    uint64_t x = magnitude(a);
    uint64_t y = magnitude(b);
    *product = (int64_t)((uint64_t)a * (uint64_t)b);
    return (x | y) >> 31 && x && y > INT64_MAX / x;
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

typedef struct {
    uint64_t high;
    uint64_t low;
} WordPair;

static inline WordPair full_product(uint64_t a, uint64_t b)
{
#if HAS_GNU && defined(__SIZEOF_INT128__)
    __extension__ unsigned __int128 product = (unsigned __int128)a * b;
    return (WordPair){(uint64_t)(product >> 64), (uint64_t)product};
#else
    return (WordPair){high_product(a, b), a * b};
#endif
}

/* Add a * b to a number of two words in two's complement, with the lower first. */
static inline void add_signed_product(uint64_t *words, int64_t a, int64_t b)
{
#if HAS_GNU && defined(__SIZEOF_INT128__)
    __extension__ unsigned __int128 sum = (unsigned __int128)words[1] << 64 | words[0];
    sum += __extension__(unsigned __int128)((__int128)a * b);
    words[0] = (uint64_t)sum;
    words[1] = (uint64_t)(sum >> 64);
#else
    WordPair product = full_product((uint64_t)a, (uint64_t)b);
    product.high -= (a < 0 ? (uint64_t)b : 0) + (b < 0 ? (uint64_t)a : 0);
    words[0] += product.low;
    words[1] += product.high + (words[0] < product.low);
#endif
}

/* A sum of products of words. */
#if HAS_GNU && defined(__SIZEOF_INT128__)
typedef struct {
    __extension__ unsigned __int128 lower;
    uint64_t top;
} WordTriple;

static inline void add_product_to_triple(WordTriple *sum, uint64_t a, uint64_t b)
{
    __extension__ unsigned __int128 product = (unsigned __int128)a * b;
    sum->lower += product;
    sum->top += sum->lower < product;
}

/* Remove the lowest word, and return it. */
static inline uint64_t shift_triple(WordTriple *sum)
{
    uint64_t lowest = (uint64_t)sum->lower;
    sum->lower = __extension__(unsigned __int128) sum->top << 64 | sum->lower >> 64;
    sum->top = 0;
    return lowest;
}

static inline bool is_zero_triple(WordTriple sum)
{
    return !sum.lower && !sum.top;
}
#else
typedef struct {
    uint64_t low;
    uint64_t middle;
    uint64_t top;
} WordTriple;

static inline void add_product_to_triple(WordTriple *sum, uint64_t a, uint64_t b)
{
    WordPair product = full_product(a, b);
    sum->low += product.low;
    uint64_t carried = product.high + (sum->low < product.low);
    sum->middle += carried;
    sum->top += sum->middle < carried;
}

static inline uint64_t shift_triple(WordTriple *sum)
{
    uint64_t lowest = sum->low;
    *sum = (WordTriple){sum->middle, sum->top, 0};
    return lowest;
}

static inline bool is_zero_triple(WordTriple sum)
{
    return !(sum.low | sum.middle | sum.top);
}
#endif

static inline void add_word_to_triple(WordTriple *sum, uint64_t word)
{
    add_product_to_triple(sum, word, 1);
}

/* Divide by a word that has its top bit set, and is above the high word. */
static inline uint64_t pair_quotient(WordPair a, uint64_t divisor)
{
#if HAS_GNU && defined(__SIZEOF_INT128__)
    return (uint64_t)(__extension__((unsigned __int128)a.high << 64 | a.low) / divisor);
#else
    /* Long division with two digits of 32 bits. Each estimate is at most 2 too large. */
    uint64_t quotient = 0;
    uint64_t rest = a.high;
    for (int shift = 32; shift >= 0; shift -= 32) {
        WordPair part = {rest >> 32, rest << 32 | (uint32_t)(a.low >> shift)};
        uint64_t digit = rest / (divisor >> 32);
        WordPair taken = full_product(digit, divisor);
        while (taken.high > part.high || (taken.high == part.high && taken.low > part.low))
            taken = full_product(--digit, divisor);
        rest = part.low - taken.low;
        quotient = quotient << 32 | digit;
    }
    return quotient;
#endif
}

#endif
