/* The values of linear forms on vectors. The twin is `products` in linear/matrices.py. */

#ifndef NATIVE_LINEAR_PRODUCTS_H
#define NATIVE_LINEAR_PRODUCTS_H

#include "../runtime/fields.h"

RECORD(ProductsArguments,
    (Table, vectors),
    (Table, forms) /* Of the same width. */
)

RECORD(ProductsResult,
    (Table, values) /* A row for each vector, and a column for each form. */
)

MODULE_API void products(Run *run, const ProductsArguments *given, ProductsResult *result);

#endif
