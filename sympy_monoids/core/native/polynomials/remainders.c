#include "remainders.h"

#include "fraction_free.h"

/* Keep some rows at even distances. */
static void keep_sample_of_rows(Multiples *rows, size_t count)
{
    for (size_t i = 0; i < count; i++)
        rows->items[i] = rows->items[(2 * i + 1) * rows->size / (2 * count)];
    rows->size = count;
}

void remainders(Run *run, const RemaindersArguments *given, RemaindersResult *result)
{
    PolynomialBasis basis = {.max_degree = given->max_degree};
    basis.table = monomials_start(run, given->exponents.width, &given->order);
    read_polynomials(run, &basis, &given->exponents, &given->coefficients, given->ends);
    Multiples reducers = {0};
    Multiples rows = rows_of_criterion(run, &basis, given->basis_size, &reducers);
    result->rows = (int64_t)rows.size;
    if (0 < given->most_rows && given->most_rows < result->rows)
        keep_sample_of_rows(&rows, (size_t)given->most_rows);
    MacaulayMatrix built = macaulay_matrix(run, &basis, rows, reducers);
    DivisionOutcome outcome = divide_integer_rows(run, &basis, &built);
    result->all_vanish = outcome.all_vanish;
    result->work = (int64_t)outcome.work;
}
