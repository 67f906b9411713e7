/* The state of Buchberger's algorithm.
 *
 * Rule i is row i of `leads` and of `moves` (lead minus tail). A term is a row whose first
 * `count` entries are exponents; the rest are passengers. An index of the leads finds
 * divisors and pairs: sparse_pairs.h for entries of 8 bits, and else dense_pairs.h.
 */

/* What each thread has for itself. */
typedef struct {
    Run *run;
    Entry *a, *b, *spare;
    Heap pairs; /* New ones, not yet in the queue. */
#if BITS == 8
    Search search;
    Words linear, *lists;
#else
    const Block **sets;
#endif
    ARRAY(Block) scratch;
    APART;
} NAME(Hand);

typedef struct {
    Request request;
    int count, stride;
    size_t size;
    NAME(Rows) leads, moves;
    ARRAY(char) is_monomial;
    ARRAY(int) supports;        /* The columns of each lead, ended by -1 ... */
    ARRAY(size_t) support_from; /* ... and where each list starts. */
    Entry *graded, *variables;  /* Rows that are -1 in these columns, else 0. */
    int64_t limit;              /* No pair of greater weight is needed. */
    int64_t step;               /* Jobs whose weights differ by less hardly affect each other. */
    NAME(Hand) *hands;
    Queue queue;
    Heap batch;
    NAME(Rows) terms;           /* Two rows for each job of the batch ... */
    ARRAY(char) remains;        /* ... and which of them are not zero. */
    size_t settled;             /* The pairs of this many rules are known. */
#if BITS == 8
    Trie trie;
    ARRAY(uint16_t) letters;
    ARRAY(size_t) spelling_from;
    size_t alphabet;
#else
    Index index; /* Of the leads. */
    Index tails; /* Which graded variables each tail has; last, the monomials. */
#endif
} NAME(Basis);

#define LEAD(i) (basis->leads.items + (size_t)(i) * basis->stride)
#define MOVE(i) (basis->moves.items + (size_t)(i) * basis->stride)
#define SUPPORT(i) (basis->supports.items + basis->support_from.items[i])

/* Return the weight of the lcm of two leads. */
static inline int64_t NAME(weigh_lcm)(Run *run, const NAME(Basis) *basis, const int64_t *weights,
                                      size_t i, size_t k)
{
    const Entry *first = LEAD(i), *second = LEAD(k);
    int64_t weight = 0;
    for (const int *j = SUPPORT(k); *j >= 0; j++)
        weight = add_product(run, weight, weights[*j], second[*j]);
    for (const int *j = SUPPORT(i); *j >= 0; j++)
        if (first[*j] > second[*j])
            weight = add_product(run, weight, weights[*j], first[*j] - second[*j]);
    return weight;
}

static inline void NAME(add_pair)(const NAME(Basis) *basis, NAME(Hand) *hand, size_t i, size_t k)
{
    const Request *request = &basis->request;
    Run *run = hand->run;
    Job job = {NAME(weigh_lcm)(run, basis, request->weights, i, k), (uint32_t)i, (uint32_t)k};
    if (request->bound >= 0 && NAME(weigh_lcm)(run, basis, request->degrees, i, k) > request->bound)
        return;
    if (job.weight <= basis->limit)
        APPEND(run, hand->pairs, job);
}
