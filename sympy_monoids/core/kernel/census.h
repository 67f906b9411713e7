/* Counting numerical semigroups; numerical/census.py explains it.
 *
 * Options: the largest possible gap; the genus, or 0; whether that gap is the Frobenius number.
 * Input: subtrees, each a flag for the whole of it, and its generators, padded with zeros. Output: the count.
 */

/* The elements below the cut; the same in reverse, with 0 in the last bit; the elements from the cut on. */
typedef struct {
    uint64_t left, mirrored, right;
} Closure;

typedef struct {
    int top, cut, genus, has_top;
    uint64_t below, above;
    Tableau subtrees;
    int64_t *counts, binomials[65][65];
} Census;

static inline Closure grown(const Census *c, Closure s, int x)
{
    for (; x <= c->top; x *= 2) {
        if (x >= c->cut) {
            s.right |= s.left << (x - c->cut);
            break;
        }
        s.right |= s.right << x | s.left >> (c->cut - x);
        s.left = (s.left | s.left << x) & c->below, s.mirrored |= s.mirrored >> x;
    }
    s.right &= c->above;
    return s;
}

static int64_t count_ideals(Run *run, const Census *c, uint64_t mirrored, uint64_t gaps, uint64_t choices,
                            uint64_t optional, int size)
{
    int missing = size - count_bits(gaps), spare = count_bits(optional & ~gaps);
    if (!c->genus && spare > 61)
        stop(run, TOO_WIDE);
    int64_t total = c->genus ? c->binomials[spare][missing] : (int64_t)1 << spare;
    spend(run, 1);
    for (uint64_t rest = choices & ~gaps; rest; rest &= rest - 1) {
        int j = lowest_bit(rest);
        uint64_t larger = gaps | mirrored >> (63 - j), lower = choices & (((uint64_t)1 << j) - 1);
        if (!c->genus || (count_bits(larger) <= size && size <= count_bits(larger | lower | optional)))
            total = add_product(run, total, 1, count_ideals(run, c, mirrored, larger, lower, optional, size));
    }
    return total;
}

static int64_t count_subtree(Run *run, const Census *c, Closure s, int multiplicity, int last, int is_whole)
{
    uint64_t possible = c->above & ~s.right, optional = possible & (((uint64_t)1 << multiplicity) - 1);
    uint64_t needed = c->has_top ? s.mirrored >> (63 - (c->top - c->cut)) : 0;
    int size = c->genus - c->cut + count_bits(s.left);
    int64_t total = 0;
    if (needed & ~possible || size > count_bits(possible))
        return 0;
    if (!c->genus || count_bits(needed) <= size)
        total = count_ideals(run, c, s.mirrored, needed, possible & ~optional, optional, size);
    for (uint64_t next = is_whole ? (c->below & ~s.left) >> last << last : 0; next; next &= next - 1) {
        int x = lowest_bit(next);
        total = add_product(run, total, 1, count_subtree(run, c, grown(c, s, x), multiplicity, x, 1));
    }
    spend(run, 2);
    return total;
}

static void count_task(Run *run, void *context, size_t item)
{
    const Census *c = context;
    const int64_t *row = ROW(&c->subtrees, item);
    Closure s = {1, (uint64_t)1 << 63, 0};
    int k = 1;
    for (; k < c->subtrees.width && row[k]; k++) {
        require(run, row[k] > 0 && row[k] < c->cut);
        s = grown(c, s, (int)row[k]);
    }
    require(run, k > 1);
    c->counts[item] = count_subtree(run, c, s, (int)row[1], (int)row[k - 1], !!row[0]);
    if (!run->number)
        run->team->done = (int64_t)item, run->team->waiting = c->subtrees.height - (int64_t)item;
}

static void census(Run *run, Call *call)
{
    Census *c = allocate(run, 1, sizeof *c);
    int64_t total = 0;
    require(run, option(call, 0) > 1 && option(call, 0) < 128 && option(call, 1) >= 0 && option(call, 1) < 128);
    c->top = (int)option(call, 0), c->cut = c->top / 2 + 1, c->genus = (int)option(call, 1), c->has_top = !!option(call, 2);
    c->below = UINT64_MAX >> (64 - c->cut), c->above = UINT64_MAX >> (63 - (c->top - c->cut));
    c->subtrees = read_tableau(run, &call->inputs[1], 1);
    c->counts = allocate(run, (size_t)c->subtrees.height, sizeof *c->counts);
    for (int n = 0; n <= 64; n++)
        for (int k = 0; k <= n; k++)
            c->binomials[n][k] = k ? c->binomials[n - 1][k - 1] + c->binomials[n - 1][k] : 1;
    share(run, (size_t)c->subtrees.height, count_task, c);
    for (int i = 0; i < c->subtrees.height; i++)
        total = add_product(run, total, 1, c->counts[i]);
    output_number(run, call, total);
}
