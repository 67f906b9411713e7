/* Everything that is not standard C11: compilers' extensions, and threads.
 *
 * Each extension has a standard version, which PLAIN_C selects on any compiler.
 * WITH_AVX2 says that the rest of the file is compiled for those instructions.
 */

#include <limits.h>
#include <setjmp.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#if defined(__GNUC__) && !defined(PLAIN_C)
#define HAS_GNU 1
#define NOINLINE __attribute__((noinline, unused))
#define PREFETCH(address) __builtin_prefetch(address)
#else
#define HAS_GNU 0
#define NOINLINE
#define PREFETCH(address) ((void)0)
#endif

/* GCC does not align the stack for AVX on Windows. */
#if HAS_GNU && defined(__x86_64__) && !defined(_WIN32)
#include <immintrin.h>
#define MAY_HAVE_AVX2 1
#define HAS_AVX2 (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"))
#else
#define MAY_HAVE_AVX2 0
#define HAS_AVX2 0
#endif

/* A thread, and a semaphore that can be waited for up to about 20 ms. */
#if defined(_WIN32)
#define WIN32_LEAN_AND_MEAN
#define NOMINMAX
#include <process.h>
#include <windows.h>
typedef HANDLE Thread, Signal;
#define THREAD_MAIN(name) static unsigned __stdcall name(void *argument)
#define THREAD_START(thread, name, argument) \
    ((*(thread) = (HANDLE)_beginthreadex(NULL, 0, name, argument, 0, NULL)) != NULL)
static inline void thread_join(Thread *t) { WaitForSingleObject(*t, INFINITE), CloseHandle(*t); }
static inline int signal_start(Signal *s) { return !!(*s = CreateSemaphoreW(NULL, 0, INT_MAX, NULL)); }
static inline void signal_end(Signal *s) { CloseHandle(*s); }
static inline void signal_give(Signal *s) { ReleaseSemaphore(*s, 1, NULL); }
static inline int signal_take(Signal *s) { return WaitForSingleObject(*s, 20) == WAIT_OBJECT_0; }
#else
#include <pthread.h>
#include <sys/time.h>
typedef pthread_t Thread;
typedef struct { pthread_mutex_t mutex; pthread_cond_t change; int count; } Signal;
#define THREAD_MAIN(name) static void *name(void *argument)
#define THREAD_START(thread, name, argument) (!pthread_create(thread, NULL, name, argument))
static inline void thread_join(Thread *t) { pthread_join(*t, NULL); }

static inline int signal_start(Signal *s)
{
    s->count = 0;
    return !pthread_mutex_init(&s->mutex, NULL) && !pthread_cond_init(&s->change, NULL);
}

static inline void signal_end(Signal *s)
{
    pthread_cond_destroy(&s->change);
    pthread_mutex_destroy(&s->mutex);
}

static inline void signal_give(Signal *s)
{
    pthread_mutex_lock(&s->mutex);
    s->count++;
    pthread_cond_signal(&s->change);
    pthread_mutex_unlock(&s->mutex);
}

static inline int signal_take(Signal *s)
{
    pthread_mutex_lock(&s->mutex);
    if (!s->count) {
        struct timeval now;
        gettimeofday(&now, NULL);
        long micro = (long)now.tv_usec + 20000;
        struct timespec end = {.tv_sec = now.tv_sec + micro / 1000000, .tv_nsec = micro % 1000000 * 1000};
        pthread_cond_timedwait(&s->change, &s->mutex, &end);
    }
    int is_taken = s->count > 0;
    s->count -= is_taken;
    pthread_mutex_unlock(&s->mutex);
    return is_taken;
}
#endif

#if defined(WITH_AVX2) && MAY_HAVE_AVX2
#define USES_AVX2 1
#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx2,bmi,bmi2,popcnt"))), apply_to = function)
#define END_OF_AVX2 _Pragma("clang attribute pop")
#else
#pragma GCC target("avx2,bmi,bmi2,popcnt")
#endif
#else
#define USES_AVX2 0
#endif
#ifndef END_OF_AVX2
#define END_OF_AVX2
#endif

/* Bits of a word; a Block of 256 bits; and sums and products that tell if they overflow. */
#if HAS_GNU
static inline int count_bits(uint64_t x) { return __builtin_popcountll(x); }
static inline int lowest_bit(uint64_t x) { return __builtin_ctzll(x); }
static inline int bit_length(uint64_t x) { return x ? 64 - __builtin_clzll(x) : 0; }
static inline int overflows(int64_t *total, int64_t a, int64_t b)
{
    return __builtin_mul_overflow(a, b, &a) || __builtin_add_overflow(*total, a, total);
}
typedef uint64_t Block __attribute__((vector_size(32), aligned(8), may_alias));
#define WORD(block, k) (block)[k]
#define BLOCK_OF(word) {word, word, word, word}
#define BLOCKWISE(name, operator) \
    static inline Block name(Block a, Block b) { return a operator b; }
#else
static inline int count_bits(uint64_t x)
{
    x -= x >> 1 & UINT64_MAX / 3;
    x = (x & UINT64_MAX / 5) + (x >> 2 & UINT64_MAX / 5);
    return (int)(((x + (x >> 4)) & UINT64_MAX / 17) * (UINT64_MAX / 255) >> 56);
}
static inline int lowest_bit(uint64_t x) { return count_bits(~x & (x - 1)); }
static inline int bit_length(uint64_t x)
{
    for (int shift = 1; shift < 64; shift *= 2)
        x |= x >> shift;
    return count_bits(x);
}
static inline int overflows(int64_t *total, int64_t a, int64_t b)
{
    uint64_t x = a < 0 ? 0 - (uint64_t)a : (uint64_t)a, y = b < 0 ? 0 - (uint64_t)b : (uint64_t)b;
    if ((x | y) >> 31 && x && y > INT64_MAX / x)
        return 1;
    if ((a *= b) > 0 ? *total > INT64_MAX - a : *total < INT64_MIN - a)
        return 1;
    *total += a;
    return 0;
}
typedef struct { uint64_t words[4]; } Block;
#define WORD(block, k) (block).words[k]
#define BLOCK_OF(word) {{word, word, word, word}}
#define BLOCKWISE(name, operator)                            \
    static inline Block name(Block a, Block b)               \
    {                                                        \
        for (int k = 0; k < 4; k++)                          \
            a.words[k] = a.words[k] operator b.words[k];     \
        return a;                                            \
    }
#endif
BLOCKWISE(both, &)
BLOCKWISE(either, |)
BLOCKWISE(but_not, &~)

/* Return which words of a block are 0, as four bits. */
static inline int zero_words(Block b)
{
#if USES_AVX2
    return _mm256_movemask_pd((__m256d)_mm256_cmpeq_epi64((__m256i)b, _mm256_setzero_si256()));
#else
    return !WORD(b, 0) + 2 * !WORD(b, 1) + 4 * !WORD(b, 2) + 8 * !WORD(b, 3);
#endif
}

/* Return the upper half of a product. */
static inline uint64_t high_product(uint64_t a, uint64_t b)
{
#if HAS_GNU && defined(__SIZEOF_INT128__)
    return (uint64_t)(__extension__(unsigned __int128) a * b >> 64);
#else
    uint64_t a0 = (uint32_t)a, a1 = a >> 32, b0 = (uint32_t)b, b1 = b >> 32;
    uint64_t first = a1 * b0 + (a0 * b0 >> 32), second = a0 * b1 + (uint32_t)first;
    return a1 * b1 + (first >> 32) + (second >> 32);
#endif
}

/* Return the positions where `a` exceeds `b`, of 64 entries that are below 64 in size. */
static inline uint64_t exceeds(const int8_t *a, const int8_t *b)
{
    uint64_t found = 0;
#if USES_AVX2
    for (int k = 0; k < 64; k += 32) {
        __m256i x = _mm256_loadu_si256((const void *)(a + k));
        __m256i y = _mm256_loadu_si256((const void *)(b + k));
        found |= (uint64_t)(uint32_t)_mm256_movemask_epi8(_mm256_cmpgt_epi8(x, y)) << k;
    }
#else
    /* The multiplier gathers the sign bits of a word, in either byte order. */
    static const union { uint8_t bytes[8]; uint64_t word; } gather = {{128, 64, 32, 16, 8, 4, 2, 1}};
    union { int8_t bytes[64]; uint64_t words[8]; } gaps;
    for (int j = 0; j < 64; j++)
        gaps.bytes[j] = (int8_t)(b[j] - a[j]);
    for (int k = 0; k < 8; k++)
        found |= (gaps.words[k] >> 7 & UINT64_MAX / 255) * gather.word >> 56 << 8 * k;
#endif
    return found;
}

/* Rows of 32-bit entries, whose length is a multiple of 8. */
#if USES_AVX2
#define EIGHT(row) _mm256_loadu_si256((const void *)(row))
#endif

static inline void add_residues(int32_t *to, const int32_t *step, int32_t modulus, int length)
{
#if USES_AVX2
    for (int j = 0; j < length; j += 8) {
        __m256i sum = _mm256_add_epi32(EIGHT(to + j), EIGHT(step + j));
        _mm256_storeu_si256((void *)(to + j), _mm256_min_epu32(sum, _mm256_sub_epi32(sum, _mm256_set1_epi32(modulus))));
    }
#else
    for (int j = 0; j < length; j++)
        to[j] += step[j] - (to[j] + step[j] >= modulus ? modulus : 0);
#endif
}

/* Return the first position where `a` exceeds `b`, or -1. */
static inline int first_excess(const int32_t *a, const int32_t *b, int length)
{
    for (int j = 0; j < length; j += 8) {
#if USES_AVX2
        int found = _mm256_movemask_ps((__m256)_mm256_cmpgt_epi32(EIGHT(a + j), EIGHT(b + j)));
#else
        int found = 0;
        for (int k = 0; k < 8; k++)
            found |= (a[j + k] > b[j + k]) << k;
#endif
        if (found)
            return j + lowest_bit((uint64_t)found);
    }
    return -1;
}
