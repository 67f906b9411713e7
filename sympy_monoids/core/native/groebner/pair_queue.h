/* The queue of Buchberger's algorithm: many pairs of few weights, and the inputs.
 *
 * Pairs of one weight are chained, and only the chain is a job of the heap. Within a weight the
 * pairs come before the inputs.
 */

#ifndef NATIVE_GROEBNER_PAIR_QUEUE_H
#define NATIVE_GROEBNER_PAIR_QUEUE_H

#include "../containers/heap.h"

/* Two rules, by their numbers. */
typedef struct {
    uint32_t earlier;
    uint32_t later;
} Pair;

typedef ARRAY(Pair) Pairs;

/* A job is a pair of rules; or, with this as its `second`, the input whose number is its `first`.
 */
#define INPUT_JOB UINT32_MAX

/* So many chains can be open for more pairs. A weight whose place is taken starts a new chain. */
#define OPEN_CHAINS 256

typedef struct {
    Pair pair;
    uint32_t next; /* The following link of its chain, or of the free ones; 0 at the end. */
} Link;

typedef struct {
    int64_t weight;
    uint32_t last_link; /* 0 if no chain is open here. */
} OpenChain;

/* One that is all zeros is empty. */
typedef struct {
    Jobs heap;         /* Inputs, and chains with their first link as `first`. */
    ARRAY(Link) links; /* Link 0 is not used. */
    uint32_t free_link;
    OpenChain open[OPEN_CHAINS]; /* By a hash of the weight. */
    size_t size;                 /* The number of pairs and inputs. */
} PairQueue;

MODULE_API void queue_push(Run *run, PairQueue *queue, Job job);

/* Remove and return a job of least weight. */
MODULE_API Job queue_pop(PairQueue *queue);

/* Return that weight. */
static inline int64_t queue_weight(const PairQueue *queue)
{
    return queue->heap.items[0].weight;
}

#endif
