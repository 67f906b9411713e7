#include "univariate.h"

#include "results.h"
#include "standard.h"

/* Multiplication by t. Its monomials are the D standard ones, and after them the border: those of
 * their products with a variable of t, and of the variables themselves, that are not standard. */
typedef struct {
    const UnivariateArguments *given;
    PolynomialBasis basis;
    StandardMonomials listed;
    size_t size;        /* D */
    uint32_t *images;   /* At j D + s: the place of variable j times standard monomial s. */
    SparseRows border;  /* Its reduced polynomials, with places as their columns. */
    uint32_t **results; /* For each prime, as in a column of `residues`. */
    size_t *degrees;    /* For each prime. */
} MultiplicationByForm;

/* A polynomial in T modulo a prime, from the constant term up. It has room for degree 2 D. */
typedef struct {
    uint32_t *entries;
    size_t length; /* Its degree plus 1. */
} Dense;

static uint32_t place_of_product(Run *run, MultiplicationByForm *own, size_t s, int j,
                                 Multiples *rows)
{
    PolynomialBasis *basis = &own->basis;
    Monomial m = times_variable(run, &basis->table, own->listed.monomials.items[s], j);
    if (!standard_successor(&own->listed, m)) {
        append_monomial(run, &own->listed, m);
        APPEND(run, *rows, ((Multiple){shortest_reducer(run, basis, &basis->table, m), m}));
    }
    return standard_successor(&own->listed, m) - 1;
}

static void find_border(Run *run, MultiplicationByForm *own)
{
    PolynomialBasis *basis = &own->basis;
    Multiples rows = {0};
    own->images = allocate(run, own->size * (size_t)basis->table.count, sizeof *own->images);
    for (int j = 0; j < basis->table.count; j++)
        for (size_t s = 0; s < (own->given->form.entries[j] ? own->size : 1); s++)
            own->images[(size_t)j * own->size + s] = place_of_product(run, own, s, j, &rows);
    MacaulayMatrix built = macaulay_matrix(run, basis, rows, rows);
    EliminationPlan plan = {basis->primes, basis->prime_count, .keeps_leads = true};
    plan.is_unlucky = allocate(run, basis->prime_count, sizeof(bool));
    own->border = reduced_rows(run, &built.matrix, plan);
    for (size_t i = 0; i < own->border.size; i++) {
        uint32_t *columns = (uint32_t *)own->border.items[i].columns;
        for (uint32_t k = 0; k < own->border.items[i].length; k++) {
            Monomial m = monomial_of_column(run, basis, &built, columns[k]);
            columns[k] = standard_successor(&own->listed, m) - 1;
        }
    }
    macaulay_release(run, &built);
}

/* Add a multiple of one list of residues to another (Shoup's product). */
static void add_scaled(Run *run, uint32_t *total, const uint32_t *other, size_t length,
                       uint32_t factor, const Prime *p)
{
    uint32_t prime = (uint32_t)p->value;
    uint32_t ratio = (uint32_t)(((uint64_t)factor << 32) / prime);
    for (size_t k = 0; factor && k < length; k++) {
        uint32_t product = other[k] * factor - (uint32_t)((uint64_t)other[k] * ratio >> 32) * prime;
        uint32_t sum = total[k] + (product >= prime ? product - prime : product);
        total[k] = sum >= prime ? sum - prime : sum;
    }
    spend(run, 2 + length / 16);
}

/* Give a linear functional, which is known on the standard monomials, its values on the border. */
static void extend_to_border(Run *run, const MultiplicationByForm *own, size_t k, uint32_t *values)
{
    const Prime *p = &own->basis.primes[k];
    for (size_t i = 0; i < own->border.size; i++) {
        SparseRow row = for_prime(own->border.items[i], k);
        uint64_t low = 0;
        uint64_t high = 0;
        for (uint32_t at = 1; at < row.length; at++) {
            uint64_t product = (uint64_t)row.coefficients[at] * values[row.columns[at]];
            low += (uint32_t)product;
            high += product >> 32;
        }
        uint32_t sum = modulo((uint64_t)modulo(high + (low >> 32), p) << 32 | (uint32_t)low, p);
        values[row.columns[0]] = negative_modulo(sum, p);
        spend(run, 1 + row.length / 16);
    }
}

/* Take a functional to its product with t. */
static void shift_functional(Run *run, const MultiplicationByForm *own, const Prime *p,
                             const uint32_t *values, uint32_t *shifted)
{
    memset(shifted, 0, own->size * sizeof *shifted);
    for (int j = 0; j < own->given->form.count; j++) {
        uint64_t factor = (uint64_t)own->given->form.entries[j] % p->value;
        const uint32_t *images = own->images + (size_t)j * own->size;
        for (size_t s = 0; factor && s < own->size; s++)
            shifted[s] = modulo(shifted[s] + factor * values[images[s]], p);
        spend(run, factor ? own->size / 4 : 0);
    }
}

/* Return a random functional's values at t^i, and then at each variable times t^i. Each list has
 * 2 D entries, with the highest power first. */
static uint32_t *krylov_sequences(Run *run, const MultiplicationByForm *own, size_t k)
{
    const Prime *p = &own->basis.primes[k];
    size_t length = 2 * own->size;
    size_t count = (size_t)own->basis.table.count;
    uint32_t *sequences = allocate(run, (count + 1) * length, sizeof *sequences);
    uint32_t *values = allocate(run, own->listed.monomials.size, sizeof *values);
    uint32_t *shifted = allocate(run, own->size, sizeof *shifted);
    uint64_t state = p->value;
    for (size_t s = 0; s < own->size; s++) {
        state = state * 6364136223846793005u + 1442695040888963407u; /* Knuth's generator. */
        values[s] = modulo(state >> 32, p);
    }
    for (size_t at = length; at-- > 0;) {
        extend_to_border(run, own, k, values);
        sequences[at] = values[0];
        for (size_t j = 0; j < count; j++)
            sequences[(j + 1) * length + at] = values[own->images[j * own->size]];
        shift_functional(run, own, p, values, shifted);
        memcpy(values, shifted, own->size * sizeof *values);
    }
    release(run, values);
    release(run, shifted);
    return sequences;
}

static Dense dense_zero(Run *run, size_t size)
{
    return (Dense){allocate(run, 2 * size + 2, sizeof(uint32_t)), 0};
}

/* Add a multiple of a polynomial, times a power of T. */
static void add_dense(Run *run, Dense *total, Dense other, uint32_t factor, size_t shift,
                      const Prime *p)
{
    add_scaled(run, total->entries + shift, other.entries, other.length, factor, p);
    if (other.length + shift > total->length)
        total->length = other.length + shift;
    while (total->length && !total->entries[total->length - 1])
        total->length--;
}

/* Replace a polynomial by its remainder. If there is a cofactor, it follows the same steps. */
static void reduce_dense(Run *run, Dense *rest, Dense divisor, Dense *cofactor,
                         Dense divisor_cofactor, const Prime *p)
{
    uint32_t inverse = negative_modulo(inverse_modulo(divisor.entries[divisor.length - 1], p), p);
    while (rest->length >= divisor.length) {
        uint32_t factor = times_modulo(rest->entries[rest->length - 1], inverse, p);
        size_t shift = rest->length - divisor.length;
        add_dense(run, rest, divisor, factor, shift, p);
        if (cofactor)
            add_dense(run, cofactor, divisor_cofactor, factor, shift, p);
    }
}

static Dense product_modulo(Run *run, Dense a, Dense b, Dense f, const Prime *p)
{
    Dense product = dense_zero(run, f.length);
    for (size_t i = 0; i < a.length; i++)
        add_dense(run, &product, b, a.entries[i], i, p);
    reduce_dense(run, &product, f, NULL, f, p);
    return product;
}

/* Euclid's algorithm on T^(2 D) and a sequence, half of the way. The last cofactor is its minimal
 * polynomial. Modulo that, the one before is inverse to its numerator, up to a constant. */
static void last_cofactors(Run *run, const uint32_t *sequence, size_t size, const Prime *p,
                           Dense cofactors[2])
{
    Dense rests[2] = {dense_zero(run, size), dense_zero(run, size)};
    rests[0].entries[2 * size] = 1;
    rests[0].length = 2 * size + 1;
    add_dense(run, &rests[1], (Dense){(uint32_t *)sequence, 2 * size}, 1, 0, p);
    cofactors[0] = dense_zero(run, size);
    cofactors[1] = dense_zero(run, size);
    cofactors[1].entries[0] = 1;
    cofactors[1].length = 1;
    while (rests[1].length > size) {
        reduce_dense(run, &rests[0], rests[1], &cofactors[0], cofactors[1], p);
        Dense rest = rests[0];
        Dense cofactor = cofactors[0];
        rests[0] = rests[1];
        rests[1] = rest;
        cofactors[0] = cofactors[1];
        cofactors[1] = cofactor;
    }
    release(run, rests[0].entries);
    release(run, rests[1].entries);
}

/* Return the numerator of a sequence's generating function over f, times a polynomial modulo f. */
static Dense numerator_times(Run *run, const uint32_t *sequence, size_t size, Dense factor, Dense f,
                             const Prime *p)
{
    Dense numerator = dense_zero(run, f.length);
    for (size_t i = 1; i < f.length; i++)
        add_dense(run, &numerator, (Dense){f.entries + i, f.length - i}, sequence[2 * size - i], 0,
                  p);
    Dense product = product_modulo(run, numerator, factor, f, p);
    release(run, numerator.entries);
    return product;
}

static void represent_for_prime(Run *run, void *context, size_t k)
{
    MultiplicationByForm *own = context;
    const Prime *p = &own->basis.primes[k];
    size_t size = own->size;
    size_t count = (size_t)own->basis.table.count;
    uint32_t *sequences = krylov_sequences(run, own, k);
    Dense cofactors[2];
    last_cofactors(run, sequences, size, p, cofactors);
    Dense f = dense_zero(run, size);
    uint32_t lead = cofactors[1].entries[cofactors[1].length - 1];
    add_dense(run, &f, cofactors[1], inverse_modulo(lead, p), 0, p);
    size_t degree = f.length - 1;
    Dense constant = numerator_times(run, sequences, size, cofactors[0], f, p);
    uint32_t scale = inverse_modulo(constant.entries[0], p);
    Dense slope = {allocate(run, f.length, sizeof(uint32_t)), degree};
    for (size_t i = 1; i <= degree; i++)
        slope.entries[i - 1] = times_modulo(times_modulo(f.entries[i], scale, p), (uint32_t)i, p);
    Dense factor = product_modulo(run, slope, cofactors[0], f, p);
    uint32_t *written = allocate(run, (count + 1) * f.length, sizeof *written);
    for (size_t j = 0; j <= count; j++) {
        Dense g = j ? numerator_times(run, sequences + j * 2 * size, size, factor, f, p) : f;
        g.entries[degree] = 1;
        for (size_t i = 0; i <= degree; i++)
            written[j * f.length + i] = g.entries[degree - i];
        release(run, j ? g.entries : NULL);
    }
    own->results[k] = written;
    own->degrees[k] = degree;
    release(run, sequences);
}

void univariate(Run *run, const UnivariateArguments *given, UnivariateResult *result)
{
    int count = given->exponents.width;
    size_t prime_count = (size_t)given->primes.count;
    require(run, prime_count > 0 && count > 0 && given->form.count == count);
    require_positions(run, given->form, INT32_MAX);
    MultiplicationByForm own = {given};
    own.basis.primes = prepare_primes(run, given->primes);
    own.basis.prime_count = prime_count;
    own.basis.table = monomials_start(run, count, &given->order);
    read_polynomials(run, &own.basis, &given->exponents, &given->coefficients, given->ends);
    own.listed = standard_monomials(run, &own.basis);
    own.size = own.listed.monomials.size;
    find_border(run, &own);
    own.results = allocate(run, prime_count, sizeof *own.results);
    own.degrees = allocate(run, prime_count, sizeof *own.degrees);
    share(run, prime_count, represent_for_prime, &own);

    size_t height = ((size_t)count + 1) * (own.degrees[0] + 1);
    uint32_t *residues = allocate(run, height * prime_count, sizeof *residues);
    bool *is_unlucky = allocate(run, prime_count, sizeof *is_unlucky);
    for (size_t k = 0; k < prime_count; k++) {
        is_unlucky[k] = own.degrees[k] != own.degrees[0];
        for (size_t at = 0; at < height && !is_unlucky[k]; at++)
            residues[at * prime_count + k] = own.results[k][at];
    }
    int width = (int)prime_count;
    result->degree = (int64_t)own.degrees[0];
    result->residues = (Table){residues, height, width, width, sizeof *residues};
    result->unlucky = positions_of_flags(run, is_unlucky, prime_count);
}
