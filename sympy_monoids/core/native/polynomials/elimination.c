#include "elimination.h"

/* Each thread reduces so many blocks of rows before their results become pivots. More need less
 * waiting; but a row that only those results would reduce to 0 must be taken up again. */
#define BLOCKS_PER_THREAD 2

/* If a pivot has, on average, at most one entry in so many columns, a sweep finds the columns that
 * are not 0 by a set of bits. That costs a third more for each entry, and spares the scan. */
#define SPARSE_COLUMNS_PER_ENTRY 64

/* ROWS_AT_ONCE dense rows. They are all 0 between two uses. */
typedef struct {
    Sums *columns; /* It starts at a cache line, within `memory`. */
    void *memory;
    uint64_t *touched; /* A bit for each column that may not be 0; kept if the matrix is sparse. */
    size_t first_row;
    Positions left; /* The columns that a sweep has left, which are not all 0. */
    CacheGap gap;
} RowBlock;

/* The work for one prime. */
typedef struct {
    const SparseMatrix *matrix;
    const Prime *prime;
    SparseRow *pivots; /* The matrix's for this prime, and the new ones. */
    SparseRows rows;   /* Those that are being reduced. */
    SparseRows found;
    RowBlock *blocks;
    size_t block_count;
    bool skips_leads;
} Elimination;

static void release_rows(Run *run, SparseRows rows)
{
    for (size_t i = 0; i < rows.size; i++) {
        release(run, (void *)rows.items[i].columns);
        release(run, (void *)rows.items[i].coefficients);
    }
    release(run, rows.items);
}

static inline void touch_column(RowBlock *block, uint32_t j)
{
    block->touched[j / 64] |= (uint64_t)1 << j % 64;
}

static inline void touch_columns(RowBlock *block, SparseRow row)
{
    for (uint32_t k = 0; block->touched && k < row.length; k++)
        touch_column(block, row.columns[k]);
}

/* Clear a column of a block with its pivot. */
static inline void apply_pivot(Run *run, const Elimination *state, RowBlock *block, size_t j)
{
    Sums *columns = block->columns;
    Sums factors;
    for (int r = 0; r < ROWS_AT_ONCE; r++)
        factors.of_row[r] =
            negative_modulo(modulo(columns[j].of_row[r], state->prime), state->prime);
    columns[j] = (Sums){{0}};
    if (are_all_zero(&factors))
        return;
    add_multiples(columns, &factors, tail_of(state->pivots[j]), state->prime);
    touch_columns(block, tail_of(state->pivots[j]));
    spend(run, 4 + state->pivots[j].length / 2);
}

static inline void sweep_column(Run *run, const Elimination *state, RowBlock *block, size_t j)
{
    Sums *column = &block->columns[j];
    if (are_all_zero(column))
        return;
    if (state->pivots[j].length) {
        apply_pivot(run, state, block, j);
        return;
    }
    for (int r = 0; r < ROWS_AT_ONCE; r++)
        column->of_row[r] = modulo(column->of_row[r], state->prime);
    if (!are_all_zero(column))
        APPEND(run, block->left, (uint32_t)j);
}

/* Reduce a block by all pivots, from a column on. */
static void sweep_block(Run *run, const Elimination *state, RowBlock *block, size_t start)
{
    size_t width = state->matrix->width;
    block->left.size = 0;
    if (!block->touched) {
        for (size_t j = start; j < width; j++)
            sweep_column(run, state, block, j);
        spend(run, (width - start) / 4);
        return;
    }
    for (size_t w = start / 64; w <= width / 64; w++) {
        while (block->touched[w]) {
            size_t j = 64 * w + (size_t)lowest_bit(block->touched[w]);
            block->touched[w] &= block->touched[w] - 1;
            sweep_column(run, state, block, j);
        }
    }
    spend(run, (width - start) / 128 + block->left.size);
}

/* Reduce what a sweep has left by the pivots that have come since. */
static void sweep_again(Run *run, const Elimination *state, RowBlock *block)
{
    touch_columns(block, (SparseRow){block->left.items, NULL, (uint32_t)block->left.size});
    sweep_block(run, state, block, block->left.items[0]);
}

static void load_and_sweep(Run *run, void *context, size_t item)
{
    const Elimination *state = context;
    RowBlock *block = &state->blocks[item];
    size_t start = state->matrix->width;
    for (size_t r = 0; r < ROWS_AT_ONCE && block->first_row + r < state->rows.size; r++) {
        SparseRow row = state->rows.items[block->first_row + r];
        if (state->skips_leads)
            row = tail_of(row);
        for (uint32_t k = 0; k < row.length; k++)
            block->columns[row.columns[k]].of_row[r] = row.coefficients[k];
        touch_columns(block, row);
        if (row.length && row.columns[0] < start)
            start = row.columns[0];
    }
    sweep_block(run, state, block, start);
}

/* Sweep as many blocks as there is room for, from a row on. Return their number. */
static size_t sweep_blocks(Run *run, Elimination *state, size_t first_row)
{
    size_t count = 0;
    for (; count < state->block_count && first_row < state->rows.size; count++) {
        state->blocks[count].first_row = first_row;
        first_row += ROWS_AT_ONCE;
    }
    if (count > 1)
        share(run, count, load_and_sweep, state);
    else
        load_and_sweep(run, state, 0);
    return count;
}

/* Move a row out of a block, and make it monic. If `lead` is given, a 1 there comes first. */
static SparseRow extracted_row(Run *run, const Prime *p, RowBlock *block, int r,
                               const uint32_t *lead)
{
    uint32_t *columns = allocate(run, block->left.size + 1, sizeof *columns);
    uint32_t *coefficients = allocate(run, block->left.size + 1, sizeof *coefficients);
    uint32_t length = lead != NULL;
    uint32_t inverse = 1;
    columns[0] = lead ? *lead : 0;
    coefficients[0] = 1;
    for (size_t k = 0; k < block->left.size; k++) {
        uint64_t *entry = &block->columns[block->left.items[k]].of_row[r];
        uint32_t value = modulo(*entry, p);
        *entry = 0;
        if (!value)
            continue;
        if (!length)
            inverse = inverse_modulo(value, p);
        columns[length] = block->left.items[k];
        coefficients[length] = times_modulo(value, inverse, p);
        length++;
    }
    spend(run, block->left.size);
    return (SparseRow){columns, coefficients, length};
}

/* Make a pivot of each row of a swept block that is independent of those before it. */
static void add_pivots(Run *run, Elimination *state, RowBlock *block, bool *is_useful)
{
    for (int r = 0; r < ROWS_AT_ONCE && block->left.size; r++) {
        SparseRow row = extracted_row(run, state->prime, block, r, NULL);
        if (!row.length) {
            release(run, (void *)row.columns);
            release(run, (void *)row.coefficients);
            continue;
        }
        state->pivots[row.columns[0]] = row;
        APPEND(run, state->found, row);
        apply_pivot(run, state, block, row.columns[0]);
        if (is_useful)
            is_useful[block->first_row + (size_t)r] = true;
    }
}

static void echelonise(Run *run, Elimination *state, size_t known_rank, bool *is_useful)
{
    size_t done = 0;
    while (done < state->rows.size && state->found.size < known_rank) {
        size_t before = state->found.size;
        size_t count = sweep_blocks(run, state, done);
        for (size_t b = 0; b < count; b++) {
            RowBlock *block = &state->blocks[b];
            if (block->left.size && state->found.size > before)
                sweep_again(run, state, block);
            add_pivots(run, state, block, is_useful);
        }
        done += count * ROWS_AT_ONCE;
    }
}

/* Return the rows with their tails reduced. They are pivots, and sorted by their leading columns.
 * The last come first, since each one that is done makes the others' work shorter. */
static SparseRows with_reduced_tails(Run *run, Elimination *state)
{
    SparseRows reduced = {0};
    RESERVE(run, reduced, state->rows.size + 1);
    reduced.size = state->rows.size;
    state->skips_leads = true;
    for (size_t done = 0; done < reduced.size;) {
        size_t count = sweep_blocks(run, state, done);
        for (size_t i = 0; i < count * ROWS_AT_ONCE && done < reduced.size; i++, done++) {
            RowBlock *block = &state->blocks[i / ROWS_AT_ONCE];
            const uint32_t *lead = state->rows.items[done].columns;
            SparseRow row = extracted_row(run, state->prime, block, i % ROWS_AT_ONCE, lead);
            state->pivots[*lead] = row;
            reduced.items[reduced.size - 1 - done] = row;
        }
    }
    return reduced;
}

/* Make the rows those pivots that start in one of the given rows' leading columns, last first. */
static void list_pivots_backwards(Run *run, Elimination *state, SparseRows given)
{
    bool *is_wanted = allocate(run, state->matrix->width, sizeof *is_wanted);
    for (size_t i = 0; i < given.size; i++)
        is_wanted[given.items[i].columns[0]] = true;
    state->rows.size = 0;
    for (size_t j = state->matrix->width; j-- > 0;)
        if (is_wanted[j])
            APPEND(run, state->rows, state->pivots[j]);
    release(run, is_wanted);
}

typedef struct {
    const SparseMatrix *matrix;
    EliminationPlan plan;
    SparseRows *results; /* For each prime. */
    bool is_sparse;
} EliminationJob;

static Elimination start_elimination(Run *run, const EliminationJob *job, size_t k)
{
    const SparseMatrix *matrix = job->matrix;
    Elimination state = {.matrix = matrix, .prime = &job->plan.primes[k], .block_count = 1};
    /* Threads share the primes if there are several, and else the blocks. */
    if (job->plan.prime_count == 1 && run->threads > 1)
        state.block_count = BLOCKS_PER_THREAD * (size_t)run->threads;
    if (state.block_count > matrix->height / ROWS_AT_ONCE + 1)
        state.block_count = matrix->height / ROWS_AT_ONCE + 1;
    state.blocks = allocate(run, state.block_count, sizeof(RowBlock));
    for (size_t b = 0; b < state.block_count; b++) {
        char *memory = allocate_written(run, matrix->width + 1, sizeof(Sums));
        state.blocks[b].memory = memory;
        if (job->is_sparse)
            state.blocks[b].touched = allocate(run, matrix->width / 64 + 1, sizeof(uint64_t));
        state.blocks[b].columns =
            (Sums *)(memory + sizeof(Sums) - (uintptr_t)memory % sizeof(Sums));
    }
    state.pivots = allocate(run, matrix->width, sizeof(SparseRow));
    for (size_t j = 0; j < matrix->width; j++)
        state.pivots[j] = for_prime(matrix->pivots[j], k);
    for (size_t i = 0; i < matrix->height; i++)
        APPEND(run, state.rows, for_prime(matrix->rows[i], k));
    return state;
}

static void end_elimination(Run *run, Elimination state)
{
    for (size_t b = 0; b < state.block_count; b++) {
        release(run, state.blocks[b].memory);
        release(run, state.blocks[b].touched);
        release(run, state.blocks[b].left.items);
    }
    release_rows(run, state.found);
    release(run, state.rows.items);
    release(run, state.pivots);
    release(run, state.blocks);
}

static void eliminate_for_prime(Run *run, void *context, size_t k)
{
    EliminationJob *job = context;
    Elimination state = start_elimination(run, job, k);
    if (!job->plan.keeps_leads)
        echelonise(run, &state, job->plan.known_rank, k ? NULL : job->plan.is_useful);
    list_pivots_backwards(run, &state, job->plan.keeps_leads ? state.rows : state.found);
    job->results[k] = with_reduced_tails(run, &state);
    end_elimination(run, state);
}

static bool have_same_leads(SparseRows first, SparseRows second)
{
    bool are_same = first.size == second.size;
    for (size_t i = 0; are_same && i < first.size; i++)
        are_same = first.items[i].columns[0] == second.items[i].columns[0];
    return are_same;
}

/* Return the sorted union of some columns with a row's. The old list is released. */
static Positions with_columns_of(Run *run, Positions known, SparseRow row)
{
    if (known.size == row.length
        && !memcmp(known.items, row.columns, row.length * sizeof(uint32_t)))
        return known;
    Positions both = {0};
    RESERVE(run, both, known.size + row.length);
    size_t i = 0;
    for (uint32_t k = 0; k < row.length; k++) {
        while (i < known.size && known.items[i] < row.columns[k])
            both.items[both.size++] = known.items[i++];
        i += i < known.size && known.items[i] == row.columns[k];
        both.items[both.size++] = row.columns[k];
    }
    while (i < known.size)
        both.items[both.size++] = known.items[i++];
    release(run, known.items);
    return both;
}

/* Return row i of all the lucky primes as one. For the others it is just its leading 1. */
static SparseRow merged_row(Run *run, const EliminationJob *job, size_t i)
{
    const EliminationPlan *plan = &job->plan;
    Positions columns = {0};
    for (size_t k = 0; k < plan->prime_count; k++)
        if (!plan->is_unlucky[k])
            columns = with_columns_of(run, columns, job->results[k].items[i]);
    uint32_t *coefficients = allocate(run, columns.size * plan->prime_count, sizeof *coefficients);
    for (size_t k = 0; k < plan->prime_count; k++) {
        uint32_t *own = coefficients + k * columns.size;
        own[0] = 1;
        if (plan->is_unlucky[k])
            continue;
        SparseRow row = job->results[k].items[i];
        for (size_t at = 0, taken = 0; taken < row.length; at++)
            if (columns.items[at] == row.columns[taken])
                own[at] = row.coefficients[taken++];
    }
    spend(run, columns.size * plan->prime_count);
    return (SparseRow){columns.items, coefficients, (uint32_t)columns.size};
}

static bool is_sparse_matrix(const SparseMatrix *matrix)
{
    size_t entries = 0;
    size_t rows = matrix->height;
    for (size_t i = 0; i < matrix->height; i++)
        entries += matrix->rows[i].length;
    for (size_t j = 0; j < matrix->width; j++) {
        entries += matrix->pivots[j].length;
        rows += matrix->pivots[j].length > 0;
    }
    return entries / (rows + 1) * SPARSE_COLUMNS_PER_ENTRY < matrix->width;
}

SparseRows reduced_rows(Run *run, const SparseMatrix *matrix, EliminationPlan plan)
{
    EliminationJob job = {matrix, plan, allocate(run, plan.prime_count, sizeof(SparseRows)),
                          is_sparse_matrix(matrix)};
    share(run, plan.prime_count, eliminate_for_prime, &job);
    for (size_t k = 1; k < plan.prime_count; k++)
        plan.is_unlucky[k] |= !have_same_leads(job.results[0], job.results[k]);
    SparseRows merged = {0};
    for (size_t i = 0; i < job.results[0].size; i++) {
        SparseRow row = merged_row(run, &job, i);
        APPEND(run, merged, row);
    }
    for (size_t k = 0; k < plan.prime_count; k++)
        release_rows(run, job.results[k]);
    release(run, job.results);
    return merged;
}

size_t rank_of_rows(Run *run, const SparseMatrix *matrix, const Prime *prime)
{
    EliminationJob job = {matrix, {prime, 1}, .is_sparse = is_sparse_matrix(matrix)};
    Elimination state = start_elimination(run, &job, 0);
    echelonise(run, &state, matrix->width, NULL);
    end_elimination(run, state);
    return state.found.size;
}
