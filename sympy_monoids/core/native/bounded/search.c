#include "search.h"

#include "../containers/array.h"
#include "../linear/arithmetic.h"

/* An entry of a row. */
typedef struct {
    int unknown;
    int64_t size;  /* Of the coefficient. */
    bool is_above; /* Whether that is above 0. */
    int64_t swing; /* The most that the term can change. */
} BoxTerm;

/* An entry of a column. */
typedef struct {
    int row;
    int64_t size;
} BoxUse;

typedef ARRAY(BoxUse) BoxUses;

typedef struct {
    int64_t low;
    int64_t high;
    BoxUses rising;  /* The rows in which it has a positive coefficient ... */
    BoxUses falling; /* ... and a negative one. */
} BoxUnknown;

typedef struct {
    const BoxTerm *first;
    const BoxTerm *end;
    int64_t slack; /* The bound less the least sum that the box allows. */
    bool is_waiting;
} BoxRow;

/* What undoes the move of a bound: a raised low has a positive amount, a lowered high not. */
typedef struct {
    int unknown;
    int64_t amount;
} BoundMove;

/* An unknown that was fixed at its low, and the length of the trail before. */
typedef struct {
    int unknown;
    size_t mark;
} BoxBranch;

typedef struct {
    int width;
    BoxUnknown *unknowns;
    BoxRow *rows;
    int *waiting; /* A stack of the rows that have lost slack. */
    int waiting_count;
    bool has_failed; /* Whether a slack is negative. */
    ARRAY(BoundMove) trail;
    ARRAY(BoxBranch) branches;
} BoxSearch;

static inline void wake_row(BoxSearch *search, int i)
{
    if (search->rows[i].is_waiting)
        return;
    search->rows[i].is_waiting = true;
    search->waiting[search->waiting_count++] = i;
}

static inline void move_bound(Run *run, BoxSearch *search, int j, int64_t amount)
{
    BoxUnknown *unknown = &search->unknowns[j];
    const BoxUses *uses = amount > 0 ? &unknown->rising : &unknown->falling;
    *(amount > 0 ? &unknown->low : &unknown->high) += amount;
    APPEND(run, search->trail, ((BoundMove){j, amount}));
    for (size_t k = 0; k < uses->size; k++) {
        BoxRow *row = &search->rows[uses->items[k].row];
        row->slack -= uses->items[k].size * word_absolute(amount);
        search->has_failed |= row->slack < 0;
        if (row->slack < row->first->swing)
            wake_row(search, uses->items[k].row);
    }
    spend(run, uses->size + 2);
}

static void undo_moves(BoxSearch *search, size_t mark)
{
    while (search->trail.size > mark) {
        BoundMove move = search->trail.items[--search->trail.size];
        BoxUnknown *unknown = &search->unknowns[move.unknown];
        const BoxUses *uses = move.amount > 0 ? &unknown->rising : &unknown->falling;
        *(move.amount > 0 ? &unknown->low : &unknown->high) -= move.amount;
        for (size_t k = 0; k < uses->size; k++)
            search->rows[uses->items[k].row].slack +=
                uses->items[k].size * word_absolute(move.amount);
    }
    search->has_failed = false;
}

/* Cut from each unknown of a row the values that would take more than its slack. */
static inline void narrow_by_row(Run *run, BoxSearch *search, const BoxRow *row)
{
    for (const BoxTerm *term = row->first; term < row->end && term->swing > row->slack; term++) {
        const BoxUnknown *unknown = &search->unknowns[term->unknown];
        int64_t range = unknown->high - unknown->low;
        if (range * term->size <= row->slack)
            continue;
        int64_t cut = range == 1 ? 1 : range - row->slack / term->size;
        move_bound(run, search, term->unknown, term->is_above ? -cut : cut);
        if (search->has_failed)
            return;
    }
}

static void propagate_bounds(Run *run, BoxSearch *search)
{
    while (search->waiting_count) {
        BoxRow *row = &search->rows[search->waiting[--search->waiting_count]];
        row->is_waiting = false;
        if (!search->has_failed)
            narrow_by_row(run, search, row);
        spend(run, (size_t)(row->end - row->first) / 4);
    }
}

/* Read a row. All its sums fit in a word if `extent` does. */
static void read_box_row(Run *run, BoxSearch *search, const BoxSearchArguments *given, int i,
                         BoxTerm *terms)
{
    int64_t start = i ? given->ends.entries[i - 1] : 0;
    int64_t end = given->ends.entries[i];
    require(run, 0 <= start && start <= end && end <= given->columns.count);
    BoxRow *row = &search->rows[i];
    *row = (BoxRow){terms + start, terms + end, given->bounds.entries[i], false};
    int64_t extent = word_absolute(row->slack);
    for (int64_t k = start; k < end; k++) {
        int j = (int)given->columns.entries[k];
        int64_t a = given->coefficients.entries[k];
        require(run, a != 0);
        BoxUnknown *unknown = &search->unknowns[j];
        int64_t span = word_sum(run, word_absolute(unknown->low), word_absolute(unknown->high));
        extent = add_word_product(run, extent, word_absolute(a), span);
        terms[k] = (BoxTerm){j, word_absolute(a), a > 0,
                             word_absolute(a) * (unknown->high - unknown->low)};
        row->slack -= a * (a > 0 ? unknown->low : unknown->high);
        BoxUses *uses = a > 0 ? &unknown->rising : &unknown->falling;
        APPEND(run, *uses, ((BoxUse){i, word_absolute(a)}));
    }
    search->has_failed |= row->slack < 0;
    wake_row(search, i);
}

static BoxSearch new_box_search(Run *run, const BoxSearchArguments *given)
{
    BoxSearch search = {.width = given->lows.count};
    int height = given->ends.count;
    require(run, given->highs.count == search.width && given->bounds.count == height);
    require(run, given->columns.count == given->coefficients.count);
    require_positions(run, given->columns, search.width);
    search.unknowns = allocate(run, (size_t)search.width + 1, sizeof(BoxUnknown));
    search.rows = allocate(run, (size_t)height + 1, sizeof(BoxRow));
    search.waiting = allocate(run, (size_t)height + 1, sizeof(int));
    for (int j = 0; j < search.width; j++) {
        search.unknowns[j].low = given->lows.entries[j];
        search.unknowns[j].high = given->highs.entries[j];
        require(run, word_sum(run, given->highs.entries[j], -given->lows.entries[j]) >= 0);
    }
    BoxTerm *terms = allocate(run, (size_t)given->columns.count + 1, sizeof *terms);
    for (int i = 0; i < height; i++)
        read_box_row(run, &search, given, i, terms);
    return search;
}

/* Fix the first unknown from `j` on that has a choice, and tell whether there was one. */
static bool branch_on_low(Run *run, BoxSearch *search, int j)
{
    while (j < search->width && search->unknowns[j].low == search->unknowns[j].high)
        j++;
    if (j == search->width)
        return false;
    APPEND(run, search->branches, ((BoxBranch){j, search->trail.size}));
    move_bound(run, search, j, search->unknowns[j].low - search->unknowns[j].high);
    return true;
}

void box_search(Run *run, const BoxSearchArguments *given, BoxSearchResult *result)
{
    BoxSearch search = new_box_search(run, given);
    Numbers points = {0};
    int64_t found = 0;
    int fixed = 0; /* So many of the first unknowns have no choice left. */
    while (found < given->most) {
        propagate_bounds(run, &search);
        if (!search.has_failed && branch_on_low(run, &search, fixed)) {
            fixed = search.branches.items[search.branches.size - 1].unknown;
            continue;
        }
        if (!search.has_failed) {
            for (int j = 0; j < search.width; j++)
                APPEND(run, points, search.unknowns[j].low);
            found++;
        }
        if (!search.branches.size)
            break;
        BoxBranch branch = search.branches.items[--search.branches.size];
        undo_moves(&search, branch.mark);
        move_bound(run, &search, branch.unknown, 1);
        fixed = branch.unknown;
    }
    result->points = table_of(points.items, (size_t)found, search.width);
}
