#include "trie.h"

#include "../tuning.h"

/* At this depth a leaf is never split. That bounds the recursion, and marks paths that have ended.
 */
#define DEEPEST_LEAF 24

/* Nodes get memory for a multiple of this many children or signatures: the words of a Block. */
#define NODE_GROWTH BLOCK_WORDS

static inline bool is_inner(const TrieNode *node)
{
    return node->size && !node->room;
}

static inline uint32_t *numbers_in(const TrieNode *leaf)
{
    return (uint32_t *)(leaf->memory + leaf->room);
}

static inline TrieNode *children_of(const TrieNode *node, int words)
{
    return (TrieNode *)(node->memory + words);
}

void trie_start(Run *run, Trie *trie, int stride)
{
    *trie = (Trie){.words = stride / 64, .zeros = allocate(run, stride, 1)};
}

void trie_start_search(Run *run, const Trie *trie, TrieSearch *search)
{
    search->term = allocate_apart(run, 64 * (size_t)trie->words, 1);
    search->support = allocate_apart(run, trie->words, sizeof(uint64_t));
}

/* Return the column at this depth of a monomial's path, or -1 if the path is shorter. */
static int path_column(const Trie *trie, uint32_t number, int depth)
{
    for (int w = 0; w < trie->words; w++) {
        uint64_t support = exceeding_bytes(trie_row(trie, number) + 64 * w, trie->zeros);
        for (; support; support &= support - 1)
            if (depth-- == 0)
                return 64 * w + lowest_bit(support);
    }
    return -1;
}

/* Put an empty leaf among the children of an inner node. */
static void insert_child(Run *run, TrieNode *node, int words, size_t at)
{
    size_t size = node->size;
    if (size % NODE_GROWTH == 0) {
        size_t bytes = words * sizeof(uint64_t) + size * sizeof(TrieNode);
        node->memory = enlarge(run, node->memory, bytes, bytes + NODE_GROWTH * sizeof(TrieNode), 1);
    }
    TrieNode *children = children_of(node, words);
    memmove(children + at + 1, children + at, (size - at) * sizeof(TrieNode));
    children[at] = (TrieNode){0};
    node->size++;
}

/* Return the child of an inner node for a column, which is made if need be. */
static TrieNode *branch_for(Run *run, TrieNode *node, int words, int column)
{
    size_t at = 1 + count_bits(node->memory[column / 64] & bits_below(column % 64));
    for (int w = 0; w < column / 64; w++)
        at += count_bits(node->memory[w]);
    if (!has_bit(node->memory, column)) {
        insert_child(run, node, words, at);
        set_bit(node->memory, column);
    }
    return children_of(node, words) + at;
}

static void add_to_leaf(Run *run, TrieNode *leaf, uint64_t signature, uint32_t number)
{
    if (leaf->size == leaf->room) {
        TrieNode old = *leaf;
        leaf->room = old.room ? 2 * old.room : NODE_GROWTH;
        leaf->memory = allocate(run, leaf->room, sizeof signature + sizeof number);
        for (uint32_t k = 0; k < old.size; k++) {
            leaf->memory[k] = old.memory[k];
            numbers_in(leaf)[k] = numbers_in(&old)[k];
        }
        release(run, old.memory);
    }
    leaf->memory[leaf->size] = signature;
    numbers_in(leaf)[leaf->size] = number;
    leaf->size++;
}

static void add_below(Run *run, const Trie *trie, TrieNode *node, int depth, uint64_t signature,
                      uint32_t number);

/* Make a leaf an inner node with the same monomials. */
static void split_leaf(Run *run, const Trie *trie, TrieNode *node, int depth)
{
    TrieNode leaf = *node;
    node->memory =
        allocate(run, trie->words * sizeof(uint64_t) + NODE_GROWTH * sizeof(TrieNode), 1);
    node->size = 1;
    node->room = 0;
    for (uint32_t k = 0; k < leaf.size; k++)
        add_below(run, trie, node, depth, leaf.memory[k], numbers_in(&leaf)[k]);
    release(run, leaf.memory);
}

static void add_below(Run *run, const Trie *trie, TrieNode *node, int depth, uint64_t signature,
                      uint32_t number)
{
    if (!is_inner(node) && node->size >= TRIE_LEAF_SIZE && depth < DEEPEST_LEAF)
        split_leaf(run, trie, node, depth);
    node->common = node->size ? node->common & signature : signature;
    if (!is_inner(node)) {
        add_to_leaf(run, node, signature, number);
        return;
    }
    int column = path_column(trie, number, depth);
    if (column < 0)
        add_below(run, trie, children_of(node, trie->words), DEEPEST_LEAF, signature, number);
    else
        add_below(run, trie, branch_for(run, node, trie->words, column), depth + 1, signature,
                  number);
}

void trie_add(Run *run, Trie *trie, const int8_t *rows, size_t number)
{
    trie->rows = rows;
    uint64_t signature = 0;
    for (int w = 0; w < trie->words; w++)
        signature |= exceeding_bytes(trie_row(trie, number) + 64 * w, trie->zeros);
    add_below(run, trie, &trie->root, 0, signature, (uint32_t)number);
    spend(run, 20 + 2 * (size_t)trie->words);
}

static inline bool divides_term(const Trie *trie, uint32_t number, const int8_t *term)
{
    const int8_t *row = trie_row(trie, number);
    for (int w = 0; w < trie->words; w++)
        if (exceeding_bytes(row + 64 * w, term + 64 * w))
            return false;
    return true;
}

/* Return which of at most 64 signatures have no bit outside the term's. */
static inline uint64_t fitting_signatures(const uint64_t *signatures, uint32_t count, uint64_t term)
{
    uint64_t fitting = 0;
    for (uint32_t k = 0; k < count; k += BLOCK_WORDS) {
        Block outside = but_not(*(const Block *)(signatures + k), block_of(term));
        fitting |= (uint64_t)zero_words(outside) << k;
    }
    return fitting & UINT64_MAX >> (64 - count);
}

/* Return the number of a divisor that the search accepts, or -1. */
static inline int64_t divisor_in_leaf(const Trie *trie, const TrieNode *leaf, TrieSearch *search)
{
    for (uint32_t start = 0; start < leaf->size; start += 64) {
        uint32_t count = leaf->size - start < 64 ? leaf->size - start : 64;
        uint64_t fitting = fitting_signatures(leaf->memory + start, count, search->signature);
        for (; fitting; fitting &= fitting - 1) {
            uint32_t number = numbers_in(leaf)[start + lowest_bit(fitting)];
            if (divides_term(trie, number, search->term)
                && (!search->accepts || search->accepts(search->context, number)))
                return number;
        }
    }
    return -1;
}

/* Queue the children that may hold a divisor. Each is written, but counted only if it may: that
 * spares the processor a branch which it cannot predict. */
static inline void queue_children(Run *run, const TrieNode *node, int words, TrieSearch *search)
{
    RESERVE(run, search->nodes, (size_t)node->size + 1);
    uint64_t outside = ~search->signature;
    const TrieNode **end = search->nodes.items + search->nodes.size;
    const TrieNode *ended_paths = children_of(node, words);
    *end = ended_paths;
    end += ended_paths->size != 0;
    const TrieNode *branches = ended_paths + 1;
    for (int w = 0; w < words; w++) {
        uint64_t present = node->memory[w];
        for (uint64_t rest = present & search->support[w]; rest; rest &= rest - 1) {
            const TrieNode *branch = branches + count_bits(present & ~rest & (rest - 1));
            PREFETCH(branch->memory);
            *end = branch;
            end += !(branch->common & outside);
        }
        branches += count_bits(present);
    }
    search->nodes.size = (size_t)(end - search->nodes.items);
}

/* Breadth first, which tries short divisors early and lets the processor fetch many nodes at once.
 */
int64_t trie_find(Run *run, const Trie *trie, TrieSearch *search)
{
    int words = trie->words;
    search->signature = exceeding_columns(search->term, trie->zeros, search->support, words);
    search->nodes.size = 0;
    APPEND(run, search->nodes, &trie->root);
    int64_t found = -1;
    for (size_t at = 0; found < 0 && at < search->nodes.size; at++) {
        const TrieNode *node = search->nodes.items[at];
        if (is_inner(node))
            queue_children(run, node, words, search);
        else
            found = divisor_in_leaf(trie, node, search);
    }
    spend(run, 4 + 2 * (size_t)words + 2 * search->nodes.size);
    return found;
}
