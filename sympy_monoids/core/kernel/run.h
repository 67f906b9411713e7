/* One run of the kernel: its memory, its ways to stop, and its clock.
 *
 * A run works without the GIL. It stops early by longjmp, which is safe because
 * every allocation is on the run's list and is freed by whoever started it.
 */

enum { FINISHED, TOO_WIDE, NO_MEMORY, INTERRUPTED };

#define WORK_BETWEEN_POLLS 200000

/* The header in front of every allocation. */
typedef struct Allocation {
    struct Allocation *previous, *next;
} Allocation;

typedef struct {
    jmp_buf exit;
    Allocation *allocations;
    PyThreadState *thread; /* Set while the GIL is released. */
    PyObject *tick;
    const char *stage;
    int64_t work, done, waiting;
} Run;

static _Noreturn void stop(Run *run, int reason) { longjmp(run->exit, reason); }

static void release(Run *run, void *memory)
{
    if (!memory)
        return;
    Allocation *header = (Allocation *)memory - 1;
    *(header->previous ? &header->previous->next : &run->allocations) = header->next;
    if (header->next)
        header->next->previous = header->previous;
    free(header);
}

/* Return zeroed memory for `count` items. */
static __attribute__((noinline)) void *allocate(Run *run, size_t count, size_t size)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        stop(run, NO_MEMORY);
    Allocation *header = calloc(1, sizeof(Allocation) + bytes);
    if (!header)
        stop(run, NO_MEMORY);
    header->next = run->allocations;
    if (header->next)
        header->next->previous = header;
    run->allocations = header;
    return header + 1;
}

/* Move `old_count` items into zeroed memory for `count`. */
static __attribute__((noinline)) void *
enlarge(Run *run, void *memory, size_t old_count, size_t count, size_t size)
{
    void *larger = allocate(run, count, size);
    if (old_count)
        memcpy(larger, memory, old_count * size);
    release(run, memory);
    return larger;
}

/* A growing array: `items` holds `size` items and has room for `capacity`. */
#define ARRAY(Item) struct { Item *items; size_t size, capacity; }

/* Make room for `extra` more items; this may move the array. */
#define RESERVE(run, array, extra)                                                    \
    do {                                                                              \
        if ((array).size + (extra) > (array).capacity) {                              \
            (array).capacity = 2 * (array).size + (extra) + 8;                        \
            (array).items = enlarge(run, (array).items, (array).size,                 \
                                    (array).capacity, sizeof *(array).items);         \
        }                                                                             \
    } while (0)

#define APPEND(run, array, item)                                                      \
    do {                                                                              \
        RESERVE(run, array, 1);                                                       \
        (array).items[(array).size++] = (item);                                       \
    } while (0)

/* Let Python see to Ctrl-C, the budget and progress. */
static __attribute__((noinline)) void call_python(Run *run)
{
    run->work = 0;
    PyEval_RestoreThread(run->thread);
    PyObject *result = PyErr_CheckSignals() ? NULL : PyObject_CallFunction(
        run->tick, "sLL", run->stage, (long long)run->done, (long long)(run->done + run->waiting));
    int failed = !result;
    Py_XDECREF(result);
    run->thread = PyEval_SaveThread();
    if (failed)
        stop(run, INTERRUPTED);
}

static inline void spend(Run *run, int64_t work)
{
    if ((run->work += work) > WORK_BETWEEN_POLLS)
        call_python(run);
}

/* Return total + a * b. */
static inline int64_t add_product(Run *run, int64_t total, int64_t a, int64_t b)
{
    int64_t product;
    if (__builtin_mul_overflow(a, b, &product) || __builtin_add_overflow(total, product, &total))
        stop(run, TOO_WIDE);
    return total;
}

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
