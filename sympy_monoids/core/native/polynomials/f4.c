#include "f4.h"

#include "macaulay.h"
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
} F4State;

/* The rows of one degree. Those of pairs come first, and then the generators. */
typedef struct {
    int64_t degree;
    Multiples reducers;
    Multiples rows;
    int64_t first_number;
} F4Step;

static int64_t generator_degree(const F4State *state, uint32_t generator)
{
    return degree_of_monomial(&state->basis.table, lead_monomial(&state->basis, generator));
}

static int64_t lowest_waiting_degree(const F4State *state)
{
    int64_t lowest = INT64_MAX;
    for (size_t i = 0; i < state->basis.pairs.size; i++) {
        int64_t degree = degree_of_monomial(&state->basis.table, state->basis.pairs.items[i].lcm);
        lowest = degree < lowest ? degree : lowest;
    }
    for (size_t i = 0; i < state->waiting.size; i++) {
        int64_t degree = generator_degree(state, state->waiting.items[i]);
        lowest = degree < lowest ? degree : lowest;
    }
    return lowest;
}

/* Take all that has the lowest degree: the normal strategy. */
static F4Step next_f4_step(Run *run, F4State *state)
{
    F4Step step = {.degree = lowest_waiting_degree(state), .first_number = state->rows_met};
    take_pairs(run, &state->basis, step.degree, &step.reducers, &step.rows);
    size_t kept = 0;
    for (size_t i = 0; i < state->waiting.size; i++) {
        uint32_t generator = state->waiting.items[i];
        if (generator_degree(state, generator) > step.degree)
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

/* The two Hilbert series agree below this degree. So their numerators differ here by the number of
 * leads that are lacking (Traverso, 1996). */
static size_t lacking_leads(const F4State *state, int64_t degree)
{
    Words own = state->basis.numerator;
    Integers known = state->given->numerator;
    uint64_t reached = (size_t)degree < own.size ? own.items[degree] : 0;
    return (size_t)(reached - (degree < known.count ? (uint64_t)known.entries[degree] : 0));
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

/* Build the matrix, reduce its rows, and return them as polynomials. */
static SparseRows reduced_polynomials(Run *run, F4State *state, const F4Step *step,
                                      EliminationPlan plan)
{
    plan.primes = state->basis.primes;
    plan.prime_count = state->basis.prime_count;
    plan.is_unlucky = state->is_unlucky;
    MacaulayMatrix built = macaulay_matrix(run, &state->basis, step->rows, step->reducers);
    SparseRows found = reduced_rows(run, &built.matrix, plan);
    for (size_t i = 0; i < found.size; i++) {
        uint32_t *columns = (uint32_t *)found.items[i].columns;
        for (uint32_t k = 0; k < found.items[i].length; k++)
            columns[k] = built.monomials[columns[k]];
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
    else if (state->given->numerator.count)
        plan.known_rank = lacking_leads(state, step->degree);
    if (!step->rows.size || !plan.known_rank)
        return;
    plan.is_useful = allocate(run, step->rows.size, sizeof(bool));
    SparseRows found = reduced_polynomials(run, state, step, plan);
    note_useful_rows(run, state, step, plan.is_useful);
    /* The largest lead comes first, so none is divided by one that has joined before it. */
    for (size_t i = 0; i < found.size; i++) {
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
    ARRAY(int16_t) entries = {0};
    size_t height = 0;
    for (size_t i = 0; i < polynomials.size; i++) {
        Polynomial own = polynomials.items[i];
        RESERVE(run, entries, own.length * (size_t)table->count);
        for (uint32_t k = 0; k < own.length; k++) {
            const uint64_t *exponents = exponents_of(table, own.columns[k]);
            for (int j = 0; j < table->count; j++)
                entries.items[entries.size++] = (int16_t)exponent_at(exponents, j);
        }
        height += own.length;
    }
    return (Table){entries.items, height, table->count, table->count, sizeof(int16_t)};
}

void f4(Run *run, const F4Arguments *given, F4Result *result)
{
    int count = given->exponents.width;
    require(run, given->primes.count > 0 && count > 0);
    require_positions(run, given->eliminated, count);
    F4State state = {.given = given};
    PolynomialBasis *basis = &state.basis;
    basis->table = monomials_start(run, count, &given->order);
    basis->primes = prepare_primes(run, given->primes);
    basis->prime_count = (size_t)given->primes.count;
    basis->max_degree = given->max_degree;
    if (given->numerator.count && !given->trace.count)
        APPEND(run, basis->numerator, 1);
    state.is_unlucky = allocate(run, basis->prime_count, sizeof(bool));
    read_polynomials(run, basis, &given->exponents, &given->coefficients, given->ends);
    for (uint32_t i = 0; i < basis->polynomials.size; i++)
        if (given->max_degree < 0 || generator_degree(&state, i) <= given->max_degree)
            APPEND(run, state.waiting, i);

    while (!is_f4_done(&state)) {
        report_progress(run, (size_t)state.rows_met, basis->pairs.size + state.waiting.size);
        F4Step step = next_f4_step(run, &state);
        take_f4_step(run, &state, &step);
        release(run, step.rows.items);
        release(run, step.reducers.items);
    }

    SparseRows reduced = final_basis(run, &state);
    result->exponents = exponents_of_terms(run, &basis->table, reduced);
    result->residues = residues_of_rows(run, reduced, basis->prime_count);
    result->ends = ends_of_rows(run, reduced);
    result->unlucky = positions_of_flags(run, state.is_unlucky, basis->prime_count);
    result->trace = as_integers(run, state.trace);
    result->needed = as_integers(run, state.needed);
}
