/* The pairs that new rules need, for 256 of them at once. This suits many columns and small
 * entries.
 *
 * The criteria are those of dense_pairs.h. A pair has a minimal lcm if the quotient of the earlier
 * lead by the new one is a minimal generator of the colon ideal. Leads are polarized, as x^3 is to
 * x1 x2 x3, so a quotient is the set of polarized variables that the new lead lacks.
 *
 * One pass over the earlier rules finds the linear quotients for a whole group of new rules, which
 * are the bits of a Block. A second pass lists the few leads that no linear quotient divides.
 */

#ifndef NATIVE_GROEBNER_SPARSE_PAIRS_H
#define NATIVE_GROEBNER_SPARSE_PAIRS_H

#include "../containers/trie.h"
#include "pair_queue.h"

#define SPARSE_GROUP BLOCK_BITS

typedef struct {
    Trie leads; /* Rules that are superseded stay in it. */
    int count;  /* The variables. Power e of variable j is polarized to (e - 1) * count + j. */
    size_t polarized_count; /* Above every polarized variable in use. */
    /* For each rule: two lengths, its polarized lead, and the graded variables of its tail. */
    ARRAY(uint16_t) records;
    ARRAY(size_t) starts; /* Of each record. */
} SparseIndex;

/* A lead that has one polarized variable beyond a new one. */
typedef struct {
    uint32_t rule;
    uint16_t variable;
    uint16_t member; /* The place of the new rule in its group. */
} LinearQuotient;

/* What each thread needs to find pairs. */
typedef struct {
    ARRAY(Block) memory;
    ARRAY(LinearQuotient) linear; /* Those that may need a pair. */
    Words *candidates;            /* For each member of the group, its other quotients. */
    Words sorted;                 /* Room for one such list. */
} SparseWorkspace;

MODULE_API void sparse_start(Run *run, SparseIndex *index, int count, int stride);
MODULE_API void sparse_start_workspace(Run *run, SparseWorkspace *own);

/* Add the next of some `leads`, which may have moved. `graded` is -1 in the graded columns. */
MODULE_API void sparse_add_rule(Run *run, SparseIndex *index, const int8_t *leads,
                                const int8_t *move, const int8_t *graded);

/* Append the pairs that the group of rules from `first` on needs with the rules before each. */
MODULE_API void sparse_find_pairs(Run *run, const SparseIndex *index, SparseWorkspace *own,
                                  size_t first, Pairs *found);

#endif
