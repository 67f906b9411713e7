#include "colons.h"

/* A numerator is dense, so its degree is limited. */
#define LARGEST_SERIES_DEGREE 10000000

/* The monomials of a list that no other divides, among those that have been seen. */
typedef struct {
    const uint64_t *ideal;
    int words;
    Positions positions;
    uint64_t *masks; /* For each of those. */
} MinimalPart;

static inline const uint64_t *minimal_exponents(const MinimalPart *part, size_t k)
{
    return part->ideal + part->positions.items[k] * (size_t)part->words;
}

/* Tell whether one of them makes a monomial needless. Of equal ones, a preferred one stays. */
static inline bool is_covered(const MinimalPart *part, const uint64_t *own, uint64_t mask,
                              bool is_preferred)
{
    for (size_t k = 0; k < part->positions.size; k++) {
        if (part->masks[k] & ~mask
            || !exponents_divide(minimal_exponents(part, k), own, part->words))
            continue;
        if (!is_preferred || !exponents_divide(own, minimal_exponents(part, k), part->words))
            return true;
    }
    return false;
}

static inline void drop_multiples(MinimalPart *part, const uint64_t *own, uint64_t mask)
{
    for (size_t k = part->positions.size; k-- > 0;) {
        if (mask & ~part->masks[k]
            || !exponents_divide(own, minimal_exponents(part, k), part->words))
            continue;
        size_t last = --part->positions.size;
        part->positions.items[k] = part->positions.items[last];
        part->masks[k] = part->masks[last];
    }
}

Positions minimal_monomials(Run *run, const Monomials *table, const uint64_t *ideal, size_t size,
                            const bool *is_preferred)
{
    MinimalPart part = {ideal, table->words, .masks = allocate(run, size, sizeof(uint64_t))};
    RESERVE(run, part.positions, size + 1);
    for (size_t i = 0; i < size; i++) {
        const uint64_t *own = ideal + i * (size_t)table->words;
        uint64_t mask = mask_of_exponents(table, own);
        spend(run, 2 + part.positions.size / 16);
        if (is_covered(&part, own, mask, is_preferred && is_preferred[i]))
            continue;
        drop_multiples(&part, own, mask);
        part.masks[part.positions.size] = mask;
        part.positions.items[part.positions.size++] = (uint32_t)i;
    }
    release(run, part.masks);
    return part.positions;
}

/* Return the variable of most generators, or -1 if no two share one. */
static int most_shared_variable(const Monomials *table, const uint64_t *ideal, Positions generators)
{
    int best = -1;
    size_t most = 1;
    for (int j = 0; j < table->count; j++) {
        size_t uses = 0;
        for (size_t i = 0; i < generators.size; i++)
            uses += exponent_at(ideal + generators.items[i] * (size_t)table->words, j) > 0;
        if (uses > most) {
            best = j;
            most = uses;
        }
    }
    return best;
}

static size_t weighted_degree(Run *run, const Monomials *table, const uint64_t *exponents)
{
    size_t degree = 0;
    for (int j = 0; j < table->count; j++) {
        if (table->order[j] > LARGEST_SERIES_DEGREE || degree > LARGEST_SERIES_DEGREE)
            stop(run, TOO_LARGE);
        degree += (size_t)exponent_at(exponents, j) * (size_t)table->order[j];
    }
    return degree;
}

static void lengthen_series(Run *run, Words *series, size_t length)
{
    if (length > LARGEST_SERIES_DEGREE)
        stop(run, TOO_LARGE);
    if (length > series->size) {
        RESERVE(run, *series, length - series->size);
        series->size = length;
    }
}

/* For coprime generators the numerator is the product of all 1 - t^degree. */
static void subtract_product(Run *run, const Monomials *table, const uint64_t *ideal,
                             Positions generators, size_t shift, Words *total)
{
    Words product = {0};
    APPEND(run, product, 1);
    for (size_t i = 0; i < generators.size; i++) {
        const uint64_t *own = ideal + generators.items[i] * (size_t)table->words;
        size_t degree = weighted_degree(run, table, own);
        lengthen_series(run, &product, product.size + degree);
        for (size_t d = product.size; d-- > degree;)
            product.items[d] -= product.items[d - degree];
        spend(run, product.size);
    }
    lengthen_series(run, total, shift + product.size);
    for (size_t d = 0; d < product.size; d++)
        total->items[shift + d] -= product.items[d];
    release(run, product.items);
}

/* Write a power of variable j that is outside the ideal: half way between its least and its largest
 * exponent, and below the largest if those differ, since that may be a pure power. */
static void choose_pivot_power(const Monomials *table, const uint64_t *ideal, Positions generators,
                               int j, uint64_t *pivot)
{
    int least = INT16_MAX;
    int largest = 0;
    for (size_t i = 0; i < generators.size; i++) {
        int exponent = exponent_at(ideal + generators.items[i] * (size_t)table->words, j);
        if (exponent && exponent < least)
            least = exponent;
        if (exponent > largest)
            largest = exponent;
    }
    int shift = j % EXPONENTS_PER_WORD * EXPONENT_BITS;
    pivot[j / EXPONENTS_PER_WORD] = (uint64_t)((least + largest) / 2) << shift;
}

static void subtract_for_ideal(Run *run, const Monomials *table, const uint64_t *ideal, size_t size,
                               size_t shift, Words *total)
{
    Positions generators = minimal_monomials(run, table, ideal, size, NULL);
    subtract_numerator(run, table, ideal, generators, shift, total);
    release(run, generators.items);
}

/* For a pivot p, the series of I is that of I + p, plus p times that of I : p (Bigatti). */
void subtract_numerator(Run *run, const Monomials *table, const uint64_t *ideal,
                        Positions generators, size_t shift, Words *total)
{
    int j = most_shared_variable(table, ideal, generators);
    spend(run, generators.size * (size_t)table->count);
    if (j < 0) {
        subtract_product(run, table, ideal, generators, shift, total);
        return;
    }
    size_t words = (size_t)table->words;
    size_t size = generators.size;
    uint64_t *changed = allocate(run, (size + 1) * words, sizeof *changed);
    uint64_t *pivot = changed + size * words;
    choose_pivot_power(table, ideal, generators, j, pivot);
    for (size_t i = 0; i < size; i++)
        memcpy(changed + i * words, ideal + generators.items[i] * words, words * sizeof *changed);
    subtract_for_ideal(run, table, changed, size + 1, shift, total);
    for (size_t at = 0; at < size * words; at++)
        changed[at] = excess_of_word(changed[at], pivot[at % words]);
    size_t raised = shift + weighted_degree(run, table, pivot);
    subtract_for_ideal(run, table, changed, size, raised, total);
    release(run, changed);
}
