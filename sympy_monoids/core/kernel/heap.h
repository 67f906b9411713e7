/* A binary heap of jobs, least (weight, second, first) on top. */

typedef struct {
    int64_t weight;
    uint32_t first, second;
} Job;
typedef ARRAY(Job) Heap;

static inline int precedes(Job a, Job b)
{
    if (a.weight != b.weight)
        return a.weight < b.weight;
    return ((uint64_t)a.second << 32 | a.first) < ((uint64_t)b.second << 32 | b.first);
}

static inline void heap_push(Run *run, Heap *heap, Job job)
{
    RESERVE(run, *heap, 1);
    size_t at = heap->size++;
    for (; at && precedes(job, heap->items[(at - 1) / 2]); at = (at - 1) / 2)
        heap->items[at] = heap->items[(at - 1) / 2];
    heap->items[at] = job;
}

static inline Job heap_pop(Heap *heap)
{
    Job *jobs = heap->items, top = jobs[0], last = jobs[--heap->size];
    size_t at = 0;
    for (size_t child = 1; child < heap->size; at = child, child = 2 * at + 1) {
        child += child + 1 < heap->size && precedes(jobs[child + 1], jobs[child]);
        if (!precedes(jobs[child], last))
            break;
        jobs[at] = jobs[child];
    }
    jobs[at] = last;
    return top;
}

/* A queue for many pairs of few weights. Pairs of one weight are chained, and their chain is one
 * job of the heap; so is an input, whose `second` is GIVEN. */
#define GIVEN UINT32_MAX
#define OPEN_CHAINS 256

typedef struct {
    uint32_t first, second, next;
} Link;

typedef struct {
    Heap heap;
    ARRAY(Link) links; /* Link 0 is not used. */
    uint32_t unused;
    Job open[OPEN_CHAINS]; /* The weight and last link of some chains. */
    size_t size;
} Queue;

static inline Job *open_chain(Queue *queue, int64_t weight)
{
    return &queue->open[(uint64_t)weight * 0x9E3779B97F4A7C15u >> 56];
}

static inline void enqueue(Run *run, Queue *queue, Job job)
{
    queue->size++;
    if (job.second == GIVEN) {
        heap_push(run, &queue->heap, job);
        return;
    }
    while (!queue->unused) {
        if ((queue->unused = (uint32_t)queue->links.size) == UINT32_MAX)
            stop(run, NO_MEMORY);
        APPEND(run, queue->links, ((Link){0, 0, 0}));
    }
    uint32_t at = queue->unused;
    Job *chain = open_chain(queue, job.weight);
    queue->unused = queue->links.items[at].next;
    queue->links.items[at] = (Link){job.first, job.second, 0};
    if (chain->first && chain->weight == job.weight)
        queue->links.items[chain->first].next = at;
    else
        heap_push(run, &queue->heap, (Job){job.weight, at, job.second});
    *chain = (Job){job.weight, at, 0};
}

static inline Job dequeue(Queue *queue)
{
    Job *top = queue->heap.items, *chain = open_chain(queue, top->weight);
    queue->size--;
    if (top->second == GIVEN)
        return heap_pop(&queue->heap);
    uint32_t at = top->first;
    Link link = queue->links.items[at];
    Job job = {top->weight, link.first, link.second};
    queue->links.items[at].next = queue->unused, queue->unused = at;
    if ((top->first = link.next) == 0)
        heap_pop(&queue->heap);
    if (chain->first == at)
        chain->first = 0;
    return job;
}
