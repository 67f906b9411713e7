/* Barvinok's signed cones, summed modulo primes; counting/barvinok.py explains it.
 *
 * Option: the largest index to be decomposed here.
 * Inputs: the forms; their constants in 16-bit digits, highest first; the cones, each a sign, the forms
 * that fix its vertex, and its own forms; a direction; and a row for each prime: the prime, 2^128 modulo
 * it, and the three lists of `todd_constants`.
 * Outputs: the sum modulo each prime, or -1 if the direction is not generic; and the positions of the cones left out.
 */

typedef struct {
    uint64_t value, inverse, square, one, half, *logs, *reciprocals, *factorials;
} Prime;

/* Montgomery's product: residues are kept multiplied by 2^64. */
static inline uint64_t times(const Prime *p, uint64_t a, uint64_t b)
{
    uint64_t high = high_product(a, b), excess = high_product(a * b * p->inverse, p->value);
    return high - excess + (high < excess ? p->value : 0);
}
static inline uint64_t plus(const Prime *p, uint64_t a, uint64_t b) { return a + b - (a + b >= p->value ? p->value : 0); }
static inline uint64_t minus(const Prime *p, uint64_t a) { return a ? p->value - a : 0; }
static inline uint64_t scaled(const Prime *p, int64_t a, uint64_t factor)
{
    uint64_t size = times(p, (uint64_t)size_of(a), factor);
    return a < 0 ? minus(p, size) : size;
}

typedef struct {
    Inverse inverse; /* Its passenger is the direction. */
    Tableau nodes[64];
    int64_t *slopes, *gaps, index;
    uint64_t *apex, *scale, *numerators, *denominators, *scratch;
    Numbers large;
    Odometer group;
} Counter;

typedef struct {
    Tableau forms, digits, cones;
    int64_t largest;
    int count;
    Prime *primes;
    uint64_t *constants;
    Counter *counters;
} Counting;

/* Add the constant term of a unimodular cone. Everything is scaled by the vertex's denominator. */
static void add_cone(Run *run, const Counting *all, Counter *c, int sign)
{
    int d = all->forms.width, half = d / 2;
    uint64_t *sums = c->scratch, *series = sums + half + 1;
    for (int k = 0; k < all->count; k++, spend(run, 4 + (size_t)(d * d) / 8)) {
        const Prime prime = all->primes[k], *p = &prime;
        uint64_t product = p->one, total = 0, shift = 0;
        memset(sums, 0, (size_t)half * sizeof *sums);
        for (int i = 0; i < d; i++) {
            uint64_t slope = scaled(p, c->slopes[i], c->scale[k]), square = times(p, slope, slope), power = square;
            product = times(p, product, slope), total = plus(p, total, slope);
            if (c->gaps[i])
                shift = plus(p, shift, scaled(p, c->slopes[i], (uint64_t)c->gaps[i]));
            for (int j = 0; j < half; j++, power = times(p, power, square))
                sums[j] = plus(p, sums[j], power);
        }
        shift = times(p, times(p, shift, p->square), p->square);
        shift = plus(p, plus(p, shift, c->apex[k]), minus(p, times(p, total, p->half)));
        uint64_t square = times(p, shift, shift), term = p->factorials[0];
        series[0] = p->one;
        for (int n = 1; n <= half; n++) {
            uint64_t sum = 0;
            sums[n - 1] = times(p, sums[n - 1], p->logs[n - 1]);
            for (int j = 1; j <= n; j++)
                sum = plus(p, sum, times(p, sums[j - 1], series[n - j]));
            series[n] = times(p, sum, p->reciprocals[n - 1]);
            term = plus(p, times(p, term, square), times(p, series[n], p->factorials[n]));
        }
        term = d % 2 ? times(p, term, shift) : term;
        term = (sign < 0) != d % 2 ? minus(p, term) : term;
        c->numerators[k] = plus(p, times(p, c->numerators[k], product), times(p, term, c->denominators[k]));
        c->denominators[k] = times(p, c->denominators[k], product);
    }
}

/* After a node's tableau come the values of its forms on the vertex's numerator, and their gaps. */
static inline int64_t *heights_of(const Tableau *node) { return ROW(node, node->height); }

static inline Tableau *node_at(Run *run, Counter *c, int depth)
{
    int d = c->inverse.tableau.height;
    if (!c->nodes[depth].entries)
        c->nodes[depth] = blank_tableau(run, d + 2, d + 2), c->nodes[depth].height = d;
    return &c->nodes[depth];
}

/* Each child has at most half the index. The new form is the one with the least sum of coefficients. */
static void decompose(Run *run, const Counting *all, Counter *c, int depth, int sign)
{
    Tableau *node = &c->nodes[depth];
    int d = node->height, stride = c->group.stride, is_positive = 0;
    int32_t index = (int32_t)node->denominator;
    int64_t *heights = heights_of(node), *gaps = heights + d, height = 0, least = INT64_MAX;
    const int32_t *point = c->group.points;
    for (find_group(run, &c->group, node); next_element(&c->group); spend(run, (size_t)stride / 8)) {
        int32_t size = 0;
        for (int i = 0; i < stride; i++)
            size += point[i] < index - point[i] ? point[i] : index - point[i];
        for (int i = 0; i < d && size < least; i++)
            ROW(node, i)[d] = point[i] - (2 * point[i] > index ? index : 0);
        least = size < least ? size : least;
        if (c->group.wheels == 1 && 2 * c->group.digits[0] >= index)
            break; /* The rest are the negatives. */
    }
    for (int i = 0; i < d; i++)
        is_positive |= ROW(node, i)[d] > 0;
    for (int i = 0; i < d; i++)
        height = add_product(run, height, ROW(node, i)[d] *= is_positive ? 1 : -1, heights[i]);
    const Divisor by = as_divisor(index);
    int64_t gap = residue(-(height = exact_quotient(run, height, 1, 0, 0, by)), c->index);
    for (int i = 0; i < d; i++) {
        int64_t entry = ROW(node, i)[d], own = entry < 0 ? -ROW(node, i)[d + 1] : ROW(node, i)[d + 1];
        if (size_of(entry) == 1) {
            for (int j = 0; j < d; j++) {
                c->slopes[j] = j == i ? own : exact_quotient(run, 1, ROW(node, j)[d + 1], -ROW(node, j)[d], own, by);
                c->gaps[j] = j == i ? gap : gaps[j];
            }
            add_cone(run, all, c, sign * (int)entry);
        } else if (entry) {
            Tableau *child = node_at(run, c, depth + 1);
            copy_tableau(child, node);
            pivot(run, child, i, d);
            memcpy(heights_of(child), heights, 2 * (size_t)d * sizeof *heights);
            heights_of(child)[i] = height, heights_of(child)[d + i] = gap;
            decompose(run, all, c, depth + 1, entry < 0 ? -sign : sign);
        }
    }
}

/* Return a * b modulo a number below 2^46. The float's quotient is off by at most 1. */
static inline int64_t product_modulo(int64_t a, int64_t b, int64_t modulus)
{
    uint64_t quotient = (uint64_t)((double)a * (double)b / (double)modulus);
    return residue((int64_t)((uint64_t)a * (uint64_t)b - quotient * (uint64_t)modulus), modulus);
}

static void add_vertex(Run *run, void *context, size_t item)
{
    const Counting *all = context;
    Counter *c = &all->counters[run->number];
    const int64_t *cone = ROW(&all->cones, item), *keys = c->inverse.keys;
    Tableau *inverse = &c->inverse.tableau, *root = node_at(run, c, 0);
    int d = inverse->height;
    exchange(run, &c->inverse, &all->forms, cone + 1);
    if ((c->index = inverse->denominator) >> 46)
        stop(run, TOO_WIDE);
    int64_t *vertex = memset(c->slopes, 0, (size_t)d * sizeof *vertex), *heights = heights_of(root);
    for (int i = 0; i < d && c->index > 1; i++) {
        int64_t constant = 0;
        for (int k = 0; k < all->digits.width; k++)
            constant = residue(constant * 65536 + ROW(&all->digits, keys[i])[k], c->index);
        for (int j = 0; j < d; j++)
            vertex[j] = residue(vertex[j] - product_modulo(constant, residue(ROW(inverse, i)[j], c->index), c->index), c->index);
    }
    for (int k = 0; k < all->count; k++) {
        const Prime *p = &all->primes[k];
        uint64_t apex = 0;
        for (int i = 0; i < d; i++)
            apex = plus(p, apex, scaled(p, -ROW(inverse, i)[d + 1], all->constants[keys[i] * all->count + k]));
        c->apex[k] = times(p, apex, p->square), c->scale[k] = times(p, scaled(p, c->index, p->square), p->square);
    }
    exchange(run, &c->inverse, &all->forms, cone + 1 + d);
    if (inverse->denominator > all->largest) {
        APPEND(run, c->large, (int64_t)item);
        return;
    }
    for (int i = 0; i < d; i++) {
        heights[i] = c->index > 1 ? dot(run, vertex, ROW(&all->forms, keys[i]), d) : 0;
        c->gaps[i] = heights[d + i] = heights[i] ? residue(-heights[i], c->index) : 0;
    }
    if (inverse->denominator > 1) {
        copy_tableau(root, inverse);
        decompose(run, all, c, 0, (int)cone[0]);
    } else {
        for (int i = 0; i < d; i++)
            c->slopes[i] = ROW(inverse, i)[d + 1];
        add_cone(run, all, c, (int)cone[0]);
    }
    if (!run->number)
        run->team->done = (int64_t)item, run->team->waiting = all->cones.height - (int64_t)item;
}

static void barvinok(Run *run, Call *call)
{
    Counting all = {.forms = read_tableau(run, &call->inputs[1], 1), .digits = read_tableau(run, &call->inputs[2], 1),
                    .cones = read_tableau(run, &call->inputs[3], 1), .largest = option(call, 0)};
    Tableau primes = read_tableau(run, &call->inputs[5], 1);
    int d = all.forms.width, half = d / 2, count = all.count = primes.height;
    size_t size = (size_t)count + (size_t)d + 16;
    require(run, d > 0 && all.digits.height == all.forms.height && all.cones.width == 2 * d + 1
                     && call->inputs[4].width == d && primes.width == 3 * half + 3 && all.largest <= LARGEST_GROUP / d);
    all.primes = allocate(run, (size_t)count, sizeof(Prime));
    all.constants = allocate(run, (size_t)all.forms.height, (size_t)count * sizeof(uint64_t));
    for (int k = 0; k < count; k++) {
        uint64_t *row = (uint64_t *)ROW(&primes, k);
        Prime *p = &all.primes[k];
        *p = (Prime){row[0], as_divisor((int64_t)row[0]).inverse, row[1], 0, 0, row + 2, row + 2 + half, row + 2 + 2 * half};
        p->one = scaled(p, 1, p->square), p->half = times(p, p->value / 2 + 1, p->square);
        for (int j = 2; j < primes.width; j++)
            row[j] = times(p, row[j], p->square);
        for (int i = 0; i < all.forms.height; i++) {
            uint64_t *constant = all.constants + (size_t)i * count + k, base = scaled(p, 65536, p->square);
            for (int j = 0; j < all.digits.width; j++, spend(run, 1))
                *constant = plus(p, times(p, *constant, base), scaled(p, ROW(&all.digits, i)[j], p->square));
        }
    }
    Counter *first = all.counters = allocate(run, (size_t)run->team->size, sizeof(Counter)), *end = first + run->team->size;
    for (Counter *c = first; c < end; c++) {
        c->inverse = unit_inverse(run, &all.forms, 1), c->group = blank_group(run, d);
        c->slopes = allocate(run, 2 * size, sizeof(int64_t)), c->gaps = c->slopes + size;
        c->apex = allocate(run, 5 * size, sizeof(uint64_t)), c->scale = c->apex + size;
        c->numerators = c->scale + size, c->denominators = c->numerators + size, c->scratch = c->denominators + size;
        for (int i = 0; i < d; i++)
            ROW(&c->inverse.tableau, i)[d + 1] = entry_of(&call->inputs[4], 0, i);
        for (int k = 0; k < count; k++)
            c->denominators[k] = all.primes[k].one;
    }
    share(run, (size_t)all.cones.height, add_vertex, &all);
    for (Counter *c = first + 1; c < end; c++) {
        EXTEND(run, first->large, c->large.items, c->large.size);
        for (int k = 0; k < count; k++) {
            const Prime *p = &all.primes[k];
            first->numerators[k] = plus(p, times(p, first->numerators[k], c->denominators[k]),
                                        times(p, c->numerators[k], first->denominators[k]));
            first->denominators[k] = times(p, first->denominators[k], c->denominators[k]);
        }
    }
    int64_t *sums = allocate(run, (size_t)count, sizeof *sums);
    for (int k = 0; k < count; k++) { /* Divide by Fermat's little theorem. */
        const Prime *p = &all.primes[k];
        uint64_t sum = first->numerators[k], base = first->denominators[k];
        for (uint64_t exponent = p->value - 2; exponent; exponent /= 2, base = times(p, base, base))
            sum = exponent % 2 ? times(p, sum, base) : sum;
        sums[k] = first->denominators[k] ? (int64_t)times(p, sum, 1) : -1;
    }
    output_rows(call, sums, 1, count);
    output_rows(call, first->large.items, first->large.size, 1);
}
