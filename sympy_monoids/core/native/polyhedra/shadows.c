#include "shadows.h"

#include "edges.h"
#include "incidences.h"

/* Facets with their supports: the generators that are not on them. */
typedef struct {
    IntegerArray forms;
    Words supports;
    CacheGap gap;
} Shadow;

typedef struct {
    int width;
    int column; /* The one to be eliminated. */
    Shadow current;
    Shadow *next; /* What each thread has found of it. */
    EdgeSearch edges;
} Projection;

static void combine_facets(Run *run, void *context, size_t i, size_t k)
{
    const Projection *p = context;
    Shadow *own = &p->next[run->thread];
    const Integer *u = p->current.forms.items + i * p->width;
    const Integer *v = p->current.forms.items + k * p->width;
    append_crossing(run, &own->forms, u, u[p->column], v, v[p->column], p->width);
    const uint64_t *supports = p->current.supports.items;
    size_t words = p->edges.words;
    for (size_t w = 0; w < words; w++)
        APPEND(run, own->supports, supports[i * words + w] | supports[k * words + w]);
}

/* Go on to the next shadow. A facet that is parallel to the column stays one. */
static void eliminate_column(Run *run, Projection *p, int generators)
{
    size_t size = p->current.forms.size / p->width;
    size_t words = p->edges.words;
    if (size >= MOST_ITEMS)
        stop(run, TOO_LARGE);
    p->edges.sides.size = 0;
    for (size_t i = 0; i < size; i++) {
        const Integer *form = p->current.forms.items + i * p->width;
        APPEND(run, p->edges.sides, (int8_t)sign_of(form[p->column]));
        if (is_zero(form[p->column])) {
            EXTEND(run, p->next->forms, form, p->width);
            EXTEND(run, p->next->supports, p->current.supports.items + i * words, words);
        }
    }
    p->edges.supports = p->current.supports.items;
    p->edges.largest_union = generators - (p->width - p->column - 2);
    find_edges(run, &p->edges);
    p->current.forms.size = 0;
    p->current.supports.size = 0;
    for (Shadow *own = p->next; own < p->next + run->threads; own++) {
        EXTEND(run, p->current.forms, own->forms.items, own->forms.size);
        EXTEND(run, p->current.supports, own->supports.items, own->supports.size);
        own->forms.size = 0;
        own->supports.size = 0;
    }
}

static Words facet_supports(Run *run, const Tableau *generators, const Tableau *facets)
{
    Words sets = incidence_sets(run, generators, facets);
    size_t words = words_for(generators->height);
    for (size_t w = 0; w < sets.size; w++)
        sets.items[w] ^= (w + 1) % words ? UINT64_MAX : bits_below(generators->height % 64);
    return sets;
}

void shadows(Run *run, const ShadowsArguments *given, ShadowsResult *result)
{
    Tableau generators = tableau_read(run, &given->generators);
    Tableau facets = tableau_read(run, &given->facets);
    require(run, generators.width > 1 && facets.width == generators.width);
    Projection p = {
        .width = generators.width,
        .current.supports = facet_supports(run, &generators, &facets),
        .next = allocate(run, run->threads, sizeof(Shadow)),
        .edges = {.words = words_for(generators.height), .visit = combine_facets, .context = &p},
    };
    EXTEND(run, p.current.forms, facets.entries, (size_t)facets.height * p.width);
    IntegerArray all = {0};
    Numbers ends = {0};
    for (; p.column < p.width - 1; p.column++) {
        EXTEND(run, all, p.current.forms.items, p.current.forms.size);
        APPEND(run, ends, (int64_t)(all.size / p.width));
        if (p.column < p.width - 2)
            eliminate_column(run, &p, generators.height);
    }
    result->facets = table_of_integers(all.items, all.size / p.width, p.width);
    result->ends = as_integers(run, ends);
}
