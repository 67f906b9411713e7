#include "rays.h"

#include "../containers/bits.h"
#include "../tuning.h"

/* What one thread has found in the cut in hand. */
struct NewRays {
    IntegerArray entries;
    CacheGap gap;
};

static void add_crossing(Run *run, void *context, size_t i, size_t k)
{
    const Description *d = context;
    const Integer *u = ray_of(d, i);
    const Integer *v = ray_of(d, k);
    append_crossing(run, &d->found[run->thread].entries, u, u[d->column], v, v[d->column],
                    d->width);
}

static inline Integer entry_of_ray(const Description *d, size_t i, int j)
{
    return d->is_symmetric && i % 2 ? negative_of(ray_of(d, i)[j]) : ray_of(d, i)[j];
}

/* Put a cut column into a support, by the sign of its entry. A zero adds nothing. */
static inline void add_to_support(const Description *d, uint64_t *support, int j, Integer entry)
{
    size_t bit = (size_t)j + (size_t)(is_negative(entry)) * d->count;
    support[bit / 64] |= (uint64_t)(!is_zero(entry)) << bit % 64;
}

/* Append some rays, and in the symmetric case their negatives. After the last cut, none needs a
 * support. */
static void append_rays(Run *run, Description *d, const Integer *rays, size_t count)
{
    size_t end = d->size + (count << d->is_symmetric);
    if (end >= MOST_ITEMS)
        stop(run, TOO_LARGE);
    EXTEND(run, d->rays, rays, count * d->width);
    for (size_t i = d->size; d->cuts < d->count && i < end; i++) {
        RESERVE(run, d->supports, d->words);
        d->supports.size += d->words;
        uint64_t *support = support_of_ray(d, i);
        memset(support, 0, d->words * sizeof *support);
        for (int j = 0; j < d->count; j++)
            if (d->is_cut[j])
                add_to_support(d, support, j, entry_of_ray(d, i, j));
        spend(run, 1 + (size_t)d->width / 4);
    }
    d->size = end;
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
        .found = allocate(run, run->threads, sizeof(NewRays)),
    };
    bool has_signs = false;
    for (int j = 0; j < count; j++) {
        d.is_cut[j] = j < d.rank;
        has_signs |= !d.is_natural[j];
        require(run, !d.is_symmetric || !d.is_natural[j]);
    }
    d.words = ((has_signs ? 2 * count : count) + 63) / 64;
    d.edges = (EdgeSearch){
        .words = d.words,
        .signed_columns = has_signs ? count : 0,
        .is_symmetric = d.is_symmetric,
        .visit = add_crossing,
    };
    append_rays(run, &d, (Integer *)table_widened(run, &given->rays), given->rays.height);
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
        const Integer *ray = ray_of(d, i);
        for (int j = 0; j < count; j++)
            scores[j] += is_zero(ray[j]);
        spend(run, (size_t)count / 8);
    }
    d->column = -1;
    for (int j = 0; j < count; j++)
        if (!d->is_cut[j] && (d->column < 0 || scores[j] > scores[d->column]))
            d->column = j;
    release(run, scores);
    return true;
}

/* Leave the crossings of all edges in `found`. */
static void find_crossings(Run *run, Description *d)
{
    d->edges.sides.size = 0;
    for (size_t i = 0; i < d->size; i++)
        APPEND(run, d->edges.sides, (int8_t)sign_of(entry_of_ray(d, i, d->column)));
    d->edges.supports = d->supports.items;
    /* A face of dimension 2 is zero in at least rank - 2 of the columns that are cut. */
    d->edges.largest_union = d->cuts - d->rank + 2;
    d->edges.context = d;
    find_edges(run, &d->edges);
}

/* Add the column to the supports of the old rays, and drop those that it makes infeasible. */
static void keep_feasible_rays(Run *run, Description *d)
{
    size_t kept = 0;
    for (size_t i = 0; i < d->size; i++) {
        spend(run, 1 + (size_t)d->width / 16);
        Integer entry = entry_of_ray(d, i, d->column);
        if (is_negative(entry) && d->is_natural[d->column])
            continue;
        add_to_support(d, support_of_ray(d, i), d->column, entry);
        if (kept < i) {
            memcpy(ray_of(d, kept), ray_of(d, i), d->width * sizeof(Integer));
            memcpy(support_of_ray(d, kept), support_of_ray(d, i), d->words * sizeof(uint64_t));
        }
        kept++;
    }
    d->size = kept;
    d->rays.size = (kept >> d->is_symmetric) * d->width;
    d->supports.size = kept * d->words;
}

void description_cut(Run *run, Description *d)
{
    find_crossings(run, d);
    keep_feasible_rays(run, d);
    d->is_cut[d->column] = true;
    d->cuts++;
    for (int t = 0; t < run->threads; t++) {
        IntegerArray *found = &d->found[t].entries;
        append_rays(run, d, found->items, found->size / d->width);
        found->size = 0;
    }
    bool goes_on = d->cuts < d->count;
    if (goes_on && collect(run, &d->collector, &(Roots){d->rays.items, d->rays.size}, 1))
        pools_rewind_helpers(run);
}

Table description_rays(const Description *d)
{
    return table_of_integers(d->rays.items, d->size >> d->is_symmetric, d->width);
}

void extreme_rays(Run *run, const ExtremeRaysArguments *given, ExtremeRaysResult *result)
{
    Description d = description_start(run, given);
    while (description_choose_column(run, &d))
        description_cut(run, &d);
    result->rays = description_rays(&d);
}
