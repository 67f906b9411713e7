#include "products.h"

#include "tableau.h"

void products(Run *run, const ProductsArguments *given, ProductsResult *result)
{
    Tableau vectors = tableau_read(run, &given->vectors);
    Tableau forms = tableau_read(run, &given->forms);
    require(run, vectors.width == forms.width);
    Tableau values = tableau_blank(run, vectors.height, forms.height);
    for (int i = 0; i < vectors.height; i++)
        for (int k = 0; k < forms.height; k++) {
            row_of(&values, i)[k] = dot(run, row_of(&vectors, i), row_of(&forms, k), forms.width);
            spend(run, 1 + (size_t)forms.width / 8);
        }
    result->values = tableau_as_table(&values);
}
