#include "pulling.h"

#include <stdlib.h>

#include "../containers/bits.h"
#include "../polyhedra/incidences.h"

/* What each thread has for itself. */
struct PullingWorkspace {
    Words faces; /* A stack: the base, its facets, the facets of one of those, and so on. */
    int64_t
        *generators; /* Of the simplex: the apex, and the first generator of each face so far. */
    CacheGap gap;
};

/* Some faces on the stack, which may move. */
typedef struct {
    size_t start;
    size_t count;
} FaceRange;

/* As a `start`, this stands for the facets of the whole cone. */
#define CONES_FACETS SIZE_MAX

/* Add the face that was written at the end of a list, unless one in the list holds it. Those that
 * it holds are dropped. Return the new end. */
static inline uint64_t *add_if_maximal(uint64_t *first, uint64_t *end, size_t words)
{
    const uint64_t *face = end;
    for (uint64_t *known = first; known < end;) {
        uint64_t only_new = 0;
        uint64_t only_known = 0;
        for (size_t w = 0; w < words; w++) {
            only_new |= face[w] & ~known[w];
            only_known |= known[w] & ~face[w];
        }
        if (!only_new)
            return end;
        if (only_known) {
            known += words;
        } else {
            end -= words;
            memmove(known, end, words * sizeof *end);
        }
    }
    for (size_t w = 0; w < words; w++)
        end[w] = face[w];
    return end + words;
}

/* Append the facets of a face: its maximal proper intersections with the facets of its parent. Each
 * has at least `fewest` of its `size` generators. The stack has room. */
static inline void append_facets(Run *run, Words *stack, const uint64_t *face, int size, int fewest,
                                 const uint64_t *others, size_t count, size_t words)
{
    uint64_t *first = stack->items + stack->size;
    uint64_t *end = first;
    for (size_t k = 0; k < count; k++) {
        int members = 0;
        for (size_t w = 0; w < words; w++) {
            end[w] = others[k * words + w] & face[w];
            members += count_bits(end[w]);
        }
        if (members >= fewest && members < size) {
            end = add_if_maximal(first, end, words);
            spend(run, (size_t)(end - first) / 8);
        }
    }
    stack->size = (size_t)(end - stack->items);
    spend(run, 1 + count * words / 8);
}

static inline void list_generators(const uint64_t *face, size_t words, int64_t *to)
{
    for (size_t w = 0; w < words; w++)
        for (uint64_t bits = face[w]; bits; bits &= bits - 1)
            *to++ = 64 * (int64_t)w + lowest_bit(bits);
}

static inline size_t first_generator(const uint64_t *face)
{
    size_t w = 0;
    while (!face[w])
        w++;
    return 64 * w + lowest_bit(face[w]);
}

/* Triangulate the face that starts at `at` on the stack, and is one of its `siblings`. */
static void pull_face(Run *run, const Pulling *p, PullingWorkspace *own, size_t at, int dimension,
                      FaceRange siblings)
{
    const size_t words = p->words;
    int64_t *next_generator = own->generators + p->dimension - dimension;
    int size = count_members(own->faces.items + at, words);
    if (size == dimension) {
        list_generators(own->faces.items + at, words, next_generator);
        p->visit(run, p->context, own->generators);
        return;
    }
    require(run, dimension > 0 && size > dimension);
    RESERVE(run, own->faces, (siblings.count + 1) * words);
    const uint64_t *face = own->faces.items + at;
    const uint64_t *others =
        siblings.start == CONES_FACETS ? p->facets.items : own->faces.items + siblings.start;
    FaceRange facets = {.start = own->faces.size};
    /* With a constant number of words, the compiler drops the loops over them. */
    if (words == 1)
        append_facets(run, &own->faces, face, size, dimension - 1, others, siblings.count, 1);
    else
        append_facets(run, &own->faces, face, size, dimension - 1, others, siblings.count, words);
    facets.count = (own->faces.size - facets.start) / words;
    size_t pulled = first_generator(face);
    *next_generator = (int64_t)pulled;
    for (size_t k = 0; k < facets.count; k++) {
        size_t facet = facets.start + k * words;
        if (!has_bit(own->faces.items + facet, pulled))
            pull_face(run, p, own, facet, dimension - 1, facets);
    }
    own->faces.size = facets.start;
}

static void pull_pyramid(Run *run, void *context, size_t item)
{
    const Pulling *p = context;
    PullingWorkspace *own = &p->workspaces[run->thread];
    own->generators[0] = p->apex;
    own->faces.size = 0;
    EXTEND(run, own->faces, p->facets.items + p->bases.items[item] * p->words, p->words);
    pull_face(run, p, own, 0, p->dimension - 1,
              (FaceRange){CONES_FACETS, p->facets.size / p->words});
    report_progress(run, item, p->bases.size - item);
}

Pulling pulling_start(Run *run, int dimension, int generators, SimplexVisitor visit, void *context)
{
    Pulling p = {
        .dimension = dimension,
        .words = words_for(generators),
        .visit = visit,
        .context = context,
        .workspaces = allocate(run, run->threads, sizeof(PullingWorkspace)),
    };
    for (int t = 0; t < run->threads; t++)
        p.workspaces[t].generators = allocate_apart(run, dimension, sizeof(int64_t));
    return p;
}

void pull_pyramids(Run *run, Pulling *pulling)
{
    share(run, pulling->bases.size, pull_pyramid, pulling);
}

typedef struct {
    const uint64_t *face;
    size_t words;
} SortedFace;

static int compare_faces(const void *first, const void *second)
{
    const SortedFace *a = first;
    const SortedFace *b = second;
    size_t w = a->words - 1;
    while (w && a->face[w] == b->face[w])
        w--;
    return (a->face[w] > b->face[w]) - (a->face[w] < b->face[w]);
}

/* List the facets that lack generator 0. In the order of their sets, one shares most generators
 * with the next, and so a simplex needs few pivots. */
static void list_bases(Run *run, Pulling *p)
{
    SortedFace *faces = allocate(run, p->facets.size / p->words, sizeof *faces);
    size_t count = 0;
    for (size_t at = 0; at < p->facets.size; at += p->words)
        if (!has_bit(p->facets.items + at, 0))
            faces[count++] = (SortedFace){p->facets.items + at, p->words};
    qsort(faces, count, sizeof *faces, compare_faces);
    for (size_t k = 0; k < count; k++)
        APPEND(run, p->bases, (uint32_t)((size_t)(faces[k].face - p->facets.items) / p->words));
    release(run, faces);
}

void pull_cone(Run *run, const Tableau *generators, const Tableau *facets, SimplexVisitor visit,
               void *context)
{
    require(run, generators->width > 0 && facets->width == generators->width);
    Pulling p = pulling_start(run, generators->width, generators->height, visit, context);
    p.facets = incidence_sets(run, generators, facets);
    list_bases(run, &p);
    pull_pyramids(run, &p);
}
