/* Rows for several primes, in the form in which they leave the C extension. */

#ifndef NATIVE_POLYNOMIALS_RESULTS_H
#define NATIVE_POLYNOMIALS_RESULTS_H

#include "elimination.h"

/* Return where each row ends, if they stand one after another. */
static inline Integers ends_of_rows(Run *run, SparseRows rows)
{
    Numbers ends = {0};
    int64_t total = 0;
    for (size_t i = 0; i < rows.size; i++) {
        total += rows.items[i].length;
        APPEND(run, ends, total);
    }
    return as_integers(run, ends);
}

/* Return a table with a row for each entry of the rows, and a column for each prime. */
static inline Table residues_of_rows(Run *run, SparseRows rows, size_t prime_count)
{
    Positions residues = {0};
    for (size_t i = 0; i < rows.size; i++) {
        SparseRow row = rows.items[i];
        RESERVE(run, residues, row.length * prime_count);
        for (size_t at = 0; at < row.length; at++)
            for (size_t k = 0; k < prime_count; k++)
                residues.items[residues.size++] = row.coefficients[k * row.length + at];
        spend(run, row.length * prime_count);
    }
    int width = (int)prime_count;
    return (Table){residues.items, residues.size / prime_count, width, width, sizeof(uint32_t)};
}

/* Return the positions of the flags that are set. */
static inline Integers positions_of_flags(Run *run, const bool *flags, size_t count)
{
    Numbers positions = {0};
    for (size_t k = 0; k < count; k++)
        if (flags[k])
            APPEND(run, positions, (int64_t)k);
    return as_integers(run, positions);
}

#endif
