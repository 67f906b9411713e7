#include "critical.h"

#include <stdlib.h>

#include "colons.h"

static void write_monic(Run *run, const Table *integers, size_t start, size_t length,
                        const Prime *p, uint32_t *residues)
{
    uint32_t leading = residue_of_digits(integers, start, p);
    require(run, leading != 0);
    uint32_t inverse = inverse_modulo(leading, p);
    for (size_t k = 0; k < length; k++)
        residues[k] = times_modulo(residue_of_digits(integers, start + k, p), inverse, p);
    spend(run, length * (size_t)integers->width);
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
        for (size_t k = 0; k < basis->prime_count; k++)
            write_monic(run, coefficients, start, length, &basis->primes[k], residues + k * length);
        APPEND(run, basis->polynomials, ((Polynomial){monomials, residues, (uint32_t)length}));
        start += length;
    }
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
        if (basis->max_degree < 0 || degree_of_monomial(table, lcm) <= basis->max_degree)
            APPEND(run, basis->pairs, ((CriticalPair){basis->minimal.items[i], polynomial, lcm}));
    }
    if (basis->numerator.size) {
        size_t degree = (size_t)degree_of_monomial(table, lead);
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

void join_basis(Run *run, PolynomialBasis *basis, uint32_t polynomial)
{
    Monomial lead = lead_monomial(basis, polynomial);
    drop_chained_pairs(run, basis, lead);
    add_new_pairs(run, basis, polynomial);
    retire_multiples(basis, lead);
    APPEND(run, basis->minimal, polynomial);
    APPEND(run, basis->lead_masks, basis->table.masks.items[lead]);
    if (degree_of_monomial(&basis->table, lead) == 0)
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
        if (degree_of_monomial(&basis->table, pair.lcm) > degree) {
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
