#include "critical.h"

#include <stdlib.h>

#include "colons.h"
#include "ordering.h"

/* Give the polynomials their monic coefficients modulo prime number k. */
static void write_monic(Run *run, const PolynomialBasis *basis, const Table *integers, size_t k)
{
    const Prime *p = &basis->primes[k];
    uint32_t *powers = powers_of_base(run, integers->width, p);
    size_t start = 0;
    for (size_t i = 0; i < basis->polynomials.size; i++) {
        Polynomial own = for_prime(basis->polynomials.items[i], k);
        uint32_t *residues = (uint32_t *)own.coefficients;
        residues_of_digits(run, integers, start, own.length, p, powers, residues);
        require(run, residues[0] != 0);
        uint32_t inverse = inverse_modulo(residues[0], p);
        for (size_t at = 0; at < own.length; at++)
            residues[at] = times_modulo(residues[at], inverse, p);
        start += own.length;
    }
    release(run, powers);
}

IntegerCoefficients measured_coefficients(Run *run, const Integer *entries, size_t length)
{
    int64_t most = 0;
    size_t limbs = 0;
    for (size_t k = 0; k < length; k++) {
        int64_t bits = integer_bits(entries[k]);
        most = bits > most ? bits : most;
        limbs += (size_t)bits / 64 + 1;
    }
    spend(run, length);
    return (IntegerCoefficients){entries, most, length ? limbs / length : 0};
}

/* Read integers that are rows of 32-bit digits, as in `residues_of_digits`. */
static IntegerCoefficients read_integers(Run *run, const Table *digits, size_t start, size_t length)
{
    Integer *entries = allocate(run, length, sizeof *entries);
    size_t count = ((size_t)digits->width + 1) / 2;
    uint64_t *words = allocate(run, count, sizeof *words);
    for (size_t k = 0; k < length; k++) {
        for (int j = 0; j < digits->width; j++) {
            uint64_t digit = (uint64_t)table_entry(digits, start + k, j);
            words[j / 2] = j % 2 ? digit << 32 | (uint32_t)words[j / 2] : digit;
        }
        entries[k] = integer_read(run, words, count);
        spend(run, 1 + count / 4);
    }
    release(run, words);
    require(run, is_positive(entries[0]));
    return measured_coefficients(run, entries, length);
}

void read_polynomials(Run *run, PolynomialBasis *basis, const Table *exponents,
                      const Table *coefficients, Integers ends)
{
    require(run, exponents->width == basis->table.count);
    require(run, coefficients->height == exponents->height && coefficients->size == 4);
    require_positions(run, ends, (int64_t)exponents->height + 1);
    size_t start = 0;
    for (int i = 0; i < ends.count; i++) {
        require(run, (size_t)ends.entries[i] > start);
        size_t length = (size_t)ends.entries[i] - start;
        Monomial *monomials = allocate(run, length, sizeof *monomials);
        uint32_t *residues = allocate(run, length * basis->prime_count, sizeof *residues);
        for (size_t k = 0; k < length; k++)
            monomials[k] = monomial_of_row(run, &basis->table, exponents, start + k);
        APPEND(run, basis->polynomials, ((Polynomial){monomials, residues, (uint32_t)length}));
        APPEND(run, basis->excesses, 0);
        if (!basis->prime_count)
            APPEND(run, basis->integers, read_integers(run, coefficients, start, length));
        start += length;
    }
    for (size_t k = 0; k < basis->prime_count; k++)
        write_monic(run, basis, coefficients, k);
}

static bool is_lcm(const Monomials *table, Monomial a, Monomial b, Monomial candidate)
{
    const uint64_t *first = exponents_of(table, a);
    const uint64_t *second = exponents_of(table, b);
    for (int w = 0; w < table->words; w++)
        if (excess_of_word(first[w], second[w]) + second[w] != exponents_of(table, candidate)[w])
            return false;
    return true;
}

/* Drop the pairs that follow from two smaller ones with the new lead (the chain criterion). */
static void drop_chained_pairs(Run *run, PolynomialBasis *basis, Monomial lead)
{
    const Monomials *table = &basis->table;
    size_t kept = 0;
    for (size_t i = 0; i < basis->pairs.size; i++) {
        CriticalPair pair = basis->pairs.items[i];
        bool is_needed = !monomial_divides(table, lead, pair.lcm)
                         || is_lcm(table, lead_monomial(basis, pair.first), lead, pair.lcm)
                         || is_lcm(table, lead_monomial(basis, pair.second), lead, pair.lcm);
        if (is_needed)
            basis->pairs.items[kept++] = pair;
    }
    spend(run, basis->pairs.size);
    basis->pairs.size = kept;
}

static CriticalPair critical_pair(Run *run, const PolynomialBasis *basis, uint32_t first,
                                  uint32_t second, Monomial lcm)
{
    const int64_t *excesses = basis->excesses.items;
    int64_t excess = excesses[first] > excesses[second] ? excesses[first] : excesses[second];
    if (excess > LARGEST_WEIGHT)
        stop(run, TOO_LARGE);
    return (CriticalPair){first, second, lcm, degree_of_monomial(run, &basis->table, lcm) + excess};
}

/* A pair is needed for each minimal generator of the colon ideal of the leads by the new one, but
 * for those of coprime leads. The Hilbert series loses that of the colon ideal, times the lead. */
static void add_new_pairs(Run *run, PolynomialBasis *basis, uint32_t polynomial)
{
    Monomials *table = &basis->table;
    Monomial lead = lead_monomial(basis, polynomial);
    size_t words = (size_t)table->words;
    size_t size = basis->minimal.size;
    uint64_t *colon = allocate(run, size * words, sizeof *colon);
    bool *is_coprime = allocate(run, size, sizeof *is_coprime);
    for (size_t i = 0; i < size; i++) {
        const uint64_t *other = exponents_of(table, lead_monomial(basis, basis->minimal.items[i]));
        for (size_t w = 0; w < words; w++)
            colon[i * words + w] = excess_of_word(other[w], exponents_of(table, lead)[w]);
        is_coprime[i] = !memcmp(colon + i * words, other, words * sizeof *colon);
    }
    Positions generators = minimal_monomials(run, table, colon, size, is_coprime);
    for (size_t k = 0; k < generators.size; k++) {
        size_t i = generators.items[k];
        if (is_coprime[i])
            continue;
        for (size_t w = 0; w < words; w++)
            table->scratch[w] = colon[i * words + w] + exponents_of(table, lead)[w];
        Monomial lcm = monomial_of(run, table, table->scratch);
        CriticalPair pair = critical_pair(run, basis, basis->minimal.items[i], polynomial, lcm);
        if (basis->max_degree < 0 || pair.degree <= basis->max_degree)
            APPEND(run, basis->pairs, pair);
    }
    if (basis->numerator.size) {
        size_t degree = (size_t)degree_of_monomial(run, table, lead);
        subtract_numerator(run, table, colon, generators, degree, &basis->numerator);
    }
    release(run, generators.items);
    release(run, is_coprime);
    release(run, colon);
}

static void retire_multiples(PolynomialBasis *basis, Monomial lead)
{
    size_t kept = 0;
    for (size_t i = 0; i < basis->minimal.size; i++) {
        if (monomial_divides(&basis->table, lead, lead_monomial(basis, basis->minimal.items[i])))
            continue;
        basis->minimal.items[kept] = basis->minimal.items[i];
        basis->lead_masks.items[kept] = basis->lead_masks.items[i];
        kept++;
    }
    basis->minimal.size = kept;
    basis->lead_masks.size = kept;
}

static void insert_by_length(Run *run, PolynomialBasis *basis, uint32_t polynomial)
{
    const Polynomial *all = basis->polynomials.items;
    size_t at = basis->minimal.size;
    APPEND(run, basis->minimal, 0);
    APPEND(run, basis->lead_masks, 0);
    for (; at > 0 && all[basis->minimal.items[at - 1]].length > all[polynomial].length; at--) {
        basis->minimal.items[at] = basis->minimal.items[at - 1];
        basis->lead_masks.items[at] = basis->lead_masks.items[at - 1];
    }
    basis->minimal.items[at] = polynomial;
    basis->lead_masks.items[at] = basis->table.masks.items[lead_monomial(basis, polynomial)];
}

void join_basis(Run *run, PolynomialBasis *basis, uint32_t polynomial)
{
    Monomial lead = lead_monomial(basis, polynomial);
    drop_chained_pairs(run, basis, lead);
    if (basis->max_degree != 0 || basis->numerator.size)
        add_new_pairs(run, basis, polynomial);
    retire_multiples(basis, lead);
    insert_by_length(run, basis, polynomial);
    if (total_degree(exponents_of(&basis->table, lead), basis->table.words) == 0)
        basis->pairs.size = 0; /* It is the unit ideal. */
}

static int compare_multiples(const void *a, const void *b)
{
    const Multiple *first = a;
    const Multiple *second = b;
    if (first->lead != second->lead)
        return first->lead < second->lead ? -1 : 1;
    return (first->polynomial > second->polynomial) - (first->polynomial < second->polynomial);
}

/* Sort by the order of the leads. Their numbers would depend on which rows a run has met. */
static void sort_multiples(Run *run, const Monomials *table, Multiples *multiples)
{
    size_t size = multiples->size;
    Monomial *leads = allocate(run, size, sizeof *leads);
    uint32_t *rank = allocate(run, table->hashes.size, sizeof *rank);
    for (size_t i = 0; i < size; i++)
        leads[i] = multiples->items[i].lead;
    sort_monomials(run, table, leads, size);
    for (size_t i = 0; i < size; i++)
        rank[leads[i]] = (uint32_t)(size - 1 - i);
    for (size_t i = 0; i < size; i++)
        multiples->items[i].lead = rank[multiples->items[i].lead];
    qsort(multiples->items, size, sizeof(Multiple), compare_multiples);
    for (size_t i = 0; i < size; i++)
        multiples->items[i].lead = leads[size - 1 - multiples->items[i].lead];
    release(run, rank);
    release(run, leads);
}

void take_pairs(Run *run, PolynomialBasis *basis, int64_t degree, Multiples *reducers,
                Multiples *rows)
{
    Multiples sides = {0};
    size_t kept = 0;
    for (size_t i = 0; i < basis->pairs.size; i++) {
        CriticalPair pair = basis->pairs.items[i];
        if (pair.degree > degree) {
            basis->pairs.items[kept++] = pair;
            continue;
        }
        APPEND(run, sides, ((Multiple){pair.first, pair.lcm}));
        APPEND(run, sides, ((Multiple){pair.second, pair.lcm}));
    }
    basis->pairs.size = kept;
    if (sides.size)
        sort_multiples(run, &basis->table, &sides);
    for (size_t i = 0; i < sides.size; i++) {
        Multiple side = sides.items[i];
        if (i == 0 || side.lead != sides.items[i - 1].lead)
            APPEND(run, *reducers, side);
        else if (side.polynomial != sides.items[i - 1].polynomial)
            APPEND(run, *rows, side);
    }
    release(run, sides.items);
}

Multiples rows_of_criterion(Run *run, PolynomialBasis *basis, int64_t basis_size,
                            Multiples *reducers)
{
    Multiples rows = {0};
    for (uint32_t i = 0; i < basis->polynomials.size; i++) {
        if (i < basis_size)
            join_basis(run, basis, i);
        else
            APPEND(run, rows, ((Multiple){i, lead_monomial(basis, i)}));
    }
    take_pairs(run, basis, INT64_MAX, reducers, &rows);
    return rows;
}
