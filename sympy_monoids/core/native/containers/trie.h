/* A trie that finds a divisor of a term among many sparse monomials.
 *
 * A monomial is a row of 8-bit entries, padded with zeros to a multiple of 64. Its path is its
 * support, in the order of the columns; it ends at a leaf, which is split when it is full. Its
 * signature is the union of the words of its support: a divisor has no bit that the term lacks.
 */

#ifndef NATIVE_CONTAINERS_TRIE_H
#define NATIVE_CONTAINERS_TRIE_H

#include "array.h"
#include "bits.h"

/* A leaf's `memory` has `room` signatures, and then the numbers of as many monomials. An inner
 * node's has the bit set of the columns that have a branch, then a leaf for the paths that end
 * there, and then those branches. */
typedef struct {
    uint64_t common; /* The bits that every signature below has. */
    uint64_t *memory;
    uint32_t size; /* The number of monomials, or of nodes in `memory`. */
    uint32_t room; /* 0 for an inner node. */
} TrieNode;

typedef struct {
    TrieNode root;
    int words;           /* A row has 64 times as many entries. */
    const int8_t *rows;  /* The monomials, which the user keeps. */
    const int8_t *zeros; /* A row of them. */
} Trie;

/* What one thread needs to search. */
typedef struct {
    int8_t *term; /* The user writes here what is to be divided. */
    bool (*accepts)(void *context, uint32_t number); /* Unless NULL, it may turn a divisor down. */
    void *context;
    uint64_t *support; /* Of the term. */
    uint64_t signature;
    ARRAY(const TrieNode *) nodes; /* Those to be visited. */
} TrieSearch;

MODULE_API void trie_start(Run *run, Trie *trie, int stride);
MODULE_API void trie_start_search(Run *run, const Trie *trie, TrieSearch *search);

/* Add one of the `rows`, which may have moved since the last call. */
MODULE_API void trie_add(Run *run, Trie *trie, const int8_t *rows, size_t number);

/* Return the number of a divisor of `search->term`, or -1. */
MODULE_API int64_t trie_find(Run *run, const Trie *trie, TrieSearch *search);

static inline const int8_t *trie_row(const Trie *trie, size_t number)
{
    return trie->rows + number * 64 * (size_t)trie->words;
}

/* Write the set of the columns where `a` exceeds `b`, and return the union of its words. */
static inline uint64_t exceeding_columns(const int8_t *a, const int8_t *b, uint64_t *set, int words)
{
    uint64_t signature = 0;
    for (int w = 0; w < words; w++) {
        set[w] = exceeding_bytes(a + 64 * w, b + 64 * w);
        signature |= set[w];
    }
    return signature;
}

#endif
