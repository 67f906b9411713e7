#include "fibres.h"

#include "../containers/heap.h"
#include "../containers/rows.h"
#include "../containers/trie.h"
#include "../tuning.h"

/* A search from one term may visit this many terms at first, and this factor more each time. */
#define SEARCH_GROWTH 16

/* A search's hash table has this many slots for each term that it may visit. */
#define SLOTS_PER_TERM 4

typedef struct Fibres Fibres;

/* What each thread has for itself: one search, breadth first. */
typedef struct {
    Run *run;
    const Fibres *fibres;
    TrieSearch divisors; /* Its term is the one whose neighbours are being found. */
    int8_t *sides;       /* The two terms of the vector in question. */
    const int8_t *goal;  /* One of them. */
    size_t most;         /* How many terms may be visited. */
    Rows8 visited;
    /* A hash table of them: a row's number plus 1, or 0. It is smaller than a RowSet's, and is
     * cleared in time proportional to the search. */
    uint16_t slots[SLOTS_PER_TERM * LARGEST_SEARCHED_FIBRE];
    Positions used_slots;
    bool is_linked;
    CacheGap gap;
} FibreSearch;

struct Fibres {
    const Table *vectors;
    size_t stride;
    Rows8 sides; /* The terms of the needed vectors. Row i ^ 1 is the other side of row i. */
    Trie trie;   /* Of those. */
    Jobs batch;  /* The vectors of one degree. `second` says that lower degrees link it. */
    FibreSearch *searches;
};

/* Return room for a term behind the visited ones. */
static inline int8_t *next_term(FibreSearch *search)
{
    RESERVE(search->run, search->visited, search->fibres->stride);
    return search->visited.items + search->visited.size;
}

/* Keep the term that was written there, if it is new. */
static inline void visit_term(FibreSearch *search)
{
    size_t stride = search->fibres->stride;
    const int8_t *term = search->visited.items + search->visited.size;
    for (uint64_t hash = hash_of(term, stride);; hash++) {
        uint32_t at = (uint32_t)(hash % (SLOTS_PER_TERM * search->most));
        if (!search->slots[at]) {
            APPEND(search->run, search->used_slots, at);
            search->slots[at] = (uint16_t)search->used_slots.size;
            search->visited.size += stride;
            return;
        }
        if (!memcmp(search->visited.items + (search->slots[at] - 1u) * stride, term, stride))
            return;
    }
}

/* Replace a side that divides the current term by the other side. Tell whether the search is over.
 */
static bool take_move(void *context, uint32_t side)
{
    FibreSearch *search = context;
    const int stride = (int)search->fibres->stride;
    const int8_t *from = trie_row(&search->fibres->trie, side);
    const int8_t *to = trie_row(&search->fibres->trie, side ^ 1);
    const int8_t *term = search->divisors.term;
    const int8_t *goal = search->goal;
    int8_t *next = next_term(search);
    int8_t shared = 0;
    for (int j = 0; j < stride; j++) {
        next[j] = (int8_t)(term[j] - from[j] + to[j]);
        shared |= next[j] < goal[j] ? next[j] : goal[j];
    }
    row_check8(search->run, next, stride);
    spend(search->run, (size_t)stride / 16);
    visit_term(search);
    search->is_linked = shared != 0;
    return search->is_linked || search->used_slots.size >= search->most;
}

/* Search from one side for the other. Tell whether that settles it: `is_linked` then says how. */
static bool search_from_side(FibreSearch *search, size_t side)
{
    size_t stride = search->fibres->stride;
    while (search->used_slots.size)
        search->slots[search->used_slots.items[--search->used_slots.size]] = 0;
    search->visited.size = 0;
    search->is_linked = false;
    search->goal = search->sides + (1 - side) * stride;
    memcpy(next_term(search), search->sides + side * stride, stride);
    visit_term(search);
    for (size_t at = 0; at < search->visited.size; at += stride) {
        memcpy(search->divisors.term, search->visited.items + at, stride);
        if (trie_find(search->run, &search->fibres->trie, &search->divisors) >= 0)
            return search->is_linked;
    }
    return true; /* The whole component has been seen. */
}

/* Write the positive part of vector i, and after it the negative part. */
static inline void load_sides(Run *run, const Fibres *fibres, size_t i, int8_t *plus)
{
    const size_t stride = fibres->stride;
    int8_t *minus = plus + stride;
    row_load8(run, plus, fibres->vectors, i);
    for (size_t j = 0; j < stride; j++) {
        minus[j] = (int8_t)(plus[j] < 0 ? -plus[j] : 0);
        plus[j] = (int8_t)(plus[j] + minus[j]);
    }
}

/* Tell whether the needed vectors so far link the terms of vector i. Either component may be the
 * small one, so the sides take turns, ever further. */
static bool are_sides_linked(Run *run, const Fibres *fibres, size_t i)
{
    FibreSearch *search = &fibres->searches[run->thread];
    search->run = run;
    load_sides(run, fibres, i, search->sides);
    for (search->most = SEARCH_GROWTH; search->most <= LARGEST_SEARCHED_FIBRE;
         search->most *= SEARCH_GROWTH)
        if (search_from_side(search, 0) || search_from_side(search, 1))
            return search->is_linked;
    stop(run, TOO_LARGE);
    return false;
}

static void try_lower_degrees(Run *run, void *context, size_t item)
{
    Fibres *fibres = context;
    Job *job = &fibres->batch.items[item];
    job->second = are_sides_linked(run, fibres, job->first);
}

/* Take those of the batch that the others of their own degree do not link either. */
static void keep_needed(Run *run, Fibres *fibres, Numbers *needed)
{
    for (size_t item = 0; item < fibres->batch.size; item++) {
        Job job = fibres->batch.items[item];
        if (job.second || are_sides_linked(run, fibres, job.first))
            continue;
        EXTEND(run, fibres->sides, fibres->searches[0].sides, 2 * fibres->stride);
        trie_add(run, &fibres->trie, fibres->sides.items, 2 * needed->size);
        trie_add(run, &fibres->trie, fibres->sides.items, 2 * needed->size + 1);
        APPEND(run, *needed, job.first);
    }
}

static void start_searches(Run *run, Fibres *fibres)
{
    fibres->searches = allocate(run, run->threads, sizeof(FibreSearch));
    for (int t = 0; t < run->threads; t++) {
        FibreSearch *search = &fibres->searches[t];
        search->fibres = fibres;
        search->sides = allocate_apart(run, 2 * fibres->stride, 1);
        trie_start_search(run, &fibres->trie, &search->divisors);
        search->divisors.accepts = take_move;
        search->divisors.context = search;
    }
}

static Jobs vectors_by_degree(Run *run, const Fibres *fibres, Integers weights)
{
    Jobs heap = {0};
    int8_t *plus = fibres->searches[0].sides;
    for (size_t i = 0; i < fibres->vectors->height; i++) {
        load_sides(run, fibres, i, plus);
        heap_push(run, &heap, (Job){row_weight8(run, weights, plus), (uint32_t)i, 0});
        spend(run, fibres->stride / 4);
    }
    return heap;
}

void needed_by_fibres(Run *run, const NeededByFibresArguments *given, NeededByFibresResult *result)
{
    require(run, given->weights.count == given->vectors.width);
    if (given->vectors.width < FEWEST_SPARSE_COLUMNS || given->vectors.height >= MOST_ITEMS)
        stop(run, TOO_LARGE);
    Fibres fibres = {.vectors = &given->vectors, .stride = row_stride8(given->vectors.width)};
    trie_start(run, &fibres.trie, (int)fibres.stride);
    start_searches(run, &fibres);
    Jobs waiting = vectors_by_degree(run, &fibres, given->weights);
    Numbers needed = {0};
    while (waiting.size) {
        heap_pop_lightest(run, &waiting, &fibres.batch);
        report_progress(run, given->vectors.height - waiting.size, waiting.size);
        share(run, fibres.batch.size, try_lower_degrees, &fibres);
        keep_needed(run, &fibres, &needed);
    }
    result->needed = as_integers(run, needed);
}
