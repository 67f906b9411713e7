/* Natural numbers as rows of 64-bit limbs, with the lowest first. The algorithms are the classical
 * ones of Knuth's volume 2, section 4.3.1. */

#ifndef NATIVE_INTEGERS_LIMBS_H
#define NATIVE_INTEGERS_LIMBS_H

#include "../runtime/platform.h"

typedef struct {
    const uint64_t *limbs;
    size_t size;
} Limbs;

/* Return the size without the leading zeros. */
static inline size_t limbs_trimmed(const uint64_t *limbs, size_t size)
{
    while (size && !limbs[size - 1])
        size--;
    return size;
}

/* Add a multiple of `size` limbs to `room` limbs. What passes the last is lost. */
static inline void limbs_add_multiple(uint64_t *to, size_t room, const uint64_t *from, size_t size,
                                      uint64_t factor)
{
    uint64_t carry = 0;
    for (size_t i = 0; i < size; i++) {
        WordPair product = full_product(from[i], factor);
        uint64_t low = product.low + carry;
        carry = product.high + (low < carry);
        to[i] += low;
        carry += to[i] < low;
    }
    for (size_t i = size; i < room; i++) {
        to[i] += carry;
        carry = to[i] < carry;
    }
}

/* Subtract in the same way, and tell whether the difference is negative. */
static inline bool limbs_subtract_multiple(uint64_t *to, size_t room, const uint64_t *from,
                                           size_t size, uint64_t factor)
{
    uint64_t borrow = 0;
    for (size_t i = 0; i < size; i++) {
        WordPair product = full_product(from[i], factor);
        uint64_t low = product.low + borrow;
        borrow = product.high + (low < borrow) + (to[i] < low);
        to[i] -= low;
    }
    for (size_t i = size; i < room; i++) {
        uint64_t before = to[i];
        to[i] -= borrow;
        borrow = before < borrow;
    }
    return borrow;
}

/* Add a product to `room` limbs, or subtract it: that is adding it to their complement. It goes
 * column by column (Comba, 1990), so that carries stay in registers. What passes the last is lost.
 */
static inline void limbs_add_product(uint64_t *to, size_t room, Limbs a, Limbs b, bool subtracts)
{
    const uint64_t complement = subtracts ? UINT64_MAX : 0;
    WordTriple sum = {0};
    size_t k = 0;
    for (; k + 1 < a.size + b.size && k < room; k++) {
        add_word_to_triple(&sum, to[k] ^ complement);
        size_t end = k < a.size ? k + 1 : a.size;
        for (size_t i = k < b.size ? 0 : k + 1 - b.size; i < end; i++)
            add_product_to_triple(&sum, a.limbs[i], b.limbs[k - i]);
        to[k] = shift_triple(&sum) ^ complement;
    }
    for (; k < room && !is_zero_triple(sum); k++) {
        add_word_to_triple(&sum, to[k] ^ complement);
        to[k] = shift_triple(&sum) ^ complement;
    }
}

/* Return the work of that, as `spend` counts it. */
static inline size_t work_of_product(size_t a_size, size_t b_size)
{
    return 1 + (a_size * b_size + 3 * (a_size + b_size)) / 16;
}

/* Take the two's complement. */
static inline void limbs_negate(uint64_t *limbs, size_t size)
{
    uint64_t carry = 1;
    for (size_t i = 0; i < size; i++) {
        limbs[i] = ~limbs[i] + carry;
        carry &= !limbs[i];
    }
}

/* Return the upper word of two, after a shift to the left by less than 64. */
static inline uint64_t shifted_left(uint64_t high, uint64_t low, int shift)
{
    return high << shift | low >> 1 >> (63 - shift);
}

/* Return the leading word of the limbs up to position i, after such a shift. */
static inline uint64_t limb_after_shift(const uint64_t *limbs, size_t i, int shift)
{
    return shifted_left(limbs[i], i ? limbs[i - 1] : 0, shift);
}

/* Leave the remainder in `a`, and write `a_size - size` limbs of the quotient. The last limb of `a`
 * is 0, and that of the divisor is not.
 *
 * A limb of the quotient is estimated from the leading words. If the divisor's has its top bit set,
 * the estimate is too large by at most 2 (Knuth's Theorem B). */
static inline void limbs_divide(uint64_t *quotient, uint64_t *a, size_t a_size,
                                const uint64_t *divisor, size_t size)
{
    const int shift = 64 - bit_length(divisor[size - 1]);
    const uint64_t top = limb_after_shift(divisor, size - 1, shift);
    for (size_t i = a_size - size; i-- > 0;) {
        WordPair leading = {.high = limb_after_shift(a, i + size, shift),
                            .low = limb_after_shift(a, i + size - 1, shift)};
        uint64_t digit = leading.high >= top ? UINT64_MAX : pair_quotient(leading, top);
        if (digit && limbs_subtract_multiple(a + i, size + 1, divisor, size, digit))
            do {
                limbs_add_multiple(a + i, size + 1, divisor, size, 1);
                digit--;
            } while (a[i + size] == UINT64_MAX || a[i + size] == UINT64_MAX - 1);
        quotient[i] = digit;
    }
}

#endif
