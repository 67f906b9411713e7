/* Triangulations of a pointed cone of full dimension, and what their simplices add up to;
 * cones/triangulations.py and cones/series.py explain them. A face is the bit set of its generators. */

enum { SIMPLICES, VOLUME, SERIES };
#define LONGEST_NUMERATOR (1 << 22)

typedef struct {
    Words faces;
    Numbers keys, simplices;
    /* Simplices with the same degrees share a numerator, which starts at `starts` in `counts`. */
    RowSet64 kinds;
    Numbers starts, counts, scratch;
    Inverse inverse;
    Odometer group;
} Puller;

typedef struct {
    int dimension, goal;
    size_t words;
    Words facets;
    Positions bases; /* The facets to be joined with the apex. */
    int64_t apex;
    Tableau vectors;
    const int64_t *degrees, *inner;
    Puller *pullers;
} Pulling;

static inline size_t numerator_length(const Pulling *p, const int64_t *degrees)
{
    size_t length = 1;
    for (int i = 0; i < p->dimension && p->goal == SERIES; i++)
        length += (size_t)degrees[i];
    return length;
}

/* Return the numerator for these sorted degrees. */
static int64_t *numerator(Run *run, const Pulling *p, Puller *puller, const int64_t *degrees)
{
    if (add_row64(run, &puller->kinds, degrees)) {
        size_t length = numerator_length(p, degrees);
        if (length + puller->counts.size > LONGEST_NUMERATOR * 8)
            stop(run, TOO_WIDE);
        APPEND(run, puller->starts, (int64_t)puller->counts.size);
        RESERVE(run, puller->counts, length);
        puller->counts.size += length;
    }
    return puller->counts.items + puller->starts.items[*slot_of64(&puller->kinds, degrees) - 1];
}

static void add_series(Run *run, const Pulling *p, Puller *puller)
{
    const Tableau *tableau = &puller->inverse.tableau;
    int d = p->dimension, open = 0;
    int64_t *degrees = puller->scratch.items, *sorted = degrees + d, *sides = sorted + d, lift = 0;
    for (int i = 0; i < d; i++) {
        int k = i;
        for (degrees[i] = p->degrees[puller->inverse.keys[i]]; k && sorted[k - 1] > degrees[i]; k--)
            sorted[k] = sorted[k - 1];
        sorted[k] = degrees[i];
    }
    int64_t *counts = numerator(run, p, puller, sorted);
    if (p->goal == VOLUME) {
        *counts = add_product(run, *counts, 1, tableau->denominator);
        return;
    }
    for (int i = 0; i < d; i++) {
        int64_t side = dot(run, ROW(tableau, i), p->inner, d);
        for (int j = 0; !side; j++)
            side = ROW(tableau, i)[j];
        if (side < 0)
            sides[open++] = i, lift += degrees[i];
    }
    counts[lift]++;
    if (tableau->denominator == 1)
        return;
    if (tableau->denominator > LARGEST_GROUP)
        stop(run, TOO_WIDE);
    const Divisor by = as_divisor(tableau->denominator);
    const int32_t *point = puller->group.points;
    for (find_group(run, &puller->group, tableau); next_element(&puller->group); spend(run, 1 + (size_t)d / 8)) {
        uint64_t total = 0;
        for (int i = 0; i < d; i++)
            total += (uint64_t)point[i] * (uint64_t)degrees[i];
        total = (total >> by.shift) * by.inverse;
        for (int k = 0; k < open; k++)
            total += point[sides[k]] ? 0 : (uint64_t)degrees[sides[k]];
        counts[total]++;
    }
}

static inline void add_simplex(Run *run, const Pulling *p, Puller *puller)
{
    if (p->goal == SIMPLICES) {
        EXTEND(run, puller->simplices, puller->keys.items, p->dimension);
        return;
    }
    exchange(run, &puller->inverse, &p->vectors, puller->keys.items);
    add_series(run, p, puller);
}

/* Append the maximal proper intersections of a face with `count` others, of at least `least` generators. */
static inline void meet(Run *run, Words *faces, const uint64_t *face, const uint64_t *others, size_t count,
                        int least, int size, size_t words)
{
    uint64_t *first = faces->items + faces->size, *end = first;
    for (const uint64_t *other = others; other < others + count * words; other += words) {
        int members = 0, is_covered = 0;
        for (size_t w = 0; w < words; w++)
            members += count_bits(end[w] = other[w] & face[w]);
        if (members < least || members == size)
            continue;
        const uint64_t *next = end;
        for (uint64_t *known = first; known < end && !is_covered;) {
            uint64_t beyond = 0, lacking = 0;
            for (size_t w = 0; w < words; w++)
                beyond |= next[w] & ~known[w], lacking |= known[w] & ~next[w];
            is_covered = !beyond;
            if (beyond && !lacking)
                end -= words, memmove(known, end, words * sizeof *end);
            else
                known += words;
        }
        spend(run, (size_t)(end - first) / 8);
        for (size_t w = 0; w < words && !is_covered; w++)
            *end++ = next[w];
    }
    faces->size = (size_t)(end - faces->items);
    spend(run, 1 + count * words / 8);
}

/* Triangulate the face at `at`. Its facets are among its intersections with the `count` faces from
 * `from` on; or with the cone's facets, if it is one of those. */
static void pull(Run *run, const Pulling *p, Puller *puller, size_t at, int dimension, size_t from, size_t count)
{
    size_t words = p->words, start = puller->faces.size, apex = 0;
    int size = 0;
    int64_t *key = puller->keys.items + p->dimension - dimension;
    for (size_t w = 0; w < words; w++)
        size += count_bits(puller->faces.items[at + w]);
    if (size == dimension) {
        for (size_t w = 0; w < words; w++)
            for (uint64_t bits = puller->faces.items[at + w]; bits; bits &= bits - 1)
                *key++ = 64 * (int64_t)w + lowest_bit(bits);
        add_simplex(run, p, puller);
        return;
    }
    require(run, dimension > 0 && size > dimension);
    RESERVE(run, puller->faces, (count + 1) * words);
    const uint64_t *face = puller->faces.items + at, *others = at ? puller->faces.items + from : p->facets.items;
    if (words == 1)
        meet(run, &puller->faces, face, others, count, dimension - 1, size, 1);
    else
        meet(run, &puller->faces, face, others, count, dimension - 1, size, words);
    while (!face[apex / 64])
        apex += 64;
    *key = (int64_t)(apex += (size_t)lowest_bit(face[apex / 64]));
    for (size_t next = start, end = puller->faces.size; next < end; next += words)
        if (!has(puller->faces.items + next, apex))
            pull(run, p, puller, next, dimension - 1, start, (end - start) / words);
    puller->faces.size = start;
}

static void pull_pyramid(Run *run, void *context, size_t item)
{
    const Pulling *p = context;
    Puller *puller = &p->pullers[run->number];
    puller->faces.size = 0, puller->keys.items[0] = p->apex;
    EXTEND(run, puller->faces, p->facets.items + p->bases.items[item] * p->words, p->words);
    pull(run, p, puller, 0, p->dimension - 1, 0, p->facets.size / p->words);
    if (!run->number)
        run->team->done = (int64_t)item, run->team->waiting = (int64_t)(p->bases.size - item);
}

static Pulling start_pulling(Run *run, int dimension, int count)
{
    Pulling p = {.dimension = dimension, .words = (size_t)count / 64 + 1,
                 .pullers = allocate(run, (size_t)run->team->size, sizeof(Puller))};
    for (int k = 0; k < run->team->size; k++)
        RESERVE(run, p.pullers[k].keys, (size_t)dimension + 16);
    return p;
}

static void output_simplices(Run *run, Call *call, const Pulling *p)
{
    Numbers *all = &p->pullers->simplices;
    for (Puller *puller = p->pullers + 1; puller < p->pullers + run->team->size; puller++)
        EXTEND(run, *all, puller->simplices.items, puller->simplices.size);
    output_rows(call, all->items, all->size / (size_t)p->dimension, p->dimension);
}

static void output_series(Run *run, Call *call, const Pulling *p)
{
    int d = p->dimension;
    Numbers terms = {NULL, 0, 0};
    for (Puller *puller = p->pullers + run->team->size; puller-- > p->pullers;)
        for (size_t kind = 0; kind < puller->kinds.size; kind++) {
            const int64_t *degrees = puller->kinds.rows.items + kind * (size_t)d;
            int64_t *sum = numerator(run, p, p->pullers, degrees), length = (int64_t)numerator_length(p, degrees);
            for (int64_t e = 0; e < length; e++, spend(run, 1))
                if (puller > p->pullers) {
                    sum[e] = add_product(run, sum[e], 1, puller->counts.items[puller->starts.items[kind] + e]);
                } else if (sum[e]) {
                    EXTEND(run, terms, degrees, d);
                    APPEND(run, terms, e);
                    APPEND(run, terms, sum[e]);
                }
        }
    output_rows(call, terms.items, terms.size / (size_t)(d + 2), d + 2);
}

/* Option: the goal. Inputs: the generators, the facets, the generators' degrees. Output: the simplices;
 * or rows of the degrees of a denominator, an exponent and its coefficient, which may be a volume. */
static void pulling(Run *run, Call *call)
{
    Tableau vectors = read_tableau(run, &call->inputs[1], 1), forms = read_tableau(run, &call->inputs[2], 1);
    int d = vectors.width;
    require(run, d > 0 && forms.width == d && call->inputs[3].width == vectors.height);
    Pulling p = start_pulling(run, d, vectors.height);
    int64_t *inner = allocate(run, (size_t)d, sizeof *inner);
    p.goal = (int)option(call, 0), p.vectors = vectors, p.degrees = widened(run, &call->inputs[3]), p.inner = inner;
    for (int i = 0; i < vectors.height && p.goal == SERIES; i++) {
        if (p.degrees[i] < 1 || p.degrees[i] > LONGEST_NUMERATOR / d)
            stop(run, TOO_WIDE);
        combine(run, inner, 1, inner, 1, ROW(&vectors, i), d);
    }
    RESERVE(run, p.facets, (size_t)forms.height * p.words);
    for (int f = 0; f < forms.height; f++, p.facets.size += p.words) {
        for (int i = 0; i < vectors.height; i++, spend(run, 1 + (size_t)d / 8))
            if (!dot(run, ROW(&forms, f), ROW(&vectors, i), d))
                put(p.facets.items + p.facets.size, (size_t)i);
        if (!has(p.facets.items + p.facets.size, 0))
            APPEND(run, p.bases, (uint32_t)f);
    }
    for (Puller *puller = p.pullers; puller < p.pullers + run->team->size && p.goal != SIMPLICES; puller++) {
        puller->inverse = unit_inverse(run, &vectors, 0), puller->group = blank_group(run, d);
        puller->kinds = no_rows64(run, d);
        RESERVE(run, puller->scratch, 3 * (size_t)d + 16);
    }
    share(run, p.bases.size, pull_pyramid, &p);
    (p.goal == SIMPLICES ? output_simplices : output_series)(run, call, &p);
}

static void place(Run *run, void *context, const Description *d, const char *is_done)
{
    Pulling *p = context;
    size_t height = d->rays.size / (size_t)d->width, words = p->words;
    p->apex = d->column, p->bases.size = p->facets.size = 0;
    for (size_t i = 0; i < height; i++)
        if (d->rays.items[i * d->width + d->column] < -1)
            APPEND(run, p->bases, (uint32_t)i);
    if (!p->bases.size)
        return;
    RESERVE(run, p->facets, (height + 1) * words);
    uint64_t *done = memset(p->facets.items + height * words, 0, words * sizeof *done);
    for (int j = 0; j < d->count; j++)
        if (is_done[j])
            put(done, (size_t)j);
    for (size_t i = 0; i < height; i++)
        for (size_t w = 0; w < words; w++)
            p->facets.items[p->facets.size++] = w < (size_t)d->words ? done[w] & ~d->masks.items[i * d->words + w] : 0;
    share(run, p->bases.size, pull_pyramid, p);
}

/* As `rays`, for primitive forms with their values on the generators in front. The second output is
 * the simplices of the pyramids of height 2 or more. */
static void placing(Run *run, Call *call)
{
    require(run, option(call, 0) > 0 && option(call, 0) <= call->inputs[2].width && !option(call, 1));
    Pulling p = start_pulling(run, (int)option(call, 0), call->inputs[2].width);
    describe(run, call, place, &p);
    output_simplices(run, call, &p);
}
