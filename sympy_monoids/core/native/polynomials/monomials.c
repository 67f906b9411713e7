#include "monomials.h"

#include "../linear/arithmetic.h"

#define FIRST_SLOT_BITS 10

Monomials monomials_start(Run *run, int count, const Table *order)
{
    require(run, order->height > 0 && order->width == count);
    Monomials table = {.count = count, .rows = (int)order->height, .slot_bits = FIRST_SLOT_BITS};
    table.words = count / EXPONENTS_PER_WORD + (count % EXPONENTS_PER_WORD > 0);
    table.order = table_widened(run, order);
    table.slots = allocate(run, (size_t)1 << table.slot_bits, sizeof *table.slots);
    table.scratch = allocate(run, table.words, sizeof *table.scratch);
    table.seeds = allocate(run, count, sizeof *table.seeds);
    uint32_t state = 2463534242u; /* Marsaglia's xorshift. */
    for (int j = 0; j < count; j++) {
        require(run, table.order[j] > 0);
        state ^= state << 13;
        state ^= state >> 17;
        state ^= state << 5;
        table.seeds[j] = state;
    }
    return table;
}

static inline size_t first_slot(const Monomials *table, uint32_t hash)
{
    return hash >> (32 - table->slot_bits);
}

static inline size_t next_slot(const Monomials *table, size_t slot)
{
    return (slot + 1) & (((size_t)1 << table->slot_bits) - 1);
}

static void occupy_slot(Monomials *table, Monomial m)
{
    size_t slot = first_slot(table, table->hashes.items[m]);
    while (table->slots[slot].successor)
        slot = next_slot(table, slot);
    table->slots[slot] = (MonomialSlot){table->hashes.items[m], m + 1};
}

static void double_slots(Run *run, Monomials *table)
{
    if (table->hashes.size > MOST_ITEMS / 2)
        stop(run, NO_MEMORY);
    release(run, table->slots);
    table->slot_bits++;
    table->slots = allocate(run, (size_t)1 << table->slot_bits, sizeof *table->slots);
    for (Monomial m = 0; m < table->hashes.size; m++)
        occupy_slot(table, m);
}

/* Each variable has its share of the bits, and sets as many of them as its exponent. */
static uint64_t mask_of_exponents(const Monomials *table, const uint64_t *exponents)
{
    int bits = table->count < 64 ? 64 / (table->count + 1) : 1;
    uint64_t mask = 0;
    for (int j = 0; j < table->count; j++) {
        int exponent = exponent_at(exponents, j);
        mask |= (((uint64_t)1 << (exponent < bits ? exponent : bits)) - 1) << j * bits % 64;
    }
    return mask;
}

/* Enter the monomial in `scratch`, which is not yet in the table. */
static NOINLINE Monomial enter_monomial(Run *run, Monomials *table, uint32_t hash)
{
    const uint64_t *exponents = table->scratch;
    for (int w = 0; w < table->words; w++)
        if (exponents[w] & HIGHEST_BITS)
            stop(run, TOO_LARGE);
    if (2 * table->hashes.size >= (size_t)1 << table->slot_bits)
        double_slots(run, table);
    RESERVE(run, table->keys, (size_t)table->rows);
    int64_t *keys = table->keys.items + table->keys.size;
    for (int j = 0; j < table->count; j++) {
        int exponent = exponent_at(exponents, j);
        for (int i = 0; exponent && i < table->rows; i++)
            keys[i] = add_word_product(run, keys[i], exponent, table->order[i * table->count + j]);
    }
    table->keys.size += (size_t)table->rows;
    EXTEND(run, table->exponents, exponents, table->words);
    APPEND(run, table->masks, mask_of_exponents(table, exponents));
    APPEND(run, table->hashes, hash);
    Monomial m = (Monomial)table->hashes.size - 1;
    occupy_slot(table, m);
    return m;
}

/* Return the number of the monomial in `scratch`. */
static inline Monomial find_monomial(Run *run, Monomials *table, uint32_t hash)
{
    size_t slot = first_slot(table, hash);
    for (; table->slots[slot].successor; slot = next_slot(table, slot)) {
        if (table->slots[slot].hash != hash)
            continue;
        Monomial m = table->slots[slot].successor - 1;
        const uint64_t *known = exponents_of(table, m);
        uint64_t difference = 0;
        for (int w = 0; w < table->words; w++)
            difference |= known[w] ^ table->scratch[w];
        if (!difference)
            return m;
    }
    return enter_monomial(run, table, hash);
}

Monomial monomial_of(Run *run, Monomials *table, const uint64_t *exponents)
{
    uint32_t hash = 0;
    for (int j = 0; j < table->count; j++)
        hash += table->seeds[j] * (uint32_t)exponent_at(exponents, j);
    memmove(table->scratch, exponents, (size_t)table->words * sizeof *exponents);
    return find_monomial(run, table, hash);
}

Monomial monomial_of_row(Run *run, Monomials *table, const Table *rows, size_t i)
{
    memset(table->scratch, 0, (size_t)table->words * sizeof *table->scratch);
    for (int j = 0; j < table->count; j++) {
        int64_t exponent = table_entry(rows, i, j);
        require(run, exponent >= 0);
        if (exponent > INT16_MAX)
            stop(run, TOO_LARGE);
        int shift = j % EXPONENTS_PER_WORD * EXPONENT_BITS;
        table->scratch[j / EXPONENTS_PER_WORD] |= (uint64_t)exponent << shift;
    }
    spend(run, (size_t)table->count);
    return monomial_of(run, table, table->scratch);
}

void multiply_monomials(Run *run, Monomials *table, const Monomial *given, size_t length,
                        Monomial multiple, Monomial divisor, Monomial *products)
{
    uint32_t hash = table->hashes.items[multiple] - table->hashes.items[divisor];
    int words = table->words;
    for (size_t k = 0; k < length; k++) {
        const uint64_t *own = exponents_of(table, given[k]);
        const uint64_t *above = exponents_of(table, multiple);
        const uint64_t *below = exponents_of(table, divisor);
        for (int w = 0; w < words; w++)
            table->scratch[w] = own[w] + (above[w] - below[w]);
        products[k] = find_monomial(run, table, hash + table->hashes.items[given[k]]);
    }
    spend(run, length * 2);
}

static inline bool is_larger_monomial(const Monomials *table, Monomial a, Monomial b)
{
    size_t stride = (size_t)table->rows;
    const int64_t *first = table->keys.items + a * stride;
    const int64_t *second = table->keys.items + b * stride;
    for (size_t i = 0; i < stride; i++)
        if (first[i] != second[i])
            return first[i] > second[i];
    for (int w = table->words - 1; w >= 0; w--)
        if (exponents_of(table, a)[w] != exponents_of(table, b)[w])
            return exponents_of(table, a)[w] < exponents_of(table, b)[w];
    return false;
}

static void merge_sort_monomials(Run *run, const Monomials *table, Monomial *list, size_t length,
                                 Monomial *spare)
{
    if (length < 2)
        return;
    size_t half = length / 2;
    merge_sort_monomials(run, table, list, half, spare);
    merge_sort_monomials(run, table, list + half, length - half, spare);
    memcpy(spare, list, half * sizeof *list);
    size_t right = half;
    for (size_t left = 0, to = 0; left < half; to++) {
        if (right < length && is_larger_monomial(table, list[right], spare[left]))
            list[to] = list[right++];
        else
            list[to] = spare[left++];
    }
    spend(run, length);
}

void sort_monomials(Run *run, const Monomials *table, Monomial *list, size_t length)
{
    Monomial *spare = allocate(run, length / 2 + 1, sizeof *spare);
    merge_sort_monomials(run, table, list, length, spare);
    release(run, spare);
}
