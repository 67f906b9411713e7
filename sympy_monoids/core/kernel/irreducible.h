/* The points of a cone that are above no other one of at most half their degree.
 *
 * Inputs: points that are not 0, and the facets. Output: those points, each once. The degree is the sum
 * of the facets. Points are taken in rounds, in each of which the degree at most doubles. For each facet
 * and each of some steps, a bit set has the reducers with a value up to that step. A point starts with
 * no facet, and each reducer that fails teaches it one, which strikes out many others.
 */

#define STEPS 32

typedef struct {
    double *sums;
    int32_t *values;
    const uint64_t **sets;
    int *facets;
    APART;
} Tester;

typedef struct {
    Tableau points, forms;
    double *columns; /* The forms by coordinates, if doubles hold all their values exactly. */
    int stride, shift; /* Values are kept without their last `shift` bits. */
    Job *jobs, *round;
    ARRAY(Job) reducers;
    Rows32 values;
    int32_t *limits;
    uint64_t *sets;
    size_t words;
    Tester *testers;
} Reduction;

static inline void measure(Run *run, const Reduction *r, Tester *tester, const int64_t *point)
{
    int d = r->points.width, stride = r->stride;
    double *sums = memset(tester->sums, 0, (size_t)stride * sizeof *sums), unit = 1.0 / (double)((int64_t)1 << r->shift);
    int32_t *values = tester->values;
    spend(run, 2 + (size_t)stride * (size_t)d / 32);
    if (!r->columns) {
        for (int f = 0; f < r->forms.height; f++)
            values[f] = (int32_t)(dot(run, point, ROW(&r->forms, f), d) >> r->shift);
        return;
    }
    for (int j = 0; j < d; j++) {
        const double *column = r->columns + (size_t)j * stride, entry = (double)point[j];
        for (int f = 0; f < stride && point[j]; f++)
            sums[f] += entry * column[f];
    }
    for (int f = 0; f < stride; f++)
        values[f] = (int32_t)(sums[f] * unit);
}

static inline int is_exactly_below(Run *run, const Reduction *r, const int64_t *low, const int64_t *high)
{
    for (int f = 0, d = r->points.width; r->shift && f < r->forms.height; f++, spend(run, 1))
        if (dot(run, low, ROW(&r->forms, f), d) > dot(run, high, ROW(&r->forms, f), d))
            return 0;
    return 1;
}

static void test_point(Run *run, void *context, size_t item)
{
    const Reduction *r = context;
    Tester *tester = &r->testers[run->number];
    Job *job = r->round + item;
    const int64_t *point = ROW(&r->points, job->first);
    const int32_t *own = tester->values;
    int known = 0;
    for (size_t w = 0; w < r->words && r->reducers.items[64 * w].weight <= job->weight / 2; w++) {
        uint64_t alive = UINT64_MAX;
        if (!w)
            measure(run, r, tester, point);
        for (int k = 0; k < known; k++)
            alive &= tester->sets[k][w];
        for (spend(run, 1); alive; alive &= alive - 1) {
            size_t i = 64 * w + (size_t)lowest_bit(alive);
            if (i >= r->reducers.size)
                return;
            const int32_t *values = r->values.items + i * (size_t)r->stride;
            int k = 0, f, step = 0;
            while (k < known && values[tester->facets[k]] <= own[tester->facets[k]])
                k++;
            if (k < known)
                continue;
            if ((f = first_excess(values, own, r->stride)) < 0) {
                if ((job->second = (uint32_t)is_exactly_below(run, r, ROW(&r->points, r->reducers.items[i].first), point)))
                    return;
                continue;
            }
            for (k = 0; k < STEPS; k++)
                step += r->limits[f * STEPS + k] <= own[f];
            tester->facets[known] = f, tester->sets[known] = r->sets + ((size_t)f * STEPS + (size_t)step) * r->words;
            alive &= tester->sets[known++][w] | (alive & (0 - alive));
        }
    }
}

/* Set k of a facet has the reducers with a value below its limit k. The limits are quantiles. */
static void index_reducers(Run *run, Reduction *r)
{
    size_t count = r->reducers.size, words = r->words = (count + 63) / 64, stride = (size_t)r->stride;
    r->sets = enlarge(run, r->sets, 0, (size_t)r->forms.height * STEPS * words, sizeof *r->sets);
    for (size_t f = 0; f < (size_t)r->forms.height && count; f++) {
        int32_t *limits = r->limits + f * STEPS;
        uint64_t *sets = r->sets + f * STEPS * words;
        for (size_t k = 0, at; k < STEPS; k++) {
            int32_t value = k ? r->values.items[k * count / STEPS * stride + f] : INT32_MAX;
            for (at = k; at && limits[at - 1] > value; at--)
                limits[at] = limits[at - 1];
            limits[at] = value;
        }
        for (size_t i = 0; i < count; i++) {
            int32_t value = r->values.items[i * stride + f], step = 0;
            for (int k = 0; k < STEPS; k++)
                step += limits[k] <= value;
            put(sets + (size_t)step * words, i);
        }
        for (size_t w = words; w < STEPS * words; w++)
            sets[w] |= sets[w - words];
        spend(run, count + 50);
    }
}

static void irreducible(Run *run, Call *call)
{
    Reduction state = {.points = read_tableau(run, &call->inputs[1], 1), .forms = read_tableau(run, &call->inputs[2], 1)};
    Reduction *r = &state;
    int d = r->points.width, facets = r->forms.height, stride = r->stride = (facets + LANES - 1) / LANES * LANES;
    size_t count = 0, kept = 0;
    require(run, d > 0 && r->forms.width == d && facets > 0);
    int64_t *total = allocate(run, 2 * (size_t)d, sizeof *total), *sizes = total + d;
    for (int f = 0; f < facets; f++)
        combine(run, total, 1, total, 1, ROW(&r->forms, f), d);
    Heap heap = {NULL, 0, 0};
    RowSet64 seen = no_rows64(run, d);
    for (int i = 0; i < r->points.height; i++, spend(run, 4 + (size_t)d / 4)) {
        if (add_row64(run, &seen, ROW(&r->points, i)))
            heap_push(run, &heap, (Job){dot(run, total, ROW(&r->points, i), d), (uint32_t)i, 0});
        for (int j = 0; j < d; j++)
            sizes[j] = size_of(ROW(&r->points, i)[j]) > sizes[j] ? size_of(ROW(&r->points, i)[j]) : sizes[j];
    }
    release(run, seen.rows.items), release(run, seen.slots);
    for (r->jobs = allocate(run, heap.size, sizeof(Job)); heap.size; spend(run, 10))
        r->jobs[count++] = heap_pop(&heap);
    require(run, !count || r->jobs->weight > 0);
    r->shift = count ? bit_length((uint64_t)r->jobs[count - 1].weight >> 30) : 0;
    r->columns = allocate(run, (size_t)d * (size_t)stride, sizeof(double));
    for (int f = 0; f < facets && r->columns; f++) {
        double bound = 0;
        for (int j = 0; j < d; j++) {
            r->columns[(size_t)j * stride + f] = (double)ROW(&r->forms, f)[j];
            bound += (double)size_of(ROW(&r->forms, f)[j]) * (double)sizes[j];
        }
        if (bound > 4e15)
            r->columns = NULL;
    }
    r->limits = allocate(run, (size_t)facets * STEPS, sizeof *r->limits);
    r->testers = allocate(run, (size_t)run->team->size, sizeof(Tester));
    for (Tester *t = r->testers; t < r->testers + run->team->size; t++) {
        size_t size = (size_t)stride + 32;
        t->sums = allocate(run, size, sizeof *t->sums), t->values = allocate(run, size, sizeof *t->values);
        t->sets = allocate(run, size, sizeof *t->sets), t->facets = allocate(run, size, sizeof *t->facets);
    }
    for (size_t start = 0, end = 0; start < count; start = end) {
        size_t indexed = r->reducers.size;
        while (end < count && r->jobs[end].weight / 2 < r->jobs[start].weight)
            end++;
        while (r->reducers.size < kept && r->jobs[r->reducers.size].weight <= r->jobs[end - 1].weight / 2) {
            Job next = r->jobs[r->reducers.size];
            measure(run, r, r->testers, ROW(&r->points, next.first));
            EXTEND(run, r->values, r->testers->values, stride);
            APPEND(run, r->reducers, next);
        }
        if (r->reducers.size > indexed)
            index_reducers(run, r);
        r->round = r->jobs + start, run->team->done = (int64_t)start, run->team->waiting = (int64_t)(count - start);
        share(run, end - start, test_point, r);
        for (size_t i = start; i < end; i++)
            if (!r->jobs[i].second)
                r->jobs[kept++] = r->jobs[i];
    }
    int64_t *result = allocate(run, kept, (size_t)d * sizeof *result);
    for (size_t i = 0; i < kept; i++)
        memcpy(result + i * (size_t)d, ROW(&r->points, r->jobs[i].first), (size_t)d * sizeof *result);
    output_rows(call, result, kept, d);
}
