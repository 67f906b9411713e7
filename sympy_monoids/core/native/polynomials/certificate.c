#include "certificate.h"

#include "macaulay.h"

/* A sample adds up the entries with factors of so many bits. */
#define SAMPLE_BITS 10

/* Columns that no chain of rows joins have nothing in common in their normal forms. So the standard
 * monomials are numbered within each such component, and those with one number share a pass. */
typedef struct {
    uint32_t *root;      /* Of each column's component. */
    uint32_t *standards; /* For a root: how many standard monomials its component has. */
    uint32_t *number;    /* For a standard monomial. */
    uint32_t most;       /* Of the standards. */
} ColumnComponents;

/* A row that has entries in columns whose values may differ from 0. */
typedef struct {
    const SparseRow *row;
    size_t end; /* Of those entries in the list of all. */
} LiveRow;

/* The rows that matter in one pass: the pivots from the least monomial up, and then the others. */
typedef struct {
    ARRAY(LiveRow) rows;
    size_t pivots;
    ARRAY(ChosenEntry) entries;
    uint32_t *slot; /* For each column: 0 if its values are 0, and else where they are kept. */
    uint32_t slots;
} LiveRows;

/* What a thread needs for one pass, which finds the coefficients of ROWS_AT_ONCE numbers. */
typedef struct {
    LiveRows live;
    ARRAY(Reduced) values; /* For each prime, for each slot. */
    Reduced *digits;       /* Of one slot's values, in the mixed radix of the first primes. */
    bool has_remainder;
    bool has_large_entry;
    CacheGap gap;
} NormalFormPass;

typedef struct {
    const NormalFormsArguments *given;
    const Prime *primes;
    SparseMatrix matrix;
    ColumnComponents components;
    NormalFormPass *passes; /* For each thread. */
    uint32_t *places;       /* For each prime, the residues of the place values of those digits. */
    uint32_t *inverses;     /* For each of the first primes, that of its own place value. */
    ChosenEntry *counting;  /* The k-th has the column and the place k. */
    LiveRows sampled;
    uint32_t *sample;
} Certificate;

static uint32_t root_of_column(uint32_t *root, uint32_t j)
{
    while (root[j] != j) {
        root[j] = root[root[j]];
        j = root[j];
    }
    return j;
}

static void link_columns(Run *run, uint32_t *root, SparseRow row)
{
    for (uint32_t k = 1; k < row.length; k++) {
        uint32_t first = root_of_column(root, row.columns[0]);
        root[root_of_column(root, row.columns[k])] = first;
    }
    spend(run, row.length);
}

static ColumnComponents column_components(Run *run, const SparseMatrix *matrix)
{
    ColumnComponents found = {0};
    found.root = allocate(run, matrix->width, sizeof(uint32_t));
    found.standards = allocate(run, matrix->width, sizeof(uint32_t));
    found.number = allocate(run, matrix->width, sizeof(uint32_t));
    for (uint32_t j = 0; j < matrix->width; j++)
        found.root[j] = j;
    for (size_t j = 0; j < matrix->width; j++)
        link_columns(run, found.root, matrix->pivots[j]);
    for (size_t i = 0; i < matrix->height; i++)
        link_columns(run, found.root, matrix->rows[i]);
    for (uint32_t j = 0; j < matrix->width; j++) {
        uint32_t root = root_of_column(found.root, j);
        found.root[j] = root;
        if (matrix->pivots[j].length)
            continue;
        found.number[j] = found.standards[root]++;
        if (found.standards[root] > found.most)
            found.most = found.standards[root];
    }
    return found;
}

/* Tell whether a column's component has a standard monomial with this number. */
static inline bool reaches_number(const Certificate *state, size_t j, size_t number)
{
    return state->components.standards[state->components.root[j]] > number;
}

static bool are_zero_residues(Reduced residues)
{
    uint32_t bits = 0;
    for (int r = 0; r < ROWS_AT_ONCE; r++)
        bits |= residues.of_row[r];
    return !bits;
}

/* Note the entries of a row that matter, with their slots. Tell whether there are any. */
static bool add_live_row(Run *run, LiveRows *live, const SparseRow *row)
{
    size_t before = live->entries.size;
    RESERVE(run, live->entries, row->length);
    ChosenEntry *next = live->entries.items + before;
    for (uint32_t k = 0; k < row->length; k++) {
        *next = (ChosenEntry){live->slot[row->columns[k]], k};
        next += next->column != 0;
    }
    live->entries.size = (size_t)(next - live->entries.items);
    spend(run, 1 + row->length / 4);
    if (live->entries.size > before)
        APPEND(run, live->rows, ((LiveRow){row, live->entries.size}));
    return live->entries.size > before;
}

/* Find the rows that matter if only the standard monomials with `count` numbers have values. Those
 * share the first slots; then each pivot that matters has one. */
static void find_live_rows(Run *run, const Certificate *state, size_t first_number, uint32_t count,
                           LiveRows *live)
{
    const SparseMatrix *matrix = &state->matrix;
    if (!live->slot)
        live->slot = allocate(run, matrix->width, sizeof *live->slot);
    live->rows.size = 0;
    live->entries.size = 0;
    live->slots = 1 + count;
    for (size_t j = matrix->width; j-- > 0;) {
        size_t place = state->components.number[j] - first_number;
        live->slot[j] = 0;
        if (!matrix->pivots[j].length)
            live->slot[j] = place < count ? 1 + (uint32_t)place : 0;
        else if (reaches_number(state, j, first_number)
                 && add_live_row(run, live, &matrix->pivots[j]))
            live->slot[j] = live->slots++;
    }
    live->pivots = live->rows.size;
    for (size_t i = 0; i < matrix->height; i++)
        if (reaches_number(state, matrix->rows[i].columns[0], first_number))
            add_live_row(run, live, &matrix->rows[i]);
}

/* Extend values on the standard monomials so that the pivots vanish. Tell whether the other rows
 * then vanish too. */
static bool extend_values(Run *run, const LiveRows *live, const Prime *primes, size_t k,
                          Reduced *values)
{
    Reduced *next = values + live->slots - live->pivots;
    size_t start = 0;
    for (size_t i = 0; i < live->rows.size; i++) {
        LiveRow own = live->rows.items[i];
        Reduced sum = scalar_products(values, for_prime(*own.row, k).coefficients,
                                      live->entries.items + start, own.end - start, &primes[k]);
        spend(run, 4 + (own.end - start) / 2);
        start = own.end;
        if (i >= live->pivots && !are_zero_residues(sum))
            return false;
        for (int r = 0; r < ROWS_AT_ONCE && i < live->pivots; r++)
            next[i].of_row[r] = negative_modulo(sum.of_row[r], &primes[k]);
    }
    return true;
}

static uint32_t next_small_number(uint64_t *state)
{
    *state = *state * 6364136223846793005u + 1442695040888963407u; /* Knuth's generator. */
    return (uint32_t)(*state >> (64 - SAMPLE_BITS));
}

static void sample_for_prime(Run *run, void *context, size_t k)
{
    Certificate *state = context;
    const LiveRows *live = &state->sampled;
    const Prime *p = &state->primes[k];
    Reduced *values = allocate(run, live->slots, sizeof *values);
    uint32_t *factors = allocate(run, live->slots, sizeof *factors);
    uint64_t random = (uint64_t)state->given->seed;
    for (size_t slot = 1; slot < live->slots; slot++) {
        factors[slot] = next_small_number(&random);
        for (int r = 0; r < ROWS_AT_ONCE; r++)
            values[slot].of_row[r] = modulo(next_small_number(&random), p);
    }
    state->passes[run->thread].has_remainder |= !extend_values(run, live, state->primes, k, values);
    Reduced sums = scalar_products(values, factors, state->counting, live->slots, p);
    for (size_t r = 0; r < ROWS_AT_ONCE; r++)
        state->sample[r * (size_t)state->given->primes.count + k] = sums.of_row[r];
    release(run, factors);
    release(run, values);
}

/* Tell whether the values of a slot, plus `half`, are below the product of the first primes. The
 * digits that those primes give (Garner, 1959) must then account for the others' residues too. */
static bool is_small_slot(const Certificate *state, NormalFormPass *pass, size_t slot)
{
    size_t small = (size_t)state->given->small_primes;
    for (size_t k = 0; k < (size_t)state->given->primes.count; k++) {
        const Prime *p = &state->primes[k];
        Reduced gap = scalar_products(pass->digits, state->places + k * small, state->counting,
                                      k < small ? k : small, p);
        const Reduced *value = &pass->values.items[k * pass->live.slots + slot];
        uint64_t raise = (uint64_t)state->given->half.entries[k] + p->value;
        uint64_t factor = k < small ? state->inverses[k] : 1;
        /* The sum is below three times the prime, so one subtraction keeps the product in range. */
        for (int r = 0; r < ROWS_AT_ONCE; r++) {
            uint64_t sum = value->of_row[r] + raise - gap.of_row[r];
            gap.of_row[r] = modulo((sum >= p->value ? sum - p->value : sum) * factor, p);
        }
        if (k >= small && !are_zero_residues(gap))
            return false;
        pass->digits[k] = gap;
    }
    return true;
}

static void run_normal_form_pass(Run *run, void *context, size_t item)
{
    const Certificate *state = context;
    size_t prime_count = (size_t)state->given->primes.count;
    NormalFormPass *pass = &state->passes[run->thread];
    LiveRows *live = &pass->live;
    if (pass->has_remainder || pass->has_large_entry)
        return;
    if (!pass->digits)
        pass->digits = allocate_apart(run, prime_count, sizeof(Reduced));
    find_live_rows(run, state, item * ROWS_AT_ONCE, ROWS_AT_ONCE, live);
    RESERVE(run, pass->values, prime_count * live->slots);
    for (size_t k = 0; k < prime_count && !pass->has_remainder; k++) {
        Reduced *values = pass->values.items + k * live->slots;
        for (int r = 0; r < ROWS_AT_ONCE; r++) {
            values[1 + r] = (Reduced){{0}};
            values[1 + r].of_row[r] = (uint32_t)state->given->denominator.entries[k];
        }
        pass->has_remainder = !extend_values(run, live, state->primes, k, values);
    }
    for (size_t slot = 1; slot < live->slots && !pass->has_remainder; slot++) {
        pass->has_large_entry |= !is_small_slot(state, pass, slot);
        spend(run, prime_count * (8 + prime_count / 4));
    }
}

static void find_place_values(Run *run, Certificate *state)
{
    size_t small = (size_t)state->given->small_primes;
    size_t prime_count = (size_t)state->given->primes.count;
    state->places = allocate(run, prime_count * small, sizeof(uint32_t));
    state->inverses = allocate(run, small, sizeof(uint32_t));
    for (size_t k = 0; k < prime_count; k++) {
        const Prime *p = &state->primes[k];
        uint32_t place = 1;
        for (size_t i = 0; i < small && i < k; i++) {
            state->places[k * small + i] = place;
            place = times_modulo(place, (uint32_t)state->primes[i].value, p);
        }
        if (k < small)
            state->inverses[k] = inverse_modulo(place, p);
        spend(run, small);
    }
}

/* Return the matrix whose rows are the others and the sides of the critical pairs. */
static SparseMatrix matrix_to_certify(Run *run, const NormalFormsArguments *given,
                                      const Prime *primes)
{
    PolynomialBasis basis = {.primes = primes, .prime_count = (size_t)given->primes.count};
    basis.table = monomials_start(run, given->exponents.width, &given->order);
    basis.max_degree = given->max_degree;
    read_polynomials(run, &basis, &given->exponents, &given->coefficients, given->ends);
    Multiples reducers = {0};
    Multiples rows = rows_of_criterion(run, &basis, given->basis_size, &reducers);
    return macaulay_matrix(run, &basis, rows, reducers).matrix;
}

void normal_forms(Run *run, const NormalFormsArguments *given, NormalFormsResult *result)
{
    int prime_count = given->primes.count;
    bool is_sample = !given->denominator.count;
    require(run, prime_count > 0 && given->small_primes >= 0 && given->small_primes <= prime_count);
    require(run, is_sample || given->denominator.count == prime_count);
    require(run, is_sample || given->half.count == prime_count);
    Certificate state = {.given = given, .primes = prepare_primes(run, given->primes)};
    state.matrix = matrix_to_certify(run, given, state.primes);
    state.components = column_components(run, &state.matrix);
    state.passes = allocate(run, run->threads, sizeof(NormalFormPass));
    state.sample = allocate(run, ROWS_AT_ONCE * (size_t)prime_count, sizeof(uint32_t));
    size_t longest = state.matrix.width + 1 + (size_t)prime_count;
    state.counting = allocate(run, longest, sizeof(ChosenEntry));
    for (uint32_t k = 0; k < longest; k++)
        state.counting[k] = (ChosenEntry){k, k};
    if (is_sample) {
        find_live_rows(run, &state, 0, state.components.most, &state.sampled);
        share(run, (size_t)prime_count, sample_for_prime, &state);
    } else {
        find_place_values(run, &state);
        size_t passes = (state.components.most + ROWS_AT_ONCE - 1) / ROWS_AT_ONCE;
        share(run, passes, run_normal_form_pass, &state);
    }
    result->passes = (state.components.most + ROWS_AT_ONCE - 1) / ROWS_AT_ONCE;
    result->entries = (int64_t)state.sampled.entries.size;
    result->slots = state.sampled.slots;
    result->all_vanish = true;
    result->all_small = true;
    for (int thread = 0; thread < run->threads; thread++) {
        result->all_vanish &= !state.passes[thread].has_remainder;
        result->all_small &= !state.passes[thread].has_large_entry;
    }
    result->sample =
        (Table){state.sample, ROWS_AT_ONCE, prime_count, prime_count, sizeof(uint32_t)};
}
