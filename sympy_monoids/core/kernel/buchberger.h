/* Buchberger's algorithm for binomials. buchberger.py explains the criteria.
 *
 * Jobs are taken in batches. The threads reduce them by the rules so far; one thread
 * inserts what is left; then the threads find the pairs of the new rules. The reduced
 * basis does not depend on the size of the batches.
 */

static inline int NAME(share_graded)(const NAME(Basis) *basis, const Entry *a, const Entry *b)
{
    Entry shared = 0;
    for (int j = 0, stride = basis->stride; j < stride; j++)
        shared |= (a[j] < b[j] ? a[j] : b[j]) & basis->graded[j];
    return shared != 0;
}

/* Apply rule i to the term as often as it fits. */
static inline void NAME(apply)(Run *run, const NAME(Basis) *basis, Entry *term, size_t i)
{
    const Entry *lead = LEAD(i), *move = MOVE(i);
    NAME(subtract)(run, term, term, move, basis->stride);
    if (BITS == 8 || !NAME(divides)(lead, term, basis->count))
        return;
    int64_t times = INT64_MAX;
    for (const int *j = SUPPORT(i); *j >= 0; j++)
        if (move[*j] > 0 && (term[*j] - lead[*j]) / move[*j] + 1 < times)
            times = (term[*j] - lead[*j]) / move[*j] + 1;
    for (int j = 0; j < basis->stride; j++) {
        int64_t value = add_product(run, term[j], -times, move[j]);
        if (value >= LIMIT || value <= -LIMIT)
            stop(run, TOO_WIDE);
        term[j] = (Entry)value;
    }
}

/* Rewrite a term; stop early once it shares a graded variable with `other`. */
static inline int NAME(rewrite)(const NAME(Basis) *basis, NAME(Hand) *hand, Entry *term,
                                const Entry *other, size_t from)
{
    int64_t i;
    for (int steps = 0; (i = NAME(find_divisor)(basis, hand, term, from)) >= 0; steps++, from = 0) {
        if (BITS > 8 && basis->is_monomial.items[i])
            return VANISHED;
        if (steps > LONGEST_REWRITING)
            stop(hand->run, TOO_WIDE);
        NAME(apply)(hand->run, basis, term, (size_t)i);
        if (other && NAME(share_graded)(basis, term, other))
            return SHARED;
    }
    return IRREDUCIBLE;
}

/* Make `a` and `b` the coprime terms of their difference. */
static inline void NAME(cancel)(Run *run, const NAME(Basis) *basis, Entry *a, Entry *b)
{
    const Entry *variables = basis->variables;
    NAME(subtract)(run, a, a, b, basis->stride);
    for (int j = 0, stride = basis->stride; j < stride; j++) {
        b[j] = (Entry)(a[j] < 0 ? -a[j] : 0) & variables[j];
        a[j] = (Entry)(a[j] + b[j]);
    }
}

/* Return the sign of a move under the order, or 0 if it moves no variable. */
static inline int NAME(orientation)(Run *run, const NAME(Basis) *basis, const Entry *move)
{
    const int64_t *order = basis->request.order.items;
    int last = basis->count - 1;
    while (last >= 0 && !move[last])
        last--;
    if (last < 0)
        return 0;
    int64_t weight = 0;
    for (size_t k = 0; k < basis->request.order.size && (order[k] >= 0 || !weight); k += 2)
        if (order[k] >= 0)
            weight = add_product(run, weight, order[k + 1], move[order[k]]);
    if (!weight)
        for (int j = 0; j <= last; j++)
            weight = add_product(run, weight, 1, move[j]);
    return (weight ? weight > 0 : move[last] < 0) ? 1 : -1;
}

static inline int NAME(is_coefficient_one)(const NAME(Basis) *basis, const Entry *move)
{
    if (!basis->request.modulus)
        return 1;
    for (int j = basis->count + 1; j < basis->stride; j++)
        if (move[j])
            return 0;
    return move[basis->count] % basis->request.modulus == 0;
}

/* Add the rule with this lead; without a move it is a monomial. */
static inline void NAME(insert)(Run *run, NAME(Basis) *basis, Entry *lead, const Entry *move)
{
    if (basis->size >= INT32_MAX / 2)
        stop(run, NO_MEMORY);
    for (int j = 0, stride = basis->stride; j < stride; j++)
        lead[j] &= basis->variables[j];
    NAME(append)(run, &basis->leads, lead, basis->stride);
    NAME(append)(run, &basis->moves, move ? move : lead, basis->stride);
    APPEND(run, basis->is_monomial, !move);
    APPEND(run, basis->support_from, basis->supports.size);
    RESERVE(run, basis->supports, (size_t)basis->count + 1);
    int *end = basis->supports.items + basis->supports.size;
    for (int j = 0, count = basis->count; j < count; j++)
        *end = j, end += lead[j] != 0;
    *end++ = -1;
    basis->supports.size = (size_t)(end - basis->supports.items);
    NAME(index_rule)(run, basis, basis->size++);
}

/* Reduce the binomial a - b, which no rule before `from` divides. Bit 0 of `remains` says
 * that `a` is there, and bit 1 that `b` is. Return the same for the result. */
static inline int NAME(reduce)(const NAME(Basis) *basis, NAME(Hand) *hand, Entry *a, Entry *b,
                               int remains, size_t from)
{
    int cancels = basis->request.mode != RULES;
    for (int side = 1; side <= 2; side++) {
        Entry *term = side == 1 ? a : b, *other = side == 1 ? b : a;
        int outcome = remains & side ? NAME(rewrite)(basis, hand, term, cancels ? other : NULL, from)
                                     : VANISHED;
        if (outcome == SHARED)
            return 0;
        if (outcome == VANISHED)
            remains &= ~side;
        if (cancels)
            NAME(cancel)(hand->run, basis, a, b);
    }
    if (remains == 3 && !memcmp(a, b, (size_t)basis->count * sizeof(Entry))) {
        NAME(subtract)(hand->run, hand->spare, a, b, basis->stride);
        return !NAME(is_coefficient_one)(basis, hand->spare);
    }
    return remains;
}

/* Put the terms of a job into `a` and `b`, and tell which of them are there. */
static inline int NAME(load_job)(Run *run, const NAME(Basis) *basis, Job job, Entry *a, Entry *b)
{
    const Request *request = &basis->request;
    size_t i = job.first, k = job.second;
    int stride = basis->stride;
    if (k != GIVEN) {
        const Entry *first = LEAD(i), *second = LEAD(k);
        for (int j = 0; j < stride; j++)
            b[j] = first[j] > second[j] ? first[j] : second[j];
        NAME(subtract)(run, a, b, MOVE(i), stride);
        NAME(subtract)(run, b, b, MOVE(k), stride);
        return BITS == 8 ? 3 : !basis->is_monomial.items[i] + 2 * !basis->is_monomial.items[k];
    }
    memset(a, 0, (size_t)stride * sizeof(Entry));
    memset(b, 0, (size_t)stride * sizeof(Entry));
    if (request->mode != RULES) {
        NAME(load)(run, a, request->rows, i);
        NAME(cancel)(run, basis, a, b);
        return 3;
    }
    NAME(load)(run, a, request->rows, 2 * i);
    NAME(load)(run, b, request->rows, 2 * i + 1);
    return entry_of(request->monomials, 0, (int)i) ? 1 : 3;
}

static inline NAME(Hand) *NAME(hand_of)(Run *run, const NAME(Basis) *basis)
{
    basis->hands[run->number].run = run;
    return &basis->hands[run->number];
}

static void NAME(reduce_job)(Run *run, void *context, size_t item)
{
    NAME(Basis) *basis = context;
    NAME(Hand) *hand = NAME(hand_of)(run, basis);
    size_t stride = (size_t)basis->stride;
    int remains = NAME(load_job)(run, basis, basis->batch.items[item], hand->a, hand->b);
    remains = NAME(reduce)(basis, hand, hand->a, hand->b, remains, 0);
    if ((basis->remains.items[item] = (char)remains) != 0)
        memcpy(basis->terms.items + 2 * item * stride, hand->a, 2 * stride * sizeof(Entry));
}

static void NAME(pair_up)(Run *run, void *context, size_t item)
{
    const NAME(Basis) *basis = context;
    NAME(find_pairs)(basis, NAME(hand_of)(run, basis), basis->settled + item * GROUP);
}

/* Insert what is left of a job that the first `known` rules have reduced, and tell if anything is. */
static inline int NAME(absorb)(Run *run, NAME(Basis) *basis, size_t item, size_t known)
{
    NAME(Hand) *hand = NAME(hand_of)(run, basis);
    Entry *a = basis->terms.items + 2 * item * basis->stride, *b = a + basis->stride;
    int remains = basis->remains.items[item], sign = 0;
    if (remains && basis->size > known)
        remains = NAME(reduce)(basis, hand, a, b, remains, known);
    if (remains == 3) {
        NAME(subtract)(run, hand->spare, a, b, basis->stride);
        if ((sign = NAME(orientation)(run, basis, hand->spare)) < 0)
            NAME(subtract)(run, hand->spare, b, a, basis->stride);
    }
    if (remains)
        NAME(insert)(run, basis, remains == 2 || sign < 0 ? b : a, sign ? hand->spare : NULL);
    return remains;
}

/* Move the next jobs from the queue to the batch. Minimal generators need the weights in their
 * order; otherwise a few more pairs are the price of sharing the work. */
static inline void NAME(take_batch)(Run *run, NAME(Basis) *basis)
{
    Queue *queue = &basis->queue;
    int64_t weight = queue->heap.items[0].weight;
    size_t most = BITS == 8 ? 1 + (1 << 18) / (size_t)basis->stride
                  : run->team->size > 1 && basis->size > 2000 ? 512 : 1;
    if (!basis->request.graded->width)
        most = most > 128 ? 128 : most;
    basis->batch.size = 0;
    do
        APPEND(run, basis->batch, dequeue(queue));
    while (queue->size && basis->batch.size < most && queue->heap.items[0].weight - weight < basis->step);
    RESERVE(run, basis->terms, 2 * basis->batch.size * (size_t)basis->stride);
    RESERVE(run, basis->remains, basis->batch.size);
    run->team->done += (int64_t)basis->batch.size, run->team->waiting = (int64_t)queue->size;
}

/* Make the row of rule i in `terms` its tail in normal form, or with that its move. */
static void NAME(finish_rule)(Run *run, void *context, size_t i)
{
    NAME(Basis) *basis = context;
    NAME(Hand) *hand = NAME(hand_of)(run, basis);
    Entry *tail = basis->terms.items + i * basis->stride;
    if ((basis->remains.items[i] = (char)NAME(is_alive)(basis, hand, i)) == 0)
        return;
    NAME(subtract)(run, tail, LEAD(i), MOVE(i), basis->stride);
    if (basis->is_monomial.items[i] || NAME(rewrite)(basis, hand, tail, NULL, 0) == VANISHED)
        basis->remains.items[i] = 2;
    else if (basis->request.mode != RULES)
        NAME(subtract)(run, tail, LEAD(i), tail, basis->stride);
}

static inline void NAME(write_rules)(Run *run, NAME(Basis) *basis, Call *call)
{
    size_t stride = (size_t)basis->stride, height = 0;
    int has_leads = basis->request.mode == RULES;
    RESERVE(run, basis->terms, basis->size * stride + 1);
    RESERVE(run, basis->remains, basis->size + 1);
    share(run, basis->size, NAME(finish_rule), basis);
    Entry *rows = has_leads ? allocate(run, 2 * basis->size * stride, sizeof(Entry)) : basis->terms.items;
    for (size_t i = 0, kept = 0; i < basis->size; i++)
        if (basis->remains.items[i]) {
            if (has_leads)
                memcpy(rows + height++ * stride, LEAD(i), stride * sizeof(Entry));
            memmove(rows + height++ * stride, basis->terms.items + i * stride, stride * sizeof(Entry));
            basis->remains.items[kept++] = basis->remains.items[i] == 2;
        }
    output(call, rows, height, basis->request.rows->width, basis->stride, sizeof(Entry));
    output(call, basis->remains.items, has_leads ? height / 2 : 0, 1, 1, 1);
}

static inline void NAME(queue_inputs)(Run *run, NAME(Basis) *basis)
{
    const Request *request = &basis->request;
    Entry *a = basis->hands->a, *b = basis->hands->b;
    for (size_t i = 0; i < request->rows->height / (request->mode == RULES ? 2 : 1); i++) {
        Job job = {0, (uint32_t)i, GIVEN};
        NAME(load_job)(run, basis, job, a, b);
        spend(run, 1 + (size_t)basis->count / 2);
        if (request->bound >= 0 && NAME(weigh)(run, request->degrees, a, basis->count) > request->bound)
            continue;
        int64_t first = NAME(weigh)(run, request->weights, a, basis->count);
        int64_t second = request->is_graded ? first : NAME(weigh)(run, request->weights, b, basis->count);
        job.weight = first > second ? first : second;
        enqueue(run, &basis->queue, job);
        if (job.weight > basis->limit)
            basis->limit = job.weight;
    }
    if (request->mode != NEEDED)
        basis->limit = INT64_MAX;
    basis->step = request->mode == NEEDED || (BITS == 8 && !request->graded->width) ? 1 : INT64_MAX;
    for (int j = 0; BITS == 8 && j < basis->count; j++)
        if (basis->graded[j] && request->weights[j] < basis->step)
            basis->step = request->weights[j];
}

static void NAME(buchberger)(Run *run, Call *call)
{
    NAME(Basis) state = {.request = read_request(run, call)}, *basis = &state;
    const Request *request = &basis->request;
    int stride = basis->stride = NAME(stride)(request->rows->width);
    basis->count = request->count;
    basis->graded = allocate(run, 2 * (size_t)stride, sizeof(Entry));
    basis->variables = basis->graded + stride;
    memset(basis->variables, -1, (size_t)basis->count * sizeof(Entry));
    for (int k = 0; k < request->graded->width; k++)
        basis->graded[entry_of(request->graded, 0, k)] = -1;
    basis->hands = allocate(run, (size_t)run->team->size, sizeof(NAME(Hand)));
    for (NAME(Hand) *hand = basis->hands; hand < basis->hands + run->team->size; hand++) {
        hand->a = allocate(run, 3 * (size_t)stride + 128, sizeof(Entry));
        hand->b = hand->a + stride, hand->spare = hand->b + stride;
    }
    NAME(start_index)(run, basis);
    NAME(queue_inputs)(run, basis);
    Positions needed = {NULL, 0, 0};
    for (int64_t opening = -1; basis->queue.size;) {
        size_t known = basis->size;
        if (known == basis->settled)
            opening = basis->queue.heap.items[0].weight;
        NAME(take_batch)(run, basis);
        share(run, basis->batch.size, NAME(reduce_job), basis);
        for (size_t item = 0; item < basis->batch.size; item++) {
            Job job = basis->batch.items[item];
            if (basis->remains.items[item] && NAME(absorb)(run, basis, item, known) && job.second == GIVEN)
                APPEND(run, needed, job.first);
        }
        size_t fresh = basis->size - basis->settled;
        int can_wait = GROUP > 1 && basis->queue.size /* For whole groups. */
                       && (basis->queue.heap.items[0].weight - opening < basis->step
                           || (fresh < GROUP && fresh < basis->size / 64));
        if (!fresh || can_wait)
            continue;
        share(run, (fresh + GROUP - 1) / GROUP, NAME(pair_up), basis);
        for (NAME(Hand) *hand = basis->hands; hand < basis->hands + run->team->size; hand++->pairs.size = 0)
            for (size_t k = 0; k < hand->pairs.size; k++)
                enqueue(run, &basis->queue, hand->pairs.items[k]);
        while (basis->settled < basis->size)
            NAME(retire_multiples)(basis, basis->settled++);
    }
    if (request->mode == NEEDED)
        output(call, needed.items, needed.size, 1, 1, sizeof(uint32_t));
    else
        NAME(write_rules)(run, basis, call);
}
