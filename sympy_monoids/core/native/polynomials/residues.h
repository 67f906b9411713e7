/* Arithmetic modulo a prime below 2^31, on one number and on several rows at once. */

#ifndef NATIVE_POLYNOMIALS_RESIDUES_H
#define NATIVE_POLYNOMIALS_RESIDUES_H

#include "../runtime/simd.h"
#include "../runtime/values.h"

typedef struct {
    uint64_t value;
    uint64_t reciprocal; /* 2^64 over it, rounded down. */
    uint64_t fold;       /* Its largest multiple up to 2^63. */
} Prime;

static inline Prime *prepare_primes(Run *run, Integers given)
{
    Prime *primes = allocate(run, given.count, sizeof *primes);
    for (int k = 0; k < given.count; k++) {
        require(run, given.entries[k] > 1);
        if (given.entries[k] > INT32_MAX)
            stop(run, TOO_LARGE);
        uint64_t p = (uint64_t)given.entries[k];
        primes[k] = (Prime){p, UINT64_MAX / p, ((uint64_t)1 << 63) / p * p};
    }
    return primes;
}

/* Return the residue of a number below 2^63 (Barrett). */
static inline uint32_t modulo(uint64_t a, const Prime *p)
{
    uint64_t rest = a - high_product(a, p->reciprocal) * p->value;
    return (uint32_t)(rest >= p->value ? rest - p->value : rest);
}

static inline uint32_t times_modulo(uint32_t a, uint32_t b, const Prime *p)
{
    return modulo((uint64_t)a * b, p);
}

static inline uint32_t negative_modulo(uint32_t a, const Prime *p)
{
    return a ? (uint32_t)p->value - a : 0;
}

/* Return the inverse of a residue other than 0 (Fermat). */
static inline uint32_t inverse_modulo(uint32_t a, const Prime *p)
{
    uint32_t result = 1;
    for (uint64_t exponent = p->value - 2; exponent && a != 1; exponent >>= 1) {
        if (exponent & 1)
            result = times_modulo(result, a, p);
        a = times_modulo(a, a, p);
    }
    return result;
}

/* Return the residues of the powers of 2^32, up to that with a given exponent. */
static inline uint32_t *powers_of_base(Run *run, int exponent, const Prime *p)
{
    uint32_t *powers = allocate(run, (size_t)exponent + 1, sizeof *powers);
    powers[0] = 1;
    for (int j = 0; j < exponent; j++)
        powers[j + 1] = modulo((uint64_t)powers[j] << 32, p);
    return powers;
}

/* Write the residues of some integers. Each is a row of 32-bit digits in two's complement, the
 * lowest first; `powers` go up to the length of a row. */
static inline void residues_of_digits(Run *run, const Table *integers, size_t start, size_t length,
                                      const Prime *p, const uint32_t *powers, uint32_t *residues)
{
    int width = integers->width;
    for (size_t k = 0; k < length; k++) {
        const uint32_t *digits =
            (const uint32_t *)integers->entries + (start + k) * (size_t)integers->stride;
        uint64_t low = digits[width - 1] >> 31 ? p->value - powers[width] : 0;
        uint64_t high = 0;
        for (int j = 0; j < width; j++) {
            uint64_t product = (uint64_t)digits[j] * powers[j];
            low += (uint32_t)product;
            high += product >> 32;
        }
        residues[k] = modulo((uint64_t)modulo(high + (low >> 32), p) << 32 | (uint32_t)low, p);
    }
    spend(run, length * (1 + (size_t)width / 32));
}

/* So many rows are reduced together. Their entries in one column fill a cache line, and each entry
 * of a reducer is read once for all of them. */
#define ROWS_AT_ONCE 8

/* One column of those rows. Each entry is below 2^63, and stands for its residue. */
typedef struct {
    uint64_t of_row[ROWS_AT_ONCE];
} Sums;

/* The same, reduced. */
typedef struct {
    uint32_t of_row[ROWS_AT_ONCE];
} Reduced;

/* The entries of a row that are not 0, from left to right. */
typedef struct {
    const uint32_t *columns;
    const uint32_t *coefficients;
    uint32_t length;
} SparseRow;

static inline bool are_all_zero(const Sums *sums)
{
    uint64_t bits = 0;
    for (int r = 0; r < ROWS_AT_ONCE; r++)
        bits |= sums->of_row[r];
    return !bits;
}

#if USES_AVX2
/* Return sum + a * b, less `fold` where that reaches 2^63. */
static inline __m256i folded_sum(__m256i sum, __m256i a, __m256i b, __m256i fold)
{
    __m256i raised = _mm256_add_epi64(sum, _mm256_mul_epu32(a, b));
    __m256i lowered = _mm256_sub_epi64(raised, fold);
    return (__m256i)_mm256_blendv_pd((__m256d)raised, (__m256d)lowered, (__m256d)raised);
}
#else
static inline uint64_t folded_sum(uint64_t sum, uint64_t a, uint64_t b, uint64_t fold)
{
    uint64_t raised = sum + a * b;
    return raised - (raised >> 63 ? fold : 0);
}
#endif

/* Add a multiple of a sparse row to each of the dense rows. The factors are residues. */
static inline void add_multiples(Sums *dense, const Sums *factors, SparseRow row, const Prime *p)
{
#if USES_AVX2
    __m256i fold = _mm256_set1_epi64x((int64_t)p->fold);
    __m256i low = LOAD_256(factors->of_row);
    __m256i high = LOAD_256(factors->of_row + 4);
    for (uint32_t k = 0; k < row.length; k++) {
        __m256i coefficient = _mm256_set1_epi32((int)row.coefficients[k]);
        uint64_t *at = dense[row.columns[k]].of_row;
        __m256i first = folded_sum(LOAD_256(at), low, coefficient, fold);
        __m256i second = folded_sum(LOAD_256(at + 4), high, coefficient, fold);
        _mm256_storeu_si256((void *)at, first);
        _mm256_storeu_si256((void *)(at + 4), second);
    }
#else
    Sums own = *factors;
    uint64_t fold = p->fold;
    for (uint32_t k = 0; k < row.length; k++) {
        uint64_t *at = dense[row.columns[k]].of_row;
        for (int r = 0; r < ROWS_AT_ONCE; r++)
            at[r] = folded_sum(at[r], own.of_row[r], row.coefficients[k], fold);
    }
#endif
}

/* Some entries of a sparse row: a column, and the place of its coefficient. */
typedef struct {
    uint32_t column;
    uint32_t place;
} ChosenEntry;

/* Return the products of some entries of a row with each of the dense rows. */
static inline Reduced scalar_products(const Reduced *dense, const uint32_t *coefficients,
                                      const ChosenEntry *chosen, size_t length, const Prime *p)
{
    Sums sums = {{0}};
#if USES_AVX2
    __m256i fold = _mm256_set1_epi64x((int64_t)p->fold);
    __m256i even = _mm256_setzero_si256();
    __m256i odd = even;
    for (size_t k = 0; k < length; k++) {
        __m256i coefficient = _mm256_set1_epi32((int)coefficients[chosen[k].place]);
        __m256i entries = LOAD_256(dense[chosen[k].column].of_row);
        even = folded_sum(even, entries, coefficient, fold);
        odd = folded_sum(odd, _mm256_srli_epi64(entries, 32), coefficient, fold);
    }
    for (int r = 0; r < ROWS_AT_ONCE / 2; r++) {
        sums.of_row[2 * r] = (uint64_t)even[r];
        sums.of_row[2 * r + 1] = (uint64_t)odd[r];
    }
#else
    for (size_t k = 0; k < length; k++) {
        const uint32_t *entries = dense[chosen[k].column].of_row;
        for (int r = 0; r < ROWS_AT_ONCE; r++)
            sums.of_row[r] =
                folded_sum(sums.of_row[r], entries[r], coefficients[chosen[k].place], p->fold);
    }
#endif
    Reduced found;
    for (int r = 0; r < ROWS_AT_ONCE; r++)
        found.of_row[r] = modulo(sums.of_row[r], p);
    return found;
}

/* Return a row without its first entry. */
static inline SparseRow tail_of(SparseRow row)
{
    return (SparseRow){row.columns + 1, row.coefficients + 1, row.length - 1};
}

/* A row may hold its coefficients for several primes, one after another. Return it for one. */
static inline SparseRow for_prime(SparseRow row, size_t k)
{
    if (row.length)
        row.coefficients += k * row.length;
    return row;
}

#endif
