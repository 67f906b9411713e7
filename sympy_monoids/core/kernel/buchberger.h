/* Buchberger's algorithm for binomials. buchberger.py explains the criteria. */

/* Rule i is row i of `leads` and of `moves` (lead minus tail). A term is a row
 * whose first `count` entries are exponents; the rest are passengers. */
typedef struct {
    Run *run;
    const Request *request;
    int count, stride;
    NAME(Rows) leads, moves;
    ARRAY(char) is_monomial;
    ARRAY(int) supports;        /* The columns of each lead, ended by -1 ... */
    ARRAY(size_t) support_from; /* ... and where each list starts. */
    Index index;                /* Of the leads. */
    Index tails;                /* Which graded variables each tail has; last, the monomials. */
    Heap queue;
    int64_t limit;
    Entry *graded, *variables;  /* Rows that are -1 in these columns, else 0. */
    Entry *a, *b, *spare;
    const Block **sets;
    ARRAY(Block) scratch;
} NAME(Basis);

#define LEAD(i) (basis->leads.items + (size_t)(i) * basis->stride)
#define MOVE(i) (basis->moves.items + (size_t)(i) * basis->stride)
#define SUPPORT(i) (basis->supports.items + basis->support_from.items[i])

static inline int64_t NAME(find_divisor)(NAME(Basis) *basis, const Entry *term)
{
    const Index *index = &basis->index;
    const Block **larger = basis->sets;
    int sets = 0;
    for (int j = 0; j < basis->count; j++) {
        larger[sets] = surely_above(index, j, term[j]);
        sets += larger[sets] != index->nothing;
    }
    spend(basis->run, 4 + index->blocks / 4);
    for (size_t b = 0; b < index->blocks; b++)
        for (Block found = without(index->alive[b], larger, sets, b); !is_empty(found);) {
            size_t i = b * BLOCK_BITS + take_lowest(&found);
            if (!index->is_coarse || NAME(divides)(LEAD(i), term, basis->count))
                return i;
        }
    return -1;
}

static inline int NAME(share_graded)(NAME(Basis) *basis, const Entry *a, const Entry *b)
{
    Entry shared = 0;
    for (int j = 0; j < basis->stride; j++)
        shared |= (a[j] < b[j] ? a[j] : b[j]) & basis->graded[j];
    return shared != 0;
}

/* Apply rule i to the term as often as it fits. */
static inline void NAME(apply)(NAME(Basis) *basis, Entry *term, size_t i)
{
    const Entry *lead = LEAD(i), *move = MOVE(i);
    NAME(subtract)(basis->run, term, term, move, basis->stride);
    if (!NAME(divides)(lead, term, basis->count))
        return;
    int64_t times = INT64_MAX;
    for (const int *j = SUPPORT(i); *j >= 0; j++)
        if (move[*j] > 0 && (term[*j] - lead[*j]) / move[*j] + 1 < times)
            times = (term[*j] - lead[*j]) / move[*j] + 1;
    for (int j = 0; j < basis->stride; j++) {
        int64_t value = add_product(basis->run, term[j], -times, move[j]);
        if (value >= LIMIT || value <= -LIMIT)
            stop(basis->run, TOO_WIDE);
        term[j] = (Entry)value;
    }
}

/* Rewrite a term; stop early once it shares a graded variable with `other`. */
static inline int NAME(rewrite)(NAME(Basis) *basis, Entry *term, const Entry *other)
{
    int64_t i;
    for (int steps = 0; (i = NAME(find_divisor)(basis, term)) >= 0; steps++) {
        if (basis->is_monomial.items[i])
            return VANISHED;
        if (steps > LONGEST_REWRITING)
            stop(basis->run, TOO_WIDE);
        NAME(apply)(basis, term, i);
        if (other && NAME(share_graded)(basis, term, other))
            return SHARED;
    }
    return IRREDUCIBLE;
}

/* Make `a` and `b` the coprime terms of their difference. */
static inline void NAME(cancel)(NAME(Basis) *basis, Entry *a, Entry *b)
{
    NAME(subtract)(basis->run, a, a, b, basis->stride);
    for (int j = 0; j < basis->stride; j++) {
        b[j] = (a[j] < 0 ? -a[j] : 0) & basis->variables[j];
        a[j] += b[j];
    }
}

/* Return the sign of a move under the order, or 0 if it moves no variable. */
static inline int NAME(orientation)(NAME(Basis) *basis, const Entry *move)
{
    const Table *order = &basis->request->order;
    int last = basis->count - 1;
    while (last >= 0 && !move[last])
        last--;
    if (last < 0)
        return 0;
    int64_t weight = 0;
    for (size_t r = 0; r < order->height && !weight; r++)
        weight = NAME(weigh)(basis->run, order->entries + r * order->width, move, order->width);
    if (!weight)
        for (int j = 0; j <= last; j++)
            weight = add_product(basis->run, weight, 1, move[j]);
    return (weight ? weight > 0 : move[last] < 0) ? 1 : -1;
}

static inline int NAME(is_coefficient_one)(NAME(Basis) *basis, const Entry *move)
{
    if (!basis->request->modulus)
        return 1;
    for (int j = basis->count + 1; j < basis->stride; j++)
        if (move[j])
            return 0;
    return move[basis->count] % basis->request->modulus == 0;
}

/* Strike from `waiting` and `wanted` the rules whose lcm with the lead is a
 * multiple of rule i's. Only the `live` blocks can still change. */
static inline void NAME(strike)(NAME(Basis) *basis, const Entry *lead, size_t i, Block *waiting,
                                Block *wanted, const uint32_t *live, size_t lives)
{
    const Entry *other = LEAD(i);
    int sets = 0, was_wanted = has_bit(wanted, i);
    for (const int *j = SUPPORT(i); *j >= 0; j++) {
        basis->sets[sets] = surely_above(&basis->index, *j, other[*j] - 1);
        sets += other[*j] > lead[*j];
    }
    for (size_t k = 0; k < lives; k++) {
        size_t b = live[k];
        Block kept = ~within(~(Block){0}, basis->sets, sets, b);
        waiting[b] &= kept;
        wanted[b] &= kept;
    }
    clear_bit(waiting, i);
    if (was_wanted)
        set_bit(wanted, i);
    spend(basis->run, 2 + lives / 8);
}

/* Put into `wanted` the rules that no cheap criterion excuses; tell if there are any. */
static inline int NAME(want_partners)(NAME(Basis) *basis, const Entry *lead, const Entry *move,
                                      Block *wanted)
{
    const Index *index = &basis->index;
    const Block **touching = basis->sets, **needless = touching + basis->count;
    int touchings = 0, needlesses = 0, is_any_wanted = 0;
    for (int j = 0; j < basis->count; j++) {
        if (lead[j])
            touching[touchings++] = level_set(index, j, 1);
        if (move && (lead[j] - move[j]) & basis->graded[j])
            needless[needlesses++] = level_set(&basis->tails, j, 1);
    }
    if (!move)
        needless[needlesses++] = level_set(&basis->tails, basis->count, 1);
    for (size_t b = 0; b < index->blocks; b++) {
        Block coprime = without(index->alive[b], touching, touchings, b);
        wanted[b] = without(index->alive[b] & ~coprime, needless, needlesses, b);
        is_any_wanted |= !is_empty(wanted[b]);
    }
    return is_any_wanted;
}

/* Keep the wanted rules whose lcm with the lead is minimal. The rules that exceed
 * the lead in one column strike first, then in two, then the rest; unwanted ones
 * before wanted ones. Behind `wanted` there is room for four more sets. */
static inline void NAME(keep_minimal)(NAME(Basis) *basis, const Entry *lead, Block *wanted)
{
    const Index *index = &basis->index;
    size_t blocks = index->blocks;
    Block *waiting = wanted + blocks, *twice = waiting + blocks, *thrice = twice + blocks;
    uint32_t *live = (uint32_t *)(thrice + blocks);
    const Block **larger = basis->sets;
    for (int j = 0; j < basis->count; j++)
        larger[j] = surely_above(index, j, lead[j]);
    for (size_t b = 0; b < blocks; b++) {
        Block one = {0}, two = {0}, three = {0};
        for (int j = 0; j < basis->count; j++) {
            three |= two & larger[j][b];
            two |= one & larger[j][b];
            one |= larger[j][b];
        }
        waiting[b] = index->alive[b], twice[b] = two, thrice[b] = three;
    }
    for (int group = 0; group < 5; group++) {
        size_t lives = 0;
        for (size_t b = 0; b < blocks; b++)
            if (!is_empty(waiting[b] | wanted[b]))
                live[lives++] = (uint32_t)b;
        for (size_t k = 0; k < lives; k++)
            for (size_t b = live[k];;) {
                Block next = waiting[b];
                if (group < 4)
                    next &= ~(group < 2 ? twice[b] : thrice[b]);
                if (group == 0 || group == 2)
                    next &= ~wanted[b];
                if (is_empty(next))
                    break;
                size_t i = b * BLOCK_BITS + lowest(&next);
                NAME(strike)(basis, lead, i, waiting, wanted, live, lives);
            }
    }
}

/* Queue the pairs of a new rule, which will get the number `index.size`. */
static inline void NAME(queue_pairs)(NAME(Basis) *basis, const Entry *lead, const Entry *move)
{
    const Index *index = &basis->index;
    size_t blocks = index->blocks;
    RESERVE(basis->run, basis->scratch, 5 * blocks);
    Block *wanted = basis->scratch.items;
    if (!NAME(want_partners)(basis, lead, move, wanted))
        return;
    NAME(keep_minimal)(basis, lead, wanted);
    const int64_t *weights = basis->request->weights.entries;
    int64_t own_weight = NAME(weigh)(basis->run, weights, lead, basis->count);
    for (size_t b = 0; b < blocks; b++)
        while (!is_empty(wanted[b])) {
            size_t i = b * BLOCK_BITS + take_lowest(&wanted[b]);
            int64_t weight = own_weight;
            for (const int *j = SUPPORT(i); *j >= 0; j++)
                if (LEAD(i)[*j] > lead[*j])
                    weight = add_product(basis->run, weight, weights[*j], LEAD(i)[*j] - lead[*j]);
            if (weight <= basis->limit)
                heap_push(basis->run, &basis->queue, (Job){weight, i, index->size});
        }
}

static inline void NAME(retire_multiples)(NAME(Basis) *basis, const Entry *lead)
{
    Index *index = &basis->index;
    int sets = 0;
    for (int j = 0; j < basis->count; j++)
        if (lead[j])
            basis->sets[sets++] = maybe_at_least(index, j, lead[j]);
    for (size_t b = 0; b < index->blocks; b++)
        for (Block found = within(index->alive[b], basis->sets, sets, b); !is_empty(found);) {
            size_t i = b * BLOCK_BITS + take_lowest(&found);
            if (NAME(divides)(lead, LEAD(i), basis->count))
                clear_bit(index->alive, i);
        }
}

/* Add the rule with this lead; without a move it is a monomial. */
static inline void NAME(insert)(NAME(Basis) *basis, Entry *lead, const Entry *move)
{
    Run *run = basis->run;
    for (int j = 0; j < basis->stride; j++)
        lead[j] &= basis->variables[j];
    NAME(queue_pairs)(basis, lead, move);
    NAME(retire_multiples)(basis, lead);
    NAME(append)(run, &basis->leads, lead, basis->stride);
    NAME(append)(run, &basis->moves, move ? move : lead, basis->stride);
    APPEND(run, basis->is_monomial, !move);
    APPEND(run, basis->support_from, basis->supports.size);
    index_append(run, &basis->index);
    index_append(run, &basis->tails);
    for (int j = 0; j < basis->count; j++) {
        if (lead[j]) {
            index_raise(run, &basis->index, j, lead[j]);
            APPEND(run, basis->supports, j);
        }
        if (move && (lead[j] - move[j]) & basis->graded[j])
            index_raise(run, &basis->tails, j, 1);
    }
    APPEND(run, basis->supports, -1);
    if (!move)
        index_raise(run, &basis->tails, basis->count, 1);
}

/* Reduce the binomial a - b, where NULL is zero, and insert what is left, if anything. */
static inline int NAME(absorb)(NAME(Basis) *basis, Entry *a, Entry *b)
{
    int cancels = basis->request->mode != RULES;
    for (int side = 0; side < 2; side++) {
        int outcome = a ? NAME(rewrite)(basis, a, cancels ? b : NULL) : VANISHED;
        if (outcome == SHARED)
            return 0;
        Entry *done = outcome == VANISHED ? NULL : a;
        a = b, b = done;
        if (cancels)
            NAME(cancel)(basis, a, b);
    }
    if (!a && !b)
        return 0;
    int sign = 0;
    if (a && b) {
        NAME(subtract)(basis->run, basis->spare, a, b, basis->stride);
        sign = NAME(orientation)(basis, basis->spare);
        if (!sign && NAME(is_coefficient_one)(basis, basis->spare))
            return 0;
        if (sign < 0)
            NAME(subtract)(basis->run, basis->spare, b, a, basis->stride);
    }
    NAME(insert)(basis, a && sign >= 0 ? a : b, sign ? basis->spare : NULL);
    return 1;
}

/* Put input i into `a` and `b`, and return `b`, or NULL for a monomial. */
static inline Entry *NAME(load_input)(NAME(Basis) *basis, size_t i)
{
    const Table *rows = &basis->request->rows;
    memset(basis->b, 0, basis->stride * sizeof(Entry));
    if (basis->request->mode != RULES) {
        NAME(load)(basis->run, basis->a, rows, i);
        NAME(cancel)(basis, basis->a, basis->b);
        return basis->b;
    }
    NAME(load)(basis->run, basis->a, rows, 2 * i);
    NAME(load)(basis->run, basis->b, rows, 2 * i + 1);
    return rows->is_none[2 * i + 1] ? NULL : basis->b;
}

static inline void NAME(absorb_pair)(NAME(Basis) *basis, size_t i, size_t k)
{
    const Entry *first = LEAD(i), *second = LEAD(k);
    Entry *lcm = basis->spare;
    for (int j = 0; j < basis->stride; j++)
        lcm[j] = first[j] > second[j] ? first[j] : second[j];
    NAME(subtract)(basis->run, basis->a, lcm, MOVE(i), basis->stride);
    NAME(subtract)(basis->run, basis->b, lcm, MOVE(k), basis->stride);
    NAME(absorb)(basis, basis->is_monomial.items[i] ? NULL : basis->a,
                 basis->is_monomial.items[k] ? NULL : basis->b);
}

/* Write the living rules, with their tails in normal form. */
static inline void NAME(write_rules)(NAME(Basis) *basis, Answer *answer)
{
    Run *run = basis->run;
    NAME(Rows) rows = {0};
    for (size_t i = 0; i < basis->index.size; i++) {
        if (!has_bit(basis->index.alive, i))
            continue;
        Entry *tail = basis->a;
        NAME(subtract)(run, tail, LEAD(i), MOVE(i), basis->stride);
        int vanishes = basis->is_monomial.items[i] || NAME(rewrite)(basis, tail, NULL) == VANISHED;
        if (basis->request->mode == RULES) {
            NAME(append)(run, &rows, LEAD(i), basis->stride);
            APPEND(run, answer->is_none, 0);
        } else {
            NAME(subtract)(run, tail, LEAD(i), tail, basis->stride);
        }
        NAME(append)(run, &rows, tail, basis->stride);
        APPEND(run, answer->is_none, (char)vanishes);
    }
    answer->rows = rows.items;
    answer->height = answer->is_none.size;
}

static inline void NAME(buchberger)(Run *run, const Request *request, Answer *answer)
{
    int count = request->count, stride = NAME(stride)(request->rows.width);
    NAME(Basis) state = {.run = run, .request = request, .count = count, .stride = stride};
    NAME(Basis) *basis = &state;
    basis->graded = allocate(run, 5 * (size_t)stride, sizeof(Entry));
    basis->variables = basis->graded + stride;
    basis->a = basis->variables + stride, basis->b = basis->a + stride;
    basis->spare = basis->b + stride;
    basis->sets = allocate(run, 2 * (size_t)count + 2, sizeof(Block *));
    memset(basis->variables, -1, count * sizeof(Entry));
    for (int k = 0; k < request->graded.width; k++)
        basis->graded[request->graded.entries[k]] = -1;
    index_start(run, &basis->index, count);
    index_start(run, &basis->tails, count + 1);

    size_t inputs = request->rows.height / (request->mode == RULES ? 2 : 1);
    for (size_t i = 0; i < inputs; i++) {
        NAME(load_input)(basis, i);
        int64_t first = NAME(weigh)(run, request->weights.entries, basis->a, count);
        int64_t second = NAME(weigh)(run, request->weights.entries, basis->b, count);
        Job job = {first > second ? first : second, i, INPUT};
        heap_push(run, &basis->queue, job);
        if (job.weight > basis->limit)
            basis->limit = job.weight;
    }
    if (request->mode != NEEDED)
        basis->limit = INT64_MAX;
    for (; basis->queue.size; run->done++) {
        run->waiting = basis->queue.size;
        Job job = heap_pop(&basis->queue);
        if (job.second != INPUT)
            NAME(absorb_pair)(basis, job.first, job.second);
        else if (NAME(absorb)(basis, basis->a, NAME(load_input)(basis, job.first)))
            APPEND(run, answer->needed, job.first);
    }
    answer->stride = stride, answer->entry_size = sizeof(Entry);
    if (request->mode != NEEDED)
        NAME(write_rules)(basis, answer);
}

#undef LEAD
#undef MOVE
#undef SUPPORT
