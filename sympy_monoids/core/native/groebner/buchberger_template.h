/* The main loop of Buchberger's algorithm, for one width.
 *
 * Jobs are taken in batches. The threads reduce them by the rules so far; one thread inserts what
 * is left; then the threads find the pairs of the new rules. The reduced basis does not depend on
 * the size of the batches.
 */

#include "rewriting_template.h"

typedef struct {
    Basis basis;
    Reducer *reducers; /* One for each thread. */
    PairQueue queue;
    int64_t heaviest; /* No pair of a greater weight is needed. */
    int64_t window;   /* Jobs whose weights differ by less hardly affect each other. */
    Jobs batch;
    NAME(Rows) terms;       /* Two rows for each job of the batch; at the end, one for each rule. */
    ARRAY(uint8_t) present; /* For each job, which of its `Terms` are left. */
    size_t paired;          /* The rules whose pairs have been queued. */
    size_t jobs_done;
    Numbers needed;
} Completion;

/* Put the terms of an S-binomial into `a` and `b`. A monomial's term is zero. */
static inline Terms NAME(load_pair)(Run *run, const Basis *basis, size_t i, size_t k, Entry *a,
                                    Entry *b)
{
    const int stride = basis->stride;
    const Entry *first = NAME(lead_of)(basis, i);
    const Entry *second = NAME(lead_of)(basis, k);
    Entry *lcm = b;
    for (int j = 0; j < stride; j++)
        lcm[j] = first[j] > second[j] ? first[j] : second[j];
    NAME(row_subtract)(run, a, lcm, NAME(move_of)(basis, i), stride);
    NAME(row_subtract)(run, b, lcm, NAME(move_of)(basis, k), stride);
    if (IS_SPARSE)
        return BOTH_TERMS;
    const bool *is_monomial = basis->is_monomial.items;
    return (Terms)((is_monomial[i] ? NO_TERM : FIRST_TERM)
                   | (is_monomial[k] ? NO_TERM : SECOND_TERM));
}

/* Put the terms of input i into `a` and `b`. */
static inline Terms NAME(load_input)(Run *run, const Basis *basis, size_t i, Entry *a, Entry *b)
{
    const BuchbergerArguments *given = basis->given;
    memset(a, 0, basis->stride * sizeof(Entry));
    memset(b, 0, basis->stride * sizeof(Entry));
    if (given->goal != COMPLETE_RULES) {
        NAME(row_load)(run, a, &given->rows, i);
        NAME(cancel_common_factor)(run, basis, a, b);
        return BOTH_TERMS;
    }
    NAME(row_load)(run, a, &given->rows, 2 * i);
    NAME(row_load)(run, b, &given->rows, 2 * i + 1);
    return given->is_monomial.entries[i] ? FIRST_TERM : BOTH_TERMS;
}

/* Queue each input within the bound, under the weight of its heavier term. Return the heaviest. */
static int64_t NAME(queue_inputs)(Run *run, Completion *c)
{
    const BuchbergerArguments *given = c->basis.given;
    size_t inputs = given->rows.height / (given->goal == COMPLETE_RULES ? 2 : 1);
    bool is_homogeneous = given->graded.count == given->count;
    Entry *a = c->reducers[0].first;
    Entry *b = c->reducers[0].second;
    int64_t heaviest = 0;
    for (size_t i = 0; i < inputs; i++) {
        NAME(load_input)(run, &c->basis, i, a, b);
        spend(run, 1 + (size_t)given->count / 2);
        if (given->degrees.count && NAME(row_weight)(run, given->degrees, a) > given->bound)
            continue;
        int64_t first = NAME(row_weight)(run, given->weights, a);
        int64_t second = is_homogeneous ? first : NAME(row_weight)(run, given->weights, b);
        Job job = {first > second ? first : second, (uint32_t)i, INPUT_JOB};
        queue_push(run, &c->queue, job);
        heaviest = job.weight > heaviest ? job.weight : heaviest;
    }
    return heaviest;
}

/* Minimal generators need the weights in their order. Otherwise a few more pairs are the price of
 * sharing the work. With a grading, a rule cannot act on a job that is heavier by less than a
 * variable. */
static int64_t NAME(choose_window)(const BuchbergerArguments *given)
{
    if (given->goal == NEEDED_VECTORS || (IS_SPARSE && !given->graded.count))
        return 1;
    int64_t window = INT64_MAX;
    for (int k = 0; IS_SPARSE && k < given->graded.count; k++) {
        int64_t weight = given->weights.entries[given->graded.entries[k]];
        window = weight < window ? weight : window;
    }
    return window;
}

static inline size_t NAME(batch_size)(const Run *run, const Basis *basis)
{
    size_t size = 1;
    if (IS_SPARSE)
        size += SPARSE_BATCH_BYTES / (size_t)basis->stride;
    else if (run->threads > 1 && basis->size > FEWEST_RULES_FOR_THREADS)
        size = DENSE_BATCH;
    return !basis->given->graded.count && size > UNGRADED_BATCH ? UNGRADED_BATCH : size;
}

/* Move the next jobs from the queue to the batch. */
static inline void NAME(take_batch)(Run *run, Completion *c)
{
    size_t most = NAME(batch_size)(run, &c->basis);
    int64_t lightest = queue_weight(&c->queue);
    c->batch.size = 0;
    do
        APPEND(run, c->batch, queue_pop(&c->queue));
    while (c->queue.size && c->batch.size < most && queue_weight(&c->queue) - lightest < c->window);
    RESERVE(run, c->terms, 2 * c->batch.size * c->basis.stride);
    RESERVE(run, c->present, c->batch.size);
    c->jobs_done += c->batch.size;
    report_progress(run, c->jobs_done, c->queue.size);
}

/* Reduce one job of the batch, and keep what is left in `terms`. */
static void NAME(reduce_job)(Run *run, void *context, size_t item)
{
    Completion *c = context;
    const Basis *basis = &c->basis;
    Reducer *own = &c->reducers[run->thread];
    Job job = c->batch.items[item];
    Terms present =
        job.second == INPUT_JOB
            ? NAME(load_input)(run, basis, job.first, own->first, own->second)
            : NAME(load_pair)(run, basis, job.first, job.second, own->first, own->second);
    present = NAME(reduce)(run, basis, own, own->first, own->second, present, 0);
    c->present.items[item] = (uint8_t)present;
    if (present != NO_TERM) {
        size_t both_rows = 2 * (size_t)basis->stride;
        memcpy(c->terms.items + item * both_rows, own->first, both_rows * sizeof(Entry));
    }
}

/* Add a - b as a rule, with the greater term as its lead. `move` is a row to work in. */
static inline void NAME(add_binomial)(Run *run, Basis *basis, Entry *a, Entry *b, Entry *move)
{
    NAME(row_subtract)(run, move, a, b, basis->stride);
    int sign = NAME(sign_of_move)(run, basis, move);
    if (sign < 0)
        NAME(row_subtract)(run, move, b, a, basis->stride);
    NAME(add_rule)(run, basis, sign < 0 ? b : a, sign ? move : NULL);
}

/* Add what is left of each job, after reducing it by the rules that the batch itself has given. */
static inline void NAME(insert_batch)(Run *run, Completion *c)
{
    Basis *basis = &c->basis;
    Reducer *own = &c->reducers[0];
    size_t old_size = basis->size;
    for (size_t item = 0; item < c->batch.size; item++) {
        Terms present = (Terms)c->present.items[item];
        Entry *a = c->terms.items + 2 * item * basis->stride;
        Entry *b = a + basis->stride;
        if (present != NO_TERM && basis->size > old_size)
            present = NAME(reduce)(run, basis, own, a, b, present, old_size);
        if (present == NO_TERM)
            continue;
        if (present == BOTH_TERMS)
            NAME(add_binomial)(run, basis, a, b, own->spare);
        else
            NAME(add_rule)(run, basis, present == FIRST_TERM ? a : b, NULL);
        if (c->batch.items[item].second == INPUT_JOB && basis->given->goal == NEEDED_VECTORS)
            APPEND(run, c->needed, c->batch.items[item].first);
    }
}

/* Find the pairs of some new rules, and keep those within the bounds as jobs. */
static void NAME(pair_new_rules)(Run *run, void *context, size_t item)
{
    const Completion *c = context;
    const Basis *basis = &c->basis;
    const BuchbergerArguments *given = basis->given;
    Reducer *own = &c->reducers[run->thread];
    NAME(find_pairs)(run, basis, own, c->paired + item * RULES_PAIRED_AT_ONCE);
    for (size_t k = 0; k < own->pairs.size; k++) {
        Pair pair = own->pairs.items[k];
        if (given->degrees.count
            && NAME(lcm_weight)(run, basis, given->degrees.entries, pair) > given->bound)
            continue;
        int64_t weight = NAME(lcm_weight)(run, basis, given->weights.entries, pair);
        if (weight <= c->heaviest)
            APPEND(run, own->new_jobs, ((Job){weight, pair.earlier, pair.later}));
    }
}

/* Queue the pairs of all rules that lack them. */
static inline void NAME(queue_pairs)(Run *run, Completion *c)
{
    size_t unpaired = c->basis.size - c->paired;
    share(run, (unpaired + RULES_PAIRED_AT_ONCE - 1) / RULES_PAIRED_AT_ONCE, NAME(pair_new_rules),
          c);
    for (int t = 0; t < run->threads; t++) {
        Jobs *jobs = &c->reducers[t].new_jobs;
        for (size_t k = 0; k < jobs->size; k++)
            queue_push(run, &c->queue, jobs->items[k]);
        jobs->size = 0;
    }
    for (; c->paired < c->basis.size; c->paired++)
        NAME(retire_multiples)(&c->basis, &c->reducers[0], c->paired);
}

/* The sparse index is best used on whole groups. So pairs wait while the queue is still within the
 * window of the first rule without them, or while such rules are few. */
static inline bool NAME(pairs_can_wait)(const Completion *c, int64_t first_unpaired_weight)
{
    if (!IS_SPARSE || !c->queue.size)
        return false;
    size_t unpaired = c->basis.size - c->paired;
    bool are_few = unpaired < SPARSE_GROUP && unpaired < c->basis.size / RULES_PER_UNPAIRED_RULE;
    return are_few || queue_weight(&c->queue) - first_unpaired_weight < c->window;
}

/* Work until the queue is empty. */
static void NAME(complete)(Run *run, Completion *c)
{
    int64_t first_unpaired_weight = 0;
    while (c->queue.size) {
        if (c->paired == c->basis.size)
            first_unpaired_weight = queue_weight(&c->queue);
        NAME(take_batch)(run, c);
        share(run, c->batch.size, NAME(reduce_job), c);
        NAME(insert_batch)(run, c);
        if (c->paired < c->basis.size && !NAME(pairs_can_wait)(c, first_unpaired_weight))
            NAME(queue_pairs)(run, c);
    }
}

/* Put the normal form of rule i's tail in `terms`, and in `present` what is left of the rule. */
static void NAME(reduce_tail)(Run *run, void *context, size_t i)
{
    Completion *c = context;
    const Basis *basis = &c->basis;
    Reducer *own = &c->reducers[run->thread];
    c->present.items[i] = NO_TERM;
    if (!NAME(is_minimal)(run, basis, own, i))
        return;
    Entry *tail = c->terms.items + i * basis->stride;
    NAME(row_subtract)(run, tail, NAME(lead_of)(basis, i), NAME(move_of)(basis, i), basis->stride);
    bool vanishes =
        basis->is_monomial.items[i] || NAME(rewrite)(run, basis, own, tail, NULL, 0) == VANISHED;
    c->present.items[i] = vanishes ? FIRST_TERM : BOTH_TERMS;
}

/* Give the reduced basis as leads and tails. */
static void NAME(write_rules)(Run *run, const Completion *c, BuchbergerResult *result)
{
    const Basis *basis = &c->basis;
    NAME(Rows) rows = {0};
    Numbers is_monomial = {0};
    for (size_t i = 0; i < basis->size; i++)
        if (c->present.items[i] != NO_TERM) {
            EXTEND(run, rows, NAME(lead_of)(basis, i), basis->stride);
            EXTEND(run, rows, c->terms.items + i * basis->stride, basis->stride);
            APPEND(run, is_monomial, c->present.items[i] == FIRST_TERM);
        }
    int width = basis->given->rows.width;
    result->rows = NAME(table_of_rows)(rows.items, 2 * is_monomial.size, width, basis->stride);
    result->is_monomial = as_integers(run, is_monomial);
}

/* Give the reduced basis as vectors, which take the place of the tails. */
static void NAME(write_vectors)(Run *run, const Completion *c, BuchbergerResult *result)
{
    const Basis *basis = &c->basis;
    size_t stride = basis->stride;
    Entry *rows = c->terms.items;
    size_t height = 0;
    for (size_t i = 0; i < basis->size; i++)
        if (c->present.items[i] != NO_TERM) {
            Entry *tail = rows + i * stride;
            NAME(row_subtract)(run, tail, NAME(lead_of)(basis, i), tail, basis->stride);
            memmove(rows + height * stride, tail, stride * sizeof(Entry));
            height++;
        }
    result->rows = NAME(table_of_rows)(rows, height, basis->given->rows.width, basis->stride);
}

void NAME(buchberger)(Run *run, const BuchbergerArguments *given, BuchbergerResult *result)
{
    check_buchberger_arguments(run, given);
    Completion c = {
        .basis = NAME(start_basis)(run, given),
        .reducers = allocate(run, run->threads, sizeof(Reducer)),
        .window = NAME(choose_window)(given),
    };
    for (int t = 0; t < run->threads; t++)
        NAME(start_reducer)(run, &c.basis, &c.reducers[t]);
    int64_t heaviest_input = NAME(queue_inputs)(run, &c);
    c.heaviest = given->goal == NEEDED_VECTORS ? heaviest_input : INT64_MAX;
    NAME(complete)(run, &c);
    if (given->goal == NEEDED_VECTORS) {
        result->needed = as_integers(run, c.needed);
        return;
    }
    RESERVE(run, c.terms, c.basis.size * c.basis.stride + 1);
    RESERVE(run, c.present, c.basis.size + 1);
    share(run, c.basis.size, NAME(reduce_tail), &c);
    if (given->goal == COMPLETE_RULES)
        NAME(write_rules)(run, &c, result);
    else
        NAME(write_vectors)(run, &c, result);
}
