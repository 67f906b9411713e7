/* Integers of any size, each of which is one machine word until it overflows.
 *
 * A small integer is itself. A large one is the address of its limbs, plus LARGEST_SMALL, with the
 * integer's sign. So the word has the integer's sign, and its order beside any small number. It is
 * wrapped in a struct, so that the compiler refuses `*`, `<` and C's other operators on an Integer.
 * The operations are here and in linear/arithmetic.h.
 *
 * Limbs never change, so an Integer is copied by assignment. They lie in the thread's pool.h.
 * Unless its version in algorithms.c is ANY_SIZE, a run stops as OVERFLOWED at a large integer.
 */

#ifndef NATIVE_INTEGERS_INTEGER_H
#define NATIVE_INTEGERS_INTEGER_H

#include "../containers/array.h"

typedef struct {
    int64_t word;
} Integer;

typedef ARRAY(Integer) IntegerArray;

#define SMALL_BITS 62
#define LARGEST_SMALL ((int64_t)1 << SMALL_BITS)

#define ZERO ((Integer){0})
#define ONE ((Integer){1})
#define MINUS_ONE ((Integer){-1})

/* Wrap a small number, or an entry of an argument. */
static inline Integer integer_of(int64_t word)
{
    return (Integer){word};
}

/* Unwrap an integer that is known to be small. */
static inline int64_t small_value(Integer a)
{
    return a.word;
}

static inline bool is_zero(Integer a)
{
    return a.word == 0;
}

static inline bool is_one(Integer a)
{
    return a.word == 1;
}

static inline bool is_negative(Integer a)
{
    return a.word < 0;
}

static inline bool is_positive(Integer a)
{
    return a.word > 0;
}

static inline Integer negative_of(Integer a)
{
    return (Integer){-a.word};
}

static inline Integer absolute(Integer a)
{
    return is_negative(a) ? negative_of(a) : a;
}

/* Return a, or its negative if `sign` is negative. */
static inline Integer signed_by(Integer a, Integer sign)
{
    return is_negative(sign) ? negative_of(a) : a;
}

static inline int sign_of(Integer a)
{
    return is_positive(a) - is_negative(a);
}

/* Return integers that lie one after another as a result. */
static inline Table table_of_integers(const Integer *entries, size_t height, int width)
{
    return (Table){entries, height, width, width, sizeof *entries};
}

static inline Integers list_of_integers(Run *run, IntegerArray list)
{
    return as_integers(run, (Numbers){(int64_t *)list.items, list.size, list.capacity});
}

static inline Integer integer_entry(const Table *table, size_t i, int j)
{
    return integer_of(table_entry(table, i, j));
}

static inline bool is_small(Integer a)
{
    return (uint64_t)a.word + (uint64_t)LARGEST_SMALL <= 2 * (uint64_t)LARGEST_SMALL;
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
    Division found = {integer_of(a.word / divisor.word), integer_of(a.word % divisor.word)};
    if (!is_zero(found.remainder) && (is_negative(a)) != (is_negative(divisor))) {
        found.quotient.word--;
        found.remainder.word += divisor.word;
    }
    return found;
}

/* Tell whether a < b, for two large integers. */
bool long_is_less(Integer a, Integer b);

static inline bool is_less(Integer a, Integer b)
{
    return is_small(a) || is_small(b) ? a.word < b.word : long_is_less(a, b);
}

static inline bool are_equal(Integer a, Integer b)
{
    if (a.word == b.word)
        return true;
    return !is_small(a) && !is_small(b) && !long_is_less(a, b) && !long_is_less(b, a);
}

int64_t long_bits(Integer a);

/* Return the number of binary digits of the absolute value. */
static inline int64_t integer_bits(Integer a)
{
    return is_small(a) ? bit_length(magnitude(a.word)) : long_bits(a);
}

/* Return the absolute value without its last `shift` bits. What is left must fit a word. */
uint64_t leading_bits(Integer a, int64_t shift);

/* Return a / 2^shift, with a relative error below 2^-52 unless it underflows. */
double integer_as_double(Integer a, int64_t shift);

/* These two convert from and to two's complement, with the lowest word first. */
Integer integer_read(Run *run, const uint64_t *words, size_t count);
void integer_write(Integer a, uint64_t *words, size_t count);

#endif
