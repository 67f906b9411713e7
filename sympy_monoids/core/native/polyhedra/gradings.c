#include "gradings.h"

#include "../linear/tableau.h"
#include "simplex.h"

typedef struct {
    Tableau tableau; /* The basis, and below it the slacks. */
    int rank;        /* The rows of the basis. */
    int count;       /* The columns that count. */
    int64_t *pivots;
    Integer *grading;
    Integer *slacks;   /* By how much the current vector exceeds what it must reach. */
    Integer *relation; /* Room for a new grading. */
} Separation;

/* The current vector is the sum of the rows whose pivots have no weight. */
static void find_slacks(Run *run, Separation *s)
{
    for (int j = 0; j < s->count; j++)
        s->slacks[j] = !is_zero(s->grading[j]) ? ZERO : negative_of(s->tableau.denominator);
    for (int r = 0; r < s->rank; r++)
        if (is_zero(s->grading[s->pivots[r]]))
            add_multiple(run, s->slacks, ONE, row_of(&s->tableau, r), s->tableau.width);
}

/* Return a row that can raise a column, or -1: that with the least entry, or by Bland's rule. */
static int raising_row(const Separation *s, int column, bool by_blands_rule)
{
    int chosen = -1;
    Integer least = ZERO;
    for (int r = 0; r < s->rank; r++) {
        Integer entry = row_of(&s->tableau, r)[column];
        if (!is_positive(entry))
            continue;
        bool is_tied = by_blands_rule || are_equal(entry, least);
        if (chosen < 0 || (is_tied ? s->pivots[r] < s->pivots[chosen] : is_less(entry, least))) {
            chosen = r;
            least = entry;
        }
    }
    return chosen;
}

/* A column that no row can raise gives a non-negative relation with the pivot columns. Add it to
 * the grading, and update the slacks for the columns that get their first weight. */
static void add_relation(Run *run, Separation *s, int column)
{
    const Tableau *tableau = &s->tableau;
    memset(s->relation, 0, s->count * sizeof *s->relation);
    s->relation[column] = tableau->denominator;
    for (int r = 0; r < s->rank; r++) {
        int64_t j = s->pivots[r];
        s->relation[j] = negative_of(row_of(tableau, r)[column]);
        if (!is_zero(s->relation[j]) && is_zero(s->grading[j]))
            add_multiple(run, s->slacks, MINUS_ONE, row_of(tableau, r), tableau->width);
    }
    for (int j = 0; j < s->count; j++)
        if (!is_zero(s->relation[j]) && is_zero(s->grading[j]))
            s->slacks[j] = checked_sum(run, s->slacks[j], tableau->denominator);
    make_primitive(run, s->relation, s->count);
    add_multiple(run, s->grading, ONE, s->relation, s->count);
}

/* Go on until no slack is negative. */
static void separate(Run *run, Separation *s)
{
    int steps = 0; /* Since the grading last grew. */
    Collector collector = {0};
    Roots roots[] = {
        tableau_roots(&s->tableau), {&s->tableau.denominator, 1}, {s->grading, (size_t)s->count}};
    for (;;) {
        collect(run, &collector, roots, 3);
        bool by_blands_rule = steps > 2 * s->count;
        int column = entering_column(s->slacks, s->count, by_blands_rule);
        if (column < 0)
            return;
        int row = raising_row(s, column, by_blands_rule);
        if (row >= 0) {
            s->pivots[row] = column;
            tableau_pivot(run, &s->tableau, row, column);
            steps++;
        } else {
            add_relation(run, s, column);
            steps = 0;
        }
        spend(run, s->count);
    }
}

void widen_grading(Run *run, const WidenGradingArguments *given, WidenGradingResult *result)
{
    Tableau basis = tableau_read(run, &given->tableau);
    basis.denominator = given->denominator;
    require(run, is_positive(basis.denominator) && given->pivots.count == basis.height);
    require(run, given->grading.count <= basis.width);
    require_positions(run, given->pivots, given->grading.count);
    Separation s = {
        .tableau = tableau_blank(run, basis.height + 1, basis.width),
        .rank = basis.height,
        .count = given->grading.count,
        .pivots = integers_copy(run, given->pivots),
        .grading = (Integer *)integers_copy(run, given->grading),
        .relation = allocate(run, given->grading.count, sizeof(Integer)),
    };
    tableau_copy(&s.tableau, &basis);
    release(run, basis.entries);
    s.slacks = row_of(&s.tableau, s.rank);
    find_slacks(run, &s);
    separate(run, &s);
    result->tableau = table_of_integers(s.tableau.entries, s.rank, s.tableau.width);
    result->denominator = s.tableau.denominator;
    result->pivots = (Integers){s.pivots, s.rank};
    result->grading = (Integers){(int64_t *)s.grading, s.count};
}
