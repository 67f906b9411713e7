/* Sums of products of integers of any size, which grow in place and so leave no garbage.
 *
 * All totals of a list have the same number of limbs, in two's complement. The caller says how
 * large a term can be before it adds one, so that none overflows.
 */

#ifndef NATIVE_INTEGERS_TOTALS_H
#define NATIVE_INTEGERS_TOTALS_H

#include "pool.h"

/* A product of two words has so many limbs, and so has each total at first. */
#define WORD_PRODUCT_LIMBS 2

/* Each total is a sum of at most `count` terms, and one more that it started with. */
typedef struct {
    uint64_t *words;
    size_t count;
    size_t limbs; /* Of each total. */
} Totals;

/* Return so many totals that are 0. */
Totals totals_start(Run *run, size_t count);

/* Give each total more limbs. */
void totals_widen(Run *run, Totals *totals, size_t limbs);

/* Make room for terms of so many bits. */
static inline void totals_allow(Run *run, Totals *totals, int64_t bits)
{
    size_t needed = (size_t)(bits + bit_length(totals->count)) / 64 + 1;
    if (needed > totals->limbs)
        totals_widen(run, totals, needed + needed / 8);
}

static inline uint64_t *total_at(const Totals *totals, size_t i)
{
    return totals->words + i * totals->limbs;
}

static inline void total_clear(Totals *totals, size_t i)
{
    if (totals->limbs == WORD_PRODUCT_LIMBS) /* A known size spares the call. */
        memset(total_at(totals, i), 0, WORD_PRODUCT_LIMBS * sizeof(uint64_t));
    else
        memset(total_at(totals, i), 0, totals->limbs * sizeof(uint64_t));
}

static inline Integer total_value(Run *run, const Totals *totals, size_t i)
{
    const uint64_t *total = total_at(totals, i);
    Integer low = integer_of((int64_t)total[0]);
    if (totals->limbs == WORD_PRODUCT_LIMBS && total[1] == (is_negative(low) ? UINT64_MAX : 0)
        && is_small(low))
        return low;
    return integer_read(run, total, totals->limbs);
}

/* Add a * b to a total. */
static inline void total_add_product(Totals *totals, size_t i, Integer a, Integer b)
{
    if (totals->limbs == WORD_PRODUCT_LIMBS && is_small(a) && is_small(b)) {
        add_signed_product(total_at(totals, i), small_value(a), small_value(b));
        return;
    }
    uint64_t words[2];
    limbs_add_product(total_at(totals, i), totals->limbs, limbs_of(a, &words[0]),
                      limbs_of(b, &words[1]), is_negative(a) != is_negative(b));
}

#endif
