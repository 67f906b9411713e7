/* The lifting step, for one width.
 *
 * Vectors are taken in order of their norm on the old columns. The threads share the vectors of
 * one norm, since their sums have greater norms.
 */

#include "../containers/heap.h"
#include "../containers/rows.h"
#include "lifting.h"
#include "signed_index.h"

#ifndef BITS
#define BITS 32
#endif

#define Lifting NAME(Lifting)
#define Summation NAME(Summation)

/* What each thread has for itself, while it adds partners to one vector. */
typedef struct {
    Entry *u;     /* That vector. */
    Entry *sum;   /* Of it and a partner. */
    Entry *below; /* A known vector below the sum. */
    Entry *spare;
    const Block **sets;      /* Room for one of an index's sets for each of its columns. */
    ShrinkingSet partners;   /* Those whose sums may still be minimal. */
    NAME(Rows) minimal_sums; /* Not yet scheduled. */
    CacheGap gap;
} Summation;

typedef struct {
    int column; /* The one that is lifted. Those before it are the old ones. */
    int stride;
    bool is_symmetric;
    int64_t cap;
    NAME(RowSet) vectors; /* Every minimal vector found so far. */
    Jobs queue;           /* Those that wait, by their norm. */
    SignedIndex known;    /* Those up to the current norm. */
    SignedIndex positive; /* Those that have had their turn, and are positive in the new column. */
    SignedIndex negative;
    Jobs batch; /* Each is a `SignedVector`, and the number of its partners. */
    Summation *summations;
} Lifting;

static inline void NAME(fetch)(const Lifting *l, SignedVector vector, Entry *to)
{
    const Entry *row = NAME(set_row)(&l->vectors, vector / 2);
    Entry sign = vector % 2 ? -1 : 1;
    for (int j = 0; j < l->stride; j++)
        to[j] = (Entry)(sign * row[j]);
}

/* Return a copy of a vector in `spare`, with the sign under which it is stored. */
static inline const Entry *NAME(stored_form)(const Lifting *l, Summation *own, const Entry *v)
{
    Entry deciding = l->is_symmetric ? v[l->column] : 1;
    for (int j = 0; !deciding && j < l->column; j++)
        deciding = v[j];
    for (int j = 0; j < l->stride; j++)
        own->spare[j] = (Entry)(deciding < 0 ? -v[j] : v[j]);
    return own->spare;
}

static inline bool NAME(is_sum_stored)(const Lifting *l, Summation *own)
{
    return NAME(set_has)(&l->vectors, NAME(stored_form)(l, own, own->sum));
}

/* Store a minimal vector and queue it, if it is new. */
static inline void NAME(schedule)(Run *run, Lifting *l, const Entry *v)
{
    const Entry *row = NAME(stored_form)(l, &l->summations[0], v);
    Job job = {.first = (uint32_t)l->vectors.size};
    for (int j = 0; j < l->column; j++)
        job.weight = word_sum(run, job.weight, word_absolute(row[j]));
    if (NAME(set_add)(run, &l->vectors, row))
        heap_push(run, &l->queue, job);
}

static inline void NAME(add_to_index)(Run *run, Lifting *l, SignedIndex *index, SignedVector vector)
{
    Entry *v = l->summations[0].spare;
    NAME(fetch)(l, vector, v);
    APPEND(run, index->vectors, vector);
    index_append(run, &index->parts);
    for (int j = 0; j <= l->column; j++)
        if (v[j])
            index_set_entry(run, &index->parts, part_column(j, v[j] < 0), word_absolute(v[j]));
    spend(run, 8 + (size_t)l->column / 2);
}

static inline bool NAME(is_below)(const Entry *g, const Entry *v, int count)
{
    int is_outside = 0;
    for (int j = 0; j < count; j++)
        is_outside |= (g[j] > 0 && g[j] > v[j]) | (g[j] < 0 && g[j] < v[j]);
    return !is_outside;
}

/* Put a known vector that lies below the sum into `below`, and tell whether there is one. */
static inline bool NAME(find_below)(const Lifting *l, Summation *own)
{
    const Index *parts = &l->known.parts;
    const Entry *sum = own->sum;
    const Block **larger = own->sets;
    int sets = 0;
    for (int j = 0; j <= l->column; j++) {
        larger[sets] = surely_above(parts, part_column(j, false), sum[j] > 0 ? sum[j] : 0);
        sets += larger[sets] != parts->nothing;
        larger[sets] = surely_above(parts, part_column(j, true), sum[j] < 0 ? -sum[j] : 0);
        sets += larger[sets] != parts->nothing;
    }
    for (size_t b = 0; b < parts->blocks; b++) {
        Block candidates = without_any(parts->alive[b], larger, sets, b);
        while (!is_empty(candidates)) {
            size_t k = b * BLOCK_BITS + block_take_lowest(&candidates);
            NAME(fetch)(l, l->known.vectors.items[k], own->below);
            if (!parts->is_coarse || NAME(is_below)(own->below, sum, l->column + 1))
                return true;
        }
        /* Most sums are settled in the first block. Of the others, a stored one is minimal. */
        if (b == 0 && NAME(is_sum_stored)(l, own))
            return false;
    }
    return false;
}

/* Start with the first `size` partners, but only those in u's orthant and within the cap. */
static inline void NAME(start_partners)(Run *run, const Lifting *l, Summation *own,
                                        const Index *partners, size_t size)
{
    const Entry *u = own->u;
    int sets = 0;
    for (int j = 0; j < l->column; j++)
        if (u[j])
            own->sets[sets++] = positive_in(partners, part_column(j, u[j] > 0));
    if (l->cap >= 0)
        own->sets[sets++] = surely_above(partners, part_column(0, false), l->cap - u[0]);
    start_shrinking(run, &own->partners, partners, size, own->sets, sets);
}

/* Strike out every partner whose sum with u lies above g. */
static inline void NAME(strike_above)(const Lifting *l, Summation *own, const Index *partners,
                                      const Entry *g)
{
    const Entry *u = own->u;
    const int column = l->column;
    const Block **required = own->sets;
    int sets = 0;
    for (int j = 0; j < column; j++) {
        int64_t lacking = word_absolute(g[j]) - word_absolute(u[j]);
        if (lacking > 0)
            required[sets++] = surely_above(partners, part_column(j, g[j] < 0), lacking - 1);
    }
    /* In the new column a partner is opposite to u, so there it takes away from the sum. */
    int opposite = part_column(column, u[column] > 0);
    int64_t along_u = u[column] > 0 ? g[column] : -g[column];
    int64_t spare = word_absolute(u[column]) - along_u;
    const Block *too_large = partners->nothing;
    if (along_u > 0)
        too_large = maybe_at_least(partners, opposite, spare + 1);
    else if (along_u < 0)
        required[sets++] = surely_above(partners, opposite, spare - 1);
    shrink(&own->partners, required, sets, too_large);
}

/* Find the minimal sums of one vector of the batch with its partners. */
static void NAME(find_minimal_sums)(Run *run, void *context, size_t item)
{
    const Lifting *l = context;
    Summation *own = &l->summations[run->thread];
    Job job = l->batch.items[item];
    NAME(fetch)(l, job.first, own->u);
    const SignedIndex *partners = own->u[l->column] < 0 ? &l->positive : &l->negative;
    NAME(start_partners)(run, l, own, &partners->parts, job.second);
    while (own->partners.live.size) {
        SignedVector negated_partner = partners->vectors.items[take_member(&own->partners)] ^ 1;
        NAME(fetch)(l, negated_partner, own->sum);
        NAME(row_subtract)(run, own->sum, own->u, own->sum, l->stride);
        bool is_minimal = !NAME(find_below)(l, own);
        if (is_minimal && (l->cap < 0 || own->sum[0] <= l->cap) && !NAME(is_sum_stored)(l, own))
            EXTEND(run, own->minimal_sums, own->sum, l->stride);
        NAME(strike_above)(l, own, &partners->parts, is_minimal ? own->sum : own->below);
        spend(run, (4 + l->known.parts.blocks / 8) * (1 + (size_t)l->column / 32));
    }
}

/* Schedule the minimal sums of the batch, and empty it. */
static inline void NAME(finish_batch)(Run *run, Lifting *l)
{
    share(run, l->batch.size, NAME(find_minimal_sums), l);
    l->batch.size = 0;
    for (int t = 0; t < run->threads; t++) {
        NAME(Rows) *sums = &l->summations[t].minimal_sums;
        for (size_t at = 0; at < sums->size; at += l->stride)
            NAME(schedule)(run, l, sums->items + at);
        sums->size = 0;
    }
    report_progress(run, l->vectors.size - l->queue.size, l->queue.size);
}

/* Put a stored vector in the batch, to meet the earlier ones of the other sign, and let it be a
 * partner to later ones. A symmetric one is stored positive, so its negative is the partner. */
static inline void NAME(give_turn)(Run *run, Lifting *l, uint32_t number)
{
    Entry entry = NAME(set_row)(&l->vectors, number)[l->column];
    if (!entry)
        return;
    const SignedIndex *partners = entry < 0 ? &l->positive : &l->negative;
    APPEND(run, l->batch, ((Job){.first = 2 * number, .second = (uint32_t)partners->vectors.size}));
    if (l->is_symmetric)
        NAME(add_to_index)(run, l, &l->negative, 2 * number + 1);
    else
        NAME(add_to_index)(run, l, entry < 0 ? &l->negative : &l->positive, 2 * number);
}

/* Make the vectors of one norm known, and then find their sums. */
static void NAME(lift_one_norm)(Run *run, Lifting *l, const Jobs *level)
{
    for (size_t k = 0; k < level->size; k++) {
        NAME(add_to_index)(run, l, &l->known, 2 * level->items[k].first);
        if (l->is_symmetric)
            NAME(add_to_index)(run, l, &l->known, 2 * level->items[k].first + 1);
    }
    size_t batch_size = run->threads > 1 ? SUMMANDS_PER_THREAD * (size_t)run->threads : 1;
    for (size_t k = 0; k < level->size; k++) {
        NAME(give_turn)(run, l, level->items[k].first);
        if (l->batch.size >= batch_size)
            NAME(finish_batch)(run, l);
    }
    NAME(finish_batch)(run, l);
}

static void NAME(start_summation)(Run *run, const Lifting *l, Summation *own)
{
    own->u = allocate_apart(run, 4 * (size_t)l->stride, sizeof(Entry));
    own->sum = own->u + l->stride;
    own->below = own->sum + l->stride;
    own->spare = own->below + l->stride;
    own->sets = allocate_apart(run, (size_t)l->known.parts.width + 1, sizeof *own->sets);
}

void NAME(lift_column)(Run *run, const LiftColumnArguments *given, LiftColumnResult *result)
{
    const Table *rows = &given->vectors;
    require(run, given->column >= 0 && given->column < rows->width);
    Lifting l = {
        .column = (int)given->column,
        .stride = NAME(row_stride)(rows->width),
        .is_symmetric = given->is_symmetric,
        .cap = given->cap,
        .summations = allocate(run, run->threads, sizeof(Summation)),
    };
    l.vectors = NAME(set_start)(run, l.stride);
    int parts = part_column(l.column + 1, false);
    index_start(run, &l.known.parts, parts);
    index_start(run, &l.positive.parts, parts);
    index_start(run, &l.negative.parts, parts);
    for (int t = 0; t < run->threads; t++)
        NAME(start_summation)(run, &l, &l.summations[t]);
    for (size_t i = 0; i < rows->height; i++) {
        NAME(row_load)(run, l.summations[0].u, rows, i);
        NAME(schedule)(run, &l, l.summations[0].u);
        spend(run, (size_t)l.stride / 2);
    }
    Jobs level = {0};
    while (l.queue.size) {
        heap_pop_lightest(run, &l.queue, &level);
        NAME(lift_one_norm)(run, &l, &level);
    }
    result->vectors =
        NAME(table_of_rows)(l.vectors.rows.items, l.vectors.size, rows->width, l.stride);
}
