/* Points are taken in rounds, in each of which the degree at most doubles; so the reducers of a
 * round are known before it. For each facet and some thresholds, a bit set has the reducers whose
 * value is below the threshold. Each reducer that fails shows a facet on which the point is low,
 * and that facet's set rules out many further reducers. */

#include "reduction.h"

#include "../containers/bits.h"
#include "../containers/heap.h"
#include "../containers/rows.h"
#include "../linear/tableau.h"
#include "../tuning.h"

/* Below this, a double holds every integer and sum exactly: 2^53 is 9e15. */
#define LARGEST_EXACT_DOUBLE 4e15

/* What each thread has for itself, while it tests one point. */
typedef struct {
    int32_t *values;       /* Of the facets on the point. */
    double *sums;          /* The same, on their way. */
    int known;             /* How many facets have made a reducer fail. */
    int *facets;           /* Those. */
    const uint64_t **sets; /* For each, the reducers that may pass it. */
    CacheGap gap;
} PointTest;

typedef struct {
    Tableau points;
    Tableau facets;
    double *by_coordinate; /* The transposed facets, or NULL if doubles would round their values. */
    int stride;            /* Of a row of values. */
    int dropped_bits;      /* Values lose so many last bits, to fit 32. */
    /* Points, by degree, with their position as `first`. `second` says that one is reducible. */
    Jobs candidates;
    Job *round;           /* The first candidate of the round in hand. */
    size_t reducer_count; /* The reducers are the first candidates. */
    Rows32 reducer_values;
    int32_t *thresholds; /* For each facet REDUCER_QUANTILES of them, rising. */
    size_t words;        /* Of a set of reducers. */
    uint64_t *sets;      /* For each facet and threshold. */
    PointTest *tests;
} Reduction;

/* Write the values of the facets on a point. Processors multiply doubles several at a time. */
static inline void find_values(Run *run, const Reduction *r, PointTest *own, const int64_t *point)
{
    const int d = r->points.width;
    const int stride = r->stride;
    int32_t *values = own->values;
    spend(run, 2 + (size_t)stride * d / 32);
    if (!r->by_coordinate) {
        for (int f = 0; f < r->facets.height; f++)
            values[f] =
                (int32_t)(word_dot(run, point, word_row(&r->facets, f), d) >> r->dropped_bits);
        return;
    }
    double *sums = own->sums;
    memset(sums, 0, stride * sizeof *sums);
    for (int j = 0; j < d; j++) {
        const double *column = r->by_coordinate + (size_t)j * stride;
        const double entry = (double)point[j];
        if (point[j])
            for (int f = 0; f < stride; f++)
                sums[f] += entry * column[f];
    }
    const double unit = 1.0 / (double)((int64_t)1 << r->dropped_bits);
    for (int f = 0; f < stride; f++)
        values[f] = (int32_t)(sums[f] * unit);
}

/* Confirm that a point is below another, if the values that say so have lost bits. */
static inline bool is_surely_below(Run *run, const Reduction *r, const int64_t *low,
                                   const int64_t *high)
{
    int d = r->points.width;
    for (int f = 0; r->dropped_bits && f < r->facets.height; f++) {
        if (word_dot(run, low, word_row(&r->facets, f), d)
            > word_dot(run, high, word_row(&r->facets, f), d))
            return false;
        spend(run, 1);
    }
    return true;
}

/* Return the number of the first threshold that is above a value. */
static inline int quantile_of(const int32_t *thresholds, int32_t value)
{
    int quantile = 0;
    for (int k = 0; k < REDUCER_QUANTILES; k++)
        quantile += thresholds[k] <= value;
    return quantile;
}

static inline uint64_t *reducers_up_to(const Reduction *r, int facet, int quantile)
{
    return r->sets + ((size_t)facet * REDUCER_QUANTILES + quantile) * r->words;
}

static inline bool fails_known_facet(const PointTest *own, const int32_t *reducer_values)
{
    for (int k = 0; k < own->known; k++)
        if (reducer_values[own->facets[k]] > own->values[own->facets[k]])
            return true;
    return false;
}

/* Keep a facet that made a reducer fail, and return the set of the reducers that may pass it. */
static inline const uint64_t *learn_facet(const Reduction *r, PointTest *own, int facet)
{
    int quantile =
        quantile_of(r->thresholds + (size_t)facet * REDUCER_QUANTILES, own->values[facet]);
    own->facets[own->known] = facet;
    own->sets[own->known] = reducers_up_to(r, facet, quantile);
    return own->sets[own->known++];
}

/* Tell whether one of the 64 reducers of word w is below the point. */
static inline bool has_reducer_in_word(Run *run, const Reduction *r, PointTest *own, size_t w,
                                       const int64_t *point)
{
    size_t rest = r->reducer_count - 64 * w;
    uint64_t possible = rest < 64 ? bits_below((int)rest) : UINT64_MAX;
    for (int k = 0; k < own->known; k++)
        possible &= own->sets[k][w];
    spend(run, 1);
    while (possible) {
        size_t i = 64 * w + lowest_bit(possible);
        possible &= possible - 1;
        const int32_t *values = r->reducer_values.items + i * r->stride;
        if (fails_known_facet(own, values))
            continue;
        int facet = first_excess(values, own->values, r->stride);
        if (facet >= 0)
            possible &= learn_facet(r, own, facet)[w];
        else if (is_surely_below(run, r, word_row(&r->points, r->candidates.items[i].first), point))
            return true;
    }
    return false;
}

/* Find out whether one candidate of the round is reducible. */
static void test_candidate(Run *run, void *context, size_t item)
{
    const Reduction *r = context;
    PointTest *own = &r->tests[run->thread];
    Job *candidate = &r->round[item];
    const int64_t *point = word_row(&r->points, candidate->first);
    own->known = 0;
    for (size_t w = 0; w < r->words && r->candidates.items[64 * w].weight <= candidate->weight / 2;
         w++) {
        if (w == 0)
            find_values(run, r, own, point);
        if (has_reducer_in_word(run, r, own, w, point)) {
            candidate->second = true;
            return;
        }
    }
}

/* Take a facet's values on some evenly spread reducers, sorted, and last one above them all. */
static void choose_thresholds(const Reduction *r, int facet, int32_t *thresholds)
{
    thresholds[0] = INT32_MAX;
    for (size_t k = 1; k < REDUCER_QUANTILES; k++) {
        size_t sample = k * r->reducer_count / REDUCER_QUANTILES;
        int32_t value = r->reducer_values.items[sample * r->stride + facet];
        size_t at = k;
        for (; at && thresholds[at - 1] > value; at--)
            thresholds[at] = thresholds[at - 1];
        thresholds[at] = value;
    }
}

/* Make the sets of all the reducers anew. */
static void index_reducers(Run *run, Reduction *r)
{
    const size_t count = r->reducer_count;
    const size_t words = (count + 63) / 64;
    r->words = words;
    release(run, r->sets);
    r->sets = allocate(run, (size_t)r->facets.height * REDUCER_QUANTILES * words, sizeof *r->sets);
    for (int f = 0; f < r->facets.height; f++) {
        int32_t *thresholds = r->thresholds + (size_t)f * REDUCER_QUANTILES;
        uint64_t *sets = reducers_up_to(r, f, 0);
        choose_thresholds(r, f, thresholds);
        for (size_t i = 0; i < count; i++)
            set_bit(
                sets + quantile_of(thresholds, r->reducer_values.items[i * r->stride + f]) * words,
                i);
        for (size_t w = words; w < REDUCER_QUANTILES * words; w++)
            sets[w] |= sets[w - words];
        spend(run, count + 50);
    }
}

/* Make reducers of the first `kept` candidates, as far as they have at most this degree. */
static void add_reducers(Run *run, Reduction *r, size_t kept, int64_t degree)
{
    size_t old_count = r->reducer_count;
    while (r->reducer_count < kept && r->candidates.items[r->reducer_count].weight <= degree) {
        find_values(run, r, &r->tests[0],
                    word_row(&r->points, r->candidates.items[r->reducer_count].first));
        EXTEND(run, r->reducer_values, r->tests[0].values, r->stride);
        r->reducer_count++;
    }
    if (r->reducer_count > old_count)
        index_reducers(run, r);
}

/* Move the irreducible candidates to the front, and return their number. */
static size_t reduce_in_rounds(Run *run, Reduction *r)
{
    Job *candidates = r->candidates.items;
    size_t kept = 0;
    size_t start = 0;
    while (start < r->candidates.size) {
        size_t end = start;
        while (end < r->candidates.size && candidates[end].weight / 2 < candidates[start].weight)
            end++;
        add_reducers(run, r, kept, candidates[end - 1].weight / 2);
        report_progress(run, start, r->candidates.size - start);
        r->round = candidates + start;
        share(run, end - start, test_candidate, r);
        for (; start < end; start++)
            if (!candidates[start].second)
                candidates[kept++] = candidates[start];
    }
    return kept;
}

/* Return the distinct points, by degree. */
static Jobs sorted_candidates(Run *run, const Tableau *points, const Tableau *facets)
{
    int d = points->width;
    int64_t *degree_form = allocate(run, d, sizeof *degree_form);
    for (int f = 0; f < facets->height; f++)
        add_multiple(run, (Integer *)degree_form, ONE, row_of(facets, f), d);
    Jobs heap = {0};
    RowSet64 seen = set_start64(run, d);
    for (int i = 0; i < points->height; i++) {
        if (set_add64(run, &seen, word_row(points, i)))
            heap_push(
                run, &heap,
                (Job){word_dot(run, degree_form, word_row(points, i), d), (uint32_t)i, false});
        spend(run, 4 + (size_t)d / 4);
    }
    set_release64(run, &seen);
    Jobs sorted = {.items = allocate(run, heap.size, sizeof(Job)), .capacity = heap.size};
    while (heap.size) {
        sorted.items[sorted.size++] = heap_pop(&heap);
        spend(run, 10);
    }
    release(run, heap.items);
    return sorted;
}

/* Return the largest size that each coordinate has. */
static int64_t *coordinate_sizes(Run *run, const Tableau *points)
{
    int64_t *sizes = allocate(run, points->width, sizeof *sizes);
    for (int i = 0; i < points->height; i++)
        for (int j = 0; j < points->width; j++) {
            int64_t size = word_absolute(word_row(points, i)[j]);
            sizes[j] = size > sizes[j] ? size : sizes[j];
        }
    return sizes;
}

/* Return what `by_coordinate` is to be. */
static double *facets_as_doubles(Run *run, const Reduction *r)
{
    int d = r->points.width;
    const int64_t *sizes = coordinate_sizes(run, &r->points);
    double *by_coordinate = allocate(run, (size_t)d * r->stride, sizeof *by_coordinate);
    for (int f = 0; f < r->facets.height; f++) {
        const int64_t *facet = word_row(&r->facets, f);
        double bound = 0;
        for (int j = 0; j < d; j++) {
            by_coordinate[(size_t)j * r->stride + f] = (double)facet[j];
            bound += (double)word_absolute(facet[j]) * (double)sizes[j];
        }
        if (bound > LARGEST_EXACT_DOUBLE)
            return NULL;
    }
    return by_coordinate;
}

static PointTest start_point_test(Run *run, int stride)
{
    return (PointTest){
        .values = allocate_apart(run, stride, sizeof(int32_t)),
        .sums = allocate_apart(run, stride, sizeof(double)),
        .facets = allocate_apart(run, stride, sizeof(int)),
        .sets = allocate_apart(run, stride, sizeof(uint64_t *)),
    };
}

void irreducible(Run *run, const IrreducibleArguments *given, IrreducibleResult *result)
{
    Reduction r = {.points = tableau_read(run, &given->points),
                   .facets = tableau_read(run, &given->facets)};
    int d = r.points.width;
    require(run, d > 0 && r.facets.width == d && r.facets.height > 0 && r.points.height > 0);
    r.stride = padded_to_lanes(r.facets.height);
    r.candidates = sorted_candidates(run, &r.points, &r.facets);
    require(run, r.candidates.items[0].weight > 0);
    /* No value exceeds the largest degree. */
    r.dropped_bits = bit_length((uint64_t)r.candidates.items[r.candidates.size - 1].weight >> 30);
    r.by_coordinate = facets_as_doubles(run, &r);
    r.thresholds = allocate(run, (size_t)r.facets.height * REDUCER_QUANTILES, sizeof *r.thresholds);
    r.tests = allocate(run, run->threads, sizeof(PointTest));
    for (int t = 0; t < run->threads; t++)
        r.tests[t] = start_point_test(run, r.stride);
    Tableau kept = tableau_blank(run, (int)reduce_in_rounds(run, &r), d);
    for (int i = 0; i < kept.height; i++)
        memcpy(word_row(&kept, i), word_row(&r.points, r.candidates.items[i].first),
               d * sizeof(int64_t));
    result->points = tableau_as_table(&kept);
}
