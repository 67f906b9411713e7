/* Two rays are adjacent if no third support lies in the union of theirs (Fukuda and Prodon, 1996).
 * So what the second has beyond the first must be minimal. Most such differences are single bits:
 * those are found first, and then forbid their bit to all others.
 */

#include "rays.h"

#include "../containers/bits.h"
#include "../linear/arithmetic.h"
#include "../tuning.h"

/* What each thread has for itself. */
struct EdgeWorkspace {
    Numbers new_rays;
    uint64_t *forbidden;  /* Bits that no further neighbour of the current ray has. */
    uint64_t *outside;    /* The complement of the union of two supports. */
    Positions candidates; /* Positions in a tree. */
    Words witnesses; /* Third rays found for the current one: each a support, then its number. */
    CacheGap gap;
};

/* Append the point where the edge from ray i, above the hyperplane, to ray k crosses it. */
static inline void add_crossing(Run *run, const Description *d, EdgeWorkspace *own, size_t i,
                                size_t k)
{
    const int64_t *u = ray_of(d, i);
    const int64_t *v = ray_of(d, k);
    int64_t divisor = gcd(u[d->column], v[d->column]);
    RESERVE(run, own->new_rays, (size_t)d->width);
    int64_t *ray = own->new_rays.items + own->new_rays.size;
    combine(run, ray, u[d->column] / divisor, v, -v[d->column] / divisor, u, d->width);
    make_primitive(ray, d->width);
    own->new_rays.size += d->width;
}

/* Tell whether a witness against an earlier candidate avoids `outside`, and is not ray k itself. */
static inline bool has_known_witness(Run *run, const EdgeWorkspace *own, size_t k, size_t words)
{
    spend(run, 1 + own->witnesses.size / 16);
    for (size_t end = own->witnesses.size; end; end -= words + 1) {
        const uint64_t *witness = own->witnesses.items + end - words - 1;
        uint64_t conflicts = 0;
        for (size_t w = 0; w < words; w++)
            conflicts |= witness[w] & own->outside[w];
        if (!conflicts && witness[words] != k)
            return true;
    }
    return false;
}

/* Search the tree for a third ray that avoids `outside`, and keep it as a witness. */
static inline bool find_witness(Run *run, const Description *d, EdgeWorkspace *own, size_t i,
                                size_t k)
{
    size_t start = own->candidates.size; /* The list is borrowed from here on. */
    PatternQuery query = {
        .support = support_of_ray(d, i),
        .forbidden = own->outside,
        .most_new = INT_MAX,
        .enough = start + 3,
    };
    pattern_tree_find(run, &d->all, &query, &own->candidates);
    size_t end = own->candidates.size;
    own->candidates.size = start;
    while (end > start) {
        uint32_t third = d->all.rays.items[own->candidates.items[--end]];
        if (third != i && third != k) {
            EXTEND(run, own->witnesses, support_of_ray(d, third), d->words);
            APPEND(run, own->witnesses, third);
            return true;
        }
    }
    return false;
}

static inline bool are_adjacent(Run *run, const Description *d, EdgeWorkspace *own, size_t i,
                                size_t k)
{
    const size_t words = d->words;
    const uint64_t *u = support_of_ray(d, i);
    const uint64_t *v = support_of_ray(d, k);
    int only_in_u = 0;
    for (size_t w = 0; w < words; w++)
        only_in_u += count_bits(u[w] & ~v[w]);
    if (only_in_u == 1) /* A single bit is minimal, seen from ray k. */
        return true;
    for (size_t w = 0; w < words; w++)
        own->outside[w] = ~(u[w] | v[w]);
    return !has_known_witness(run, own, k, words) && !find_witness(run, d, own, i, k);
}

/* Adjacent rays share an orthant. Forbid the opposite signs, and return the size of the support. */
static inline int forbid_opposite_signs(const Description *d, const uint64_t *support,
                                        uint64_t *forbidden)
{
    size_t count = d->count;
    int size = 0;
    memset(forbidden, 0, d->words * sizeof *forbidden);
    for (size_t w = 0; w < d->words; w++)
        for (uint64_t bits = support[w]; bits; bits &= bits - 1) {
            size_t j = 64 * w + lowest_bit(bits);
            size_t opposite = j < count ? j + count : j - count;
            if (opposite < 64 * d->words)
                set_bit(forbidden, opposite);
            size++;
        }
    return size;
}

/* Take the neighbours of ray i that have one bit more, on either side of the hyperplane, and
 * forbid those bits. Only those from position `from` of the lower tree give crossings. */
static inline void take_nearest_neighbours(Run *run, const Description *d, EdgeWorkspace *own,
                                           size_t i, uint32_t from)
{
    const uint64_t *support = support_of_ray(d, i);
    PatternQuery query = {support, own->forbidden, .most_new = 1, .enough = SIZE_MAX};
    pattern_tree_find(run, &d->all, &query, &own->candidates);
    while (own->candidates.size) {
        size_t k = d->all.rays.items[own->candidates.items[--own->candidates.size]];
        for (size_t w = 0; w < d->words; w++)
            own->forbidden[w] |= support_of_ray(d, k)[w] & ~support[w];
        if (ray_of(d, k)[d->column] < 0 && d->in_below.items[k] >= from)
            add_crossing(run, d, own, i, k);
    }
}

/* Find the edges from one ray above the hyperplane to those below. Of two opposite edges, in the
 * symmetric case, one is found. */
static void find_edges(Run *run, void *context, size_t item)
{
    const Description *d = context;
    EdgeWorkspace *own = &d->workspaces[run->thread];
    size_t i = d->above.items[item];
    /* A face of dimension 2 is zero in at least rank - 2 of the columns that are cut. */
    int largest_union = d->cuts - d->rank + 2;
    PatternQuery query = {
        .support = support_of_ray(d, i),
        .forbidden = own->forbidden,
        .most_new = largest_union - forbid_opposite_signs(d, support_of_ray(d, i), own->forbidden),
        .from = d->is_symmetric ? d->in_below.items[i ^ 1] + 1 : 0,
        .enough = SIZE_MAX,
    };
    own->candidates.size = 0;
    own->witnesses.size = 0;
    if (query.most_new > 1)
        take_nearest_neighbours(run, d, own, i, query.from);
    pattern_tree_find(run, &d->below, &query, &own->candidates);
    for (size_t at = 0; at < own->candidates.size; at++) {
        size_t k = d->below.rays.items[own->candidates.items[at]];
        if (query.most_new == 1 || are_adjacent(run, d, own, i, k))
            add_crossing(run, d, own, i, k);
    }
}

/* Put a cut column into a support, by the sign of its entry. */
static inline void add_to_support(const Description *d, uint64_t *support, int j, int64_t entry)
{
    if (entry)
        set_bit(support, entry > 0 ? j : j + d->count);
}

static inline void append_signed_ray(Run *run, Description *d, const int64_t *ray, int sign)
{
    if (d->size >= MOST_ITEMS)
        stop(run, TOO_LARGE);
    const int width = d->width;
    RESERVE(run, d->rays, (size_t)width);
    RESERVE(run, d->supports, d->words);
    int64_t *copy = ray_of(d, d->size);
    uint64_t *support = support_of_ray(d, d->size);
    memset(support, 0, d->words * sizeof *support);
    for (int j = 0; j < width; j++)
        copy[j] = sign * ray[j];
    for (int j = 0; j < d->count; j++)
        if (d->is_cut[j])
            add_to_support(d, support, j, copy[j]);
    d->size++;
    d->rays.size += width;
    d->supports.size += d->words;
    spend(run, (size_t)width / 4);
}

/* Append some rays, and in the symmetric case their negatives. */
static void append_rays(Run *run, Description *d, const int64_t *rays, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        append_signed_ray(run, d, rays + i * d->width, 1);
        if (d->is_symmetric)
            append_signed_ray(run, d, rays + i * d->width, -1);
    }
}

Description description_start(Run *run, const ExtremeRaysArguments *given)
{
    int count = given->is_natural.count;
    require(run, 0 < given->rank && given->rank <= count && count <= given->rays.width);
    Description d = {
        .width = given->rays.width,
        .count = count,
        .rank = (int)given->rank,
        .is_natural = given->is_natural.entries,
        .is_symmetric = given->is_symmetric,
        .is_cut = allocate(run, count, sizeof(bool)),
        .cuts = (int)given->rank,
        .workspaces = allocate(run, run->threads, sizeof(EdgeWorkspace)),
    };
    bool has_signs = false;
    for (int j = 0; j < count; j++) {
        d.is_cut[j] = j < d.rank;
        has_signs |= !d.is_natural[j];
    }
    d.words = ((has_signs ? 2 * count : count) + 63) / 64;
    for (int t = 0; t < run->threads; t++) {
        d.workspaces[t].forbidden = allocate_apart(run, d.words, sizeof(uint64_t));
        d.workspaces[t].outside = allocate_apart(run, d.words, sizeof(uint64_t));
    }
    append_rays(run, &d, table_widened(run, &given->rays), given->rays.height);
    return d;
}

/* A natural column comes before any other, since it drops rays. Then the most zeros win. */
bool description_choose_column(Run *run, Description *d)
{
    if (d->cuts == d->count)
        return false;
    report_progress(run, d->cuts - d->rank, d->count - d->cuts);
    const int count = d->count;
    size_t *scores = allocate(run, count, sizeof *scores);
    for (int j = 0; j < count; j++)
        scores[j] = d->is_natural[j] ? d->size + 1 : 0;
    for (size_t i = 0; i < d->size; i += d->size / RAYS_SAMPLED + 1) {
        const int64_t *ray = ray_of(d, i);
        for (int j = 0; j < count; j++)
            scores[j] += !ray[j];
        spend(run, (size_t)count / 8);
    }
    d->column = -1;
    for (int j = 0; j < count; j++)
        if (!d->is_cut[j] && (d->column < 0 || scores[j] > scores[d->column]))
            d->column = j;
    release(run, scores);
    return true;
}

/* List the rays by their side of the hyperplane, and tell whether both sides have some. */
static bool sort_by_side(Run *run, Description *d)
{
    d->all.rays.size = 0;
    d->below.rays.size = 0;
    bool has_above = false;
    for (uint32_t i = 0; i < d->size; i++) {
        int64_t entry = ray_of(d, i)[d->column];
        APPEND(run, d->all.rays, i);
        if (entry < 0)
            APPEND(run, d->below.rays, i);
        has_above |= entry > 0;
    }
    return has_above && d->below.rays.size;
}

/* Leave the crossings of all edges in the workspaces. */
static void find_crossings(Run *run, Description *d)
{
    pattern_tree_build(run, &d->all, d->supports.items, d->words);
    pattern_tree_build(run, &d->below, d->supports.items, d->words);
    RESERVE(run, d->in_below, d->size);
    for (uint32_t k = 0; k < d->below.rays.size; k++)
        d->in_below.items[d->below.rays.items[k]] = k;
    /* In the order of the tree, where neighbours search alike and so find their nodes cached. */
    d->above.size = 0;
    for (size_t k = 0; k < d->size; k++)
        if (ray_of(d, d->all.rays.items[k])[d->column] > 0)
            APPEND(run, d->above, d->all.rays.items[k]);
    share(run, d->above.size, find_edges, d);
}

/* Add the column to the supports of the old rays, and drop those that it makes infeasible. */
static void keep_feasible_rays(Run *run, Description *d)
{
    size_t kept = 0;
    for (size_t i = 0; i < d->size; i++) {
        spend(run, 1 + (size_t)d->width / 16);
        int64_t entry = ray_of(d, i)[d->column];
        if (entry < 0 && d->is_natural[d->column])
            continue;
        add_to_support(d, support_of_ray(d, i), d->column, entry);
        if (kept < i) {
            memcpy(ray_of(d, kept), ray_of(d, i), d->width * sizeof(int64_t));
            memcpy(support_of_ray(d, kept), support_of_ray(d, i), d->words * sizeof(uint64_t));
        }
        kept++;
    }
    d->size = kept;
    d->rays.size = kept * d->width;
    d->supports.size = kept * d->words;
}

void description_cut(Run *run, Description *d)
{
    if (sort_by_side(run, d))
        find_crossings(run, d);
    keep_feasible_rays(run, d);
    d->is_cut[d->column] = true;
    d->cuts++;
    for (int t = 0; t < run->threads; t++) {
        Numbers *found = &d->workspaces[t].new_rays;
        append_rays(run, d, found->items, found->size / d->width);
        found->size = 0;
    }
}

Table description_rays(const Description *d)
{
    int step = d->is_symmetric ? 2 : 1;
    return (Table){d->rays.items, d->size / step, d->width, step * d->width, sizeof(int64_t)};
}

void extreme_rays(Run *run, const ExtremeRaysArguments *given, ExtremeRaysResult *result)
{
    Description d = description_start(run, given);
    while (description_choose_column(run, &d))
        description_cut(run, &d);
    result->rays = description_rays(&d);
}
