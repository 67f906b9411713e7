#include "macaulay.h"

#define NO_POLYNOMIAL UINT32_MAX

/* A row whose columns are still monomials. */
typedef struct {
    Monomial *monomials;
    uint32_t polynomial;
} PendingRow;

typedef struct {
    PolynomialBasis *basis;
    Positions found;  /* The monomials that occur, in the order in which they were met. */
    Positions places; /* For each monomial of the table: 0, or 1 more than its column. */
    ARRAY(PendingRow) rows;
} Preprocessing;

static void add_pending_row(Run *run, Preprocessing *state, Multiple multiple)
{
    Monomials *table = &state->basis->table;
    Polynomial own = state->basis->polynomials.items[multiple.polynomial];
    Monomial *products = allocate(run, own.length, sizeof *products);
    APPEND(run, state->rows, ((PendingRow){products, multiple.polynomial}));
    multiply_monomials(run, table, own.columns, own.length, multiple.lead, own.columns[0],
                       products);
    RESERVE(run, state->places, table->hashes.size - state->places.size);
    state->places.size = table->hashes.size;
    for (uint32_t k = 0; k < own.length; k++) {
        if (state->places.items[products[k]])
            continue;
        state->places.items[products[k]] = 1;
        APPEND(run, state->found, products[k]);
    }
}

static uint32_t first_reducer(Run *run, const PolynomialBasis *basis, Monomial m)
{
    uint64_t lacking = ~basis->table.masks.items[m];
    spend(run, basis->minimal.size / 8);
    for (size_t i = 0; i < basis->minimal.size; i++) {
        if (basis->lead_masks.items[i] & lacking)
            continue;
        if (monomial_divides(&basis->table, lead_monomial(basis, basis->minimal.items[i]), m))
            return basis->minimal.items[i];
    }
    return NO_POLYNOMIAL;
}

static void add_reducer_rows(Run *run, Preprocessing *state, Multiples preferred)
{
    size_t known = state->basis->table.hashes.size;
    uint32_t *successors = allocate(run, known, sizeof *successors); /* A polynomial plus 1. */
    for (size_t i = 0; i < preferred.size; i++)
        successors[preferred.items[i].lead] = preferred.items[i].polynomial + 1;
    for (size_t i = 0; i < state->found.size; i++) {
        Monomial m = state->found.items[i];
        bool is_preferred = m < known && successors[m];
        uint32_t reducer = is_preferred ? successors[m] - 1 : first_reducer(run, state->basis, m);
        if (reducer != NO_POLYNOMIAL)
            add_pending_row(run, state, (Multiple){reducer, m});
    }
    release(run, successors);
}

/* Put the columns in place of the monomials. */
static SparseRow finished_row(Run *run, const Preprocessing *state, PendingRow pending)
{
    SparseRow row = state->basis->polynomials.items[pending.polynomial];
    for (uint32_t k = 0; k < row.length; k++)
        pending.monomials[k] = state->places.items[pending.monomials[k]] - 1;
    row.columns = pending.monomials;
    spend(run, row.length / 2);
    return row;
}

MacaulayMatrix macaulay_matrix(Run *run, PolynomialBasis *basis, Multiples rows,
                               Multiples preferred)
{
    Preprocessing state = {.basis = basis};
    for (size_t i = 0; i < rows.size; i++)
        add_pending_row(run, &state, rows.items[i]);
    add_reducer_rows(run, &state, preferred);
    sort_monomials(run, &basis->table, state.found.items, state.found.size);
    for (size_t j = 0; j < state.found.size; j++)
        state.places.items[state.found.items[j]] = (uint32_t)j + 1;

    SparseMatrix matrix = {.width = state.found.size, .height = rows.size};
    matrix.rows = allocate(run, matrix.height, sizeof(SparseRow));
    matrix.pivots = allocate(run, matrix.width, sizeof(SparseRow));
    for (size_t i = 0; i < state.rows.size; i++) {
        SparseRow row = finished_row(run, &state, state.rows.items[i]);
        if (i < rows.size)
            matrix.rows[i] = row;
        else
            matrix.pivots[row.columns[0]] = row;
    }
    release(run, state.rows.items);
    release(run, state.places.items);
    return (MacaulayMatrix){matrix, state.found.items};
}

void macaulay_release(Run *run, MacaulayMatrix *built)
{
    SparseMatrix *matrix = &built->matrix;
    for (size_t i = 0; i < matrix->height; i++)
        release(run, (void *)matrix->rows[i].columns);
    for (size_t j = 0; j < matrix->width; j++)
        release(run, (void *)matrix->pivots[j].columns);
    release(run, matrix->rows);
    release(run, matrix->pivots);
    release(run, built->monomials);
}
