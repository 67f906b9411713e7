#include "integer.h"

#include <math.h>

#include "pool.h"

/* Beyond this, a power of 2 is 0 or infinite as a double. */
#define LARGEST_EXPONENT 2000

/* With a shorter factor, a product is faster row by row than column by column. */
#define FEWEST_LIMBS_BY_COLUMNS 8

/* Return the number of limbs. In a run of words alone, a large number is no address. */
static inline size_t checked_size(Run *run, Integer a)
{
    if (is_small(a))
        return 1;
    if (!pool_of(run)->allows_large)
        stop(run, OVERFLOWED);
    return (size_t)magnitude_of(a)->size;
}

/* Add a product to a total in two's complement. */
static inline void accumulate_product(Run *run, uint64_t *total, size_t room, Integer a, Integer b)
{
    uint64_t words[2];
    Limbs longer = limbs_of(a, &words[0]);
    Limbs shorter = limbs_of(b, &words[1]);
    if (longer.size < shorter.size) {
        Limbs other = longer;
        longer = shorter;
        shorter = other;
    }
    bool subtracts = is_negative(a) != is_negative(b);
    spend(run, work_of_product(longer.size, shorter.size) + room / 4);
    if (shorter.size >= FEWEST_LIMBS_BY_COLUMNS) {
        limbs_add_product(total, room, longer, shorter, subtracts);
        return;
    }
    for (size_t i = 0; i < shorter.size; i++) {
        if (subtracts)
            limbs_subtract_multiple(total + i, room - i, longer.limbs, longer.size,
                                    shorter.limbs[i]);
        else
            limbs_add_multiple(total + i, room - i, longer.limbs, longer.size, shorter.limbs[i]);
    }
}

/* An integer in the scratch room. One limb of 0 follows it, and then room for a quotient. */
typedef struct {
    uint64_t *limbs;
    size_t size;
    bool is_negative;
} Unstored;

/* Read `size` words of two's complement, in place. */
static inline Unstored from_complement(uint64_t *words, size_t size)
{
    bool is_negative = words[size - 1] >> 63;
    if (is_negative)
        limbs_negate(words, size);
    words[size] = 0;
    return (Unstored){words, limbs_trimmed(words, size), is_negative};
}

static inline Unstored unstored_dot(Run *run, const Integer *u, const Integer *v, int width)
{
    size_t longest = 0;
    for (int j = 0; j < width; j++) {
        size_t size = checked_size(run, u[j]) + checked_size(run, v[j]);
        longest = size > longest ? size : longest;
    }
    size_t room = longest + 1; /* For the carries and the sign. */
    uint64_t *total = pool_scratch(run, 2 * room + 2);
    memset(total, 0, room * sizeof *total);
    for (int j = 0; j < width; j++)
        accumulate_product(run, total, room, u[j], v[j]);
    return from_complement(total, room);
}

static inline Integer stored(Run *run, Unstored a)
{
    return pool_store(run, a.limbs, a.size, a.is_negative);
}

Integer long_dot(Run *run, const Integer *u, const Integer *v, int width)
{
    return stored(run, unstored_dot(run, u, v, width));
}

Integer long_sum_of_products(Run *run, Integer a, Integer b, Integer c, Integer d)
{
    return stored(run, unstored_dot(run, (Integer[]){a, c}, (Integer[]){b, d}, 2));
}

/* Return the quotient, rounded towards 0, and leave the remainder in `a`. */
static inline Integer truncated_quotient(Run *run, Unstored a, Integer divisor)
{
    uint64_t word;
    if (a.size < checked_size(run, divisor))
        return ZERO;
    Limbs by = limbs_of(divisor, &word);
    uint64_t *quotient = a.limbs + a.size + 1;
    size_t size = a.size + 1 - by.size;
    limbs_divide(quotient, a.limbs, a.size + 1, by.limbs, by.size);
    spend(run, 4 + size * (1 + by.size / 8));
    return pool_store(run, quotient, size, a.is_negative != (is_negative(divisor)));
}

Integer long_exact_quotient(Run *run, Integer a, Integer b, Integer c, Integer d, Integer divisor)
{
    Unstored total = unstored_dot(run, (Integer[]){a, c}, (Integer[]){b, d}, 2);
    return truncated_quotient(run, total, divisor);
}

Division long_division(Run *run, Integer a, Integer divisor)
{
    uint64_t word;
    uint64_t *copy = pool_scratch(run, 2 * checked_size(run, a) + 2);
    Limbs own = limbs_of(a, &word);
    memcpy(copy, own.limbs, own.size * sizeof *copy);
    copy[own.size] = 0;
    Unstored rest = {copy, own.size, is_negative(a)};
    Division found = {.quotient = truncated_quotient(run, rest, divisor)};
    found.remainder = stored(run, rest);
    if (!is_zero(found.remainder) && (is_negative(a)) != (is_negative(divisor))) {
        found.quotient = long_sum_of_products(run, found.quotient, ONE, MINUS_ONE, ONE);
        found.remainder = long_sum_of_products(run, found.remainder, ONE, divisor, ONE);
    }
    return found;
}

bool long_is_less(Integer a, Integer b)
{
    if ((is_negative(a)) != (is_negative(b)))
        return is_negative(a);
    const Magnitude *x = magnitude_of(is_negative(a) ? b : a);
    const Magnitude *y = magnitude_of(is_negative(a) ? a : b);
    if (x->size != y->size)
        return x->size < y->size;
    size_t i = (size_t)x->size - 1;
    while (i && x->limbs[i] == y->limbs[i])
        i--;
    return x->limbs[i] < y->limbs[i];
}

int64_t long_bits(Integer a)
{
    const Magnitude *own = magnitude_of(a);
    return 64 * (int64_t)(own->size - 1) + bit_length(own->limbs[own->size - 1]);
}

uint64_t leading_bits(Integer a, int64_t shift)
{
    uint64_t word;
    Limbs own = limbs_of(a, &word);
    size_t i = (size_t)(shift / 64);
    uint64_t low = i < own.size ? own.limbs[i] : 0;
    uint64_t high = i + 1 < own.size ? own.limbs[i + 1] : 0;
    return shift % 64 ? shifted_left(high, low, (int)(64 - shift % 64)) : low;
}

double integer_as_double(Integer a, int64_t shift)
{
    if (is_small(a) && !shift)
        return (double)a.word;
    int64_t dropped = is_small(a) ? 0 : integer_bits(a) - 63;
    int64_t exponent = dropped - shift;
    exponent = exponent > LARGEST_EXPONENT ? LARGEST_EXPONENT : exponent;
    exponent = exponent < -LARGEST_EXPONENT ? -LARGEST_EXPONENT : exponent;
    double size = ldexp((double)(int64_t)leading_bits(a, dropped), (int)exponent);
    return is_negative(a) ? -size : size;
}

Integer integer_read(Run *run, const uint64_t *words, size_t count)
{
    uint64_t *copy = pool_scratch(run, count + 1);
    memcpy(copy, words, count * sizeof *copy);
    return stored(run, from_complement(copy, count));
}

void integer_write(Integer a, uint64_t *words, size_t count)
{
    uint64_t word;
    Limbs own = limbs_of(a, &word);
    for (size_t i = 0; i < count; i++)
        words[i] = i < own.size ? own.limbs[i] : 0;
    if (is_negative(a))
        limbs_negate(words, count);
}
