#include "fglm.h"

#include "../linear/arithmetic.h"
#include "fraction_free.h"
#include "ordering.h"
#include "standard.h"

/* With D standard monomials, a row has 2 D + 1 columns. Column s is for a variable times standard
 * monomial s, if that product is not standard; column D + s is for s itself; and the last has the
 * denominator. */
typedef struct {
    uint32_t *images;   /* The column of the variable times each standard monomial. */
    IntegerRow *pivots; /* Those of the first D columns that are known so far. */
} Multiplication;

typedef struct {
    PolynomialBasis basis;
    const Prime *prime;
    StandardMonomials standard;
    Multiplication *multiplications; /* For each variable. */
    IntegerElimination elimination;
} QuotientRing;

typedef struct {
    Monomials table;
    Positions met;      /* The standard monomials and the leads, increasing. */
    IntegerRows forms;  /* Their normal forms. */
    Positions standard; /* These two are positions among them. */
    Numbers leads;
    size_t *multiplied; /* For each variable, with how many standard monomials it has been. */
    SparseRow *echelon; /* Of the normal forms modulo the prime: a monic row for some columns. */
    Sums *dense;        /* A row for the elimination there; only the first of each eight counts. */
} OrderWalk;

static Multiplication *multiplication_by(Run *run, QuotientRing *ring, int j)
{
    Multiplication *own = &ring->multiplications[j];
    uint32_t size = (uint32_t)ring->standard.monomials.size;
    if (own->images)
        return own;
    own->images = allocate(run, size, sizeof *own->images);
    own->pivots = allocate(run, 2 * (size_t)size + 1, sizeof *own->pivots);
    for (uint32_t s = 0; s < size; s++) {
        Monomial product =
            times_variable(run, &ring->basis.table, ring->standard.monomials.items[s], j);
        uint32_t successor = standard_successor(&ring->standard, product);
        own->images[s] = successor ? size + successor - 1 : s;
    }
    return own;
}

/* Reduce the tails of a matrix's rows in the field. Residues are given as integers. */
static IntegerRows with_standard_tails(Run *run, const PolynomialBasis *basis,
                                       const MacaulayMatrix *built)
{
    if (!basis->prime_count)
        return reduced_integer_rows(run, basis, built, true);
    bool is_unlucky = false;
    EliminationPlan plan = {basis->primes, 1, .keeps_leads = true, .is_unlucky = &is_unlucky};
    SparseRows modular = reduced_rows(run, &built->matrix, plan);
    IntegerRows rows = {0};
    for (size_t i = 0; i < modular.size; i++) {
        SparseRow row = modular.items[i];
        Integer *entries = allocate(run, row.length, sizeof *entries);
        for (uint32_t k = 0; k < row.length; k++)
            entries[k] = integer_of(row.coefficients[k]);
        IntegerCoefficients coefficients = measured_coefficients(run, entries, row.length);
        APPEND(run, rows, ((IntegerRow){row.columns, row.length, coefficients}));
    }
    return rows;
}

/* Find the pivots that are lacking for variable j and the standard monomials from `start` to `end`.
 */
static void find_border_pivots(Run *run, QuotientRing *ring, int j, uint32_t start, uint32_t end)
{
    PolynomialBasis *basis = &ring->basis;
    Multiplication *own = &ring->multiplications[j];
    Multiples rows = {0};
    for (uint32_t s = start; s < end; s++) {
        if (own->images[s] != s || own->pivots[s].length)
            continue;
        Monomial m = times_variable(run, &basis->table, ring->standard.monomials.items[s], j);
        APPEND(run, rows, ((Multiple){shortest_reducer(run, basis, &basis->table, m), m}));
    }
    MacaulayMatrix built = macaulay_matrix(run, basis, rows, rows);
    IntegerRows found = with_standard_tails(run, basis, &built);
    IntegerRow **by_lead = allocate(run, basis->table.hashes.size, sizeof *by_lead);
    for (size_t i = 0; i < found.size; i++) {
        uint32_t *columns = (uint32_t *)found.items[i].columns;
        by_lead[monomial_of_column(run, basis, &built, columns[0])] = &found.items[i];
        for (uint32_t k = 1; k < found.items[i].length; k++) {
            Monomial m = monomial_of_column(run, basis, &built, columns[k]);
            columns[k] = (uint32_t)ring->standard.monomials.size
                         + standard_successor(&ring->standard, m) - 1;
        }
    }
    for (uint32_t s = start, i = 0; s < end; s++) {
        if (own->images[s] != s || own->pivots[s].length)
            continue;
        own->pivots[s] = *by_lead[rows.items[i++].lead];
        *(uint32_t *)own->pivots[s].columns = s;
    }
    release(run, by_lead);
    release(run, rows.items);
    macaulay_release(run, &built);
}

static uint32_t residue_of_integer(Run *run, Integer a, const Prime *p)
{
    PoolMark mark = pool_mark(run);
    Integer rest = divide(run, a, integer_of((int64_t)p->value)).remainder;
    pool_rewind(run, mark);
    return (uint32_t)small_value(rest);
}

/* Return the normal form of variable j times a normal form. */
static IntegerRow form_times_variable(Run *run, QuotientRing *ring, IntegerRow form, int j)
{
    Multiplication *own = multiplication_by(run, ring, j);
    uint32_t size = (uint32_t)ring->standard.monomials.size;
    uint32_t *columns = allocate(run, form.length, sizeof *columns);
    columns[form.length - 1] = 2 * size;
    for (uint32_t k = 0; k + 1 < form.length; k++) {
        uint32_t s = form.columns[k] - size;
        columns[k] = own->images[s];
        /* Most variables multiply nothing but 1. The others will need all their pivots. */
        if (columns[k] == s && !own->pivots[s].length)
            find_border_pivots(run, ring, j, 0, s ? size : 1);
    }
    ring->elimination.pivots = own->pivots;
    form.columns = columns;
    IntegerRow product = reduced_integer_row(run, &ring->elimination, form);
    release(run, columns);
    Integer *entries = (Integer *)product.coefficients.entries;
    for (uint32_t k = 0; ring->basis.prime_count && k < product.length; k++)
        entries[k] = integer_of(residue_of_integer(run, entries[k], ring->prime));
    product.coefficients = measured_coefficients(run, entries, product.length);
    return product;
}

/* Tell whether a normal form is independent of the earlier ones modulo the prime. If so, keep it.
 */
static bool raises_rank(Run *run, const QuotientRing *ring, OrderWalk *walk, IntegerRow form)
{
    const Prime *p = ring->prime;
    uint32_t size = (uint32_t)ring->standard.monomials.size;
    for (uint32_t k = 0; k + 1 < form.length; k++)
        walk->dense[form.columns[k] - size].of_row[0] =
            residue_of_integer(run, form.coefficients.entries[k], p);
    Positions columns = {0};
    Positions entries = {0};
    for (uint32_t s = 0; s < size; s++) {
        uint32_t entry = modulo(walk->dense[s].of_row[0], p);
        walk->dense[s].of_row[0] = 0;
        if (entry && walk->echelon[s].length) {
            add_multiples(walk->dense, &(Sums){{p->value - entry}}, tail_of(walk->echelon[s]), p);
            spend(run, walk->echelon[s].length / 8);
        } else if (entry) {
            APPEND(run, columns, s);
            APPEND(run, entries, entry);
        }
    }
    spend(run, size / 4 + form.length);
    if (!columns.size)
        return false;
    uint32_t inverse = inverse_modulo(entries.items[0], p);
    for (size_t k = 0; k < entries.size; k++)
        entries.items[k] = times_modulo(entries.items[k], inverse, p);
    walk->echelon[columns.items[0]] =
        (SparseRow){columns.items, entries.items, (uint32_t)columns.size};
    return true;
}

static void meet_monomial(Run *run, const QuotientRing *ring, OrderWalk *walk, Monomial m,
                          IntegerRow form)
{
    if (raises_rank(run, ring, walk, form))
        APPEND(run, walk->standard, (uint32_t)walk->met.size);
    else
        APPEND(run, walk->leads, (int64_t)walk->met.size);
    APPEND(run, walk->met, m);
    APPEND(run, walk->forms, form);
}

/* Return the next product of variable j with a standard monomial that is above all monomials met,
 * and that no lead divides; plus 1. Return 0 if there is none. */
static Monomial next_multiple(Run *run, OrderWalk *walk, int j)
{
    for (; walk->multiplied[j] < walk->standard.size; walk->multiplied[j]++) {
        Monomial factor = walk->met.items[walk->standard.items[walk->multiplied[j]]];
        Monomial m = times_variable(run, &walk->table, factor, j);
        bool is_wanted = m != walk->met.items[walk->met.size - 1];
        for (size_t i = 0; is_wanted && i < walk->leads.size; i++)
            is_wanted = !monomial_divides(&walk->table, walk->met.items[walk->leads.items[i]], m);
        spend(run, walk->leads.size / 4);
        if (is_wanted)
            return m + 1;
    }
    return 0;
}

/* Meet the least of those products, and tell whether there was one. */
static bool take_walk_step(Run *run, QuotientRing *ring, OrderWalk *walk)
{
    Positions candidates = {0};
    for (int j = 0; j < walk->table.count; j++) {
        Monomial successor = next_multiple(run, walk, j);
        if (successor)
            APPEND(run, candidates, successor - 1);
    }
    if (!candidates.size)
        return false;
    sort_monomials(run, &walk->table, candidates.items, candidates.size);
    Monomial least = candidates.items[candidates.size - 1];
    release(run, candidates.items);
    int j = walk->table.count - 1;
    while (next_multiple(run, walk, j) != least + 1)
        j--;
    IntegerRow factor = walk->forms.items[walk->standard.items[walk->multiplied[j]]];
    meet_monomial(run, ring, walk, least, form_times_variable(run, ring, factor, j));
    return true;
}

static IntegerRow form_of_one(Run *run, uint32_t size)
{
    uint32_t *columns = allocate(run, 2, sizeof *columns);
    Integer *entries = allocate(run, 2, sizeof *entries);
    columns[0] = size;
    columns[1] = 2 * size;
    entries[0] = ONE;
    entries[1] = ONE;
    return (IntegerRow){columns, 2, measured_coefficients(run, entries, 2)};
}

static void write_walk(Run *run, const OrderWalk *walk, uint32_t size, FglmResult *result)
{
    Numbers columns = {0};
    Numbers ends = {0};
    IntegerArray entries = {0};
    for (size_t i = 0; i < walk->forms.size; i++) {
        IntegerRow form = walk->forms.items[i];
        for (uint32_t k = 0; k < form.length; k++)
            APPEND(run, columns, form.columns[k] - size);
        EXTEND(run, entries, form.coefficients.entries, form.length);
        APPEND(run, ends, (int64_t)entries.size);
    }
    result->monomials = table_of_exponents(run, &walk->table, walk->met);
    result->leads = as_integers(run, walk->leads);
    result->columns = as_integers(run, columns);
    result->entries = list_of_integers(run, entries);
    result->ends = as_integers(run, ends);
}

void fglm(Run *run, const FglmArguments *given, FglmResult *result)
{
    int count = given->exponents.width;
    require(run, given->primes.count == 1 && count > 0);
    QuotientRing ring = {.prime = prepare_primes(run, given->primes)};
    ring.basis = (PolynomialBasis){.primes = ring.prime, .prime_count = given->is_modular != 0};
    ring.basis.table = monomials_start(run, count, &given->order);
    read_polynomials(run, &ring.basis, &given->exponents, &given->coefficients, given->ends);
    ring.standard = standard_monomials(run, &ring.basis);
    uint32_t size = (uint32_t)ring.standard.monomials.size;
    ring.multiplications = allocate(run, count, sizeof *ring.multiplications);
    ring.elimination = integer_elimination(run, 2 * (size_t)size + 1);

    OrderWalk walk = {.table = monomials_start(run, count, &given->target)};
    walk.multiplied = allocate(run, count, sizeof *walk.multiplied);
    walk.echelon = allocate(run, size, sizeof *walk.echelon);
    walk.dense = allocate(run, size, sizeof *walk.dense);
    meet_monomial(run, &ring, &walk, monomial_one(run, &walk.table), form_of_one(run, size));
    while (take_walk_step(run, &ring, &walk))
        report_progress(run, walk.standard.size, size - walk.standard.size);
    write_walk(run, &walk, size, result);
}
