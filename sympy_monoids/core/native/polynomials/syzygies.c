#include "syzygies.h"

/* The column of a term that no leading term divides. Such terms cancel by themselves. */
#define IRREDUCIBLE_TERM UINT32_MAX

/* A monomial times the image of an element, without the terms that have no column. */
typedef struct {
    uint32_t element;
    Monomial monomial;
    size_t start; /* Among the entries of its matrix. */
    uint32_t length;
} ModuleRow;

/* The Macaulay matrix of a block. It has a row for the leading term of each element of the block,
 * and after those a reducer for each column. */
typedef struct {
    size_t height; /* The number of the first rows. */
    ARRAY(ModuleRow) rows;
    Positions columns; /* For each entry. */
    Positions places;  /* For each entry, which term of the image it comes from. */
    States terms;      /* All that have been met, as an element and a monomial ... */
    Positions column_of_term;
    uint32_t *reducers; /* In the end: for each column, its row. */
} ModuleMatrix;

static size_t width_of(const ModuleMatrix *matrix)
{
    return matrix->rows.size - matrix->height;
}

static Monomial monomial_quotient(Run *run, Monomials *table, Monomial multiple, Monomial divisor)
{
    for (int w = 0; w < table->words; w++)
        table->scratch[w] = exponents_of(table, multiple)[w] - exponents_of(table, divisor)[w];
    return monomial_of(run, table, table->scratch);
}

/* Return the column of a term. A new one gets the first reducer that there is. */
static uint32_t column_of_term(Run *run, const SchreyerFrame *frame, ModuleMatrix *matrix,
                               uint32_t element, Monomial monomial)
{
    uint32_t term = states_number(run, &matrix->terms, (int64_t[]){element, monomial});
    if (term < matrix->column_of_term.size)
        return matrix->column_of_term.items[term];
    const FrameElement *elements = frame->elements.items;
    uint32_t child = elements[element].first_child;
    uint32_t end = child + elements[element].child_count;
    while (child < end && !monomial_divides(frame->monomials, elements[child].monomial, monomial))
        child++;
    spend(run, 2 + elements[element].child_count / 8);
    APPEND(run, matrix->column_of_term,
           child < end ? (uint32_t)width_of(matrix) : IRREDUCIBLE_TERM);
    if (child < end) {
        Monomial rest =
            monomial_quotient(run, frame->monomials, monomial, elements[child].monomial);
        APPEND(run, matrix->rows, ((ModuleRow){.element = child, .monomial = rest}));
    }
    return matrix->column_of_term.items[term];
}

/* Multiply the monomials of some terms of an image. No leading term divides any but the first, so
 * one can divide its product only if it shares a variable with the factor. */
static void multiply_image(Run *run, SchreyerMaps *maps, const Syzygy *image, Monomial factor)
{
    Monomials *table = maps->frame.monomials;
    uint64_t mask = table->masks.items[factor];
    maps->kept.size = maps->factors.size = maps->products.size = 0;
    RESERVE(run, maps->kept, image->length);
    RESERVE(run, maps->factors, (size_t)image->length + 1);
    RESERVE(run, maps->products, (size_t)image->length + 1);
    maps->factors.items[0] = maps->frame.elements.items[0].monomial;
    maps->products.items[0] = factor;
    size_t count = 0;
    for (uint32_t k = 0; k < image->length; k++) {
        maps->kept.items[count] = k;
        maps->factors.items[count + 1] = image->monomials[k];
        count += k == 0 || (maps->frame.child_masks.items[image->elements[k]] & mask);
    }
    maps->kept.size = count;
    if (!look_up_products(table, maps->factors.items, count + 1, table, maps->products.items))
        enter_products(run, table, maps->factors.items, count + 1, table, maps->products.items);
    spend(run, 2 + image->length / 8 + count);
}

/* Symbolic preprocessing: find the entries of each row, and so the further rows. */
static void fill_rows(Run *run, SchreyerMaps *maps, ModuleMatrix *matrix)
{
    for (size_t i = 0; i < matrix->rows.size; i++) {
        const Syzygy *image = image_of_element(run, maps, matrix->rows.items[i].element);
        multiply_image(run, maps, image, matrix->rows.items[i].monomial);
        size_t start = matrix->columns.size;
        for (size_t k = 0; k < maps->kept.size; k++) {
            uint32_t place = maps->kept.items[k];
            uint32_t column = column_of_term(run, &maps->frame, matrix, image->elements[place],
                                             maps->products.items[k + 1]);
            if (column == IRREDUCIBLE_TERM)
                continue;
            APPEND(run, matrix->columns, column);
            APPEND(run, matrix->places, place);
        }
        matrix->rows.items[i].start = start;
        matrix->rows.items[i].length = (uint32_t)(matrix->columns.size - start);
    }
}

/* Number the columns so that each reducer starts left of its other entries. The term order would do
 * that; a topological order (Kahn) needs no comparisons. */
static void order_columns(Run *run, ModuleMatrix *matrix)
{
    size_t width = width_of(matrix);
    const ModuleRow *reducers = matrix->rows.items + matrix->height;
    uint32_t *columns = matrix->columns.items;
    uint32_t *uses = allocate(run, width, sizeof *uses);
    uint32_t *order = allocate(run, width, sizeof *order);
    for (size_t j = 0; j < width; j++)
        for (uint32_t k = 1; k < reducers[j].length; k++)
            uses[columns[reducers[j].start + k]]++;
    size_t count = 0;
    for (uint32_t j = 0; j < width; j++)
        if (!uses[j])
            order[count++] = j;
    for (size_t at = 0; at < count; at++) {
        ModuleRow row = reducers[order[at]];
        for (uint32_t k = 1; k < row.length; k++)
            if (!--uses[columns[row.start + k]])
                order[count++] = columns[row.start + k];
    }
    require(run, count == width);
    uint32_t *new_column = uses;
    for (uint32_t j = 0; j < width; j++) {
        new_column[order[j]] = j;
        order[j] += (uint32_t)matrix->height;
    }
    for (size_t at = 0; at < matrix->columns.size; at++)
        columns[at] = new_column[columns[at]];
    matrix->reducers = order;
    release(run, uses);
    spend(run, matrix->columns.size / 4);
}

/* Return an image with room for so many terms, of which the first is that of a row. */
static Syzygy start_syzygy(Run *run, ModuleRow lead, size_t room)
{
    uint32_t *memory = allocate(run, room, 3 * sizeof *memory);
    Syzygy image = {1, memory, memory + room, memory + 2 * room, NULL};
    image.elements[0] = lead.element;
    image.monomials[0] = lead.monomial;
    image.residues[0] = 1;
    return image;
}

static void append_term(Syzygy *image, ModuleRow row, uint32_t coefficient)
{
    image->elements[image->length] = row.element;
    image->monomials[image->length] = row.monomial;
    image->residues[image->length++] = coefficient;
}

/* Reduce some dense rows to 0. List the columns that this meets, and leave in each the factors by
 * which its reducer was added. */
static void sweep_module_rows(Run *run, const ModuleMatrix *matrix, const uint32_t *residues,
                              const Prime *p, Sums *dense, Positions *met)
{
    met->size = 0;
    for (uint32_t j = 0; j < width_of(matrix); j++) {
        if (are_all_zero(&dense[j]))
            continue;
        for (int r = 0; r < ROWS_AT_ONCE; r++)
            dense[j].of_row[r] = negative_modulo(modulo(dense[j].of_row[r], p), p);
        ModuleRow own = matrix->rows.items[matrix->reducers[j]];
        SparseRow row = {matrix->columns.items + own.start, residues + own.start, own.length};
        add_multiples(dense, &dense[j], tail_of(row), p);
        APPEND(run, *met, j);
        spend(run, 3 + own.length / 4);
    }
    spend(run, width_of(matrix) / 8);
}

static Syzygy swept_syzygy(Run *run, const ModuleMatrix *matrix, size_t i, const Sums *dense,
                           Positions met)
{
    size_t length = 1;
    for (size_t k = 0; k < met.size; k++)
        length += dense[met.items[k]].of_row[i % ROWS_AT_ONCE] != 0;
    Syzygy image = start_syzygy(run, matrix->rows.items[i], length);
    for (size_t k = 0; k < met.size; k++) {
        uint32_t factor = (uint32_t)dense[met.items[k]].of_row[i % ROWS_AT_ONCE];
        if (factor)
            append_term(&image, matrix->rows.items[matrix->reducers[met.items[k]]], factor);
    }
    return image;
}

static void solve_modulo_prime(Run *run, SchreyerMaps *maps, const ModuleMatrix *matrix,
                               const uint32_t *members)
{
    uint32_t *residues = allocate(run, matrix->places.size, sizeof *residues);
    for (size_t i = 0; i < matrix->rows.size; i++) {
        ModuleRow row = matrix->rows.items[i];
        for (size_t at = row.start; at < row.start + row.length; at++)
            residues[at] = maps->images[row.element].residues[matrix->places.items[at]];
    }
    Sums *dense = allocate(run, width_of(matrix), sizeof *dense);
    Positions met = {0};
    for (size_t first = 0; first < matrix->height; first += ROWS_AT_ONCE) {
        size_t end = first + ROWS_AT_ONCE < matrix->height ? first + ROWS_AT_ONCE : matrix->height;
        for (size_t i = first; i < end; i++) {
            ModuleRow row = matrix->rows.items[i];
            for (size_t at = row.start; at < row.start + row.length; at++)
                dense[matrix->columns.items[at]].of_row[i - first] = residues[at];
        }
        sweep_module_rows(run, matrix, residues, maps->prime, dense, &met);
        for (size_t i = first; i < end; i++)
            maps->images[members[i]] = swept_syzygy(run, matrix, i, dense, met);
        for (size_t k = 0; k < met.size; k++)
            dense[met.items[k]] = (Sums){{0}};
    }
    release(run, met.items);
    release(run, dense);
    release(run, residues);
}

IntegerElimination *cleared_elimination(Run *run, SchreyerMaps *maps, size_t width)
{
    if (maps->exact.width < width) {
        maps->exact = integer_elimination(run, 2 * width);
        maps->exact.pivots = allocate(run, 2 * width, sizeof *maps->exact.pivots);
    }
    memset(maps->exact.pivots, 0, width * sizeof *maps->exact.pivots);
    return &maps->exact;
}

/* Return row i over Z, with a last entry 1 in a column that records its use. `columns` and
 * `entries` have room for all rows. */
static IntegerRow tagged_row(Run *run, const SchreyerMaps *maps, const ModuleMatrix *matrix,
                             size_t i, size_t tag, uint32_t *columns, Integer *entries)
{
    ModuleRow row = matrix->rows.items[i];
    columns += row.start + i;
    entries += row.start + i;
    for (uint32_t k = 0; k < row.length; k++) {
        columns[k] = matrix->columns.items[row.start + k];
        entries[k] = maps->images[row.element].integers[matrix->places.items[row.start + k]];
    }
    columns[row.length] = (uint32_t)tag;
    entries[row.length] = ONE;
    return (IntegerRow){columns, row.length + 1,
                        measured_coefficients(run, entries, row.length + 1)};
}

/* After the columns of the matrix comes the tag of the reduced row, and then that of each
 * reducer. So what is left of a row is its syzygy. */
static void solve_over_integers(Run *run, SchreyerMaps *maps, const ModuleMatrix *matrix,
                                const uint32_t *members)
{
    size_t width = width_of(matrix);
    IntegerElimination *state = cleared_elimination(run, maps, 2 * width + 1);
    uint32_t *columns = allocate(run, matrix->columns.size + matrix->rows.size, sizeof *columns);
    Integer *entries = allocate(run, matrix->columns.size + matrix->rows.size, sizeof *entries);
    for (size_t j = 0; j < width; j++)
        state->pivots[j] =
            tagged_row(run, maps, matrix, matrix->reducers[j], width + 1 + j, columns, entries);
    for (size_t i = 0; i < matrix->height; i++) {
        IntegerRow row = tagged_row(run, maps, matrix, i, width, columns, entries);
        IntegerRow tags = reduced_integer_row(run, state, row);
        Syzygy image = start_syzygy(run, matrix->rows.items[i], tags.length);
        for (uint32_t k = 1; k < tags.length; k++)
            append_term(&image, matrix->rows.items[matrix->reducers[tags.columns[k] - width - 1]],
                        0);
        image.integers = (Integer *)tags.coefficients.entries;
        maps->images[members[i]] = image;
        release(run, (void *)tags.columns);
    }
    release(run, columns);
    release(run, entries);
}

static void compute_block(Run *run, SchreyerMaps *maps, FrameBlock block)
{
    const FrameElement *elements = maps->frame.elements.items;
    ModuleMatrix matrix = {block.size, .terms = states_new(run, 2, MOST_ITEMS)};
    uint32_t *members = allocate(run, block.size, sizeof *members);
    RESERVE(run, matrix.rows, block.size);
    matrix.rows.size = block.size;
    for (uint32_t e = block.first; e != NO_ELEMENT; e = elements[e].next_in_block) {
        members[elements[e].place] = e;
        matrix.rows.items[elements[e].place] =
            (ModuleRow){.element = elements[e].parent, .monomial = elements[e].monomial};
    }
    fill_rows(run, maps, &matrix);
    release(run, matrix.terms.entries.items);
    release(run, matrix.terms.buckets.items);
    release(run, matrix.column_of_term.items);
    order_columns(run, &matrix);
    if (maps->prime)
        solve_modulo_prime(run, maps, &matrix, members);
    else
        solve_over_integers(run, maps, &matrix, members);
    release(run, members);
    release(run, matrix.rows.items);
    release(run, matrix.columns.items);
    release(run, matrix.places.items);
    release(run, matrix.reducers);
}

/* A block needs only images of the level below, so the recursion is as deep as the frame. */
const Syzygy *image_of_element(Run *run, SchreyerMaps *maps, uint32_t element)
{
    const SchreyerFrame *frame = &maps->frame;
    if (!maps->images[element].length)
        compute_block(run, maps, frame->blocks.items[frame->elements.items[element].block]);
    return &maps->images[element];
}

SchreyerMaps schreyer_maps(Run *run, PolynomialBasis *basis, Multigrading grading)
{
    SchreyerMaps maps = {.frame = schreyer_frame(run, basis, grading)};
    maps.prime = basis->prime_count ? basis->primes : NULL;
    maps.images = allocate(run, maps.frame.elements.size, sizeof *maps.images);
    for (size_t i = 0; i < basis->polynomials.size; i++) {
        Polynomial f = basis->polynomials.items[i];
        maps.images[i + 1] =
            (Syzygy){f.length, allocate(run, f.length, sizeof(uint32_t)), (Monomial *)f.columns,
                     (uint32_t *)f.coefficients,
                     maps.prime ? NULL : (Integer *)basis->integers.items[i].entries};
    }
    return maps;
}
