#include "supports.h"

#include "../containers/rows.h"
#include "../linear/tableau.h"

typedef struct {
    Tableau basis;
    Tableau terms;
    uint64_t *tail_supports; /* Of each move's negative part. */
    Words *facets;           /* For each fibre. */
} FibreComplexes;

/* Return the columns in which a row has this sign. */
static inline uint64_t columns_of_sign(const int64_t *row, int width, int sign)
{
    uint64_t bits = 0;
    for (int j = 0; j < width; j++)
        bits |= (uint64_t)(sign * row[j] > 0) << j;
    return bits;
}

/* Write term + sign * move, and tell whether that is a term. */
static inline bool try_move(Run *run, int64_t *to, const int64_t *term, int sign,
                            const int64_t *move, int width)
{
    for (int j = 0; j < width; j++) {
        to[j] = add_word_product(run, term[j], sign, move[j]);
        if (to[j] < 0)
            return false;
    }
    return true;
}

/* Add a face to the facets, unless one holds it. Those that it holds are dropped. */
static inline void add_face(Run *run, Words *facets, uint64_t face)
{
    for (size_t i = 0; i < facets->size; i++)
        if (!(face & ~facets->items[i]))
            return;
    size_t kept = 0;
    for (size_t i = 0; i < facets->size; i++)
        if (facets->items[i] & ~face)
            facets->items[kept++] = facets->items[i];
    facets->size = kept;
    APPEND(run, *facets, face);
}

/* Replace a term by its normal form. `spare` is a row to work in. */
static void reduce_to_normal_form(Run *run, const Tableau *basis, int64_t *term, int64_t *spare)
{
    int failures = 0; /* In a row. */
    for (int i = 0; failures < basis->height; i = (i + 1) % basis->height) {
        while (try_move(run, spare, term, -1, word_row(basis, i), basis->width)) {
            memcpy(term, spare, basis->width * sizeof *term);
            failures = 0;
            spend(run, 2);
        }
        failures++;
    }
}

/* Every term of a fibre reduces to its normal form, so from there the moves lead up to all. */
static void find_fibre_complex(Run *run, void *context, size_t item)
{
    const FibreComplexes *all = context;
    const int width = all->terms.width;
    int64_t *next = allocate_apart(run, width, sizeof *next);
    reduce_to_normal_form(run, &all->basis, word_row(&all->terms, item), next);
    RowSet64 fibre = set_start64(run, width);
    set_add64(run, &fibre, word_row(&all->terms, item));
    for (size_t k = 0; k < fibre.size; k++) {
        uint64_t face = columns_of_sign(set_row64(&fibre, k), width, 1);
        add_face(run, &all->facets[item], face);
        for (int i = 0; i < all->basis.height; i++)
            if (!(all->tail_supports[i] & ~face)
                && try_move(run, next, set_row64(&fibre, k), 1, word_row(&all->basis, i), width))
                set_add64(run, &fibre, next);
        spend(run, 1 + (size_t)all->basis.height / 2 + all->facets[item].size / 8);
    }
    set_release64(run, &fibre);
    release(run, next);
}

void fibre_complexes(Run *run, const FibreComplexesArguments *given, FibreComplexesResult *result)
{
    int width = given->terms.width;
    require(run, width > 0 && given->basis.width == width);
    if (width >= 64)
        stop(run, TOO_LARGE);
    FibreComplexes all = {
        .basis = tableau_read(run, &given->basis),
        .terms = tableau_read(run, &given->terms),
        .tail_supports = allocate(run, given->basis.height, sizeof(uint64_t)),
        .facets = allocate(run, given->terms.height, sizeof(Words)),
    };
    for (int i = 0; i < all.basis.height; i++) {
        all.tail_supports[i] = columns_of_sign(word_row(&all.basis, i), width, -1);
        require(run, all.tail_supports[i] && columns_of_sign(word_row(&all.basis, i), width, 1));
    }
    share(run, all.terms.height, find_fibre_complex, &all);
    Numbers facets = {0};
    Numbers ends = {0};
    for (int i = 0; i < all.terms.height; i++) {
        EXTEND(run, facets, all.facets[i].items, all.facets[i].size);
        APPEND(run, ends, (int64_t)facets.size);
    }
    result->facets = as_integers(run, facets);
    result->ends = as_integers(run, ends);
}
