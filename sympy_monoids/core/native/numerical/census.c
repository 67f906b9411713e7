#include "census.h"

#include "../containers/bits.h"
#include "../linear/tableau.h"

/* The elements that some generators give, up to the top. Each half fits a word. */
typedef struct {
    uint64_t below;    /* Those below the cut. */
    uint64_t mirrored; /* The same in reverse, with 0 in the highest bit. */
    uint64_t above;    /* Those from the cut on, with the cut in the lowest bit. */
} Elements;

typedef struct {
    int top;
    int cut;
    int genus;
    bool has_top;
    uint64_t all_below; /* The bits of `Elements` that stand for a number. */
    uint64_t all_above;
    Tableau prefixes;
    const int64_t *is_whole;
    int64_t *counts; /* For each subtree. */
    int64_t binomials[65][65];
} Census;

/* The choices of gaps above the cut, for one set of elements below it. */
typedef struct {
    uint64_t mirrored; /* Those elements. With z, each z - a must be a gap. */
    uint64_t free;     /* Numbers that need no other gap: the right generators. */
    int size;          /* How many gaps there must be, if the genus is given. */
} GapChoices;

/* Return the elements with one more generator. Doubling it gives all its multiples in few steps. */
static inline Elements with_generator(const Census *c, Elements s, int x)
{
    for (; x < c->cut; x *= 2) {
        s.above |= s.above << x | s.below >> (c->cut - x);
        s.below = (s.below | s.below << x) & c->all_below;
        s.mirrored |= s.mirrored >> x;
    }
    if (x <= c->top)
        s.above |= s.below << (x - c->cut);
    s.above &= c->all_above;
    return s;
}

/* Count the ways to add free numbers to some gaps. */
static inline int64_t count_free_choices(Run *run, const Census *c, GapChoices choices,
                                         uint64_t gaps)
{
    int spare = count_bits(choices.free & ~gaps);
    if (c->genus)
        return c->binomials[spare][choices.size - count_bits(gaps)];
    if (spare > 62)
        stop(run, OVERFLOWED);
    return (int64_t)1 << spare;
}

/* Count the order ideals that hold `gaps`, and whose other maximal elements are free or `open`. */
static int64_t count_ideals(Run *run, const Census *c, const GapChoices *choices, uint64_t gaps,
                            uint64_t open)
{
    const GapChoices own = *choices;
    int64_t total = count_free_choices(run, c, own, gaps);
    spend(run, 1);
    for (uint64_t rest = open & ~gaps; rest; rest &= rest - 1) {
        int j = lowest_bit(rest);
        uint64_t larger = gaps | own.mirrored >> (63 - j);
        uint64_t lower = open & bits_below(j);
        if (!c->genus
            || (count_bits(larger) <= own.size
                && own.size <= count_bits(larger | lower | own.free)))
            total = word_sum(run, total, count_ideals(run, c, choices, larger, lower));
    }
    return total;
}

/* Count the semigroups with these elements below the cut; if `is_whole`, also those with further
 * generators there, after the `last`. */
static int64_t count_subtree(Run *run, const Census *c, Elements s, int multiplicity, int last,
                             bool is_whole)
{
    uint64_t possible = c->all_above & ~s.above;
    uint64_t needed = c->has_top ? s.mirrored >> (63 - (c->top - c->cut)) : 0;
    GapChoices choices = {
        .mirrored = s.mirrored,
        .free = possible & bits_below(multiplicity),
        .size = c->genus - c->cut + count_bits(s.below),
    };
    if (needed & ~possible || choices.size > count_bits(possible))
        return 0;
    int64_t total = 0;
    if (!c->genus || count_bits(needed) <= choices.size)
        total = count_ideals(run, c, &choices, needed, possible & ~choices.free);
    uint64_t generators = is_whole ? c->all_below & ~s.below & ~bits_below(last) : 0;
    for (; generators; generators &= generators - 1) {
        int x = lowest_bit(generators);
        int64_t more = count_subtree(run, c, with_generator(c, s, x), multiplicity, x, true);
        total = word_sum(run, total, more);
    }
    spend(run, 2);
    return total;
}

static void count_for_prefix(Run *run, void *context, size_t item)
{
    const Census *c = context;
    const int64_t *prefix = word_row(&c->prefixes, item);
    Elements s = {.below = 1, .mirrored = (uint64_t)1 << 63};
    int length = 0;
    for (; length < c->prefixes.width && prefix[length]; length++) {
        require(run, prefix[length] > 0 && prefix[length] < c->cut);
        s = with_generator(c, s, (int)prefix[length]);
    }
    require(run, length > 0);
    c->counts[item] =
        count_subtree(run, c, s, (int)prefix[0], (int)prefix[length - 1], c->is_whole[item]);
    report_progress(run, item, c->prefixes.height - item);
}

static void fill_pascals_triangle(int64_t binomials[65][65])
{
    for (int n = 0; n <= 64; n++) {
        binomials[n][0] = 1;
        for (int k = 1; k <= n; k++)
            binomials[n][k] = binomials[n - 1][k - 1] + binomials[n - 1][k];
    }
}

void census(Run *run, const CensusArguments *given, CensusResult *result)
{
    require(run, given->top > 1 && given->genus >= 0);
    require(run, (size_t)given->is_whole.count == given->prefixes.height);
    if (given->top >= 128 || given->genus >= 128)
        stop(run, TOO_LARGE);
    Census *c = allocate(run, 1, sizeof *c);
    c->top = (int)given->top;
    c->cut = c->top / 2 + 1;
    c->genus = (int)given->genus;
    c->has_top = given->has_top;
    c->all_below = UINT64_MAX >> (64 - c->cut);
    c->all_above = UINT64_MAX >> (63 - (c->top - c->cut));
    c->prefixes = tableau_read(run, &given->prefixes);
    c->is_whole = given->is_whole.entries;
    c->counts = allocate(run, c->prefixes.height, sizeof *c->counts);
    fill_pascals_triangle(c->binomials);
    share(run, c->prefixes.height, count_for_prefix, c);
    for (int i = 0; i < c->prefixes.height; i++)
        result->size = word_sum(run, result->size, c->counts[i]);
}
