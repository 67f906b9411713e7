/* Two rays are adjacent if no third support lies in the union of theirs (Fukuda and Prodon, 1996).
 * So what the second has beyond the first must be minimal. Most such differences are single bits:
 * those are found first, and then forbid their bit to all others.
 */

#include "edges.h"

#include "../tuning.h"

/* What each thread has for itself. */
struct EdgeWorkspace {
    Words forbidden;      /* Bits that no further neighbour of the current ray has. */
    Words outside;        /* The complement of the union of two supports. */
    Positions candidates; /* Positions in a tree. */
    Words witnesses; /* Third rays found for the current one: each a support, then its number. */
    CacheGap gap;
};

static inline const uint64_t *support_in(const EdgeSearch *s, size_t i)
{
    return s->supports + i * s->words;
}

/* Tell whether a witness against an earlier candidate avoids `outside`, and is not ray k itself. */
static inline bool has_known_witness(Run *run, const EdgeWorkspace *own, size_t k, size_t words)
{
    spend(run, 1 + own->witnesses.size / 16);
    for (size_t end = own->witnesses.size; end; end -= words + 1) {
        const uint64_t *witness = own->witnesses.items + end - words - 1;
        uint64_t conflicts = 0;
        for (size_t w = 0; w < words; w++)
            conflicts |= witness[w] & own->outside.items[w];
        if (!conflicts && witness[words] != k)
            return true;
    }
    return false;
}

/* Search the tree for a third ray that avoids `outside`, and keep it as a witness. */
static inline bool find_witness(Run *run, const EdgeSearch *s, EdgeWorkspace *own, size_t i,
                                size_t k)
{
    size_t start = own->candidates.size; /* The list is borrowed from here on. */
    PatternQuery query = {
        .support = support_in(s, i),
        .forbidden = own->outside.items,
        .most_new = INT_MAX,
        .enough = start + 3,
    };
    pattern_tree_find(run, &s->all, &query, &own->candidates);
    size_t end = own->candidates.size;
    own->candidates.size = start;
    while (end > start) {
        uint32_t third = s->all.rays.items[own->candidates.items[--end]];
        if (third != i && third != k) {
            EXTEND(run, own->witnesses, support_in(s, third), s->words);
            APPEND(run, own->witnesses, third);
            return true;
        }
    }
    return false;
}

static inline bool are_adjacent(Run *run, const EdgeSearch *s, EdgeWorkspace *own, size_t i,
                                size_t k)
{
    const size_t words = s->words;
    const uint64_t *u = support_in(s, i);
    const uint64_t *v = support_in(s, k);
    int only_in_u = s->zeros_left_out.size ? (int)s->zeros_left_out.items[k] : 0;
    for (size_t w = 0; w < words; w++)
        only_in_u += count_bits(u[w] & ~v[w]);
    if (only_in_u == 1) /* A single bit is minimal, seen from ray k. */
        return true;
    for (size_t w = 0; w < words; w++)
        own->outside.items[w] = ~(u[w] | v[w]);
    return !has_known_witness(run, own, k, words) && !find_witness(run, s, own, i, k);
}

/* Adjacent rays share an orthant. Forbid the opposite signs, and return the size of the support. */
static inline int forbid_opposite_signs(const EdgeSearch *s, const uint64_t *support,
                                        uint64_t *forbidden)
{
    size_t count = (size_t)s->signed_columns;
    int size = 0;
    memset(forbidden, 0, s->words * sizeof *forbidden);
    for (size_t w = 0; w < s->words; w++) {
        size += count_bits(support[w]);
        for (uint64_t bits = count ? support[w] : 0; bits; bits &= bits - 1) {
            size_t j = 64 * w + lowest_bit(bits);
            set_bit(forbidden, j < count ? j + count : j - count);
        }
    }
    return size;
}

/* Take the neighbours of ray i that have one bit more, on either side of the hyperplane, and
 * forbid those bits. Only those from position `from` of the lower tree give edges. */
static inline void take_nearest_neighbours(Run *run, const EdgeSearch *s, EdgeWorkspace *own,
                                           size_t i, uint32_t from)
{
    const uint64_t *support = support_in(s, i);
    PatternQuery query = {support, own->forbidden.items, .most_new = 1, .enough = SIZE_MAX};
    pattern_tree_find(run, &s->all, &query, &own->candidates);
    while (own->candidates.size) {
        size_t k = s->all.rays.items[own->candidates.items[--own->candidates.size]];
        for (size_t w = 0; w < s->words; w++)
            own->forbidden.items[w] |= support_in(s, k)[w] & ~support[w];
        if (s->sides.items[k] < 0 && s->in_below.items[k] >= from)
            s->visit(run, s->context, i, k);
    }
}

/* Find the edges from one ray above the hyperplane to those below. */
static void find_edges_of_ray(Run *run, void *context, size_t item)
{
    const EdgeSearch *s = context;
    EdgeWorkspace *own = &s->workspaces[run->thread];
    size_t i = s->above.items[item];
    const uint64_t *support = support_in(s, i);
    PatternQuery query = {
        .support = support,
        .forbidden = own->forbidden.items,
        .most_new = s->largest_union - forbid_opposite_signs(s, support, own->forbidden.items),
        .from = s->is_symmetric ? s->in_below.items[i ^ 1] + 1 : 0,
        .enough = SIZE_MAX,
    };
    own->candidates.size = 0;
    own->witnesses.size = 0;
    if (query.most_new > 1)
        take_nearest_neighbours(run, s, own, i, query.from);
    pattern_tree_find(run, &s->below, &query, &own->candidates);
    for (size_t at = 0; at < own->candidates.size; at++) {
        size_t k = s->below.rays.items[own->candidates.items[at]];
        if (query.most_new == 1 || are_adjacent(run, s, own, i, k))
            s->visit(run, s->context, i, k);
    }
}

/* Fill in the lists of rays, and tell whether any ray above has more than the fewest zeros. */
static bool sort_by_side(Run *run, EdgeSearch *s)
{
    s->all.rays.size = 0;
    s->below.rays.size = 0;
    s->above.size = 0;
    bool is_degenerate = false;
    for (uint32_t i = 0; i < s->sides.size; i++) {
        APPEND(run, s->all.rays, i);
        if (s->sides.items[i] < 0)
            APPEND(run, s->below.rays, i);
        if (s->sides.items[i] > 0) {
            APPEND(run, s->above, i);
            is_degenerate |= count_members(support_in(s, i), s->words) + 1 < s->largest_union;
        }
    }
    return is_degenerate;
}

/* In the order of the tree, neighbours search alike and so find their nodes cached. */
static void order_as_in_tree(EdgeSearch *s)
{
    size_t count = 0;
    for (size_t k = 0; k < s->sides.size; k++)
        if (s->sides.items[s->all.rays.items[k]] > 0)
            s->above.items[count++] = s->all.rays.items[k];
}

static void prepare_edge_workspaces(Run *run, EdgeSearch *s)
{
    if (!s->workspaces)
        s->workspaces = allocate(run, run->threads, sizeof(EdgeWorkspace));
    size_t room = s->words + sizeof(CacheGap) / sizeof(uint64_t);
    for (int t = 0; t < run->threads; t++) {
        RESERVE(run, s->workspaces[t].forbidden, room);
        RESERVE(run, s->workspaces[t].outside, room);
    }
}

void find_edges(Run *run, EdgeSearch *s)
{
    bool is_degenerate = sort_by_side(run, s);
    if (!s->above.size || !s->below.rays.size)
        return;
    prepare_edge_workspaces(run, s);
    bool is_split = s->above.size >= FEWEST_PATTERN_QUERIES;
    if (is_degenerate) { /* Only then are witnesses sought. */
        bool has_many = s->below.rays.size >= MOST_SCANNED_WITNESSES;
        pattern_tree_build(run, &s->all, s->supports, s->words, is_split || has_many);
        order_as_in_tree(s);
    }
    pattern_tree_build(run, &s->below, s->supports, s->words, is_split);
    RESERVE(run, s->in_below, s->sides.size);
    for (uint32_t k = 0; k < s->below.rays.size; k++)
        s->in_below.items[s->below.rays.items[k]] = k;
    share(run, s->above.size, find_edges_of_ray, s);
}

void append_crossing(Run *run, IntegerArray *to, const Integer *u, Integer at_u, const Integer *v,
                     Integer at_v, int width)
{
    /* Of large values, the common divisor would cost more than it saves. */
    int64_t divisor =
        is_small(at_u) && is_small(at_v) ? gcd(small_value(at_u), small_value(at_v)) : 1;
    if (divisor > 1) {
        at_u = integer_of(small_value(at_u) / divisor);
        at_v = integer_of(small_value(at_v) / divisor);
    }
    RESERVE(run, *to, (size_t)width);
    Integer *ray = to->items + to->size;
    combine(run, ray, at_u, v, negative_of(at_v), u, width);
    make_primitive(run, ray, width);
    to->size += width;
}
