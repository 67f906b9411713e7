#include "pattern_tree.h"

#include "../containers/bits.h"
#include "../tuning.h"

/* A node at this depth is a leaf, which bounds the recursion and the stack of a search. */
#define DEEPEST_PATTERN 200

/* Return the bit that parts a sample of a node's supports most evenly, or -1 if none parts it. */
static int64_t splitting_bit(const PatternTree *tree, uint32_t start, uint32_t end)
{
    size_t step = (end - start) / PATTERN_SAMPLES + 1;
    int64_t best = -1;
    size_t best_pairs = 0;
    for (size_t w = 0; w < tree->words; w++) {
        size_t counts[64] = {0};
        size_t samples = 0;
        /* Differences from one support part as the bits do, and are far fewer where those are
         * dense. */
        const uint64_t first = tree->supports.items[start * tree->words + w];
        for (size_t i = start; i < end; i += step) {
            uint64_t bits = tree->supports.items[i * tree->words + w] ^ first;
            for (; bits; bits &= bits - 1)
                counts[lowest_bit(bits)]++;
            samples++;
        }
        for (size_t j = 0; j < 64; j++) {
            size_t parted_pairs = counts[j] * (samples - counts[j]);
            if (parted_pairs > best_pairs) {
                best_pairs = parted_pairs;
                best = (int64_t)(64 * w + j);
            }
        }
    }
    return best;
}

static inline void swap_patterns(PatternTree *tree, size_t i, size_t k)
{
    size_t words = tree->words;
    uint32_t ray = tree->rays.items[i];
    tree->rays.items[i] = tree->rays.items[k];
    tree->rays.items[k] = ray;
    for (size_t w = 0; w < words; w++) {
        uint64_t bits = tree->supports.items[i * words + w];
        tree->supports.items[i * words + w] = tree->supports.items[k * words + w];
        tree->supports.items[k * words + w] = bits;
    }
}

/* Move the supports that lack a bit to the front, and return where the others start. */
static uint32_t partition_by_bit(PatternTree *tree, uint32_t start, uint32_t end, size_t bit)
{
    uint32_t middle = start;
    for (uint32_t i = start; i < end; i++)
        if (!has_bit(tree->supports.items + i * tree->words, bit))
            swap_patterns(tree, i, middle++);
    return middle;
}

/* Set the common bits of a node, from its supports or its children. */
static void find_common_bits(PatternTree *tree, size_t number)
{
    PatternNode node = tree->nodes.items[number];
    size_t words = tree->words;
    uint64_t *common = tree->common.items;
    for (size_t w = 0; w < words; w++) {
        uint64_t bits = UINT64_MAX;
        if (node.right)
            bits = common[(number + 1) * words + w] & common[node.right * words + w];
        else
            for (size_t i = node.start; i < node.end; i++)
                bits &= tree->supports.items[i * words + w];
        common[number * words + w] = bits;
    }
}

/* Append a node for a range of supports, and all nodes below it. */
static void build_subtree(Run *run, PatternTree *tree, uint32_t start, uint32_t end, int depth)
{
    size_t number = tree->nodes.size;
    APPEND(run, tree->nodes, ((PatternNode){start, end, 0}));
    RESERVE(run, tree->common, tree->words);
    tree->common.size += tree->words;
    spend(run, (end - start + 16) * tree->words);
    bool may_split = end - start > PATTERN_LEAF_SIZE && depth < DEEPEST_PATTERN;
    int64_t bit = may_split ? splitting_bit(tree, start, end) : -1;
    if (bit >= 0) {
        uint32_t middle = partition_by_bit(tree, start, end, (size_t)bit);
        build_subtree(run, tree, start, middle, depth + 1);
        tree->nodes.items[number].right = (uint32_t)tree->nodes.size;
        build_subtree(run, tree, middle, end, depth + 1);
    }
    find_common_bits(tree, number);
}

void pattern_tree_build(Run *run, PatternTree *tree, const uint64_t *supports, size_t words,
                        bool is_split)
{
    tree->words = words;
    tree->supports.size = 0;
    tree->common.size = 0;
    tree->nodes.size = 0;
    for (size_t i = 0; i < tree->rays.size; i++)
        EXTEND(run, tree->supports, supports + tree->rays.items[i] * words, words);
    build_subtree(run, tree, 0, (uint32_t)tree->rays.size, is_split ? 0 : DEEPEST_PATTERN);
}

/* What fails this stays failed with more bits, so it also prunes a subtree by its common bits. */
static inline bool fits_query(const PatternQuery *query, const uint64_t *candidate, size_t words)
{
    int new_bits = 0;
    uint64_t conflicts = 0;
    for (size_t w = 0; w < words; w++) {
        new_bits += count_bits(candidate[w] & ~query->support[w]);
        conflicts |= candidate[w] & query->forbidden[w];
    }
    return (new_bits <= query->most_new) & !conflicts;
}

/* Each position is written, but counted only if it fits: that needs no branch. */
static inline void find_in_leaf(Run *run, const PatternTree *tree, PatternNode leaf,
                                const PatternQuery *query, Positions *found, size_t words)
{
    RESERVE(run, *found, (size_t)(leaf.end - leaf.start) + 1);
    uint32_t *end = found->items + found->size;
    for (uint32_t i = leaf.start > query->from ? leaf.start : query->from; i < leaf.end; i++) {
        *end = i;
        end += fits_query(query, tree->supports.items + i * words, words);
    }
    found->size = (size_t)(end - found->items);
}

/* The query comes by value, so that the compiler knows that writing the results leaves it alone. */
static inline void find_patterns(Run *run, const PatternTree *tree, PatternQuery query,
                                 Positions *found, size_t words)
{
    uint32_t stack[DEEPEST_PATTERN + 2];
    stack[0] = 0;
    int height = 1;
    size_t work = 0;
    while (height && found->size < query.enough) {
        uint32_t number = stack[--height];
        PatternNode node = tree->nodes.items[number];
        work++;
        if (node.end <= query.from
            || !fits_query(&query, tree->common.items + number * words, words))
            continue;
        if (node.right) {
            stack[height++] = node.right;
            stack[height++] = number + 1;
        } else {
            find_in_leaf(run, tree, node, &query, found, words);
            work += (node.end - node.start) / 8;
        }
    }
    spend(run, work * words);
}

void pattern_tree_find(Run *run, const PatternTree *tree, const PatternQuery *query,
                       Positions *found)
{
    /* With a constant number of words, the compiler unrolls the loops over them. */
    if (tree->words == 1)
        find_patterns(run, tree, *query, found, 1);
    else if (tree->words == 2)
        find_patterns(run, tree, *query, found, 2);
    else
        find_patterns(run, tree, *query, found, tree->words);
}
