/* Divisors from a trie, and pairs for 256 rules at once. This suits many columns and small entries.
 *
 * A lead is a list of *letters*: x, x^2, x^3 for x^3. The pairs of a rule belong to the minimal
 * *quotients*, the letters that an earlier lead has beyond its own. One pass over the earlier
 * rules finds the quotients of one letter for a whole group of new rules, which are the bits of
 * a Block. A second pass lists the few leads that avoid those letters and may still matter.
 */

/* With fewer columns, the dense index is faster. */
#define FEWEST_SPARSE_COLUMNS 24

static inline void start_index8(Run *run, Basis8 *basis)
{
    if (basis->request.mode != VECTORS || basis->count < FEWEST_SPARSE_COLUMNS)
        stop(run, TOO_WIDE);
    trie_start(run, &basis->trie, basis->stride);
    for (int k = 0; k < run->team->size; k++) {
        search_start(run, &basis->hands[k].search, basis->stride);
        basis->hands[k].lists = allocate(run, BLOCK_BITS, sizeof(Words));
    }
}

/* A rule is spelt as two lengths, the letters of its lead, and the graded variables of its tail. */
static inline void index_rule8(Run *run, Basis8 *basis, size_t i)
{
    const int8_t *lead = LEAD(i), *move = MOVE(i);
    size_t start = basis->letters.size, count = (size_t)basis->count;
    trie_add(run, &basis->trie, basis->leads.items, i);
    APPEND(run, basis->spelling_from, start);
    RESERVE(run, basis->letters, 64 * count + 2);
    uint16_t *first = basis->letters.items + start, *end = first + 2;
    for (const int *j = SUPPORT(i); *j >= 0; j++) {
        if ((size_t)lead[*j] * count > basis->alphabet && (basis->alphabet = (size_t)lead[*j] * count) > UINT16_MAX)
            stop(run, TOO_WIDE);
        for (size_t level = 0; level < (size_t)lead[*j]; level++)
            *end++ = (uint16_t)(level * count + (size_t)*j);
    }
    first[0] = (uint16_t)(end - first - 2);
    for (int w = 0; w < basis->stride; w += 64)
        for (uint64_t bits = exceeds(basis->trie.zeros, move + w) & exceeds(basis->trie.zeros, basis->graded + w);
             bits; bits &= bits - 1)
            *end++ = (uint16_t)(w + lowest_bit(bits));
    first[1] = (uint16_t)(end - first - 2 - first[0]);
    basis->letters.size += (size_t)(end - first);
}

static inline int64_t find_divisor8(const Basis8 *basis, Hand8 *hand, const int8_t *term, size_t from)
{
    Search *search = &hand->search;
    int8_t *bare = search->term;
    const int8_t *variables = basis->variables;
    for (int j = 0, stride = basis->stride; j < stride; j++)
        bare[j] = term[j] & variables[j];
    (void)from;
    return trie_find(hand->run, &basis->trie, search);
}

/* For each letter, sets of the new rules: those whose lead lacks it; for which it is a quotient;
 * for which it is one that needs no pair; and whose tail has it. */
typedef struct {
    Block *lacks, *linear, *settled, *tails, later;
    size_t first, end;
} Group;

static inline Block any_of(const Block *table, const uint16_t *letters, size_t count)
{
    Block even = filled(0), odd = count % 2 ? table[letters[count - 1]] : even;
    for (size_t k = 0; k + 1 < count; k += 2)
        even = either(even, table[letters[k]]), odd = either(odd, table[letters[k + 1]]);
    return either(even, odd);
}

static inline void start_group(const Basis8 *basis, Hand8 *hand, Group *group)
{
    size_t alphabet = basis->alphabet;
    RESERVE(hand->run, hand->scratch, 4 * alphabet);
    group->lacks = memset(hand->scratch.items, -1, alphabet * sizeof(Block));
    group->linear = memset(group->lacks + alphabet, 0, 3 * alphabet * sizeof(Block));
    group->settled = group->linear + alphabet, group->tails = group->settled + alphabet;
    group->later = filled(0);
    for (size_t k = 0; k < group->end - group->first; k++) {
        const uint16_t *rule = basis->letters.items + basis->spelling_from.items[group->first + k];
        for (size_t at = 0; at < rule[0]; at++)
            clear_bit(group->lacks + rule[2 + at], k);
        for (size_t at = 0; at < rule[1]; at++)
            set_bit(group->tails + rule[2 + rule[0] + at], k);
        set_bit(&group->later, k);
        hand->lists[k].size = 0;
    }
}

/* Find the quotients of one letter, and their pairs. */
static inline void first_pass(const Basis8 *basis, Hand8 *hand, const Group *group)
{
    const Block *lacks = group->lacks;
    const uint16_t *rule = basis->letters.items, *letters;
    Block later = group->later;
    hand->linear.size = 0;
    for (size_t i = 0; i < group->end; i++, rule = letters + rule[0] + rule[1]) {
        size_t length = rule[0];
        letters = rule + 2;
        if (i >= group->first)
            clear_bit(&later, i - group->first);
        Block once = filled(0), twice = once;
        for (size_t k = 0; k < length; k++)
            twice = either(twice, both(once, lacks[letters[k]])), once = either(once, lacks[letters[k]]);
        Block hits = but_not(later, twice);
        if (is_empty(hits))
            continue;
        Block excused = length == 1 ? hits : any_of(group->tails, letters + length, rule[1]);
        for (size_t k = 0; k < length; k++) {
            size_t letter = letters[k];
            Block own = both(hits, lacks[letter]), fresh = but_not(own, either(excused, group->linear[letter]));
            group->linear[letter] = either(group->linear[letter], own);
            group->settled[letter] = either(group->settled[letter], both(own, excused));
            while (!is_empty(fresh))
                APPEND(hand->run, hand->linear, (uint64_t)i << 32 | letter << 8 | (size_t)take_lowest(&fresh));
        }
    }
    for (const uint64_t *hit = hand->linear.items; hand->linear.size; hit++, hand->linear.size--)
        if (!has_bit(group->settled + (uint16_t)(*hit >> 8), *hit % 256))
            add_pair8(basis, hand, (size_t)(*hit >> 32), group->first + *hit % 256);
}

/* List for each new rule the leads that avoid its linear quotients, if they want a pair or have a
 * quotient of two letters. An item is its size, wish and rule in a word, and then its columns. */
static inline void second_pass(const Basis8 *basis, Hand8 *hand, const Group *group)
{
    const Block *lacks = group->lacks, *linear = group->linear;
    const uint16_t *rule = basis->letters.items, *letters;
    Block later = group->later;
    int words = basis->trie.words;
    for (size_t i = 0; i < group->end; i++, rule = letters + rule[0] + rule[1]) {
        size_t length = rule[0];
        letters = rule + 2;
        if (i >= group->first)
            clear_bit(&later, i - group->first);
        Block open = but_not(later, any_of(linear, letters, length));
        if (is_empty(open))
            continue;
        Block once = filled(0), twice = once, thrice = once, coprime = open;
        for (size_t k = 0; k < length; k++) {
            Block lack = lacks[letters[k]];
            thrice = either(thrice, both(twice, lack)), twice = either(twice, both(once, lack));
            once = either(once, lack), coprime = both(coprime, lack);
        }
        Block excused = any_of(group->tails, letters + length, rule[1]);
        Block hits = but_not(but_not(open, coprime), both(excused, thrice));
        if (is_empty(hits))
            continue;
        for (size_t part = 0; part < 4; part++)
            for (uint64_t bits = WORD(hits, part); bits; bits &= bits - 1) {
                size_t bit = (size_t)lowest_bit(bits), k = 64 * part + bit;
                Words *list = &hand->lists[k];
                RESERVE(hand->run, *list, (size_t)words + 1);
                uint64_t *item = list->items + list->size, size = 0;
                const int8_t *lead = LEAD(i), *own = LEAD(group->first + k);
                list->size += (size_t)words + 1;
                excess(lead, own, item + 1, words);
                for (size_t at = 0; at < length; at++)
                    size += WORD(lacks[letters[at]], part) >> bit & 1;
                *item = size << 33 | (~WORD(excused, part) >> bit & 1) << 32 | i;
            }
    }
}

/* Tell if the quotient of the first item divides that of the second. */
static inline int strikes(const Basis8 *basis, const uint64_t *first, const uint64_t *second, size_t own, int words)
{
    uint64_t outside = 0, columns = 0;
    for (int w = 1; w <= words; w++)
        outside |= first[w] & ~second[w];
    if (outside)
        return 0;
    for (int w = 1; w <= words; w++)
        columns += (uint64_t)count_bits(first[w]);
    for (int w = 0; w < 64 * words && columns < *first >> 33; w += 64)
        if (exceeds(LEAD((uint32_t)*first) + w, LEAD(own) + w) & exceeds(LEAD((uint32_t)*first) + w, LEAD((uint32_t)*second) + w))
            return 0;
    return 1;
}

/* Keep the minimal quotients of a list; of equal ones, those that want no pair come first.
 * Only the Gröbner basis, and not the list, can tell that some of these pairs are needless. */
static inline void keep_minimal8(const Basis8 *basis, Hand8 *hand, const Words *list, size_t own, int words)
{
    enum { RANKS = 64 };
    size_t step = (size_t)words + 1, starts[RANKS + 1] = {0}, wanted = 0;
    for (size_t at = 0; at < list->size; at += step) {
        uint64_t rank = list->items[at] >> 32;
        starts[(rank < RANKS ? rank : RANKS - 1) + 1] += step, wanted += rank % 2;
    }
    if (!wanted)
        return;
    for (int rank = 0; rank < RANKS; rank++)
        starts[rank + 1] += starts[rank];
    RESERVE(hand->run, hand->linear, list->size);
    uint64_t *sorted = hand->linear.items, *end = sorted;
    for (size_t at = 0; at < list->size; at += step) {
        uint64_t rank = list->items[at] >> 32;
        size_t *to = &starts[rank < RANKS ? rank : RANKS - 1];
        for (size_t w = 0; w < step; w++)
            sorted[(*to)++] = list->items[at + w];
    }
    for (const uint64_t *item = sorted; wanted; item += step) {
        int is_wanted = *item >> 32 & 1;
        const uint64_t *other = is_wanted ? sorted : end;
        while (other < end && !strikes(basis, other, item, own, words))
            other += step;
        spend(hand->run, 1 + (size_t)(other - sorted) / 32);
        wanted -= (size_t)is_wanted;
        if (other < end)
            continue;
        if (is_wanted)
            add_pair8(basis, hand, (uint32_t)*item, own);
        for (size_t w = 0; w < step; w++)
            *end++ = item[w];
    }
}

/* Find the pairs of a group of rules with those before them. */
static inline void find_pairs8(const Basis8 *basis, Hand8 *hand, size_t first)
{
    Group group = {.first = first, .end = first + GROUP < basis->size ? first + GROUP : basis->size};
    start_group(basis, hand, &group);
    first_pass(basis, hand, &group);
    spend(hand->run, group.end + basis->alphabet);
    second_pass(basis, hand, &group);
    spend(hand->run, 2 * group.end);
    for (size_t k = first; k < group.end; k++)
        if (basis->trie.words == 1)
            keep_minimal8(basis, hand, &hand->lists[k - first], k, 1);
        else
            keep_minimal8(basis, hand, &hand->lists[k - first], k, basis->trie.words);
}

/* Superseded rules stay in the trie, and are left out at the end. */
static inline void retire_multiples8(Basis8 *basis, size_t k) { (void)basis, (void)k; }

typedef struct {
    Search search;
    uint32_t own;
} Rival;

static int is_another(Search *search, uint32_t i) { return i != ((Rival *)search)->own; }

static inline int is_alive8(const Basis8 *basis, Hand8 *hand, size_t i)
{
    Rival rival = {hand->search, (uint32_t)i};
    memcpy(rival.search.term, LEAD(i), (size_t)basis->stride);
    rival.search.accepts = is_another;
    int64_t found = trie_find(hand->run, &basis->trie, &rival.search);
    hand->search.nodes = rival.search.nodes;
    return found < 0;
}
