#include "sparse_pairs.h"

/* Candidates are sorted by counting, into this many ranks; higher ranks share the last. */
#define CANDIDATE_RANKS 64

/* A rule's record, taken apart. */
typedef struct {
    const uint16_t *lead;
    size_t degree;
    const uint16_t *tail;
    size_t tail_size;
} Record;

/* Some new rules. Each table gives, for a polarized variable, a set of them. */
typedef struct {
    size_t first;    /* The rules from this one ... */
    size_t end;      /* ... up to this. */
    Block members;   /* All of them. */
    Block *lacking;  /* Those whose lead lacks the variable. */
    Block *in_tail;  /* Those whose tail has it. */
    Block *linear;   /* Those for which it is a quotient. */
    Block *needless; /* Those for which it is the quotient of a pair that is needless. */
} Group;

static inline Record read_record(const uint16_t *record)
{
    return (Record){record + 2, record[0], record + 2 + record[0], record[1]};
}

static inline const uint16_t *record_after(Record record)
{
    return record.tail + record.tail_size;
}

void sparse_start(Run *run, SparseIndex *index, int count, int stride)
{
    index->count = count;
    trie_start(run, &index->leads, stride);
}

void sparse_start_workspace(Run *run, SparseWorkspace *own)
{
    own->candidates = allocate(run, SPARSE_GROUP, sizeof(Words));
}

/* Write the polarized variables of a lead, and return where they end. */
static uint16_t *write_polarized(Run *run, SparseIndex *index, const int8_t *lead, uint16_t *to)
{
    size_t count = index->count;
    for (int w = 0; w < 64 * index->leads.words; w += 64)
        for (uint64_t bits = exceeding_bytes(lead + w, index->leads.zeros); bits;
             bits &= bits - 1) {
            size_t j = w + lowest_bit(bits);
            size_t end = lead[j] * count;
            if (end > UINT16_MAX)
                stop(run, OVERFLOWED);
            if (end > index->polarized_count)
                index->polarized_count = end;
            for (size_t variable = j; variable < end; variable += count)
                *to++ = (uint16_t)variable;
        }
    return to;
}

/* Write the columns in which both rows are negative, and return where they end. */
static uint16_t *write_graded_tail(const Trie *trie, const int8_t *move, const int8_t *graded,
                                   uint16_t *to)
{
    for (int w = 0; w < 64 * trie->words; w += 64) {
        uint64_t bits = exceeding_bytes(trie->zeros, move + w);
        for (bits &= exceeding_bytes(trie->zeros, graded + w); bits; bits &= bits - 1)
            *to++ = (uint16_t)(w + lowest_bit(bits));
    }
    return to;
}

void sparse_add_rule(Run *run, SparseIndex *index, const int8_t *leads, const int8_t *move,
                     const int8_t *graded)
{
    size_t number = index->starts.size;
    trie_add(run, &index->leads, leads, number);
    APPEND(run, index->starts, index->records.size);
    RESERVE(run, index->records, 64 * (size_t)index->count + 2); /* Exponents are below 64. */
    uint16_t *record = index->records.items + index->records.size;
    uint16_t *tail = write_polarized(run, index, trie_row(&index->leads, number), record + 2);
    uint16_t *end = write_graded_tail(&index->leads, move, graded, tail);
    record[0] = (uint16_t)(tail - record - 2);
    record[1] = (uint16_t)(end - tail);
    index->records.size += (size_t)(end - record);
}

/* Return the union of a table's sets for some variables. */
static inline Block any_of(const Block *table, const uint16_t *variables, size_t count)
{
    /* Two unions, so that the processor can work on both at once. */
    Block even = block_of(0);
    Block odd = count % 2 ? table[variables[count - 1]] : even;
    for (size_t k = 0; k + 1 < count; k += 2) {
        even = either(even, table[variables[k]]);
        odd = either(odd, table[variables[k + 1]]);
    }
    return either(even, odd);
}

/* Count how many variables of a lead each member lacks: the degree of the quotient. */
static inline Tally quotient_degrees(const Block *lacking, Record rule)
{
    Tally degrees = tally_start();
    for (size_t k = 0; k < rule.degree; k++)
        tally_add(&degrees, lacking[rule.lead[k]]);
    return degrees;
}

static inline Group start_group(Run *run, const SparseIndex *index, SparseWorkspace *own,
                                size_t first)
{
    size_t variables = index->polarized_count;
    size_t rules = index->starts.size;
    RESERVE(run, own->memory, 4 * variables);
    Group group = {
        .first = first,
        .end = first + SPARSE_GROUP < rules ? first + SPARSE_GROUP : rules,
        .members = block_of(0),
        .lacking = own->memory.items,
        .in_tail = own->memory.items + variables,
        .linear = own->memory.items + 2 * variables,
        .needless = own->memory.items + 3 * variables,
    };
    memset(group.lacking, -1, variables * sizeof(Block));
    memset(group.in_tail, 0, 3 * variables * sizeof(Block));
    for (size_t member = 0; member < group.end - first; member++) {
        Record rule = read_record(index->records.items + index->starts.items[first + member]);
        for (size_t k = 0; k < rule.degree; k++)
            blocks_remove(&group.lacking[rule.lead[k]], member);
        for (size_t k = 0; k < rule.tail_size; k++)
            blocks_add(&group.in_tail[rule.tail[k]], member);
        blocks_add(&group.members, member);
        own->candidates[member].size = 0;
    }
    return group;
}

/* Enter the quotients of rule i for the members where they have degree 1 at most. Only the first
 * rule with a quotient can need a pair, and none if some rule with that quotient needs none. */
static inline void note_linear_quotients(Run *run, SparseWorkspace *own, const Group *group,
                                         size_t i, Record rule, Block members)
{
    Block needless = rule.degree == 1 ? members : any_of(group->in_tail, rule.tail, rule.tail_size);
    for (size_t k = 0; k < rule.degree; k++) {
        uint16_t variable = rule.lead[k];
        Block having = both(members, group->lacking[variable]);
        Block wanting = but_not(having, either(needless, group->linear[variable]));
        group->linear[variable] = either(group->linear[variable], having);
        group->needless[variable] = either(group->needless[variable], both(having, needless));
        while (!is_empty(wanting)) {
            LinearQuotient quotient = {(uint32_t)i, variable,
                                       (uint16_t)block_take_lowest(&wanting)};
            APPEND(run, own->linear, quotient);
        }
    }
}

/* The first pass: fill in `linear` and `needless`, and append the pairs of those quotients. */
static inline void find_linear_pairs(Run *run, const SparseIndex *index, SparseWorkspace *own,
                                     const Group group, Pairs *found)
{
    const uint16_t *next = index->records.items;
    Block later = group.members; /* Those that come after rule i. */
    own->linear.size = 0;
    for (size_t i = 0; i < group.end; i++) {
        Record rule = read_record(next);
        next = record_after(rule);
        if (i >= group.first)
            blocks_remove(&later, i - group.first);
        Block members = but_not(later, quotient_degrees(group.lacking, rule).twice);
        if (!is_empty(members))
            note_linear_quotients(run, own, &group, i, rule, members);
    }
    for (size_t k = 0; k < own->linear.size; k++) {
        LinearQuotient quotient = own->linear.items[k];
        if (!blocks_have(&group.needless[quotient.variable], quotient.member))
            APPEND(run, *found, ((Pair){quotient.rule, (uint32_t)group.first + quotient.member}));
    }
    spend(run, group.end + index->polarized_count);
}

/* A candidate is a quotient of higher degree: one word that says whose it is, and then the set of
 * its columns. The upper half of that word is its rank, by degree and then by wanting a pair. */
static inline uint64_t candidate_head(size_t rule, uint64_t degree, bool wants_pair)
{
    return (2 * degree + wants_pair) << 32 | rule;
}

static inline uint32_t candidate_rule(const uint64_t *candidate)
{
    return (uint32_t)candidate[0];
}

static inline bool candidate_wants_pair(const uint64_t *candidate)
{
    return candidate[0] >> 32 & 1;
}

static inline uint64_t candidate_degree(const uint64_t *candidate)
{
    return candidate[0] >> 33;
}

static inline size_t candidate_rank(const uint64_t *candidate)
{
    uint64_t rank = candidate[0] >> 32;
    return rank < CANDIDATE_RANKS ? (size_t)rank : CANDIDATE_RANKS - 1;
}

/* Append the quotient of rule i to the list of one member. */
static inline void add_candidate(Run *run, const Trie *leads, const Group *group, Words *list,
                                 size_t i, Record rule, size_t member, bool wants_pair)
{
    int words = leads->words;
    RESERVE(run, *list, (size_t)words + 1);
    uint64_t *candidate = list->items + list->size;
    list->size += (size_t)words + 1;
    uint64_t degree = 0;
    for (size_t k = 0; k < rule.degree; k++)
        degree += WORD(group->lacking[rule.lead[k]], member / 64) >> member % 64 & 1;
    candidate[0] = candidate_head(i, degree, wants_pair);
    exceeding_columns(trie_row(leads, i), trie_row(leads, group->first + member), candidate + 1,
                      words);
}

/* The second pass: list the quotients that no linear one divides. One that wants no pair is listed
 * only if its degree is 2, where it is likely to strike out others. */
static inline void list_candidates(Run *run, const SparseIndex *index, SparseWorkspace *own,
                                   const Group group)
{
    const uint16_t *next = index->records.items;
    Block later = group.members;
    for (size_t i = 0; i < group.end; i++) {
        Record rule = read_record(next);
        next = record_after(rule);
        if (i >= group.first)
            blocks_remove(&later, i - group.first);
        Block members = but_not(later, any_of(group.linear, rule.lead, rule.degree));
        if (is_empty(members))
            continue;
        Block coprime = members;
        for (size_t k = 0; k < rule.degree; k++)
            coprime = both(coprime, group.lacking[rule.lead[k]]);
        Block needless = any_of(group.in_tail, rule.tail, rule.tail_size);
        Block useless = both(needless, quotient_degrees(group.lacking, rule).thrice);
        members = but_not(members, either(coprime, useless));
        if (is_empty(members))
            continue;
        for (size_t w = 0; w < BLOCK_WORDS; w++)
            for (uint64_t bits = WORD(members, w); bits; bits &= bits - 1) {
                size_t member = 64 * w + lowest_bit(bits);
                bool wants_pair = !(WORD(needless, w) >> member % 64 & 1);
                add_candidate(run, &index->leads, &group, &own->candidates[member], i, rule, member,
                              wants_pair);
            }
    }
    spend(run, 2 * group.end);
}

/* Tell whether one candidate's quotient by the lead of rule k divides another's. */
static inline bool candidate_divides(const Trie *leads, size_t k, const uint64_t *first,
                                     const uint64_t *second, int words)
{
    uint64_t outside = 0;
    for (int w = 1; w <= words; w++)
        outside |= first[w] & ~second[w];
    if (outside)
        return false;
    uint64_t columns = 0;
    for (int w = 1; w <= words; w++)
        columns += count_bits(first[w]);
    if (columns == candidate_degree(first)) /* It is squarefree, so the columns decide. */
        return true;
    const int8_t *lead = trie_row(leads, candidate_rule(first));
    const int8_t *other = trie_row(leads, candidate_rule(second));
    for (int w = 0; w < 64 * words; w += 64)
        if (exceeding_bytes(lead + w, trie_row(leads, k) + w)
            & exceeding_bytes(lead + w, other + w))
            return false;
    return true;
}

/* Copy a list to `sorted`, by rank. Return how many want a pair; if none does, nothing is copied.
 */
static inline size_t sort_candidates(Run *run, const Words *list, Words *sorted, size_t step)
{
    size_t starts[CANDIDATE_RANKS + 1] = {0};
    size_t wanting = 0;
    for (size_t at = 0; at < list->size; at += step) {
        starts[candidate_rank(list->items + at) + 1] += step;
        wanting += candidate_wants_pair(list->items + at);
    }
    if (!wanting)
        return 0;
    for (int rank = 0; rank < CANDIDATE_RANKS; rank++)
        starts[rank + 1] += starts[rank];
    RESERVE(run, *sorted, list->size);
    for (size_t at = 0; at < list->size; at += step) {
        size_t *to = &starts[candidate_rank(list->items + at)];
        for (size_t w = 0; w < step; w++)
            sorted->items[*to + w] = list->items[at + w];
        *to += step;
    }
    return wanting;
}

/* Append the pairs of rule k whose quotients no earlier candidate divides. Some needless ones stay,
 * since the list lacks most quotients that want no pair; they reduce to zero. */
static inline void add_minimal_pairs(Run *run, const Trie *leads, const Words *list, Words *sorted,
                                     size_t k, Pairs *found, int words)
{
    size_t step = (size_t)words + 1;
    size_t wanting = sort_candidates(run, list, sorted, step);
    uint64_t *kept = sorted->items; /* Those that stay are moved to the front. */
    uint64_t *end = kept;
    for (const uint64_t *candidate = kept; wanting; candidate += step) {
        if (candidate_wants_pair(candidate)) {
            wanting--;
            const uint64_t *other = kept;
            while (other < end && !candidate_divides(leads, k, other, candidate, words))
                other += step;
            spend(run, 1 + (size_t)(other - kept) / 32);
            if (other < end)
                continue;
            APPEND(run, *found, ((Pair){candidate_rule(candidate), (uint32_t)k}));
        }
        for (size_t w = 0; w < step; w++)
            *end++ = candidate[w];
    }
}

void sparse_find_pairs(Run *run, const SparseIndex *index, SparseWorkspace *own, size_t first,
                       Pairs *found)
{
    Group group = start_group(run, index, own, first);
    find_linear_pairs(run, index, own, group, found);
    list_candidates(run, index, own, group);
    const Trie *leads = &index->leads;
    for (size_t k = first; k < group.end; k++) {
        const Words *list = &own->candidates[k - first];
        /* With a constant number of words, the compiler drops the loops over them. */
        if (leads->words == 1)
            add_minimal_pairs(run, leads, list, &own->sorted, k, found, 1);
        else
            add_minimal_pairs(run, leads, list, &own->sorted, k, found, leads->words);
    }
}
