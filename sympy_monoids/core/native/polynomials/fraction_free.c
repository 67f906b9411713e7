#include "fraction_free.h"

#include <stdlib.h>

#include "../integers/totals.h"
#include "../linear/arithmetic.h"

/* A dense row that is being reduced. */
struct WorkingRow {
    Totals totals; /* One for each column. */
    uint64_t
        *waiting;   /* A bit for each column that may not be 0, and that the sweep has not met. */
    Positions left; /* The columns that the sweep has left. */
    bool has_remainder;
    size_t work; /* Of all its products so far. */
    CacheGap gap;
};

static inline void spend_on_row(Run *run, WorkingRow *row, size_t work)
{
    row->work += work;
    spend(run, work);
}

static inline void mark_as_waiting(uint64_t *waiting, uint32_t j)
{
    waiting[j / 64] |= (uint64_t)1 << j % 64;
}

/* Add a multiple of a sparse row, from its entry number `start` on. */
static void add_integer_row(Run *run, WorkingRow *row, Integer factor, IntegerRow other,
                            uint32_t start)
{
    const Integer *entries = other.coefficients.entries;
    int64_t bits = integer_bits(factor);
    totals_allow(run, &row->totals, bits + other.coefficients.bits);
    Totals totals = row->totals;
    uint64_t *waiting = row->waiting;
    if (totals.limbs == WORD_PRODUCT_LIMBS && is_small(factor)
        && other.coefficients.bits < SMALL_BITS) {
        for (uint32_t k = start; k < other.length; k++) {
            mark_as_waiting(waiting, other.columns[k]);
            add_signed_product(total_at(&totals, other.columns[k]), small_value(factor),
                               small_value(entries[k]));
        }
        spend_on_row(run, row, 2 + other.length / 6);
        return;
    }
    for (uint32_t k = start; k < other.length; k++) {
        mark_as_waiting(waiting, other.columns[k]);
        total_add_product(&totals, other.columns[k], factor, entries[k]);
    }
    spend_on_row(run, row,
                 other.length
                     * work_of_product((size_t)bits / 64 + 1, other.coefficients.mean_limbs));
}

static inline void scale_entry(Run *run, WorkingRow *row, size_t j, Integer factor)
{
    Totals *totals = &row->totals;
    PoolMark mark = pool_mark(run);
    Integer entry = total_value(run, totals, j);
    int64_t bits = integer_bits(entry);
    int64_t factor_bits = integer_bits(factor);
    totals_allow(run, totals, bits + factor_bits);
    total_clear(totals, j);
    total_add_product(totals, j, entry, factor);
    pool_rewind(run, mark);
    spend_on_row(run, row, work_of_product((size_t)bits / 64 + 2, (size_t)factor_bits / 64 + 1));
}

/* Multiply a row whose sweep has come to a column. */
static void scale_row(Run *run, WorkingRow *row, uint32_t reached, Integer factor)
{
    for (size_t k = 0; k < row->left.size; k++)
        scale_entry(run, row, row->left.items[k], factor);
    for (size_t w = reached / 64; w <= row->totals.count / 64; w++)
        for (uint64_t bits = row->waiting[w]; bits; bits &= bits - 1)
            scale_entry(run, row, 64 * w + (size_t)lowest_bit(bits), factor);
    spend(run, (row->totals.count - reached) / 1024);
}

/* Cancel an entry, which has been taken out of the row, by the pivot of its column. */
static void cancel_entry(Run *run, WorkingRow *row, Integer entry, IntegerRow pivot)
{
    Integer lead = pivot.coefficients.entries[0];
    Division found = is_one(lead) ? (Division){entry, ZERO} : divide(run, entry, lead);
    if (!is_zero(found.remainder)) {
        Integer common = integer_gcd(run, lead, found.remainder);
        scale_row(run, row, pivot.columns[0], divide(run, lead, common).quotient);
        found = divide(run, entry, common);
    }
    add_integer_row(run, row, negative_of(found.quotient), pivot, 1);
}

/* Cancel the entry in a column if it has a pivot; else list the column, unless the entry is 0. */
static void sweep_integer_column(Run *run, WorkingRow *row, uint32_t j, const IntegerRow *pivot)
{
    PoolMark mark = pool_mark(run);
    Integer entry = total_value(run, &row->totals, j);
    spend(run, 1 + row->totals.limbs / 4);
    if (is_zero(entry))
        return;
    if (pivot && pivot->length) {
        total_clear(&row->totals, j);
        cancel_entry(run, row, entry, *pivot);
    } else {
        APPEND(run, row->left, j);
    }
    pool_rewind(run, mark);
}

/* Reduce a row by the pivots, in this thread's working row. */
static WorkingRow *swept_row(Run *run, const IntegerElimination *state, IntegerRow given,
                             bool keeps_lead)
{
    WorkingRow *row = &state->working[run->thread];
    if (!row->waiting) {
        row->totals = totals_start(run, state->width);
        row->waiting = allocate_apart(run, state->width / 64 + 1, sizeof *row->waiting);
    }
    for (size_t k = 0; k < row->left.size; k++)
        total_clear(&row->totals, row->left.items[k]);
    row->left.size = 0;
    add_integer_row(run, row, ONE, given, 0);
    for (size_t w = 0; w <= state->width / 64; w++) {
        while (row->waiting[w]) {
            uint32_t j = (uint32_t)(64 * w + (size_t)lowest_bit(row->waiting[w]));
            row->waiting[w] &= row->waiting[w] - 1;
            bool is_kept = keeps_lead && j == given.columns[0];
            sweep_integer_column(run, row, j, is_kept ? NULL : &state->pivots[j]);
        }
    }
    spend(run, state->width / 1024);
    return row;
}

/* Return what a sweep has left, made primitive. */
static IntegerRow primitive_row(Run *run, const WorkingRow *row)
{
    uint32_t length = (uint32_t)row->left.size;
    uint32_t *columns = allocate(run, length, sizeof *columns);
    Integer *entries = allocate(run, length, sizeof *entries);
    Collector collector = {0};
    collect_now(run, &collector, NULL, 0);
    for (uint32_t k = 0; k < length; k++) {
        columns[k] = row->left.items[k];
        entries[k] = total_value(run, &row->totals, columns[k]);
    }
    make_primitive(run, entries, (int)length);
    if (length && is_negative(entries[0]))
        negate_row(entries, (int)length);
    collect_now(run, &collector, &(Roots){entries, length}, 1);
    return (IntegerRow){columns, length, measured_coefficients(run, entries, length)};
}

IntegerRow reduced_integer_row(Run *run, const IntegerElimination *state, IntegerRow row)
{
    return primitive_row(run, swept_row(run, state, row, false));
}

static void release_integer_row(Run *run, IntegerRow row)
{
    release(run, (void *)row.columns);
    release(run, (void *)row.coefficients.entries);
}

/* Reduce a row that has memory of its own, and release that if the row changes. */
static IntegerRow reduced_again(Run *run, const IntegerElimination *state, IntegerRow given,
                                bool keeps_lead)
{
    spend(run, given.length / 8);
    for (uint32_t k = keeps_lead; k < given.length; k++) {
        if (!state->pivots[given.columns[k]].length)
            continue;
        IntegerRow found = primitive_row(run, swept_row(run, state, given, keeps_lead));
        release_integer_row(run, given);
        return found;
    }
    return given;
}

static void reduce_by_old_pivots(Run *run, void *context, size_t i)
{
    IntegerElimination *state = context;
    state->rows.items[i] = reduced_integer_row(run, state, state->rows.items[i]);
}

/* Rows with small leads come first, and among them those with small entries. */
static int compare_integer_rows(const void *a, const void *b)
{
    const IntegerRow *first = *(const IntegerRow *const *)a;
    const IntegerRow *second = *(const IntegerRow *const *)b;
    if (first->columns[0] != second->columns[0])
        return first->columns[0] > second->columns[0] ? -1 : 1;
    if (first->coefficients.bits != second->coefficients.bits)
        return first->coefficients.bits < second->coefficients.bits ? -1 : 1;
    return (first > second) - (first < second);
}

/* Sort the rows in that order, and drop those that are 0. */
static void sort_integer_rows(Run *run, IntegerRows *rows)
{
    const IntegerRow **list = allocate(run, rows->size, sizeof *list);
    size_t count = 0;
    for (size_t i = 0; i < rows->size; i++)
        if (rows->items[i].length)
            list[count++] = &rows->items[i];
    qsort(list, count, sizeof *list, compare_integer_rows);
    IntegerRows sorted = {0};
    for (size_t i = 0; i < count; i++)
        APPEND(run, sorted, *list[i]);
    release(run, list);
    release(run, rows->items);
    *rows = sorted;
}

/* Make a pivot of each row that is independent of the pivots before it. */
static void add_integer_pivots(Run *run, IntegerElimination *state)
{
    share(run, state->rows.size, reduce_by_old_pivots, state);
    sort_integer_rows(run, &state->rows);
    for (size_t i = 0; i < state->rows.size; i++) {
        IntegerRow row = reduced_again(run, state, state->rows.items[i], false);
        state->rows.items[i] = row;
        if (row.length)
            state->pivots[row.columns[0]] = row;
    }
}

static IntegerRow multiple_as_row(const PolynomialBasis *basis, SparseRow row, uint32_t polynomial)
{
    return (IntegerRow){row.columns, row.length, basis->integers.items[polynomial]};
}

IntegerElimination integer_elimination(Run *run, size_t width)
{
    return (IntegerElimination){width, .working = allocate(run, run->threads, sizeof(WorkingRow))};
}

static IntegerElimination start_integer_elimination(Run *run, const PolynomialBasis *basis,
                                                    const MacaulayMatrix *built)
{
    const SparseMatrix *matrix = &built->matrix;
    IntegerElimination state = integer_elimination(run, matrix->width);
    state.pivots = allocate(run, matrix->width, sizeof *state.pivots);
    for (size_t j = 0; j < matrix->width; j++)
        if (matrix->pivots[j].length)
            state.pivots[j] = multiple_as_row(basis, matrix->pivots[j], built->pivot_sources[j]);
    for (size_t i = 0; i < matrix->height; i++)
        APPEND(run, state.rows, multiple_as_row(basis, matrix->rows[i], built->row_sources[i]));
    return state;
}

static void end_integer_elimination(Run *run, IntegerElimination *state)
{
    for (int thread = 0; thread < run->threads; thread++) {
        WorkingRow *row = &state->working[thread];
        release(run, row->totals.words);
        release(run, row->waiting);
        release(run, row->left.items);
    }
    release(run, state->working);
    release(run, state->pivots);
    release(run, state->rows.items);
}

IntegerRows reduced_integer_rows(Run *run, const PolynomialBasis *basis,
                                 const MacaulayMatrix *built, bool keeps_leads)
{
    IntegerElimination state = start_integer_elimination(run, basis, built);
    if (!keeps_leads)
        add_integer_pivots(run, &state);
    /* The last pivots come first, since each one that is done makes the others' work shorter. */
    sort_integer_rows(run, &state.rows);
    IntegerRows found = {0};
    RESERVE(run, found, state.rows.size + 1);
    found.size = state.rows.size;
    for (size_t i = 0; i < found.size; i++) {
        IntegerRow row = state.rows.items[i];
        row = keeps_leads ? primitive_row(run, swept_row(run, &state, row, true))
                          : reduced_again(run, &state, row, true);
        state.pivots[row.columns[0]] = row;
        found.items[found.size - 1 - i] = row;
    }
    end_integer_elimination(run, &state);
    return found;
}

static void test_integer_row(Run *run, void *context, size_t i)
{
    IntegerElimination *state = context;
    WorkingRow *row = &state->working[run->thread];
    if (!row->has_remainder)
        row->has_remainder = swept_row(run, state, state->rows.items[i], false)->left.size > 0;
}

DivisionOutcome divide_integer_rows(Run *run, const PolynomialBasis *basis,
                                    const MacaulayMatrix *built)
{
    IntegerElimination state = start_integer_elimination(run, basis, built);
    share(run, state.rows.size, test_integer_row, &state);
    DivisionOutcome outcome = {.all_vanish = true};
    for (int thread = 0; thread < run->threads; thread++) {
        outcome.all_vanish &= !state.working[thread].has_remainder;
        outcome.work += state.working[thread].work;
    }
    end_integer_elimination(run, &state);
    return outcome;
}
