/* An element of a simplex's group is reducible if another one is below it in every coefficient. Its
 * height is the sum of its coefficients. A simplex of large volume is first subdivided at a low
 * element (Bruns, Sieg and Söger, 2016): the volumes of the parts add up to that height. */

#include "parallelepipeds.h"

#include <stdlib.h>

#include "../containers/rows.h"
#include "../tuning.h"
#include "simplices.h"

/* Bounds the recursion. It is never reached in practice: each level loses a quarter of the volume.
 */
#define DEEPEST_SUBDIVISION 1000

/* What each thread has for itself. Elements are rows with the stride of the group. */
typedef struct {
    Simplex simplex;    /* The given one in hand. */
    Tableau generators; /* Its generators and their inverse, in the given order. */
    Tableau inverse;
    RowSet64 found; /* Lattice points. */
    Numbers too_large;
    int64_t *point; /* Room for one. */
    /* The few lowest elements so far, by height; they are below most others. */
    int32_t *lowest;
    int64_t lowest_heights[LOWEST_KEPT + 1];
    int lowest_count;
    Rows32 survivors;   /* The elements that are above none of those. */
    Words by_height;    /* For each: the leading 32 bits of its height, and then its number. */
    Rows32 irreducible; /* Those of the survivors that are above none of at most half the height. */
    SimplexGroup group;
} CandidateSearch;

typedef struct {
    Tableau vectors;
    Tableau simplices;
    CandidateSearch *searches;
} Parallelepipeds;

static inline int64_t height_of(const int32_t *element, int stride)
{
    int64_t sum = 0;
    for (int j = 0; j < stride; j++)
        sum += element[j];
    return sum;
}

/* Add the lattice point of an element to those found, and return it. */
static inline const int64_t *record_point(Run *run, CandidateSearch *own, const int32_t *element,
                                          const Tableau *generators, Divisor volume)
{
    const int d = generators->width;
    int64_t *point = own->point;
    memset(point, 0, d * sizeof *point);
    for (int i = 0; i < d; i++)
        if (element[i])
            for (int j = 0; j < d; j++)
                point[j] = add_word_product(run, point[j], element[i], word_row(generators, i)[j]);
    for (int j = 0; j < d; j++)
        point[j] = divide_exactly(point[j], volume);
    set_add64(run, &own->found, point);
    spend(run, 4 + (size_t)d * d / 8);
    return point;
}

static inline bool is_above_any(const int32_t *element, const int32_t *others, size_t count,
                                int stride)
{
    for (size_t k = 0; k < count; k++)
        if (first_excess(others + k * stride, element, stride) < 0)
            return true;
    return false;
}

/* Sort an element into the lowest ones. The highest of them may drop out. */
static inline void insert_among_lowest(CandidateSearch *own, const int32_t *element, int64_t height,
                                       int stride)
{
    size_t bytes = stride * sizeof *element;
    int k = own->lowest_count;
    for (; k && own->lowest_heights[k - 1] > height; k--) {
        own->lowest_heights[k] = own->lowest_heights[k - 1];
        memcpy(own->lowest + k * stride, own->lowest + (k - 1) * stride, bytes);
    }
    own->lowest_heights[k] = height;
    memcpy(own->lowest + k * stride, element, bytes);
    own->lowest_count += own->lowest_count < LOWEST_KEPT;
}

/* Go through the group, and fill in `survivors` and `by_height`. */
static inline void find_survivors(Run *run, CandidateSearch *own, int stride)
{
    const int32_t *element = own->group.element;
    int dropped_bits = bit_length((uint64_t)own->group.volume * (uint64_t)stride >> 32);
    own->lowest_count = 0;
    own->survivors.size = 0;
    own->by_height.size = 0;
    while (group_next(&own->group)) {
        spend(run, 2);
        if (is_above_any(element, own->lowest, own->lowest_count, stride))
            continue;
        int64_t height = height_of(element, stride);
        APPEND(run, own->by_height, (uint64_t)height >> dropped_bits << 32 | own->by_height.size);
        EXTEND(run, own->survivors, element, stride);
        insert_among_lowest(own, element, height, stride);
    }
}

static int compare_words(const void *a, const void *b)
{
    uint64_t x = *(const uint64_t *)a;
    uint64_t y = *(const uint64_t *)b;
    return (x > y) - (x < y);
}

/* Take the survivors from the lowest up, and record those that no low one reduces. Of two summands,
 * one has at most half the height. */
static inline void record_irreducible(Run *run, CandidateSearch *own, const Tableau *generators,
                                      int stride)
{
    uint64_t *entries = own->by_height.items; /* Those that are kept move to the front. */
    qsort(entries, own->by_height.size, sizeof *entries, compare_words);
    const Divisor volume = word_divisor(own->group.volume);
    own->irreducible.size = 0;
    size_t kept = 0;
    size_t reducers = 0;
    for (size_t at = 0; at < own->by_height.size; at++) {
        uint64_t entry = entries[at];
        while (reducers < kept && 2 * (entries[reducers] >> 32) <= entry >> 32)
            reducers++;
        const int32_t *element = own->survivors.items + (uint32_t)entry * (size_t)stride;
        if (!is_above_any(element, own->irreducible.items, reducers, stride)) {
            entries[kept++] = entry;
            EXTEND(run, own->irreducible, element, stride);
            record_point(run, own, element, generators, volume);
        }
        spend(run, 10 + reducers / 8);
    }
}

static inline void search_whole_group(Run *run, CandidateSearch *own, const Tableau *generators,
                                      int stride)
{
    group_rewind(&own->group);
    find_survivors(run, own, stride);
    record_irreducible(run, own, generators, stride);
}

/* Look among the first elements for one whose height is under three quarters of the volume. Put the
 * lowest in `lowest`, and tell whether there is one. */
static inline bool find_low_element(Run *run, CandidateSearch *own)
{
    SimplexGroup *group = &own->group;
    int64_t samples = group->volume / VOLUME_PER_SAMPLE;
    samples = samples < MOST_SAMPLES ? samples : MOST_SAMPLES;
    int64_t least = (int64_t)group->volume * 3 / 4;
    bool is_found = false;
    for (; samples && group_next(group); samples--) {
        int64_t height = height_of(group->element, group->stride);
        if (height < least) {
            least = height;
            is_found = true;
            memcpy(own->lowest, group->element, group->stride * sizeof(int32_t));
        }
        spend(run, 1);
    }
    return is_found;
}

static void search_simplex(Run *run, CandidateSearch *own, Tableau *inverse,
                           const Tableau *generators, int depth);

/* Record the point of the element in `lowest`, and search each simplex in which it replaces a
 * generator. */
static void subdivide(Run *run, CandidateSearch *own, Tableau *inverse, const Tableau *generators,
                      int depth)
{
    int d = inverse->height;
    size_t row_bytes = d * sizeof(int64_t);
    int64_t *point = allocate(run, d, sizeof *point);
    memcpy(point,
           record_point(run, own, own->lowest, generators,
                        word_divisor(small_value(inverse->denominator))),
           row_bytes);
    for (int i = 0; i < d; i++)
        word_row(inverse, i)[d] = own->lowest[i];
    Tableau part_inverse = tableau_blank(run, d, inverse->width);
    Tableau part_generators = tableau_blank(run, d, d);
    for (int i = 0; i < d; i++)
        if (word_row(inverse, i)[d] > 1) { /* This is the volume of the part. */
            tableau_copy(&part_inverse, inverse);
            tableau_pivot(run, &part_inverse, i, d);
            tableau_copy(&part_generators, generators);
            memcpy(word_row(&part_generators, i), point, row_bytes);
            search_simplex(run, own, &part_inverse, &part_generators, depth + 1);
        }
    release(run, part_inverse.entries);
    release(run, part_generators.entries);
    release(run, point);
}

/* Record points that generate a simplex together with its generators. */
static void search_simplex(Run *run, CandidateSearch *own, Tableau *inverse,
                           const Tableau *generators, int depth)
{
    if (small_value(inverse->denominator) == 1)
        return;
    group_find(run, &own->group, inverse);
    bool is_large =
        small_value(inverse->denominator) >= SMALLEST_SUBDIVIDED && depth <= DEEPEST_SUBDIVISION;
    if (is_large && find_low_element(run, own))
        subdivide(run, own, inverse, generators, depth);
    else if (own->group.stride == LANES) /* With a constant stride, the compiler drops a loop. */
        search_whole_group(run, own, generators, LANES);
    else
        search_whole_group(run, own, generators, own->group.stride);
}

/* Copy the simplex in the given order of its generators, so that the candidates do not depend on
 * which simplex the thread had before. */
static inline void copy_in_given_order(CandidateSearch *own, const Tableau *vectors,
                                       const int64_t *positions)
{
    int d = vectors->width;
    for (int i = 0; i < d; i++) {
        int k = 0;
        while (k < d - 1 && own->simplex.generators[k] != positions[i])
            k++;
        memcpy(word_row(&own->generators, i), word_row(vectors, positions[i]), d * sizeof(int64_t));
        memcpy(word_row(&own->inverse, i), word_row(&own->simplex.inverse, k), d * sizeof(int64_t));
    }
    own->inverse.denominator = own->simplex.inverse.denominator;
}

static void search_given_simplex(Run *run, void *context, size_t item)
{
    const Parallelepipeds *all = context;
    CandidateSearch *own = &all->searches[run->thread];
    const int64_t *positions = word_row(&all->simplices, item);
    simplex_move(run, &own->simplex, &all->vectors, positions);
    if (small_value(own->simplex.inverse.denominator) > LARGEST_GROUP) {
        APPEND(run, own->too_large, (int64_t)item);
        return;
    }
    copy_in_given_order(own, &all->vectors, positions);
    search_simplex(run, own, &own->inverse, &own->generators, 0);
    report_progress(run, item, all->simplices.height - item);
}

static CandidateSearch start_candidate_search(Run *run, const Tableau *vectors)
{
    int d = vectors->width;
    return (CandidateSearch){
        .simplex = simplex_start(run, vectors, 0),
        .generators = tableau_blank(run, d, d),
        .inverse = tableau_blank(run, d, d + 1),
        .found = set_start64(run, d),
        .point = allocate_apart(run, d, sizeof(int64_t)),
        .lowest =
            allocate_apart(run, (size_t)(LOWEST_KEPT + 1) * padded_to_lanes(d), sizeof(int32_t)),
        .group = group_start(run, d),
    };
}

static void merge_candidates(Run *run, CandidateSearch *to, const CandidateSearch *from)
{
    EXTEND(run, to->too_large, from->too_large.items, from->too_large.size);
    for (size_t i = 0; i < from->found.size; i++) {
        set_add64(run, &to->found, set_row64(&from->found, i));
        spend(run, 4);
    }
}

void parallelepipeds(Run *run, const ParallelepipedsArguments *given, ParallelepipedsResult *result)
{
    Parallelepipeds all = {
        .vectors = tableau_read(run, &given->vectors),
        .simplices = tableau_read(run, &given->simplices),
        .searches = allocate(run, run->threads, sizeof(CandidateSearch)),
    };
    require(run, all.vectors.width > 0 && all.simplices.width == all.vectors.width);
    for (int t = 0; t < run->threads; t++)
        all.searches[t] = start_candidate_search(run, &all.vectors);
    share(run, all.simplices.height, search_given_simplex, &all);
    CandidateSearch *first = &all.searches[0];
    for (int t = 1; t < run->threads; t++)
        merge_candidates(run, first, &all.searches[t]);
    result->points = table_of(first->found.rows.items, first->found.size, all.vectors.width);
    result->too_large = as_integers(run, first->too_large);
}
