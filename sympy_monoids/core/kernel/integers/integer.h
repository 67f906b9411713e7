/* Integers of any size, each of which is one machine word until it overflows.
 *
 * A small integer is itself. A large one is the address of its limbs, plus LARGEST_SMALL, with the
 * integer's sign. So C's own operators give the sign, the negative, and the order beside any small
 * number; all else needs the functions here and in linear/arithmetic.h.
 *
 * Limbs never change, so an Integer is copied by assignment. They lie in the thread's pool.h.
 * Unless its version in algorithms.c is ANY_SIZE, a run stops as OVERFLOWED at a large integer.
 */

#ifndef KERNEL_INTEGERS_INTEGER_H
#define KERNEL_INTEGERS_INTEGER_H

#include "../runtime/run.h"

typedef int64_t Integer;

#define LARGEST_SMALL ((int64_t)1 << 62)

static inline bool is_small(Integer a)
{
    return (uint64_t)a + (uint64_t)LARGEST_SMALL <= 2 * (uint64_t)LARGEST_SMALL;
}

/* Return the sum of the products of two rows. */
Integer long_dot(Run *run, const Integer *u, const Integer *v, int width);

/* Return a * b + c * d. */
Integer long_sum_of_products(Run *run, Integer a, Integer b, Integer c, Integer d);

/* Return (a * b + c * d) / divisor, which must be an integer. */
Integer long_exact_quotient(Run *run, Integer a, Integer b, Integer c, Integer d, Integer divisor);

/* As in Python, the quotient is rounded down, and the remainder has the sign of the divisor. */
typedef struct {
    Integer quotient;
    Integer remainder;
} Division;

Division long_division(Run *run, Integer a, Integer divisor);

static inline Division divide(Run *run, Integer a, Integer divisor)
{
    if (!is_small(a) || !is_small(divisor))
        return long_division(run, a, divisor);
    Division found = {a / divisor, a % divisor};
    if (found.remainder && (a < 0) != (divisor < 0)) {
        found.quotient--;
        found.remainder += divisor;
    }
    return found;
}

/* Tell whether a < b, for two large integers. */
bool long_is_less(Integer a, Integer b);

static inline bool is_less(Integer a, Integer b)
{
    return is_small(a) || is_small(b) ? a < b : long_is_less(a, b);
}

static inline bool are_equal(Integer a, Integer b)
{
    return a == b || (!is_less(a, b) && !is_less(b, a));
}

/* Return the number of binary digits of the absolute value. */
int64_t integer_bits(Integer a);

/* Return the absolute value without its last `shift` bits. What is left must fit a word. */
uint64_t leading_bits(Integer a, int64_t shift);

/* Return a / 2^shift, with a relative error below 2^-52 unless it underflows. */
double integer_as_double(Integer a, int64_t shift);

/* These two convert from and to two's complement, with the lowest word first. */
Integer integer_read(Run *run, const uint64_t *words, size_t count);
void integer_write(Integer a, uint64_t *words, size_t count);

#endif
