#include "echelon.h"

#include "../containers/array.h"
#include "tableau.h"

/* Rows in echelon form. */
typedef struct {
    Integer **starting_at; /* For each column, the row that starts there, or NULL. */
    int width;
    Roots roots; /* All rows. */
    Collector collector;
} Echelon;

/* Reduce the row that starts at a column by those that start later. */
static void reduce_by_later_rows(Run *run, const Echelon *echelon, int column)
{
    Integer *row = echelon->starting_at[column];
    for (int j = column + 1; j < echelon->width; j++) {
        const Integer *later = echelon->starting_at[j];
        Integer quotient =
            !is_zero(row[j]) && later ? divide(run, row[j], later[j]).quotient : ZERO;
        if (!is_zero(quotient))
            add_multiple(run, row + j, negative_of(quotient), later + j, echelon->width - j);
    }
    spend(run, (size_t)echelon->width / 8);
}

/* Make a row 0 in column j. The row that starts there gets the gcd of the two entries. */
static void eliminate_entry(Run *run, Echelon *echelon, Integer *row, int j)
{
    Integer *kept = echelon->starting_at[j];
    Division found = divide(run, row[j], kept[j]);
    if (!is_zero(found.quotient))
        add_multiple(run, row + j, negative_of(found.quotient), kept + j, echelon->width - j);
    if (is_zero(found.remainder))
        return;
    Bezout m = integer_bezout(run, kept[j], row[j]);
    for (int k = j; k < echelon->width; k++) {
        Integer entry = sum_of_products(run, m.keeping[0], kept[k], m.keeping[1], row[k]);
        row[k] = sum_of_products(run, m.clearing[0], kept[k], m.clearing[1], row[k]);
        kept[k] = entry;
    }
    spend(run, (size_t)echelon->width / 4);
}

/* Add a row. One that changes is reduced at once, which keeps entries near the size of the minors.
 */
static void insert_row(Run *run, Echelon *echelon, Integer *row)
{
    for (int j = 0; j < echelon->width; j++) {
        if (is_zero(row[j]))
            continue;
        Integer old_pivot = echelon->starting_at[j] ? echelon->starting_at[j][j] : ZERO;
        if (!is_zero(old_pivot))
            eliminate_entry(run, echelon, row, j);
        else
            echelon->starting_at[j] = row;
        Integer *kept = echelon->starting_at[j];
        if (is_negative(kept[j]))
            negate_row(kept, echelon->width);
        if (!are_equal(kept[j], old_pivot))
            reduce_by_later_rows(run, echelon, j);
        if (is_zero(old_pivot))
            return;
        collect(run, &echelon->collector, &echelon->roots, 1);
    }
}

void hermite(Run *run, const HermiteArguments *given, HermiteResult *result)
{
    Tableau rows = tableau_read(run, &given->rows);
    Echelon echelon = {allocate(run, rows.width, sizeof(Integer *)), rows.width,
                       tableau_roots(&rows)};
    for (int i = 0; i < rows.height; i++)
        insert_row(run, &echelon, row_of(&rows, i));
    size_t rank = 0;
    for (int j = rows.width - 1; j >= 0; j--)
        if (echelon.starting_at[j]) {
            reduce_by_later_rows(run, &echelon, j);
            collect(run, &echelon.collector, &echelon.roots, 1);
            rank++;
        }
    IntegerArray basis = {0};
    for (int j = 0; j < rows.width; j++)
        if (echelon.starting_at[j])
            EXTEND(run, basis, echelon.starting_at[j], rows.width);
    result->basis = table_of_integers(basis.items, rank, rows.width);
}

/* Return the first column below `count` with the least entry that is not 0, or -1. */
static int least_column(const Integer *row, int count)
{
    int best = -1;
    for (int j = 0; j < count; j++)
        if (!is_zero(row[j]) && (best < 0 || is_less(absolute(row[j]), absolute(row[best]))))
            best = j;
    return best;
}

/* Pivot once in each row, and drop the rows that have no place for it. */
static void pivot_each_row(Run *run, Tableau *tableau, int count, int64_t *pivots)
{
    Collector collector = {0};
    for (int r = 0; r < tableau->height; r++) {
        tableau_collect(run, &collector, tableau);
        pivots[r] = least_column(row_of(tableau, r), count);
        if (pivots[r] >= 0)
            tableau_pivot(run, tableau, r, (int)pivots[r]);
    }
    int rank = 0;
    for (int r = 0; r < tableau->height; r++)
        if (pivots[r] >= 0) {
            memmove(row_of(tableau, rank), row_of(tableau, r), tableau->width * sizeof(Integer));
            pivots[rank] = pivots[r];
            rank++;
        }
    tableau->height = rank;
}

/* Pivot at the least entry if that lowers the minor, and tell whether it did. */
static bool lower_minor(Run *run, Tableau *tableau, int count, int64_t *pivots)
{
    Integer least = tableau->denominator;
    int best_row = -1;
    int best_column = -1;
    for (int r = 0; r < tableau->height; r++) {
        int column = least_column(row_of(tableau, r), count);
        Integer size = absolute(row_of(tableau, r)[column]);
        if (is_less(size, least)) {
            least = size;
            best_row = r;
            best_column = column;
        }
    }
    if (best_row < 0)
        return false;
    pivots[best_row] = best_column;
    tableau_pivot(run, tableau, best_row, best_column);
    return true;
}

void diagonal_form(Run *run, const DiagonalFormArguments *given, DiagonalFormResult *result)
{
    Tableau tableau = tableau_read(run, &given->rows);
    require(run, given->count >= 0 && given->count <= tableau.width);
    int64_t *pivots = allocate(run, tableau.height, sizeof *pivots);
    pivot_each_row(run, &tableau, (int)given->count, pivots);
    Collector collector = {0};
    while (given->shrinks && is_less(ONE, tableau.denominator)
           && lower_minor(run, &tableau, (int)given->count, pivots))
        tableau_collect(run, &collector, &tableau);
    result->tableau = tableau_as_table(&tableau);
    result->pivots = (Integers){pivots, tableau.height};
    result->minor = tableau.denominator;
}
