#include "schreyer.h"

#include "../integers/pool.h"
#include "elimination.h"
#include "syzygies.h"

/* The constant part of an image, by increasing column. A column is the place of an element in the
 * block below, counted from its end, since the later elements lead. */
typedef struct {
    uint32_t *term_in; /* For each column, the place of its term in the image plus 1, or 0. */
    size_t width;
} ConstantPart;

/* Fill in the constant part of an image, and return the number of its terms. */
static uint32_t find_constants(Run *run, const SchreyerFrame *frame, const Syzygy *image,
                               ConstantPart part)
{
    const FrameElement *elements = frame->elements.items;
    uint32_t length = 0;
    for (uint32_t k = 0; k < image->length; k++) {
        if (image->monomials[k] != elements[0].monomial)
            continue;
        size_t place = elements[image->elements[k]].place;
        require(run, place < part.width); /* The basis is homogeneous. */
        part.term_in[part.width - 1 - place] = k + 1;
        length++;
    }
    spend(run, 1 + (image->length + part.width) / 8);
    return length;
}

/* Take the columns out of a constant part. `places` says which terms they come from. */
static uint32_t *take_columns(Run *run, ConstantPart part, uint32_t length, uint32_t *places)
{
    uint32_t *columns = allocate(run, length, 2 * sizeof *columns);
    for (uint32_t j = 0, k = 0; k < length; j++) {
        if (!part.term_in[j])
            continue;
        columns[k] = j;
        places[k++] = part.term_in[j] - 1;
        part.term_in[j] = 0;
    }
    return columns;
}

static size_t rank_modulo_prime(Run *run, SchreyerMaps *maps, FrameBlock block, ConstantPart part,
                                uint32_t *places)
{
    SparseMatrix matrix = {part.width, allocate(run, part.width, sizeof(SparseRow)),
                           allocate(run, block.size, sizeof(SparseRow)), 0};
    for (uint32_t e = block.first; e != NO_ELEMENT;
         e = maps->frame.elements.items[e].next_in_block) {
        uint32_t length = find_constants(run, &maps->frame, &maps->images[e], part);
        if (!length)
            continue;
        uint32_t *columns = take_columns(run, part, length, places);
        uint32_t *residues = columns + length;
        for (uint32_t k = 0; k < length; k++)
            residues[k] = maps->images[e].residues[places[k]];
        matrix.rows[matrix.height++] = (SparseRow){columns, residues, length};
    }
    size_t rank = matrix.height < 2 ? matrix.height : rank_of_rows(run, &matrix, maps->prime);
    for (size_t i = 0; i < matrix.height; i++)
        release(run, (void *)matrix.rows[i].columns);
    release(run, matrix.rows);
    release(run, matrix.pivots);
    return rank;
}

static size_t rank_over_integers(Run *run, SchreyerMaps *maps, FrameBlock block, ConstantPart part,
                                 uint32_t *places)
{
    IntegerElimination *state = cleared_elimination(run, maps, part.width);
    PoolMark mark = pool_mark(run);
    Integer *entries = allocate(run, part.width, sizeof *entries);
    size_t rank = 0;
    for (uint32_t e = block.first; e != NO_ELEMENT;
         e = maps->frame.elements.items[e].next_in_block) {
        uint32_t length = find_constants(run, &maps->frame, &maps->images[e], part);
        uint32_t *columns = take_columns(run, part, length, places);
        for (uint32_t k = 0; k < length; k++)
            entries[k] = maps->images[e].integers[places[k]];
        if (length && rank < part.width) {
            IntegerRow row = {columns, length, measured_coefficients(run, entries, length)};
            row = reduced_integer_row(run, state, row);
            if (row.length)
                state->pivots[row.columns[0]] = row;
            rank += row.length > 0;
        }
        release(run, columns);
    }
    for (size_t j = 0; j < part.width; j++) {
        release(run, (void *)state->pivots[j].columns);
        release(run, (void *)state->pivots[j].coefficients.entries);
    }
    release(run, entries);
    pool_rewind(run, mark);
    return rank;
}

/* Return the rank of the map from a block to that of the same multidegree in the level below. */
static int64_t rank_of_constant_part(Run *run, SchreyerMaps *maps, uint32_t upper, uint32_t lower)
{
    FrameBlock block = maps->frame.blocks.items[upper];
    image_of_element(run, maps, block.first);
    size_t width = maps->frame.blocks.items[lower].size;
    ConstantPart part = {allocate(run, width, 2 * sizeof(uint32_t)), width};
    uint32_t *places = part.term_in + width;
    size_t rank = maps->prime ? rank_modulo_prime(run, maps, block, part, places)
                              : rank_over_integers(run, maps, block, part, places);
    release(run, part.term_in);
    return (int64_t)rank;
}

static void write_wanted_ranks(Run *run, SchreyerMaps *maps, const Table *wanted,
                               SchreyerResult *result)
{
    SchreyerFrame *frame = &maps->frame;
    require(run, wanted->width == frame->keys.width);
    const int64_t *keys = table_widened(run, wanted);
    Numbers ranks = {0};
    for (size_t i = 0; i < wanted->height; i++) {
        uint32_t upper = states_find(run, &frame->keys, keys + i * (size_t)wanted->width);
        require(run, upper != NO_STATE && block_below(run, frame, upper) != NO_STATE);
        int64_t rank = rank_of_constant_part(run, maps, upper, block_below(run, frame, upper));
        APPEND(run, ranks, rank);
    }
    result->ranks = as_integers(run, ranks);
}

/* Write the blocks that have a Betti number, given those numbers and the ranks for all blocks. */
static void write_blocks(Run *run, const SchreyerFrame *frame, const int64_t *all_numbers,
                         const int64_t *all_ranks, SchreyerResult *result)
{
    Table all_keys = states_table(&frame->keys);
    size_t count = (size_t)frame->monomials->count;
    Numbers keys = {0}, examples = {0}, numbers = {0}, ranks = {0};
    for (size_t block = 0; block < frame->blocks.size; block++) {
        if (!all_numbers[block])
            continue;
        for (int r = 0; r < all_keys.width; r++)
            APPEND(run, keys, table_entry(&all_keys, block, r));
        EXTEND(run, examples, frame->examples.items + block * count, count);
        APPEND(run, numbers, all_numbers[block]);
        APPEND(run, ranks, all_ranks[block]);
    }
    result->keys = table_of(keys.items, numbers.size, all_keys.width);
    result->examples = table_of(examples.items, numbers.size, (int)count);
    result->numbers = as_integers(run, numbers);
    result->ranks = as_integers(run, ranks);
}

static void write_betti_numbers(Run *run, SchreyerMaps *maps, SchreyerResult *result)
{
    SchreyerFrame *frame = &maps->frame;
    size_t count = frame->blocks.size;
    int64_t *numbers = allocate(run, count, sizeof *numbers);
    int64_t *ranks = allocate(run, count, sizeof *ranks);
    for (uint32_t upper = 0; upper < count; upper++) {
        report_progress(run, upper, count - upper);
        uint32_t lower = block_below(run, frame, upper);
        if (lower != NO_STATE) {
            ranks[upper] = rank_of_constant_part(run, maps, upper, lower);
            numbers[lower] -= ranks[upper];
        }
        numbers[upper] += frame->blocks.items[upper].size - ranks[upper];
    }
    write_blocks(run, frame, numbers, ranks, result);
}

static void write_maps(Run *run, SchreyerMaps *maps, SchreyerResult *result)
{
    Positions elements = {0};
    Positions monomials = {0};
    IntegerArray coefficients = {0};
    Numbers ends = {0};
    for (uint32_t e = 0; e < maps->frame.elements.size; e++) {
        Syzygy image = e ? *image_of_element(run, maps, e) : (Syzygy){0};
        EXTEND(run, elements, image.elements, image.length);
        EXTEND(run, monomials, image.monomials, image.length);
        for (uint32_t k = 0; k < image.length; k++)
            APPEND(run, coefficients,
                   maps->prime ? integer_of(image.residues[k]) : image.integers[k]);
        APPEND(run, ends, (int64_t)elements.size);
    }
    result->elements = (Table){elements.items, elements.size, 1, 1, sizeof(uint32_t)};
    result->exponents = table_of_exponents(run, maps->frame.monomials, monomials);
    result->coefficients = table_of_integers(coefficients.items, coefficients.size, 1);
    result->ends = as_integers(run, ends);
}

void schreyer(Run *run, const SchreyerArguments *given, SchreyerResult *result)
{
    require(run, given->primes.count <= 1);
    PolynomialBasis basis = {.prime_count = (size_t)given->primes.count};
    basis.primes = prepare_primes(run, given->primes);
    basis.table = monomials_start(run, given->exponents.width, &given->order);
    read_polynomials(run, &basis, &given->exponents, &given->coefficients, given->ends);
    Multigrading grading = {given->grading, given->moduli, given->bound};
    SchreyerMaps maps = schreyer_maps(run, &basis, grading);
    if (given->wants_maps)
        write_maps(run, &maps, result);
    else if (given->wanted.height)
        write_wanted_ranks(run, &maps, &given->wanted, result);
    else
        write_betti_numbers(run, &maps, result);
}
