/* A binary heap of jobs. */

#ifndef NATIVE_CONTAINERS_HEAP_H
#define NATIVE_CONTAINERS_HEAP_H

#include "array.h"

/* A weight with two numbers, whose meaning is the user's. */
typedef struct {
    int64_t weight;
    uint32_t first;
    uint32_t second;
} Job;

/* As a heap, `items[0]` has the least weight; ties go to the least `second`, and then `first`. */
typedef ARRAY(Job) Jobs;

MODULE_API void heap_push(Run *run, Jobs *heap, Job job);

/* Remove and return the least job. */
MODULE_API Job heap_pop(Jobs *heap);

/* Make `batch` the jobs of least weight, in order, and remove them from the heap. */
MODULE_API void heap_pop_lightest(Run *run, Jobs *heap, Jobs *batch);

#endif
