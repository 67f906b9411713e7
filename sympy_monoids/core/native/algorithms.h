/* The list of the C extension's algorithms, each with the names of its arguments and results. */

#ifndef NATIVE_ALGORITHMS_H
#define NATIVE_ALGORITHMS_H

#include "runtime/fields.h"

#define MOST_VERSIONS 4

/* In place of a number of bits: the algorithm works on the Integers of integers/integer.h. */
#define ANY_SIZE (-1)

/* An algorithm on integers of one width. */
typedef struct {
    int bits; /* 0 ends a list of versions. */
    void (*solve)(Run *run, const void *arguments, void *result);
    bool (*suits)(const void *arguments); /* Unless NULL, the version is skipped if this says no. */
} Version;

typedef struct {
    const char *name;  /* What `call_native` calls it. NULL ends a list of algorithms. */
    const char *stage; /* What a progress bar calls it. */
    const Field *(*arguments)(void);
    const Field *(*results)(void);
    Version versions[MOST_VERSIONS + 1]; /* From the narrowest, and fastest, on. */
} Algorithm;

MODULE_API const Algorithm *all_algorithms(void);

#endif
