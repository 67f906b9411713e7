#include "f4.h"

#include "fraction_free.h"
#include "results.h"

typedef struct {
    const F4Arguments *given;
    PolynomialBasis basis;
    Positions waiting; /* The generators that have not yet been taken. */
    bool *is_unlucky;  /* For each prime. */
    int64_t rows_met;  /* Rows are numbered through all steps, and a trace lists such numbers. */
    Numbers trace;
    int replayed; /* How much of the given trace has been used. */
    Numbers needed;
    bool has_fallen; /* Whether a lead has had a lower degree than the step that found it. */
} F4State;

/* The rows of one degree. Those of pairs come first, and then the generators. */
typedef struct {
    int64_t degree;
    Multiples reducers;
    Multiples rows;
    int64_t first_number;
} F4Step;

static int64_t generator_degree(Run *run, const F4State *state, uint32_t generator)
{
    const PolynomialBasis *basis = &state->basis;
    return degree_of_monomial(run, &basis->table, lead_monomial(basis, generator))
           + basis->excesses.items[generator];
}

/* If the order has no grading, pairs are taken by their sugar, and else by the degree of the lcm.
 * The sugar of a polynomial is the degree that it would have had if the input had been homogenized
 * (Giovini, Mora, Niesi, Robbiano and Traverso, 1991). Return its excess over the lead's degree. */
static int64_t excess_of_sugar(Run *run, const Monomials *table, Polynomial own,
                               int64_t step_degree)
{
    int64_t sugar = step_degree;
    for (uint32_t k = 0; k < (table->is_graded ? 1 : own.length); k++) {
        int64_t degree = degree_of_monomial(run, table, own.columns[k]);
        sugar = degree > sugar ? degree : sugar;
    }
    return sugar - degree_of_monomial(run, table, own.columns[0]);
}

static int64_t lowest_waiting_degree(Run *run, const F4State *state)
{
    int64_t lowest = INT64_MAX;
    for (size_t i = 0; i < state->basis.pairs.size; i++) {
        int64_t degree = state->basis.pairs.items[i].degree;
        lowest = degree < lowest ? degree : lowest;
    }
    for (size_t i = 0; i < state->waiting.size; i++) {
        int64_t degree = generator_degree(run, state, state->waiting.items[i]);
        lowest = degree < lowest ? degree : lowest;
    }
    return lowest;
}

/* Take all that has the lowest degree. */
static F4Step next_f4_step(Run *run, F4State *state)
{
    F4Step step = {.degree = lowest_waiting_degree(run, state), .first_number = state->rows_met};
    take_pairs(run, &state->basis, step.degree, &step.reducers, &step.rows);
    size_t kept = 0;
    for (size_t i = 0; i < state->waiting.size; i++) {
        uint32_t generator = state->waiting.items[i];
        if (generator_degree(run, state, generator) > step.degree)
            state->waiting.items[kept++] = generator;
        else
            APPEND(run, step.rows,
                   ((Multiple){generator, lead_monomial(&state->basis, generator)}));
    }
    state->waiting.size = kept;
    state->rows_met += (int64_t)step.rows.size;
    return step;
}

static void keep_traced_rows(F4State *state, F4Step *step)
{
    Integers trace = state->given->trace;
    size_t kept = 0;
    for (size_t i = 0; i < step->rows.size && state->replayed < trace.count; i++) {
        if (trace.entries[state->replayed] != step->first_number + (int64_t)i)
            continue;
        step->rows.items[kept++] = step->rows.items[i];
        state->replayed++;
    }
    step->rows.size = kept;
}

/* Return by how much the numerator of the leads' Hilbert series exceeds the given one in a degree.
 * If they agree below it, at most so many leads are lacking there (Traverso, 1996). */
static size_t lacking_leads(const F4State *state, int64_t degree)
{
    Words own = state->basis.numerator;
    Integers known = state->given->numerator;
    uint64_t reached = (size_t)degree < own.size ? own.items[degree] : 0;
    return (size_t)(reached - (degree < known.count ? (uint64_t)known.entries[degree] : 0));
}

/* Tell whether the run is that of the homogenized generators, and their Hilbert series is the given
 * one below a degree. Once that fails, the series of the leads is no longer kept. */
static bool follows_series(F4State *state, int64_t degree)
{
    Words *own = &state->basis.numerator;
    size_t end = own->size + (size_t)state->given->numerator.count;
    for (int64_t lower = 0; own->size && lower < degree && (size_t)lower < end; lower++)
        if (state->has_fallen || lacking_leads(state, lower))
            own->size = 0;
    return own->size > 0;
}

static void note_useful_rows(Run *run, F4State *state, const F4Step *step, const bool *is_useful)
{
    for (size_t i = 0; i < step->rows.size; i++) {
        if (!is_useful[i])
            continue;
        APPEND(run, state->trace, step->first_number + (int64_t)i);
        if (step->rows.items[i].polynomial < (uint32_t)state->given->ends.count)
            APPEND(run, state->needed, step->rows.items[i].polynomial);
    }
}

/* Reduce the rows of a matrix over Z. Their coefficients go to the end of the basis's list. */
static SparseRows rows_over_integers(Run *run, PolynomialBasis *basis, const MacaulayMatrix *built,
                                     bool keeps_leads)
{
    IntegerRows found = reduced_integer_rows(run, basis, built, keeps_leads);
    SparseRows rows = {0};
    for (size_t i = 0; i < found.size; i++) {
        APPEND(run, rows, ((SparseRow){found.items[i].columns, NULL, found.items[i].length}));
        APPEND(run, basis->integers, found.items[i].coefficients);
    }
    release(run, found.items);
    return rows;
}

/* Build the matrix, reduce its rows, and return them as polynomials. */
static SparseRows reduced_polynomials(Run *run, F4State *state, const F4Step *step,
                                      EliminationPlan plan)
{
    plan.primes = state->basis.primes;
    plan.prime_count = state->basis.prime_count;
    plan.is_unlucky = state->is_unlucky;
    MacaulayMatrix built = macaulay_matrix(run, &state->basis, step->rows, step->reducers);
    SparseRows found = plan.prime_count
                           ? reduced_rows(run, &built.matrix, plan)
                           : rows_over_integers(run, &state->basis, &built, plan.keeps_leads);
    for (size_t i = 0; i < found.size; i++) {
        uint32_t *columns = (uint32_t *)found.items[i].columns;
        for (uint32_t k = 0; k < found.items[i].length; k++)
            columns[k] = monomial_of_column(run, &state->basis, &built, columns[k]);
    }
    macaulay_release(run, &built);
    return found;
}

static void take_f4_step(Run *run, F4State *state, F4Step *step)
{
    PolynomialBasis *basis = &state->basis;
    EliminationPlan plan = {.known_rank = SIZE_MAX};
    if (state->given->trace.count)
        keep_traced_rows(state, step);
    else if (follows_series(state, step->degree))
        plan.known_rank = lacking_leads(state, step->degree);
    if (!step->rows.size || !plan.known_rank)
        return;
    plan.is_useful = allocate(run, step->rows.size, sizeof(bool));
    SparseRows found = reduced_polynomials(run, state, step, plan);
    note_useful_rows(run, state, step, plan.is_useful);
    /* The largest lead comes first, so none is divided by one that has joined before it. */
    for (size_t i = 0; i < found.size; i++) {
        int64_t excess = excess_of_sugar(run, &basis->table, found.items[i], step->degree);
        state->has_fallen |= excess > 0;
        APPEND(run, basis->excesses, basis->table.is_graded ? 0 : excess);
        APPEND(run, basis->polynomials, found.items[i]);
        join_basis(run, basis, (uint32_t)basis->polynomials.size - 1);
    }
    release(run, found.items);
    release(run, plan.is_useful);
}

static bool is_f4_done(const F4State *state)
{
    if (state->given->trace.count && state->replayed == state->given->trace.count)
        return true;
    return !state->basis.pairs.size && !state->waiting.size;
}

static SparseRows final_basis(Run *run, F4State *state)
{
    PolynomialBasis *basis = &state->basis;
    Integers eliminated = state->given->eliminated;
    F4Step step = {0};
    for (size_t i = 0; i < basis->minimal.size; i++) {
        Monomial lead = lead_monomial(basis, basis->minimal.items[i]);
        bool is_wanted = true;
        for (int k = 0; k < eliminated.count; k++)
            is_wanted &=
                !exponent_at(exponents_of(&basis->table, lead), (int)eliminated.entries[k]);
        if (is_wanted)
            APPEND(run, step.rows, ((Multiple){basis->minimal.items[i], lead}));
    }
    return reduced_polynomials(run, state, &step, (EliminationPlan){.keeps_leads = true});
}

static Table exponents_of_terms(Run *run, const Monomials *table, SparseRows polynomials)
{
    Positions terms = {0};
    for (size_t i = 0; i < polynomials.size; i++)
        EXTEND(run, terms, polynomials.items[i].columns, polynomials.items[i].length);
    return table_of_exponents(run, table, terms);
}

/* Return the coefficients of the rows that were last reduced over Z, in one column. */
static Table integers_of_terms(Run *run, const PolynomialBasis *basis, SparseRows rows)
{
    const IntegerCoefficients *own = basis->integers.items + (basis->integers.size - rows.size);
    IntegerArray entries = {0};
    for (size_t i = 0; i < rows.size; i++)
        EXTEND(run, entries, own[i].entries, rows.items[i].length);
    return table_of_integers(entries.items, entries.size, 1);
}

void f4(Run *run, const F4Arguments *given, F4Result *result)
{
    int count = given->exponents.width;
    require(run, count > 0);
    require_positions(run, given->eliminated, count);
    F4State state = {.given = given};
    PolynomialBasis *basis = &state.basis;
    basis->table = monomials_start(run, count, &given->order);
    monomials_weigh_first(run, &basis->table, count - given->weightless);
    basis->primes = prepare_primes(run, given->primes);
    basis->prime_count = (size_t)given->primes.count;
    basis->max_degree = given->max_degree;
    require(run, !given->numerator.count || (basis->table.is_graded && !given->weightless));
    if (given->numerator.count && !given->trace.count)
        APPEND(run, basis->numerator, 1);
    state.is_unlucky = allocate(run, basis->prime_count, sizeof(bool));
    read_polynomials(run, basis, &given->exponents, &given->coefficients, given->ends);
    for (uint32_t i = 0; i < basis->polynomials.size; i++) {
        basis->excesses.items[i] =
            excess_of_sugar(run, &basis->table, basis->polynomials.items[i], 0);
        APPEND(run, state.waiting, i);
    }

    while (!is_f4_done(&state)) {
        report_progress(run, (size_t)state.rows_met, basis->pairs.size + state.waiting.size);
        F4Step step = next_f4_step(run, &state);
        take_f4_step(run, &state, &step);
        release(run, step.rows.items);
        release(run, step.reducers.items);
    }

    SparseRows reduced = final_basis(run, &state);
    result->exponents = exponents_of_terms(run, &basis->table, reduced);
    result->residues = basis->prime_count ? residues_of_rows(run, reduced, basis->prime_count)
                                          : integers_of_terms(run, basis, reduced);
    result->ends = ends_of_rows(run, reduced);
    result->unlucky = positions_of_flags(run, state.is_unlucky, basis->prime_count);
    result->trace = as_integers(run, state.trace);
    result->needed = as_integers(run, state.needed);
}
