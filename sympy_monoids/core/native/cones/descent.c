/* A face is named by its *closure*: the set of the cone's facets that hold it. */

#include "descent.h"

#include "../containers/bits.h"
#include "../containers/states.h"
#include "../polyhedra/incidences.h"

/* The faces whose volumes are kept may take so many bytes. Further ones are found again. */
#define MOST_REMEMBERED_BYTES ((size_t)1 << 31)

/* In lowest terms, and positive. Its members are a row of two Integers. */
typedef struct {
    Integer numerator;
    Integer denominator;
} Ratio;

/* A face on the way down. Its facets are cut out by some of the cone's, here called its *walls*. */
typedef struct {
    int dimension;
    Positions generators;
    Positions walls;
    Words wall_set;     /* The same as a set. */
    Words closures;     /* For each wall, at its number in the cone, that of the face's facet. */
    IntegerArray forms; /* For each wall, its form in the face's coordinates, times `minor`. */
    Integer *minor;     /* These two lie among the `scalars`. */
    Ratio *volume;      /* So far. */
    uint32_t apex;
} Face;

typedef struct {
    int dimension;
    Tableau generators;
    const Integer *degrees;
    Tableau facets;
    size_t words;   /* Of a set of facets. */
    Words closures; /* Of each generator. */
    Face *path;     /* By dimension. */
    Integer *scalars;
    States known;         /* Closures of faces ... */
    IntegerArray volumes; /* ... and for each, the two numbers of its volume. */
    Roots *roots;
    Collector collector;
} Descent;

static Ratio in_lowest_terms(Run *run, Integer numerator, Integer denominator)
{
    Integer pair[] = {numerator, denominator};
    make_primitive(run, pair, 2);
    return (Ratio){pair[0], pair[1]};
}

/* These two cancel before they multiply, so that their gcds are short (Knuth, section 4.5.1). */
static Ratio ratio_product(Run *run, Ratio a, Ratio b)
{
    Ratio first = in_lowest_terms(run, a.numerator, b.denominator);
    Ratio second = in_lowest_terms(run, b.numerator, a.denominator);
    return (Ratio){checked_product(run, first.numerator, second.numerator),
                   checked_product(run, first.denominator, second.denominator)};
}

static Ratio ratio_sum(Run *run, Ratio a, Ratio b)
{
    Integer common = integer_gcd(run, a.denominator, b.denominator);
    Integer only_a = divide(run, a.denominator, common).quotient;
    Integer only_b = divide(run, b.denominator, common).quotient;
    Integer total = sum_of_products(run, a.numerator, only_b, b.numerator, only_a);
    Ratio rest = in_lowest_terms(run, total, common);
    Integer apart = checked_product(run, only_a, only_b);
    return (Ratio){rest.numerator, checked_product(run, apart, rest.denominator)};
}

static inline const uint64_t *closure_of_generator(const Descent *d, uint32_t i)
{
    return d->closures.items + i * d->words;
}

static inline uint64_t *closure_at_wall(const Descent *d, const Face *face, size_t wall)
{
    return face->closures.items + wall * d->words;
}

/* Set the closures of a face's meets with all that are in its `wall_set` so far. */
static inline void find_closures(Run *run, const Descent *d, Face *face, size_t words)
{
    const uint64_t *candidates = face->wall_set.items;
    uint64_t *closures = face->closures.items;
    for (size_t w = 0; w < words; w++)
        for (uint64_t bits = candidates[w]; bits; bits &= bits - 1)
            memset(closures + (64 * w + lowest_bit(bits)) * words, 0xFF, words * sizeof *closures);
    for (size_t i = 0; i < face->generators.size; i++) {
        const uint64_t *own = closure_of_generator(d, face->generators.items[i]);
        for (size_t w = 0; w < words; w++)
            for (uint64_t bits = own[w] & candidates[w]; bits; bits &= bits - 1) {
                uint64_t *closure = closures + (64 * w + lowest_bit(bits)) * words;
                for (size_t k = 0; k < words; k++)
                    closure[k] &= own[k];
            }
        spend(run, words * (size_t)face->dimension / 4 + 1);
    }
}

/* Tell whether a meet lies in no larger one, and is the first among those that equal it. */
static bool is_first_maximal(const Descent *d, const Face *face, size_t wall)
{
    const uint64_t *closure = closure_at_wall(d, face, wall);
    for (size_t w = 0; w < d->words; w++)
        for (uint64_t bits = closure[w] & face->wall_set.items[w]; bits; bits &= bits - 1) {
            size_t other = 64 * w + lowest_bit(bits);
            if (other < wall || !has_bit(closure_at_wall(d, face, other), wall))
                return false;
        }
    return true;
}

/* Describe the parent's facet k. Its own facets are its maximal meets with the others. `walls` has
 * their positions in the parent for now. */
static void enter_facet(Run *run, const Descent *d, const Face *parent, size_t k, Face *face)
{
    uint32_t wall = parent->walls.items[k];
    face->generators.size = 0;
    for (size_t i = 0; i < parent->generators.size; i++)
        if (has_bit(closure_of_generator(d, parent->generators.items[i]), wall))
            APPEND(run, face->generators, parent->generators.items[i]);
    memcpy(face->wall_set.items, parent->wall_set.items, d->words * sizeof(uint64_t));
    clear_bit(face->wall_set.items, wall);
    /* With a constant number of words, the compiler drops the loops over them. */
    if (d->words == 1)
        find_closures(run, d, face, 1);
    else
        find_closures(run, d, face, d->words);
    face->walls.size = 0;
    for (uint32_t i = 0; i < parent->walls.size; i++)
        if (i != k && is_first_maximal(d, face, parent->walls.items[i]))
            APPEND(run, face->walls, i);
    spend(run, parent->generators.size + parent->walls.size * d->words);
}

static inline int first_entry(const Integer *row)
{
    int j = 0;
    while (is_zero(row[j]))
        j++;
    return j;
}

/* Solve the form of the parent's facet k for its first coordinate, and put that into the others. */
static void restrict_forms(Run *run, const Face *parent, size_t k, Face *face)
{
    const int width = parent->dimension;
    const Integer *chosen = parent->forms.items + k * width;
    const int column = first_entry(chosen);
    const Divisor previous = as_divisor(*parent->minor);
    *face->minor = absolute(chosen[column]);
    face->forms.size = 0;
    memset(face->wall_set.items, 0, face->wall_set.size * sizeof(uint64_t));
    RESERVE(run, face->forms, face->walls.size * width);
    for (size_t i = 0; i < face->walls.size; i++) {
        const Integer *form = parent->forms.items + face->walls.items[i] * (size_t)width;
        Integer factor = is_positive(chosen[column]) ? negative_of(form[column]) : form[column];
        for (int j = 0; j < width; j++)
            if (j != column)
                face->forms.items[face->forms.size++] =
                    exact_quotient(run, *face->minor, form[j], factor, chosen[j], previous);
        face->walls.items[i] = parent->walls.items[face->walls.items[i]];
        set_bit(face->wall_set.items, face->walls.items[i]);
        spend(run, width);
    }
}

/* Take the generator that is on the most facets, since only the others need a pyramid. */
static void choose_apex(const Descent *d, Face *face)
{
    int most = -1;
    for (size_t i = 0; i < face->generators.size; i++) {
        const uint64_t *own = closure_of_generator(d, face->generators.items[i]);
        int count = 0;
        for (size_t w = 0; w < d->words; w++)
            count += count_bits(own[w] & face->wall_set.items[w]);
        if (count > most) {
            most = count;
            face->apex = face->generators.items[i];
        }
    }
}

/* Return the place of a face among the `volumes`, which are 0 if it is new; or -1 for no room. */
static int64_t place_of_face(Run *run, Descent *d, const uint64_t *closure)
{
    if (d->known.entries.size + 4 * d->volumes.size * sizeof(Integer) > MOST_REMEMBERED_BYTES)
        return -1;
    size_t place = 2 * (size_t)states_number(run, &d->known, (const int64_t *)closure);
    if (place == d->volumes.size)
        EXTEND(run, d->volumes, ((Integer[]){ZERO, ZERO}), 2);
    return (int64_t)place;
}

static void collect_on_path(Run *run, Descent *d)
{
    int count = 0;
    d->roots[count++] = (Roots){d->volumes.items, d->volumes.size};
    d->roots[count++] = (Roots){d->scalars, 3 * ((size_t)d->dimension + 1)};
    for (int k = 0; k <= d->dimension; k++)
        d->roots[count++] = (Roots){d->path[k].forms.items, d->path[k].forms.size};
    collect(run, &d->collector, d->roots, count);
}

static void add_up_pyramids(Run *run, Descent *d, Face *face);

/* Return the volume of a face's facet k, in the coordinates that are left there. */
static Ratio volume_of_facet(Run *run, Descent *d, Face *parent, size_t k)
{
    if (parent->dimension == 1)
        return (Ratio){ONE, ONE};
    int64_t place = place_of_face(run, d, closure_at_wall(d, parent, parent->walls.items[k]));
    if (place >= 0 && !is_zero(d->volumes.items[place]))
        return (Ratio){d->volumes.items[place], d->volumes.items[place + 1]};
    Face *face = parent - 1;
    enter_facet(run, d, parent, k, face);
    restrict_forms(run, parent, k, face);
    add_up_pyramids(run, d, face);
    if (place >= 0) {
        d->volumes.items[place] = face->volume->numerator;
        d->volumes.items[place + 1] = face->volume->denominator;
    }
    return *face->volume;
}

/* Return how far the apex, brought to degree 1, is from facet k along the coordinate that goes. */
static Ratio height_of_apex(Run *run, const Descent *d, const Face *face, size_t k)
{
    const Integer *restricted = face->forms.items + k * face->dimension;
    const Integer *form = row_of(&d->facets, face->walls.items[k]);
    Integer value = dot(run, form, row_of(&d->generators, face->apex), d->dimension);
    Integer slope = absolute(restricted[first_entry(restricted)]);
    return in_lowest_terms(run, checked_product(run, value, *face->minor),
                           checked_product(run, slope, d->degrees[face->apex]));
}

/* Set the volume of a face. */
static void add_up_pyramids(Run *run, Descent *d, Face *face)
{
    choose_apex(d, face);
    *face->volume = (Ratio){ZERO, ONE};
    for (size_t k = 0; k < face->walls.size; k++) {
        if (has_bit(closure_of_generator(d, face->apex), face->walls.items[k]))
            continue;
        Ratio base = volume_of_facet(run, d, face, k);
        Ratio pyramid = ratio_product(run, base, height_of_apex(run, d, face, k));
        *face->volume = ratio_sum(run, *face->volume, pyramid);
        collect_on_path(run, d);
        report_progress(run, d->known.count, 0);
    }
}

/* Make room for the faces on the way down, and return the first, which is the whole cone. */
static Face *start_path(Run *run, Descent *d)
{
    d->path = allocate(run, (size_t)d->dimension + 1, sizeof(Face));
    d->scalars = allocate(run, (size_t)d->dimension + 1, 3 * sizeof(Integer));
    d->roots = allocate(run, (size_t)d->dimension + 3, sizeof(Roots));
    for (int k = 0; k <= d->dimension; k++) {
        d->path[k].dimension = k;
        RESERVE(run, d->path[k].wall_set, d->words);
        d->path[k].wall_set.size = d->words;
        RESERVE(run, d->path[k].closures, d->facets.height * d->words);
        d->path[k].minor = d->scalars + 3 * k;
        d->path[k].volume = (Ratio *)(d->scalars + 3 * k + 1);
    }
    Face *whole = &d->path[d->dimension];
    for (uint32_t i = 0; i < (uint32_t)d->generators.height; i++)
        APPEND(run, whole->generators, i);
    for (uint32_t f = 0; f < (uint32_t)d->facets.height; f++) {
        APPEND(run, whole->walls, f);
        set_bit(whole->wall_set.items, f);
    }
    find_closures(run, d, whole, d->words);
    EXTEND(run, whole->forms, d->facets.entries, (size_t)d->facets.height * d->dimension);
    *whole->minor = ONE;
    return whole;
}

void descent(Run *run, const GradedConeArguments *given, DescentResult *result)
{
    Descent d = {
        .dimension = given->generators.width,
        .generators = tableau_read(run, &given->generators),
        .degrees = (const Integer *)given->degrees.entries,
        .facets = tableau_read(run, &given->facets),
    };
    require(run, d.dimension > 0 && given->degrees.count == d.generators.height);
    d.words = words_for(d.facets.height);
    d.closures = incidence_sets(run, &d.facets, &d.generators);
    d.known = states_new(run, (int)d.words, INT64_MAX);
    Face *whole = start_path(run, &d);
    add_up_pyramids(run, &d, whole);
    result->numerator = whole->volume->numerator;
    result->denominator = whole->volume->denominator;
}
