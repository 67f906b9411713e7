/* Candidates for a Hilbert basis, from simplicial cones; cones/candidates.py explains them.
 *
 * Inputs: vectors, and simplices as positions in them. Outputs: points that with the vectors
 * generate each simplex, and the positions of the simplices that are too large and were left out.
 */

#define SIEVES 12
#define SMALL_GROUP 512

typedef struct {
    Inverse inverse;
    RowSet64 found;
    Numbers large, point;
    Rows32 kept, sieves;
    Words order;
    Odometer group;
} Sifter;

typedef struct {
    Tableau vectors, simplices;
    Sifter *sifters;
} Sifting;

static inline int64_t sum_of(const int32_t *point, int stride)
{
    int64_t sum = 0;
    for (int j = 0; j < stride; j++)
        sum += point[j];
    return sum;
}

/* Record the lattice point with these coefficients, and return it. */
static inline const int64_t *record(Run *run, Sifter *s, const int32_t *point, const Tableau *generators, Divisor by)
{
    int d = generators->width;
    int64_t *to = memset(s->point.items, 0, (size_t)d * sizeof *to);
    for (int i = 0; i < d; i++)
        for (int j = 0; j < d && point[i]; j++)
            to[j] = add_product(run, to[j], point[i], ROW(generators, i)[j]);
    for (int j = 0; j < d; j++)
        to[j] = exact_quotient(run, to[j], 1, 0, 0, by);
    add_row64(run, &s->found, to);
    spend(run, 4 + (size_t)(d * d) / 8);
    return to;
}

static int by_value(const void *a, const void *b)
{
    uint64_t x = *(const uint64_t *)a, y = *(const uint64_t *)b;
    return (x > y) - (x < y);
}

/* Drop the elements above one of the few lowest so far. Then take the rest from the lowest up. */
static inline void sift(Run *run, Sifter *s, const Tableau *generators, int stride)
{
    const int32_t *point = s->group.points;
    int32_t *sieves = s->sieves.items;
    int64_t sums[SIEVES + 1];
    size_t bytes = (size_t)stride * sizeof *point, count = 0;
    int used = 0, shift = bit_length((uint64_t)s->group.volume * (uint64_t)stride >> 32);
    for (s->kept.size = s->order.size = 0; next_element(&s->group); spend(run, 2)) {
        int k = 0;
        while (k < used && first_excess(sieves + k * stride, point, stride) >= 0)
            k++;
        if (k < used)
            continue;
        int64_t sum = sum_of(point, stride);
        uint64_t entry = (uint64_t)sum >> shift << 32 | s->order.size;
        APPEND(run, s->order, entry);
        EXTEND(run, s->kept, point, stride);
        for (; k && sums[k - 1] > sum; k--)
            sums[k] = sums[k - 1], memcpy(sieves + k * stride, sieves + (k - 1) * stride, bytes);
        sums[k] = sum, memcpy(sieves + k * stride, point, bytes);
        used += used < SIEVES;
    }
    qsort(s->order.items, s->order.size, sizeof *s->order.items, by_value);
    const Divisor by = as_divisor(s->group.volume);
    s->sieves.size = 0;
    for (size_t at = 0, half = 0; at < s->order.size; at++, spend(run, 10 + half / 8)) {
        uint64_t entry = s->order.items[at];
        size_t k = 0;
        while (half < count && 2 * (s->order.items[half] >> 32) <= entry >> 32)
            half++;
        point = s->kept.items + (uint32_t)entry * (size_t)stride;
        while (k < half && first_excess(s->sieves.items + k * stride, point, stride) >= 0)
            k++;
        if (k == half) {
            s->order.items[count++] = entry;
            EXTEND(run, s->sieves, point, stride);
            record(run, s, point, generators, by);
        }
    }
}

/* A point whose coefficients add up to well under 1 cuts the simplex into parts of less volume in all. */
static void evaluate(Run *run, Sifter *s, Tableau *inverse, Tableau *generators, int depth)
{
    int d = inverse->height, stride = s->group.stride;
    int64_t volume = inverse->denominator, least = volume * 3 / 4, samples = volume / 16;
    if (volume == 1)
        return;
    find_group(run, &s->group, inverse);
    int32_t *best = s->sieves.items;
    samples = volume < SMALL_GROUP || depth > 1000 ? 0 : samples < 1 << 18 ? samples : 1 << 18;
    for (; samples-- && next_element(&s->group); spend(run, 1))
        if (sum_of(s->group.points, stride) < least)
            least = sum_of(memcpy(best, s->group.points, (size_t)stride * sizeof *best), stride);
    if (least == volume * 3 / 4) {
        rewind_group(&s->group);
        if (stride == LANES)
            sift(run, s, generators, LANES);
        else
            sift(run, s, generators, stride);
        return;
    }
    Tableau part = blank_tableau(run, d, inverse->width), own = blank_tableau(run, d + 1, d);
    memcpy(ROW(&own, d), record(run, s, best, generators, as_divisor(volume)), (size_t)d * sizeof(int64_t));
    for (int i = 0; i < d; i++)
        ROW(inverse, i)[d] = best[i];
    for (int i = 0; i < d; i++)
        if (ROW(inverse, i)[d] > 1) {
            copy_tableau(&part, inverse), copy_tableau(&own, generators);
            pivot(run, &part, i, d);
            memcpy(ROW(&own, i), ROW(&own, d), (size_t)d * sizeof(int64_t));
            evaluate(run, s, &part, &(Tableau){own.entries, 1, d, d}, depth + 1);
        }
    release(run, part.entries), release(run, own.entries);
}

static void evaluate_simplex(Run *run, void *context, size_t item)
{
    const Sifting *all = context;
    Sifter *s = &all->sifters[run->number];
    int d = all->vectors.width;
    Tableau generators = {s->point.items + d, 1, d, d}, inverse = {ROW(&generators, d), 1, d, d + 1};
    const int64_t *keys = ROW(&all->simplices, item);
    exchange(run, &s->inverse, &all->vectors, keys);
    if ((inverse.denominator = s->inverse.tableau.denominator) > LARGEST_GROUP) {
        APPEND(run, s->large, (int64_t)item);
        return;
    }
    for (int i = 0, k; i < d; i++) { /* In the given order, whichever simplex came before. */
        for (k = 0; k < d - 1 && s->inverse.keys[k] != keys[i];)
            k++;
        memcpy(ROW(&generators, i), ROW(&all->vectors, keys[i]), (size_t)d * sizeof(int64_t));
        memcpy(ROW(&inverse, i), ROW(&s->inverse.tableau, k), (size_t)d * sizeof(int64_t));
    }
    evaluate(run, s, &inverse, &generators, 0);
    if (!run->number)
        run->team->done = (int64_t)item, run->team->waiting = all->simplices.height - (int64_t)item;
}

static void parallelepipeds(Run *run, Call *call)
{
    Sifting all = {read_tableau(run, &call->inputs[1], 1), read_tableau(run, &call->inputs[2], 1),
                   allocate(run, (size_t)run->team->size, sizeof(Sifter))};
    int d = all.vectors.width;
    Sifter *first = all.sifters, *end = first + run->team->size;
    require(run, d > 0 && all.simplices.width == d);
    for (Sifter *s = first; s < end; s++) {
        s->inverse = unit_inverse(run, &all.vectors, 0), s->group = blank_group(run, d), s->found = no_rows64(run, d);
        RESERVE(run, s->point, 2 * (size_t)d * (size_t)(d + 1) + 16);
        RESERVE(run, s->sieves, (size_t)(SIEVES + 1) * (size_t)s->group.stride);
    }
    share(run, (size_t)all.simplices.height, evaluate_simplex, &all);
    for (Sifter *s = first + 1; s < end; s++) {
        EXTEND(run, first->large, s->large.items, s->large.size);
        for (size_t i = 0; i < s->found.size; i++, spend(run, 4))
            add_row64(run, &first->found, s->found.rows.items + i * (size_t)d);
    }
    output_rows(call, first->found.rows.items, first->found.size, d);
    output_rows(call, first->large.items, first->large.size, 1);
}
