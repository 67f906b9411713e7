#include "heap.h"

static inline bool job_precedes(Job a, Job b)
{
    if (a.weight != b.weight)
        return a.weight < b.weight;
    return ((uint64_t)a.second << 32 | a.first) < ((uint64_t)b.second << 32 | b.first);
}

void heap_push(Run *run, Jobs *heap, Job job)
{
    RESERVE(run, *heap, 1);
    size_t at = heap->size++;
    while (at && job_precedes(job, heap->items[(at - 1) / 2])) {
        heap->items[at] = heap->items[(at - 1) / 2];
        at = (at - 1) / 2;
    }
    heap->items[at] = job;
}

Job heap_pop(Jobs *heap)
{
    Job *jobs = heap->items;
    Job least = jobs[0];
    Job last = jobs[--heap->size];
    size_t at = 0;
    for (size_t child = 1; child < heap->size; child = 2 * at + 1) {
        child += child + 1 < heap->size && job_precedes(jobs[child + 1], jobs[child]);
        if (!job_precedes(jobs[child], last))
            break;
        jobs[at] = jobs[child];
        at = child;
    }
    jobs[at] = last;
    return least;
}

void heap_pop_lightest(Run *run, Jobs *heap, Jobs *batch)
{
    int64_t weight = heap->items[0].weight;
    batch->size = 0;
    while (heap->size && heap->items[0].weight == weight)
        APPEND(run, *batch, heap_pop(heap));
}
