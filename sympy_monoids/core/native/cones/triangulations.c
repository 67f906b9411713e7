#include "triangulations.h"

#include "../containers/bits.h"
#include "../polyhedra/rays.h"
#include "pulling.h"

/* The simplices that one thread has found. */
typedef struct {
    Numbers generators;
    CacheGap gap;
} SimplexList;

typedef struct {
    int dimension;
    SimplexList *lists;
} Collection;

static Collection start_collection(Run *run, int dimension)
{
    return (Collection){dimension, allocate(run, run->threads, sizeof(SimplexList))};
}

static void collect_simplex(Run *run, void *context, const int64_t *generators)
{
    const Collection *collection = context;
    EXTEND(run, collection->lists[run->thread].generators, generators, collection->dimension);
}

static Table collected_simplices(Run *run, const Collection *collection)
{
    Numbers *all = &collection->lists[0].generators;
    for (int t = 1; t < run->threads; t++) {
        Numbers more = collection->lists[t].generators;
        EXTEND(run, *all, more.items, more.size);
    }
    return table_of(all->items, all->size / collection->dimension, collection->dimension);
}

void pulling_triangulation(Run *run, const PullingTriangulationArguments *given,
                           PullingTriangulationResult *result)
{
    Tableau generators = tableau_read(run, &given->generators);
    Tableau facets = tableau_read(run, &given->facets);
    Collection collection = start_collection(run, generators.width);
    pull_cone(run, &generators, &facets, collect_simplex, &collection);
    result->simplices = collected_simplices(run, &collection);
}

/* The facets are the rays of the dual cone, and a cut of it places a generator. A facet holds the
 * placed generators that are outside its support. */
static void read_placed_facets(Run *run, const Description *dual, Pulling *p)
{
    uint64_t *placed = allocate(run, p->words, sizeof *placed);
    for (int j = 0; j < dual->count; j++)
        if (dual->is_cut[j])
            set_bit(placed, j);
    p->facets.size = 0;
    RESERVE(run, p->facets, dual->size * p->words);
    for (size_t i = 0; i < dual->size; i++)
        for (size_t w = 0; w < p->words; w++) {
            uint64_t outside = w < dual->words ? support_of_ray(dual, i)[w] : 0;
            p->facets.items[p->facets.size++] = placed[w] & ~outside;
        }
    release(run, placed);
}

/* Triangulate the pyramids from the next generator to the facets that are 2 or more away from it.
 */
static void pull_high_pyramids(Run *run, const Description *dual, Pulling *p)
{
    p->apex = dual->column;
    p->bases.size = 0;
    for (uint32_t i = 0; i < dual->size; i++)
        if (is_less(ray_of(dual, i)[dual->column], MINUS_ONE))
            APPEND(run, p->bases, i);
    if (p->bases.size) {
        read_placed_facets(run, dual, p);
        pull_pyramids(run, p);
    }
}

void partial_triangulation(Run *run, const PartialTriangulationArguments *given,
                           PartialTriangulationResult *result)
{
    require(run, given->count > 0 && given->count <= given->forms.width);
    int count = (int)given->count;
    int64_t *ones = allocate(run, count, sizeof *ones);
    for (int j = 0; j < count; j++)
        ones[j] = 1;
    ExtremeRaysArguments first_simplex = {
        .rays = given->forms,
        .rank = (int64_t)given->forms.height,
        .is_natural = {ones, count},
    };
    Description dual = description_start(run, &first_simplex);
    Collection collection = start_collection(run, dual.rank);
    Pulling p = pulling_start(run, dual.rank, count, collect_simplex, &collection);
    while (description_choose_column(run, &dual)) {
        if (given->keeps_order)
            dual.column = dual.cuts;
        pull_high_pyramids(run, &dual, &p);
        description_cut(run, &dual);
    }
    result->forms = description_rays(&dual);
    result->simplices = collected_simplices(run, &collection);
}
