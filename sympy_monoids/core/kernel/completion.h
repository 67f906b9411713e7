/* One lifting step for Graver and Hilbert bases. lifting.py explains it. */

/* Rows of `vectors` with an index of their parts: column j of a vector is
 * column 2j of the index if it is positive, and 2j + 1 if it is negative.
 * Item k is row `items[k] / 2`, negated if `items[k]` is odd. */
typedef struct {
    Index index;
    ARRAY(uint32_t) items;
} NAME(Shelf);

typedef struct {
    Run *run;
    const Request *request;
    int count, stride;
    NAME(Rows) vectors; /* Every minimal vector found so far, once. */
    uint32_t *slots;    /* A hash table of them: row + 1, or 0. */
    size_t slot_count, size;
    Heap queue;         /* The rows that wait, by norm. */
    NAME(Shelf) known, by_sign[2];
    Entry *u, *sum, *below, *spare;
    const Block **sets;
    ARRAY(Block) scratch;
} NAME(Lifting);

#define VECTOR(i) (lifting->vectors.items + (size_t)(i) * lifting->stride)

static inline void NAME(fetch)(NAME(Lifting) *lifting, Entry *to, uint32_t item)
{
    const Entry *row = VECTOR(item / 2);
    Entry sign = item % 2 ? -1 : 1;
    for (int j = 0; j < lifting->stride; j++)
        to[j] = sign * row[j];
}

/* Return the slot that holds this row, or the empty one where it belongs. */
static inline uint32_t *NAME(slot_of)(NAME(Lifting) *lifting, const Entry *row)
{
    size_t bytes = lifting->stride * sizeof(Entry);
    uint64_t hash = 0;
    for (size_t at = 0; at < bytes; at += 8) {
        uint64_t word;
        memcpy(&word, (const char *)row + at, 8);
        hash = (hash ^ word) * 0x9E3779B97F4A7C15u;
        hash ^= hash >> 29;
    }
    for (;; hash++) {
        uint32_t *slot = &lifting->slots[hash & (lifting->slot_count - 1)];
        if (!*slot || !memcmp(VECTOR(*slot - 1), row, bytes))
            return slot;
    }
}

/* Copy a vector to `spare`, with the sign under which it is stored. */
static inline const Entry *NAME(stored_form)(NAME(Lifting) *lifting, const Entry *v)
{
    Entry deciding = lifting->request->symmetric ? v[lifting->count] : 1;
    for (int j = 0; !deciding && j < lifting->count; j++)
        deciding = v[j];
    for (int j = 0; j < lifting->stride; j++)
        lifting->spare[j] = deciding < 0 ? -v[j] : v[j];
    return lifting->spare;
}

static inline int64_t NAME(norm)(NAME(Lifting) *lifting, const Entry *v)
{
    int64_t norm = 0;
    for (int j = 0; j < lifting->count; j++)
        norm = add_product(lifting->run, norm, 1, v[j] < 0 ? -v[j] : v[j]);
    return norm;
}

static inline void NAME(schedule)(NAME(Lifting) *lifting, const Entry *v)
{
    Run *run = lifting->run;
    const Entry *row = NAME(stored_form)(lifting, v);
    uint32_t *slot = NAME(slot_of)(lifting, row);
    if (*slot)
        return;
    if (lifting->size >= INT32_MAX / 2)
        stop(run, NO_MEMORY);
    NAME(append)(run, &lifting->vectors, row, lifting->stride);
    heap_push(run, &lifting->queue, (Job){NAME(norm)(lifting, row), lifting->size, 0});
    *slot = ++lifting->size;
    if (2 * lifting->size > lifting->slot_count) {
        lifting->slot_count *= 2;
        lifting->slots = enlarge(run, lifting->slots, 0, lifting->slot_count, sizeof(uint32_t));
        for (size_t i = 0; i < lifting->size; i++)
            *NAME(slot_of)(lifting, VECTOR(i)) = i + 1;
    }
}

static inline void NAME(shelve)(NAME(Lifting) *lifting, NAME(Shelf) *shelf, uint32_t item)
{
    Entry *v = lifting->spare;
    NAME(fetch)(lifting, v, item);
    APPEND(lifting->run, shelf->items, item);
    index_append(lifting->run, &shelf->index);
    for (int j = 0; j <= lifting->count; j++)
        if (v[j])
            index_raise(lifting->run, &shelf->index, 2 * j + (v[j] < 0), v[j] < 0 ? -v[j] : v[j]);
    spend(lifting->run, 8);
}

static inline int NAME(is_below)(const Entry *g, const Entry *v, int count)
{
    int outside = 0;
    for (int j = 0; j <= count; j++)
        outside |= (g[j] > 0 && g[j] > v[j]) | (g[j] < 0 && g[j] < v[j]);
    return !outside;
}

/* Put a known vector that lies below `sum` into `below`, if there is one. */
static inline int NAME(find_below)(NAME(Lifting) *lifting)
{
    const Index *index = &lifting->known.index;
    const Entry *sum = lifting->sum;
    const Block **larger = lifting->sets;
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
            NAME(fetch)(lifting, lifting->below, lifting->known.items.items[k]);
            if (!index->is_coarse || NAME(is_below)(lifting->below, sum, lifting->count))
                return 1;
        }
        if (b == 0 && *NAME(slot_of)(lifting, NAME(stored_form)(lifting, sum)))
            return 0; /* Found before, so it is minimal. */
    }
    return 0;
}

/* Strike from the `live` blocks of `waiting` every partner whose sum with u lies
 * above g. Blocks that become empty leave the list; its new length is returned. */
static inline size_t NAME(strike_above)(NAME(Lifting) *lifting, const Index *partners,
                                        const Entry *g, Block *waiting, uint32_t *live, size_t lives)
{
    const Entry *u = lifting->u;
    const Block **enough = lifting->sets, *too_large = partners->nothing;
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
        Block rest = waiting[b] & ~within(~too_large[b], enough, sets, b);
        waiting[b] = rest;
        live[kept] = (uint32_t)b;
        kept += !is_empty(rest);
    }
    return kept;
}

/* Schedule the minimal sums of u with the vectors on a shelf. */
static inline void NAME(meet)(NAME(Lifting) *lifting, const NAME(Shelf) *shelf)
{
    const Index *partners = &shelf->index;
    const Entry *u = lifting->u;
    int64_t cap = lifting->request->cap;
    RESERVE(lifting->run, lifting->scratch, 2 * partners->blocks + 1);
    Block *waiting = lifting->scratch.items;
    uint32_t *live = (uint32_t *)(waiting + partners->blocks);
    int sets = 0;
    for (int j = 0; j < lifting->count; j++)
        if (u[j])
            lifting->sets[sets++] = level_set(partners, 2 * j + (u[j] > 0), 1);
    if (cap >= 0)
        lifting->sets[sets++] = surely_above(partners, 0, cap - u[0]);
    size_t lives = 0;
    for (size_t b = 0; b < partners->blocks; b++) {
        waiting[b] = without(partners->alive[b], lifting->sets, sets, b);
        live[lives] = (uint32_t)b;
        lives += !is_empty(waiting[b]);
    }
    while (lives) {
        size_t k = (size_t)live[0] * BLOCK_BITS + take_lowest(&waiting[live[0]]);
        NAME(fetch)(lifting, lifting->sum, shelf->items.items[k] ^ 1);
        NAME(subtract)(lifting->run, lifting->sum, u, lifting->sum, lifting->stride);
        int is_reducible = NAME(find_below)(lifting);
        if (!is_reducible && (cap < 0 || lifting->sum[0] <= cap))
            NAME(schedule)(lifting, lifting->sum);
        spend(lifting->run, 4 + lifting->known.index.blocks / 8);
        lives = NAME(strike_above)(lifting, partners, is_reducible ? lifting->below : lifting->sum,
                                   waiting, live, lives);
    }
}

static inline void NAME(lift_column)(Run *run, const Request *request, Answer *answer)
{
    int count = request->count, stride = NAME(stride)(request->rows.width);
    NAME(Lifting) state = {.run = run, .request = request, .count = count, .stride = stride};
    NAME(Lifting) *lifting = &state;
    lifting->u = allocate(run, 4 * (size_t)stride, sizeof(Entry));
    lifting->sum = lifting->u + stride, lifting->below = lifting->sum + stride;
    lifting->spare = lifting->below + stride;
    lifting->sets = allocate(run, 2 * (size_t)count + 3, sizeof(Block *));
    lifting->slots = allocate(run, lifting->slot_count = 64, sizeof(uint32_t));
    index_start(run, &lifting->known.index, 2 * count + 2);
    for (int sign = 0; sign < 2; sign++)
        index_start(run, &lifting->by_sign[sign].index, 2 * count + 2);
    for (size_t i = 0; i < request->rows.height; i++) {
        NAME(load)(run, lifting->u, &request->rows, i);
        NAME(schedule)(lifting, lifting->u);
    }
    ARRAY(uint32_t) level = {0};
    while (lifting->queue.size) {
        int64_t norm = lifting->queue.items[0].weight;
        for (level.size = 0; lifting->queue.size && lifting->queue.items[0].weight == norm;) {
            uint32_t item = 2 * heap_pop(&lifting->queue).first;
            APPEND(run, level, item);
            for (int negated = 0; negated <= request->symmetric; negated++)
                NAME(shelve)(lifting, &lifting->known, item + negated);
        }
        for (size_t k = 0; k < level.size; k++, run->done++) {
            run->waiting = lifting->size - run->done;
            NAME(fetch)(lifting, lifting->u, level.items[k]);
            Entry last = lifting->u[count];
            if (!last)
                continue;
            NAME(meet)(lifting, &lifting->by_sign[last < 0]);
            NAME(shelve)(lifting, &lifting->by_sign[last > 0 && !request->symmetric],
                         level.items[k] + request->symmetric);
        }
    }
    answer->rows = lifting->vectors.items, answer->height = lifting->size;
    answer->stride = stride, answer->entry_size = sizeof(Entry);
}

#undef VECTOR
