/* The values of linear forms on vectors. The twin is `products` in linear/matrices.py. */

#ifndef KERNEL_LINEAR_PRODUCTS_H
#define KERNEL_LINEAR_PRODUCTS_H

#include "../runtime/values.h"

typedef struct {
    Table vectors;
    Table forms; /* Of the same width. */
} ProductsArguments;

typedef struct {
    Table values; /* A row for each vector, and a column for each form. */
} ProductsResult;

MODULE_API void products(Run *run, const ProductsArguments *given, ProductsResult *result);

#endif
