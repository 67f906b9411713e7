/* Orbits, for one width. */

#include "../containers/rows.h"
#include "../linear/tableau.h"
#include "symmetries.h"

#ifndef BITS
#define BITS 32
#endif

/* Make a row start positive, add it, and tell whether it is new. */
static inline bool NAME(add_up_to_sign)(Run *run, NAME(RowSet) *members, Entry *row, int width)
{
    Entry first = 0;
    for (int j = 0; j < width && !first; j++)
        first = row[j];
    if (first < 0)
        for (int j = 0; j < width; j++)
            row[j] = (Entry)-row[j];
    spend(run, 8 + (size_t)width / 8);
    return NAME(set_add)(run, members, row);
}

/* Add the images of the members from `start` on, and theirs in turn. `row` is one to work in. */
static void NAME(close_orbit)(Run *run, NAME(RowSet) *members, size_t start, Tableau permutations,
                              Entry *row)
{
    for (size_t i = start; i < members->size; i++) {
        for (int g = 0; g < permutations.height; g++) {
            const int64_t *images = word_row(&permutations, g);
            const Entry *member = NAME(set_row)(members, i);
            for (int j = 0; j < permutations.width; j++)
                row[j] = member[images[j]];
            NAME(add_up_to_sign)(run, members, row, permutations.width);
        }
        report_progress(run, i, members->size - i);
    }
}

void NAME(orbits)(Run *run, const OrbitsArguments *given, OrbitsResult *result)
{
    int width = given->vectors.width;
    Tableau permutations = tableau_read(run, &given->permutations);
    for (int g = 0; g < permutations.height; g++) {
        require(run, permutations.width == width);
        require_positions(run, (Integers){word_row(&permutations, g), width}, width);
    }
    int stride = NAME(row_stride)(width);
    NAME(RowSet) members = NAME(set_start)(run, stride);
    Entry *row = allocate(run, stride, sizeof(Entry));
    Numbers starts = {0};
    for (size_t i = 0; i < given->vectors.height; i++) {
        size_t start = members.size;
        NAME(row_load)(run, row, &given->vectors, i);
        if (NAME(add_up_to_sign)(run, &members, row, width)) {
            APPEND(run, starts, (int64_t)start);
            NAME(close_orbit)(run, &members, start, permutations, row);
        }
    }
    result->members = NAME(table_of_rows)(members.rows.items, members.size, width, stride);
    result->starts = as_integers(run, starts);
}
