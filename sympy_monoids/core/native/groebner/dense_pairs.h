/* The pairs that a new rule needs, from bit sets over all the rules. This suits few columns.
 *
 * The Python fallback is `insert` and `partners` in groebner/buchberger.py. A pair is needless if
 * the leads are coprime (Buchberger), if its lcm is not minimal (Gebauer and Möller), if the tails
 * share a graded variable (Hemmecke and Malkin), or if both rules are monomials.
 */

#ifndef NATIVE_GROEBNER_DENSE_PAIRS_H
#define NATIVE_GROEBNER_DENSE_PAIRS_H

#include "../containers/index.h"
#include "pair_queue.h"

/* A factor of a monomial. */
typedef struct {
    int column;
    int64_t exponent;
} Power;

typedef struct {
    Index leads;
    Index tails; /* Which graded variables each tail has. A last column marks the monomials. */
    ARRAY(Power) powers;  /* Of all the leads. */
    ARRAY(size_t) starts; /* Where each lead's powers start, and last where they end. */
} DenseIndex;

/* What each thread needs to find pairs. Its sets have the rules before the new one. */
typedef struct {
    const Block **sets;  /* Room for two of the index's sets for each column. */
    int64_t *lead;       /* Of the new rule. */
    ARRAY(Block) memory; /* For the following four. */
    Block *wanted;       /* Rules whose pair is not yet known to be needless. */
    Block *waiting;      /* Rules whose lcm may be minimal, and that have not been looked at. */
    Block *exceed_twice; /* Rules whose leads exceed the new one in two columns or more. */
    Block *exceed_thrice;
    Positions live_blocks; /* Those in which `wanted` or `waiting` has a member. */
} DenseWorkspace;

MODULE_API void dense_start(Run *run, DenseIndex *index, int count);
MODULE_API void dense_start_workspace(Run *run, const DenseIndex *index, DenseWorkspace *own);

/* Add a rule. Of its tail, only the graded variables are given; a monomial has NULL. */
MODULE_API void dense_add_rule(Run *run, DenseIndex *index, const int64_t *lead,
                               const int64_t *graded_tail);

/* Append the pairs that rule k needs with those before it. */
MODULE_API void dense_find_pairs(Run *run, const DenseIndex *index, DenseWorkspace *own, size_t k,
                                 Pairs *found);

/* Remove from `leads.alive` the earlier rules whose leads are multiples of rule k's. */
MODULE_API void dense_retire_multiples(DenseIndex *index, DenseWorkspace *own, size_t k);

#endif
