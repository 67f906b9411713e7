/* The values of linear forms on vectors. The Python fallback is `products` in linear/matrices.py.
 */

#ifndef NATIVE_LINEAR_PRODUCTS_H
#define NATIVE_LINEAR_PRODUCTS_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(ProductsArguments,
    (Table, vectors),
    (Table, forms) /* Of the same width. */
)

RECORD(ProductsResult,
    (Table, values) /* A row for each vector, and a column for each form. */
)
/* clang-format on */

MODULE_API void products(Run *run, const ProductsArguments *given, ProductsResult *result);

#endif
