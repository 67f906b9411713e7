/* A vertex is an integer vector over a denominator. A unimodular cone there has one least lattice
 * point: on it, each form is its value at the vertex rounded up. The gap of a form is that
 * rounding, times the denominator. All exponents are multiplied by the denominator too, which
 * leaves the constant term as it is. */

#include "barvinok.h"

#include "../cones/simplices.h"
#include "../containers/array.h"
#include "todd.h"

/* Each child has at most half the volume of its parent, and that is within LARGEST_GROUP. */
#define DEEPEST_CONE 32

/* The dual of a cone at the vertex in hand. */
typedef struct {
    Tableau inverse;  /* As in a `Simplex`. Its auxiliary column has the slopes of the direction. */
    Integer *heights; /* Each form on the vertex's numerator, up to multiples of the denominator. */
    Integer *gaps;
} DualCone;

/* What each thread has for itself. */
typedef struct {
    Simplex simplex;
    Integer denominator; /* Of the vertex in hand. */
    Integer *numerator;  /* Modulo that. */
    Residue *apexes;     /* For each prime, the direction on the whole numerator. */
    uint64_t *scales;    /* For each prime, what makes a slope the residue of its multiple. */
    DualCone path[DEEPEST_CONE]; /* From the given cone down to the one in hand. */
    Integer *slopes;             /* Of a unimodular cone ... */
    Integer *gaps;
    Residue *residues; /* ... and room for those slopes modulo a prime, and for todd.h. */
    ModFraction *sums; /* For each prime. */
    Numbers too_large;
    SimplexGroup group;
} ConeSum;

typedef struct {
    const BarvinokArguments *given;
    int dimension;
    int prime_count;
    Tableau forms;
    Tableau vertices;
    Tableau cones;
    ToddConstants *primes;
    Residue *constants; /* For each form, its constant modulo each prime. */
    ConeSum *threads;
} Counting;

static inline Integer slope_of(const Tableau *inverse, int i)
{
    return row_of(inverse, i)[inverse->height + 1];
}

/* Return an integer, or else its residue, so that its size is below a prime. */
static inline int64_t below_prime(Run *run, Integer a, const Modulus *p)
{
    return magnitude(small_value(a)) < p->value
               ? small_value(a)
               : small_value(divide(run, a, integer_of((int64_t)p->value)).remainder);
}

/* Add the unimodular cone that `slopes` and `gaps` describe. */
static void add_unimodular_cone(Run *run, const Counting *all, ConeSum *own, int sign)
{
    const int d = all->dimension;
    for (int k = 0; k < all->prime_count; k++) {
        const Modulus modulus = all->primes[k].modulus;
        const Modulus *p = &modulus;
        uint64_t rounding = 0; /* Divided by R. */
        for (int i = 0; i < d; i++) {
            int64_t slope = below_prime(run, own->slopes[i], p);
            own->residues[i] = mod_signed_product(p, slope, own->scales[k]);
            if (!is_zero(own->gaps[i])) {
                uint64_t gap = (uint64_t)below_prime(run, own->gaps[i], p);
                rounding = mod_sum(p, rounding, mod_signed_product(p, slope, gap));
            }
        }
        Residue apex = mod_sum(p, own->apexes[k], mod_times_r(p, mod_times_r(p, rounding)));
        ModFraction term =
            todd_constant_term(&all->primes[k], apex, own->residues, d, own->residues + d);
        if (sign < 0)
            term.numerator = mod_negative(p, term.numerator);
        own->sums[k] = mod_fraction_sum(p, own->sums[k], term);
        spend(run, 4 + (size_t)d * d / 8);
    }
}

static inline DualCone *cone_at_depth(Run *run, ConeSum *own, int d, int depth)
{
    DualCone *cone = &own->path[depth];
    if (!cone->heights) {
        cone->inverse = tableau_blank(run, d, d + 2);
        cone->heights = allocate_apart(run, 2 * (size_t)d, sizeof(Integer));
        cone->gaps = cone->heights + d;
    }
    return cone;
}

/* Make the entering column the coefficients of the shortest lattice point, in the sum of their
 * sizes. Those are the volumes of the children. */
static inline void find_short_form(Run *run, SimplexGroup *group, Tableau *inverse)
{
    const int d = inverse->height;
    const int stride = group->stride;
    const int32_t volume = (int32_t)small_value(inverse->denominator);
    const int32_t *element = group->element;
    int32_t least = INT32_MAX;
    group_find(run, group, inverse);
    while (group_next(group)) {
        int32_t size = 0;
        for (int i = 0; i < stride; i++)
            size += element[i] < volume - element[i] ? element[i] : volume - element[i];
        if (size < least) {
            least = size;
            for (int i = 0; i < d; i++)
                row_of(inverse, i)[d] =
                    integer_of(element[i] - (2 * element[i] > volume ? volume : 0));
        }
        if (group->rank == 1 && 2 * group->digits[0] >= volume)
            break; /* The rest are the negatives. */
        spend(run, (size_t)stride / 8);
    }
}

/* The signed decomposition needs a form outside the negative of the cone. */
static inline void give_positive_coefficient(Tableau *inverse)
{
    int d = inverse->height;
    for (int i = 0; i < d; i++)
        if (is_positive(row_of(inverse, i)[d]))
            return;
    for (int i = 0; i < d; i++)
        row_of(inverse, i)[d] = negative_of(row_of(inverse, i)[d]);
}

/* Return the height of the entering form. */
static inline Integer entering_height(Run *run, const DualCone *cone, Divisor volume)
{
    int d = cone->inverse.height;
    Integer total = ZERO;
    for (int i = 0; i < d; i++)
        total = add_product(run, total, row_of(&cone->inverse, i)[d], cone->heights[i]);
    return exact_quotient(run, total, ONE, ZERO, ZERO, volume);
}

/* Set `slopes` and `gaps` for a unimodular child, where form i gives way to one with this gap. Only
 * the column of slopes takes part in that pivot. */
static inline void describe_unimodular_child(Run *run, ConeSum *own, const DualCone *cone, int i,
                                             Integer gap, Divisor volume)
{
    const Tableau *inverse = &cone->inverse;
    const int d = inverse->height;
    Integer slope = signed_by(slope_of(inverse, i), row_of(inverse, i)[d]);
    for (int j = 0; j < d; j++) {
        own->slopes[j] = exact_quotient(run, ONE, slope_of(inverse, j),
                                        negative_of(row_of(inverse, j)[d]), slope, volume);
        own->gaps[j] = cone->gaps[j];
    }
    own->slopes[i] = slope;
    own->gaps[i] = gap;
}

/* Add the cone at this depth of the path, which is not unimodular, by its children. */
static void decompose(Run *run, const Counting *all, ConeSum *own, int depth, int sign)
{
    const int d = all->dimension;
    DualCone *cone = &own->path[depth];
    find_short_form(run, &own->group, &cone->inverse);
    give_positive_coefficient(&cone->inverse);
    const Divisor volume = as_divisor(cone->inverse.denominator);
    Integer height = entering_height(run, cone, volume);
    Integer gap = divide(run, negative_of(height), own->denominator).remainder;
    for (int i = 0; i < d; i++) {
        Integer coefficient = row_of(&cone->inverse, i)[d];
        PoolMark mark = pool_mark(run);
        int child_sign = is_negative(coefficient) ? -sign : sign;
        if (is_one(absolute(coefficient))) {
            describe_unimodular_child(run, own, cone, i, gap, volume);
            add_unimodular_cone(run, all, own, child_sign);
        } else if (!is_zero(coefficient)) {
            DualCone *child = cone_at_depth(run, own, d, depth + 1);
            tableau_copy(&child->inverse, &cone->inverse);
            tableau_pivot(run, &child->inverse, i, d);
            memcpy(child->heights, cone->heights,
                   2 * (size_t)d * sizeof(Integer)); /* And the gaps. */
            child->heights[i] = height;
            child->gaps[i] = gap;
            decompose(run, all, own, depth + 1, child_sign);
        }
        pool_rewind(run, mark);
    }
}

/* Set `numerator`, for the vertex at which the forms of the simplex vanish. */
static inline void find_numerator(Run *run, const Counting *all, ConeSum *own)
{
    const int d = all->dimension;
    const Integer modulus = own->denominator;
    memset(own->numerator, 0, d * sizeof(Integer));
    if (is_one(modulus))
        return;
    for (int i = 0; i < d; i++) {
        Integer constant = integer_of(all->given->constants.entries[own->simplex.generators[i]]);
        Integer reduced = divide(run, constant, modulus).remainder;
        add_multiple(run, own->numerator, negative_of(reduced), row_of(&own->simplex.inverse, i),
                     d);
    }
    for (int j = 0; j < d; j++)
        own->numerator[j] = divide(run, own->numerator[j], modulus).remainder;
}

/* Set `apexes` and `scales`, for that vertex. */
static inline void find_apexes(Run *run, const Counting *all, ConeSum *own)
{
    for (int k = 0; k < all->prime_count; k++) {
        const Modulus *p = &all->primes[k].modulus;
        uint64_t apex = 0; /* Not yet a residue, as each product divides by R. */
        for (int i = 0; i < all->dimension; i++) {
            Residue constant = all->constants[own->simplex.generators[i] * all->prime_count + k];
            int64_t slope = below_prime(run, slope_of(&own->simplex.inverse, i), p);
            apex = mod_sum(p, apex, mod_signed_product(p, -slope, constant));
        }
        own->apexes[k] = mod_times_r(p, apex);
        own->scales[k] = mod_times_r(p, as_residue(p, below_prime(run, own->denominator, p)));
    }
}

static inline void move_to_vertex(Run *run, const Counting *all, ConeSum *own, const int64_t *forms)
{
    simplex_move(run, &own->simplex, &all->forms, forms);
    own->denominator = own->simplex.inverse.denominator;
    find_numerator(run, all, own);
    find_apexes(run, all, own);
}

/* Add the cone whose dual is the simplex, at the vertex in hand. */
static inline void add_simplex_as_cone(Run *run, const Counting *all, ConeSum *own, int sign)
{
    const int d = all->dimension;
    const Tableau *inverse = &own->simplex.inverse;
    DualCone *root = cone_at_depth(run, own, d, 0);
    for (int i = 0; i < d; i++) {
        const Integer *form = row_of(&all->forms, own->simplex.generators[i]);
        root->heights[i] =
            is_less(ONE, own->denominator) ? dot(run, own->numerator, form, d) : ZERO;
        root->gaps[i] = !is_zero(root->heights[i])
                            ? divide(run, negative_of(root->heights[i]), own->denominator).remainder
                            : ZERO;
    }
    if (is_less(ONE, inverse->denominator)) {
        tableau_copy(&root->inverse, inverse);
        decompose(run, all, own, 0, sign);
        return;
    }
    for (int i = 0; i < d; i++) {
        own->slopes[i] = slope_of(inverse, i);
        own->gaps[i] = root->gaps[i];
    }
    add_unimodular_cone(run, all, own, sign);
}

static void add_given_cone(Run *run, void *context, size_t item)
{
    const Counting *all = context;
    ConeSum *own = &all->threads[run->thread];
    simplex_collect(run, &own->simplex);
    move_to_vertex(run, all, own, word_row(&all->vertices, item));
    simplex_move(run, &own->simplex, &all->forms, word_row(&all->cones, item));
    if (is_less(integer_of(all->given->largest_index), own->simplex.inverse.denominator))
        APPEND(run, own->too_large, (int64_t)item);
    else
        add_simplex_as_cone(run, all, own, (int)all->given->signs.entries[item]);
    report_progress(run, item, all->cones.height - item);
}

/* Return row k of a table, which must have this width, as residues. */
static const Residue *row_of_residues(Run *run, const Modulus *p, const Table *table, int k,
                                      int width)
{
    require(run, (size_t)k < table->height && table->width == width);
    Residue *row = allocate(run, width, sizeof *row);
    for (int j = 0; j < width; j++)
        row[j] = as_residue(p, table_entry(table, k, j));
    return row;
}

static ToddConstants read_prime(Run *run, const BarvinokArguments *given, int k)
{
    int64_t prime = given->primes.entries[k];
    require(run, prime > 2 && prime % 2 && prime >> 62 == 0);
    Modulus p = as_modulus(prime);
    int h = given->forms.width / 2;
    return (ToddConstants){
        .modulus = p,
        .half = as_residue(&p, prime / 2 + 1),
        .logarithm = row_of_residues(run, &p, &given->logarithms, k, h),
        .reciprocals = row_of_residues(run, &p, &given->reciprocals, k, h),
        .inverse_factorials = row_of_residues(run, &p, &given->inverse_factorials, k, h + 1),
    };
}

/* Fill in `primes` and `constants`. */
static void read_primes(Run *run, Counting *all)
{
    int count = all->prime_count;
    all->primes = allocate(run, count, sizeof *all->primes);
    all->constants = allocate(run, all->forms.height, count * sizeof *all->constants);
    for (int k = 0; k < count; k++) {
        all->primes[k] = read_prime(run, all->given, k);
        const Modulus *p = &all->primes[k].modulus;
        for (int i = 0; i < all->forms.height; i++)
            all->constants[(size_t)i * count + k] =
                as_residue(p, below_prime(run, integer_of(all->given->constants.entries[i]), p));
        spend(run, all->forms.height);
    }
}

static void start_cone_sum(Run *run, const Counting *all, ConeSum *own)
{
    int d = all->dimension;
    own->simplex = simplex_start(run, &all->forms, 1);
    own->numerator = allocate_apart(run, d, sizeof *own->numerator);
    own->apexes = allocate_apart(run, all->prime_count, sizeof *own->apexes);
    own->scales = allocate_apart(run, all->prime_count, sizeof *own->scales);
    own->slopes = allocate_apart(run, d, sizeof *own->slopes);
    own->gaps = allocate_apart(run, d, sizeof *own->gaps);
    own->residues = allocate_apart(run, 2 * (size_t)d + 1, sizeof *own->residues);
    own->sums = allocate_apart(run, all->prime_count, sizeof *own->sums);
    own->group = group_start(run, d);
    for (int i = 0; i < d; i++)
        row_of(&own->simplex.inverse, i)[d + 1] = integer_of(all->given->direction.entries[i]);
    for (int k = 0; k < all->prime_count; k++)
        own->sums[k].denominator = all->primes[k].modulus.one;
}

/* Add up what the threads have. */
static void write_sums(Run *run, const Counting *all, BarvinokResult *result)
{
    int64_t *sums = allocate(run, all->prime_count, sizeof *sums);
    result->is_generic = true;
    for (int k = 0; k < all->prime_count; k++) {
        const Modulus *p = &all->primes[k].modulus;
        ModFraction sum = all->threads[0].sums[k];
        for (int t = 1; t < run->threads; t++)
            sum = mod_fraction_sum(p, sum, all->threads[t].sums[k]);
        result->is_generic &= sum.denominator != 0;
        sums[k] = mod_value(p, mod_quotient(p, sum.numerator, sum.denominator));
    }
    result->sums = (Integers){sums, all->prime_count};
    Numbers too_large = {0};
    for (int t = 0; t < run->threads; t++)
        EXTEND(run, too_large, all->threads[t].too_large.items, all->threads[t].too_large.size);
    result->too_large = as_integers(run, too_large);
}

void barvinok(Run *run, const BarvinokArguments *given, BarvinokResult *result)
{
    Counting all = {
        .given = given,
        .dimension = given->forms.width,
        .prime_count = given->primes.count,
        .forms = tableau_read(run, &given->forms),
        .vertices = tableau_read(run, &given->vertices),
        .cones = tableau_read(run, &given->cones),
        .threads = allocate(run, run->threads, sizeof(ConeSum)),
    };
    int d = all.dimension;
    require(run,
            d > 0 && given->direction.count == d && given->constants.count == all.forms.height);
    require(run, all.vertices.width == d && all.vertices.height == given->signs.count);
    require(run, all.cones.width == d && all.cones.height == given->signs.count);
    require(run, given->largest_index <= LARGEST_GROUP / d); /* So the size of an element fits. */
    read_primes(run, &all);
    for (int t = 0; t < run->threads; t++)
        start_cone_sum(run, &all, &all.threads[t]);
    share(run, all.cones.height, add_given_cone, &all);
    write_sums(run, &all, result);
}
