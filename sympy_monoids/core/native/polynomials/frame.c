#include "frame.h"

#include "../linear/arithmetic.h"

/* Return the number of the block with the frame's `key`. It is added if it is new. */
static uint32_t block_of_key(Run *run, SchreyerFrame *frame)
{
    uint32_t block = states_number(run, &frame->keys, frame->key);
    if (block == frame->blocks.size) {
        APPEND(run, frame->blocks, ((FrameBlock){NO_ELEMENT, 0}));
        RESERVE(run, frame->examples, (size_t)frame->monomials->count);
        frame->examples.size += (size_t)frame->monomials->count;
    }
    return block;
}

static void load_key(SchreyerFrame *frame, uint32_t block)
{
    Table keys = states_table(&frame->keys);
    for (int r = 0; r < keys.width; r++)
        frame->key[r] = table_entry(&keys, block, r);
}

uint32_t block_below(Run *run, SchreyerFrame *frame, uint32_t block)
{
    load_key(frame, block);
    frame->key[0]--;
    return states_find(run, &frame->keys, frame->key);
}

/* Return the block that is one level above another, and higher by the degree of a monomial. */
static uint32_t block_above(Run *run, SchreyerFrame *frame, Multigrading grading, uint32_t lower,
                            Monomial monomial)
{
    size_t count = (size_t)frame->monomials->count;
    const uint64_t *exponents = exponents_of(frame->monomials, monomial);
    int64_t *degree = frame->key + 1;
    load_key(frame, lower);
    frame->key[0]++;
    for (int j = 0; j < (int)count; j++)
        for (size_t r = 0; exponent_at(exponents, j) && r < grading.rows.height; r++)
            degree[r] += exponent_at(exponents, j) * table_entry(&grading.rows, r, j);
    for (size_t r = 0; r < grading.rows.height; r++)
        if (grading.moduli.entries[r])
            degree[r] = residue(degree[r], grading.moduli.entries[r]);
    uint32_t block = block_of_key(run, frame);
    int64_t *examples = frame->examples.items;
    for (size_t j = 0; !frame->blocks.items[block].size && j < count; j++)
        examples[block * count + j] = examples[lower * count + j] + exponent_at(exponents, (int)j);
    spend(run, 4 + (count + grading.rows.height) / 4);
    return block;
}

static void add_element(Run *run, SchreyerFrame *frame, uint32_t parent, Monomial monomial,
                        uint32_t block)
{
    if (frame->elements.size >= MOST_ITEMS)
        stop(run, NO_MEMORY);
    FrameBlock *own = &frame->blocks.items[block];
    FrameElement element = {parent, monomial, .block = block, .place = own->size, own->first};
    *own = (FrameBlock){(uint32_t)frame->elements.size, own->size + 1};
    APPEND(run, frame->elements, element);
    APPEND(run, frame->child_masks, 0);
}

static void add_child(Run *run, SchreyerFrame *frame, Multigrading grading, uint32_t parent,
                      Monomial monomial)
{
    FrameElement *own = &frame->elements.items[parent];
    if (!own->child_count++)
        own->first_child = (uint32_t)frame->elements.size;
    frame->child_masks.items[parent] |= frame->monomials->masks.items[monomial];
    add_element(run, frame, parent, monomial,
                block_above(run, frame, grading, own->block, monomial));
}

/* The minimal generators of a monomial ideal, as exponents that follow each other. Add the
 * monomial that lies just after them, unless one divides it, and drop its multiples. */
static void keep_if_minimal(Words *ideal, int words)
{
    uint64_t *added = ideal->items + ideal->size;
    for (uint64_t *known = ideal->items; known < added; known += words)
        if (exponents_divide(known, added, words))
            return;
    ideal->size = 0;
    for (uint64_t *known = ideal->items; known <= added; known += words) {
        if (known < added && exponents_divide(added, known, words))
            continue;
        memmove(ideal->items + ideal->size, known, (size_t)words * sizeof *known);
        ideal->size += (size_t)words;
    }
}

/* Monomials go by degree, and then those without the last variables come first. */
static bool comes_earlier(const Monomials *table, Monomial a, Monomial b)
{
    const uint64_t *first = exponents_of(table, a);
    const uint64_t *second = exponents_of(table, b);
    uint64_t first_degree = total_degree(first, table->words);
    uint64_t second_degree = total_degree(second, table->words);
    if (first_degree != second_degree)
        return first_degree < second_degree;
    int w = table->words - 1;
    while (w > 0 && first[w] == second[w])
        w--;
    return first[w] < second[w];
}

/* Find the minimal generators of the monomials of an element's earlier siblings, divided by its
 * own, and sort them. `ideal` is room for their exponents. */
static void colon_of_siblings(Run *run, const SchreyerFrame *frame, uint32_t element, Words *ideal,
                              Positions *sorted)
{
    Monomials *table = frame->monomials;
    const FrameElement *elements = frame->elements.items;
    const uint64_t *own = exponents_of(table, elements[element].monomial);
    ideal->size = sorted->size = 0;
    for (uint32_t other = elements[elements[element].parent].first_child; other < element;
         other++) {
        const uint64_t *exponents = exponents_of(table, elements[other].monomial);
        RESERVE(run, *ideal, (size_t)table->words);
        for (int w = 0; w < table->words; w++)
            ideal->items[ideal->size + (size_t)w] = excess_of_word(exponents[w], own[w]);
        keep_if_minimal(ideal, table->words);
        spend(run, 1 + ideal->size / 16);
    }
    for (size_t at = 0; at < ideal->size; at += (size_t)table->words) {
        Monomial monomial = monomial_of(run, table, ideal->items + at);
        APPEND(run, *sorted, monomial);
        size_t k = sorted->size - 1;
        for (; k > 0 && comes_earlier(table, monomial, sorted->items[k - 1]); k--)
            sorted->items[k] = sorted->items[k - 1];
        sorted->items[k] = monomial;
    }
}

SchreyerFrame schreyer_frame(Run *run, PolynomialBasis *basis, Multigrading grading)
{
    Monomials *table = &basis->table;
    require(run, table->count > 0 && grading.rows.width == table->count);
    require(run, (size_t)grading.moduli.count == grading.rows.height);
    SchreyerFrame frame = {table, .keys = states_new(run, grading.moduli.count + 1, grading.bound)};
    frame.key = allocate(run, grading.rows.height + 1, sizeof *frame.key);
    memset(table->scratch, 0, (size_t)table->words * sizeof *table->scratch);
    Monomial one = monomial_of(run, table, table->scratch);
    add_element(run, &frame, NO_ELEMENT, one, block_of_key(run, &frame));
    for (size_t i = 0; i < basis->polynomials.size; i++)
        add_child(run, &frame, grading, 0, basis->polynomials.items[i].columns[0]);
    Words ideal = {0};
    Positions sorted = {0};
    for (uint32_t element = 1; element < frame.elements.size; element++) {
        colon_of_siblings(run, &frame, element, &ideal, &sorted);
        for (size_t k = 0; k < sorted.size; k++)
            add_child(run, &frame, grading, element, sorted.items[k]);
    }
    return frame;
}
