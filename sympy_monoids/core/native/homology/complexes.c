#include "complexes.h"

#include "../containers/array.h"
#include "../containers/bits.h"
#include "../linear/tableau.h"

/* An entry of a boundary. A chain has them by falling face, and its first face is its pivot. */
typedef struct {
    int64_t face;
    int64_t coefficient;
} ChainTerm;

typedef ARRAY(ChainTerm) ChainTerms;

/* The work on one complex, whose vertices are numbered without gaps. */
typedef struct {
    int vertices;
    int64_t characteristic;
    uint64_t *is_cell;                  /* A bit for each subset of the vertices. */
    Positions cells[MOST_VERTICES + 1]; /* By their size. */
    ChainTerms
        boundaries;     /* Those in echelon form. Each follows a term whose `face` is its length. */
    size_t *with_pivot; /* For each face, where the boundary with that pivot starts; or 0. */
    ChainTerms chain;   /* The boundary that is being reduced. */
    ChainTerms spare;
} ChainComplex;

typedef struct {
    const HomologyArguments *given;
    Tableau ranks;
} Homologies;

static inline const int64_t *faces_of(const HomologyArguments *given, size_t complex, size_t *count)
{
    int64_t start = complex ? given->ends.entries[complex - 1] : 0;
    *count = (size_t)(given->ends.entries[complex] - start);
    return given->faces.entries + start;
}

static uint64_t vertices_of(const HomologyArguments *given, size_t complex)
{
    size_t count;
    const int64_t *faces = faces_of(given, complex, &count);
    uint64_t used = 0;
    for (size_t i = 0; i < count; i++)
        used |= (uint64_t)faces[i];
    return used;
}

/* Return the faces of a complex, with the vertices that it uses numbered from 0. */
static Positions renumbered_faces(Run *run, const HomologyArguments *given, size_t complex,
                                  uint64_t used)
{
    size_t count;
    const int64_t *faces = faces_of(given, complex, &count);
    Positions renumbered = {0};
    RESERVE(run, renumbered, count);
    for (size_t i = 0; i < count; i++) {
        uint32_t face = 0;
        for (uint64_t rest = (uint64_t)faces[i]; rest; rest &= rest - 1)
            face |= (uint32_t)1 << count_bits(used & bits_below(lowest_bit(rest)));
        APPEND(run, renumbered, face);
    }
    return renumbered;
}

/* Return the vertex that is in most faces; its star is likely the largest. */
static int busiest_vertex(const Positions *faces)
{
    int uses[MOST_VERTICES] = {0};
    int busiest = 0;
    for (size_t i = 0; i < faces->size; i++)
        for (uint64_t rest = faces->items[i]; rest; rest &= rest - 1) {
            int vertex = lowest_bit(rest);
            uses[vertex]++;
            busiest = uses[vertex] > uses[busiest] ? vertex : busiest;
        }
    return busiest;
}

static inline size_t words_for_subsets(int vertices)
{
    return (((size_t)1 << vertices) + 63) / 64;
}

/* Return the set of all subsets of those faces that hold a vertex, or of those that lack it. */
static uint64_t *subsets_of(Run *run, const Positions *faces, int vertices, int vertex, bool holds)
{
    /* The first six vertices tell the bits within a word apart. These bits have each. */
    static const uint64_t having[] = {
        0xAAAAAAAAAAAAAAAAu, 0xCCCCCCCCCCCCCCCCu, 0xF0F0F0F0F0F0F0F0u,
        0xFF00FF00FF00FF00u, 0xFFFF0000FFFF0000u, 0xFFFFFFFF00000000u,
    };
    size_t words = words_for_subsets(vertices);
    uint64_t *set = allocate(run, words, sizeof *set);
    for (size_t i = 0; i < faces->size; i++)
        if ((faces->items[i] >> vertex & 1) == holds)
            set_bit(set, faces->items[i]);
    for (int j = 0; j < vertices; j++) /* Add each member without vertex j. */
        for (size_t w = 0; w < words; w++)
            set[w] |= j < 6 ? (set[w] & having[j]) >> (1 << j) : set[w | (size_t)1 << (j - 6)];
    spend(run, 1 + words * vertices / 8);
    return set;
}

/* Fill in `is_cell` and `cells`. */
static void find_cells(Run *run, ChainComplex *c, const Positions *faces)
{
    int apex = busiest_vertex(faces);
    c->is_cell = subsets_of(run, faces, c->vertices, apex, false);
    uint64_t *star = subsets_of(run, faces, c->vertices, apex, true);
    for (size_t w = 0; w < words_for_subsets(c->vertices); w++) {
        c->is_cell[w] &= ~star[w];
        for (uint64_t rest = c->is_cell[w]; rest; rest &= rest - 1) {
            uint32_t cell = (uint32_t)(64 * w + lowest_bit(rest));
            APPEND(run, c->cells[count_bits(cell)], cell);
        }
    }
    release(run, star);
}

/* Make `chain` the boundary of a cell, without the faces of the star. */
static inline void write_boundary(Run *run, ChainComplex *c, uint32_t cell)
{
    c->chain.size = 0;
    int sign = 1;
    for (uint32_t rest = cell; rest; rest &= rest - 1) {
        uint32_t side = cell ^ (uint32_t)1 << lowest_bit(rest);
        if (has_bit(c->is_cell, side))
            APPEND(run, c->chain, ((ChainTerm){side, sign}));
        sign = -sign;
    }
    spend(run, 4);
}

/* Divide a chain by the gcd of its coefficients. */
static inline void remove_content(ChainTerms *chain)
{
    int64_t content = 0;
    for (size_t i = 0; i < chain->size && content != 1; i++)
        content = gcd(content, chain->items[i].coefficient);
    if (content > 1)
        for (size_t i = 0; i < chain->size; i++)
            chain->items[i].coefficient /= content;
}

/* Replace `chain` by the combination with another chain that cancels their common pivot. */
static inline void cancel_pivot(Run *run, ChainComplex *c, const ChainTerm *other, size_t length)
{
    const ChainTerms own = c->chain;
    int64_t own_factor = other[0].coefficient;
    int64_t other_factor = -own.items[0].coefficient;
    ChainTerms sum = c->spare;
    sum.size = 0;
    RESERVE(run, sum, own.size + length);
    size_t i = 1;
    size_t k = 1;
    while (i < own.size || k < length) {
        int64_t own_face = i < own.size ? own.items[i].face : -1;
        int64_t other_face = k < length ? other[k].face : -1;
        ChainTerm term = {own_face > other_face ? own_face : other_face, 0};
        if (own_face == term.face)
            term.coefficient = word_product(run, own_factor, own.items[i++].coefficient);
        if (other_face == term.face)
            term.coefficient =
                add_word_product(run, term.coefficient, other_factor, other[k++].coefficient);
        if (c->characteristic)
            term.coefficient %= c->characteristic;
        if (term.coefficient)
            sum.items[sum.size++] = term;
    }
    remove_content(&sum);
    c->chain = sum;
    c->spare = own;
    spend(run, 1 + sum.size / 2);
}

/* Reduce `chain` by the boundaries so far. If something is left, add it to them and say so. */
static inline bool add_if_independent(Run *run, ChainComplex *c)
{
    while (c->chain.size && c->with_pivot[c->chain.items[0].face]) {
        const ChainTerm *other = c->boundaries.items + c->with_pivot[c->chain.items[0].face];
        cancel_pivot(run, c, other, (size_t)other[-1].face);
    }
    if (!c->chain.size)
        return false;
    APPEND(run, c->boundaries, ((ChainTerm){.face = (int64_t)c->chain.size}));
    c->with_pivot[c->chain.items[0].face] = c->boundaries.size;
    EXTEND(run, c->boundaries, c->chain.items, c->chain.size);
    return true;
}

/* Return the rank of the boundary map on the cells of one size. Larger sizes come first: the
 * boundary of a pivot depends on the others, and is skipped (Chen and Kerber, 2011). */
static int64_t boundary_rank(Run *run, ChainComplex *c, int size)
{
    int64_t rank = 0;
    for (size_t i = 0; i < c->cells[size].size; i++) {
        uint32_t cell = c->cells[size].items[i];
        if (!c->with_pivot[cell]) {
            write_boundary(run, c, cell);
            rank += add_if_independent(run, c);
        }
    }
    return rank;
}

static void release_chain_complex(Run *run, ChainComplex *c)
{
    for (int size = 0; size <= c->vertices; size++)
        release(run, c->cells[size].items);
    release(run, c->is_cell);
    release(run, c->with_pivot);
    release(run, c->boundaries.items);
    release(run, c->chain.items);
    release(run, c->spare.items);
}

static void find_homology(Run *run, void *context, size_t item)
{
    const Homologies *all = context;
    uint64_t used = vertices_of(all->given, item);
    ChainComplex c = {.vertices = count_bits(used), .characteristic = all->given->characteristic};
    if (c.vertices > MOST_VERTICES)
        return;
    Positions faces = renumbered_faces(run, all->given, item, used);
    find_cells(run, &c, &faces);
    release(run, faces.items);
    c.with_pivot = allocate(run, (size_t)1 << c.vertices, sizeof *c.with_pivot);
    int64_t *ranks = word_row(&all->ranks, item);
    int64_t wanted = all->given->wanted_sizes.entries[item];
    for (int size = c.vertices; size >= 0; size--) {
        ranks[size] += (int64_t)c.cells[size].size;
        if (size && wanted >> (size - 1) & 3) { /* The map bears on this size and the one below. */
            int64_t rank = boundary_rank(run, &c, size);
            ranks[size] -= rank;
            ranks[size - 1] -= rank;
        }
    }
    release_chain_complex(run, &c);
}

void homology(Run *run, const HomologyArguments *given, HomologyResult *result)
{
    int count = given->ends.count;
    require(run, given->wanted_sizes.count == count && given->characteristic >= 0);
    require_positions(run, given->ends, (int64_t)given->faces.count + 1);
    for (int i = 1; i < count; i++)
        require(run, given->ends.entries[i - 1] <= given->ends.entries[i]);
    Homologies all = {given, tableau_blank(run, count, MOST_VERTICES + 1)};
    share(run, count, find_homology, &all);
    Numbers too_large = {0};
    for (int i = 0; i < count; i++)
        if (count_bits(vertices_of(given, i)) > MOST_VERTICES)
            APPEND(run, too_large, i);
    result->ranks = tableau_as_table(&all.ranks);
    result->too_large = as_integers(run, too_large);
}
