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

/* A face on the way down. Its facets are given by some of the cone's. */
typedef struct {
    int dimension;
    Positions facets; /* Those. */
    Words sets;       /* For each, its generators. */
    Numbers forms;    /* For each, its form in the face's coordinates, times `minor`. */
    Integer *minor;   /* These two lie among the `scalars`. */
    Ratio *volume;    /* So far. */
    size_t apex;
} Face;

typedef struct {
    int dimension;
    Tableau generators;
    const Integer *degrees;
    Tableau facets;
    size_t words;  /* Of a set of generators. */
    Words cut_out; /* For each facet, the generators on it. */
    Face *path;    /* By dimension. */
    Integer *scalars;
    int *missed;     /* For each generator, room to count the facets that it is not on. */
    States known;    /* Faces, each as the set of the cone's facets that hold it ... */
    Numbers volumes; /* ... and for each, the two numbers of its volume. */
    uint64_t *key;   /* Room for such a set. */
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

static inline const uint64_t *set_of_facet(const Descent *d, const Face *face, size_t k)
{
    return face->sets.items + k * d->words;
}

/* Add the set that was written after the last one, unless another holds it. Those that it holds are
 * dropped. `facets` has the positions in the parent for now. */
static void keep_if_maximal(Run *run, const Descent *d, Face *face, uint32_t position)
{
    const size_t words = d->words;
    const uint64_t *set = set_of_facet(d, face, face->facets.size);
    size_t kept = 0;
    spend(run, 1 + face->facets.size);
    for (size_t k = 0; k < face->facets.size; k++) {
        if (is_subset(set, set_of_facet(d, face, k), words))
            return;
        if (is_subset(set_of_facet(d, face, k), set, words))
            continue;
        if (kept < k) {
            memcpy(face->sets.items + kept * words, set_of_facet(d, face, k), words * sizeof *set);
            face->facets.items[kept] = face->facets.items[k];
        }
        kept++;
    }
    memmove(face->sets.items + kept * words, set, words * sizeof *set);
    face->facets.items[kept] = position;
    face->facets.size = kept + 1;
}

/* Find the facets of the parent's facet k, which are its maximal meets with the others. */
static void find_ridges(Run *run, const Descent *d, const Face *parent, size_t k, Face *face)
{
    const size_t words = d->words;
    const uint64_t *own = set_of_facet(d, parent, k);
    face->facets.size = 0;
    RESERVE(run, face->facets, parent->facets.size);
    RESERVE(run, face->sets, parent->facets.size * words);
    for (uint32_t other = 0; other < parent->facets.size; other++) {
        uint64_t *meet = face->sets.items + face->facets.size * words;
        for (size_t w = 0; w < words; w++)
            meet[w] = own[w] & set_of_facet(d, parent, other)[w];
        if (other != k && count_members(meet, words) >= face->dimension - 1)
            keep_if_maximal(run, d, face, other);
        spend(run, words);
    }
}

static inline int first_entry(const Integer *row)
{
    int j = 0;
    while (!row[j])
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
    RESERVE(run, face->forms, face->facets.size * width);
    for (size_t i = 0; i < face->facets.size; i++) {
        const Integer *form = parent->forms.items + face->facets.items[i] * (size_t)width;
        Integer factor = chosen[column] > 0 ? -form[column] : form[column];
        for (int j = 0; j < width; j++)
            if (j != column)
                face->forms.items[face->forms.size++] =
                    exact_quotient(run, *face->minor, form[j], factor, chosen[j], previous);
        face->facets.items[i] = parent->facets.items[face->facets.items[i]];
        spend(run, width);
    }
}

/* Take the generator that is on the most facets, since only the others need a pyramid. */
static void choose_apex(Run *run, Descent *d, Face *face, const uint64_t *set)
{
    int fewest = INT_MAX;
    for (size_t w = 0; w < d->words; w++) {
        for (size_t k = 0; set[w] && k < face->facets.size; k++)
            for (uint64_t bits = set[w] & ~set_of_facet(d, face, k)[w]; bits; bits &= bits - 1)
                d->missed[lowest_bit(bits)]++;
        for (uint64_t bits = set[w]; bits; bits &= bits - 1) {
            int j = lowest_bit(bits);
            if (d->missed[j] < fewest) {
                fewest = d->missed[j];
                face->apex = 64 * w + j;
            }
            d->missed[j] = 0;
        }
        spend(run, (size_t)count_bits(set[w]) * face->facets.size / 4);
    }
}

/* Return the place of a face among the `volumes`, which are 0 if it is new; or -1 for no room. */
static int64_t place_of_face(Run *run, Descent *d, const uint64_t *set)
{
    if (d->known.entries.size + 4 * d->volumes.size * sizeof(Integer) > MOST_REMEMBERED_BYTES)
        return -1;
    memset(d->key, 0, (size_t)d->known.width * sizeof *d->key);
    for (int f = 0; f < d->facets.height; f++)
        if (is_subset(set, d->cut_out.items + f * d->words, d->words))
            set_bit(d->key, f);
    spend(run, d->facets.height);
    size_t place = 2 * (size_t)states_number(run, &d->known, (const int64_t *)d->key);
    if (place == d->volumes.size)
        EXTEND(run, d->volumes, ((Integer[]){0, 0}), 2);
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

static void add_up_pyramids(Run *run, Descent *d, Face *face, const uint64_t *set);

/* Return the volume of a face's facet k, in the coordinates that are left there. */
static Ratio volume_of_facet(Run *run, Descent *d, Face *parent, size_t k)
{
    if (parent->dimension == 1)
        return (Ratio){1, 1};
    const uint64_t *set = set_of_facet(d, parent, k);
    int64_t place = place_of_face(run, d, set);
    if (place >= 0 && d->volumes.items[place])
        return (Ratio){d->volumes.items[place], d->volumes.items[place + 1]};
    Face *face = parent - 1;
    find_ridges(run, d, parent, k, face);
    restrict_forms(run, parent, k, face);
    add_up_pyramids(run, d, face, set);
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
    const Integer *form = row_of(&d->facets, face->facets.items[k]);
    Integer value = dot(run, form, row_of(&d->generators, face->apex), d->dimension);
    Integer slope = absolute(restricted[first_entry(restricted)]);
    return in_lowest_terms(run, checked_product(run, value, *face->minor),
                           checked_product(run, slope, d->degrees[face->apex]));
}

/* Set the volume of a face with this set of generators. */
static void add_up_pyramids(Run *run, Descent *d, Face *face, const uint64_t *set)
{
    choose_apex(run, d, face, set);
    *face->volume = (Ratio){0, 1};
    for (size_t k = 0; k < face->facets.size; k++) {
        if (has_bit(set_of_facet(d, face, k), face->apex))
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
        d->path[k].minor = d->scalars + 3 * k;
        d->path[k].volume = (Ratio *)(d->scalars + 3 * k + 1);
    }
    Face *whole = &d->path[d->dimension];
    for (int f = 0; f < d->facets.height; f++)
        APPEND(run, whole->facets, (uint32_t)f);
    whole->sets = d->cut_out;
    EXTEND(run, whole->forms, d->facets.entries, (size_t)d->facets.height * d->dimension);
    *whole->minor = 1;
    return whole;
}

void descent(Run *run, const GradedConeArguments *given, DescentResult *result)
{
    Descent d = {
        .dimension = given->generators.width,
        .generators = tableau_read(run, &given->generators),
        .degrees = given->degrees.entries,
        .facets = tableau_read(run, &given->facets),
    };
    require(run, d.dimension > 0 && given->degrees.count == d.generators.height);
    d.words = words_for(d.generators.height);
    d.cut_out = incidence_sets(run, &d.generators, &d.facets);
    d.missed = allocate(run, 64, sizeof(int));
    d.known = states_new(run, (int)words_for(d.facets.height), INT64_MAX);
    d.key = allocate(run, d.known.width, sizeof *d.key);
    uint64_t *everything = allocate(run, d.words, sizeof *everything);
    for (int i = 0; i < d.generators.height; i++)
        set_bit(everything, i);
    Face *whole = start_path(run, &d);
    add_up_pyramids(run, &d, whole, everything);
    result->numerator = whole->volume->numerator;
    result->denominator = whole->volume->denominator;
}
