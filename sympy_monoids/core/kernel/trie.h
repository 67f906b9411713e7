/* A trie of sparse monomials, which are rows of 8-bit entries padded to whole words of 64.
 *
 * The path of a monomial is its support, in the order of the columns; it ends at a leaf that
 * is split when it is full. A signature is a support with its words folded into one.
 */

#define LEAF_SIZE 64
#define DEEPEST 24

/* A leaf's memory has `room` signatures and as many numbers. An inner node's
 * has the bit set of its branches, a leaf for the paths that end there, and the branches. */
typedef struct {
    uint64_t common; /* The bits that every signature below has. */
    uint64_t *memory;
    uint32_t size, room; /* The room of an inner node is 0. */
} Node;

typedef struct {
    Node root;
    int words;
    const int8_t *rows, *zeros;
} Trie;

/* A search for a divisor of `term` which `accepts` accepts, unless that is NULL. */
typedef struct Search {
    int8_t *term;
    uint64_t *inside, signature;
    int (*accepts)(struct Search *search, uint32_t number);
    ARRAY(const Node *) nodes;
    size_t work;
} Search;

#define NUMBERS(leaf) ((uint32_t *)((leaf)->memory + (leaf)->room))
#define BRANCHES(node, words) ((Node *)((node)->memory + (words)))
#define IS_INNER(node) ((node)->size && !(node)->room)

static inline const int8_t *trie_row(const Trie *trie, uint32_t i)
{
    return trie->rows + (size_t)i * 64 * (size_t)trie->words;
}

/* Write the columns where `a` exceeds `b`, and return their signature. */
static inline uint64_t excess(const int8_t *a, const int8_t *b, uint64_t *bits, int words)
{
    uint64_t signature = 0;
    for (int w = 0; w < words; w++)
        signature |= bits[w] = exceeds(a + 64 * w, b + 64 * w);
    return signature;
}

static inline int row_divides(const int8_t *a, const int8_t *b, int words)
{
    for (int w = 0; w < words; w++)
        if (exceeds(a + 64 * w, b + 64 * w))
            return 0;
    return 1;
}

static inline void trie_start(Run *run, Trie *trie, int stride)
{
    *trie = (Trie){.words = stride / 64, .zeros = allocate(run, (size_t)stride, 1)};
}

static inline void search_start(Run *run, Search *search, int stride)
{
    search->term = allocate(run, (size_t)stride + 128, 1);
    search->inside = allocate(run, (size_t)stride / 64 + 16, sizeof(uint64_t));
}

/* Return the column at this depth of a path, or -1. */
static inline int path_column(const Trie *trie, uint32_t number, int depth)
{
    for (int w = 0; w < trie->words; w++)
        for (uint64_t bits = exceeds(trie_row(trie, number) + 64 * w, trie->zeros); bits; bits &= bits - 1)
            if (!depth--)
                return 64 * w + lowest_bit(bits);
    return -1;
}

static inline Node *branch_for(Run *run, Node *node, int words, int column)
{
    if (column < 0)
        return BRANCHES(node, words);
    uint64_t bit = (uint64_t)1 << column % 64;
    size_t at = 1 + (size_t)count_bits(node->memory[column / 64] & (bit - 1)), size = node->size;
    for (int w = 0; w < column / 64; w++)
        at += (size_t)count_bits(node->memory[w]);
    if (!(node->memory[column / 64] & bit)) {
        size_t head = (size_t)words * sizeof(uint64_t);
        if (size % 4 == 0)
            node->memory = enlarge(run, node->memory, head + size * sizeof(Node),
                                   head + (size + 4) * sizeof(Node), 1);
        Node *branches = BRANCHES(node, words);
        memmove(branches + at + 1, branches + at, (size - at) * sizeof(Node));
        memset(branches + at, 0, sizeof(Node));
        node->memory[column / 64] |= bit, node->size++;
    }
    return BRANCHES(node, words) + at;
}

static void hang(Run *run, const Trie *trie, Node *node, int depth, uint64_t signature, uint32_t number)
{
    if (node->room && node->size >= LEAF_SIZE && depth < DEEPEST) {
        Node leaf = *node;
        node->memory = allocate(run, (size_t)trie->words * sizeof(uint64_t) + 4 * sizeof(Node), 1);
        node->size = 1, node->room = 0;
        for (uint32_t k = 0; k < leaf.size; k++)
            hang(run, trie, node, depth, leaf.memory[k], NUMBERS(&leaf)[k]);
        release(run, leaf.memory);
    }
    node->common = node->size ? node->common & signature : signature;
    if (IS_INNER(node)) {
        int column = path_column(trie, number, depth);
        hang(run, trie, branch_for(run, node, trie->words, column), column < 0 ? DEEPEST : depth + 1,
             signature, number);
        return;
    }
    if (node->size == node->room) {
        Node old = *node;
        node->room = old.room ? 2 * old.room : 4;
        node->memory = allocate(run, node->room, sizeof(uint64_t) + sizeof(uint32_t));
        for (uint32_t k = 0; k < old.size; k++)
            node->memory[k] = old.memory[k], NUMBERS(node)[k] = NUMBERS(&old)[k];
        release(run, old.memory);
    }
    node->memory[node->size] = signature;
    NUMBERS(node)[node->size++] = number;
}

/* Add a row of `rows`, which may have moved. */
static inline void trie_add(Run *run, Trie *trie, const int8_t *rows, size_t number)
{
    uint64_t signature = 0;
    trie->rows = rows;
    for (int w = 0; w < trie->words; w++)
        signature |= exceeds(trie_row(trie, (uint32_t)number) + 64 * w, trie->zeros);
    hang(run, trie, &trie->root, 0, signature, (uint32_t)number);
    spend(run, 20 + 2 * (size_t)trie->words);
}

static inline int64_t divisor_in_leaf(const Trie *trie, const Node *leaf, Search *search)
{
    const Block *signatures = (const Block *)leaf->memory, inside = filled(search->signature);
    for (uint32_t start = 0; start < leaf->size; start += 64) {
        uint32_t size = leaf->size - start < 64 ? leaf->size - start : 64;
        uint64_t fitting = 0;
        for (uint32_t k = 0; k < size; k += 4)
            fitting |= (uint64_t)zero_words(but_not(*signatures++, inside)) << k;
        for (fitting &= UINT64_MAX >> (64 - size), search->work += 2; fitting; fitting &= fitting - 1) {
            uint32_t number = NUMBERS(leaf)[start + (uint32_t)lowest_bit(fitting)];
            if (row_divides(trie_row(trie, number), search->term, trie->words)
                && (!search->accepts || search->accepts(search, number)))
                return number;
        }
    }
    return -1;
}

/* Return the number of a divisor of `search->term`, or -1. The search goes breadth first,
 * which tries short divisors early and lets the processor fetch many nodes at once. */
static inline int64_t trie_find(Run *run, const Trie *trie, Search *search)
{
    int words = trie->words;
    int64_t found = -1;
    uint64_t outside = ~(search->signature = excess(search->term, trie->zeros, search->inside, words));
    search->work = 4 + 2 * (size_t)words;
    search->nodes.size = 0;
    APPEND(run, search->nodes, &trie->root);
    for (size_t at = 0; found < 0 && at < search->nodes.size; at++) {
        const Node *node = search->nodes.items[at];
        if (!IS_INNER(node)) {
            found = divisor_in_leaf(trie, node, search);
            continue;
        }
        RESERVE(run, search->nodes, (size_t)node->size + 1);
        const Node *first = BRANCHES(node, words), **end = search->nodes.items + search->nodes.size;
        *end = first, end += first++->size != 0;
        for (int w = 0; w < words; first += count_bits(node->memory[w++]))
            for (uint64_t bits = node->memory[w] & search->inside[w]; bits; bits &= bits - 1) {
                const Node *branch = first + count_bits(node->memory[w] & ~bits & (bits - 1));
                PREFETCH(branch->memory);
                *end = branch, end += !(branch->common & outside);
            }
        search->nodes.size = (size_t)(end - search->nodes.items);
    }
    spend(run, search->work + search->nodes.size);
    return found;
}
