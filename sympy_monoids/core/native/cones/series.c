/* Each simplex gives up the facets that hide it from a generic inner point, which makes the
 * simplices disjoint (Stanley; Köppe and Verdoolaege, 2008). */

#include "series.h"

#include "../containers/rows.h"
#include "pulling.h"
#include "simplices.h"

/* Numerators are dense here, and sparse in the Python fallback. These keep one at 32 MB, and all at
 * 256 MB. */
#define LONGEST_NUMERATOR (1 << 22)
#define MOST_COEFFICIENTS (1 << 25)

/* What each thread has for itself. Simplices with the same degrees share a numerator. */
typedef struct {
    RowSet64 denominators; /* Sorted degrees. */
    Numbers starts;        /* Where the numerator of each starts in `coefficients`. */
    IntegerArray coefficients;
    Simplex simplex;
    int64_t *degrees; /* Of its generators, in their order ... */
    int64_t *sorted;  /* ... and sorted. */
    int64_t *hiding;  /* The generators opposite to the facets that it gives up. */
    SimplexGroup group;
} FractionSum;

typedef struct {
    Tableau generators;
    const int64_t *degrees;
    bool is_series; /* Otherwise a numerator is one number, the volume. */
    Integer *inner_point;
    FractionSum *sums;
} GradedCone;

static inline size_t numerator_length(const GradedCone *cone, const int64_t *degrees)
{
    size_t length = 1;
    for (int i = 0; cone->is_series && i < cone->generators.width; i++)
        length += (size_t)degrees[i];
    return length;
}

/* Return the numerator for some sorted degrees, which starts as 0. */
static Integer *numerator_for(Run *run, const GradedCone *cone, FractionSum *own,
                              const int64_t *sorted)
{
    if (set_add64(run, &own->denominators, sorted)) {
        size_t length = numerator_length(cone, sorted);
        if (own->coefficients.size + length > MOST_COEFFICIENTS)
            stop(run, TOO_LARGE);
        APPEND(run, own->starts, (int64_t)own->coefficients.size);
        RESERVE(run, own->coefficients, length);
        own->coefficients.size += length;
    }
    return own->coefficients.items + own->starts.items[*set_slot64(&own->denominators, sorted) - 1];
}

/* Move to a simplex, set its `degrees` and `sorted`, and return its numerator. */
static inline Integer *enter_simplex(Run *run, const GradedCone *cone, FractionSum *own,
                                     const int64_t *generators)
{
    simplex_move(run, &own->simplex, &cone->generators, generators);
    for (int i = 0; i < cone->generators.width; i++) {
        int64_t degree = cone->degrees[own->simplex.generators[i]];
        own->degrees[i] = degree;
        int k = i;
        for (; k && degree < own->sorted[k - 1]; k--)
            own->sorted[k] = own->sorted[k - 1];
        own->sorted[k] = degree;
    }
    return numerator_for(run, cone, own, own->sorted);
}

static void add_volume(Run *run, void *context, const int64_t *generators)
{
    const GradedCone *cone = context;
    FractionSum *own = &cone->sums[run->thread];
    Integer *volume = enter_simplex(run, cone, own, generators);
    Tableau *inverse = &own->simplex.inverse;
    *volume = checked_sum(run, *volume, inverse->denominator);
    Roots sums = {own->coefficients.items, own->coefficients.size};
    Roots roots[] = {tableau_roots(inverse), {&inverse->denominator, 1}, sums};
    collect(run, &own->simplex.collector, roots, 3);
}

/* Fill in `hiding`, and return its length. Ties are broken by moving the point along the axes. */
static inline int find_hiding_facets(Run *run, const GradedCone *cone, FractionSum *own)
{
    int d = cone->generators.width;
    int count = 0;
    for (int i = 0; i < d; i++) {
        const Integer *facet = row_of(&own->simplex.inverse, i);
        Integer side = dot(run, facet, cone->inner_point, d);
        for (int j = 0; is_zero(side); j++)
            side = facet[j];
        if (is_negative(side))
            own->hiding[count++] = i;
    }
    return count;
}

/* Return the degree of the group's current element. On a hiding facet, it moves to the far side. */
static inline uint64_t degree_of_element(const FractionSum *own, int d, int hiding, Divisor volume)
{
    const int32_t *element = own->group.element;
    int64_t total = 0; /* Below LARGEST_GROUP * LONGEST_NUMERATOR. */
    for (int i = 0; i < d; i++)
        total += element[i] * own->degrees[i];
    int64_t degree = divide_exactly(total, volume);
    for (int k = 0; k < hiding; k++)
        degree += element[own->hiding[k]] ? 0 : own->degrees[own->hiding[k]];
    return (uint64_t)degree;
}

/* No run lasts long enough to count beyond the small integers. */
static inline void count_one(Integer *count)
{
    *count = integer_of(small_value(*count) + 1);
}

static void add_series(Run *run, void *context, const int64_t *generators)
{
    const GradedCone *cone = context;
    FractionSum *own = &cone->sums[run->thread];
    int d = cone->generators.width;
    simplex_collect(run, &own->simplex);
    Integer *numerator = enter_simplex(run, cone, own, generators);
    int hiding = find_hiding_facets(run, cone, own);
    int64_t degree_of_zero = 0;
    for (int k = 0; k < hiding; k++)
        degree_of_zero += own->degrees[own->hiding[k]];
    count_one(&numerator[degree_of_zero]);
    const Tableau *inverse = &own->simplex.inverse;
    if (is_one(inverse->denominator))
        return;
    if (is_less(integer_of(LARGEST_GROUP), inverse->denominator))
        stop(run, TOO_LARGE);
    const Divisor volume = as_divisor(inverse->denominator);
    group_find(run, &own->group, inverse);
    while (group_next(&own->group)) {
        count_one(&numerator[degree_of_element(own, d, hiding, volume)]);
        spend(run, 1 + (size_t)d / 8);
    }
}

static GradedCone start_graded_cone(Run *run, const GradedConeArguments *given, bool is_series)
{
    GradedCone cone = {
        .generators = tableau_read(run, &given->generators),
        .degrees = given->degrees.entries,
        .is_series = is_series,
        .sums = allocate(run, run->threads, sizeof(FractionSum)),
    };
    int d = cone.generators.width;
    require(run, d > 0 && given->degrees.count == cone.generators.height);
    for (int t = 0; t < run->threads; t++)
        cone.sums[t] = (FractionSum){
            .denominators = set_start64(run, d),
            .simplex = simplex_start(run, &cone.generators, 0),
            .degrees = allocate_apart(run, d, sizeof(int64_t)),
            .sorted = allocate_apart(run, d, sizeof(int64_t)),
            .hiding = allocate_apart(run, d, sizeof(int64_t)),
            .group = group_start(run, d),
        };
    return cone;
}

/* Add the numerators of one thread to those of another. */
static void merge_fractions(Run *run, const GradedCone *cone, FractionSum *to,
                            const FractionSum *from)
{
    for (size_t k = 0; k < from->denominators.size; k++) {
        const int64_t *degrees = set_row64(&from->denominators, k);
        Integer *numerator = numerator_for(run, cone, to, degrees);
        const Integer *more = from->coefficients.items + from->starts.items[k];
        add_multiple(run, numerator, ONE, more, (int)numerator_length(cone, degrees));
    }
}

/* Visit every simplex, and return the sums of all threads together. */
static const FractionSum *sum_over_simplices(Run *run, const GradedConeArguments *given,
                                             GradedCone *cone, SimplexVisitor add)
{
    Tableau facets = tableau_read(run, &given->facets);
    pull_cone(run, &cone->generators, &facets, add, cone);
    for (int t = 1; t < run->threads; t++)
        merge_fractions(run, cone, &cone->sums[0], &cone->sums[t]);
    return &cone->sums[0];
}

void cone_volume(Run *run, const GradedConeArguments *given, ConeVolumeResult *result)
{
    GradedCone cone = start_graded_cone(run, given, false);
    const FractionSum *sum = sum_over_simplices(run, given, &cone, add_volume);
    result->degrees =
        table_of(sum->denominators.rows.items, sum->denominators.size, cone.generators.width);
    result->volumes = list_of_integers(run, sum->coefficients);
}

/* Give the terms that are not 0. */
static void write_terms(Run *run, const GradedCone *cone, const FractionSum *sum,
                        ConeSeriesResult *result)
{
    int d = cone->generators.width;
    Numbers denominators = {0};
    Numbers exponents = {0};
    IntegerArray coefficients = {0};
    for (size_t k = 0; k < sum->denominators.size; k++) {
        const int64_t *degrees = set_row64(&sum->denominators, k);
        const Integer *numerator = sum->coefficients.items + sum->starts.items[k];
        size_t length = numerator_length(cone, degrees);
        for (size_t e = 0; e < length; e++)
            if (!is_zero(numerator[e])) {
                EXTEND(run, denominators, degrees, d);
                APPEND(run, exponents, (int64_t)e);
                APPEND(run, coefficients, numerator[e]);
            }
        spend(run, length);
    }
    result->degrees = table_of(denominators.items, exponents.size, d);
    result->exponents = as_integers(run, exponents);
    result->coefficients = list_of_integers(run, coefficients);
}

void cone_series(Run *run, const GradedConeArguments *given, ConeSeriesResult *result)
{
    GradedCone cone = start_graded_cone(run, given, true);
    int d = cone.generators.width;
    cone.inner_point = allocate(run, d, sizeof(Integer));
    for (int i = 0; i < cone.generators.height; i++) {
        if (cone.degrees[i] < 1 || cone.degrees[i] > LONGEST_NUMERATOR / d)
            stop(run, TOO_LARGE);
        add_multiple(run, cone.inner_point, ONE, row_of(&cone.generators, i), d);
    }
    write_terms(run, &cone, sum_over_simplices(run, given, &cone, add_series), result);
}
