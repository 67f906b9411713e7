#include "pair_queue.h"

#include "../containers/rows.h"

static inline OpenChain *open_chain(PairQueue *queue, int64_t weight)
{
    return &queue->open[((uint64_t)weight * HASH_MULTIPLIER >> 56) % OPEN_CHAINS];
}

/* Return the number of a link that is not in use. */
static inline uint32_t take_link(Run *run, PairQueue *queue)
{
    while (!queue->free_link) { /* The first time round, this makes link 0. */
        if (queue->links.size == UINT32_MAX)
            stop(run, TOO_LARGE);
        queue->free_link = (uint32_t)queue->links.size;
        APPEND(run, queue->links, ((Link){.next = 0}));
    }
    uint32_t link = queue->free_link;
    queue->free_link = queue->links.items[link].next;
    return link;
}

void queue_push(Run *run, PairQueue *queue, Job job)
{
    queue->size++;
    if (job.second == INPUT_JOB) {
        heap_push(run, &queue->heap, job);
        return;
    }
    uint32_t link = take_link(run, queue);
    queue->links.items[link] = (Link){{job.first, job.second}, 0};
    OpenChain *chain = open_chain(queue, job.weight);
    if (chain->last_link && chain->weight == job.weight)
        queue->links.items[chain->last_link].next = link;
    else
        heap_push(run, &queue->heap, (Job){job.weight, link, job.second});
    *chain = (OpenChain){job.weight, link};
}

Job queue_pop(PairQueue *queue)
{
    queue->size--;
    Job *top = &queue->heap.items[0];
    if (top->second == INPUT_JOB)
        return heap_pop(&queue->heap);
    uint32_t number = top->first;
    Link link = queue->links.items[number];
    Job job = {top->weight, link.pair.earlier, link.pair.later};
    queue->links.items[number].next = queue->free_link;
    queue->free_link = number;
    top->first = link.next;
    if (!link.next)
        heap_pop(&queue->heap);
    OpenChain *chain = open_chain(queue, job.weight);
    if (chain->last_link == number)
        chain->last_link = 0;
    return job;
}
