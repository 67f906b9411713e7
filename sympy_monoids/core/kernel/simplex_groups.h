/* Simplicial cones: the inverse of their generators, and the finite group of lattice points
 * modulo the generators. cones/simplices.py explains both. */

/* Above this volume a sum of two residues would not fit an entry. */
#define LARGEST_GROUP ((int64_t)1 << 30)
#define LANES 8

/* Row i of the tableau has the value `denominator` on vector keys[i], and 0 on the others.
 * The column after the dimension is for an entering vector; any further ones are passengers. */
typedef struct {
    Tableau tableau;
    int64_t *keys;
    char *marks;
} Inverse;

static inline Tableau blank_tableau(Run *run, int height, int width)
{
    return (Tableau){allocate(run, (size_t)height * (size_t)width + 16, sizeof(int64_t)), 1, height, width};
}

static inline void copy_tableau(Tableau *to, const Tableau *from)
{
    memcpy(to->entries, from->entries, (size_t)from->height * (size_t)from->width * sizeof(int64_t));
    to->denominator = from->denominator;
}

static inline Inverse unit_inverse(Run *run, const Tableau *vectors, int passengers)
{
    int d = vectors->width;
    Inverse inverse = {blank_tableau(run, d, d + 1 + passengers), allocate(run, (size_t)d + 16, sizeof(int64_t)),
                       allocate(run, (size_t)vectors->height + 128, 1)};
    for (int i = 0; i < d; i++)
        ROW(&inverse.tableau, i)[i] = 1, inverse.keys[i] = vectors->height;
    return inverse;
}

/* Move on to other generators, with one pivot for each that is new. */
static void exchange(Run *run, Inverse *inverse, const Tableau *vectors, const int64_t *keys)
{
    enum { UNWANTED, MISSING, PRESENT };
    Tableau *tableau = &inverse->tableau;
    int d = tableau->height;
    for (int i = 0; i < d; i++) {
        require(run, keys[i] >= 0 && keys[i] < vectors->height);
        inverse->marks[keys[i]] = MISSING;
    }
    for (int i = 0; i < d; i++)
        inverse->marks[inverse->keys[i]] *= PRESENT;
    for (int k = 0; k < d; k++) {
        if (inverse->marks[keys[k]] != MISSING)
            continue;
        int leaving = -1;
        for (int i = 0; i < d; i++) {
            int64_t value = ROW(tableau, i)[d] = dot(run, ROW(tableau, i), ROW(vectors, keys[k]), d);
            if (value && !inverse->marks[inverse->keys[i]]
                && (leaving < 0 || size_of(value) < size_of(ROW(tableau, leaving)[d])))
                leaving = i;
        }
        require(run, leaving >= 0);
        pivot(run, tableau, leaving, d);
        inverse->keys[leaving] = keys[k];
    }
    for (int i = 0; i < d; i++)
        inverse->marks[keys[i]] = UNWANTED;
}

/* An odometer over the group. `points` starts with the current element: its coefficients in the
 * generators, times the volume. Rows are padded with zeros to `stride`. */
typedef struct {
    int64_t *echelon;
    int32_t *steps, *points, volume, orders[32], digits[32];
    int stride, wheels;
    APART;
} Odometer;

static inline Odometer blank_group(Run *run, int d)
{
    size_t stride = (size_t)(d + LANES - 1) / LANES * LANES;
    return (Odometer){.echelon = allocate(run, (size_t)(d + 1) * (size_t)d + 16, sizeof(int64_t)),
                   .steps = allocate(run, 32 * stride, sizeof(int32_t)),
                   .points = allocate(run, 32 * stride, sizeof(int32_t)), .stride = (int)stride};
}

static inline void rewind_group(Odometer *group)
{
    memset(group->points, 0, (size_t)(group->wheels + 1) * (size_t)group->stride * sizeof(int32_t));
    memset(group->digits, 0, sizeof group->digits);
}

/* Bring columns of the inverse to echelon form modulo the volume, until they give all elements. */
static void find_group(Run *run, Odometer *group, const Tableau *tableau)
{
    int d = tableau->height;
    int64_t volume = tableau->denominator, size = 1, *row = group->echelon + (size_t)d * d;
    for (int i = 0; i < d; i++)
        group->echelon[(size_t)i * d + i] = volume;
    for (int column = 0; size < volume; column++, spend(run, (size_t)d)) {
        for (int i = 0; i < d; i++)
            row[i] = residue(ROW(tableau, i)[column], volume);
        for (int i = 0; i < d && size < volume; i++) {
            int64_t *old = group->echelon + (size_t)i * d, a = old[i], b = row[i], s = 1, t = 0, u = 0, v = 1;
            if (!b)
                continue;
            while (b) {
                int64_t q = (uint32_t)a / (uint32_t)b, next[3] = {a - q * b, s - q * u, t - q * v};
                a = b, s = u, t = v, b = next[0], u = next[1], v = next[2];
            }
            int is_new = old[i] == volume;
            size *= old[i] / a, old[i] = a;
            for (int j = i + 1; j < d; j++) {
                int64_t x = is_new ? 0 : old[j], y = row[j];
                old[j] = residue(s * x + t * y, volume);
                if (size < volume)
                    row[j] = residue(u * x + v * y, volume);
            }
        }
    }
    group->volume = (int32_t)volume, group->wheels = 0;
    for (int i = 0; i < d; i++) {
        const int64_t *found = group->echelon + (size_t)i * d;
        if (found[i] == volume)
            continue;
        for (int j = 0; j < d; j++)
            group->steps[group->wheels * group->stride + j] = j < i ? 0 : (int32_t)found[j];
        group->orders[group->wheels++] = (int32_t)(volume / found[i]);
    }
    rewind_group(group);
}

/* Step to the next element that is not 0, if there is one. */
static inline int next_element(Odometer *group)
{
    int wheel = 0, stride = group->stride;
    for (; wheel < group->wheels && ++group->digits[wheel] == group->orders[wheel]; wheel++)
        group->digits[wheel] = 0;
    if (wheel == group->wheels)
        return 0;
    int32_t *point = group->points + wheel * stride;
    add_residues(point, group->steps + wheel * stride, group->volume, stride);
    while (wheel--)
        memcpy(group->points + wheel * stride, point, (size_t)stride * sizeof *point);
    return 1;
}
