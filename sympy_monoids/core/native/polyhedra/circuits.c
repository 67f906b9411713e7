#include "circuits.h"

#include "../containers/array.h"
#include "../linear/tableau.h"

typedef struct {
    int height;
    int width;
    /* For each size of the set in hand, the tableau after so many pivots. Its first rows are
     * theirs, in order. It is transposed, and only the columns after the last pivot are written. */
    Tableau *path;
    int64_t *chosen; /* The columns of the set. */
    /* For each circuit, its columns and its entries, with room for `height` + 1 of each. */
    Positions supports;
    IntegerArray entries;
    Roots *roots;
    Collector collector;
} CircuitSearch;

/* Add the relation of a column with the set, if it needs all of it. */
static inline void add_circuit(Run *run, CircuitSearch *s, int size, int column)
{
    const Integer *coefficients = row_of(&s->path[size], column);
    for (int i = 0; i < size; i++)
        if (is_zero(coefficients[i]))
            return;
    size_t room = (size_t)s->height + 1;
    RESERVE(run, s->entries, room);
    RESERVE(run, s->supports, room);
    Integer *entries = s->entries.items + s->entries.size;
    uint32_t *support = s->supports.items + s->supports.size;
    for (int i = 0; i < (int)room; i++) {
        entries[i] = i < size    ? coefficients[i]
                     : i == size ? negative_of(s->path[size].denominator)
                                 : ZERO;
        support[i] = (uint32_t)(i < size ? s->chosen[i] : column);
    }
    make_primitive(run, entries, size + 1);
    s->entries.size += room;
    s->supports.size += room;
}

/* Write the next tableau of the path, by a pivot in a row that has had none. That row moves up. */
static inline void pivot_into_path(Run *run, CircuitSearch *s, int size, int row, int column)
{
    const Tableau *from = &s->path[size];
    Tableau *to = &s->path[size + 1];
    const Integer *entering = row_of(from, column);
    const Divisor previous = as_divisor(from->denominator);
    const Integer sign = entering[row];
    to->denominator = absolute(entering[row]);
    for (int j = column + 1; j < s->width; j++) {
        const Integer *old = row_of(from, j);
        Integer *next = row_of(to, j);
        for (int i = 0; i < s->height; i++)
            if (i != row)
                next[i] =
                    exact_quotient(run, to->denominator, old[i],
                                   signed_by(negative_of(entering[i]), sign), old[row], previous);
        next[row] = next[size];
        next[size] = signed_by(old[row], sign);
        spend(run, 4 * (size_t)s->height);
    }
    s->chosen[size] = column;
}

static void collect_circuit_search(Run *run, CircuitSearch *s)
{
    s->roots[0] = (Roots){s->entries.items, s->entries.size};
    collect(run, &s->collector, s->roots, 2 * s->height + 3);
}

/* Go through all ways to extend the set in hand by later columns. */
static void extend_set(Run *run, CircuitSearch *s, int size, int first)
{
    for (int column = first; column < s->width; column++) {
        int row = size;
        while (row < s->height && is_zero(row_of(&s->path[size], column)[row]))
            row++;
        if (row == s->height) {
            add_circuit(run, s, size, column);
        } else if (column + 1 < s->width) {
            pivot_into_path(run, s, size, row, column);
            extend_set(run, s, size + 1, column + 1);
            collect_circuit_search(run, s);
        }
        if (!size)
            report_progress(run, (size_t)column, (size_t)(s->width - column));
    }
}

/* Write the circuits in full. Entries of 4 bytes, where they fit, save much of the time. */
static Table written_circuits(Run *run, const CircuitSearch *s)
{
    size_t room = (size_t)s->height + 1;
    Table sparse = table_of_integers(s->entries.items, s->entries.size / room, (int)room);
    int size = table_narrowest_size(&sparse) <= 4 ? 4 : 8;
    void *all = allocate(run, sparse.height, (size_t)s->width * size);
    for (size_t k = 0; k < s->entries.size; k++) {
        size_t at = k / room * s->width + s->supports.items[k];
        if (!is_zero(s->entries.items[k]) && size == 4)
            ((int32_t *)all)[at] = (int32_t)small_value(s->entries.items[k]);
        else if (!is_zero(s->entries.items[k]))
            ((Integer *)all)[at] = s->entries.items[k];
        spend(run, 2);
    }
    return (Table){all, sparse.height, s->width, s->width, size};
}

void circuits(Run *run, const CircuitsArguments *given, CircuitsResult *result)
{
    Tableau matrix = tableau_read(run, &given->matrix);
    CircuitSearch s = {
        .height = matrix.height,
        .width = matrix.width,
        .path = allocate(run, (size_t)matrix.height + 1, sizeof(Tableau)),
        .chosen = allocate(run, matrix.height, sizeof(int64_t)),
        .roots = allocate(run, 2 * (size_t)matrix.height + 3, sizeof(Roots)),
    };
    for (int k = 0; k <= s.height; k++) {
        s.path[k] = tableau_blank(run, s.width, s.height);
        s.roots[2 * k + 1] = tableau_roots(&s.path[k]);
        s.roots[2 * k + 2] = (Roots){&s.path[k].denominator, 1};
    }
    for (int i = 0; i < s.height; i++)
        for (int j = 0; j < s.width; j++)
            row_of(&s.path[0], j)[i] = row_of(&matrix, i)[j];
    extend_set(run, &s, 0, 0);
    result->vectors = written_circuits(run, &s);
}
