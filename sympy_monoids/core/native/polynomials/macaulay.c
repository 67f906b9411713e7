#include "macaulay.h"

#include "ordering.h"

/* The columns of the rows lie in slabs, each twice as long as the last, between these lengths. */
#define SHORTEST_SLAB 1024
#define LONGEST_SLAB (1 << 20)

/* Threads take rows or monomials in portions of so many. */
#define PORTION_LENGTH 64

/* With several threads, the products in so many rows are looked up before any new one is entered.
 * More would leave too many unknown, and fewer would not pay for waking the threads. */
#define ROWS_IN_A_WAVE 2048

/* A row whose columns are still monomials of the matrix's table. */
typedef struct {
    Monomial *monomials;
    uint32_t polynomial;
    bool is_known; /* Whether all its monomials were in the table when they were looked up. */
} PendingRow;

typedef struct {
    PolynomialBasis *basis;
    MacaulayMatrix *built;
    ARRAY(PendingRow) rows;
    size_t multiplied; /* So many rows have all their monomials. */
    uint32_t *choices; /* For the successor of each monomial of the basis: 0, or 1 + its reducer. */
    Positions reducers; /* For each monomial of the matrix that has been looked at. */
    uint32_t *columns;  /* For each of them, at the end. */
    uint32_t *next;     /* The first free place in the last slab ... */
    size_t left;        /* ... and how many are free. */
    size_t slab_length;
} Preprocessing;

/* A step for each position in a range, which threads share in portions. */
typedef struct {
    Preprocessing *state;
    void (*step)(Run *run, Preprocessing *state, size_t position);
    size_t start;
    size_t end;
} SharedRange;

static void take_portion(Run *run, void *context, size_t item)
{
    const SharedRange *range = context;
    size_t start = range->start + item * PORTION_LENGTH;
    for (size_t i = start; i < start + PORTION_LENGTH && i < range->end; i++)
        range->step(run, range->state, i);
}

static void share_range(Run *run, SharedRange range)
{
    share(run, (range.end - range.start + PORTION_LENGTH - 1) / PORTION_LENGTH, take_portion,
          &range);
}

static Monomial *room_for_row(Run *run, Preprocessing *state, size_t length)
{
    if (length > state->left) {
        state->slab_length *= state->slab_length < LONGEST_SLAB ? 2 : 1;
        state->left = state->slab_length + length;
        state->next = allocate(run, state->left, sizeof *state->next);
        APPEND(run, state->built->slabs, state->next);
    }
    state->left -= length;
    state->next += length;
    return state->next - length;
}

/* Add the multiple of a polynomial with a lead of the matrix's table. So far it has only that. */
static void add_pending_row(Run *run, Preprocessing *state, uint32_t polynomial, Monomial lead)
{
    Polynomial own = state->basis->polynomials.items[polynomial];
    Monomial *products = room_for_row(run, state, own.length);
    APPEND(run, state->rows, ((PendingRow){products, polynomial, false}));
    products[0] = lead;
}

static void look_up_row(Run *run, Preprocessing *state, size_t i)
{
    PendingRow row = state->rows.items[i];
    Polynomial own = state->basis->polynomials.items[row.polynomial];
    spend(run, own.length);
    state->rows.items[i].is_known = look_up_products(&state->basis->table, own.columns, own.length,
                                                     &state->built->table, row.monomials);
}

/* Give the rows that have only their leads all their monomials. */
static void multiply_pending_rows(Run *run, Preprocessing *state)
{
    while (state->multiplied < state->rows.size) {
        size_t end = state->multiplied + (run->threads > 1 ? ROWS_IN_A_WAVE : 1);
        end = end < state->rows.size ? end : state->rows.size;
        share_range(run, (SharedRange){state, look_up_row, state->multiplied, end});
        for (; state->multiplied < end; state->multiplied++) {
            PendingRow row = state->rows.items[state->multiplied];
            Polynomial own = state->basis->polynomials.items[row.polynomial];
            if (!row.is_known)
                enter_products(run, &state->basis->table, own.columns, own.length,
                               &state->built->table, row.monomials);
        }
    }
}

/* Return the first position from `i` on whose mask has none of some bits, or else the end. */
static inline size_t first_without_bits(Words masks, size_t i, uint64_t bits)
{
#if USES_AVX2
    __m256i spread = _mm256_set1_epi64x((int64_t)bits);
    for (; i + 4 <= masks.size; i += 4) {
        __m256i common = _mm256_and_si256(LOAD_256(masks.items + i), spread);
        int empty = _mm256_movemask_pd((__m256d)_mm256_cmpeq_epi64(common, _mm256_setzero_si256()));
        if (empty)
            return i + (size_t)lowest_bit((uint64_t)empty);
    }
#endif
    while (i < masks.size && masks.items[i] & bits)
        i++;
    return i;
}

uint32_t shortest_reducer(Run *run, const PolynomialBasis *basis, const Monomials *table,
                          Monomial m)
{
    const uint64_t *exponents = exponents_of(table, m);
    uint64_t lacking = ~table->masks.items[m];
    size_t i = 0;
    for (; i < basis->minimal.size; i++) {
        i = first_without_bits(basis->lead_masks, i, lacking);
        if (i == basis->minimal.size)
            break;
        Monomial lead = lead_monomial(basis, basis->minimal.items[i]);
        if (exponents_divide(exponents_of(&basis->table, lead), exponents, basis->table.words))
            break;
    }
    spend(run, 4 + i / 16);
    return i < basis->minimal.size ? basis->minimal.items[i] : NO_POLYNOMIAL;
}

static void choose_reducer(Run *run, Preprocessing *state, size_t m)
{
    const Monomials *met = &state->built->table;
    Monomial successor =
        successor_in(&state->basis->table, exponents_of(met, (Monomial)m), met->hashes.items[m]);
    uint32_t choice = state->choices[successor];
    state->reducers.items[m] =
        choice ? choice - 1 : shortest_reducer(run, state->basis, met, (Monomial)m);
}

/* Add a row for each monomial that can be reduced, and so on for the new monomials in those. */
static void add_reducer_rows(Run *run, Preprocessing *state, Multiples preferred)
{
    state->choices = allocate(run, state->basis->table.hashes.size + 1, sizeof *state->choices);
    for (size_t i = 0; i < preferred.size; i++)
        state->choices[preferred.items[i].lead + 1] = preferred.items[i].polynomial + 1;
    multiply_pending_rows(run, state);
    while (state->reducers.size < state->built->table.hashes.size) {
        size_t start = state->reducers.size;
        size_t end = state->built->table.hashes.size;
        RESERVE(run, state->reducers, end - start);
        state->reducers.size = end;
        share_range(run, (SharedRange){state, choose_reducer, start, end});
        for (size_t m = start; m < end; m++)
            if (state->reducers.items[m] != NO_POLYNOMIAL)
                add_pending_row(run, state, state->reducers.items[m], (Monomial)m);
        multiply_pending_rows(run, state);
    }
    release(run, state->choices);
    release(run, state->reducers.items);
}

/* Sort the monomials, and return the column of each. */
static uint32_t *numbered_columns(Run *run, MacaulayMatrix *built)
{
    size_t width = built->table.hashes.size;
    built->monomials = allocate(run, width, sizeof *built->monomials);
    for (Monomial m = 0; m < width; m++)
        built->monomials[m] = m;
    sort_monomials(run, &built->table, built->monomials, width);
    uint32_t *columns = allocate(run, width, sizeof *columns);
    for (uint32_t j = 0; j < width; j++)
        columns[built->monomials[j]] = j;
    return columns;
}

/* Put the columns in place of a row's monomials, and the row in its place in the matrix. */
static void finish_row(Run *run, Preprocessing *state, size_t i)
{
    MacaulayMatrix *built = state->built;
    PendingRow pending = state->rows.items[i];
    SparseRow row = state->basis->polynomials.items[pending.polynomial];
    for (uint32_t k = 0; k < row.length; k++)
        pending.monomials[k] = state->columns[pending.monomials[k]];
    row.columns = pending.monomials;
    if (i < built->matrix.height) {
        built->matrix.rows[i] = row;
        built->row_sources[i] = pending.polynomial;
    } else {
        built->matrix.pivots[row.columns[0]] = row;
        built->pivot_sources[row.columns[0]] = pending.polynomial;
    }
    spend(run, 2 + row.length / 8);
}

static void fill_matrix(Run *run, Preprocessing *state, size_t height)
{
    MacaulayMatrix *built = state->built;
    SparseMatrix *matrix = &built->matrix;
    state->columns = numbered_columns(run, built);
    *matrix = (SparseMatrix){.width = built->table.hashes.size, .height = height};
    matrix->rows = allocate(run, matrix->height, sizeof(SparseRow));
    matrix->pivots = allocate_written(run, matrix->width, sizeof(SparseRow));
    built->row_sources = allocate(run, matrix->height, sizeof *built->row_sources);
    built->pivot_sources = allocate(run, matrix->width, sizeof *built->pivot_sources);
    built->successors = allocate(run, matrix->width, sizeof *built->successors);
    share_range(run, (SharedRange){state, finish_row, 0, state->rows.size});
    release(run, state->columns);
}

MacaulayMatrix macaulay_matrix(Run *run, PolynomialBasis *basis, Multiples rows,
                               Multiples preferred)
{
    MacaulayMatrix built = {.table = monomials_like(run, &basis->table)};
    Preprocessing state = {.basis = basis, .built = &built, .slab_length = SHORTEST_SLAB / 2};
    for (size_t i = 0; i < rows.size; i++) {
        Monomial lead = monomial_from(run, &built.table, &basis->table, rows.items[i].lead);
        add_pending_row(run, &state, rows.items[i].polynomial, lead);
    }
    add_reducer_rows(run, &state, preferred);
    fill_matrix(run, &state, rows.size);
    release(run, state.rows.items);
    return built;
}

Monomial monomial_of_column(Run *run, PolynomialBasis *basis, MacaulayMatrix *built, uint32_t j)
{
    if (!built->successors[j])
        built->successors[j] =
            monomial_from(run, &basis->table, &built->table, built->monomials[j]) + 1;
    return built->successors[j] - 1;
}

void macaulay_release(Run *run, MacaulayMatrix *built)
{
    for (size_t i = 0; i < built->slabs.size; i++)
        release(run, built->slabs.items[i]);
    release(run, built->slabs.items);
    release(run, built->matrix.rows);
    release(run, built->matrix.pivots);
    release(run, built->monomials);
    release(run, built->successors);
    release(run, built->row_sources);
    release(run, built->pivot_sources);
    monomials_release(run, &built->table);
}
