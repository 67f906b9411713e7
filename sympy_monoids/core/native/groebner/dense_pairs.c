#include "dense_pairs.h"

/* The order in which rules get to strike out others. Those that exceed the new lead in few columns
 * strike out the most. Of two with the same lcm the first stays, so unwanted ones go first. */
typedef enum {
    ONE_COLUMN_UNWANTED,
    ONE_COLUMN,
    TWO_COLUMNS_UNWANTED,
    TWO_COLUMNS,
    ALL_OTHERS,
} Round;

static inline const Power *first_power(const DenseIndex *index, size_t i)
{
    return index->powers.items + index->starts.items[i];
}

static inline const Power *end_of_powers(const DenseIndex *index, size_t i)
{
    return first_power(index, i + 1);
}

void dense_start(Run *run, DenseIndex *index, int count)
{
    index_start(run, &index->leads, count);
    index_start(run, &index->tails, count + 1);
    RESERVE(run, index->powers, 1);
    APPEND(run, index->starts, 0);
}

void dense_start_workspace(Run *run, const DenseIndex *index, DenseWorkspace *own)
{
    own->sets = allocate_apart(run, 2 * (size_t)index->tails.width, sizeof *own->sets);
    own->lead = allocate_apart(run, index->leads.width, sizeof *own->lead);
}

void dense_add_rule(Run *run, DenseIndex *index, const int64_t *lead, const int64_t *graded_tail)
{
    int count = index->leads.width;
    index_append(run, &index->leads);
    index_append(run, &index->tails);
    for (int j = 0; j < count; j++) {
        if (lead[j]) {
            index_set_entry(run, &index->leads, j, lead[j]);
            APPEND(run, index->powers, ((Power){j, lead[j]}));
        }
        if (graded_tail && graded_tail[j])
            index_set_entry(run, &index->tails, j, 1);
    }
    if (!graded_tail)
        index_set_entry(run, &index->tails, count, 1);
    APPEND(run, index->starts, index->powers.size);
}

/* Make room for the sets of the rules before k. */
static inline void reserve_sets(Run *run, DenseWorkspace *own, size_t k)
{
    size_t blocks = blocks_for(k);
    RESERVE(run, own->memory, 4 * blocks + 1);
    RESERVE(run, own->live_blocks, blocks + 1);
    own->wanted = own->memory.items;
    own->waiting = own->wanted + blocks;
    own->exceed_twice = own->waiting + blocks;
    own->exceed_thrice = own->exceed_twice + blocks;
}

/* Set `wanted` by the criteria that look at one pair alone, and tell whether it has any rule. */
static inline bool find_wanted(const DenseIndex *index, DenseWorkspace *own, size_t k)
{
    const Block **sharing_lead = own->sets;
    int lead_sets = 0;
    for (const Power *power = first_power(index, k); power < end_of_powers(index, k); power++)
        sharing_lead[lead_sets++] = positive_in(&index->leads, power->column);
    const Block **sharing_tail = own->sets + lead_sets;
    int tail_sets = 0;
    for (int j = 0; j < index->tails.width; j++)
        if (blocks_have(positive_in(&index->tails, j), k))
            sharing_tail[tail_sets++] = positive_in(&index->tails, j);
    size_t blocks = blocks_for(k);
    Block *wanted = own->wanted;
    for (size_t b = 0; b < blocks; b++) {
        Block alive = index->leads.alive[b];
        Block coprime = without_any(alive, sharing_lead, lead_sets, b);
        wanted[b] = without_any(but_not(alive, coprime), sharing_tail, tail_sets, b);
    }
    blocks_cut_off(wanted, k);
    for (size_t b = 0; b < blocks; b++)
        if (!is_empty(wanted[b]))
            return true;
    return false;
}

/* Write the lead of rule k as a row. */
static inline void spread_lead(const DenseIndex *index, DenseWorkspace *own, size_t k)
{
    memset(own->lead, 0, index->leads.width * sizeof *own->lead);
    for (const Power *power = first_power(index, k); power < end_of_powers(index, k); power++)
        own->lead[power->column] = power->exponent;
}

/* Let all rules before k wait, and count in how many columns each exceeds the new lead. */
static inline void count_excesses(const DenseIndex *index, DenseWorkspace *own, size_t k)
{
    const int count = index->leads.width;
    const Block **larger = own->sets;
    for (int j = 0; j < count; j++)
        larger[j] = surely_above(&index->leads, j, own->lead[j]);
    for (size_t b = 0; b < blocks_for(k); b++) {
        Tally tally = tally_start();
        for (int j = 0; j < count; j++)
            tally_add(&tally, larger[j][b]);
        own->waiting[b] = index->leads.alive[b];
        own->exceed_twice[b] = tally.twice;
        own->exceed_thrice[b] = tally.thrice;
    }
    blocks_cut_off(own->waiting, k);
}

/* Strike out the other rules whose lcm with the new lead is a multiple of rule i's. */
static inline void strike_multiples(Run *run, const DenseIndex *index, DenseWorkspace *own,
                                    size_t i)
{
    const Block **reaching = own->sets;
    int sets = 0;
    const Power *end = end_of_powers(index, i);
    for (const Power *power = first_power(index, i); power < end; power++) {
        reaching[sets] = surely_above(&index->leads, power->column, power->exponent - 1);
        sets += power->exponent > own->lead[power->column];
    }
    /* Local copies, since to the compiler a Block may overlap anything. */
    Block *waiting = own->waiting;
    Block *wanted = own->wanted;
    const Positions live = own->live_blocks;
    bool was_wanted = blocks_have(wanted, i);
    for (size_t at = 0; at < live.size; at++) {
        size_t b = live.items[at];
        Block multiples = within_all(block_of(UINT64_MAX), reaching, sets, b);
        waiting[b] = but_not(waiting[b], multiples);
        wanted[b] = but_not(wanted[b], multiples);
    }
    blocks_remove(waiting, i);
    if (was_wanted)
        blocks_add(wanted, i);
    spend(run, 2 + live.size / 8);
}

/* Return the waiting rules of block b whose turn is in this round. */
static inline Block due_in_round(const DenseWorkspace *own, Round round, size_t b)
{
    Block due = own->waiting[b];
    if (round != ALL_OTHERS)
        due = but_not(due, round <= ONE_COLUMN ? own->exceed_twice[b] : own->exceed_thrice[b]);
    if (round == ONE_COLUMN_UNWANTED || round == TWO_COLUMNS_UNWANTED)
        due = but_not(due, own->wanted[b]);
    return due;
}

static inline void strike_in_round(Run *run, const DenseIndex *index, DenseWorkspace *own,
                                   size_t blocks, Round round)
{
    Positions *live = &own->live_blocks;
    for (uint32_t b = 0; b < blocks; b++)
        if (!is_empty(either(own->waiting[b], own->wanted[b])))
            live->items[live->size++] = b;
    for (size_t at = 0; at < live->size; at++) {
        size_t b = live->items[at];
        for (Block due = due_in_round(own, round, b); !is_empty(due);
             due = due_in_round(own, round, b))
            strike_multiples(run, index, own, b * BLOCK_BITS + block_lowest(&due));
    }
    live->size = 0;
}

void dense_find_pairs(Run *run, const DenseIndex *index, DenseWorkspace *own, size_t k,
                      Pairs *found)
{
    size_t blocks = blocks_for(k);
    spend(run, (1 + blocks) * (1 + (size_t)index->leads.width / 8));
    reserve_sets(run, own, k);
    if (!find_wanted(index, own, k))
        return;
    spread_lead(index, own, k);
    count_excesses(index, own, k);
    for (int round = ONE_COLUMN_UNWANTED; round <= ALL_OTHERS; round++)
        strike_in_round(run, index, own, blocks, (Round)round);
    for (size_t b = 0; b < blocks; b++)
        while (!is_empty(own->wanted[b])) {
            size_t i = b * BLOCK_BITS + block_take_lowest(&own->wanted[b]);
            APPEND(run, *found, ((Pair){(uint32_t)i, (uint32_t)k}));
        }
}

/* Tell whether the lead of rule k divides that of rule i, which has all its variables. */
static inline bool lead_divides(const DenseIndex *index, size_t k, size_t i)
{
    const Power *other = first_power(index, i);
    for (const Power *power = first_power(index, k); power < end_of_powers(index, k); power++) {
        while (other->column < power->column)
            other++;
        if (other->exponent < power->exponent)
            return false;
    }
    return true;
}

void dense_retire_multiples(DenseIndex *index, DenseWorkspace *own, size_t k)
{
    const Block **reaching = own->sets;
    int sets = 0;
    for (const Power *power = first_power(index, k); power < end_of_powers(index, k); power++)
        reaching[sets++] = maybe_at_least(&index->leads, power->column, power->exponent);
    Block *alive = index->leads.alive;
    for (size_t b = 0; b < blocks_for(k); b++) {
        Block candidates = within_all(alive[b], reaching, sets, b);
        while (!is_empty(candidates)) {
            size_t i = b * BLOCK_BITS + block_take_lowest(&candidates);
            if (i < k && lead_divides(index, k, i))
                blocks_remove(alive, i);
        }
    }
}
