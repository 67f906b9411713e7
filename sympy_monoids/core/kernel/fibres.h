/* Minimal generators by walks in the fibres, for sparse vectors that generate a lattice ideal.
 *
 * Inputs: the vectors, and a positive grading. Output: the positions that `needed_vectors` in
 * buchberger.py returns. A vector is needed unless those before it link its two terms. All lower
 * degrees are generated, so a walk may stop at any term that shares a variable with its goal.
 */

/* Larger fibres are left to Buchberger's algorithm. */
#define MOST_VISITED 4096

typedef struct Fibres Fibres;

typedef struct {
    Search search;
    Run *run;
    const Fibres *fibres;
    const int8_t *goal;
    int8_t *sides;
    Rows8 visited;
    uint16_t slots[4 * MOST_VISITED]; /* A hash table of them: row + 1, or 0 ... */
    Positions used;                   /* ... and the slots that are not 0. */
    int is_linked;
    size_t most;
    APART;
} Walk;

struct Fibres {
    const Table *rows;
    int stride;
    Rows8 sides; /* Of the needed vectors; row i ^ 1 is the other side of row i. */
    Trie trie;
    Heap batch;
    Walk *walks;
};

/* Keep the row that was written behind the visited ones, if it is new. */
static inline void visit(Walk *walk)
{
    size_t stride = (size_t)walk->fibres->stride;
    const int8_t *row = walk->visited.items + walk->visited.size;
    for (uint64_t hash = hash_of(row, stride);; hash++) {
        uint32_t at = hash % (4 * walk->most);
        if (!walk->slots[at]) {
            APPEND(walk->run, walk->used, at);
            walk->slots[at] = (uint16_t)walk->used.size, walk->visited.size += stride;
            return;
        }
        if (!memcmp(walk->visited.items + (walk->slots[at] - 1u) * stride, row, stride))
            return;
    }
}

/* Take the step that replaces side i, and tell if the walk is over. */
static int take_step(Search *search, uint32_t i)
{
    Walk *walk = (Walk *)search;
    const Trie *trie = &walk->fibres->trie;
    const int8_t *from = trie_row(trie, i), *to = trie_row(trie, i ^ 1), *term = search->term, *goal = walk->goal;
    int stride = walk->fibres->stride;
    RESERVE(walk->run, walk->visited, (size_t)stride);
    int8_t *next = walk->visited.items + walk->visited.size, shared = 0;
    for (int j = 0; j < stride; j++) {
        next[j] = (int8_t)(term[j] - from[j] + to[j]);
        shared |= next[j] < goal[j] ? next[j] : goal[j];
    }
    check8(walk->run, next, stride);
    search->work += (size_t)stride / 16;
    visit(walk);
    return (walk->is_linked = shared != 0) || walk->used.size >= walk->most;
}

static inline void load_sides(Run *run, const Fibres *fibres, size_t i, int8_t *plus)
{
    int8_t *minus = plus + fibres->stride;
    load8(run, plus, fibres->rows, i);
    for (int j = 0, stride = fibres->stride; j < stride; j++) {
        minus[j] = (int8_t)(plus[j] < 0 ? -plus[j] : 0);
        plus[j] = (int8_t)(plus[j] + minus[j]);
    }
}

/* Walk from each side in turn, ever further, until one is linked or has nowhere to go. */
static int is_linked(Run *run, const Fibres *fibres, size_t i)
{
    Walk *walk = &fibres->walks[run->number];
    size_t stride = (size_t)fibres->stride;
    walk->run = run;
    load_sides(run, fibres, i, walk->sides);
    for (walk->most = 16; walk->most <= MOST_VISITED; walk->most *= 16)
        for (size_t side = 0; side < 2; side++) {
            while (walk->used.size)
                walk->slots[walk->used.items[--walk->used.size]] = 0;
            walk->goal = walk->sides + (1 - side) * stride, walk->visited.size = 0;
            RESERVE(run, walk->visited, stride);
            memcpy(walk->visited.items, walk->sides + side * stride, stride);
            visit(walk);
            for (size_t at = 0;; at += stride) {
                if (at == walk->visited.size)
                    return 0;
                memcpy(walk->search.term, walk->visited.items + at, stride);
                if (trie_find(run, &fibres->trie, &walk->search) >= 0)
                    break;
            }
            if (walk->is_linked)
                return 1;
        }
    stop(run, TOO_WIDE);
    return 0;
}

static void try_lower_degrees(Run *run, void *context, size_t item)
{
    Fibres *fibres = context;
    Job *job = &fibres->batch.items[item];
    job->second = (uint32_t)is_linked(run, fibres, job->first);
}

static void needed_by_fibres(Run *run, Call *call)
{
    Fibres fibres = {.rows = &call->inputs[1], .stride = stride8(call->inputs[1].width)};
    size_t stride = (size_t)fibres.stride;
    const int64_t *weights = widened(run, &call->inputs[2]);
    require(run, call->inputs[2].width == fibres.rows->width);
    if (fibres.rows->width < FEWEST_SPARSE_COLUMNS)
        stop(run, TOO_WIDE);
    trie_start(run, &fibres.trie, fibres.stride);
    fibres.walks = allocate(run, (size_t)run->team->size, sizeof(Walk));
    for (Walk *walk = fibres.walks; walk < fibres.walks + run->team->size; walk++) {
        search_start(run, &walk->search, fibres.stride);
        walk->search.accepts = take_step;
        walk->fibres = &fibres, walk->sides = allocate(run, 2 * stride + 128, 1);
    }
    Heap queue = {NULL, 0, 0};
    Positions needed = {NULL, 0, 0};
    int8_t *sides = fibres.walks->sides;
    for (size_t i = 0; i < fibres.rows->height; i++, spend(run, stride / 4)) {
        load_sides(run, &fibres, i, sides);
        heap_push(run, &queue, (Job){weigh8(run, weights, sides, fibres.rows->width), (uint32_t)i, 0});
    }
    while (queue.size) {
        int64_t weight = queue.items[0].weight;
        for (fibres.batch.size = 0; queue.size && queue.items[0].weight == weight;)
            APPEND(run, fibres.batch, heap_pop(&queue));
        run->team->done += (int64_t)fibres.batch.size, run->team->waiting = (int64_t)queue.size;
        share(run, fibres.batch.size, try_lower_degrees, &fibres);
        for (Job *job = fibres.batch.items; job < fibres.batch.items + fibres.batch.size; job++)
            if (!job->second && !is_linked(run, &fibres, job->first)) {
                EXTEND(run, fibres.sides, sides, 2 * stride);
                for (size_t side = 0; side < 2; side++)
                    trie_add(run, &fibres.trie, fibres.sides.items, 2 * needed.size + side);
                APPEND(run, needed, job->first);
            }
    }
    output(call, needed.items, needed.size, 1, 1, sizeof(uint32_t));
}
