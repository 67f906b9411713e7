/* The order compares some criteria in turn: the weight under each row, and then the negated
 * exponents from the last. As many criteria as fit are packed into one word, which is sorted on.
 * Only monomials that tie go on to the next ones. */

#include "ordering.h"

#include "../linear/arithmetic.h"

/* A shorter list is sorted by insertion. */
#define FEWEST_FOR_RADIX 24
#define RADIX_BITS 8

typedef struct {
    uint64_t key; /* It is less for a larger monomial. */
    Monomial monomial;
} KeyedMonomial;

/* Some criteria as one key, which is a linear function of the exponents. */
typedef struct {
    uint64_t *factors; /* For each variable, modulo 2^64. */
    uint64_t constant;
    int bits;
    int next_criterion;
} KeyFormula;

static int64_t criterion_weight(const Monomials *table, int criterion, int j)
{
    if (criterion < table->rows)
        return table->order[criterion * table->count + j];
    return j == table->count - 1 - (criterion - table->rows) ? -1 : 0;
}

/* Add the next criterion to a formula, for exponents up to `bounds`. Tell whether there is room. */
static bool add_criterion(Run *run, const Monomials *table, const uint64_t *bounds,
                          KeyFormula *formula)
{
    Integer above = ZERO;
    Integer range = ZERO;
    for (int j = 0; j < table->count; j++) {
        Integer weight = integer_of(criterion_weight(table, formula->next_criterion, j));
        Integer bound = integer_of(exponent_at(bounds, j));
        if (is_zero(weight))
            continue;
        range = add_product(run, range, absolute(weight), bound);
        above = is_positive(weight) ? add_product(run, above, weight, bound) : above;
    }
    if (!is_small(range))
        stop(run, TOO_LARGE);
    int bits = bit_length((uint64_t)small_value(range));
    if (formula->bits + bits > 64)
        return false;
    for (int j = 0; j < table->count; j++) {
        int64_t weight = criterion_weight(table, formula->next_criterion, j);
        formula->factors[j] = (formula->factors[j] << bits) - (uint64_t)weight;
    }
    formula->constant = (formula->constant << bits) + (uint64_t)small_value(above);
    formula->bits += bits;
    formula->next_criterion++;
    spend(run, 2 + (size_t)table->count / 4);
    return true;
}

/* Give each monomial its key for as many criteria as fit, from one on. Return the formula, which
 * has lost its factors. */
static KeyFormula give_keys(Run *run, const Monomials *table, KeyedMonomial *list, size_t length,
                            int criterion)
{
    uint64_t *bounds = allocate(run, (size_t)(table->words + table->count), sizeof *bounds);
    KeyFormula formula = {.factors = bounds + table->words, .next_criterion = criterion};
    for (size_t i = 0; i < length; i++)
        for (int w = 0; w < table->words; w++)
            bounds[w] |= exponents_of(table, list[i].monomial)[w];
    while (formula.next_criterion < table->rows + table->count)
        if (!add_criterion(run, table, bounds, &formula))
            break;
    for (size_t i = 0; i < length; i++) {
        const uint64_t *exponents = exponents_of(table, list[i].monomial);
        uint64_t key = formula.constant;
        for (int j = 0; j < table->count; j++)
            key += formula.factors[j] * (uint64_t)exponent_at(exponents, j);
        list[i].key = key;
    }
    spend(run, length * (size_t)table->words / 2);
    release(run, bounds);
    formula.factors = NULL;
    return formula;
}

static void insert_by_keys(KeyedMonomial *list, size_t length)
{
    for (size_t i = 1; i < length; i++) {
        KeyedMonomial own = list[i];
        size_t at = i;
        for (; at > 0 && list[at - 1].key > own.key; at--)
            list[at] = list[at - 1];
        list[at] = own;
    }
}

/* Sort by the leading digit in which the keys differ, and then each part. */
static void sort_by_keys(Run *run, KeyedMonomial *list, size_t length, KeyedMonomial *spare)
{
    spend(run, length / 2);
    if (length < FEWEST_FOR_RADIX) {
        insert_by_keys(list, length);
        return;
    }
    uint64_t differences = 0;
    for (size_t i = 0; i < length; i++)
        differences |= list[i].key ^ list[0].key;
    if (!differences)
        return;
    int shift = bit_length(differences >> RADIX_BITS);
    uint32_t places[(1 << RADIX_BITS) + 1] = {0};
    for (size_t i = 0; i < length; i++)
        places[(list[i].key >> shift) % (1 << RADIX_BITS) + 1]++;
    for (int digit = 0; digit < 1 << RADIX_BITS; digit++)
        places[digit + 1] += places[digit];
    for (size_t i = 0; i < length; i++)
        spare[places[(list[i].key >> shift) % (1 << RADIX_BITS)]++] = list[i];
    memcpy(list, spare, length * sizeof *list);
    for (size_t digit = 0, start = 0; start < length; start = places[digit++])
        if (places[digit] > start + 1)
            sort_by_keys(run, list + start, places[digit] - start, spare);
}

static void sort_from_criterion(Run *run, const Monomials *table, KeyedMonomial *list,
                                size_t length, int criterion, KeyedMonomial *spare)
{
    int next = give_keys(run, table, list, length, criterion).next_criterion;
    sort_by_keys(run, list, length, spare);
    if (next == table->rows + table->count)
        return;
    for (size_t start = 0, end = 0; start < length; start = end) {
        while (end < length && list[end].key == list[start].key)
            end++;
        if (end - start > 1)
            sort_from_criterion(run, table, list + start, end - start, next, spare);
    }
}

void sort_monomials(Run *run, const Monomials *table, Monomial *list, size_t length)
{
    KeyedMonomial *keyed = allocate(run, 2 * length, sizeof *keyed);
    for (size_t i = 0; i < length; i++)
        keyed[i].monomial = list[i];
    sort_from_criterion(run, table, keyed, length, 0, keyed + length);
    for (size_t i = 0; i < length; i++)
        list[i] = keyed[i].monomial;
    release(run, keyed);
}
