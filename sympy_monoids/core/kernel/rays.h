/* Extreme rays and circuits by the double description method; polyhedra/rays.py explains it.
 *
 * Options: the rank, and whether the rays come in pairs v and -v, of which one is then returned.
 * Inputs: the rays for the first `rank` columns, and the kinds of the constrained columns.
 * Output: the rays for all of them.
 *
 * The mask of a ray has bit j if entry j is positive, and bit `count` + j if it is negative.
 * Two rays span an edge if no third mask lies within the union of theirs. So what the second
 * has beyond the first must be minimal; most such quotients are single bits, and are found first.
 */

#define NATURAL 1
#define BUCKET 24

/* Masks in a binary tree. Node 0 is the root, and a node's first branch comes right after it. */
typedef struct {
    uint32_t start, end, second;
} Fork;

typedef struct {
    Positions rays;
    Words masks, common; /* In the order of `rays`; and the bits that all below a node have. */
    ARRAY(Fork) forks;
} Tree;

typedef struct {
    Numbers found;
    Words bits, strikers;
    Positions hits;
    size_t work;
    APART;
} Bench;

typedef struct {
    int width, count, words, limit, column, symmetric;
    Numbers rays;
    Words masks;
    Positions above, place; /* The rays with a positive entry; where each ray is in `below`. */
    Tree all, below;
    Bench *benches;
} Description;

static inline int has(const uint64_t *bits, size_t j) { return bits[j / 64] >> j % 64 & 1; }
static inline void put(uint64_t *bits, size_t j) { bits[j / 64] |= (uint64_t)1 << j % 64; }

static void grow(Run *run, Tree *tree, size_t words, uint32_t start, uint32_t end, int depth)
{
    size_t node = tree->forks.size, best = 0, best_score = 0;
    uint64_t *masks = tree->masks.items;
    APPEND(run, tree->forks, ((Fork){start, end, 0}));
    RESERVE(run, tree->common, words);
    tree->common.size += words;
    for (size_t w = 0, step = (end - start) / 30 + 1; w < words && end - start > BUCKET && depth < 200; w++) {
        size_t counts[64] = {0}, samples = 0;
        for (size_t i = start; i < end; i += step, samples++)
            for (uint64_t bits = masks[i * words + w]; bits; bits &= bits - 1)
                counts[lowest_bit(bits)]++;
        for (size_t j = 0; j < 64; j++)
            if (counts[j] * (samples - counts[j]) > best_score)
                best_score = counts[j] * (samples - counts[j]), best = 64 * w + j;
    }
    spend(run, (end - start + 16) * words);
    uint32_t middle = start;
    for (uint32_t i = start; best_score && i < end; i++)
        if (!has(masks + i * words, best)) {
            uint32_t ray = tree->rays.items[i];
            tree->rays.items[i] = tree->rays.items[middle], tree->rays.items[middle] = ray;
            for (size_t w = 0; w < words; w++) {
                uint64_t bits = masks[i * words + w];
                masks[i * words + w] = masks[middle * words + w], masks[middle * words + w] = bits;
            }
            middle++;
        }
    if (best_score) {
        grow(run, tree, words, start, middle, depth + 1);
        tree->forks.items[node].second = (uint32_t)tree->forks.size;
        grow(run, tree, words, middle, end, depth + 1);
    }
    uint64_t *common = tree->common.items;
    for (size_t w = 0; w < words; w++) {
        uint64_t bits = UINT64_MAX;
        if (best_score)
            bits = common[(node + 1) * words + w] & common[tree->forks.items[node].second * words + w];
        for (size_t i = start; !best_score && i < end; i++)
            bits &= masks[i * words + w];
        common[node * words + w] = bits;
    }
}

static void plant(Run *run, Tree *tree, const uint64_t *masks, size_t words)
{
    tree->masks.size = tree->common.size = tree->forks.size = 0;
    for (size_t i = 0; i < tree->rays.size; i++)
        EXTEND(run, tree->masks, masks + tree->rays.items[i] * words, words);
    grow(run, tree, words, 0, (uint32_t)tree->rays.size, 0);
}

static inline int fits(const uint64_t *mask, const uint64_t *own, const uint64_t *barred, int most, size_t words)
{
    uint64_t clash = 0;
    for (size_t w = 0; w < words; w++)
        most -= count_bits(mask[w] & ~own[w]), clash |= mask[w] & barred[w];
    return (most >= 0) & !clash;
}

/* List the positions from `from` on of the masks that avoid `barred` and have at most `most` bits
 * outside `own`; but no more than about `enough`. */
static inline void gather_words(Run *run, Bench *bench, const Tree *tree, uint32_t from, const uint64_t *own,
                                const uint64_t *barred, int most, size_t enough, size_t words)
{
    uint32_t stack[208] = {0};
    size_t work = 0;
    for (int depth = 1; depth && bench->hits.size < enough; work++) {
        uint32_t node = stack[--depth];
        Fork fork = tree->forks.items[node];
        if (fork.end <= from || !fits(tree->common.items + node * words, own, barred, most, words))
            continue;
        if (fork.second) {
            stack[depth++] = fork.second, stack[depth++] = node + 1;
            continue;
        }
        RESERVE(run, bench->hits, (size_t)(fork.end - fork.start) + 1);
        uint32_t *hit = bench->hits.items + bench->hits.size;
        for (uint32_t i = fork.start > from ? fork.start : from; i < fork.end; i++)
            *hit = i, hit += fits(tree->masks.items + i * words, own, barred, most, words);
        bench->hits.size = (size_t)(hit - bench->hits.items);
        work += (fork.end - fork.start) / 8;
    }
    spend(run, work * words);
}

static void gather(Run *run, Bench *bench, const Tree *tree, uint32_t from, const uint64_t *own,
                   const uint64_t *barred, int most, size_t enough, size_t words)
{
    if (words == 1)
        gather_words(run, bench, tree, from, own, barred, most, enough, 1);
    else if (words == 2)
        gather_words(run, bench, tree, from, own, barred, most, enough, 2);
    else
        gather_words(run, bench, tree, from, own, barred, most, enough, words);
}

static inline void cross(Run *run, const Description *d, Bench *bench, size_t i, size_t k)
{
    const int64_t *u = d->rays.items + i * d->width, *v = d->rays.items + k * d->width;
    int64_t divisor = gcd(u[d->column], v[d->column]);
    RESERVE(run, bench->found, (size_t)d->width);
    int64_t *ray = bench->found.items + bench->found.size;
    combine(run, ray, u[d->column] / divisor, v, -v[d->column] / divisor, u, d->width);
    make_primitive(ray, d->width);
    bench->found.size += (size_t)d->width;
}

/* Tell if a third mask lies within the union of two. Its quotient is kept, to strike out others. */
static inline int has_third(Run *run, const Description *d, Bench *bench, size_t i, size_t k, uint64_t *outside)
{
    size_t words = (size_t)d->words, start = bench->hits.size;
    const uint64_t *u = d->masks.items + i * words, *v = d->masks.items + k * words;
    for (size_t w = 0; w < words; w++)
        outside[w] = ~(u[w] | v[w]);
    spend(run, 1 + bench->strikers.size / 16);
    for (size_t at = bench->strikers.size; at; at -= words + 1) {
        const uint64_t *striker = bench->strikers.items + at - words - 1;
        uint64_t clash = 0;
        for (size_t w = 0; w < words; w++)
            clash |= striker[w] & outside[w];
        if (!clash && striker[words] != k)
            return 1;
    }
    gather(run, bench, &d->all, 0, u, outside, INT_MAX, start + 3, words);
    int is_found = 0;
    while (bench->hits.size > start) {
        uint32_t third = d->all.rays.items[bench->hits.items[--bench->hits.size]];
        if (third != i && third != k && !is_found++) {
            EXTEND(run, bench->strikers, d->masks.items + third * words, words);
            APPEND(run, bench->strikers, third);
        }
    }
    return is_found;
}

/* Find the edges from one ray above the hyperplane to those below. In the symmetric case ray
 * i ^ 1 is the negative of ray i, and of two opposite edges one is found. */
static void find_edges(Run *run, void *context, size_t item)
{
    const Description *d = context;
    Bench *bench = &d->benches[run->number];
    size_t words = (size_t)d->words, count = (size_t)d->count, i = d->above.items[item];
    uint32_t from = d->symmetric ? d->place.items[i ^ 1] + 1 : 0;
    const uint64_t *u = d->masks.items + i * words;
    RESERVE(run, bench->bits, 2 * words + 16);
    uint64_t *barred = memset(bench->bits.items, 0, words * sizeof(uint64_t));
    int most = d->limit;
    for (size_t w = 0; w < words; w++)
        for (uint64_t bits = u[w]; bits; bits &= bits - 1, most--) {
            size_t j = 64 * w + (size_t)lowest_bit(bits), opposite = j < count ? j + count : j - count;
            if (opposite < 64 * words)
                put(barred, opposite);
        }
    bench->hits.size = bench->strikers.size = 0;
    if (most > 1)
        gather(run, bench, &d->all, 0, u, barred, 1, SIZE_MAX, words);
    while (bench->hits.size) {
        size_t k = d->all.rays.items[bench->hits.items[--bench->hits.size]];
        for (size_t w = 0; w < words; w++)
            barred[w] |= d->masks.items[k * words + w] & ~u[w];
        if (d->rays.items[k * d->width + d->column] < 0 && d->place.items[k] >= from)
            cross(run, d, bench, i, k);
    }
    gather(run, bench, &d->below, from, u, barred, most, SIZE_MAX, words);
    for (size_t hit = 0; hit < bench->hits.size; hit++) {
        size_t k = d->below.rays.items[bench->hits.items[hit]];
        int beyond = 0;
        for (size_t w = 0; w < words; w++)
            beyond += count_bits(u[w] & ~d->masks.items[k * words + w]);
        if (most == 1 || beyond == 1 || !has_third(run, d, bench, i, k, barred + words))
            cross(run, d, bench, i, k);
    }
}

/* Choose the column with the most zeros; a natural one before any that is signed. */
static int next_column(Run *run, const Description *d, const int64_t *kinds, const char *is_done, size_t *zeros)
{
    int best = -1;
    size_t height = d->rays.size / (size_t)d->width;
    for (int j = 0; j < d->count; j++)
        zeros[j] = kinds[j] == NATURAL ? height + 1 : 0;
    for (size_t i = 0; i < height; i += height / 4096 + 1, spend(run, (size_t)d->count / 8))
        for (int j = 0; j < d->count; j++)
            zeros[j] += !d->rays.items[i * d->width + j];
    for (int j = 0; j < d->count; j++)
        if (!is_done[j] && (best < 0 || zeros[j] > zeros[best]))
            best = j;
    return best;
}

static inline void add_ray(Run *run, Description *d, const int64_t *ray, int sign, const char *is_done)
{
    RESERVE(run, d->rays, (size_t)d->width);
    RESERVE(run, d->masks, (size_t)d->words);
    uint64_t *mask = memset(d->masks.items + d->masks.size, 0, (size_t)d->words * sizeof(uint64_t));
    int64_t *copy = d->rays.items + d->rays.size;
    for (int j = 0; j < d->width; j++)
        copy[j] = sign * ray[j];
    for (int j = 0; j < d->count; j++)
        if (is_done[j] && copy[j])
            put(mask, (size_t)(copy[j] > 0 ? j : j + d->count));
    d->rays.size += (size_t)d->width, d->masks.size += (size_t)d->words;
    if (d->rays.size / (size_t)d->width >= INT32_MAX)
        stop(run, NO_MEMORY);
    spend(run, (size_t)d->width / 4);
}

static void cut(Run *run, Description *d, int is_natural, const char *is_done)
{
    size_t width = (size_t)d->width, words = (size_t)d->words, height = d->rays.size / width, kept = 0;
    d->above.size = d->all.rays.size = d->below.rays.size = 0;
    for (uint32_t i = 0; i < height; i++) {
        int64_t entry = d->rays.items[i * width + d->column];
        APPEND(run, d->all.rays, i);
        if (entry > 0)
            APPEND(run, d->above, i);
        if (entry < 0)
            APPEND(run, d->below.rays, i);
    }
    if (d->above.size && d->below.rays.size) {
        plant(run, &d->all, d->masks.items, words);
        plant(run, &d->below, d->masks.items, words);
        RESERVE(run, d->place, height);
        for (uint32_t k = 0; k < d->below.rays.size; k++)
            d->place.items[d->below.rays.items[k]] = k;
        for (size_t k = 0, next = 0; k < height; k++) /* Neighbours in the tree search alike. */
            if (d->rays.items[d->all.rays.items[k] * width + d->column] > 0)
                d->above.items[next++] = d->all.rays.items[k];
        share(run, d->above.size, find_edges, d);
    }
    for (size_t i = 0; i < height; i++, spend(run, 1 + width / 16)) {
        int64_t entry = d->rays.items[i * width + d->column];
        if (entry < 0 && is_natural)
            continue;
        if (entry)
            put(d->masks.items + i * words, (size_t)(entry > 0 ? d->column : d->column + d->count));
        if (kept < i) {
            memcpy(d->rays.items + kept * width, d->rays.items + i * width, width * sizeof(int64_t));
            memcpy(d->masks.items + kept * words, d->masks.items + i * words, words * sizeof(uint64_t));
        }
        kept++;
    }
    d->rays.size = kept * width, d->masks.size = kept * words;
    for (Bench *bench = d->benches; bench < d->benches + run->team->size; bench->found.size = 0, bench++)
        for (size_t at = 0; at < bench->found.size; at += width)
            for (int sign = 1; sign >= 1 - 2 * d->symmetric; sign -= 2)
                add_ray(run, d, bench->found.items + at, sign, is_done);
}

/* What is to be done before each cut, if anything. */
typedef void (*Hook)(Run *run, void *context, const Description *d, const char *is_done);

static void describe(Run *run, Call *call, Hook hook, void *context)
{
    const int64_t *first = widened(run, &call->inputs[1]), *kinds = widened(run, &call->inputs[2]);
    int rank = (int)option(call, 0), count = call->inputs[2].width, has_signs = 0;
    Description state = {.width = call->inputs[1].width, .count = count, .symmetric = !!option(call, 1)};
    Description *d = &state;
    require(run, 0 < rank && rank <= count && count <= d->width);
    char *is_done = memset(allocate(run, (size_t)count, 1), 1, (size_t)rank);
    size_t *zeros = allocate(run, (size_t)count, sizeof *zeros);
    for (int j = 0; j < count; j++)
        has_signs |= kinds[j] != NATURAL;
    d->words = ((count << has_signs) + 63) / 64;
    d->benches = allocate(run, (size_t)run->team->size, sizeof(Bench));
    for (size_t i = 0; i < call->inputs[1].height; i++)
        for (int sign = 1; sign >= 1 - 2 * d->symmetric; sign -= 2)
            add_ray(run, d, first + i * d->width, sign, is_done);
    for (int lifted = rank; lifted < count; lifted++) {
        run->team->done = lifted - rank, run->team->waiting = count - lifted;
        d->column = next_column(run, d, kinds, is_done, zeros), d->limit = lifted - rank + 2;
        if (hook)
            hook(run, context, d, is_done);
        is_done[d->column] = 1;
        cut(run, d, kinds[d->column] == NATURAL, is_done);
    }
    int stride = d->width << d->symmetric;
    output(call, d->rays.items, d->rays.size / (size_t)stride, d->width, stride, 8);
}

static void rays(Run *run, Call *call) { describe(run, call, NULL, NULL); }
