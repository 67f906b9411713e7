#include "tableau.h"

Tableau tableau_blank(Run *run, int height, int width)
{
    Integer *entries = allocate_apart(run, (size_t)height * (size_t)width, sizeof *entries);
    return (Tableau){entries, height, width, ONE};
}

Tableau tableau_read(Run *run, const Table *table)
{
    if (table->height >= INT_MAX)
        stop(run, TOO_LARGE);
    return (Tableau){(Integer *)table_widened(run, table), (int)table->height, table->width, ONE};
}

void tableau_copy(Tableau *to, const Tableau *from)
{
    memcpy(to->entries, from->entries, (size_t)from->height * from->width * sizeof(Integer));
    to->denominator = from->denominator;
}

void tableau_pivot(Run *run, Tableau *tableau, int row, int column)
{
    const int width = tableau->width;
    Integer *chosen = row_of(tableau, row);
    if (is_negative(chosen[column]))
        negate_row(chosen, width);
    const Integer pivot = chosen[column];
    const Divisor previous = as_divisor(tableau->denominator);
    for (int i = 0; i < tableau->height; i++) {
        Integer *other = row_of(tableau, i);
        Integer factor = negative_of(other[column]);
        if (i == row || (is_zero(factor) && are_equal(pivot, previous.value)))
            continue;
        for (int j = 0; j < width; j++)
            other[j] = exact_quotient(run, pivot, other[j], factor, chosen[j], previous);
        spend(run, 1 + (size_t)width / 8);
    }
    tableau->denominator = pivot;
    spend(run, tableau->height);
}
