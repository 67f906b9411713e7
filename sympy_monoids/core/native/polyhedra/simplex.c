#include "simplex.h"

#include "../linear/tableau.h"

int entering_column(const Integer *costs, int width, bool by_blands_rule)
{
    int column = -1;
    for (int j = 0; j < width; j++)
        if (is_negative(costs[j])
            && (column < 0 || (!by_blands_rule && is_less(costs[j], costs[column]))))
            column = j;
    return column;
}

/* The ratio test: return the row that first limits a column, or -1 if none does. */
static int leaving_row(Run *run, const Tableau *tableau, const int64_t *basis, int column)
{
    int last = tableau->width - 1;
    int leaving = -1;
    for (int r = 0; r < tableau->height - 1; r++) {
        const Integer *row = row_of(tableau, r);
        if (!is_positive(row[column]))
            continue;
        if (leaving < 0) {
            leaving = r;
            continue;
        }
        const Integer *best = row_of(tableau, leaving);
        Integer excess =
            sum_of_products(run, row[last], best[column], negative_of(best[last]), row[column]);
        if (is_negative(excess) || (is_zero(excess) && basis[r] < basis[leaving]))
            leaving = r;
    }
    return leaving;
}

/* Pivot until no cost is negative, and tell whether that came to pass. */
static bool optimise(Run *run, Tableau *tableau, int64_t *basis, int width)
{
    const Integer *costs = row_of(tableau, tableau->height - 1);
    int stalled = 0; /* The pivots since the objective last fell. */
    Collector collector = {0};
    for (;;) {
        tableau_collect(run, &collector, tableau);
        int column = entering_column(costs, width, stalled > tableau->height);
        if (column < 0)
            return true;
        int leaving = leaving_row(run, tableau, basis, column);
        if (leaving < 0)
            return false;
        stalled = !is_zero(row_of(tableau, leaving)[tableau->width - 1]) ? 0 : stalled + 1;
        basis[leaving] = column;
        tableau_pivot(run, tableau, leaving, column);
    }
}

void simplex(Run *run, const SimplexArguments *given, SimplexResult *result)
{
    Tableau tableau = tableau_read(run, &given->tableau);
    tableau.denominator = given->denominator;
    require(run, is_positive(tableau.denominator) && given->basis.count == tableau.height - 1);
    require(run, given->width >= 0 && given->width < tableau.width);
    int64_t *basis = integers_copy(run, given->basis);
    result->is_bounded = optimise(run, &tableau, basis, (int)given->width);
    result->tableau = tableau_as_table(&tableau);
    result->denominator = tableau.denominator;
    result->basis = (Integers){basis, given->basis.count};
}
