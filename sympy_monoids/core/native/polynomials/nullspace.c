#include "nullspace.h"

#include "results.h"

static SparseRow read_sparse_row(Run *run, const ModularEchelonArguments *given,
                                 const Prime *primes, uint32_t *const *powers, size_t start,
                                 size_t length)
{
    uint32_t *columns = allocate(run, length, sizeof *columns);
    uint32_t *residues = allocate(run, length * (size_t)given->primes.count, sizeof *residues);
    for (size_t at = 0; at < length; at++) {
        int64_t column = table_entry(&given->columns, start + at, 0);
        require(run, column < given->width && column >= (at ? columns[at - 1] + 1 : 0));
        columns[at] = (uint32_t)column;
    }
    for (size_t k = 0; k < (size_t)given->primes.count; k++)
        residues_of_digits(run, &given->coefficients, start, length, &primes[k], powers[k],
                           residues + k * length);
    return (SparseRow){columns, residues, (uint32_t)length};
}

void modular_echelon(Run *run, const ModularEchelonArguments *given, ModularEchelonResult *result)
{
    size_t prime_count = (size_t)given->primes.count;
    require(run, prime_count > 0 && given->width >= 0 && given->width < MOST_ITEMS);
    require(run, given->coefficients.size == 4 && given->columns.width == 1);
    require(run, given->coefficients.height == given->columns.height);
    require_positions(run, given->ends, (int64_t)given->columns.height + 1);
    const Prime *primes = prepare_primes(run, given->primes);
    SparseMatrix matrix = {.width = (size_t)given->width, .height = (size_t)given->ends.count};
    matrix.pivots = allocate(run, matrix.width, sizeof(SparseRow));
    matrix.rows = allocate(run, matrix.height, sizeof(SparseRow));
    uint32_t **powers = allocate(run, prime_count, sizeof *powers);
    for (size_t k = 0; k < prime_count; k++)
        powers[k] = powers_of_base(run, given->coefficients.width, &primes[k]);
    size_t start = 0;
    for (size_t i = 0; i < matrix.height; i++) {
        size_t end = (size_t)given->ends.entries[i];
        require(run, end >= start);
        matrix.rows[i] = read_sparse_row(run, given, primes, powers, start, end - start);
        start = end;
    }
    EliminationPlan plan = {primes, prime_count, .known_rank = matrix.width};
    plan.is_unlucky = allocate(run, prime_count, sizeof(bool));
    plan.is_useful = allocate(run, matrix.height, sizeof(bool));
    SparseRows rows = reduced_rows(run, &matrix, plan);
    Positions columns = {0};
    for (size_t i = 0; i < rows.size; i++)
        EXTEND(run, columns, rows.items[i].columns, rows.items[i].length);
    result->columns = (Table){columns.items, columns.size, 1, 1, sizeof(uint32_t)};
    result->residues = residues_of_rows(run, rows, prime_count);
    result->ends = ends_of_rows(run, rows);
    result->unlucky = positions_of_flags(run, plan.is_unlucky, prime_count);
    result->useful = positions_of_flags(run, plan.is_useful, matrix.height);
}
