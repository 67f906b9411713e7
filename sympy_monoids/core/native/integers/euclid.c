#include "euclid.h"

#include "pool.h"

/* So many leading bits, and their cofactors, are small integers. */
#define LEHMER_BITS 61

/* The pair (x, y) becomes (a x + b y, c x + d y). */
typedef struct {
    Integer a;
    Integer b;
    Integer c;
    Integer d;
} EuclidSteps;

/* Return the steps that the leading bits decide (Knuth, Algorithm 4.5.2L), or else one step. */
static EuclidSteps next_steps(Run *run, Integer first, Integer second)
{
    int64_t bits = integer_bits(is_less(first, second) ? second : first);
    int64_t shift = bits > LEHMER_BITS ? bits - LEHMER_BITS : 0;
    int64_t x = (int64_t)leading_bits(first, shift);
    int64_t y = (int64_t)leading_bits(second, shift);
    EuclidSteps m = {ONE, ZERO, ZERO, ONE};
    while (shift ? y + m.c.word && y + m.d.word : y) {
        int64_t quotient = shift ? (x + m.a.word) / (y + m.c.word) : x / y;
        if (shift && quotient != (x + m.b.word) / (y + m.d.word))
            break;
        m = (EuclidSteps){m.c, m.d, integer_of(m.a.word - quotient * m.c.word),
                          integer_of(m.b.word - quotient * m.d.word)};
        int64_t remainder = x - quotient * y;
        x = y;
        y = remainder;
    }
    if (!is_zero(m.b))
        return m;
    return (EuclidSteps){ZERO, ONE, ONE, negative_of(divide(run, first, second).quotient)};
}

/* Take steps on some pairs. The first has the numbers, and any others their cofactors. */
static void take_steps(Run *run, Integer *pairs, int count, Collector *collector)
{
    EuclidSteps m = next_steps(run, pairs[0], pairs[1]);
    for (Integer *pair = pairs; pair < pairs + 2 * count; pair += 2) {
        Integer first = long_sum_of_products(run, m.a, pair[0], m.b, pair[1]);
        pair[1] = long_sum_of_products(run, m.c, pair[0], m.d, pair[1]);
        pair[0] = first;
    }
    collect(run, collector, &(Roots){pairs, 2 * (size_t)count}, 1);
}

Integer long_gcd(Run *run, Integer a, Integer b)
{
    Integer pair[] = {absolute(a), absolute(b)};
    Collector collector = {0};
    while (!is_small(pair[0]) && !is_small(pair[1]))
        take_steps(run, pair, 1, &collector);
    Integer small = is_small(pair[0]) ? pair[0] : pair[1];
    Integer other = is_small(pair[0]) ? pair[1] : pair[0];
    return !is_zero(small)
               ? integer_of(gcd(small.word, small_value(divide(run, other, small).remainder)))
               : other;
}

Bezout integer_bezout(Run *run, Integer a, Integer b)
{
    Integer pairs[] = {
        absolute(a), absolute(b), is_negative(a) ? MINUS_ONE : ONE,
        ZERO,        ZERO,        is_negative(b) ? MINUS_ONE : ONE,
    };
    Collector collector = {0};
    while (!is_zero(pairs[1]))
        take_steps(run, pairs, 3, &collector);
    return (Bezout){pairs[0], .keeping = {pairs[2], pairs[4]}, .clearing = {pairs[3], pairs[5]}};
}
