#include "macaulay.h"

#include "ordering.h"

/* The columns of the rows lie in slabs, each twice as long as the last, between these lengths. */
#define SHORTEST_SLAB 1024
#define LONGEST_SLAB (1 << 20)

/* A row whose columns are still monomials of the matrix's table. */
typedef struct {
    Monomial *monomials;
    uint32_t polynomial;
} PendingRow;

typedef struct {
    PolynomialBasis *basis;
    MacaulayMatrix *built;
    ARRAY(PendingRow) rows;
    uint32_t *next; /* The first free place in the last slab ... */
    size_t left;    /* ... and how many are free. */
    size_t slab_length;
} Preprocessing;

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

/* Add the multiple of a polynomial whose lead is a monomial of the matrix's table. */
static void add_pending_row(Run *run, Preprocessing *state, uint32_t polynomial, Monomial lead)
{
    Polynomial own = state->basis->polynomials.items[polynomial];
    Monomial *products = room_for_row(run, state, own.length);
    APPEND(run, state->rows, ((PendingRow){products, polynomial}));
    products[0] = lead;
    multiply_monomials(run, &state->basis->table, own.columns, own.length, &state->built->table,
                       products);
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

static void add_reducer_rows(Run *run, Preprocessing *state, Multiples preferred)
{
    const Monomials *known = &state->basis->table;
    const Monomials *met = &state->built->table;
    /* For the successor of each known monomial, a polynomial plus 1. */
    uint32_t *choices = allocate(run, known->hashes.size + 1, sizeof *choices);
    for (size_t i = 0; i < preferred.size; i++)
        choices[preferred.items[i].lead + 1] = preferred.items[i].polynomial + 1;
    for (Monomial m = 0; m < met->hashes.size; m++) {
        uint32_t choice = choices[successor_in(known, exponents_of(met, m), met->hashes.items[m])];
        uint32_t reducer = choice ? choice - 1 : shortest_reducer(run, state->basis, met, m);
        if (reducer != NO_POLYNOMIAL)
            add_pending_row(run, state, reducer, m);
    }
    release(run, choices);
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

/* Put the columns in place of the monomials. */
static SparseRow finished_row(Run *run, const PolynomialBasis *basis, const uint32_t *columns,
                              PendingRow pending)
{
    SparseRow row = basis->polynomials.items[pending.polynomial];
    for (uint32_t k = 0; k < row.length; k++)
        pending.monomials[k] = columns[pending.monomials[k]];
    row.columns = pending.monomials;
    spend(run, 2 + row.length / 8);
    return row;
}

static void fill_matrix(Run *run, const Preprocessing *state, size_t height)
{
    MacaulayMatrix *built = state->built;
    SparseMatrix *matrix = &built->matrix;
    uint32_t *columns = numbered_columns(run, built);
    *matrix = (SparseMatrix){.width = built->table.hashes.size, .height = height};
    matrix->rows = allocate(run, matrix->height, sizeof(SparseRow));
    matrix->pivots = allocate(run, matrix->width, sizeof(SparseRow));
    built->row_sources = allocate(run, matrix->height, sizeof *built->row_sources);
    built->pivot_sources = allocate(run, matrix->width, sizeof *built->pivot_sources);
    built->successors = allocate(run, matrix->width, sizeof *built->successors);
    for (size_t i = 0; i < state->rows.size; i++) {
        SparseRow row = finished_row(run, state->basis, columns, state->rows.items[i]);
        if (i < height) {
            matrix->rows[i] = row;
            built->row_sources[i] = state->rows.items[i].polynomial;
        } else {
            matrix->pivots[row.columns[0]] = row;
            built->pivot_sources[row.columns[0]] = state->rows.items[i].polynomial;
        }
    }
    release(run, columns);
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
