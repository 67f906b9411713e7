/* Gaussian elimination on sparse rows, modulo one prime or several. */

#ifndef NATIVE_POLYNOMIALS_ELIMINATION_H
#define NATIVE_POLYNOMIALS_ELIMINATION_H

#include "../containers/array.h"
#include "residues.h"

/* Each row holds its coefficients for every prime. */
typedef struct {
    size_t width;
    SparseRow *pivots; /* For each column, a monic row that starts there, or one of length 0. */
    SparseRow *rows;   /* Those that are to be reduced. */
    size_t height;     /* Their number. */
} SparseMatrix;

typedef ARRAY(SparseRow) SparseRows;

typedef struct {
    const Prime *primes;
    size_t prime_count;
    size_t known_rank; /* Once so many new rows are found, the rest are skipped. */
    bool keeps_leads;  /* The rows are pivots already, and only their tails are to be reduced. */
    bool *is_unlucky;  /* Is set for each prime whose leading columns are not the first prime's. */
    bool *is_useful;   /* Unless NULL, is set for each row that raises the rank. */
} EliminationPlan;

/* Return the reduced echelon form of the rows modulo the pivots, by their leading columns. Each has
 * columns and coefficients of its own. */
MODULE_API SparseRows reduced_rows(Run *run, const SparseMatrix *matrix, EliminationPlan plan);

/* Return the rank of the rows modulo the pivots and one prime. */
MODULE_API size_t rank_of_rows(Run *run, const SparseMatrix *matrix, const Prime *prime);

#endif
