/* A growing list of rules, with the index that finds divisors and pairs among their leads. */

#include "basis.h"

#ifndef BITS
#define BITS 32
#endif

typedef struct {
    const BuchbergerArguments *given;
    SparseOrder order;
    int count;  /* The variables. */
    int stride; /* Of every row. */
    size_t size;
    NAME(Rows) leads; /* With zeros in the auxiliary columns. */
    NAME(Rows) moves;
    ARRAY(bool) is_monomial;
    ARRAY(int) supports;          /* The columns of each lead, and then NO_COLUMN. */
    ARRAY(size_t) support_starts; /* Where each such list starts. */
    Entry *variable_mask;         /* A row with all bits set in the variables, and else 0. */
    Entry *graded_mask;           /* The same for the graded variables. */
#if IS_SPARSE
    SparseIndex index;
#else
    DenseIndex index;
    int64_t *widened; /* Room for a lead and a tail, on their way into the index. */
#endif
} Basis;

/* What each thread has for itself. */
typedef struct {
    Entry *first; /* The terms of a binomial ... */
    Entry *second;
    Entry *spare;  /* ... and a row for their difference. */
    Pairs pairs;   /* Those that the index has just given. */
    Jobs new_jobs; /* Pairs with their weights, not yet in the queue. */
#if IS_SPARSE
    TrieSearch search;
    SparseWorkspace for_index;
#else
    DenseWorkspace for_index;
#endif
    CacheGap gap;
} Reducer;

static inline const Entry *NAME(lead_of)(const Basis *basis, size_t i)
{
    return basis->leads.items + i * basis->stride;
}

static inline const Entry *NAME(move_of)(const Basis *basis, size_t i)
{
    return basis->moves.items + i * basis->stride;
}

static inline const int *NAME(support_of)(const Basis *basis, size_t i)
{
    return basis->supports.items + basis->support_starts.items[i];
}

/* Each index has the same seven functions:
 *
 * start_index, start_lookups   set it up, for the basis and for a thread
 * index_rule                   adds rule i
 * find_divisor                 returns a rule whose lead divides a term, or -1; none before `from`
 * does find_pairs                   sets `own->pairs` for RULES_PAIRED_AT_ONCE rules from `first`
 * on retire_multiples             is told that rule k has its pairs is_minimal tells at the end
 * whether no other lead divides that of rule i
 */
#undef RULES_PAIRED_AT_ONCE
#if IS_SPARSE
#define RULES_PAIRED_AT_ONCE SPARSE_GROUP

static inline void NAME(start_index)(Run *run, Basis *basis)
{
    sparse_start(run, &basis->index, basis->count, basis->stride);
}

static inline void NAME(start_lookups)(Run *run, const Basis *basis, Reducer *own)
{
    trie_start_search(run, &basis->index.leads, &own->search);
    sparse_start_workspace(run, &own->for_index);
}

static inline void NAME(index_rule)(Run *run, Basis *basis, size_t i)
{
    sparse_add_rule(run, &basis->index, basis->leads.items, NAME(move_of)(basis, i),
                    basis->graded_mask);
}

static inline int64_t NAME(find_divisor)(Run *run, const Basis *basis, Reducer *own,
                                         const Entry *term, size_t from)
{
    (void)from;
    /* Local copies, since to the compiler a byte may overlap anything. */
    Entry *exponents = own->search.term;
    const Entry *mask = basis->variable_mask;
    const int stride = basis->stride;
    for (int j = 0; j < stride; j++)
        exponents[j] = term[j] & mask[j];
    return trie_find(run, &basis->index.leads, &own->search);
}

static inline void NAME(find_pairs)(Run *run, const Basis *basis, Reducer *own, size_t first)
{
    own->pairs.size = 0;
    sparse_find_pairs(run, &basis->index, &own->for_index, first, &own->pairs);
}

static inline void NAME(retire_multiples)(Basis *basis, Reducer *own, size_t k)
{
    (void)basis;
    (void)own;
    (void)k;
}

static bool NAME(is_another_rule)(void *context, uint32_t number)
{
    return number != *(const size_t *)context;
}

static inline bool NAME(is_minimal)(Run *run, const Basis *basis, Reducer *own, size_t i)
{
    own->search.accepts = NAME(is_another_rule);
    own->search.context = &i;
    int64_t divisor = NAME(find_divisor)(run, basis, own, NAME(lead_of)(basis, i), 0);
    own->search.accepts = NULL;
    own->search.context = NULL;
    return divisor < 0;
}

#else
#define RULES_PAIRED_AT_ONCE 1

static inline void NAME(start_index)(Run *run, Basis *basis)
{
    dense_start(run, &basis->index, basis->count);
    basis->widened = allocate(run, 2 * (size_t)basis->count, sizeof *basis->widened);
}

static inline void NAME(start_lookups)(Run *run, const Basis *basis, Reducer *own)
{
    dense_start_workspace(run, &basis->index, &own->for_index);
}

static inline void NAME(index_rule)(Run *run, Basis *basis, size_t i)
{
    int64_t *lead = basis->widened;
    int64_t *graded_tail = basis->widened + basis->count;
    for (int j = 0; j < basis->count; j++) {
        lead[j] = NAME(lead_of)(basis, i)[j];
        graded_tail[j] = (lead[j] - NAME(move_of)(basis, i)[j]) & basis->graded_mask[j];
    }
    dense_add_rule(run, &basis->index, lead, basis->is_monomial.items[i] ? NULL : graded_tail);
}

static inline int64_t NAME(find_divisor)(Run *run, const Basis *basis, Reducer *own,
                                         const Entry *term, size_t from)
{
    const Index *leads = &basis->index.leads;
    const Block **larger = own->for_index.sets;
    int sets = 0;
    for (int j = 0; j < basis->count; j++) {
        larger[sets] = surely_above(leads, j, term[j]);
        sets += larger[sets] != leads->nothing;
    }
    spend(run, (4 + leads->blocks / 4) * (1 + (size_t)basis->count / 32));
    for (size_t b = from / BLOCK_BITS; b < leads->blocks; b++) {
        Block candidates = without_any(leads->alive[b], larger, sets, b);
        while (!is_empty(candidates)) {
            size_t i = b * BLOCK_BITS + block_take_lowest(&candidates);
            if (!leads->is_coarse || NAME(row_divides)(NAME(lead_of)(basis, i), term, basis->count))
                return (int64_t)i;
        }
    }
    return -1;
}

static inline void NAME(find_pairs)(Run *run, const Basis *basis, Reducer *own, size_t first)
{
    own->pairs.size = 0;
    dense_find_pairs(run, &basis->index, &own->for_index, first, &own->pairs);
}

static inline void NAME(retire_multiples)(Basis *basis, Reducer *own, size_t k)
{
    dense_retire_multiples(&basis->index, &own->for_index, k);
}

static inline bool NAME(is_minimal)(Run *run, const Basis *basis, Reducer *own, size_t i)
{
    (void)run;
    (void)own;
    return blocks_have(basis->index.leads.alive, i);
}
#endif

/* Return a basis without rules. */
static inline Basis NAME(start_basis)(Run *run, const BuchbergerArguments *given)
{
    Basis basis = {
        .given = given,
        .order = read_order(run, &given->order),
        .count = (int)given->count,
        .stride = NAME(row_stride)(given->rows.width),
    };
    basis.variable_mask = allocate(run, basis.stride, sizeof(Entry));
    basis.graded_mask = allocate(run, basis.stride, sizeof(Entry));
    for (int j = 0; j < basis.count; j++)
        basis.variable_mask[j] = -1;
    for (int k = 0; k < given->graded.count; k++)
        basis.graded_mask[given->graded.entries[k]] = -1;
    NAME(start_index)(run, &basis);
    return basis;
}

static inline void NAME(start_reducer)(Run *run, const Basis *basis, Reducer *own)
{
    own->first = allocate_apart(run, 3 * (size_t)basis->stride, sizeof(Entry));
    own->second = own->first + basis->stride;
    own->spare = own->second + basis->stride;
    NAME(start_lookups)(run, basis, own);
}

static inline void NAME(append_support)(Run *run, Basis *basis, const Entry *lead)
{
    const int count = basis->count;
    APPEND(run, basis->support_starts, basis->supports.size);
    RESERVE(run, basis->supports, (size_t)count + 1);
    int *end = basis->supports.items + basis->supports.size;
    for (int j = 0; j < count; j++) {
        *end = j;
        end += lead[j] != 0;
    }
    *end++ = NO_COLUMN;
    basis->supports.size = (size_t)(end - basis->supports.items);
}

/* Add a rule, which without a move is a monomial. The lead loses its auxiliary columns. */
static inline void NAME(add_rule)(Run *run, Basis *basis, Entry *lead, const Entry *move)
{
    if (basis->size >= MOST_ITEMS)
        stop(run, TOO_LARGE);
    const int stride = basis->stride;
    const Entry *mask = basis->variable_mask;
    for (int j = 0; j < stride; j++)
        lead[j] &= mask[j];
    EXTEND(run, basis->leads, lead, stride);
    EXTEND(run, basis->moves, move ? move : lead, stride);
    APPEND(run, basis->is_monomial, !move);
    NAME(append_support)(run, basis, lead);
    NAME(index_rule)(run, basis, basis->size);
    basis->size++;
}

/* Return the weight of the lcm of two leads. */
static inline int64_t NAME(lcm_weight)(Run *run, const Basis *basis, const int64_t *weights,
                                       Pair pair)
{
    const Entry *earlier = NAME(lead_of)(basis, pair.earlier);
    const Entry *later = NAME(lead_of)(basis, pair.later);
    int64_t weight = 0;
    for (const int *j = NAME(support_of)(basis, pair.later); *j != NO_COLUMN; j++)
        weight = add_word_product(run, weight, weights[*j], later[*j]);
    for (const int *j = NAME(support_of)(basis, pair.earlier); *j != NO_COLUMN; j++)
        if (earlier[*j] > later[*j])
            weight = add_word_product(run, weight, weights[*j], earlier[*j] - later[*j]);
    return weight;
}
