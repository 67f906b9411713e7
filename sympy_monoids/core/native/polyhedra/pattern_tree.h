/* The bit pattern trees of Terzer and Stelling (2008), which find the supports near a given one.
 *
 * Each inner node parts its supports by one bit, and each node knows the bits that all below it
 * have. Those alone may rule out the whole subtree.
 */

#ifndef NATIVE_POLYHEDRA_PATTERN_TREE_H
#define NATIVE_POLYHEDRA_PATTERN_TREE_H

#include "../containers/array.h"

typedef struct {
    uint32_t start; /* The node has the supports from this position of the tree ... */
    uint32_t end;   /* ... up to this one. */
    uint32_t right; /* Its second child, or 0 for a leaf. The first comes right after the node. */
} PatternNode;

typedef struct {
    Positions rays; /* Set by the user, and then put in the order of the tree. */
    size_t words;   /* Of each support. */
    Words supports; /* In the order of `rays`. */
    Words common;   /* For each node. */
    ARRAY(PatternNode) nodes;
} PatternTree;

/* What a support must satisfy to be found. */
typedef struct {
    const uint64_t *support;   /* The given one. */
    const uint64_t *forbidden; /* Bits that it must not have. */
    int most_new;              /* How many bits it may have outside `support`. */
    uint32_t from;             /* The least position in the tree. */
    size_t enough;             /* The search may stop once the list of those found is this long. */
} PatternQuery;

/* Build the tree of `tree->rays`, which are positions among some supports. Unless it `is_split`,
 * it is one leaf, which serves a few queries best. */
MODULE_API void pattern_tree_build(Run *run, PatternTree *tree, const uint64_t *supports,
                                   size_t words, bool is_split);

/* Append the positions in the tree that fit a query. */
MODULE_API void pattern_tree_find(Run *run, const PatternTree *tree, const PatternQuery *query,
                                  Positions *found);

#endif
