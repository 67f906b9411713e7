/* Buchberger's algorithm for binomials. The Python fallback is groebner/buchberger.py, whose `Task`
 * says more about the arguments.
 *
 * A term is a row: `count` exponents, and then auxiliary columns. A rule rewrites its lead to its
 * tail; its move is their difference.
 */

#ifndef NATIVE_GROEBNER_BUCHBERGER_H
#define NATIVE_GROEBNER_BUCHBERGER_H

#include "../runtime/fields.h"

/* `Goal` in __init__.py has the same numbers. */
typedef enum {
    COMPLETE_RULES,   /* The reduced Gröbner basis. */
    COMPLETE_VECTORS, /* The same, with common factors cancelled as they appear. */
    NEEDED_VECTORS,   /* Minimal generators. */
} BuchbergerGoal;

/* clang-format off */
RECORD(BuchbergerArguments,
    (int64_t, goal),
    (Table, rows),           /* Vectors; or for rules, each lead followed by its tail. */
    (Integers, is_monomial), /* For each rule, whether it has no tail. */
    (int64_t, count),        /* The number of variables. */
    (Table, order),          /* Rows of weights. Ties go by the degree, and then by reverse lex. */
    (Integers, weights),     /* Positive. Pairs are taken in order of the weight of their lcm. */
    (Integers, graded),      /* The variables for the cancellation criterion. */
    (int64_t, modulus), /* If not 0, auxiliary columns are a logarithm, the first modulo this. */
    (Integers, degrees),     /* A grading, or no entries. */
    (int64_t, bound)         /* Inputs and pairs of a higher degree in it are left out. */
)

RECORD(BuchbergerResult,
    (Table, rows),     /* The basis, in the form of the arguments. */
    (Integers, is_monomial),
    (Integers, needed) /* The positions of the inputs that did not reduce to zero. */
)
/* clang-format on */

/* Whether the 8-bit version may be tried. It alone has the sparse index, and has no monomials. */
MODULE_API bool suits_sparse_index(const BuchbergerArguments *given);

MODULE_API void buchberger8(Run *run, const BuchbergerArguments *given, BuchbergerResult *result);
MODULE_API void buchberger16(Run *run, const BuchbergerArguments *given, BuchbergerResult *result);
MODULE_API void buchberger32(Run *run, const BuchbergerArguments *given, BuchbergerResult *result);
MODULE_API void buchberger64(Run *run, const BuchbergerArguments *given, BuchbergerResult *result);

#endif
