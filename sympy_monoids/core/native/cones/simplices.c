#include "simplices.h"

/* What a vector is to the simplex that is being moved to. */
enum { UNWANTED, MISSING, PRESENT };

Simplex simplex_start(Run *run, const Tableau *vectors, int auxiliary_columns)
{
    int d = vectors->width;
    Simplex simplex = {
        .inverse = tableau_blank(run, d, d + 1 + auxiliary_columns),
        .generators = allocate_apart(run, d, sizeof(int64_t)),
        .marks = allocate_apart(run, (size_t)vectors->height + 1, 1),
    };
    for (int i = 0; i < d; i++) {
        row_of(&simplex.inverse, i)[i] = ONE;
        simplex.generators[i] = vectors->height;
    }
    return simplex;
}

/* Exchange an unwanted generator for a vector: the one that leaves the least volume. Tell whether
 * any could leave. */
static inline bool bring_in(Run *run, Simplex *simplex, const Tableau *vectors, int64_t entering)
{
    Tableau *inverse = &simplex->inverse;
    int d = inverse->height;
    int leaving = -1;
    Integer least = ZERO;
    for (int i = 0; i < d; i++) {
        Integer coefficient = dot(run, row_of(inverse, i), row_of(vectors, entering), d);
        row_of(inverse, i)[d] = coefficient;
        bool may_leave =
            !is_zero(coefficient) && simplex->marks[simplex->generators[i]] == UNWANTED;
        if (may_leave && (leaving < 0 || is_less(absolute(coefficient), least))) {
            leaving = i;
            least = absolute(coefficient);
        }
    }
    if (leaving < 0)
        return false;
    tableau_pivot(run, inverse, leaving, d);
    simplex->generators[leaving] = entering;
    return true;
}

bool simplex_extend(Run *run, Simplex *simplex, const Tableau *vectors, int64_t position)
{
    bool is_independent = bring_in(run, simplex, vectors, position);
    simplex->marks[position] = is_independent ? PRESENT : UNWANTED;
    simplex_collect(run, simplex);
    return is_independent;
}

void simplex_move(Run *run, Simplex *simplex, const Tableau *vectors, const int64_t *generators)
{
    const int d = simplex->inverse.height;
    uint8_t *marks = simplex->marks;
    for (int i = 0; i < d; i++) {
        require(run, generators[i] >= 0 && generators[i] < vectors->height);
        marks[generators[i]] = MISSING;
    }
    for (int i = 0; i < d; i++) {
        uint8_t *mark = &marks[simplex->generators[i]];
        *mark = *mark == UNWANTED ? UNWANTED : PRESENT;
    }
    for (int i = 0; i < d; i++)
        if (marks[generators[i]] == MISSING)
            require(run, bring_in(run, simplex, vectors, generators[i]));
    for (int i = 0; i < d; i++)
        marks[generators[i]] = UNWANTED;
}

SimplexGroup group_start(Run *run, int dimension)
{
    size_t stride = padded_to_lanes(dimension);
    return (SimplexGroup){
        .stride = (int)stride,
        .steps = allocate_apart(run, MOST_GROUP_GENERATORS * stride, sizeof(int32_t)),
        .element = allocate_apart(run, (MOST_GROUP_GENERATORS + 1) * stride, sizeof(int32_t)),
        .echelon = allocate_apart(run, (size_t)(dimension + 1) * dimension, sizeof(int64_t)),
    };
}

void group_rewind(SimplexGroup *group)
{
    memset(group->element, 0, (size_t)(group->rank + 1) * group->stride * sizeof(int32_t));
    memset(group->digits, 0, sizeof group->digits);
}

/* As `integer_bezout`, for positive numbers. Division in 32 bits is much the faster. */
static inline Bezout bezout(uint32_t a, uint32_t b)
{
    Bezout m = {.keeping = {ONE, ZERO}, .clearing = {ZERO, ONE}};
    while (b) {
        int64_t quotient = a / b;
        uint32_t remainder = a % b;
        a = b;
        b = remainder;
        for (int k = 0; k < 2; k++) {
            int64_t next = small_value(m.keeping[k]) - quotient * small_value(m.clearing[k]);
            m.keeping[k] = m.clearing[k];
            m.clearing[k] = integer_of(next);
        }
    }
    m.gcd = integer_of(a);
    return m;
}

/* Add an element to a triangular basis of a subgroup with this order, and return the new order. A
 * row whose diagonal entry is the volume stands for no generator, and is otherwise not yet written.
 */
static inline int64_t extend_subgroup(int64_t *echelon, int64_t *element, int d, int64_t volume,
                                      int64_t order)
{
    for (int i = 0; i < d && order < volume; i++) {
        if (!element[i])
            continue;
        int64_t *row = echelon + (size_t)i * d;
        bool is_new = row[i] == volume;
        Bezout m = bezout((uint32_t)row[i], (uint32_t)element[i]);
        order *= row[i] / small_value(m.gcd);
        row[i] = small_value(m.gcd);
        for (int j = i + 1; j < d; j++) {
            int64_t old = is_new ? 0 : row[j];
            row[j] = residue(
                small_value(m.keeping[0]) * old + small_value(m.keeping[1]) * element[j], volume);
            if (order < volume)
                element[j] = residue(small_value(m.clearing[0]) * old
                                         + small_value(m.clearing[1]) * element[j],
                                     volume);
        }
    }
    return order;
}

/* Take the rows of the triangular basis as the group's generators. */
static inline void read_generators(SimplexGroup *group, int d)
{
    group->rank = 0;
    for (int i = 0; i < d; i++) {
        const int64_t *row = group->echelon + (size_t)i * d;
        if (row[i] == group->volume)
            continue;
        int32_t *step = group->steps + group->rank * group->stride;
        for (int j = 0; j < d; j++)
            step[j] = j < i ? 0 : (int32_t)row[j];
        group->orders[group->rank] = group->volume / (int32_t)row[i];
        group->rank++;
    }
}

/* The columns of the inverse are the coefficients of the unit vectors, so they generate the group.
 */
void group_find(Run *run, SimplexGroup *group, const Tableau *inverse)
{
    const int d = inverse->height;
    const int64_t volume = small_value(inverse->denominator);
    int64_t *element = group->echelon + (size_t)d * d;
    for (int i = 0; i < d; i++)
        group->echelon[(size_t)i * d + i] = volume;
    int64_t order = 1;
    for (int column = 0; order < volume; column++) {
        for (int i = 0; i < d; i++)
            element[i] =
                small_value(divide(run, row_of(inverse, i)[column], integer_of(volume)).remainder);
        order = extend_subgroup(group->echelon, element, d, volume, order);
        spend(run, d);
    }
    group->volume = (int32_t)volume;
    read_generators(group, d);
    group_rewind(group);
}
