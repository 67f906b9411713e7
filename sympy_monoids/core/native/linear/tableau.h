/* Matrices of integers over one denominator, and pivoting without fractions. */

#ifndef NATIVE_LINEAR_TABLEAU_H
#define NATIVE_LINEAR_TABLEAU_H

#include "../runtime/values.h"
#include "arithmetic.h"

typedef struct {
    Integer *entries; /* Row after row. */
    int height;
    int width;
    Integer denominator; /* Positive; 1 for a plain matrix. */
} Tableau;

static inline Integer *row_of(const Tableau *tableau, size_t i)
{
    return tableau->entries + i * (size_t)tableau->width;
}

/* Return a row of a tableau that has only small entries. */
static inline int64_t *word_row(const Tableau *tableau, size_t i)
{
    return (int64_t *)row_of(tableau, i);
}

/* Return a tableau as a result, without its denominator. */
static inline Table tableau_as_table(const Tableau *tableau)
{
    return table_of_integers(tableau->entries, tableau->height, tableau->width);
}

static inline Roots tableau_roots(const Tableau *tableau)
{
    return (Roots){tableau->entries, (size_t)tableau->height * (size_t)tableau->width};
}

/* Collect garbage, where no integers are needed but those of one tableau. */
static inline void tableau_collect(Run *run, Collector *collector, Tableau *tableau)
{
    collect(run, collector, (Roots[]){tableau_roots(tableau), {&tableau->denominator, 1}}, 2);
}

/* Return a matrix of zeros. */
MODULE_API Tableau tableau_blank(Run *run, int height, int width);

/* Return a copy of an argument, over the denominator 1. */
MODULE_API Tableau tableau_read(Run *run, const Table *table);

/* Copy the entries and the denominator into a tableau of the same width. */
MODULE_API void tableau_copy(Tableau *to, const Tableau *from);

/* Clear a column but for one row, where the entry becomes the new denominator. All entries stay
 * minors of the first tableau, so every division is exact (Bareiss, Edmonds). */
MODULE_API void tableau_pivot(Run *run, Tableau *tableau, int row, int column);

#endif
