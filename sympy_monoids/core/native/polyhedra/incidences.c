#include "incidences.h"

#include "../containers/bits.h"
#include "../linear/filter.h"

Words incidence_sets(Run *run, const Tableau *vectors, const Tableau *forms)
{
    const int width = vectors->width;
    require(run, !forms->height || forms->width == width);
    size_t words = words_for(vectors->height);
    Words sets = {0};
    RESERVE(run, sets, forms->height * words + 1);
    double *approximate = approximate_rows(run, vectors->entries, vectors->height, width);
    double *form = allocate(run, (size_t)width + 1, sizeof *form);
    for (int f = 0; f < forms->height; f++) {
        approximate_row(row_of(forms, f), width, form);
        FilteredRow own = {row_of(forms, f), form};
        for (int i = 0; i < vectors->height; i++)
            if (!sign_of_dot(run, own, filtered_row(vectors->entries, approximate, i, width),
                             width))
                set_bit(sets.items + sets.size, i);
        sets.size += words;
        spend(run, 1 + (size_t)vectors->height * width / 4);
    }
    release(run, approximate);
    return sets;
}

void incidences(Run *run, const IncidencesArguments *given, IncidencesResult *result)
{
    Tableau vectors = tableau_read(run, &given->vectors);
    Tableau forms = tableau_read(run, &given->forms);
    Words sets = incidence_sets(run, &vectors, &forms);
    size_t words = words_for(vectors.height);
    Integer *numbers = allocate(run, forms.height, sizeof *numbers);
    for (int f = 0; f < forms.height; f++)
        numbers[f] = pool_store(run, sets.items + f * words, words, false);
    result->sets = (Integers){(int64_t *)numbers, forms.height};
}
