#include "hull.h"

#include "../cones/simplices.h"
#include "../linear/filter.h"
#include "../tuning.h"
#include "edges.h"

/* The facets that one thread has found in the step in hand. */
typedef struct {
    IntegerArray normals;
    Positions parents; /* For each, the two old facets that it comes from. */
    CacheGap gap;
} NewFacets;

/* The facets that could share a ridge with one that the new vector sees. */
typedef struct {
    Positions facets;
    Words supports;       /* Of each, among the `corners` alone. */
    Words corners;        /* The placed vectors that lie on a visible facet. */
    Positions used_words; /* The words of that set that are not 0. */
    Positions numbers;    /* For each of its members, its bit in a support. */
} Neighbourhood;

typedef struct {
    int dimension;
    Tableau vectors;
    double *approximate_vectors;
    double *scales;    /* For each vector, the inverse of its length or its degree. */
    Positions waiting; /* The vectors that are not placed, and may be outside. */
    Numbers placed;
    size_t size; /* The number of facets. */
    IntegerArray normals;
    ARRAY(double) approximate_normals;
    size_t words;      /* Of an incidence set. */
    Words incidences;  /* For each facet, the placed vectors on it, by their order of placing. */
    Signs is_final;    /* For each facet, whether no vector is beyond it. */
    Signs sides;       /* For each facet, its sign on the new vector. */
    Positions visible; /* The facets where that is negative. */
    const Integer *new_vector;
    Neighbourhood near;
    EdgeSearch edges;
    NewFacets *found;
    size_t created;  /* How often a step has made a facet ... */
    size_t extended; /* ... and how often it has added its vector to one. */
    Collector collector;
} Hull;

static inline FilteredRow vector_at(const Hull *h, size_t i)
{
    return filtered_row(h->vectors.entries, h->approximate_vectors, i, h->dimension);
}

static inline FilteredRow normal_at(const Hull *h, size_t f)
{
    return filtered_row(h->normals.items, h->approximate_normals.items, f, h->dimension);
}

static inline uint64_t *incidences_at(const Hull *h, size_t f)
{
    return h->incidences.items + f * h->words;
}

/* Append a facet, and return its incidence set, which is yet to be written. */
static uint64_t *append_facet(Run *run, Hull *h, const Integer *normal)
{
    const size_t d = (size_t)h->dimension;
    if (h->size >= MOST_ITEMS)
        stop(run, TOO_LARGE);
    EXTEND(run, h->normals, normal, d);
    RESERVE(run, h->approximate_normals, d + 1);
    approximate_row(normal, h->dimension, h->approximate_normals.items + h->size * (d + 1));
    h->approximate_normals.size += d + 1;
    RESERVE(run, h->incidences, h->words);
    h->incidences.size += h->words;
    APPEND(run, h->is_final, false);
    spend(run, d + h->words);
    return incidences_at(h, h->size++);
}

/* The last facet takes its place. */
static void remove_facet(Hull *h, size_t f)
{
    const size_t d = (size_t)h->dimension;
    size_t last = --h->size;
    memmove(h->normals.items + f * d, normal_at(h, last).exact, d * sizeof(Integer));
    memmove(h->approximate_normals.items + f * (d + 1), normal_at(h, last).approximate,
            (d + 1) * sizeof(double));
    memmove(incidences_at(h, f), incidences_at(h, last), h->words * sizeof(uint64_t));
    h->is_final.items[f] = h->is_final.items[last];
    h->normals.size -= d;
    h->approximate_normals.size -= d + 1;
    h->incidences.size -= h->words;
    h->is_final.size--;
}

/* Make room in the incidence sets for one more vector. */
static void widen_incidences(Run *run, Hull *h)
{
    if (h->placed.size < 64 * h->words)
        return;
    size_t words = h->words + h->words / 4 + 1;
    Words wider = {0};
    RESERVE(run, wider, (h->size + 1) * words);
    for (size_t f = 0; f < h->size; f++)
        memcpy(wider.items + f * words, incidences_at(h, f), h->words * sizeof(uint64_t));
    wider.size = h->size * words;
    release(run, h->incidences.items);
    h->incidences = wider;
    h->words = words;
}

/* Fill in `sides` and `visible`. */
static void find_sides(Run *run, Hull *h, FilteredRow vector)
{
    h->visible.size = 0;
    RESERVE(run, h->sides, h->size);
    for (uint32_t f = 0; f < h->size; f++) {
        int side = sign_of_dot(run, normal_at(h, f), vector, h->dimension);
        h->sides.items[f] = (int8_t)side;
        if (side < 0)
            APPEND(run, h->visible, f);
        spend(run, 1 + (size_t)h->dimension / 4);
    }
}

/* Fill in `corners`, `used_words` and `numbers`, and return how many corners there are. */
static int find_corners(Run *run, const Hull *h, Neighbourhood *near)
{
    RESERVE(run, near->corners, h->words);
    RESERVE(run, near->numbers, 64 * h->words);
    near->used_words.size = 0;
    uint32_t count = 0;
    for (uint32_t w = 0; w < h->words; w++) {
        uint64_t bits = 0;
        for (size_t k = 0; k < h->visible.size; k++)
            bits |= incidences_at(h, h->visible.items[k])[w];
        near->corners.items[w] = bits;
        if (bits)
            APPEND(run, near->used_words, w);
        for (; bits; bits &= bits - 1)
            near->numbers.items[64 * w + lowest_bit(bits)] = count++;
        spend(run, h->visible.size);
    }
    return (int)count;
}

static inline int count_corners(const Neighbourhood *near, const uint64_t *incidences)
{
    int count = 0;
    for (size_t k = 0; k < near->used_words.size; k++) {
        uint32_t w = near->used_words.items[k];
        count += count_bits(incidences[w] & near->corners.items[w]);
    }
    return count;
}

/* Append the set of the corners that are not on a facet. */
static inline void append_local_support(Run *run, Neighbourhood *near, const uint64_t *incidences,
                                        int corners)
{
    size_t words = words_for(corners);
    RESERVE(run, near->supports, words);
    uint64_t *support = near->supports.items + near->supports.size;
    near->supports.size += words;
    memset(support, 0xFF, words * sizeof *support);
    support[words - 1] = bits_below(corners % 64);
    for (size_t k = 0; k < near->used_words.size; k++) {
        uint32_t w = near->used_words.items[k];
        for (uint64_t bits = incidences[w] & near->corners.items[w]; bits; bits &= bits - 1)
            clear_bit(support, near->numbers.items[64 * w + lowest_bit(bits)]);
    }
    spend(run, 4 * words);
}

/* A ridge has at least dimension - 2 vectors. So only a facet with so many corners can share one
 * with a visible facet, or show that two facets share none. The search starts at the visible. */
static void find_neighbourhood(Run *run, Hull *h)
{
    Neighbourhood *near = &h->near;
    int corners = find_corners(run, h, near);
    near->facets.size = 0;
    near->supports.size = 0;
    h->edges.sides.size = 0;
    h->edges.zeros_left_out.size = 0;
    for (uint32_t f = 0; f < h->size; f++) {
        const uint64_t *set = incidences_at(h, f);
        int own = count_corners(near, set);
        if (own < h->dimension - 2)
            continue;
        APPEND(run, near->facets, f);
        APPEND(run, h->edges.sides, (int8_t)-h->sides.items[f]);
        APPEND(run, h->edges.zeros_left_out, (uint32_t)(count_members(set, h->words) - own));
        append_local_support(run, near, set, corners);
    }
    spend(run, h->size * near->used_words.size / 2);
    h->edges.supports = near->supports.items;
    h->edges.words = words_for(corners);
    h->edges.largest_union = corners - (h->dimension - 2);
}

/* Join the new vector with the ridge of two facets of the neighbourhood. */
static void join_ridge(Run *run, void *context, size_t i, size_t k)
{
    const Hull *h = context;
    NewFacets *own = &h->found[run->thread];
    const int d = h->dimension;
    uint32_t parents[] = {h->near.facets.items[k], h->near.facets.items[i]};
    const Integer *u = normal_at(h, parents[0]).exact;
    const Integer *v = normal_at(h, parents[1]).exact;
    Integer at_u = dot(run, u, h->new_vector, d);
    Integer at_v = dot(run, v, h->new_vector, d);
    append_crossing(run, &own->normals, u, at_u, v, at_v, d);
    EXTEND(run, own->parents, parents, 2);
}

/* Append the new facets, on which the vector with this bit lies. */
static void take_new_facets(Run *run, Hull *h, NewFacets *own, size_t bit)
{
    for (size_t k = 0; k < own->parents.size / 2; k++) {
        uint64_t *set = append_facet(run, h, own->normals.items + k * h->dimension);
        const uint64_t *first = incidences_at(h, own->parents.items[2 * k]);
        const uint64_t *second = incidences_at(h, own->parents.items[2 * k + 1]);
        for (size_t w = 0; w < h->words; w++)
            set[w] = first[w] & second[w];
        set_bit(set, bit);
    }
    own->normals.size = 0;
    own->parents.size = 0;
}

/* A vector that sees no facet is inside, and leaves no trace. */
static void place_vector(Run *run, Hull *h, size_t position)
{
    find_sides(run, h, vector_at(h, position));
    if (!h->visible.size)
        return;
    widen_incidences(run, h);
    h->new_vector = vector_at(h, position).exact;
    find_neighbourhood(run, h);
    find_edges(run, &h->edges);
    for (size_t f = 0; f < h->size; f++)
        if (!h->sides.items[f]) {
            set_bit(incidences_at(h, f), h->placed.size);
            h->extended++;
        }
    for (int t = 0; t < run->threads; t++)
        h->created += h->found[t].parents.size / 2;
    for (int t = 0; t < run->threads; t++)
        take_new_facets(run, h, &h->found[t], h->placed.size);
    while (h->visible.size)
        remove_facet(h, h->visible.items[--h->visible.size]);
    APPEND(run, h->placed, (int64_t)position);
    if (collect(run, &h->collector, &(Roots){h->normals.items, h->normals.size}, 1))
        pools_rewind_helpers(run);
    report_progress(run, h->placed.size, h->waiting.size);
}

/* Place the first vectors that are independent, and let the others wait. */
static void place_first_simplex(Run *run, Hull *h)
{
    const int d = h->dimension;
    Simplex simplex = simplex_start(run, &h->vectors, 0);
    int rank = 0;
    for (int i = 0; i < h->vectors.height; i++) {
        if (rank < d && simplex_extend(run, &simplex, &h->vectors, i))
            rank++;
        else
            APPEND(run, h->waiting, (uint32_t)i);
    }
    require(run, rank == d);
    for (int f = 0; f < d; f++) {
        make_primitive(run, row_of(&simplex.inverse, f), d);
        uint64_t *set = append_facet(run, h, row_of(&simplex.inverse, f));
        for (int i = 0; i < d; i++)
            if (i != f)
                set_bit(set, i);
        APPEND(run, h->placed, simplex.generators[f]);
    }
}

/* Measure by the last coordinate if that is always positive, as for a polytope. */
static void find_scales(Run *run, Hull *h)
{
    const int d = h->dimension;
    bool has_degree = true;
    for (int i = 0; i < h->vectors.height; i++)
        has_degree &= is_positive(row_of(&h->vectors, i)[d - 1]);
    h->scales = allocate(run, h->vectors.height, sizeof(double));
    for (int i = 0; i < h->vectors.height; i++) {
        const double *vector = vector_at(h, i).approximate;
        double square = 0;
        for (int j = has_degree ? d - 1 : 0; j < d; j++)
            square += vector[j] * vector[j];
        h->scales[i] = square > 0 ? 1 / sqrt(square) : 0;
    }
}

/* Return where the vector that is farthest beyond a facet waits, or -1 if none is beyond. */
static int64_t farthest_vector(Run *run, const Hull *h, size_t facet)
{
    FilteredRow normal = normal_at(h, facet);
    int64_t farthest = -1;
    double least = 0;
    for (size_t k = 0; k < h->waiting.size; k++) {
        FilteredRow vector = vector_at(h, h->waiting.items[k]);
        spend(run, 1 + (size_t)h->dimension / 4);
        if (sign_of_dot(run, normal, vector, h->dimension) >= 0)
            continue;
        double height = 0;
        for (int j = 0; j < h->dimension; j++)
            height += normal.approximate[j] * vector.approximate[j];
        height *= h->scales[h->waiting.items[k]];
        if (farthest < 0 || height < least) {
            farthest = (int64_t)k;
            least = height;
        }
    }
    return farthest;
}

/* Place only extreme vectors, each the farthest beyond some facet, as Quickhull does. That is best
 * for vectors in general position. Give up if they prove not to be, and tell whether all went well.
 */
static bool place_farthest_first(Run *run, Hull *h)
{
    find_scales(run, h);
    for (size_t facet = 0; facet < h->size;) {
        if (h->extended * CREATED_PER_EXTENDED > h->created + FACETS_BEFORE_JUDGING)
            return false;
        int64_t k = h->is_final.items[facet] ? -1 : farthest_vector(run, h, facet);
        if (k < 0) {
            h->is_final.items[facet++] = true;
            continue;
        }
        uint32_t *waiting = h->waiting.items + k;
        uint32_t position = *waiting;
        memmove(waiting, waiting + 1, (--h->waiting.size - (size_t)k) * sizeof *waiting);
        place_vector(run, h, position);
    }
    return true;
}

/* In a sweep, each hull on the way is the polytope's part on one side of a hyperplane. So it keeps
 * most of the large facets, which any other order breaks into many small ones. */
static void place_in_given_order(Run *run, Hull *h)
{
    for (size_t k = 0; k < h->waiting.size; k++) {
        place_vector(run, h, h->waiting.items[k]);
        report_progress(run, k, h->waiting.size - k);
    }
}

static void start_hull(Run *run, Hull *h, Tableau vectors, double *approximate_vectors)
{
    *h = (Hull){
        .dimension = vectors.width,
        .vectors = vectors,
        .approximate_vectors = approximate_vectors,
        .words = words_for(vectors.width),
        .edges = {.visit = join_ridge, .context = h},
        .found = allocate(run, run->threads, sizeof(NewFacets)),
    };
    place_first_simplex(run, h);
}

void convex_hull(Run *run, const ConvexHullArguments *given, ConvexHullResult *result)
{
    Tableau vectors = tableau_read(run, &given->vectors);
    require(run, vectors.width > 0);
    double *approximate = approximate_rows(run, vectors.entries, vectors.height, vectors.width);
    Hull h;
    start_hull(run, &h, vectors, approximate);
    if (!place_farthest_first(run, &h)) {
        start_hull(run, &h, vectors, approximate);
        place_in_given_order(run, &h);
    }
    result->normals = table_of_integers(h.normals.items, h.size, h.dimension);
    result->placed = as_integers(run, h.placed);
}
