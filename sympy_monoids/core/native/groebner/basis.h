/* What the templates of Buchberger's algorithm need, whatever the width. */

#ifndef NATIVE_GROEBNER_BASIS_H
#define NATIVE_GROEBNER_BASIS_H

#include "../containers/rows.h"
#include "../tuning.h"
#include "buchberger.h"
#include "dense_pairs.h"
#include "sparse_pairs.h"

/* In a template, whether it is the version with the sparse index. */
#define IS_SPARSE (BITS == 8)

/* The types of the templates, for the width in hand. */
#define Basis NAME(Basis)
#define Reducer NAME(Reducer)
#define Completion NAME(Completion)

/* Which terms of a binomial are not zero, as bits. */
typedef enum { NO_TERM, FIRST_TERM, SECOND_TERM, BOTH_TERMS } Terms;

/* How the rewriting of a term ended. */
typedef enum {
    IRREDUCIBLE,
    VANISHED,        /* A monomial divides it. */
    SHARES_VARIABLE, /* It shares a graded variable with the other term, so the binomial is
                        needless. */
} Rewriting;

/* A longer chain of steps is left to the Python fallback, which finds its cycles and skips them. */
#define LONGEST_REWRITING (1 << 20)

/* Ends the list of the columns of a lead, and a row of an order. */
#define NO_COLUMN (-1)

/* A weight of an order that is not 0. */
typedef struct {
    int column;
    int64_t weight;
} OrderEntry;

typedef ARRAY(OrderEntry) SparseOrder;

static inline SparseOrder read_order(Run *run, const Table *rows)
{
    SparseOrder order = {0};
    for (size_t r = 0; r < rows->height; r++) {
        for (int j = 0; j < rows->width; j++)
            if (table_entry(rows, r, j))
                APPEND(run, order, ((OrderEntry){j, table_entry(rows, r, j)}));
        APPEND(run, order, ((OrderEntry){NO_COLUMN, 0}));
        spend(run, (size_t)rows->width / 4);
    }
    return order;
}

static inline void check_buchberger_arguments(Run *run, const BuchbergerArguments *given)
{
    int width = given->rows.width;
    int64_t count = given->count;
    require(run, given->goal >= COMPLETE_RULES && given->goal <= NEEDED_VECTORS);
    require(run,
            count >= 0 && count <= width - (given->modulus != 0) && given->order.width <= width);
    require(run, given->weights.count == count);
    require(run, given->degrees.count == count || given->degrees.count == 0);
    if (given->goal == COMPLETE_RULES)
        require(run, 2 * (size_t)given->is_monomial.count == given->rows.height);
    require_positions(run, given->graded, count);
    if (given->rows.height >= MOST_ITEMS)
        stop(run, TOO_LARGE);
}

#endif
