/* Divisors and pairs from bit sets over all the rules. This suits few columns. */

static inline void NAME(start_index)(Run *run, NAME(Basis) *basis)
{
    index_start(run, &basis->index, basis->count);
    index_start(run, &basis->tails, basis->count + 1);
    for (int k = 0; k < run->team->size; k++)
        basis->hands[k].sets = allocate(run, 2 * (size_t)basis->count + 32, sizeof(Block *));
}

static inline void NAME(index_rule)(Run *run, NAME(Basis) *basis, size_t i)
{
    index_append(run, &basis->index);
    index_append(run, &basis->tails);
    for (int j = 0; j < basis->count; j++) {
        if (LEAD(i)[j])
            index_raise(run, &basis->index, j, LEAD(i)[j]);
        if ((LEAD(i)[j] - MOVE(i)[j]) & basis->graded[j])
            index_raise(run, &basis->tails, j, 1);
    }
    if (basis->is_monomial.items[i])
        index_raise(run, &basis->tails, basis->count, 1);
}

/* Return a rule whose lead divides the term, or -1. None before `from` does. */
static inline int64_t NAME(find_divisor)(const NAME(Basis) *basis, NAME(Hand) *hand,
                                         const Entry *term, size_t from)
{
    const Index *index = &basis->index;
    const Block **larger = hand->sets;
    int sets = 0;
    for (int j = 0; j < basis->count; j++) {
        larger[sets] = surely_above(index, j, term[j]);
        sets += larger[sets] != index->nothing;
    }
    spend(hand->run, (4 + index->blocks / 4) * (1 + (size_t)basis->count / 32));
    for (size_t b = from / BLOCK_BITS; b < index->blocks; b++)
        for (Block found = without(index->alive[b], larger, sets, b); !is_empty(found);) {
            size_t i = b * BLOCK_BITS + take_lowest(&found);
            if (!index->is_coarse || NAME(divides)(LEAD(i), term, basis->count))
                return (int64_t)i;
        }
    return -1;
}

/* Strike from `waiting` and `wanted` the rules whose lcm with the lead is a
 * multiple of rule i's. Only the `live` blocks can still change. */
static inline void NAME(strike)(const NAME(Basis) *basis, NAME(Hand) *hand, const Entry *lead,
                                size_t i, Block *waiting, Block *wanted, const uint32_t *live,
                                size_t lives)
{
    const Entry *other = LEAD(i);
    int sets = 0, was_wanted = has_bit(wanted, i);
    for (const int *j = SUPPORT(i); *j >= 0; j++) {
        hand->sets[sets] = surely_above(&basis->index, *j, other[*j] - 1);
        sets += other[*j] > lead[*j];
    }
    for (size_t k = 0; k < lives; k++) {
        size_t b = live[k];
        Block struck = within(filled(UINT64_MAX), hand->sets, sets, b);
        waiting[b] = but_not(waiting[b], struck);
        wanted[b] = but_not(wanted[b], struck);
    }
    clear_bit(waiting, i);
    if (was_wanted)
        set_bit(wanted, i);
    spend(hand->run, 2 + lives / 8);
}

/* Put into `wanted` the rules before k that no cheap criterion excuses; tell if there are any. */
static inline int NAME(want_partners)(const NAME(Basis) *basis, NAME(Hand) *hand, size_t k,
                                      Block *wanted)
{
    const Index *index = &basis->index;
    const Block **touching = hand->sets, **needless = touching + basis->count;
    int touchings = 0, needlesses = 0, is_any_wanted = 0;
    for (int j = 0; j < basis->count; j++) {
        if (LEAD(k)[j])
            touching[touchings++] = level_set(index, j, 1);
        if ((LEAD(k)[j] - MOVE(k)[j]) & basis->graded[j])
            needless[needlesses++] = level_set(&basis->tails, j, 1);
    }
    if (basis->is_monomial.items[k])
        needless[needlesses++] = level_set(&basis->tails, basis->count, 1);
    for (size_t b = 0; b < blocks_for(k); b++) {
        Block coprime = without(index->alive[b], touching, touchings, b);
        wanted[b] = without(but_not(index->alive[b], coprime), needless, needlesses, b);
    }
    cut_off(wanted, k);
    for (size_t b = 0; b < blocks_for(k); b++)
        is_any_wanted |= !is_empty(wanted[b]);
    return is_any_wanted;
}

/* Keep the wanted rules whose lcm with rule `own` is minimal. The rules that exceed
 * its lead in one column strike first, then in two, then the rest; unwanted ones
 * before wanted ones. Behind `wanted` there is room for four more sets. */
static inline void NAME(keep_minimal)(const NAME(Basis) *basis, NAME(Hand) *hand, size_t own,
                                      Block *wanted)
{
    const Index *index = &basis->index;
    const Entry *lead = LEAD(own);
    size_t blocks = blocks_for(own);
    Block *waiting = wanted + blocks, *twice = waiting + blocks, *thrice = twice + blocks;
    uint32_t *live = (uint32_t *)(thrice + blocks);
    const Block **larger = hand->sets;
    for (int j = 0; j < basis->count; j++)
        larger[j] = surely_above(index, j, lead[j]);
    for (size_t b = 0; b < blocks; b++) {
        Block one = filled(0), two = one, three = one;
        for (int j = 0; j < basis->count; j++) {
            three = either(three, both(two, larger[j][b]));
            two = either(two, both(one, larger[j][b]));
            one = either(one, larger[j][b]);
        }
        waiting[b] = index->alive[b], twice[b] = two, thrice[b] = three;
    }
    cut_off(waiting, own);
    for (int group = 0; group < 5; group++) {
        size_t lives = 0;
        for (size_t b = 0; b < blocks; b++)
            if (!is_empty(either(waiting[b], wanted[b])))
                live[lives++] = (uint32_t)b;
        for (size_t k = 0; k < lives; k++)
            for (size_t b = live[k];;) {
                Block next = waiting[b];
                if (group < 4)
                    next = but_not(next, group < 2 ? twice[b] : thrice[b]);
                if (group == 0 || group == 2)
                    next = but_not(next, wanted[b]);
                if (is_empty(next))
                    break;
                size_t i = b * BLOCK_BITS + lowest(&next);
                NAME(strike)(basis, hand, lead, i, waiting, wanted, live, lives);
            }
    }
}

/* Find the pairs of rule k with those before it. */
static inline void NAME(find_pairs)(const NAME(Basis) *basis, NAME(Hand) *hand, size_t k)
{
    RESERVE(hand->run, hand->scratch, 5 * blocks_for(k) + 1);
    Block *wanted = hand->scratch.items;
    spend(hand->run, (1 + blocks_for(k)) * (1 + (size_t)basis->count / 8));
    if (!NAME(want_partners)(basis, hand, k, wanted))
        return;
    NAME(keep_minimal)(basis, hand, k, wanted);
    for (size_t b = 0; b < blocks_for(k); b++)
        while (!is_empty(wanted[b]))
            NAME(add_pair)(basis, hand, b * BLOCK_BITS + take_lowest(&wanted[b]), k);
}

/* Retire the earlier rules whose leads are multiples of rule k's. */
static inline void NAME(retire_multiples)(NAME(Basis) *basis, size_t k)
{
    Index *index = &basis->index;
    const Block **enough = basis->hands->sets;
    int sets = 0;
    for (const int *j = SUPPORT(k); *j >= 0; j++)
        enough[sets++] = maybe_at_least(index, *j, LEAD(k)[*j]);
    for (size_t b = 0; b < blocks_for(k); b++)
        for (Block found = within(index->alive[b], enough, sets, b); !is_empty(found);) {
            size_t i = b * BLOCK_BITS + take_lowest(&found);
            if (i < k && NAME(divides)(LEAD(k), LEAD(i), basis->count))
                clear_bit(index->alive, i);
        }
}

static inline int NAME(is_alive)(const NAME(Basis) *basis, NAME(Hand) *hand, size_t i)
{
    (void)hand;
    return has_bit(basis->index.alive, i);
}
