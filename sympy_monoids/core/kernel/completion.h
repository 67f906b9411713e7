/* One lifting step for Graver and Hilbert bases. lifting.py explains it.
 *
 * Options: `count`, `symmetric`, and the cap or -1. Input and output: the vectors.
 * The threads share the vectors of one norm, since their sums have greater norms.
 */

/* Rows of `vectors` with an index of their parts: column j of a vector is
 * column 2j of the index if it is positive, and 2j + 1 if it is negative.
 * Item k is row `items[k] / 2`, negated if `items[k]` is odd. */
typedef struct {
    Index index;
    ARRAY(uint32_t) items;
} NAME(Shelf);

/* What each thread has for itself. */
typedef struct {
    Entry *u, *sum, *below, *spare;
    const Block **sets;
    ARRAY(Block) scratch;
    NAME(Rows) found; /* Minimal sums that are not yet scheduled. */
    APART;
} NAME(Desk);

typedef struct {
    int count, stride, symmetric;
    int64_t cap;
    NAME(RowSet) vectors; /* Every minimal vector found so far. */
    Heap queue;         /* The rows that wait, by norm. */
    NAME(Shelf) known, by_sign[2];
    NAME(Desk) *desks;
    Heap batch;         /* Items, each with the number of partners that it meets. */
} NAME(Lifting);

#define VECTOR(i) (lifting->vectors.rows.items + (size_t)(i) * lifting->stride)

static inline void NAME(fetch)(const NAME(Lifting) *lifting, Entry *to, uint32_t item)
{
    const Entry *row = VECTOR(item / 2);
    Entry sign = item % 2 ? -1 : 1;
    for (int j = 0; j < lifting->stride; j++)
        to[j] = (Entry)(sign * row[j]);
}

/* Copy a vector to `spare`, with the sign under which it is stored. */
static inline const Entry *NAME(stored_form)(const NAME(Lifting) *lifting, NAME(Desk) *desk, const Entry *v)
{
    Entry deciding = lifting->symmetric ? v[lifting->count] : 1;
    for (int j = 0; !deciding && j < lifting->count; j++)
        deciding = v[j];
    for (int j = 0; j < lifting->stride; j++)
        desk->spare[j] = (Entry)(deciding < 0 ? -v[j] : v[j]);
    return desk->spare;
}

static inline int64_t NAME(norm)(Run *run, const NAME(Lifting) *lifting, const Entry *v)
{
    int64_t norm = 0;
    for (int j = 0; j < lifting->count; j++)
        norm = add_product(run, norm, 1, v[j] < 0 ? -v[j] : v[j]);
    return norm;
}

static inline void NAME(schedule)(Run *run, NAME(Lifting) *lifting, const Entry *v)
{
    const Entry *row = NAME(stored_form)(lifting, lifting->desks, v);
    Job job = {NAME(norm)(run, lifting, row), (uint32_t)lifting->vectors.size, 0};
    if (NAME(add_row)(run, &lifting->vectors, row))
        heap_push(run, &lifting->queue, job);
}

static inline void NAME(shelve)(Run *run, NAME(Lifting) *lifting, NAME(Shelf) *shelf, uint32_t item)
{
    Entry *v = lifting->desks->spare;
    NAME(fetch)(lifting, v, item);
    APPEND(run, shelf->items, item);
    index_append(run, &shelf->index);
    for (int j = 0; j <= lifting->count; j++)
        if (v[j])
            index_raise(run, &shelf->index, 2 * j + (v[j] < 0), v[j] < 0 ? -v[j] : v[j]);
    spend(run, 8 + (size_t)lifting->count / 2);
}

static inline int NAME(is_below)(const Entry *g, const Entry *v, int count)
{
    int outside = 0;
    for (int j = 0; j <= count; j++)
        outside |= (g[j] > 0 && g[j] > v[j]) | (g[j] < 0 && g[j] < v[j]);
    return !outside;
}

/* Put a known vector that lies below `sum` into `below`, if there is one. */
static inline int NAME(find_below)(const NAME(Lifting) *lifting, NAME(Desk) *desk)
{
    const Index *index = &lifting->known.index;
    const Entry *sum = desk->sum;
    const Block **larger = desk->sets;
    int sets = 0;
    for (int j = 0; j <= lifting->count; j++) {
        larger[sets] = surely_above(index, 2 * j, sum[j] > 0 ? sum[j] : 0);
        sets += larger[sets] != index->nothing;
        larger[sets] = surely_above(index, 2 * j + 1, sum[j] < 0 ? -sum[j] : 0);
        sets += larger[sets] != index->nothing;
    }
    for (size_t b = 0; b < index->blocks; b++) {
        for (Block found = without(index->alive[b], larger, sets, b); !is_empty(found);) {
            size_t k = b * BLOCK_BITS + take_lowest(&found);
            NAME(fetch)(lifting, desk->below, lifting->known.items.items[k]);
            if (!index->is_coarse || NAME(is_below)(desk->below, sum, lifting->count))
                return 1;
        }
        if (b == 0 && *NAME(slot_of)(&lifting->vectors, NAME(stored_form)(lifting, desk, sum)))
            return 0; /* Found before, so it is minimal. */
    }
    return 0;
}

/* Strike from the `live` blocks of `waiting` every partner whose sum with u lies
 * above g. Blocks that become empty leave the list; its new length is returned. */
static inline size_t NAME(strike_above)(const NAME(Lifting) *lifting, NAME(Desk) *desk,
                                        const Index *partners, const Entry *g, Block *waiting,
                                        uint32_t *live, size_t lives)
{
    const Entry *u = desk->u;
    const Block **enough = desk->sets, *too_large = partners->nothing;
    int sets = 0, count = lifting->count;
    for (int j = 0; j < count; j++) {
        int64_t lacking = (g[j] < 0 ? -g[j] : g[j]) - (u[j] < 0 ? -u[j] : u[j]);
        if (lacking > 0)
            enough[sets++] = surely_above(partners, 2 * j + (g[j] < 0), lacking - 1);
    }
    int opposite = 2 * count + (u[count] > 0);
    int64_t size = u[count] > 0 ? u[count] : -u[count], along = u[count] > 0 ? g[count] : -g[count];
    if (along > 0)
        too_large = maybe_at_least(partners, opposite, size - along + 1);
    else if (along < 0)
        enough[sets++] = surely_above(partners, opposite, size - along - 1);
    size_t kept = 0;
    for (size_t k = 0; k < lives; k++) {
        size_t b = live[k];
        Block rest = but_not(waiting[b], within(but_not(waiting[b], too_large[b]), enough, sets, b));
        waiting[b] = rest;
        live[kept] = (uint32_t)b;
        kept += !is_empty(rest);
    }
    return kept;
}

/* Find the minimal sums of a vector of the batch with its partners. */
static void NAME(meet)(Run *run, void *context, size_t item)
{
    const NAME(Lifting) *lifting = context;
    NAME(Desk) *desk = &lifting->desks[run->number];
    const Entry *u = desk->u;
    NAME(fetch)(lifting, desk->u, lifting->batch.items[item].first);
    const NAME(Shelf) *shelf = &lifting->by_sign[u[lifting->count] < 0];
    const Index *partners = &shelf->index;
    size_t size = lifting->batch.items[item].second, blocks = blocks_for(size), lives = 0;
    int64_t cap = lifting->cap;
    RESERVE(run, desk->scratch, 2 * blocks + 1);
    Block *waiting = desk->scratch.items;
    uint32_t *live = (uint32_t *)(waiting + blocks);
    int sets = 0;
    for (int j = 0; j < lifting->count; j++)
        if (u[j])
            desk->sets[sets++] = level_set(partners, 2 * j + (u[j] > 0), 1);
    if (cap >= 0)
        desk->sets[sets++] = surely_above(partners, 0, cap - u[0]);
    for (size_t b = 0; b < blocks; b++)
        waiting[b] = without(partners->alive[b], desk->sets, sets, b);
    cut_off(waiting, size);
    for (size_t b = 0; b < blocks; b++) {
        live[lives] = (uint32_t)b;
        lives += !is_empty(waiting[b]);
    }
    spend(run, blocks + 8);
    while (lives) {
        size_t k = (size_t)live[0] * BLOCK_BITS + take_lowest(&waiting[live[0]]);
        NAME(fetch)(lifting, desk->sum, shelf->items.items[k] ^ 1);
        NAME(subtract)(run, desk->sum, u, desk->sum, lifting->stride);
        int is_reducible = NAME(find_below)(lifting, desk);
        if (!is_reducible && (cap < 0 || desk->sum[0] <= cap)
            && !*NAME(slot_of)(&lifting->vectors, NAME(stored_form)(lifting, desk, desk->sum)))
            NAME(append)(run, &desk->found, desk->sum, lifting->stride);
        spend(run, (4 + lifting->known.index.blocks / 8) * (1 + (size_t)lifting->count / 32));
        lives = NAME(strike_above)(lifting, desk, partners, is_reducible ? desk->below : desk->sum,
                                   waiting, live, lives);
    }
}

static inline void NAME(finish_batch)(Run *run, NAME(Lifting) *lifting)
{
    share(run, lifting->batch.size, NAME(meet), lifting);
    lifting->batch.size = 0;
    for (NAME(Desk) *desk = lifting->desks; desk < lifting->desks + run->team->size; desk++) {
        for (size_t at = 0; at < desk->found.size; at += (size_t)lifting->stride)
            NAME(schedule)(run, lifting, desk->found.items + at);
        desk->found.size = 0;
    }
    run->team->waiting = (int64_t)lifting->vectors.size - run->team->done;
}

static void NAME(lift_column)(Run *run, Call *call)
{
    const Table *rows = &call->inputs[1];
    int count = (int)option(call, 0), stride = NAME(stride)(rows->width);
    int symmetric = (int)option(call, 1), threads = run->team->size;
    NAME(Lifting) state = {.count = count, .stride = stride, .symmetric = symmetric, .cap = option(call, 2)};
    NAME(Lifting) *lifting = &state;
    require(run, count >= 0 && count < rows->width);
    lifting->desks = allocate(run, (size_t)threads, sizeof(NAME(Desk)));
    for (NAME(Desk) *desk = lifting->desks; desk < lifting->desks + threads; desk++) {
        desk->u = allocate(run, 4 * (size_t)stride + 64, sizeof(Entry));
        desk->sum = desk->u + stride, desk->below = desk->sum + stride;
        desk->spare = desk->below + stride;
        desk->sets = allocate(run, 2 * (size_t)count + 32, sizeof(Block *));
    }
    lifting->vectors = NAME(no_rows)(run, stride);
    index_start(run, &lifting->known.index, 2 * count + 2);
    for (int sign = 0; sign < 2; sign++)
        index_start(run, &lifting->by_sign[sign].index, 2 * count + 2);
    for (size_t i = 0; i < rows->height; i++) {
        NAME(load)(run, lifting->desks->u, rows, i);
        NAME(schedule)(run, lifting, lifting->desks->u);
        spend(run, (size_t)stride / 2);
    }
    Positions level = {NULL, 0, 0};
    while (lifting->queue.size) {
        int64_t norm = lifting->queue.items[0].weight;
        for (level.size = 0; lifting->queue.size && lifting->queue.items[0].weight == norm;) {
            uint32_t item = 2 * heap_pop(&lifting->queue).first;
            APPEND(run, level, item);
            for (int negated = 0; negated <= symmetric; negated++)
                NAME(shelve)(run, lifting, &lifting->known, item + negated);
        }
        for (size_t k = 0; k < level.size; k++, run->team->done++) {
            Entry last = VECTOR(level.items[k] / 2)[count];
            if (!last)
                continue;
            Job job = {0, level.items[k], (uint32_t)lifting->by_sign[last < 0].items.size};
            APPEND(run, lifting->batch, job);
            NAME(shelve)(run, lifting, &lifting->by_sign[last > 0 && !symmetric], job.first + symmetric);
            if (lifting->batch.size >= (threads > 1 ? 128 * (size_t)threads : 1))
                NAME(finish_batch)(run, lifting);
        }
        NAME(finish_batch)(run, lifting);
    }
    output(call, lifting->vectors.rows.items, lifting->vectors.size, rows->width, stride, sizeof(Entry));
}

#undef VECTOR
