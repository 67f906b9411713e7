#include "monomials.h"

#include "../linear/arithmetic.h"

/* At least. With fewer, more searches go past their first slot, which the processor mispredicts. */
#define SLOTS_PER_MONOMIAL 3
#define FIRST_SLOT_BITS 8
/* A smaller table grows fourfold, which spares most of the moving. */
#define QUADRUPLED_SLOT_BITS 22

/* The slot of a product is fetched while so many products before it are looked up. */
#define PRODUCTS_AHEAD 8

Monomials monomials_like(Run *run, const Monomials *other)
{
    Monomials table = {
        other->count,   other->words,     other->order, other->rows,
        other->weighed, other->is_graded, other->seeds, .slot_bits = FIRST_SLOT_BITS};
    table.slots = allocate_written(run, (size_t)1 << table.slot_bits, sizeof *table.slots);
    table.scratch = allocate(run, (size_t)table.words, sizeof *table.scratch);
    return table;
}

void monomials_release(Run *run, Monomials *table)
{
    release(run, table->exponents.items);
    release(run, table->masks.items);
    release(run, table->hashes.items);
    release(run, table->slots);
    release(run, table->scratch);
}

void monomials_weigh_first(Run *run, Monomials *table, int64_t weighed)
{
    require(run, 0 <= weighed && weighed <= table->count);
    table->weighed = (int)weighed;
    table->is_graded = true;
    for (int j = 0; j < table->count; j++)
        table->is_graded &= j < weighed ? table->order[j] > 0 : table->order[j] == 0;
}

Monomials monomials_start(Run *run, int count, const Table *order)
{
    require(run, order->height > 0 && order->width == count);
    Monomials table = {.count = count, .rows = (int)order->height};
    table.words = count / EXPONENTS_PER_WORD + (count % EXPONENTS_PER_WORD > 0);
    table.order = table_widened(run, order);
    table.seeds = allocate(run, count, sizeof *table.seeds);
    monomials_weigh_first(run, &table, count);
    uint32_t state = 2463534242u; /* Marsaglia's xorshift. */
    for (int j = 0; j < count; j++) {
        state ^= state << 13;
        state ^= state >> 17;
        state ^= state << 5;
        table.seeds[j] = state;
    }
    return monomials_like(run, &table);
}

static void occupy_slot(Monomials *table, Monomial m)
{
    size_t slot = first_slot(table, table->hashes.items[m]);
    while (table->slots[slot].successor)
        slot = next_slot(table, slot);
    table->slots[slot] = (MonomialSlot){table->hashes.items[m], m + 1};
}

static void enlarge_slots(Run *run, Monomials *table)
{
    if (table->hashes.size > MOST_ITEMS / 4)
        stop(run, NO_MEMORY);
    release(run, table->slots);
    table->slot_bits += table->slot_bits < QUADRUPLED_SLOT_BITS ? 2 : 1;
    table->slots = allocate_written(run, (size_t)1 << table->slot_bits, sizeof *table->slots);
    for (Monomial m = 0; m < table->hashes.size; m++)
        occupy_slot(table, m);
}

/* Enter the monomial in `scratch`, which is not yet in the table. */
static NOINLINE Monomial enter_monomial(Run *run, Monomials *table, uint32_t hash)
{
    const uint64_t *exponents = table->scratch;
    for (int w = 0; w < table->words; w++)
        if (exponents[w] & HIGHEST_BITS)
            stop(run, TOO_LARGE);
    if (SLOTS_PER_MONOMIAL * table->hashes.size >= (size_t)1 << table->slot_bits)
        enlarge_slots(run, table);
    EXTEND(run, table->exponents, exponents, table->words);
    APPEND(run, table->masks, mask_of_exponents(table, exponents));
    APPEND(run, table->hashes, hash);
    Monomial m = (Monomial)table->hashes.size - 1;
    occupy_slot(table, m);
    spend(run, 4);
    return m;
}

/* Return the number of the monomial in `scratch`. */
static inline Monomial find_monomial(Run *run, Monomials *table, uint32_t hash)
{
    Monomial successor = successor_in(table, table->scratch, hash);
    return successor ? successor - 1 : enter_monomial(run, table, hash);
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

Monomial monomial_from(Run *run, Monomials *table, const Monomials *other, Monomial m)
{
    memcpy(table->scratch, exponents_of(other, m), (size_t)table->words * sizeof *table->scratch);
    return find_monomial(run, table, other->hashes.items[m]);
}

/* Return the monomial with the exponents own + above - below, and with this hash. */
static inline Monomial known_product(const Monomials *table, uint32_t hash, const uint64_t *own,
                                     const uint64_t *above, const uint64_t *below, int words)
{
    size_t slot = first_slot(table, hash);
    for (; table->slots[slot].successor; slot = next_slot(table, slot)) {
        if (table->slots[slot].hash != hash)
            continue;
        Monomial m = table->slots[slot].successor - 1;
        const uint64_t *known = table->exponents.items + m * (size_t)words;
        uint64_t difference = 0;
        for (int w = 0; w < words; w++)
            difference |= known[w] ^ (own[w] + (above[w] - below[w]));
        if (!difference)
            return m;
    }
    return UNKNOWN_MONOMIAL;
}

/* The number of words is a constant where this is inlined. */
static inline bool find_products(const Monomials *from, const Monomial *given, size_t length,
                                 const Monomials *to, Monomial *products, int words)
{
    const uint32_t *hashes = from->hashes.items;
    const uint64_t *above = exponents_of(to, products[0]);
    const uint64_t *below = exponents_of(from, given[0]);
    uint32_t hash = to->hashes.items[products[0]] - hashes[given[0]];
    bool are_known = true;
    for (size_t k = 1; k < length && k <= PRODUCTS_AHEAD; k++)
        PREFETCH(&to->slots[first_slot(to, hash + hashes[given[k]])]);
    for (size_t k = 1; k < length; k++) {
        if (k + PRODUCTS_AHEAD < length)
            PREFETCH(&to->slots[first_slot(to, hash + hashes[given[k + PRODUCTS_AHEAD]])]);
        const uint64_t *own = from->exponents.items + given[k] * (size_t)words;
        products[k] = known_product(to, hash + hashes[given[k]], own, above, below, words);
        are_known &= products[k] != UNKNOWN_MONOMIAL;
    }
    return are_known;
}

bool look_up_products(const Monomials *from, const Monomial *given, size_t length,
                      const Monomials *to, Monomial *products)
{
    if (from->words == 1)
        return find_products(from, given, length, to, products, 1);
    if (from->words == 2)
        return find_products(from, given, length, to, products, 2);
    if (from->words == 3)
        return find_products(from, given, length, to, products, 3);
    return find_products(from, given, length, to, products, from->words);
}

void enter_products(Run *run, const Monomials *from, const Monomial *given, size_t length,
                    Monomials *to, Monomial *products)
{
    uint32_t hash = to->hashes.items[products[0]] - from->hashes.items[given[0]];
    for (size_t k = 1; k < length; k++) {
        if (products[k] != UNKNOWN_MONOMIAL)
            continue;
        const uint64_t *above = exponents_of(to, products[0]);
        const uint64_t *below = exponents_of(from, given[0]);
        for (int w = 0; w < to->words; w++)
            to->scratch[w] = exponents_of(from, given[k])[w] + (above[w] - below[w]);
        products[k] = find_monomial(run, to, hash + from->hashes.items[given[k]]);
    }
}

int64_t degree_of_monomial(Run *run, const Monomials *table, Monomial m)
{
    if (!table->is_graded) {
        int64_t total = (int64_t)total_degree(exponents_of(table, m), table->words);
        for (int j = table->weighed; j < table->count; j++)
            total -= exponent_at(exponents_of(table, m), j);
        return total;
    }
    Integer degree = ZERO;
    for (int j = 0; j < table->count; j++) {
        Integer exponent = integer_of(exponent_at(exponents_of(table, m), j));
        degree = add_product(run, degree, exponent, integer_of(table->order[j]));
    }
    if (is_less(integer_of(LARGEST_WEIGHT), degree))
        stop(run, TOO_LARGE);
    return small_value(degree);
}

Table table_of_exponents(Run *run, const Monomials *table, Positions monomials)
{
    int16_t *entries = allocate(run, monomials.size, (size_t)table->count * sizeof *entries);
    int16_t *next = entries;
    for (size_t i = 0; i < monomials.size; i++)
        for (int j = 0; j < table->count; j++)
            *next++ = (int16_t)exponent_at(exponents_of(table, monomials.items[i]), j);
    return (Table){entries, monomials.size, table->count, table->count, sizeof *entries};
}
